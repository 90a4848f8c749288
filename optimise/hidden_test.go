package optimise_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

func hiddenPart(life model.Law) optimise.Hidden {
	return optimise.Hidden{Lifetime: life, Detection: 1, Inspection: 400, Undetected: 200, PerLife: true}
}

// For an exponential life the best interval x solves e^(x/m) − 1 − x/m = c₁/(c₂·m),
// and no unequal schedule does better.
func TestHiddenMatchesBarlowHunterAndProschan(t *testing.T) {
	h := hiddenPart(model.Exponential{Scale: 50})
	best := h.Optimum()
	x := best.Interval / 50
	wantClose(t, "the condition", math.Expm1(x)-x, 400.0/(200*50), 1e-4)
	want := (400+200*best.Interval)/-math.Expm1(-x) - 200*50
	_, equal := h.EqualRisk(optimise.Gaps{})
	_, free := h.Sequential(optimise.Gaps{})
	for name, got := range map[string]float64{"periodic": best.Value, "equal-risk": equal, "sequential": free} {
		wantClose(t, name, got, want, 1e-6)
	}
}

// Per unit of time, x solves (1 + x/m)·e^(−x/m) = 1 − c₁/(c₂·m − c₃).
func TestHiddenMatchesAnbar(t *testing.T) {
	h := hiddenPart(model.Exponential{Scale: 50})
	h.PerLife, h.Failure = false, 1000
	x := h.Optimum().Interval / 50
	wantClose(t, "the condition", 1-(1+x)*math.Exp(-x), 400.0/(200*50-1000), 1e-4)

	h.Undetected = 20
	if best := h.Optimum(); !best.Never() || best.Value != 20 {
		t.Errorf("a part that is cheaper left failed gets %+v", best)
	}
}

// The figures are from direct sums in SciPy.
func TestHiddenSchedulesOfMunfordAndShahaniLieBetweenPeriodicAndBest(t *testing.T) {
	life := model.Weibull{Shape: 2, Scale: 100}
	h := hiddenPart(life)
	equal, equalValue := h.EqualRisk(optimise.Gaps{})
	_, free := h.Sequential(optimise.Gaps{})
	wantClose(t, "periodic", h.Optimum().Value, 3965.585, 1e-5)
	wantClose(t, "equal-risk", equalValue, 3646.840, 1e-5)
	wantClose(t, "sequential", free, 3564.123, 2e-4)
	for n := 1; n < 20; n++ {
		wantClose(t, "the chance of lasting a gap", life.Survival(equal.Age(n+1))/life.Survival(equal.Age(n)), life.Survival(equal.Age(1)), 1e-9)
	}
}

func TestHiddenCycleMatchesItsPlainSum(t *testing.T) {
	for _, life := range []model.Law{
		model.Exponential{Scale: 100}, model.Weibull{Shape: 0.6, Scale: 100}, model.Weibull{Shape: 12, Scale: 100},
		model.Lognormal{Median: 100, Sigma: 0.05}, model.Lognormal{Median: 50, Sigma: 1.1}, model.Gamma{Shape: 3, Scale: 30}, model.Uniform{Max: 200},
	} {
		for gap := 0.3; gap < 1000; gap *= 1.7 {
			sum := 0.0
			for k := 0.0; life.Survival(k*gap) > 1e-11; k++ {
				sum += life.Survival(k * gap)
			}
			tests, _ := hiddenPart(life).Cycle(optimise.Periodic(gap))
			wantClose(t, "the number of tests", tests, sum, 3e-6)
		}
	}
}

func TestHiddenPoliciesAgreeWithSimulation(t *testing.T) {
	for _, detection := range []float64{1, 0.7} {
		h := optimise.Hidden{Lifetime: model.Weibull{Shape: 2, Scale: 100}, Detection: detection, Inspection: 400, Undetected: 200, Failure: 1000}
		equal, _ := h.EqualRisk(optimise.Gaps{})
		free, _ := h.Sequential(optimise.Gaps{})
		for _, s := range []optimise.Schedule{optimise.Periodic(h.Optimum().Interval), equal, free} {
			// Records do not show when a part failed, so the law keeps a tally of the lives that it gives.
			run := func(rng *rand.Rand) (tests, renewals, failed, span float64) {
				life := &talliedLaw{Law: h.Lifetime}
				part := simulate.Hidden{Lifetime: life, Tests: simulate.Visits{IntervalDays: s.Then, Detection: detection}, Ages: s.Ages, New: true}
				var pending, worked float64
				for _, r := range part.Records(rng, time.Unix(0, 0), 2e5)[1:] {
					if pending++; *r.DefectsFound > 0 {
						tests, pending, worked, span = tests+pending, 0, worked+life.given[int(renewals)], float64(r.Time.At.Unix())/86400
						renewals++
					}
				}
				return tests, renewals, span - worked, span
			}
			simulatedRate(t, h.ValueOf(s), func(rng *rand.Rand) float64 {
				tests, renewals, failed, span := run(rng)
				return (h.Inspection*tests + h.Failure*renewals + h.Undetected*failed) / span
			})
			simulatedRate(t, h.Unavailability(s), func(rng *rand.Rand) float64 {
				_, _, failed, span := run(rng)
				return failed / span
			})
		}
	}
}

type talliedLaw struct {
	model.Law
	given []float64
}

func (l *talliedLaw) Quantile(p float64) float64 {
	l.given = append(l.given, l.Law.Quantile(p))
	return l.given[len(l.given)-1]
}

func TestHiddenIntervalForATargetMatchesClosedForm(t *testing.T) {
	h := hiddenPart(model.Exponential{Scale: 5000})
	for _, availability := range []float64{0.9, 0.99, 0.9999} {
		x := h.LongestInterval(availability) / 5000
		wantClose(t, "the unavailability", 1+math.Expm1(-x)/x, 1-availability, 1e-4)
	}
}
