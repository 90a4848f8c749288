// Package counts holds the statistics of counts: prediction intervals,
// overdispersion and Poisson regression. It knows no maintenance.
package counts

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"
)

// Z95 is the number of standard deviations on each side of a 95% interval.
const Z95 = 1.959964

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

// Dispersion estimates how many times more a count varies than a Poisson count
// would, as it does when one failure brings on another. It compares successive
// periods, so that a trend or a step adds little.
type Dispersion struct{ squares, sum float64 }

// Add takes in the sorted times of one series' events. It cuts the time from
// opens to closes into periods of a length.
func (d *Dispersion) Add(times []float64, opens, closes, length float64) {
	var before float64
	next := sort.SearchFloat64s(times, opens)
	for n := 1; opens+float64(n)*length <= closes; n++ {
		var count float64
		for ; next < len(times) && times[next] < opens+float64(n)*length; next++ {
			count++
		}
		if n > 1 {
			d.squares += (count - before) * (count - before)
			d.sum += count + before
		}
		before = count
	}
}

// Factor is the variance over the mean, and at least 1.
func (d Dispersion) Factor() float64 {
	if d.squares <= d.sum {
		return 1
	}
	return d.squares / d.sum
}
