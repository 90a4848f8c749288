# A relief valve, whose failure shows only when it is tested. Days and pounds.
model: hidden
policy: sequential  # or periodic, the default, or equal-risk
lifetime: {family: weibull, shape: 2, scale: 1500}
detection: 0.9
# For each test, each unit of time failed and, optionally, each renewal.
cost: {inspection: 200, undetected_rate: 60, failure: 1500}
# Optional. It adds availability_interval, the longest periodic interval that meets it.
availability_target: 0.98

# Optional:
#   objective  cost per unit time (the default), or cost_per_life
#   coverage   the share of failures that a test can reveal at all
#   overhaul   the time until the rest are put right
#   age, evaluate: as for a component
#
# The answer is laid out as a component's, and adds unavailability.
