# A machine that earns until it fails unseen. How many inspections, when, and
# when to retire it? Chipoyera's Example 3.1.
model: finite-horizon
lifetime: {family: uniform, max: 100}
revenue_rate: 1000
idle_rate: 200
cost: {inspection: 400, purchase: 10000, salvage: 2500}
