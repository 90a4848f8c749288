package model_test

import (
	"fmt"
	"time"

	"github.com/delaytime/delaytime/model"
)

// A history counts operating days from its first visit.
func ExampleAssetHistory() {
	record := func(kind model.RecordType, day int) model.Record {
		return model.Record{Asset: "P-101", Type: kind, Time: model.Moment{At: time.Date(2024, 1, day, 12, 0, 0, 0, time.UTC)}}
	}
	records := []model.Record{record(model.Inspection, 1), record(model.Failure, 9), record(model.Inspection, 15), record(model.Inspection, 29)}
	period := model.Period{Zone: time.UTC}
	for i := range records {
		period.Plant.Observe(&records[i])
	}
	for _, e := range model.AssetHistory(model.Asset{Name: "P-101"}, records, period).Events {
		fmt.Println(e.At, e.Type)
	}
	// Output:
	// 0 inspection
	// 8 failure
	// 14 inspection
	// 28 inspection
}

// Whatever its shape, 63% of a Weibull's lives have ended by its scale.
func ExampleWeibull() {
	life := model.Weibull{Shape: 2, Scale: 1000}
	fmt.Printf("failed by 1,000 days: %.0f%%\n", 100*life.CDF(1000))
	fmt.Printf("B10 life: %.0f days, mean life: %.0f\n", life.Quantile(0.1), life.Mean())
	// Output:
	// failed by 1,000 days: 63%
	// B10 life: 325 days, mean life: 886
}
