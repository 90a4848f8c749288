# A bearing that wears out. Days and pounds. Unequal intervals: few inspections
# while it is young, more as it ages.
model: component
policy: sequential
onset: {family: weibull, shape: 3.5, scale: 65}
delay: {family: weibull, shape: 3.5, scale: 35}
cost: {inspection: 5, defect: 100, failure: 1000}
age: 50   # last found clear at this age: when next?
