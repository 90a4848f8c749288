package advise_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

const faultDays = 3650

var faultsOpen = time.Date(2010, 1, 1, 0, 0, 0, 0, time.UTC)

// soundRecords simulate one asset under each model, inspected every 30 days.
var soundRecords = map[model.Kind]func(*rand.Rand, time.Time, float64) []model.Record{
	model.System: simulate.System{ArrivalRate: 0.03, Delay: model.Exponential{Scale: 30}, Inspections: monthly}.Records,
	model.Component: simulate.Component{
		Onset: model.Exponential{Scale: 120}, Delay: model.Exponential{Scale: 30}, Inspections: monthly, New: true,
	}.Records,
	model.Hidden: func(rng *rand.Rand, opens time.Time, days float64) (records []model.Record) {
		for _, r := range (simulate.Hidden{Lifetime: model.Exponential{Scale: 130}, Tests: monthly, New: true}).Records(rng, opens, days) {
			// A real demand reveals some failures before the test does.
			if found(r) > 0 && rng.IntN(2) == 0 {
				records, r.DefectsFound = append(records, failureAfter(r, -23*rng.Float64())), new(0)
			}
			records = append(records, r)
		}
		return records
	},
}

var monthly = simulate.Visits{IntervalDays: 30, Jitter: 0.2, Detection: 0.8}

func found(r model.Record) int {
	if r.DefectsFound == nil {
		return 0
	}
	return *r.DefectsFound
}

func failureAfter(r model.Record, days float64) model.Record {
	return model.Record{Type: model.Failure, Time: model.Moment{At: r.Time.At.Add(time.Duration(days * 24 * float64(time.Hour)))}}
}

// fault turns each record into those that a plant with bad bookkeeping would have.
type fault func(model.Record) []model.Record

func without(kind model.RecordType, fromDay int) fault {
	return func(r model.Record) []model.Record {
		if r.Type == kind && r.Time.At.After(faultsOpen.AddDate(0, 0, fromDay)) {
			return nil
		}
		return []model.Record{r}
	}
}

func blankingCountsUnder(least int) fault {
	return func(r model.Record) []model.Record {
		if found(r) < least {
			r.DefectsFound = nil
		}
		return []model.Record{r}
	}
}

func findingsAsFailures(daysLater float64) fault {
	return func(r model.Record) []model.Record {
		repairs := slices.Repeat([]model.Record{failureAfter(r, daysLater)}, found(r))
		if r.DefectsFound != nil {
			r.DefectsFound = new(0)
		}
		return append(repairs, r)
	}
}

func faultSettings(kind model.Kind, costs *model.Costs) *config.Config {
	cfg := config.Default()
	d := &cfg.Defaults
	d.Model, d.Onset, d.Delay, d.ZeroDelay, d.Arrivals, d.Pool = kind, model.FamilyExponential, model.FamilyExponential, "false", model.Constant, "class"
	if costs != nil {
		d.Cost = config.Amounts{Inspection: &costs.Inspection, Defect: &costs.Defect, Failure: &costs.Failure, UndetectedPerDay: new(30.0)}
	}
	return cfg
}

// Dear visits call for a longer interval, and cheap ones for a shorter.
var (
	dearVisits  = model.Costs{Inspection: 2000, Defect: 150, Failure: 2500}
	cheapVisits = model.Costs{Inspection: 5, Defect: 150, Failure: 2500}
)

