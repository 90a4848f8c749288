package estimate

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Match is a chi-squared test of the events seen against those expected.
type Match struct {
	// Chance is that of so poor a match, were the model right.
	Chance float64
	// Misplaced is the share of events that would have to move to match.
	Misplaced float64
}

// matchOf tests so many events, which vary clustering times as much as chance
// explains, with bins merged until each expects five.
func matchOf(seen, expected [binCount]float64, events int, clustering float64, fitted int) Match {
	const enough = 5
	match := Match{Chance: 1}
	var statistic, classes, o, e, later float64
	for _, v := range expected {
		later += v
	}
	for b := range seen {
		o, e, later = o+seen[b], e+expected[b], later-expected[b]
		if e >= enough && later >= enough || b == binCount-1 && e > 0 {
			statistic, classes = statistic+(o-e)*(o-e)/e, classes+1
			match.Misplaced += math.Abs(o-e) / 2 / max(float64(events), 1)
			o, e = 0, 0
		}
	}
	// Fitted to the times and not to the bins, the parameters use up less than a
	// degree of freedom each (Chernoff and Lehmann).
	if classes > 1 {
		match.Chance = chiSquaredTail(statistic/clustering, max(classes-1-float64(fitted)/2, 1))
	}
	return match
}

// chiSquaredTail is the chance that chi-squared with so many degrees of freedom exceeds x.
func chiSquaredTail(x, freedom float64) float64 {
	if !(x > 0 && freedom > 0) {
		return 1
	}
	return mathext.GammaIncRegComp(freedom/2, min(x, 1e9)/2)
}
