package optimise_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

func wantClose(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %.8g, want %.8g to within %g of it", what, got, want, share)
	}
}

// wornPart wears out as in Jodejko-Pietruczuk's example.
func wornPart() optimise.Component {
	return optimise.Component{
		Onset: model.Weibull{Shape: 3.5, Scale: 65}, Delay: model.Weibull{Shape: 3.5, Scale: 35},
		Detection: 1, Amounts: model.Costs{Inspection: 5, Defect: 100, Failure: 1000},
	}
}

func okumuraPart(t *testing.T, cv float64) optimise.Component {
	t.Helper()
	law := func(threshold float64) model.Law {
		l, err := model.NewReactionRate(threshold, cv, func(float64) float64 { return 1 })
		if err != nil {
			t.Fatal(err)
		}
		return l
	}
	return optimise.Component{
		Onset: law(500), Delay: law(10), Detection: 1,
		Amounts: model.Costs{Inspection: 0.05, Defect: 1.5, Failure: 20.5}, Downtime: model.Costs{Defect: 1, Failure: 5},
	}
}

// The papers plot these examples and print no figures. The figures here are from
// direct quadrature of their formulas in SciPy.
func TestComponentExamplesOfChoiOkumuraAndJodejko(t *testing.T) {
	imperfect, constant, growing := wornPart(), okumuraPart(t, 0.1), okumuraPart(t, 0.3)
	imperfect.Delay, imperfect.Detection, imperfect.FalseAlarm = model.Weibull{Shape: 0.8, Scale: 35}, 0.7, 0.05
	constant.Detection, constant.FalseAlarm = 0.8, 0.002
	growing.Detection, growing.FalseAlarm, growing.GrowingErrors = 0.8, 0.2, true
	for name, c := range map[string]struct {
		optimise.Component
		interval, value float64
	}{
		"Choi's Figure 4.11": {optimise.Component{
			Onset: model.Exponential{Scale: 10}, Delay: model.Exponential{Scale: 20}, Detection: 1,
			Amounts: model.Costs{Inspection: 10, Defect: 2, Failure: 100}, Downtime: model.Costs{Inspection: 0.08, Failure: 0.18},
		}, 10.395942, 2.615335},
		"wear-out":                 {wornPart(), 14.925650, 2.002889},
		"misses and false alarms":  {imperfect, 5.141203, 4.967731},
		"Okumura, perfect":         {okumuraPart(t, 0.1), 9.081631, 0.008686055},
		"Okumura, constant errors": {constant, 5.787905, 0.014610576},
		"Okumura, growing errors":  {growing, 8.374665, 0.012264361},
	} {
		best := c.Optimum()
		wantClose(t, name+": the interval", best.Interval, c.interval, 0.01)
		wantClose(t, name+": the value", best.Value, c.value, 5e-4)
	}
}

func TestComponentOfChoisFigure418IsBestNeverInspected(t *testing.T) {
	c := optimise.Component{
		Onset: model.Weibull{Shape: 2, Scale: 1}, Delay: model.Weibull{Shape: 1.5, Scale: 1.3}, Detection: 1,
		Amounts: model.Costs{Inspection: 10, Defect: 2, Failure: 5}, Downtime: model.Costs{Inspection: 0.08, Failure: 0.18},
	}
	best := c.Optimum()
	if !best.Never() {
		t.Errorf("inspects every %v", best.Interval)
	}
	wantClose(t, "the value", best.Value, 5/(math.Gamma(1.5)+1.3*math.Gamma(1+1/1.5)+0.18), 1e-9)
}

// With exponential laws a part that is found clear is as new, so one gap is a cycle.
func TestComponentWithExponentialLawsMatchesClosedForm(t *testing.T) {
	const a, b = 1.0 / 10, 1.0 / 20
	c := optimise.Component{Onset: model.Exponential{Scale: 1 / a}, Delay: model.Exponential{Scale: 1 / b}, Detection: 1, Amounts: model.Costs{Inspection: 10, Defect: 2, Failure: 100}}
	for _, gap := range []float64{0.01, 1, 10, 300} {
		sound, worn := math.Exp(-a*gap), a/(a-b)*(math.Exp(-b*gap)-math.Exp(-a*gap))
		length := (a/b*-math.Expm1(-b*gap) - b/a*-math.Expm1(-a*gap)) / (a - b)
		wantClose(t, "the value", c.Value(gap), c.Amounts.Of(sound+worn, worn, 1-sound-worn)/length, 1e-5)
	}
}

func TestComponentScheduleOfJodejkoBeatsEveryPeriodicOne(t *testing.T) {
	c := wornPart()
	s, value := c.Sequential(optimise.Gaps{})
	wantClose(t, "the value", value, 1.906417, 1e-3)
	wantClose(t, "the first inspection", s.Age(1), 34.7278, 0.03)
	for n := 1; n < 5; n++ {
		if before, gap := s.Age(n)-s.Age(n-1), s.Age(n+1)-s.Age(n); gap >= before {
			t.Errorf("gap %d is %v, after one of %v: those of a part that wears out must shrink", n+1, gap, before)
		}
	}
	bounded, dearer := c.Sequential(optimise.Gaps{Shortest: 13, Longest: 20})
	for n := range 30 {
		if gap := bounded.Age(n+1) - bounded.Age(n); gap < 13-1e-9 || gap > 20+1e-9 {
			t.Errorf("gap %d is %v, outside its bounds", n+1, gap)
		}
	}
	if dearer <= value || dearer >= c.Optimum().Value {
		t.Errorf("the bounded schedule costs %v, want between %v and %v", dearer, value, c.Optimum().Value)
	}
}

