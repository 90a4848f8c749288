package optimise

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/delaytime/delaytime/model"
)

func TestChainMatchesChoiTables5_2To5_4(t *testing.T) {
	for table, c := range map[string]struct {
		delay             model.Law
		repairTime, first float64
		printed           []float64
	}{
		"5.2": {model.Exponential{Scale: 10}, 0.05, 7, []float64{3.553, 3.494, 3.461, 3.447, 3.444, 3.450, 3.461, 3.476, 3.494}},
		"5.3": {model.Exponential{Scale: 10}, 0.2, 7, []float64{3.511, 3.448, 3.412, 3.393, 3.387, 3.388, 3.396, 3.408, 3.423}},
		"5.4": {model.Weibull{Shape: 0.9, Scale: 9}, 0.05, 9, []float64{3.586, 3.570, 3.565, 3.567, 3.576}},
	} {
		s := System{
			ArrivalRate: 0.3, Delay: c.delay, Detection: 1,
			Amounts: model.Costs{Inspection: 10, Defect: 5, Failure: 15}, Downtime: model.Costs{Inspection: 0.4, Failure: c.repairTime},
		}
		if best, err := s.SemiMarkov(1); err != nil || best.Interval != 11 || math.Abs(best.Value-c.printed[int(11-c.first)]) > 6e-4 {
			t.Errorf("Table %s: got %+v, %v", table, best, err)
		}
		// With a step of the interval itself, the chain's best is that one step.
		for i, printed := range c.printed {
			interval := c.first + float64(i)
			got := s.Value(interval)
			if best, _ := s.SemiMarkov(interval); best.Interval == interval {
				got = best.Value
			}
			if math.Abs(got-printed) > 6e-4 {
				t.Errorf("Table %s: %v at %v, printed %v", table, got, interval, printed)
			}
		}
	}
}

func TestChainMatchesChoiTable6_20(t *testing.T) {
	hours := model.Costs{Inspection: 1.73, Failure: 0.914}
	for detection, printed := range map[float64]Optimum{0.135: {100, 0.043}, 0.36: {164, 0.029}, 0.48: {196, 0.026}} {
		s := System{
			ArrivalRate: 0.167, Delay: model.ZeroDelay{Fraction: 0.053, Rest: model.Exponential{Scale: 1 / 0.000226}},
			Detection: detection, Amounts: hours, Downtime: hours,
		}
		if best, err := s.SemiMarkov(4); err != nil || best.Interval != printed.Interval || math.Abs(best.Value-printed.Value) > 5e-4 {
			t.Errorf("detection %v: got %+v, %v, printed %+v", detection, best, err, printed)
		}
	}
}

func TestChainFindsTheBestMultipleOfItsStep(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	for range 40 {
		delay, step := model.Weibull{Shape: between(0.8, 6), Scale: between(5, 30)}, between(1, 15)
		amounts := model.Costs{Inspection: between(1, 30), Defect: between(1, 10), Failure: between(15, 200)}
		downtime := model.Costs{Inspection: between(0.01, 0.5), Defect: between(0.01, 0.5), Failure: between(0.01, 0.5)}
		check := func(best Optimum, err error, value func(float64) float64) {
			t.Helper()
			least := value(math.Inf(1))
			for m := 1.0; m <= 40; m++ {
				least = min(least, value(m*step))
			}
			if err != nil || best.Value > least*(1+1e-9) || math.Abs(value(best.Interval)/best.Value-1) > 1e-9 {
				t.Errorf("%+v, %+v, step %v: got %+v, %v, but %v can be had", delay, amounts, step, best, err, least)
			}
		}
		system := System{ArrivalRate: between(0.02, 0.5), Delay: delay, Detection: between(0.3, 1), Amounts: amounts, Downtime: downtime}
		best, err := system.SemiMarkov(step)
		check(best, err, system.Value)
		part := ComponentChain{Onset: model.Exponential{Scale: between(3, 12)}, Delay: delay, Step: step, Amounts: amounts, Downtime: downtime}
		best, err = part.Optimum()
		check(best, err, part.Value)
	}
}

// choiPart is the part of Choi's Figures 4.8 to 4.11.
func choiPart(step float64) ComponentChain {
	return ComponentChain{
		Onset: model.Exponential{Scale: 10}, Delay: model.Exponential{Scale: 20}, Step: step,
		Amounts: model.Costs{Inspection: 10, Defect: 2, Failure: 100}, Downtime: model.Costs{Inspection: 0.08, Failure: 0.18},
	}
}

// partRate simulates a real part, whose age a clear inspection does not reset. A
// failure counts at the end of its step.
func partRate(c ComponentChain, interval float64) float64 {
	random := rand.New(rand.NewPCG(3, 4))
	var cost, time float64
	for range 200_000 {
		onset := c.Onset.Quantile(random.Float64())
		fails, inspections := onset+c.Delay.Quantile(random.Float64()), math.Ceil(onset/interval)
		end, found := inspections*interval, 1.0
		if fails < end {
			end, found, inspections = math.Ceil(fails/c.Step)*c.Step, 0, inspections-1
		}
		cost += c.Amounts.Of(inspections, found, 1-found)
		time += end + c.Downtime.Of(inspections, found, 1-found)
	}
	return cost / time
}

// This is Choi's main finding (4.6).
func TestChainAgreesWithSimulationOnlyForAnExponentialOnset(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		onset model.Law
		exact bool
	}{{model.Exponential{Scale: 10}, true}, {model.Weibull{Shape: 1, Scale: 10}, true}, {model.Weibull{Shape: 3, Scale: 20}, false}} {
		part := choiPart(1)
		part.Onset = c.onset
		best, err := part.Optimum()
		if err != nil {
			t.Fatal(err)
		}
		simulated := partRate(part, best.Interval)
		if off := math.Abs(best.Value/simulated - 1); c.exact && off > 0.01 || !c.exact && off < 0.1 || (part.Warning() == "") != c.exact {
			t.Errorf("%+v: got %+v and the warning %q, simulated %v", c.onset, best, part.Warning(), simulated)
		}
	}
}

// As in Choi's Figures 4.8 to 4.10. With two exponential laws, the part works at t
// with chance 2e^(−t/20) − e^(−t/10), which gives the delay-time rate in closed form.
func TestChainTendsToTheDelayTimeModel(t *testing.T) {
	const interval = 10.0
	slow, fast := math.Exp(-interval/20), math.Exp(-interval/10)
	working, c := 2*slow-fast, choiPart(1)
	spend := func(of model.Costs) float64 { return of.Of(working, working-fast, 1-working) }
	exact := spend(c.Amounts) / (40*(1-slow) - 10*(1-fast) + spend(c.Downtime))
	for _, step := range []float64{1, 0.5, 0.1, 0.01} {
		if short := 1 - choiPart(step).Value(interval)/exact; short < 0 || short > 0.01*step {
			t.Errorf("step %v falls short of %v by a share of %v", step, exact, short)
		}
	}
}

func TestChainSaysWhenItsStepIsTooSmall(t *testing.T) {
	t.Parallel()
	if _, err := choiPart(1e-5).Optimum(); !errors.Is(err, ErrStepTooSmall) {
		t.Errorf("the component's chain gave %v", err)
	}
	s := System{ArrivalRate: 0.3, Delay: model.Exponential{Scale: 10}, Detection: 1, Amounts: model.Costs{Inspection: 10, Defect: 5, Failure: 15}}
	if _, err := s.SemiMarkov(1e-5); !errors.Is(err, ErrStepTooSmall) {
		t.Errorf("the system's chain gave %v", err)
	}
}
