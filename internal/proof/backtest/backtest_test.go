package backtest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/internal/proof/counts"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

var opens = time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)

func dayOf(day float64) time.Time { return opens.Add(time.Duration(day * 24 * float64(time.Hour))) }

func periodOf(days float64) model.Period {
	return model.Period{Zone: time.UTC, Plant: model.Plant{Last: model.Moment{At: dayOf(days)}, LogsFailures: true}}
}

// foldOf simulates parts under the truth, and has them predicted under a belief.
func foldOf(assets int, records func(*rand.Rand, time.Time, float64) []model.Record, belief model.Parameters) Fold {
	const cutoff, days = 700, 2000
	rng, fold := rand.New(rand.NewPCG(1, 2)), Fold{From: dayOf(cutoff)}
	history := func(records []model.Record, until float64) *model.History {
		period := periodOf(until)
		period.Until = period.Plant.Last
		return &model.ComponentHistories(model.Asset{}, records, period)[0]
	}
	for range assets {
		all := records(rng, opens, days)
		fold.Members = append(fold.Members, Member{Past: history(all, cutoff), Whole: history(all, days), Draws: []model.Parameters{belief}})
	}
	return fold
}

var (
	onset  = model.FittedLaw{Family: model.FamilyWeibull, Scale: 250, Shape: 2.5}
	delay  = model.FittedLaw{Family: model.FamilyExponential, Scale: 40}
	visits = simulate.Visits{IntervalDays: 45, Jitter: 0.3, Detection: 0.8}
)

func TestTheTrueModelPredictsItsOwnSimulation(t *testing.T) {
	poisson := func(t tally) float64 { return counts.Prediction{Mean: t.Mean}.PValue(t.seen) }
	for name, c := range map[string]struct {
		kind    model.Kind
		records func(*rand.Rand, time.Time, float64) []model.Record
		truth   model.Parameters
	}{
		"component": {model.Component, simulate.Component{Onset: onset.Law(), Delay: delay.Law(), Inspections: visits}.Records,
			model.Parameters{Onset: &onset, Delay: &delay, Detection: 0.8}},
		"component with false alarms and harm": {model.Component,
			simulate.Component{Onset: onset.Law(), Delay: delay.Law(), Inspections: visits, FalseAlarm: 0.05, Harm: 0.08, HarmDelay: model.Exponential{Scale: 6}}.Records,
			model.Parameters{Onset: &onset, Delay: &delay, Detection: 0.8, Habits: &model.HabitSizes{HabitualFindings: 0.05, VisitsCauseDefects: 0.08, CausedDelay: model.FittedLaw{Family: model.FamilyExponential, Scale: 6}}}},
		"hidden": {model.Hidden, simulate.Hidden{Lifetime: onset.Law(), Tests: visits}.Records, model.Parameters{Onset: &onset, Detection: 0.8}},
	} {
		t.Run(name, func(t *testing.T) {
			r := Score(c.kind, []Fold{foldOf(500, c.records, c.truth)})
			if r.failures.seen < 500 || poisson(r.failures) < 0.01 {
				t.Errorf("%d failures where %v were expected", r.failures.seen, r.failures.Mean)
			}
			if r.counted == (c.kind == model.Hidden) || poisson(r.found) < 0.01 {
				t.Errorf("%d findings where %v were expected", r.found.seen, r.found.Mean)
			}
			if _, doubted := r.Diagnostic(); r.Row().Verdict != model.Supported || doubted || math.Abs(r.timing.overModel.z()) > 3 {
				t.Errorf("%s (z = %v)", r.Row().Reason, r.timing.overModel.z())
			}
		})
	}
}

