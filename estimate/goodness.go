package estimate

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
)

// Match is a chi-squared test of goodness of fit: the events seen against those expected.
type Match struct {
	// Chance is the p-value: the probability of so poor a match, were the model right.
	Chance float64
	// Misplaced is the share of events that would have to move to match.
	Misplaced float64
}

// goodnessOfFit tests so many events, which vary clustering times as much as chance
// explains.
func goodnessOfFit(seen, expected [binCount]float64, events int, clustering float64, fitted int) Match {
	p := numeric.PearsonOf(seen[:], expected[:])
	match := Match{Chance: 1, Misplaced: p.Misplaced / max(float64(events), 1)}
	// Fitted to the times and not to the bins, the parameters use up less than a
	// degree of freedom each (Chernoff and Lehmann).
	if p.Classes > 1 {
		match.Chance = numeric.ChiSquaredTail(p.Statistic/clustering, max(p.Classes-1-float64(fitted)/2, 1))
	}
	return match
}

// binEdges are the bands of time since a visit, in usual gaps.
var binEdges = [...]float64{0, 0.1, 0.25, 0.45, 0.7, 1, math.Inf(1)}

const binCount = len(binEdges) - 1

// earlyExcess reports whether clearly more failures came early in their gaps than
// would at a constant rate, which gives the early time this share of them.
func earlyExcess(early, failures, share, clustering, slack float64) bool {
	flat := share * failures
	return early > 1.25*flat && early-flat > slack+3.3*math.Sqrt(clustering*flat*(1-share))
}
