# Shiveley's generator, which runs and is inspected by turns. A repair and a replacement
# both leave it as new. Time is in years, and money in new generators.
model: repair-replace
production_rate: 10     # the cost of each unit of time out of service
replacement: {cost: 1}  # and optionally its time
# Optional: the share of a repair's cost, lost production included, that is saved by
# finding the failure at an inspection.
discovery_saving: 0.5
failures:
  - {name: minor, repair_cost: 0.1, repair_time: 0.005479}
  - {name: major, repair_cost: 0.3333, repair_time: 0.038356}
  - {name: wreck, repair_cost: 2, repair_time: 0.166667}
schemes:
  - name: yearly
    operating_time: 0.916667  # between inspections
    inspection_time: 0.083333
    inspection_cost: 0.05
    in_operation: [0.05, 0.1, 0.01]  # for each failure, the chance that it ends an operating period
    at_inspection: [0.1, 0.2, 0]     # and that an inspection finds it
  - name: quarterly
    operating_time: 0.229167
    inspection_time: 0.020833
    inspection_cost: 0.05
    in_operation: [0.02, 0.04, 0.0025]
    at_inspection: [0.015, 0.03, 0]

# Optional: lives and seed, for the simulation; 10,000 and 1 by default.
#
# The answer:
#   value, availability    the long-run cost per unit time, and the share of time running
#   mean_life              the time between replacements
#   scheme, scheme_values  the best scheme, and the least cost under each
#   actions, shares        for each failure: repair or replace, and its part of all failures
#   break_even_costs       the repair cost above which replacing is cheaper; negative if the
#                          repair's downtime alone decides
#   simulated              percentiles of life, expense rate and availability
