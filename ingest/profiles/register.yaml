# An asset register: one row to an asset, or to each of its tasks.
register: true
synonyms:
  in_service: [in service date, install date, installation date, start-up date]
  retired: [retired date, retirement date]
  planned_interval_days: [planned interval]
  required_interval_days: [required interval, statutory interval]
  pm_number: [PMNUM, maintenance plan]
  task: [JPNUM, job plan, task list]
  safety: [safety critical]
  parent: [parent asset, superior equipment, superord. equip., supfunctloc.]
recognise:
  - {has: [], only: true}
  - {has: [in_service]}
  - {has: [retired]}
  - {has: [planned_interval_days]}
  - {has: [failure_cost]}
  - {has: [operating_pattern]}
  - {has: [required_interval_days]}
columns:
  plant: plant
  asset: asset
  class: class
  in_service: in_service
  retired: retired
  planned_interval_days: planned_interval_days
  inspection_cost: inspection_cost
  defect_cost: defect_cost
  failure_cost: failure_cost
  operating_pattern: operating_pattern
  parent: parent
  meter_unit: meter_unit
  route: route
  crew: crew
  inspection_hours: inspection_hours
  pm_number: pm_number
  required_interval_days: required_interval_days
  task: task
  safety: safety
