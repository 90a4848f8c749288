# Odoo maintenance requests.
synonyms:
  ID: [External ID]
  Subjects: [Subject]
recognise:
  - has: [Equipment, Maintenance Type, Request Date]
  - has: [Equipment, Maintenance Type, Close Date]
columns:
  id: ID
  asset: Equipment
  time: [Request Date, Close Date]
  description: Subjects
finished: Close Date
status:
  column: Stage
  done: [Repaired, Scrap, Done]
  open: [New Request, In Progress]
  cancelled: [Cancelled, Canceled]
ignore:
  - {reason: cancelled, when: [{column: Archive, ticked: true}]}
code: [Maintenance Type]
rules:
  - {type: pm, when: [{column: Maintenance Type, in: [Preventive]}]}
  - {type: failure, when: [{column: Maintenance Type, in: [Corrective]}]}
