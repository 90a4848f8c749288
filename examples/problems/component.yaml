# A bearing that wears out. Days and pounds. Unequal intervals: few inspections
# while it is young, more as it ages.
model: component
policy: sequential                               # or periodic, the default
onset: {family: weibull, shape: 3.5, scale: 65}  # from new to a defect
delay: {family: weibull, shape: 3.5, scale: 35}  # from there to failure
cost: {inspection: 5, defect: 100, failure: 1000}
age: 50  # optional: last found clear at this age, so that the answer has next_inspection

# Optional:
#   false_alarm  the probability that an inspection condemns a sound part
#   errors       constant (the default), or growing: false alarms rise with the part's age,
#                and misses fall with the defect's
#   detection, evaluate, objective, downtime, per, method, step: as for a system
#
# optimal_interval is always the best periodic one. Under sequential, value is that of the
# schedule: the ages in inspection_times, and after them a gap of then_every. Compare it
# with periodic_value.
