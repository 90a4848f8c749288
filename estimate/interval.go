package estimate

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
)

// Range is a maximum-likelihood estimate with its 95% confidence interval, by profile
// likelihood. A limit that the records leave open is NaN, and so is the estimate
// itself if the likelihood has no maximum.
type Range struct{ Estimate, Low, High float64 }

// known is the interval of a value that was given, not estimated.
func known(value float64) Range { return Range{value, value, value} }

// widen takes in another interval. An open limit stays open.
func (r *Range) widen(other Range) { r.Low, r.High = min(r.Low, other.Low), max(r.High, other.High) }

// at moves the estimate, if there is one, to a more exact value.
func (r Range) at(value float64) Range {
	if !math.IsNaN(r.Estimate) {
		r.Estimate = value
		r.widen(known(value))
	}
	return r
}

func (r *Range) open() bool { return math.IsNaN(r.Estimate + r.Low + r.High) }

// interval returns a parameter's confidence interval, which is NaN if the model
// does not have it.
func (ps parameters) interval(profile *numeric.Profile, index int) Range {
	return ps.widened(profile, index, known(ps[index].value(profile.Max.X[index], forEstimates)))
}

// widened returns a parameter's confidence interval together with another. It does no
// more work than it takes to see which of their limits lie further out.
func (ps parameters) widened(profile *numeric.Profile, index int, other Range) Range {
	p, nan := &ps[index], math.NaN()
	if p.name == "" {
		return known(nan)
	}
	if p.low == p.high {
		return known(p.low)
	}
	reaches := func(x numeric.Vector, bounds []bound) bool {
		return slices.ContainsFunc(bounds, func(b bound) bool { return profile.Function.OnBound(x, b.index, b.side) })
	}
	limit := func(side, value float64) numeric.Limit {
		if math.IsNaN(value) || p.transform == probability && value == 1 && side > 0 {
			return numeric.Limit{X: profile.Max.X}
		}
		return profile.LimitBeyond(index, side, p.coordinate(value, forEstimates))
	}
	low, high := limit(-1, other.Low), limit(1, other.High)
	r := Range{p.value(profile.Max.X[index], forEstimates), p.value(low.X[index], forEstimates), p.value(high.X[index], forEstimates)}
	// Certainty is a value like any other, not a limit of the search.
	if p.transform == probability && high.Open {
		r.High = 1
		high.Open = false
		high.Flat = false
	}
	if low.Open || reaches(low.X, p.openBelow) {
		r.Low = nan
	}
	runsOff := reaches(profile.Max.X, p.openAbove)
	if runsOff || high.Open || high.X[index]-profile.Max.X[index] > 2*meanReach || reaches(high.X, p.openAbove) {
		r.High = nan
	}
	if runsOff || low.Flat || high.Flat {
		r.Estimate = nan
	}
	r.widen(other)
	return r
}

// otherSpreads offers wide delays in place of a sharp one, or sharp for wide. A wide
// one needs a longer mean, or better detection, to give as few failures.
func otherSpreads(x numeric.Vector) []numeric.Vector {
	way := -1.0
	if x[logDelaySpread] < -0.3 {
		way = 1
	}
	x[logDelaySpread] = way*0.9 - 0.3
	starts := make([]numeric.Vector, 0, 3)
	for _, shift := range []float64{0.2, 0.6, 1.5} {
		start := x
		start[meanDelay] += way * shift
		start[detection] += way * shift / 2
		starts = append(starts, start)
	}
	return starts
}
