package optimise

import (
	"math"

	"github.com/delaytime/delaytime/model"
)

// AgeReplacement is a part that is replaced at a set age T, or when it fails if
// that is sooner. It needs no inspections. The objective is
//
//	(Replacement·S(T) + Failure·F(T)) / G(T)
type AgeReplacement struct {
	Lifetime             model.Law
	Replacement, Failure float64
}

// Value returns the objective at an age, which may be +Inf for running to failure.
func (a AgeReplacement) Value(age float64) float64 {
	return (a.Replacement*a.Lifetime.Survival(age) + a.Failure*a.Lifetime.CDF(age)) / a.Lifetime.Area(age)
}

// Optimum returns the best age, or never if running to failure is as cheap. If a
// replacement is free, the best may be the youngest age that is tried: a
// millionth of the mean life.
func (a AgeReplacement) Optimum() Optimum {
	return bestAge(a.Value, a.Replacement, a.Lifetime.Mean(), a.Lifetime.Quantile(1-1e-7))
}

// bestAge searches the ages up to high, for a part whose life is about mean.
func bestAge(value func(age float64) float64, replacement, mean, high float64) Optimum {
	never := value(math.Inf(1))
	// Below this, the replacements alone cost more than running to failure.
	low := max(replacement/never/2, mean*1e-6)
	if !(low < high) {
		return Optimum{Interval: math.Inf(1), Value: never}
	}
	return minimise(value, low, high, 3+int(8*math.Log(high/low))).paying(never)
}
