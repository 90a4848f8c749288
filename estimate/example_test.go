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

// historiesOf simulates eight years of each of 30 like parts.
func historiesOf(records func(rng *rand.Rand, opens time.Time, days float64) []model.Record) (histories []*model.History) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		own := records(rng, time.Date(2015, 1, 1, 0, 0, 0, 0, time.UTC), 8*365)
		period := model.Period{Zone: time.UTC}
		for i := range own {
			period.Plant.Observe(&own[i])
		}
		histories = append(histories, &model.ComponentHistories(model.Asset{}, own, period)[0])
	}
	return histories
}

// Simulated bearings show wear after 300 days on average, and fail 50 days later.
func ExampleComponent() {
	bearing := simulate.Component{
		Onset:       model.Exponential{Scale: 300},
		Delay:       model.Exponential{Scale: 50},
		Inspections: simulate.Visits{IntervalDays: 45, Detection: 1},
		New:         true,
	}
	exponential := []model.Family{model.FamilyExponential}
	fit := estimate.Component(historiesOf(bearing.Records), estimate.RenewalOptions{
		Onsets: exponential, Delays: exponential, ZeroDelay: estimate.Never, Detection: 1, Pool: estimate.Always,
	})[0]
	fmt.Printf("mean onset: %.0f to %.0f days\n", fit.MeanOnset.Low, fit.MeanOnset.High)
	fmt.Printf("mean delay: %.0f to %.0f days\n", fit.MeanDelay.Low, fit.MeanDelay.High)
	// Output:
	// mean onset: 285 to 364 days
	// mean delay: 38 to 60 days
}

// Simulated relief valves stick after 1,000 days on average, which only a test shows.
func ExampleHidden() {
	valve := simulate.Hidden{Lifetime: model.Exponential{Scale: 1000}, Tests: simulate.Visits{IntervalDays: 180, Detection: 1}, New: true}
	fit := estimate.Hidden(historiesOf(valve.Records), estimate.RenewalOptions{
		Onsets: []model.Family{model.FamilyExponential}, Detection: 1, Pool: estimate.Always,
	})[0]
	fmt.Printf("mean life: %.0f to %.0f days\n", fit.MeanOnset.Low, fit.MeanOnset.High)
	// Output:
	// mean life: 911 to 1457 days
}
