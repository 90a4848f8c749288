package model_test

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/model"
)

// Each pair is a rate and its integral: Okumura's equations 6, 12 and, with a
// negative effect of stress, 14.
func TestReactionRateMatchesOkumura(t *testing.T) {
	const threshold, cv = 500.0, 0.3
	for name, c := range map[string]struct{ rate, degradation func(float64) float64 }{
		"constant":      {func(float64) float64 { return 2 }, func(x float64) float64 { return 2 * x }},
		"rising stress": {func(x float64) float64 { return math.Exp(0.01 * x) }, func(x float64) float64 { return math.Expm1(0.01*x) / 0.01 }},
		"easing stress": {func(x float64) float64 { return 8 * math.Exp(-1e-6*x*x) }, func(x float64) float64 { return 4000 * math.SqrtPi * math.Erf(x/1000) }},
	} {
		law, err := model.NewReactionRate(threshold, cv, c.rate)
		if err != nil {
			t.Fatal(err)
		}
		survival := func(x float64) float64 {
			return 1 - distuv.UnitNormal.CDF((1-threshold/c.degradation(x))/cv)/distuv.UnitNormal.CDF(0.9/cv)
		}
		for _, p := range []float64{0.001, 0.1, 0.5, 0.9, 0.999} {
			x := law.Quantile(p)
			slope := (survival(x*(1-1e-5)) - survival(x*(1+1e-5))) / (2e-5 * x)
			for what, pair := range map[string][2]float64{
				"quantile": {1 - p, survival(x)}, "survival": {law.Survival(x), survival(x)},
				"density": {law.Density(x), slope}, "area": {law.Area(x), quad.Fixed(survival, 0, x, 400, nil, 0)},
			} {
				if !(math.Abs(pair[0]/pair[1]-1) < 1e-5) {
					t.Errorf("%s: the %s at %v is %v, want %v", name, what, x, pair[0], pair[1])
				}
			}
		}
	}
	if _, err := model.NewReactionRate(threshold, cv, func(x float64) float64 { return math.Exp(-x) }); !errors.Is(err, model.ErrNeverDegrades) {
		t.Errorf("a rate that dies away gives %v", err)
	}
}
