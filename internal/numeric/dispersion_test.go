package numeric

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Events that come in threes have a variance of three times their mean, and a trend adds nothing.
func TestDispersionSeesClustersAndNotTrends(t *testing.T) {
	const series, events, span, period = 200, 100, 2000.0, 100.0
	for _, c := range []struct {
		name string
		size int
		// power is that of a uniform time.
		power float64
	}{{"steady", 1, 1}, {"rising", 1, 0.5}, {"in threes", 3, 1}} {
		rng := rand.New(rand.NewPCG(1, 2))
		var periods PeriodDispersion
		var pairs PairedDispersion
		var fitted FittedDispersion
		for range series {
			var times []float64
			counts := make([]float64, span/period)
			for range events {
				at := span * math.Pow(rng.Float64(), c.power)
				times = append(times, slices.Repeat([]float64{at}, c.size)...)
				counts[int(at/period)] += float64(c.size)
			}
			slices.Sort(times)
			periods.Add(times, 0, span, period)
			var own FittedDispersion
			upTo := func(n int) float64 { return float64(len(times)) * math.Pow(float64(n)*period/span, 1/c.power) }
			for n, count := range counts {
				own.Add(count, upTo(n+1)-upTo(n))
				if n > 0 {
					pairs.Add(Stretch{counts[n-1], period}, Stretch{count, period}, float64(len(times))/span)
				}
			}
			fitted.Merge(own, 1)
		}
		want := float64(c.size)
		for name, got := range map[string]float64{"by periods": periods.Factor(), "by pairs": pairs.Factor(), "against the fit": fitted.ClearFactor()} {
			if math.Abs(got/want-1) > 0.08 {
				t.Errorf("%s, %s: %.2f, want %v", c.name, name, got, want)
			}
		}
	}
}
