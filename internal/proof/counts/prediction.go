// Package counts holds the statistics of counts: prediction intervals and
// Poisson regression. It knows no maintenance.
package counts

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"
)

// Prediction is the distribution of a count that is yet to be seen: the negative
// binomial with this mean and variance, or the Poisson if the variance is no
// greater than the mean.
type Prediction struct{ Mean, Variance float64 }

// Add takes in a count that is uncorrelated with those so far.
func (p *Prediction) Add(other Prediction) {
	p.Mean += other.Mean
	p.Variance += other.Variance
}

// CDF is the chance of a count of k or fewer.
func (p Prediction) CDF(k int) float64 {
	const nearlyPoisson = 1.001
	switch {
	case k < 0:
		return 0
	case p.Mean <= 0:
		return 1
	case p.Variance <= nearlyPoisson*p.Mean:
		return mathext.GammaIncRegComp(float64(k+1), p.Mean)
	}
	return mathext.RegIncBeta(p.Mean*p.Mean/(p.Variance-p.Mean), float64(k+1), p.Mean/p.Variance)
}

// Range returns the central 95% prediction interval, both ends included.
func (p Prediction) Range() (low, high float64) {
	// By Cantelli's inequality, under 2.5% lies this far above the mean.
	limit := int(min(p.Mean+7*math.Sqrt(max(p.Variance, p.Mean))+1, math.MaxInt32))
	quantile := func(chance float64) float64 {
		return float64(sort.Search(limit, func(k int) bool { return p.CDF(k) >= chance }))
	}
	return quantile(0.025), quantile(0.975)
}

// PValue is the two-sided chance of a count as far out as the one seen.
func (p Prediction) PValue(seen int) float64 {
	return min(1, 2*min(p.CDF(seen), 1-p.CDF(seen-1)))
}
