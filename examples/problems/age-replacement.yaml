# A belt that gives no warning, so the only choice is the age to replace it at.
model: age-replacement
lifetime: {family: weibull, shape: 2.5, scale: 1000}
cost: {replacement: 100, failure: 500}
evaluate: [365, 730]

# optimal_interval is the age at which to replace, and value the cost per unit time.
# The objective is always cost.
