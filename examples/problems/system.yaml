# A pump, taken whole: about one defect in twelve days, each of which gives a
# month's warning on average. Days and pounds.
model: system
arrival_rate: 0.08
delay: {family: exponential, mean: 30}
detection: {found: 0.9, fixed: 0.8}
cost: {inspection: 200, defect: 150, failure: 2500}
evaluate: [7, 14, 28]
