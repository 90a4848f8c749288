# Shiveley's generator. Time is in years, and money in new generators.
model: repair-replace
production_rate: 10
replacement: {cost: 1}
discovery_saving: 0.5
failures:
  - {name: minor, repair_cost: 0.1, repair_time: 0.005479}
  - {name: major, repair_cost: 0.3333, repair_time: 0.038356}
  - {name: wreck, repair_cost: 2, repair_time: 0.166667}
schemes:
  - name: yearly
    operating_time: 0.916667
    inspection_time: 0.083333
    inspection_cost: 0.05
    in_operation: [0.05, 0.1, 0.01]   # one chance for each failure, in their order
    at_inspection: [0.1, 0.2, 0]
  - name: quarterly
    operating_time: 0.229167
    inspection_time: 0.020833
    inspection_cost: 0.05
    in_operation: [0.02, 0.04, 0.0025]
    at_inspection: [0.015, 0.03, 0]
