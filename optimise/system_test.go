package optimise_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

func TestSystemMatchesChoiTables52And54(t *testing.T) {
	for _, table := range []struct {
		delay model.Law
		first float64
		costs []float64
	}{
		{model.Exponential{Scale: 10}, 7, []float64{3.567, 3.510, 3.478, 3.465, 3.464, 3.471, 3.483, 3.500, 3.519}},
		{model.Weibull{Shape: 0.9, Scale: 9}, 9, []float64{3.606, 3.591, 3.587, 3.591, 3.601}},
	} {
		s := optimise.System{
			ArrivalRate: 0.3, Delay: table.delay, Detection: 1,
			Amounts: model.Costs{Inspection: 10, Defect: 5, Failure: 15}, Downtime: model.Costs{Inspection: 0.4},
		}
		for i, want := range table.costs {
			if got := s.Value(table.first + float64(i)); math.Abs(got-want) > 0.0006 {
				t.Errorf("%#v at %v costs %.4f, want %v", table.delay, table.first+float64(i), got, want)
			}
		}
		if best := s.Optimum().Interval; math.Round(best) != 11 {
			t.Errorf("%#v is best at %v, want 11", table.delay, best)
		}
	}
}

// The thesis read its optima off a grid of five hours.
func TestSystemMatchesChoiTable619(t *testing.T) {
	for _, row := range []struct{ detection, interval, downtime float64 }{{0.135, 100, 0.045}, {0.36, 165, 0.030}, {0.48, 195, 0.026}} {
		best := optimise.System{
			ArrivalRate: 0.167, Delay: model.ZeroDelay{Fraction: 0.053, Rest: model.Exponential{Scale: 1 / 0.000226}},
			Detection: row.detection, Amounts: model.Costs{Inspection: 1.73, Failure: 0.914},
		}.Optimum()
		if math.Abs(best.Interval-row.interval) > 2.5 || math.Abs(best.Value-row.downtime) > 0.0005 {
			t.Errorf("detection %v: %+v, want %v and %v", row.detection, best, row.interval, row.downtime)
		}
	}
}

var plantCosts = model.Costs{Inspection: 200, Defect: 150, Failure: 2500}

var pooledSystems = []optimise.System{
	{ArrivalRate: 0.3, Delay: model.Weibull{Shape: 2, Scale: 10}, Detection: 0.7, Amounts: plantCosts},
	{ArrivalRate: 0.08, Delay: model.Lognormal{Median: 30, Sigma: 1.1}, Detection: 0.45, Amounts: plantCosts},
	{ArrivalRate: 0.1, Delay: model.ZeroDelay{Fraction: 0.2, Rest: model.Gamma{Shape: 0.6, Scale: 70}}, Detection: 0.9, Amounts: plantCosts},
	// The two series must not fall in step, as they never quite do in a plant.
	{ArrivalRate: 0.2, Delay: model.Exponential{Scale: 40}, Detection: 0.4, PMInterval: 10 * math.Pi, PMDetection: 0.9, Amounts: plantCosts},
}

func TestSystemCostMatchesSimulation(t *testing.T) {
	const interval, days = 12, 600_000
	for i, s := range pooledSystems {
		var cost float64
		for _, r := range (simulate.System{
			ArrivalRate: s.ArrivalRate, Delay: s.Delay,
			Inspections: simulate.Visits{IntervalDays: interval, Detection: s.Detection},
			PMs:         simulate.Visits{IntervalDays: s.PMInterval, Detection: s.PMDetection},
		}).Records(rand.New(rand.NewPCG(1, uint64(i))), time.Unix(0, 0), days) {
			switch r.Type {
			case model.Failure:
				cost += s.Amounts.Failure
			case model.Inspection:
				cost += s.Amounts.Of(1, float64(*r.DefectsFound), 0)
			default:
				cost += s.Amounts.Of(0, float64(*r.DefectsFound), 0)
			}
		}
		if got, want := s.Value(interval), cost/days; math.Abs(got/want-1) > 0.015 {
			t.Errorf("system %d costs %.2f a day, and %.2f in simulation", i, got, want)
		}
	}
}

