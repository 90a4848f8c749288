# Choi's Table 5.2, by policy iteration among the multiples of step. The chain has the
# delay-time value at each. The default method, delay-time, is free of the grid.
model: system
method: semi-markov
step: 1
arrival_rate: 0.3
delay: {family: exponential, mean: 10}
cost: {inspection: 10, defect: 5, failure: 15}
downtime: {inspection: 0.4, failure: 0.05}
evaluate: [9, 10, 11, 12, 13]
