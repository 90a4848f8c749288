# Okumura's degrading unit, with both kinds of inspection error. It runs hotter
# from day 200, and its defect grows under a stress that rises with time.
model: component
onset:
  family: reaction-rate
  threshold: 500
  cv: 0.3
  rate: 1
  temperature:
    activation: 4000   # activation energy over Boltzmann's constant, in kelvin
    reference: 320
    profile: [{time: 200, value: 320}, {time: 210, value: 335}]
delay:
  family: reaction-rate
  threshold: 10
  cv: 0.3
  rate: 1
  stress: {effect: 0.02, power: 1}
detection: 0.8
false_alarm: 0.2
errors: growing
cost: {inspection: 0.05, defect: 1.5, failure: 20.5}
downtime: {defect: 1, failure: 5}

# Wear builds up until it passes threshold, with a coefficient of variation cv. At stress S
# and temperature θ it builds up at
#
#   rate · θ/reference · exp(activation · (1/reference − 1/θ)) · exp((effect + heat_effect/θ) · S)
#
# Both groups are optional. stress takes effect, optionally heat_effect, and either power
# (S is time to that power) or profile. A profile is straight between its points, and level
# beyond them.
