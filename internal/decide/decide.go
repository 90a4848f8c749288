// Package decide is the one rule by which a change is made, be it of an interval, a
// replacement age, a schedule or the plan: take the greatest expected saving, among the
// changes that are sure enough to be better than today. All caution beyond that belongs
// in the draws.
package decide

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/internal/numeric"
)

// Saving is what a change saves, over equally likely draws.
type Saving struct {
	// Low and High bound its 95% credible interval.
	Mean, Low, High float64
	// Probability is that of its being positive.
	Probability float64
}

// SavingOf compares what each draw costs before and after.
func SavingOf(before, after []float64) Saving {
	// It is called for every interval of every task, so it keeps to the stack.
	savings := make([]float64, 0, numeric.DrawCount)
	var sum float64
	for n := range before {
		savings = append(savings, before[n]-after[n])
		sum += savings[n]
	}
	s := Saving{Mean: sum / float64(len(savings)), Probability: Probability(savings, func(saving float64) bool { return saving > 0 })}
	s.Low, s.High = Middle95(savings)
	return s
}

// Rule is how sure a change must be.
type Rule struct{ MinProbability float64 }

// Allows reports whether a change is sure enough.
func (r Rule) Allows(s Saving) bool { return s.Probability >= r.MinProbability }

// Choose returns the place of the change to make, or −1 if none that it allows saves more than least.
func (r Rule) Choose(changes []Saving, least float64) int {
	best := -1
	for i, s := range changes {
		if r.Allows(s) && s.Mean > least {
			best, least = i, s.Mean
		}
	}
	return best
}

// Worth is what a plan may count on, where constraints can force a change that the rule would
// not make. Such a change counts as the loss that it is sure enough not to exceed, and never as a gain.
func (r Rule) Worth(s Saving) float64 {
	if r.Allows(s) {
		return s.Mean
	}
	return min(s.Mean-r.Margin(s.Mean-s.Low), 0)
}

// Margin is how far below its mean a normal saving is sure enough not to fall, given half of its 95% interval.
func (r Rule) Margin(halfWidth float64) float64 {
	return halfWidth * distuv.UnitNormal.Quantile(min(r.MinProbability, 0.999)) / numeric.Z95
}

// Probability is that of something which can be tested under each draw.
// Even when all agree, a finite sample is not certainty.
func Probability[V any](draws []V, holds func(V) bool) float64 {
	count := 0.25
	for _, d := range draws {
		if holds(d) {
			count++
		}
	}
	return count / (float64(len(draws)) + 0.5)
}

// Middle95 returns the 2.5% and 97.5% quantiles, many times faster than sorting would.
func Middle95(values []float64) (low, high float64) {
	n := 1 + len(values)/40
	tails := slices.Repeat([]float64{math.Inf(1)}, 2*n)
	for _, v := range values {
		keepLeast(tails[:n], v)
		keepLeast(tails[n:], -v)
	}
	return tails[n-1], -tails[2*n-1]
}

// keepLeast puts value into least, which is sorted, if it is among the least so far.
func keepLeast(least []float64, value float64) {
	for i := len(least) - 1; i >= 0 && value < least[i]; i-- {
		if i+1 < len(least) {
			least[i+1] = least[i]
		}
		least[i] = value
	}
}
