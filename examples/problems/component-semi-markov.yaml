# Choi's Figure 4.8. A component's chain needs perfect, periodic inspections, and counts a
# failure at the end of its step. It takes every inspection to renew the part, which is true
# only of an exponential onset: make it a Weibull, and the answer comes with a warning.
model: component
method: semi-markov
step: 1
onset: {family: exponential, mean: 10}
delay: {family: exponential, mean: 20}
cost: {inspection: 10, defect: 2, failure: 100}
downtime: {inspection: 0.08, failure: 0.18}
