# IBM Maximo work orders, under their attribute names or their screen labels.
synonyms:
  WONUM: [Work Order]
  SITEID: [Site]
  ASSETNUM: [Asset]
  PMNUM: [PM]
  JPNUM: [Job Plan]
  REPORTDATE: [Reported Date]
  FAILDATE: [Failed Date, Failure Date]
  ACTSTART: [Actual Start]
  ACTFINISH: [Actual Finish]
  ACTLABCOST: [Actual Labor Cost]
  ACTMATCOST: [Actual Material Cost]
  ACTTOOLCOST: [Actual Tool Cost]
  ACTSERVCOST: [Actual Service Cost]
  FAILURECODE: [Failure Class]
  PROBLEMCODE: [Problem Code]
  ORIGRECORDID: [Originating Record]
  ORIGRECORDCLASS: [Originating Record Class]
recognise:
  - has: [WONUM, WORKTYPE, ACTFINISH]
  - has: [WONUM, WORKTYPE, REPORTDATE]
  - has: [WONUM, WORKTYPE, FAILDATE]
columns:
  id: WONUM
  plant: SITEID
  asset: [ASSETNUM, LOCATION]
  time: [FAILDATE, REPORTDATE, ACTSTART, ACTFINISH]
  parent_id: ORIGRECORDID
  cost: ACTLABCOST + ACTMATCOST + ACTTOOLCOST + ACTSERVCOST
  description: DESCRIPTION
  failure_type: [PROBLEMCODE, FAILURECODE]
  pm_number: PMNUM
  task: JPNUM
finished: ACTFINISH
status:
  column: STATUS
  done: [COMP, CLOSE, HISTEDIT, Completed, Closed]
  open: [WAPPR, APPR, WSCH, WMATL, WPCOND, INPRG, Waiting on approval, Approved, In progress,
    Waiting to be scheduled, Waiting on material, Waiting on plant cond, Waiting on plant condition]
  cancelled: [CAN, Canceled, Cancelled]
ignore:
  - {reason: a task within an order, when: [{column: ISTASK, ticked: true}]}
code: [WORKTYPE]
rules:
  - {type: pm, when: [{column: WORKTYPE, in: [PM]}]}
  - {type: defect, when: [{column: WORKTYPE, in: [CM, EM]}, {column: ORIGRECORDCLASS, in: [WORKORDER]}]}
  - {type: failure, when: [{column: WORKTYPE, in: [CM, EM]}]}
expects:
  ORIGRECORDCLASS: follow-up orders cannot be told from breakdowns, and count as failures
