# MaintainX work orders.
synonyms:
  Created on: [Created at]
  Completed on: [Completed at]
recognise:
  - has: [Title, Work Type, Due date]
  - has: [Title, Work Type, Completed on]
  - has: [Title, Work Type, "Is Parent?"]
columns:
  id: ID
  asset: Asset
  time: [Created on, Completed on, Due date]
  cost: Total Cost
  description: Title
finished: [Completed on, Due date]
status:
  column: Status
  done: [DONE]
  open: [OPEN, IN_PROGRESS, In progress, ON_HOLD, On hold]
  cancelled: [CANCELED, CANCELLED, SKIPPED]
ignore:
  - {reason: the parent of other orders, when: [{column: "Is Parent?", ticked: true}]}
code: [Work Type]
rules:
  - {type: pm, when: [{column: Work Type, in: [PREVENTIVE]}]}
  - {type: failure, when: [{column: Work Type, in: [REACTIVE]}]}
