# Simulated records for the three other decisions: see docs/other-decisions.md.
sources:
  - path: "*.csv"
overrides:
  - match: {class: generator}
    model: hidden
    cost: {inspection: 400, failure: 3000, undetected_per_day: 150}
    finite_horizon: {revenue_per_day: 100, idle_per_day: 50, salvage: 500}
  - match: {class: line}
    cost: {inspection: 200, defect: 150}
    search_order:
      income_per_day: 2400
      inspection_hours: 1
      cost_per_hour: 60
      components:
        - {name: belt, inspection_hours: 4}
    repair_replace: {production_per_day: 2400, replacement_cost: 12000, replacement_hours: 24}
