package optimise_test

import (
	"fmt"
	"math"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// A belt wears out, and a failure costs five times a planned change. Times are in hours.
func ExampleAgeReplacement() {
	belt := optimise.AgeReplacement{Lifetime: model.Weibull{Shape: 2.5, Scale: 1000}, Replacement: 100, Failure: 500}
	best := belt.Optimum()
	fmt.Printf("replace at %.0f hours, for %.2f an hour\n", best.Interval, best.Value)
	fmt.Printf("running to failure costs %.2f an hour\n", belt.Value(math.Inf(1)))
	// Output:
	// replace at 493 hours, for 0.35 an hour
	// running to failure costs 0.56 an hour
}

// A bearing shows wear after about 400 days, and fails about 60 days after that.
func ExampleComponent() {
	bearing := optimise.Component{
		Onset:     model.Exponential{Scale: 400},
		Delay:     model.Exponential{Scale: 60},
		Detection: 1,
		Amounts:   model.Costs{Inspection: 50, Defect: 400, Failure: 5000},
	}
	best := bearing.Optimum()
	fmt.Printf("inspect every %.0f days, for %.1f a day\n", best.Interval, best.Value)
	fmt.Printf("never inspecting costs %.1f a day\n", bearing.Value(math.Inf(1)))
	// Output:
	// inspect every 27 days, for 5.0 a day
	// never inspecting costs 10.9 a day
}

// A trip fails unseen once in 50 years, and must work 99% of the time. The rule
// of thumb, twice the unavailability times the mean life, gives 365 days.
func ExampleHidden_LongestInterval() {
	trip := optimise.Hidden{Lifetime: model.Exponential{Scale: 50 * 365}, Detection: 1}
	fmt.Printf("test every %.0f days\n", trip.LongestInterval(0.99))
	// Output: test every 367 days
}
