package model_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/model"
)

type referenceLaw interface {
	CDF(float64) float64
	Prob(float64) float64
	Mean() float64
}

func TestLawsMatchGonum(t *testing.T) {
	for law, reference := range map[model.Law]referenceLaw{
		model.Exponential{Scale: 12}:            distuv.Exponential{Rate: 1.0 / 12},
		model.Weibull{Shape: 0.7, Scale: 9}:     distuv.Weibull{K: 0.7, Lambda: 9},
		model.Weibull{Shape: 3, Scale: 40}:      distuv.Weibull{K: 3, Lambda: 40},
		model.Lognormal{Median: 30, Sigma: 1.1}: distuv.LogNormal{Mu: math.Log(30), Sigma: 1.1},
		model.Gamma{Shape: 0.6, Scale: 70}:      distuv.Gamma{Alpha: 0.6, Beta: 1.0 / 70},
		model.Gamma{Shape: 5, Scale: 2}:         distuv.Gamma{Alpha: 5, Beta: 0.5},
		model.Uniform{Max: 20}:                  distuv.Uniform{Max: 20},
	} {
		t.Run(fmt.Sprintf("%#v", law), func(t *testing.T) {
			same := func(what string, got, want float64) {
				t.Helper()
				if !(math.Abs(got-want) <= 1e-6*math.Abs(want)) {
					t.Errorf("%s = %v, want %v", what, got, want)
				}
			}
			same("mean", law.Mean(), reference.Mean())
			for _, p := range []float64{0.001, 0.1, 0.5, 0.9, 0.999} {
				x := law.Quantile(p)
				same("reference at the quantile", reference.CDF(x), p)
				same("CDF", law.CDF(x), p)
				same("survival", law.Survival(x), 1-p)
				same("density", law.Density(x), reference.Prob(x))
				same("area", law.Area(x), quad.Fixed(func(u float64) float64 { return 1 - reference.CDF(u) }, 0, x, 400, nil, 0))
			}
			inf := math.Inf(1)
			same("survival before 0", law.Survival(-1), 1)
			same("CDF before 0", law.CDF(-1), 0)
			same("area before 0", law.Area(-1), 0)
			same("CDF at infinity", law.CDF(inf), 1)
			same("density at infinity", law.Density(inf), 0)
			same("area at infinity", law.Area(inf), reference.Mean())
		})
	}
}

func TestZeroDelayPutsItsShareAtZero(t *testing.T) {
	law := model.FittedLaw{Family: model.FamilyExponential, Scale: 10, ZeroFraction: 0.25}.Law()
	got := [...]float64{law.CDF(0), law.Mean(), law.Quantile(0.2), law.Survival(10), law.Quantile(1 - 0.75/math.E)}
	for i, want := range [...]float64{0.25, 7.5, 0, 0.75 / math.E, 10} {
		if math.Abs(got[i]-want) > 1e-12 {
			t.Errorf("figure %d = %v, want %v", i, got[i], want)
		}
	}
}

// A defect that lasts 2.5 intervals meets two visits half the time, and three otherwise.
func TestEscapeAveragesOverTheVisitsMet(t *testing.T) {
	for _, c := range []struct{ intervals, detection, want float64 }{
		{2.5, 0.6, (0.4*0.4 + 0.4*0.4*0.4) / 2}, {0.25, 1, 0.75}, {3, 1, 0}, {0, 0.9, 1}, {7.3, 0, 1},
	} {
		if got := model.Escape(c.intervals, c.detection); !(math.Abs(got-c.want) < 1e-12) {
			t.Errorf("Escape(%v, %v) = %v, want %v", c.intervals, c.detection, got, c.want)
		}
	}
}
