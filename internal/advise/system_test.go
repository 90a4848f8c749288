package advise_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

var pumpCosts = model.Costs{Inspection: 200, Defect: 150, Failure: 2500}

// pumpEvery is an asset that is best inspected about every 6 days.
func pumpEvery(days float64) simulate.System {
	return simulate.System{ArrivalRate: 0.1, Delay: model.Exponential{Scale: 30}, Inspections: simulate.Visits{IntervalDays: days, Detection: 0.75}}
}

var pumpTruth = optimise.System{ArrivalRate: 0.1, Delay: model.Exponential{Scale: 30}, Detection: 0.75, Amounts: pumpCosts}

func pumpRecords(s simulate.System) []model.Record {
	return s.Records(rand.New(rand.NewPCG(1, 1)), time.Date(2010, 1, 1, 0, 0, 0, 0, time.UTC), 3650)
}

func pumpSettings() *config.Config {
	cfg := config.Default()
	cfg.Defaults.Cost = config.Amounts{Inspection: &pumpCosts.Inspection, Defect: &pumpCosts.Defect, Failure: &pumpCosts.Failure}
	return cfg
}

// plainSettings are those of a plant that knows it has no habits.
func plainSettings() *config.Config {
	cfg := pumpSettings()
	cfg.Defaults.Habits = config.Habits{
		UnwrittenFindings: "false", HabitualFindings: "false", VisitsCauseDefects: "false", Backlog: "false", Servicing: "false",
		FollowUpsAsFailures: "false", TimeOutOfUse: "false", LateBooking: "false",
	}
	return cfg
}

// advisePumps analyses a plant of one class, with a slice of records for each asset.
func advisePumps(t *testing.T, cfg *config.Config, assets ...[]model.Record) []model.Analysis {
	t.Helper()
	var plant model.Plant
	for _, r := range slices.Concat(assets...) {
		plant.Observe(&r)
	}
	var subjects []*advise.Subject
	for i, records := range assets {
		subjects = append(subjects, advise.Prepare(cfg, plant, model.Asset{Name: fmt.Sprint("P-", i)}, records, model.Moment{})...)
	}
	analyses, err := advise.Fleet(t.Context(), subjects, nil)
	if err != nil {
		t.Fatal(err)
	}
	return analyses
}

func TestSystemAdviceIsNearTheTrueOptimumAndStatesItsTrueSaving(t *testing.T) {
	r := advisePumps(t, plainSettings(), pumpRecords(pumpEvery(45)))[0].Recommendation
	if r.Action != model.Shorten {
		t.Fatalf("%s: %s", r.Action, r.Reason)
	}
	best, then := pumpTruth.Optimum(), pumpTruth.Value(*r.RecommendedIntervalDays)
	if then > 1.03*best.Value || *r.OptimalIntervalLowDays > best.Interval || *r.OptimalIntervalHighDays < best.Interval {
		t.Errorf("advised %v, range %v to %v; the optimum is %v", *r.RecommendedIntervalDays, *r.OptimalIntervalLowDays, *r.OptimalIntervalHighDays, best.Interval)
	}
	if saving := (pumpTruth.Value(45) - then) * model.DaysPerYear; math.Abs(*r.ExpectedSavingPerYear/saving-1) > 0.25 {
		t.Errorf("it promises %.0f a year, and saves %.0f", *r.ExpectedSavingPerYear, saving)
	}
}

func TestSystemAdviceKeepsToTheLimits(t *testing.T) {
	for _, c := range []struct {
		name      string
		now, want float64
		set       func(*config.Interval)
		reason    string
	}{
		{"the stretch", 1, 2, func(*config.Interval) {}, "one step at a time"},
		{"the longest", 2, 3, func(i *config.Interval) { i.MaxDays = new(3.0) }, "max_days"},
		{"a longest that is already exceeded", 6, 6, func(i *config.Interval) { i.MaxDays = new(2.0) }, "over interval.max_days"},
		{"the shortest", 45, 20, func(i *config.Interval) { i.MinDays = new(20.0) }, "min_days"},
		{"a list", 45, 14, func(i *config.Interval) { i.AllowedDays = []float64{1, 14, 28} }, "every 14 days"},
		{"a list with nothing better", 45, 45, func(i *config.Interval) { i.AllowedDays = []float64{45, 90} }, "settings allow nothing"},
		{"a gate that nothing passes", 45, 45, func(i *config.Interval) { i.MinProbability = new(1.0) }, "not yet sure"},
		{"the optimum already", 6, 6, func(*config.Interval) {}, "no other interval"},
	} {
		cfg := plainSettings()
		c.set(&cfg.Defaults.Interval)
		r := advisePumps(t, cfg, pumpRecords(pumpEvery(c.now)))[0].Recommendation
		if c.reason == "not yet sure" && *r.Evidence != model.Weak {
			t.Errorf("%s: the evidence is %s", c.name, *r.Evidence)
		}
		if r.RecommendedIntervalDays == nil || *r.RecommendedIntervalDays != c.want || !strings.Contains(r.Reason, c.reason) {
			t.Errorf("%s: %q, want %v days and %q", c.name, r.Reason, c.want, c.reason)
		}
	}
}

