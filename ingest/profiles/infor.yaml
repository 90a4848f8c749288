# Infor EAM events (the table R5EVENTS).
recognise:
  - has: [EVT_CODE, EVT_OBJECT]
columns:
  id: EVT_CODE
  plant: EVT_ORG
  asset: EVT_OBJECT
  time: [EVT_REPORTED, EVT_COMPLETED]
  parent_id: EVT_ORIGWO
  description: EVT_DESC
  failure_type: EVT_REQM
  task: [EVT_PPM, EVT_STANDWORK]
finished: EVT_COMPLETED
status:
  column: EVT_STATUS
  done: [C]
  open: [R, A, Q]
  cancelled: [CANC, REJ]
code: [EVT_TYPE, EVT_JOBTYPE]
rules:
  - {type: pm, when: [{column: EVT_TYPE, in: [PPM]}]}
  - {type: defect, when: [{column: EVT_TYPE, in: [JOB]}, {column: EVT_ORIGWO, filled: true}]}
  - {type: failure, when: [{column: EVT_JOBTYPE, in: [BRKD]}]}
