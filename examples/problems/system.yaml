# A pump, taken whole: about one defect in twelve days, each of which gives a
# month's warning on average. Days and pounds.
model: system
arrival_rate: 0.08                      # defects per unit time
delay: {family: exponential, mean: 30}  # from defect to failure
detection: {found: 0.9, fixed: 0.8}
cost: {inspection: 200, defect: 150, failure: 2500}  # all three are required
evaluate: [7, 14, 28]

# Optional:
#   objective  cost (the default) or downtime, per unit time. The one chosen must be given.
#   downtime   {inspection, defect, failure}
#   per        calendar (the default) counts downtime in the length of a cycle; operating does not
#   what_if, arrival_profile, method, step: see the other system examples
#
# The answer has optimal_interval, the failures and finds in one such interval, and
# value_without_inspection.
