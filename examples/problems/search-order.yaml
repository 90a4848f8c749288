# A line of six units has stopped. Which to check first? Chipoyera's Example 6.1.
model: search-order
income_rate: 20
units:
  - {name: a1, failure_rate: 0.01, inspection_time: 3, inspection_cost_rate: 4}
  - {name: a2, failure_rate: 0.00666667, inspection_time: 2, inspection_cost_rate: 3}
  - {name: a3, failure_rate: 0.005, inspection_time: 4, inspection_cost_rate: 5}
  - {name: a4, failure_rate: 0.00666667, inspection_time: 6, inspection_cost_rate: 3}
  - {name: a5, failure_rate: 0.02, inspection_time: 5, inspection_cost_rate: 7}
  - {name: a6, failure_rate: 0.01, inspection_time: 4, inspection_cost_rate: 4}
