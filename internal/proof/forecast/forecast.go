// Package forecast says what the next twelve months should bring each class, under
// today's intervals and under the plan.
//
// The means are the plan's own. A range holds chance, the wandering of the rate, the error in today's
// rates, which shrinks with the events on record, and under the plan the error in
// what the change does.
package forecast

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/proof/counts"
	"github.com/delaytime/delaytime/model"
)

// Item is an asset or a part that is in service.
type Item struct {
	*model.Analysis
	// Today and Plan are its outlooks at the two intervals. Plan's range is that of
	// its saving against Today. Both are nil if it has no advice.
	Today, Plan *model.Outlook
	// These are a year's inspections of all its tasks, and what those visits cost.
	InspectionsToday, InspectionsPlan, VisitsToday, VisitsPlan float64
}

// Make returns two rows for each class, in order.
func Make(items []Item) (rows []model.Forecast) {
	classes := map[model.Forecast][]Item{}
	for _, it := range items {
		r := &it.Recommendation
		key := model.Forecast{Plant: r.Plant, Class: r.Class, Component: r.Component, Objective: r.Objective}
		classes[key] = append(classes[key], it)
	}
	for key, members := range classes {
		for _, key.Scenario = range []model.Scenario{model.ScenarioToday, model.ScenarioPlan} {
			var y year
			for _, it := range members {
				y.add(it, key.Scenario)
			}
			rows = append(rows, y.row(key))
		}
	}
	slices.SortStableFunc(rows, func(a, b model.Forecast) int {
		return cmp.Or(cmp.Compare(a.Plant, b.Plant), cmp.Compare(a.Class, b.Class), cmp.Compare(a.Component, b.Component), cmp.Compare(a.Objective, b.Objective))
	})
	return rows
}

// total is a sum over a class. Its members' chances and rates are independent, but
// they share one fit, and so one error in what a change does.
type total struct {
	mean, variance, shared float64
	// levelVariance is the squared coefficient of variation of the rate that they all share.
	levelVariance float64
	unknown       bool
}

func (t *total) add(mean, variance, shared float64) {
	t.mean += mean
	t.variance += variance
	t.shared += shared
}

func (t total) prediction() counts.Prediction {
	return counts.Prediction{Mean: t.mean, Variance: t.variance + t.shared*t.shared + t.levelVariance*t.mean*t.mean}
}

// year is one class's, under one scenario.
type year struct {
	assets, unmodelled        int
	inspections               float64
	failures, findings, parts total
	// certain is the cost of the visits, and cost the rest.
	certain float64
	cost    total
}

func (y *year) add(it Item, scenario model.Scenario) {
	r := &it.Recommendation
	outlook := it.Today
	inspections := it.InspectionsToday
	visits := it.VisitsToday
	if scenario == model.ScenarioPlan {
		outlook = it.Plan
		inspections = it.InspectionsPlan
		visits = it.VisitsPlan
	}
	var prices model.Costs
	if it.Basis != nil && it.Basis.Amounts != nil {
		prices = *it.Basis.Amounts
	} else {
		y.cost.unknown = true
	}
	// A hidden failure is one event, which is both a failure and a finding.
	hidden := r.Model == model.Hidden
	failed := float64(r.Failures)
	found := float64(nullable.OrZero(r.DefectsFound))
	if hidden {
		failed += found
	}
	years := max(calendar.Days(r.WindowCloses.At.Sub(r.WindowOpens.At)), shortestRecord) / model.DaysPerYear
	if outlook == nil {
		y.unmodelled++
		outlook = &model.Outlook{Failures: failed / years, Findings: found / years}
		outlook.PerYear = visits + prices.Of(0, outlook.Findings, outlook.Failures)
		y.findings.unknown = y.findings.unknown || r.DefectsFound == nil && inspections > 0
		y.cost.unknown = y.cost.unknown || hidden
	}
	for _, t := range []*total{&y.failures, &y.findings, &y.parts, &y.cost} {
		t.levelVariance = max(t.levelVariance, it.LevelVariance)
	}
	y.assets++
	y.inspections += inspections

	// Even with none on record there may be some: half an event's worth.
	dispersion := max(it.Dispersion, 1)
	variance := func(mean, onRecord float64) float64 {
		return dispersion * (mean + max(mean*mean/(onRecord+0.5), 0.5/(years*years)/(onRecord+1)))
	}
	failures := variance(outlook.Failures, failed)
	findings := variance(outlook.Findings, found)
	var open float64
	if r.DefectsFound == nil {
		// Findings that are never counted are known only through the model.
		findings, open = dispersion*outlook.Findings, uncountedError*outlook.Findings
	}
	y.certain += visits
	var saving float64
	if scenario == model.ScenarioPlan {
		saving = (outlook.SavingHigh - outlook.SavingLow) / (2 * numeric.Z95)
	}
	if hidden {
		// Its cost goes with the time that it lies failed, which is spread evenly.
		const spread = 4.0 / 3
		each := max(0, outlook.PerYear-visits) / max(outlook.Failures, 1e-9)
		y.failures.add(outlook.Failures, failures, 0)
		y.findings.add(outlook.Findings, failures, 0)
		y.parts.add(outlook.Failures, failures, 0)
		y.cost.add(outlook.PerYear-visits, spread*each*each*failures, saving)
		return
	}
	// What a change saves, it saves by turning failures into findings.
	var turned float64
	if prices.Failure > prices.Defect {
		turned = saving / (prices.Failure - prices.Defect)
	}
	y.failures.add(outlook.Failures, failures, turned)
	y.findings.add(outlook.Findings, findings, math.Hypot(turned, open))
	y.parts.add(outlook.Failures+outlook.Findings, failures+findings, open)
	y.cost.add(outlook.PerYear-visits, prices.Failure*prices.Failure*failures+prices.Defect*prices.Defect*findings, math.Hypot(saving, prices.Defect*open))
}

const (
	// shortestRecord, in days, keeps a week's records from giving a year's rate.
	shortestRecord = 90
	// uncountedError is the relative standard error of findings that are never counted.
	uncountedError = 0.7
)

func (y *year) row(r model.Forecast) model.Forecast {
	r.Assets = y.assets
	r.Unmodelled = y.unmodelled
	r.Inspections = y.inspections
	r.Failures = y.failures.mean
	r.FailuresLow, r.FailuresHigh = y.failures.prediction().Range()
	if !y.findings.unknown {
		r.Findings, r.FindingsLow, r.FindingsHigh = y.findings.columns()
		r.Parts, r.PartsLow, r.PartsHigh = y.parts.columns()
	}
	if !y.cost.unknown {
		low, high := y.certain, y.certain
		if p := y.cost.prediction(); p.Mean > 0 && p.Variance > 0 {
			cost := distuv.Gamma{Alpha: p.Mean * p.Mean / p.Variance, Beta: p.Mean / p.Variance}
			low += cost.Quantile(0.025)
			high += cost.Quantile(0.975)
			// The gamma has no lump at zero, as a year without a failure or a finding has.
			if r.PartsLow != nil && *r.PartsLow == 0 {
				low = y.certain
			}
		}
		r.Cost = new(y.certain + y.cost.mean)
		r.CostLow = &low
		r.CostHigh = &high
	}
	return r
}

func (t total) columns() (mean, low, high *float64) {
	from, to := t.prediction().Range()
	return &t.mean, &from, &to
}