func TestSystemOptimumIsTheLeastOnAFineGrid(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 60 {
		s := optimise.System{
			ArrivalRate: 0.003 * math.Pow(100, rng.Float64()), Detection: 0.1 + 0.9*rng.Float64(), Amounts: plantCosts,
			Delay: model.FittedLaw{Family: model.Families()[rng.IntN(4)], Scale: 5 + 100*rng.Float64(), Shape: 0.5 + 2*rng.Float64()}.Law(),
		}
		best := s.Optimum()
		for interval := 0.5; interval < 5000; interval *= 1.05 {
			if s.Value(interval) < best.Value*(1-1e-8) {
				t.Fatalf("%+v: %v at %v beats the optimum %+v", s, s.Value(interval), interval, best)
			}
		}
	}
}

// Inspection pays only if the defects that it can expect to find save more than it costs.
func TestSystemSaysNeverExactlyWhenInspectionDoesNotPay(t *testing.T) {
	s := optimise.System{ArrivalRate: 0.01, Delay: model.Exponential{Scale: 10}, Detection: 0.8, Amounts: model.Costs{Defect: 5, Failure: 20}}
	const breakEven = 0.01 * 10 * 0.8 * (20 - 5)
	if s.Amounts.Inspection = 1.01 * breakEven; !s.Optimum().Never() || math.Abs(s.Optimum().Value-0.2) > 1e-12 {
		t.Errorf("just above break-even: %+v, want never at 0.2", s.Optimum())
	}
	if s.Amounts.Inspection = 0.99 * breakEven; s.Optimum().Never() {
		t.Error("just below break-even it says never")
	}
}

// With a rate a + b·e^(−cu), a delay of mean m and perfect inspection, the finds
// at T are ∫ rate(u)·e^(−(T−u)/m) du.
func TestSystemWithAVaryingRateMatchesItsClosedForm(t *testing.T) {
	const a, b, c, m, interval = 0.2, 0.5, 0.3, 10.0, 14.0
	finds, failures := optimise.System{
		ArrivalRate: a, RateSinceInspection: func(u float64) float64 { return a + b*math.Exp(-c*u) },
		Delay: model.Exponential{Scale: m}, Detection: 1,
	}.Cycle(interval)
	arisen := a*interval + b/c*(1-math.Exp(-c*interval))
	want := a*m*(1-math.Exp(-interval/m)) + b*(math.Exp(-c*interval)-math.Exp(-interval/m))/(1/m-c)
	if math.Abs(finds-want) > 1e-4 || math.Abs(failures-(arisen-want)) > 1e-4 {
		t.Errorf("%v finds and %v failures, want %v and %v", finds, failures, want, arisen-want)
	}
}

func TestEscapesStayNearThePlainFormula(t *testing.T) {
	for n, s := range pooledSystems {
		shares := make([]float64, 41)
		s.Escapes(0.5, 1.2, shares)
		for i, got := range shares {
			interval := 0.5 * math.Pow(1.2, float64(i))
			if _, failures := s.Cycle(interval); math.Abs(got-failures/s.ArrivalRate/interval) > 0.005 {
				t.Errorf("system %d at %.1f: %v escape, want %v", n, interval, got, failures/s.ArrivalRate/interval)
			}
		}
	}
}

func ExampleSystem() {
	best := optimise.System{
		ArrivalRate: 0.08, // defects a day
		Delay:       model.Lognormal{Median: 30, Sigma: 1.1},
		Detection:   0.45,
		Amounts:     model.Costs{Inspection: 200, Defect: 150, Failure: 2500},
	}.Optimum()
	fmt.Printf("every %.1f days, at %.2f a day\n", best.Interval, best.Value)
	// Output: every 6.2 days, at 74.90 a day
}
