# ERPNext: the Asset Repair list.
recognise:
  - has: [Failure Date, Repair Status]
columns:
  id: ID
  asset: Asset
  time: Failure Date
  downtime_hours: Downtime
  cost: [Total Repair Cost, Repair Cost]
  description: [Error Description, Description]
status:
  column: Repair Status
  done: [Completed]
  open: [Pending]
  cancelled: [Cancelled]
rules:
  - {type: failure}
