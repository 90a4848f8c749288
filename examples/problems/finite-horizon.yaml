# A machine that earns until it fails unseen. It is retired at the first alarm, true or
# false, or else at the horizon. How many inspections, when, and when to retire it?
# Chipoyera's Example 3.1.
model: finite-horizon
lifetime: {family: uniform, max: 100}
revenue_rate: 1000  # earned while it works
idle_rate: 200      # paid while it has failed
cost: {inspection: 400, purchase: 10000, salvage: 2500}  # the last two are optional

# Optional:
#   objective        profit of one life (the default), or profit_rate when it is replaced for ever
#   policy           sequential (the default), or periodic for even spacing
#   inspections      their number, up to 500; optimised when left out
#   horizon          likewise
#   inspection_time  how long each takes; the result comes at its end
#   shutdown         if true, the machine neither earns nor ages during an inspection
#   detection        the probability of an alarm from a failed machine
#   false_alarm      that of an alarm from a working one
#
# The answer has inspections, their starts in inspection_times, horizon and
# mean_service_time. Under a life with no upper bound, one more inspection may always add a
# little. So the number chosen is the fewest that come within about a ten-millionth of
# the revenue of the best.
