package estimate_test

import (
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// Ten simulated years of a pump whose defects arise 0.2 times a day, take 30 days
// on average to fail, and are caught by 80% of inspections.
func ExampleSystem() {
	records := simulate.System{
		ArrivalRate: 0.2,
		Delay:       model.Exponential{Scale: 30},
		Inspections: simulate.Visits{IntervalDays: 30, Jitter: 0.5, Detection: 0.8},
	}.Records(rand.New(rand.NewPCG(1, 2)), time.Date(2015, 1, 1, 0, 0, 0, 0, time.UTC), 3650)

	period := model.Period{Zone: time.UTC}
	for i := range records {
		period.Plant.Observe(&records[i])
	}
	history := model.AssetHistory(model.Asset{Name: "P-101"}, records, period)

	fit := estimate.System([]*model.History{&history}, estimate.SystemOptions{
		Families: []model.Family{model.FamilyExponential}, ZeroDelay: estimate.Never,
	})[0]
	if fit.Err != nil {
		fmt.Println(fit.Err)
		return
	}
	fmt.Printf("defects a day: %.2f\n", fit.Members[0].ArrivalRate.Estimate)
	fmt.Printf("mean delay: %.0f days (%.0f to %.0f)\n", fit.MeanDelay.Estimate, fit.MeanDelay.Low, fit.MeanDelay.High)
	fmt.Printf("detection: %.1f (%.1f to %.1f)\n", fit.Detection.Estimate, fit.Detection.Low, fit.Detection.High)
	// Output:
	// defects a day: 0.20
	// mean delay: 29 days (22 to 41)
	// detection: 0.8 (0.6 to 1.0)
}