// Each fault is caught under every model, and no what-if gets round it.
func TestBookkeepingFaults(t *testing.T) {
	t.Parallel()
	sound := func(r model.Record) []model.Record { return []model.Record{r} }
	closes := model.Moment{At: faultsOpen.AddDate(0, 0, faultDays)}
	type codes map[model.Kind]diagnose.Code
	// A system's model allows for these, and at these prices a longer interval is right.
	modelled := codes{model.System: ""}
	for name, c := range map[string]struct {
		fault fault
		// own is a record more for each asset, and stray one of another asset.
		own, stray []model.Record
		costs      *model.Costs
		// want is the code that must block a longer interval, unless the model is in but.
		want diagnose.Code
		but  codes
	}{
		"none":                             {fault: sound},
		"retired":                          {fault: sound, own: []model.Record{{Type: model.Retired, Time: closes}}, want: diagnose.Retired},
		"visits under a new code":          {fault: without(model.Inspection, 2900), own: []model.Record{{Type: model.Failure, Time: closes}}, want: diagnose.VisitsStopped},
		"failures under a new code":        {fault: without(model.Failure, 2700), want: diagnose.FailuresDriedUp},
		"no failures in the export":        {fault: without(model.Failure, -1), want: diagnose.NoFailuresLogged, but: codes{model.Hidden: ""}},
		"a blank for nothing found":        {fault: blankingCountsUnder(1), want: diagnose.MissingZeros},
		"one stray defect order":           {fault: blankingCountsUnder(100), stray: []model.Record{{Type: model.Defect, Time: closes}}, want: diagnose.NoFollowUps, but: modelled},
		"findings as failures, that day":   {fault: findingsAsFailures(-0.1), want: diagnose.FailuresOnVisitDays, but: modelled},
		"findings as failures, days after": {fault: findingsAsFailures(2), want: diagnose.FailuresAfterVisits, but: modelled},
		"many orders for one breakdown": {fault: func(r model.Record) (orders []model.Record) {
			for i := 1.0; i < 8 && r.Type == model.Failure; i++ {
				orders = append(orders, failureAfter(r, 1.1*i))
			}
			return append(orders, r)
		}, want: diagnose.RepeatFailures, but: codes{model.System: diagnose.ClusteredFailures}},
		"2.500 typed for 2500": {fault: sound, costs: &model.Costs{Inspection: 2000, Defect: 150, Failure: 2.5}, want: diagnose.CheapFailure, but: codes{model.Hidden: ""}},
	} {
		for kind, simulated := range soundRecords {
			t.Run(fmt.Sprint(name, "/", kind), func(t *testing.T) {
				rng, assets := rand.New(rand.NewPCG(5, 5)), make([][]model.Record, 8)
				for i := range assets {
					for _, r := range simulated(rng, faultsOpen, faultDays) {
						assets[i] = append(assets[i], c.fault(r)...)
					}
					assets[i] = append(assets[i], c.own...)
				}
				if c.stray != nil {
					assets = append(assets, c.stray)
				}
				want, excepted := c.but[kind]
				if !excepted {
					want = c.want
				}
				costs := dearVisits
				if c.costs != nil {
					costs = *c.costs
				}
				cfg := faultSettings(kind, &costs)
				run := advisePumps(t, cfg, assets...)[0]
				// A run at other prices, or at none, leaves the what-if to meet the fault.
				unpriced := advisePumps(t, faultSettings(kind, nil), assets...)[0]
				for how, a := range map[string]model.Analysis{
					"the run": run, "what-if": advise.WhatIf(cfg.Defaults, &run, costs, 0), "what-if with no costs set": advise.WhatIf(cfg.Defaults, &unpriced, costs, 0),
				} {
					r := &a.Recommendation
					blocks := slices.ContainsFunc(a.Diagnostics, func(d model.Diagnostic) bool {
						return d.Code == string(want) && slices.Contains(d.Blocks, model.Lengthen)
					})
					if want == "" && r.Action != model.Lengthen || want != "" && (!blocks || r.Action != model.NoAdvice || r.RecommendedIntervalDays != nil) {
						t.Errorf("%s gives %s, with %q; want the code %q", how, r.Action, r.Warnings, want)
					}
				}
			})
		}
	}
}

func TestWhatIfIsBoundByAHoldThatTheRunsAdviceDidNotMeet(t *testing.T) {
	cfg := faultSettings(model.System, &cheapVisits)
	cfg.Defaults.Safety = new(true)
	run := advisePumps(t, cfg, pumpRecords(pumpEvery(30)))[0]
	dear := advise.WhatIf(cfg.Defaults, &run, model.Costs{Inspection: 20_000, Defect: 150, Failure: 2500}, 0)
	if r := dear.Recommendation; run.Recommendation.Action != model.Shorten || r.Action != model.Keep || !strings.Contains(r.Reason, "safety") {
		t.Errorf("the run says %q, and the what-if %q", run.Recommendation.Reason, r.Reason)
	}
}

