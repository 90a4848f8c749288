package simulate_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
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

// A valve that sticks after about 250 days is found at the first test after that.
func ExampleHidden() {
	valve := simulate.Hidden{Lifetime: model.Weibull{Shape: 100, Scale: 250}, Tests: simulate.Visits{IntervalDays: 100, Detection: 1}, New: true}
	for _, r := range valve.Records(rand.New(rand.NewPCG(1, 2)), time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC), 450)[1:] {
		fmt.Println(r.Time.At.Format(time.DateOnly), "found", *r.DefectsFound)
	}
	// Output:
	// 2024-04-10 found 0
	// 2024-07-19 found 0
	// 2024-10-27 found 1
	// 2025-02-04 found 0
}

// A pump has a monthly vibration route, which finds most bearing defects but no trip.
func ExampleMachine() {
	pump := simulate.Machine{
		Tasks: []simulate.Task{{Name: "vibration", IntervalDays: 30, Cost: 40}},
		Modes: []simulate.FailureMode{
			{FailureType: "bearing", ArrivalRate: 0.01, Delay: model.Exponential{Scale: 120}, Detection: map[string]float64{"vibration": 0.9}},
			{FailureType: "trip", ArrivalRate: 0.002, Delay: model.Exponential{Scale: 1}},
		},
	}
	counts := map[string]int{}
	for _, r := range pump.Records(rand.New(rand.NewPCG(1, 2)), time.Date(2015, 1, 1, 0, 0, 0, 0, time.UTC), 3650) {
		counts[fmt.Sprint(r.Type, " ", r.Task, r.FailureType)]++
	}
	for _, kind := range slices.Sorted(maps.Keys(counts)) {
		fmt.Println(counts[kind], kind)
	}
	// Output:
	// 31 defect bearing
	// 7 failure bearing
	// 9 failure trip
	// 122 inspection vibration
}
