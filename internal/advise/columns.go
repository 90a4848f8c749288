package advise

import (
	"math"

	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/model"
)

// number returns nil for what is unknown or unbounded.
func number(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

// positive is number, for a quantity that is also open when it is zero.
func positive(v float64) *float64 {
	if v <= 0 {
		return nil
	}
	return number(v)
}

// columnsOf returns the three columns of a range, multiplied by scale.
func columnsOf(r estimate.Range, scale float64) (value, low, high *float64) {
	return number(r.Estimate * scale), number(r.Low * scale), number(r.High * scale)
}

// inCalendarDays converts bins from operating days, in place.
func inCalendarDays(bins []model.FailureBin, duty float64) []model.FailureBin {
	for i := range bins {
		bins[i].FromDays /= duty
		bins[i].ToDays /= duty
		bins[i].ExposedDays /= duty
	}
	return bins
}
