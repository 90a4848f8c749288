# ERPNext: the Asset Maintenance Log.
recognise:
  - has: [Asset Name, Maintenance Status]
columns:
  id: ID
  asset: Asset Name
  time: Completion Date
  description: [Task Name, Description]
status:
  column: Maintenance Status
  done: [Completed]
  open: [Planned, Overdue]
  cancelled: [Cancelled]
code: [Maintenance Type]
rules:
  - {type: pm, when: [{column: Maintenance Type, in: [Preventive Maintenance]}]}
