defaults:
  cost: {inspection: 40, defect: 300, failure: 2500}
overrides:
  - match: {class: pump}
    cost: {failure: 9000}
    interval: {max_days: 26 weeks}
  - match: {task: strip-down}
    cost: {inspection: 1200}
