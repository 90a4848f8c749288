# A line of six units has stopped. Which to check first? Chipoyera's Example 6.1.
model: search-order
income_rate: 20  # earned while the system runs
units:
  - {name: a1, failure_rate: 0.01, inspection_time: 3, inspection_cost_rate: 4}
  - {name: a2, failure_rate: 0.00666667, inspection_time: 2, inspection_cost_rate: 3}
  - {name: a3, failure_rate: 0.005, inspection_time: 4, inspection_cost_rate: 5}
  - {name: a4, failure_rate: 0.00666667, inspection_time: 6, inspection_cost_rate: 3}
  - {name: a5, failure_rate: 0.02, inspection_time: 5, inspection_cost_rate: 7}
  - {name: a6, failure_rate: 0.01, inspection_time: 4, inspection_cost_rate: 4}

# Optional:
#   discount_rate  continuous, per unit time
#   For each unit: repair_time, repair_cost (paid as the repair starts) and
#   repair_cost_rate (while it lasts)
#
# The answer has order, mean_search_time, and the net income rate as its value. The order is
# the best there is for any number of units without discounting, and for up to 20 with it.
# Past that it is one that moving no single unit improves, and exact is false.
