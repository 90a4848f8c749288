package advise

import (
	"math"
	"slices"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// choice is between today's 60 days and one other interval. That saves one share of
// the cost under most draws, and loses another under the rest.
type choice struct {
	days, saves, rest, loses, maxDays float64
}

func (c choice) decide() (model.Action, explain.Decision) {
	const current, draws = 60.0, 200
	g, limits := gridAbout(current), config.Default().Defaults.Interval
	if limits.AllowedDays = []float64{c.days}; c.maxDays > 0 {
		limits.MaxDays = &c.maxDays
	}
	r := model.Recommendation{CurrentIntervalDays: new(current)}
	p := newPosterior(g, current, model.DaysPerYear, draws, func(n, i int) rates {
		saving := c.saves
		if float64(n) < c.rest*draws {
			saving = -c.loses
		}
		return rates{amount: 1 - saving*math.Log(g.interval(float64(i))/current)/math.Log(c.days/current)}
	})
	d := choose(&r, limits, p)
	return r.Action, d
}

// Each threshold has a case on either side, at about half and twice its value.
func TestThresholdsOfTheDecision(t *testing.T) {
	changes := func(a model.Action, _ explain.Decision) bool { return a != model.Keep }
	named := func(_ model.Action, d explain.Decision) bool { return d.Outcome == explain.NotYetSure }
	for name, c := range map[string]struct {
		holds   func(model.Action, explain.Decision) bool
		no, yes choice
	}{
		"min_probability": {changes, choice{days: 90, saves: 0.5, rest: 0.12, loses: 0.01}, choice{days: 90, saves: 0.05, rest: 0.08, loses: 0.05}},
		"worthChanging":   {changes, choice{days: 30, saves: 0.006}, choice{days: 30, saves: 0.018}},
		"worthWaiting":    {named, choice{days: 30, saves: 0.03, rest: 0.3, loses: 0.01}, choice{days: 30, saves: 0.08, rest: 0.3, loses: 0.01}},
		"worthNaming":     {named, choice{days: 30, saves: 0.3, rest: 0.65, loses: 0.01}, choice{days: 30, saves: 0.3, rest: 0.35, loses: 0.01}},
		"bigStep":         {func(_ model.Action, d explain.Decision) bool { return d.BigStep }, choice{days: 20, saves: 0.2}, choice{days: 10, saves: 0.2}},
		"overrun":         {func(_ model.Action, d explain.Decision) bool { return d.OverMaxDays > 0 }, choice{days: 30, maxDays: 58}, choice{days: 30, maxDays: 55}},
	} {
		if c.holds(c.no.decide()) || !c.holds(c.yes.decide()) {
			t.Errorf("%s does not lie between %+v and %+v", name, c.no, c.yes)
		}
	}
}

func TestThresholdsBesideTheDecision(t *testing.T) {
	newTask := func() *assessment {
		return &assessment{Subject: &Subject{settings: config.Default().Defaults, history: model.History{Duty: 1}}, Analysis: &model.Analysis{}, pool: &pool{}}
	}
	life := &model.FittedLaw{Family: model.FamilyExponential, Scale: 100, Shape: 1}
	failures := func(n float64, each ...breakdown) *wholeAsset {
		w := &wholeAsset{Subject: *newTask().Subject, failures: slices.Repeat(each, int(n)/len(each))}
		w.history.Span = 1000
		w.settings.SearchOrder.IncomePerDay, w.settings.SearchOrder.InspectionHours = new(1000.0), new(1.0)
		w.settings.RepairReplace.ProductionPerDay, w.settings.RepairReplace.ReplacementCost = new(0.0), new(1000.0)
		return w
	}
	for name, c := range map[string]struct {
		no, yes float64
		holds   func(float64) bool
	}{
		"worthLengthening": {66, 77, func(longest float64) bool {
			a := model.Analysis{Recommendation: model.Recommendation{CurrentIntervalDays: new(60.0)}}
			(&target{availability: 0.99, longest: []float64{longest}}).decide(&a, config.Default().Defaults.Interval, nil)
			return a.Recommendation.Action == model.Lengthen
		}},
		"worthUnequal": {0.0012, 0.0035, func(saving float64) bool {
			t := newTask()
			t.draws = make([]model.Parameters, 20)
			t.Basis = &model.Basis{Draws: t.draws}
			return len(t.safeOffers([]offer{{"sequential", optimise.Schedule{Ages: []float64{1}}}}, offer{}, func(model.Parameters, []optimise.Schedule) []float64 { return []float64{1, 1 - saving} })) > 1
		}},
		"fewRecords": {3, 8, func(n float64) bool {
			t, class := newTask(), &tallies{cost: model.Tallies{Failure: model.Tally{Sum: 100, N: 100}}}
			t.history.Cost.Failure = model.Tally{Sum: 2 * n, N: int(n)}
			return *t.amounts(model.Cost, class).Failure == 2
		}},
		"nearlyPerfect": {0.995, 0.97, func(detection float64) bool {
			t := newTask()
			t.settings.Method, t.best, t.terms.amounts = "semi-markov", &model.Parameters{Onset: life, Delay: life, Detection: detection}, model.Costs{Inspection: 1, Failure: 50}
			t.componentOptimum()
			return t.Diagnosed(string(diagnose.ChainDetection))
		}},
		"roughLife": {1.5, 3, func(ratio float64) bool {
			t := newTask()
			t.zone, t.Recommendation.MeanOnsetLowDays, t.Recommendation.MeanOnsetHighDays = config.Default().Zone(""), new(100.0), new(100*ratio)
			t.addHorizon(t.Analysis, optimise.FiniteHorizon{Life: life.Law(), Detection: 1}, optimise.HorizonPlan{Horizon: 10})
			return t.Diagnosed(string(diagnose.HorizonRough))
		}},
		"pricedFailures": {2, 4, func(n float64) bool {
			return failures(n, breakdown{kind: "seized", cost: 10}).adviseRepairPolicy(&model.Analysis{}) == ""
		}},
		"steadyOrder": {30, 12, func(n float64) bool {
			var a model.Analysis
			failures(n, breakdown{component: "seal"}, breakdown{component: "motor"}).adviseSearchOrder(&a)
			return a.Diagnosed(string(diagnose.SearchRough))
		}},
	} {
		if c.holds(c.no) || !c.holds(c.yes) {
			t.Errorf("%s does not lie between %v and %v", name, c.no, c.yes)
		}
	}
}
