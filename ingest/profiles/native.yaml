# delaytime's own format, and the base of any file read through columns and rules.
recognise:
  - has: []
columns:
  id: id
  plant: plant
  asset: asset
  class: class
  component: component
  type: type
  time: [time, date + time]
  parent_id: parent_id
  cost: cost
  meter: meter
  description: description
  failure_type: failure_type
  task: task
