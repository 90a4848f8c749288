# A relief valve, whose failure shows only when it is tested. Days and pounds.
model: hidden
policy: sequential
lifetime: {family: weibull, shape: 2, scale: 1500}
detection: 0.9
cost: {inspection: 200, undetected_rate: 60, failure: 1500}
availability_target: 0.98
