package process

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

var opens = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

func historyOf(s simulate.System, rng *rand.Rand, days float64) *model.History {
	plant := model.Plant{Last: model.Moment{At: opens.AddDate(0, 0, int(days))}, LogsFailures: true}
	return new(model.AssetHistory(model.Asset{}, s.Records(rng, opens, days), model.Period{Zone: time.UTC, Plant: plant}))
}

const interval = 20

// twins are the same habit as the simulator has it, and as a draw does.
var twins = map[string]struct {
	simulated simulate.Habits
	drawn     model.HabitSizes
}{
	"none":      {},
	"unwritten": {simulate.Habits{Unwritten: 0.6}, model.HabitSizes{UnwrittenFindings: 0.6}},
	"habitual":  {simulate.Habits{Habitual: 1.2}, model.HabitSizes{HabitualFindings: 1.2}},
	"harm": {simulate.Habits{Caused: 0.4, CausedDelay: model.Weibull{Shape: 2, Scale: 25}},
		model.HabitSizes{VisitsCauseDefects: 0.4, CausedDelay: model.FittedLaw{Family: model.FamilyWeibull, Shape: 2, Scale: 25}}},
	"backlog":   {simulate.Habits{Backlog: model.Exponential{Scale: 15}}, model.HabitSizes{BacklogDays: 15}},
	"servicing": {simulate.Habits{Servicing: 1}, model.HabitSizes{Servicing: 1, ServicedEveryDays: interval}},
	"late":      {simulate.Habits{LateBooking: model.Exponential{Scale: 3}}, model.HabitSizes{LateDays: 3}},
	"follow-ups": {simulate.Habits{FollowUps: model.Uniform{Max: 8}},
		model.HabitSizes{FollowUpsAsFailures: 1, FollowUpDays: 8, FollowUpShape: 1, FollowUpDeadline: true}},
}

func twinOf(name string) (simulate.System, model.Parameters) {
	delay := model.FittedLaw{Family: model.FamilyLognormal, Scale: 25, Shape: 0.9}
	return simulate.System{ArrivalRate: 0.15, Delay: delay.Law(), Inspections: simulate.Visits{IntervalDays: interval, Jitter: 0.2, Detection: 0.7}, Habits: new(twins[name].simulated)},
		model.Parameters{ArrivalRate: 0.15, Delay: &delay, Detection: 0.7, Habits: new(twins[name].drawn)}
}

// The count of each is some 3,000 or more, so chance alone moves it by up to 4%.
func TestPredictionsMatchASimulation(t *testing.T) {
	for name := range twins {
		s, d := twinOf(name)
		h := historyOf(s, rand.New(rand.NewPCG(1, 2)), 100_000)
		ages, seen := []float64{0}, [2]float64{}
		for _, g := range gapsOf(h, model.Inspection, interval) {
			ages = append(ages, g.start+g.length/3, g.start+g.length)
			for _, lag := range g.failures {
				seen[min(int(3*lag/g.length), 1)]++
			}
		}
		failures, findings := NewPredictor(h, model.Inspection).Expect(&d, ages)
		var expected [2]float64
		for i, f := range failures {
			expected[i%2] += f
		}
		found, _ := h.Findings()
		for what, pair := range map[string][2]float64{"early failures": {seen[0], expected[0]}, "late failures": {seen[1], expected[1]}, "findings": {float64(found), findings}} {
			if math.Abs(pair[0]-pair[1]) > 0.04*pair[1]+2.5*math.Sqrt(pair[1]) {
				t.Errorf("%s: %.0f %s, and %.0f expected", name, pair[0], what, pair[1])
			}
		}
	}
}

func TestCurvesMatchTheSimulatorsTrueCosts(t *testing.T) {
	costs := model.Costs{Defect: 150, Failure: 2500}
	for name := range twins {
		s, d := twinOf(name)
		rates := NewCurve(&d, 0, 4, 1.2, 20).Rates(&d)
		for i := 0; i < 20; i += 3 {
			days := 4 * math.Pow(1.2, float64(i))
			failures, findings := rates(i)
			if got, want := costs.Of(0, findings, failures), s.CostPerDay(costs, days); math.Abs(got/want-1) > 0.04 {
				t.Errorf("%s at %.0f days: %.2f a day, not %.2f", name, days, got, want)
			}
		}
	}
}

// A habit of no size takes the general way through the grid, and must change nothing.
func TestCurvesWithPMsMatchTheClosedForm(t *testing.T) {
	_, d := twinOf("none")
	d.PMDetection, d.Habits.BacklogDays = 0.5, 1e-4
	rates := NewCurve(&d, 45, 4, 1.2, 20).Rates(&d)
	exact := optimise.System{ArrivalRate: d.ArrivalRate, Delay: d.Delay.Law(), Detection: d.Detection, PMInterval: 45, PMDetection: 0.5, Amounts: model.Costs{Failure: 1}}
	for i := range 20 {
		days := 4 * math.Pow(1.2, float64(i))
		if got, _ := rates(i); math.Abs(got-exact.Value(days)) > 0.005*d.ArrivalRate {
			t.Errorf("at %.0f days: %.4f failures a day, not %.4f", days, got, exact.Value(days))
		}
	}
}

func TestTheMarginalLikelihoodMatchesQuadrature(t *testing.T) {
	s, d := twinOf("habitual")
	d.Habits.VisitsCauseDefects, d.Habits.CausedDelay = 0.1, *d.Delay
	p := newPool([]Member{{History: historyOf(s, rand.New(rand.NewPCG(3, 4)), 600)}}, model.Inspection)
	p.set(new(processOf(&d)))
	m, e := &p.members[0], effects{rates: gamma{2, 0.1}, habitual: gamma{3, 1}}
	got, at := p.marginal(m, e)
	expected, _ := m.expect(nil, p.table)
	integral := quad.Fixed(func(rate float64) float64 {
		return quad.Fixed(func(habitual float64) float64 {
			value := math.Log(rate) - rate*2/0.1 + 2*math.Log(habitual) - habitual*3
			for n, c := range m.cells {
				if mean := rate*expected[n].own + habitual*c.visits + expected[n].added; c.count > 0 {
					value += c.count * math.Log(mean)
				} else {
					value -= mean
				}
			}
			return math.Exp(value - got)
		}, 0, 5*at.habitual, 200, nil, 0)
	}, 0, 5*at.rate, 200, nil, 0)
	if miss := math.Log(integral / (2 * math.Pi)); math.Abs(miss) > 0.05 {
		t.Errorf("Laplace's method is out by %.3f in the log", miss)
	}
}

func TestQuickLog(t *testing.T) {
	for x := 1e-12; x < 1e12; x *= 1.0371 {
		if math.Abs(quickLog(x)-math.Log(x)) > 1e-7 {
			t.Fatalf("quickLog(%v) = %v", x, quickLog(x))
		}
	}
}
