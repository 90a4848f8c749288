package simulate_test

import (
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

func ExampleSystem() {
	pump := simulate.System{
		ArrivalRate: 0.1, // defects a day
		Delay:       model.Exponential{Scale: 30},
		Inspections: simulate.Visits{IntervalDays: 30, Detection: 0.8},
	}
	opens := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	for _, r := range pump.Records(rand.New(rand.NewPCG(1, 2)), opens, 100) {
		if date := r.Time.At.Format(time.DateOnly); r.DefectsFound != nil {
			fmt.Println(date, r.Type, "found", *r.DefectsFound)
		} else {
			fmt.Println(date, r.Type)
		}
	}
	// Output:
	// 2024-01-03 inspection found 2
	// 2024-01-14 failure
	// 2024-01-21 failure
	// 2024-02-02 inspection found 0
	// 2024-02-04 failure
	// 2024-03-03 inspection found 2
	// 2024-03-05 failure
	// 2024-04-01 failure
	// 2024-04-02 inspection found 3
}
