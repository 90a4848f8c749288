package model

import (
	"math"
	"testing"
)

// The first of Weibull lives with one shape is a Weibull life.
func TestCompetingRisksMatchTheClosedForm(t *testing.T) {
	for _, shape := range []float64{0.4, 1, 3, 25} {
		both := &CompetingRisks{[]Risk{{Life: FittedLaw{Family: FamilyWeibull, Shape: shape, Scale: 100}}, {Life: FittedLaw{Family: FamilyWeibull, Shape: shape, Scale: 130}}}}
		want := Weibull{Shape: shape, Scale: math.Pow(math.Pow(100, -shape)+math.Pow(130, -shape), -1/shape)}
		for _, p := range []float64{1e-6, 0.1, 0.5, 0.999} {
			x := want.Quantile(p)
			for name, pair := range map[string][2]float64{
				"quantile": {both.Quantile(p), x}, "distribution": {both.CDF(x), p}, "density": {both.Density(x), want.Density(x)},
				"area": {both.Area(x), want.Area(x)}, "mean": {both.Mean(), want.Mean()},
			} {
				if !(math.Abs(pair[0]/pair[1]-1) < 1e-4) {
					t.Errorf("shape %v at %v: the %s is %v, want %v", shape, p, name, pair[0], pair[1])
				}
			}
		}
	}
}