func TestWhatIfMendsATypingErrorInTheCosts(t *testing.T) {
	cfg := faultSettings(model.System, &model.Costs{Inspection: 200, Defect: 150, Failure: 2.5})
	run := advisePumps(t, cfg, pumpRecords(pumpEvery(30)))[0]
	if mended := advise.WhatIf(cfg.Defaults, &run, pumpCosts, 0); mended.Recommendation.Action != model.Shorten || mended.Diagnosed(string(diagnose.CheapFailure)) {
		t.Errorf("%q, with %q", mended.Recommendation.Reason, mended.Recommendation.Warnings)
	}
}

func TestNamesChangeNoAdvice(t *testing.T) {
	savings := func(names ...string) map[string]float64 {
		cfg, plant := pumpSettings(), model.Plant{LogsFailures: true, Last: model.Moment{At: faultsOpen.AddDate(0, 0, 730)}}
		cfg.Defaults.Prior.MeanDelayDays, cfg.Defaults.Pool = []float64{20, 60}, "class"
		var subjects []*advise.Subject
		for i, name := range names {
			asset := model.Asset{Name: name, OperatingPattern: []string{"Mon-Fri 08:00-16:00", "", ""}[i]}
			subjects = append(subjects, advise.Prepare(cfg, plant, asset, pumpEvery(45).Records(rand.New(rand.NewPCG(1, uint64(i))), faultsOpen, 730), model.Moment{})...)
		}
		analyses, err := advise.Fleet(t.Context(), subjects, nil)
		if err != nil {
			t.Fatal(err)
		}
		byName := map[string]float64{}
		for _, a := range analyses {
			byName[a.Recommendation.Asset] = *a.Recommendation.ExpectedSavingPerYear
		}
		return byName
	}
	before, after := savings("A", "M", "N"), savings("Z", "M", "N")
	if ratio := after["M"] / before["M"]; !(ratio > 0.999 && ratio < 1.001) {
		t.Errorf("the savings go from %v to %v", before, after)
	}
}

// The counts are checked against the truth, and against the amounts that they add up to.
func TestOutlooksAreNearTheTruth(t *testing.T) {
	a := advisePumps(t, pumpSettings(), pumpRecords(pumpEvery(45)))[0]
	r := &a.Recommendation
	for days, got := range map[float64][2]float64{45: {*r.FailuresPerYearNow, *r.InspectionsPerYearNow}, *r.RecommendedIntervalDays: {*r.FailuresPerYearAdvised, *r.InspectionsPerYearAdvised}} {
		_, failures := pumpTruth.Cycle(days)
		if ratio, visits := got[0]/(failures/days*model.DaysPerYear), got[1]*days/model.DaysPerYear; ratio < 0.7 || ratio > 1.4 || visits < 0.999 || visits > 1.001 {
			t.Errorf("every %v days: %v failures and inspections a year", days, got)
		}
	}
	if saving := (pumpTruth.Value(45) - pumpTruth.Value(*r.RecommendedIntervalDays)) * model.DaysPerYear; saving < *r.ExpectedSavingLowPerYear || saving > *r.ExpectedSavingHighPerYear {
		t.Errorf("it saves %v, and promises %v to %v", saving, *r.ExpectedSavingLowPerYear, *r.ExpectedSavingHighPerYear)
	}
	if !slices.ContainsFunc(a.Outlooks, func(o model.Outlook) bool { return o.IntervalDays == 45 && o.SavingHigh == 0 }) {
		t.Error("no outlook is for the current interval")
	}
	for _, o := range a.Outlooks {
		if ratio := pumpCosts.Of(o.Inspections, o.Findings, o.Failures) / o.PerYear; ratio < 0.999 || ratio > 1.001 {
			t.Errorf("%+v does not add up", o)
		}
	}
}