func TestSystemAdviceIgnoresTheOrderOfRecords(t *testing.T) {
	first, second := pumpRecords(pumpEvery(45)), pumpRecords(pumpEvery(14))
	want := advisePumps(t, pumpSettings(), first, second)
	slices.Reverse(first)
	slices.Reverse(second)
	if diff := cmp.Diff(want, advisePumps(t, pumpSettings(), first, second)); diff != "" {
		t.Error(diff)
	}
}

// eachFailure replaces every failure of the records with what edit makes of it.
func eachFailure(records []model.Record, edit func(model.Record) []model.Record) (edited []model.Record) {
	for _, r := range records {
		if r.Type == model.Failure {
			edited = append(edited, edit(r)...)
		} else {
			edited = append(edited, r)
		}
	}
	return edited
}

func TestNoAdviceSaysWhatToDo(t *testing.T) {
	records, blind := pumpRecords(pumpEvery(30)), pumpEvery(7)
	blind.Inspections.Detection, blind.Uncounted = 0, 1
	for want, records := range map[string][]model.Record{
		"Record each inspection":       slices.DeleteFunc(slices.Clone(records), func(r model.Record) bool { return r.Type == model.Inspection }),
		"Wait for at least 4":          records[:1+slices.IndexFunc(records, func(r model.Record) bool { return r.Time.At.Month() == time.March })],
		"include breakdowns":           eachFailure(records, func(model.Record) []model.Record { return nil }),
		"one failure record for each":  eachFailure(records, func(r model.Record) []model.Record { return slices.Repeat([]model.Record{r}, 8) }),
		"Record the number of defects": eachFailure(pumpRecords(blind), func(r model.Record) []model.Record { return []model.Record{r, r} }),
		"It is retired":                append(slices.Clone(records), model.Record{Type: model.Retired, Time: records[len(records)-1].Time}),
	} {
		r := advisePumps(t, pumpSettings(), records)[0].Recommendation
		if r.Action != model.NoAdvice || r.RecommendedIntervalDays != nil || !strings.Contains(r.Reason, want) {
			t.Errorf("%s: %q, want no advice and %q", r.Action, r.Reason, want)
		}
	}
}

func TestAnAssetWithNoFitLeavesItsClassAlone(t *testing.T) {
	records := pumpRecords(pumpEvery(45))
	got := advisePumps(t, pumpSettings(), []model.Record{{Type: model.Failure, Time: records[50].Time}}, records)
	if got[0].Recommendation.Action != model.NoAdvice || got[1].Recommendation.Action != model.Shorten {
		t.Errorf("%q and %q", got[0].Recommendation.Reason, got[1].Recommendation.Reason)
	}
}

func TestCostsComeFromTheRecordsIfNotSet(t *testing.T) {
	records, cfg := pumpRecords(pumpEvery(45)), pumpSettings()
	want := advisePumps(t, cfg, records)[0].Recommendation
	cfg.Defaults.Cost.Failure = nil
	if r := advisePumps(t, cfg, records)[0].Recommendation; r.Action != model.NoAdvice || !strings.Contains(r.Reason, "cost.failure") || r.MeanDelayDays == nil {
		t.Errorf("with no cost of failure: %q, want estimates and no advice", r.Reason)
	}
	records = eachFailure(records, func(r model.Record) []model.Record {
		r.Cost = &pumpCosts.Failure
		return []model.Record{r}
	})
	// A mean of orders has some doubt, which a setting has not.
	got := advisePumps(t, cfg, records)[0].Recommendation
	if *got.RecommendedIntervalDays != *want.RecommendedIntervalDays || math.Abs(*got.ExpectedSavingPerYear / *want.ExpectedSavingPerYear - 1) > 0.02 {
		t.Errorf("%q, not %q", got.Reason, want.Reason)
	}
}

func TestWhatIfFollowsTheTrueOptimum(t *testing.T) {
	cfg := plainSettings()
	a := advisePumps(t, cfg, pumpRecords(pumpEvery(45)))[0]
	truth := pumpTruth
	truth.Amounts.Inspection = 1000
	r := advise.WhatIf(cfg.Defaults, &a, truth.Amounts, 0).Recommendation
	if best := truth.Optimum(); truth.Value(*r.RecommendedIntervalDays) > 1.03*best.Value || a.Basis.Amounts.Inspection != 200 {
		t.Errorf("%q; the optimum is %v", r.Reason, best.Interval)
	}
}
