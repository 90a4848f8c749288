package web

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// assetView is an analysis drawn and put in words, on the page and in the report.
type assetView struct {
	model.Recommendation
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
		Recommendation: r, Analysis: a, Name: r.Asset, zone: s.cfg.Zone(r.Plant),
		Estimates: estimatesOf(&r), Policies: policiesOf(&r), Cost: costPlot(a, nil), Fit: failurePlot(a.FailureBins), Laws: append(fitChecksOf(a), lawsOf(a)...),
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
	v.Facts, v.Evidence = v.facts(), v.evidence()
	return v
}

// setTasks gives each its own advice.
func (v *assetView) setTasks(tasks []planRow) {
	if len(tasks) < 2 {
		return
	}
	for _, t := range tasks {
		t.Advice = nil
		if slices.ContainsFunc(v.Analysis.Tasks, func(a model.TaskAdvice) bool { return a.Task == t.Task }) {
			t.Advice, _ = adviceOn(v.Analysis, t.Task)
		}
		v.Tasks = append(v.Tasks, t)
	}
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

func (v *assetView) facts() []fact {
	var facts []fact
	add := func(label string, value *float64, write func(float64) string, note string) {
		if value != nil {
			facts = append(facts, fact{label, write(*value), note})
		}
	}
	between := func(byMeter *float64) string {
		if byMeter == nil || v.MeterUnit == nil {
			return "between inspections"
		}
		return "or " + say.Grouped(say.Figures(*byMeter, 3)) + " " + *v.MeterUnit + ", between inspections"
	}
	add("Today", v.CurrentIntervalDays, days, between(v.CurrentIntervalMeter))
	if changed(&v.Recommendation) {
		add("Recommended", v.RecommendedIntervalDays, days, between(v.RecommendedIntervalMeter))
		label := "Expected saving"
		if v.ExpectedSavingPerYear != nil && *v.ExpectedSavingPerYear < 0 {
			label = "Expected extra cost"
		}
		add(label, v.ExpectedSavingPerYear, func(x float64) string { return amount(v.Objective, math.Abs(x)) }, joined("a year", savingRange(v.Recommendation)))
		add("Confidence", v.ProbabilityBetter, say.Percent, "that the change is better")
	}
	facts = append(facts, outlookFacts(&v.Recommendation)...)
	if v.Action != model.NoAdvice && (v.OptimalIntervalLowDays != nil || v.OptimalIntervalHighDays != nil) {
		note := "95% credible interval"
		if v.AvailabilityIntervalDays != nil {
			note += ", without the target"
		}
		facts = append(facts, fact{"The ideal interval", span(v.OptimalIntervalLowDays, v.OptimalIntervalHighDays, days), note})
	}
	if !v.NextInspectionDate.IsZero() {
		facts = append(facts, fact{nextInspection, v.Date(v.NextInspectionDate), ""})
	}
	facts = append(facts, v.replacementFacts()...)
	add("Failed unnoticed", v.Unavailability, percent, "of the time, if so tested")
	add("To meet the target", v.AvailabilityIntervalDays, days, "at most, between tests")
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
		return fmt.Sprintf("The advice rests on these %s: %s for a test, %s for a failure and %s for each day that one goes unnoticed.",
			what, write(a.Inspection), write(a.Failure), write(basis.UndetectedPerDay))
	}
	return fmt.Sprintf("The advice rests on these %s: %s for an inspection, %s for putting a defect right and %s for a failure.",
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
		length := v.WindowCloses.At.Sub(v.WindowOpens.At).Hours() / 24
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
	add("Ideal interval", r.OptimalIntervalDays, r.OptimalIntervalLowDays, r.OptimalIntervalHighDays, days)
	return estimates
}

func policiesOf(r *model.Recommendation) []policy {
	var policies []policy
	add := func(p model.Policy, label string, perYear *float64) {
		if perYear != nil {
			policies = append(policies, policy{label, amount(r.Objective, *perYear), r.CheapestPolicy != nil && *r.CheapestPolicy == p})
		}
	}
	add(model.Inspect, "Inspect at the ideal interval", r.InspectionCostPerYear)
	if r.ReplacementAgeDays != nil {
		add(model.AgeReplacement, "Replace at an age of "+days(*r.ReplacementAgeDays), r.ReplacementCostPerYear)
	}
	add(model.RunToFailure, "Run to failure", r.RunToFailureCostPerYear)
	return policies
}
