package process

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/locallevel"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

var opens = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)

func historyOf(s simulate.System, rng *rand.Rand, days float64) *model.History {
	plant := model.Plant{Last: model.Moment{At: opens.AddDate(0, 0, int(days))}, LogsFailures: true}
	return new(model.AssetHistory(model.Asset{}, s.Records(rng, opens, days), model.Period{Zone: time.UTC, Plant: plant}))
}

// designOf takes some histories as one class.
func designOf(histories ...*model.History) *Design { return NewDesign(together(histories)) }

func together(histories []*model.History) *history.Class {
	return history.NewClass(histories, make([]model.Asset, len(histories)), false)
}

// knowing is a fit of one member that is sure of a draw of each mode.
func knowing(draws ...model.ModeDraw) *Fit {
	f := &Fit{usualGaps: make([][history.MaxGroups]float32, 1)}
	for _, d := range draws {
		own := ownDraw{rate: float32(d.ArrivalRate), meanRate: float32(d.ArrivalRate), habitual: float32(d.Habits.HabitualFindings), delayFactor: 1}
		f.modes, f.usualGaps[0][0] = append(f.modes, &modeFit{[]model.ModeDraw{d}, [][levels][]model.TaskEffect{{d.Tasks}}, []ownDraw{own}}), float32(d.Habits.ServicedEveryDays)
	}
	return f
}

const usualDays = 20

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
	"servicing": {simulate.Habits{Servicing: 1}, model.HabitSizes{Servicing: 1, ServicedEveryDays: usualDays}},
	"late":      {simulate.Habits{LateBooking: model.Exponential{Scale: 3}}, model.HabitSizes{LateDays: 3}},
	"follow-ups": {simulate.Habits{FollowUps: model.Uniform{Max: 8}},
		model.HabitSizes{FollowUpsAsFailures: 1, FollowUpDays: 8, FollowUpShape: 1, FollowUpDeadline: true}},
}

func twinOf(name string) (simulate.System, model.ModeDraw) {
	delay := model.FittedLaw{Family: model.FamilyLognormal, Scale: 25, Shape: 0.9}
	return simulate.System{ArrivalRate: 0.15, Delay: delay.Law(), Inspections: simulate.Visits{IntervalDays: usualDays, Jitter: 0.2, Detection: 0.7}, Habits: new(twins[name].simulated)},
		model.ModeDraw{ArrivalRate: 0.15, Delay: delay, Tasks: []model.TaskEffect{{Detection: 0.7, Habitual: 1, Caused: 1, Services: name == "servicing"}}, Habits: twins[name].drawn}
}

// The count of each is some 3,000 or more, so chance alone moves it by up to 4%.
func TestPredictionsMatchASimulation(t *testing.T) {
	for name := range twins {
		s, d := twinOf(name)
		h := historyOf(s, rand.New(rand.NewPCG(1, 2)), 100_000)
		design := designOf(h)
		p := design.Predict(knowing(d), 0)
		var early, late locallevel.Count
		for _, g := range gapsOf(design.class.Assets[0]) {
			const soon = 5 // days, which is the edge of a band
			first, _ := p.Counts(g.start, g.start+soon)
			rest, _ := p.Counts(g.start+soon, g.start+g.length)
			early.Add(first)
			late.Add(rest)
		}
		_, findings := p.Counts(0, h.Span)
		for what, c := range map[string]locallevel.Count{"early failures": early, "late failures": late, "findings": findings} {
			if math.Abs(c.Seen-c.Expected) > 0.04*c.Expected+2.5*math.Sqrt(c.Expected) {
				t.Errorf("%s: %.0f %s, and %.0f expected", name, c.Seen, what, c.Expected)
			}
		}
	}
}

func TestRatesMatchTheSimulatorsTrueCosts(t *testing.T) {
	costs := model.Costs{Defect: 150, Failure: 2500}
	for name := range twins {
		s, d := twinOf(name)
		worker, rates := NewRates([]model.Routine{{GapDays: usualDays}}, 0, 4, 11), make([]Rate, 11)
		worker.Of(&d, rates)
		for i, r := range rates {
			if got, want := costs.Of(0, r.Repairs, r.Failures), s.CostPerDay(costs, worker.gaps[i]); math.Abs(got/want-1) > 0.04 {
				t.Errorf("%s at %.0f days: %.2f a day, not %.2f", name, worker.gaps[i], got, want)
			}
		}
	}
}

func TestRatesWithASecondTaskMatchTheClosedForm(t *testing.T) {
	_, d := twinOf("none")
	d.Tasks = append(d.Tasks, model.TaskEffect{Detection: 0.5})
	worker, rates := NewRates([]model.Routine{{GapDays: usualDays}, {GapDays: 45}}, 0, 4, 11), make([]Rate, 11)
	worker.Of(&d, rates)
	exact := optimise.System{ArrivalRate: d.ArrivalRate, Delay: d.Delay.Law(), Detection: 0.7, PMInterval: 45, PMDetection: 0.5, Amounts: model.Costs{Failure: 1}}
	for i, r := range rates {
		if want := exact.Value(worker.gaps[i]); math.Abs(r.Failures-want) > 0.005*d.ArrivalRate {
			t.Errorf("at %.0f days: %.4f failures a day, not %.4f", worker.gaps[i], r.Failures, want)
		}
	}
}

func TestTheMarginalLikelihoodMatchesQuadrature(t *testing.T) {
	cells := []expectation{{count: 9, own: 60, added: 1}, {count: 21, own: 140, added: 0.5}, {count: 30, own: 90, visits: 10, added: 1}, {count: 55, own: 310, visits: 20}}
	all := expectation{count: 115, own: 650, visits: 30, added: 3}
	var at peak
	got := marginal(cells, all, &effects{rates: gamma{2, 0.1}, habitual: gamma{3, 1}}, &at)
	integral := quad.Fixed(func(rate float64) float64 {
		return quad.Fixed(func(habitual float64) float64 {
			value := math.Log(rate) - rate*2/0.1 + 2*math.Log(habitual) - habitual*3 - rate*all.own - habitual*all.visits - all.added
			for _, c := range cells {
				value += c.count * math.Log(rate*c.own+habitual*c.visits+c.added)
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
