package web

import (
	"cmp"
	"fmt"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// assetView is an analysis drawn and put in words, on the page and in the report.
type assetView struct {
	model.Recommendation
	money
	Analysis *model.Analysis
	// Name includes the component. About names the class, plant and model.
	Name, About string
	zone        *time.Location

	Facts, Evidence []fact
	Estimates       []estimate
	Policies        []policy
	Cost, Fit       *plot
	Laws            []lawView
	// Tasks are its rows of the plan, if it has several.
	Tasks []planRow
	// planned is its row of the plan, if there is one.
	planned *model.PlanRow
}

type fact struct{ Label, Value, Note string }

type estimate struct{ Label, Value, Range string }

// policy is one way of maintaining a component.
type policy struct {
	Label, PerYear string
	Cheapest       bool
}

var modelNames = map[model.Kind]string{
	model.System:    "analysed as a system of many parts",
	model.Component: "analysed as a single part",
	model.Hidden:    "fails unseen until tested",
}

func (s *site) assetViewOf(a *model.Analysis) assetView {
	r := a.Recommendation
	v := assetView{
		money: s.money, Recommendation: r, Analysis: a, Name: r.Asset, zone: s.cfg.Zone(r.Plant),
		Estimates: estimatesOf(&r), Policies: s.policiesOf(&r), Fit: failurePlot(a.FailureBins), Laws: append(fitChecksOf(a), lawsOf(a)...),
	}
	if r.Component != "" {
		v.Name += " › " + r.Component
	}
	plant := ""
	if r.Plant != model.DefaultPlant {
		plant = r.Plant
	}
	v.About = joined(r.Class, plant, modelNames[r.Model])
	if season := a.Practice.Season; season.RestDays > 0 {
		v.About = joined(v.About, "runs from "+season.String())
	}
	v.Facts, v.Evidence = v.lifeFacts(), v.evidence()
	return v
}

// follow makes the plan's intervals and dates the only ones that the view gives, and returns the card of a
// task or else of the one with most at stake. It returns nil if the plan has no inspection for the asset.
func (v *assetView) follow(tasks []planRow, task string) *planCard {
	card := v.cardAmong(tasks, cmp.Or(task, v.Task))
	if card == nil || v.ReplacesOnly() && card.PlanIntervalDays == nil {
		return nil
	}
	if len(tasks) > 1 {
		v.Tasks = tasks
	}
	v.planned, v.Cost = v.cardAmong(tasks, v.Task).PlanRow, planPlot(v.Analysis, card.PlanRow)
	return card
}

// TaskName names the task that the analysis is about, if there are several.
func (v assetView) TaskName() string {
	if len(v.Analysis.Tasks) < 2 {
		return ""
	}
	return taskName(v.Task, "", true)
}

// Date writes the day that a moment falls on at the asset's plant.
func (v assetView) Date(m model.Moment) string { return dateIn(v.zone, m) }

// changed reports whether the advice is to change the interval.
func changed(r *model.Recommendation) bool {
	return r.Action == model.Shorten || r.Action == model.Lengthen
}

// lifeFacts are those that hold whatever interval is chosen.
func (v *assetView) lifeFacts() []fact {
	facts := v.replacementFacts()
	if v.AvailabilityIntervalDays != nil {
		facts = append(facts, fact{"To meet the target", days(*v.AvailabilityIntervalDays), "at most, between tests"})
	}
	return facts
}

// Assumes names the costs or the hours that the advice rests on, or is "".
func (v assetView) Assumes() string {
	basis := v.Analysis.Basis
	if basis == nil || basis.Amounts == nil || v.Action == model.NoAdvice {
		return ""
	}
	write := func(x float64) string { return figures(x, 4) }
	what := "costs"
	if v.Objective == model.Downtime {
		what = "hours down"
	}
	if a := basis.Amounts; v.Model == model.Hidden {
		return fmt.Sprintf("It rests on these %s: %s for a test, %s for a failure and %s for each day that one goes unnoticed.",
			what, write(a.Inspection), write(a.Failure), write(basis.UndetectedPerDay))
	}
	return fmt.Sprintf("It rests on these %s: %s for an inspection, %s for putting a defect right and %s for a failure.",
		what, write(basis.Amounts.Inspection), write(basis.Amounts.Defect), write(basis.Amounts.Failure))
}

func (v *assetView) evidence() []fact {
	found := "not recorded"
	if v.DefectsFound != nil {
		found = say.Count(*v.DefectsFound)
	}
	facts := []fact{{Label: "Failures", Value: say.Count(v.Failures)}, {Label: "Inspections and PMs", Value: say.Count(v.Inspections)}, {Label: findingsOf(v.Model), Value: found}}
	if v.Model == model.Hidden {
		facts[0].Label = "Failures between tests"
	}
	if !v.WindowOpens.IsZero() && v.WindowCloses.At.After(v.WindowOpens.At) {
		length := calendar.Days(v.WindowCloses.At.Sub(v.WindowOpens.At))
		covered := days(length)
		if length > 2*model.DaysPerYear {
			covered = figures(length/model.DaysPerYear, 2) + " years"
		}
		facts = append(facts, fact{"Period used", covered, v.Date(v.WindowOpens) + " to " + lastDay(v.zone, v.WindowCloses.At)})
	}
	return facts
}

// findingsOf names what an inspection finds.
func findingsOf(kind model.Kind) string {
	if kind == model.Hidden {
		return "Found failed"
	}
	return "Defects found"
}

func estimatesOf(r *model.Recommendation) []estimate {
	var estimates []estimate
	add := func(label string, value, low, high *float64, write func(float64) string) {
		if value != nil || low != nil || high != nil {
			estimates = append(estimates, estimate{label, orUnknown(write)(value), span(low, high, write)})
		}
	}
	onset, detection := "Mean time to a defect", "Defects an inspection catches"
	if r.Model == model.Hidden {
		detection = "Failures a test catches"
	}
	if r.DelayFamily == nil {
		onset = "Mean life"
	}
	add("Defects arising a year", r.ArrivalRatePerDay, r.ArrivalRateLowPerDay, r.ArrivalRateHighPerDay,
		func(rate float64) string { return figures(rate*model.DaysPerYear, 2) })
	add(onset, r.MeanOnsetDays, r.MeanOnsetLowDays, r.MeanOnsetHighDays, days)
	estimates = append(estimates, lifeEstimates(r)...)
	add("Mean delay from defect to failure", r.MeanDelayDays, r.MeanDelayLowDays, r.MeanDelayHighDays, days)
	low, high := r.DetectionLow, r.DetectionHigh
	if low == nil && high != nil && *high == 1 {
		high = nil // "up to 100%" says nothing
	}
	add(detection, r.Detection, low, high, percent)
	if r.PMDetection != nil {
		estimates = append(estimates, estimate{"Defects a PM catches", percent(*r.PMDetection), unknown})
	}
	return estimates
}

func (m money) policiesOf(r *model.Recommendation) []policy {
	var policies []policy
	add := func(p model.Policy, label string, perYear *float64) {
		if perYear != nil {
			policies = append(policies, policy{label, m.amount(r.Objective, *perYear), r.CheapestPolicy != nil && *r.CheapestPolicy == p})
		}
	}
	add(model.Inspect, "Inspect at the ideal interval", r.InspectionCostPerYear)
	if r.ReplacementAgeDays != nil {
		add(model.AgeReplacement, "Replace at an age of "+days(*r.ReplacementAgeDays), r.ReplacementCostPerYear)
	}
	add(model.RunToFailure, "Run to failure", r.RunToFailureCostPerYear)
	return policies
}
