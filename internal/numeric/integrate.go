package numeric

import (
	"math"
	"slices"
)

// gaussLegendre is the rule of five points on [−1, 1].
var gaussLegendre = [...]struct{ node, weight float64 }{
	{-0.9061798459386640, 0.2369268850561891}, {-0.5384693101056831, 0.4786286704993665}, {0, 0.5688888888888889},
	{0.5384693101056831, 0.4786286704993665}, {0.9061798459386640, 0.2369268850561891},
}

// SurvivalArea integrates a survival function from 0 to x, which may be +Inf. It works in the
// logarithm of the time, in panels between the quantiles of some distributions. The function
// must be smooth between those, and all but 0 beyond the last.
func SurvivalArea(survival func(float64) float64, x float64, quantiles ...func(p float64) float64) float64 {
	const reach, widest = 35, 1.5 // in log-odds, and in the logarithm of the time
	var cuts []float64
	for _, quantile := range quantiles {
		for _, odds := range [...]float64{-20, -12, -7, -4, -2, 0, 2, 4, 7, 12, 20, reach} {
			if cut := quantile(Logistic(odds)); cut > 0 && Finite(cut) {
				cuts = append(cuts, min(cut, x))
			}
		}
	}
	if !(x > 0) || cuts == nil {
		return 0
	}
	slices.Sort(cuts)
	area := cuts[0] * survival(cuts[0]/2)
	for i, to := range cuts[1:] {
		from, span := math.Log(cuts[i]), math.Log(to/cuts[i])
		panels := math.Ceil(span / widest)
		for panel := 0.0; panel < panels; panel++ {
			half := span / panels / 2
			for _, g := range gaussLegendre {
				t := math.Exp(from + half*(2*panel+1+g.node))
				area += half * g.weight * t * survival(t)
			}
		}
	}
	return area
}
