package trial

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// pair is two matched units.
type pair struct {
	moved, stayed side
	// mismatch is the variance of the logarithm of the ratio of their true rates,
	// about the ratio that was expected.
	mismatch float64
}

// side is one unit's failures: those a year that its old interval was expected to
// bring, and so far those seen and expected.
type side struct{ perYear, seen, expected float64 }

func (p *pair) side(arm model.Arm) *side {
	if arm == model.ArmMove {
		return &p.moved
	}
	return &p.stayed
}

// pairsOf returns pair n at place n−1.
func pairsOf(assets []model.TrialAsset, dispersion float64) (pairs []pair) {
	// wander is how far a unit's rate may move from its own past.
	const wander = 0.1
	var onRecord []pair
	for _, a := range assets {
		for len(pairs) < a.Pair {
			pairs = append(pairs, pair{})
			onRecord = append(onRecord, pair{})
		}
		pairs[a.Pair-1].side(a.Arm).perYear += a.FailuresPerYear
		onRecord[a.Pair-1].side(a.Arm).seen += float64(a.FailuresOnRecord)
	}
	for i, p := range onRecord {
		pairs[i].mismatch = 2*wander*wander + 1/(p.moved.seen/dispersion+2) + 1/(p.stayed.seen/dispersion+2)
	}
	return pairs
}

// mismatches are the factors by which the pairs may be better or worse matched than
// their records suggest.
var mismatches = [...]float64{0.25, 1, 4}

// logLikelihood is that of how the pairs' failures were shared, if the move multiplies
// the rate by a ratio. Each share is beta-binomial, since a pair is never quite equal.
// Counts are divided by the dispersion, since failures that cluster tell less.
func logLikelihood(pairs []pair, ratio, mismatch, dispersion float64) (sum float64) {
	logGamma := func(x float64) float64 { v, _ := math.Lgamma(x); return v }
	for _, p := range pairs {
		x, y := p.moved.seen/dispersion, p.stayed.seen/dispersion
		if x+y == 0 || p.moved.expected <= 0 || p.stayed.expected <= 0 {
			continue
		}
		odds, variance := ratio*p.moved.expected/p.stayed.expected, mismatch*p.mismatch
		a, b := (1+odds)/variance, (1+1/odds)/variance
		sum += logGamma(a+x) - logGamma(a) + logGamma(b+y) - logGamma(b) - logGamma(a+b+x+y) + logGamma(a+b)
	}
	return sum
}

// ratioOf returns the ratio of failure rates, and its 95% confidence sequence. An
// open end is 0 or +Inf.
//
// The likelihood, averaged over a prior and divided by that at the true ratio, is a
// martingale of mean 1. By Ville's inequality it reaches 20 at most one time in 20,
// however often it is looked at. The range is the ratios at which it has not, under
// some mismatch. The prior, about the expected ratio, affects only how soon it narrows.
func ratioOf(pairs []pair, expected, dispersion float64) (ratio, low, high float64) {
	const level, points, reach, widest = 0.05, 49, 6, 4
	var moved, stayed side
	var information float64
	for _, p := range pairs {
		moved.seen += p.moved.seen
		moved.expected += p.moved.expected
		stayed.seen += p.stayed.seen
		stayed.expected += p.stayed.expected
		information += 1 / (mismatches[len(mismatches)-1]*p.mismatch + dispersion*(1/(p.moved.seen+0.5)+1/(p.stayed.seen+0.5)))
	}
	if moved.expected <= 0 || stayed.expected <= 0 || moved.seen+stayed.seen == 0 {
		return 1, 0, math.Inf(1)
	}
	// Prior mass off the grid is dropped, which only widens the range.
	centre := math.Log((moved.seen + 0.5) / moved.expected / ((stayed.seen + 0.5) / stayed.expected))
	half := min(widest, reach*math.Sqrt(1/information+dispersion/(min(moved.seen, stayed.seen)+0.5)))
	grid := floats.Span(make([]float64, points), centre-half, centre+half)
	best := make([]float64, points)
	near, vague := distuv.Normal{Mu: math.Log(expected), Sigma: 0.3}, distuv.Normal{Sigma: 1}
	terms := make([]float64, 0, points*len(mismatches))
	for i, x := range grid {
		weight := math.Log((near.Prob(x) + vague.Prob(x)) / 2 * (grid[1] - grid[0]) / float64(len(mismatches)))
		best[i] = math.Inf(-1)
		for _, m := range mismatches {
			l := logLikelihood(pairs, math.Exp(x), m, dispersion)
			best[i] = max(best[i], l)
			terms = append(terms, l+weight)
		}
	}
	least := floats.LogSumExp(terms) + math.Log(level)
	// end walks in from one side of the grid to where the likelihood first suffices.
	end := func(i, step int, open float64) float64 {
		if best[i] >= least {
			return open
		}
		for best[i+step] < least {
			i += step
		}
		return math.Exp(grid[i] + (grid[i+step]-grid[i])*(least-best[i])/(best[i+step]-best[i]))
	}
	return math.Exp(peak(grid, best)), end(0, 1, 0), end(points-1, -1, math.Inf(1))
}

// peak returns the top of a parabola through the highest of y and its neighbours.
func peak(x, y []float64) float64 {
	i := floats.MaxIdx(y)
	if i == 0 || i == len(y)-1 {
		return x[i]
	}
	return x[i] + numeric.Vertex(x[i]-x[i-1], x[i+1]-x[i], y[i-1], y[i], y[i+1])
}
