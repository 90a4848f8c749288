package counts

import (
	"math"
	"testing"
)

func TestRangesMatchClosedForms(t *testing.T) {
	for _, c := range []struct {
		name string
		Prediction
		low, high float64
	}{
		// From tables of the Poisson distribution.
		{"Poisson", Prediction{10, 10}, 4, 17},
		{"Poisson, since the variance is too small", Prediction{100, 3}, 81, 120},
		// P(k or fewer) is 1 − 0.9^(k+1), which reaches 0.975 at k = 35.
		{"geometric", Prediction{9, 90}, 0, 35},
		{"nothing", Prediction{}, 0, 0},
	} {
		if low, high := c.Range(); low != c.low || high != c.high {
			t.Errorf("%s: %v to %v, not %v to %v", c.name, low, high, c.low, c.high)
		}
	}
	if got, want := (Prediction{3, 3}).PValue(0), 2*math.Exp(-3); math.Abs(got-want) > 1e-12 {
		t.Errorf("none where 3 are expected has a p-value of %v, not %v", got, want)
	}
}

func TestRegressionOnTwoGroupsGivesTheirRates(t *testing.T) {
	rate := Regress([]Observation{{30, 10, []float64{0}}, {10, 10, []float64{0}}, {900, 3, []float64{1}}}, 1e3)
	if math.Abs(rate(0)-2) > 1e-4 || math.Abs(rate(1)-300) > 1e-2 {
		t.Errorf("the rates are %v and %v, not 2 and 300", rate(0), rate(1))
	}
}