func TestScheduleGoesOnFromAnyAge(t *testing.T) {
	s := optimise.Schedule{Ages: []float64{40, 60, 70}, Then: 8}
	for age, want := range map[float64]float64{0: 40, 20: 50, 40: 60, 50: 65, 70: 78, 100: 108} {
		wantClose(t, "the next age", s.After(age), want, 1e-12)
	}
}

// simulatedRate checks a rate against the mean of long simulations, to four of its
// standard errors, which must be small enough to mean something.
func simulatedRate(t *testing.T, want float64, run func(*rand.Rand) float64) {
	t.Helper()
	rng, rates := rand.New(rand.NewPCG(5, 5)), make([]float64, 25)
	for i := range rates {
		rates[i] = run(rng)
	}
	mean, deviation := stat.MeanStdDev(rates, nil)
	if miss := 4 * deviation / 5; math.Abs(mean-want) > miss || miss > 0.03*want {
		t.Errorf("the formula gives %.6g, and simulation %.6g ± %.2g", want, mean, miss)
	}
}

// spentPerDay prices a component's simulated records.
func spentPerDay(part simulate.Component, amounts model.Costs, replacement float64) func(*rand.Rand) float64 {
	days := 3000 * part.Onset.Mean()
	part.New = true
	return func(rng *rand.Rand) (spent float64) {
		for _, r := range part.Records(rng, time.Time{}, days) {
			switch r.Type {
			case model.Failure:
				spent += amounts.Failure
			case model.Replacement:
				spent += replacement
			case model.Inspection:
				spent += amounts.Of(1, float64(*r.DefectsFound), 0)
			case model.PM:
				spent += amounts.Of(0, float64(*r.DefectsFound), 0)
			}
		}
		return spent / days
	}
}

func TestComponentPoliciesAgreeWithSimulation(t *testing.T) {
	for name, change := range map[string]func(*optimise.Component){
		"perfect":        func(*optimise.Component) {},
		"errors":         func(c *optimise.Component) { c.Detection, c.FalseAlarm = 0.7, 0.05 },
		"growing errors": func(c *optimise.Component) { c.Detection, c.FalseAlarm, c.GrowingErrors = 0.5, 0.3, true },
		"no warning":     func(c *optimise.Component) { c.Delay = model.ZeroDelay{Fraction: 0.2, Rest: c.Delay} },
		"steep laws": func(c *optimise.Component) {
			c.Onset, c.Delay, c.Detection = model.Weibull{Shape: 0.7, Scale: 60}, model.Lognormal{Median: 20, Sigma: 1}, 0.8
		},
		"PMs beside": func(c *optimise.Component) { c.Detection, c.PMInterval, c.PMDetection = 0.6, 47, 0.9 },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := wornPart()
			change(&c)
			quick := c
			quick.Quick = true
			unequal, _ := quick.Sequential(optimise.Gaps{})
			for _, s := range []optimise.Schedule{optimise.Periodic(c.Optimum().Interval), unequal} {
				simulatedRate(t, c.ValueOf(s), spentPerDay(simulate.Component{
					Onset: c.Onset, Delay: c.Delay, FalseAlarm: c.FalseAlarm, GrowingErrors: c.GrowingErrors, Ages: s.Ages,
					Inspections: simulate.Visits{IntervalDays: s.Then, Detection: c.Detection},
					PMs:         simulate.Visits{IntervalDays: c.PMInterval, Detection: c.PMDetection},
				}, c.Amounts, 0))
			}
		})
	}
}

func TestReplacingAComponentAgreesWithSimulation(t *testing.T) {
	c := wornPart()
	best := c.Replacement(150)
	part := simulate.Component{Onset: c.Onset, Delay: c.Delay}
	simulatedRate(t, c.Value(math.Inf(1)), spentPerDay(part, c.Amounts, 150))
	part.ReplacementAge = best.Interval
	simulatedRate(t, best.Value, spentPerDay(part, c.Amounts, 150))
}

func TestAgeReplacement(t *testing.T) {
	life := model.Weibull{Shape: 2.5, Scale: 100}
	best := optimise.AgeReplacement{Lifetime: life, Replacement: 1, Failure: 5}.Optimum()
	// Barlow and Proschan: the least rate is the extra cost of a failure times the hazard.
	wantClose(t, "the value", best.Value, (5-1)*life.Density(best.Interval)/life.Survival(best.Interval), 1e-5)
	wantClose(t, "the age", best.Interval, 49.3047, 1e-4)
	simulatedRate(t, best.Value, spentPerDay(simulate.Component{Onset: life, Delay: model.Exponential{Scale: 1e-9}, ReplacementAge: best.Interval}, model.Costs{Failure: 5}, 1))

	life.Shape = 0.9
	if best = (optimise.AgeReplacement{Lifetime: life, Replacement: 1, Failure: 5}).Optimum(); !best.Never() {
		t.Errorf("a part that improves with age is replaced at %v", best.Interval)
	}
	wantClose(t, "running to failure", best.Value, 5/life.Mean(), 1e-9)
}

func TestQuickComponentIsCloseToExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	law := func(scale float64) model.Law {
		family := model.Families()[rng.IntN(4)]
		shape := 0.7 + 3*rng.Float64()
		if family == model.FamilyLognormal {
			shape = 1 / shape
		}
		return model.FittedLaw{Family: family, Scale: scale * math.Exp(2*rng.Float64()-1), Shape: shape}.Law()
	}
	for range 200 {
		exact := optimise.Component{Onset: law(300), Delay: law(30), Detection: 0.2 + 0.8*rng.Float64(), Amounts: model.Costs{Inspection: 20, Defect: 150, Failure: 2500}}
		quick, interval := exact, math.Exp(7*rng.Float64())
		quick.Quick = true
		wantClose(t, "the quick value", quick.Value(interval), exact.Value(interval), 0.005)
	}
}
