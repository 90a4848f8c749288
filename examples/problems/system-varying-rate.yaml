# Each inspection also cleans and oils the machine, so defects come at a quarter
# of the full rate just after one, and at the full rate from day 20. Days and pounds.
model: system
arrival_rate: 0.08
# Two or more points, which multiply the rate by the time since the latest inspection.
# It is straight between them, and level beyond.
arrival_profile:
  - {time: 0, factor: 0.25}
  - {time: 20, factor: 1}
delay: {family: exponential, mean: 30}
cost: {inspection: 200, defect: 150, failure: 2500}
