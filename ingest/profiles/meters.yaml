# Hour-meter readings, one to a row.
recognise:
  - {has: [meter_hours], only: true}
columns:
  id: id
  plant: plant
  asset: asset
  class: class
  time: [time, date + time]
rules:
  - {type: meter}
