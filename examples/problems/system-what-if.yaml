# What would better inspections be worth? Choi's preformer (his Table 6.19), in
# hours. One defect in nineteen gives no warning.
model: system
objective: downtime
per: operating
arrival_rate: 0.167
delay: {family: exponential, mean: 4425, zero_fraction: 0.053}
detection: 0.135
downtime: {inspection: 1.73, failure: 0.914}
what_if:  # adds the optimum and its value for each
  detection: [0.135, 0.36, 0.48]