// systemsOf simulates a class that is one system up to a cut-off and another after, and fits what came before.
func systemsOf(before, after simulate.System, cost func(day float64) float64) Fold {
	const assets, cutoff, days = 40, 1000, 2000
	rng, fold := rand.New(rand.NewPCG(1, 2)), Fold{From: dayOf(cutoff)}
	var histories []*model.History
	for range assets {
		later := slices.DeleteFunc(after.Records(rng, opens, days), func(r model.Record) bool { return r.Time.At.Before(fold.From) })
		records := append(before.Records(rng, opens, cutoff), later...)
		for i := range records {
			if r := &records[i]; r.Type == model.Failure {
				r.Cost = new(cost(r.Time.At.Sub(opens).Hours()/24) * rng.ExpFloat64())
			}
			records[i].ID = ""
		}
		histories = append(histories, new(model.AssetHistory(model.Asset{}, records, periodOf(days))))
	}
	design := process.NewDesign(history.NewClass(histories, make([]model.Asset, assets), false))
	fit := design.QuickFits(process.Options{}).Until(fold.From)
	for i, h := range histories {
		fold.AddSystem(Member{Past: h.Until(fold.From), Whole: h, Objective: model.Cost}, design.Predict(fit, i))
	}
	return fold
}

func TestASystemIsContradictedByWhatChanged(t *testing.T) {
	sound := simulate.System{ArrivalRate: 0.02, Delay: delay.Law(), Inspections: visits}
	doubled, useless := sound, sound
	doubled.ArrivalRate *= 2
	// It has as many failures, and only their times differ.
	useless.Inspections.Detection = 0
	useless.ArrivalRate = optimise.System{ArrivalRate: 0.02, Delay: delay.Law(), Detection: 0.8, Amounts: model.Costs{Failure: 1}}.Value(45)
	for name, c := range map[string]struct {
		after      simulate.System
		dearer     float64
		code       string
		miss, near float64
	}{
		"nothing":    {after: sound, dearer: 1},
		"the rate":   {doubled, 1, CodeCount, math.Ln2, 0.15},
		"the cost":   {sound, 2, CodeCount, math.Ln2, 0.2},
		"the visits": {useless, 1, CodeTiming, 0, 0},
	} {
		r := Score(model.System, []Fold{systemsOf(sound, c.after, func(day float64) float64 { return 1000 * math.Pow(c.dearer, math.Floor(day/1000)) })})
		d, contradicted := r.Diagnostic()
		if contradicted != (c.code != "") || contradicted && (d.Code != c.code || len(d.Blocks) > 0 != (c.code == CodeTiming)) || math.Abs(r.Miss()-c.miss) > c.near {
			t.Errorf("%s: a miss of %.2f, and %+v", name, r.Miss(), d)
		}
		if !contradicted && r.Row().Verdict != model.Supported {
			t.Errorf("%s: %s", name, r.Row().Reason)
		}
	}
}

func TestWearAloneIsNoSupportForInspecting(t *testing.T) {
	useless := simulate.Visits{IntervalDays: 45, Jitter: 0.3}
	instant := model.FittedLaw{Family: model.FamilyExponential, Scale: 1e-3}
	part := simulate.Component{Onset: onset.Law(), Delay: instant.Law(), Inspections: useless}
	r := Score(model.Component, []Fold{foldOf(200, part.Records, model.Parameters{Onset: &onset, Delay: &instant, Detection: 0.5})})
	if r.timing.gain < 50 || r.Row().Verdict != model.Unclear {
		t.Errorf("a gain of %v, and: %s", r.timing.gain, r.Row().Reason)
	}
}

func TestCutoffsDivideTheRecordsAndIgnoreAStrayDate(t *testing.T) {
	stray := &model.History{Opens: opens.AddDate(-100, 0, 0), Span: 105 * model.DaysPerYear}
	got := Cutoffs(append(slices.Repeat([]*model.History{{Opens: opens, Span: 1826}}, 50), stray), 3)
	if len(got) != 3 || got[0].String() != "2021-12-31" || got[1].String() != "2022-12-31" || got[2].String() != "2023-12-31" {
		t.Errorf("got %v", got)
	}
	if got := Cutoffs([]*model.History{{}}, 3); got != nil {
		t.Errorf("no time gives %v", got)
	}
}
