package backtest

import (
	"slices"
	"time"

	"github.com/delaytime/delaytime/model"
)

// Cutoffs returns up to n dates, in order, that divide a class's time on record. The first
// has two fifths of it behind it, and the rest share the remainder evenly. Each is
// the end of a quarter, or of a month if the records are short, so that classes with
// like records have the same dates.
func Cutoffs(histories []*model.History, n int) []model.Moment {
	const first, samples, longRecords = 0.4, 32, 3 * model.DaysPerYear * 24 * time.Hour
	var times []time.Time
	for _, h := range histories {
		// Each asset has an equal say, so one stray date moves little.
		for i := 0; i < samples && h.Span > 0; i++ {
			times = append(times, h.TimeAt(h.Span*(float64(i)+0.5)/samples))
		}
	}
	if len(times) == 0 {
		return nil
	}
	slices.SortFunc(times, time.Time.Compare)
	earliest := times[0]
	latest := times[len(times)-1]
	months := 1
	if latest.Sub(earliest) > longRecords {
		months = 3
	}
	var dates []model.Moment
	for i := range n {
		share := first + (1-first)*float64(i)/float64(n)
		year, month, _ := times[int(share*float64(len(times)))].AddDate(0, 0, 15*months).Date()
		date := model.Moment{At: time.Date(year, month-(month-1)%time.Month(months), 0, 0, 0, 0, 0, time.UTC), DateOnly: true}
		if date.At.After(earliest) && date.At.Before(latest) {
			dates = append(dates, date)
		}
	}
	return slices.Compact(dates)
}
