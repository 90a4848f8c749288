# ERPNext: the Asset Maintenance Log.
synonyms:
  Document Status: [docstatus]
recognise:
  - has: [Asset Name, Maintenance Status]
columns:
  id: ID
  asset: Asset Name
  time: Completion Date
  description: [Task Name, Description]
  task: Task Name
status:
  column: Maintenance Status
  done: [Completed]
  open: [Planned, Overdue]
  cancelled: [Cancelled]
# A document that is cancelled, or amended by a copy, keeps the status that it had.
ignore:
  - {reason: cancelled, when: [{column: Document Status, in: ["2", Cancelled]}]}
code: [Maintenance Type]
rules:
  - {type: pm, when: [{column: Maintenance Type, in: [Preventive Maintenance]}]}
