package web

import (
	"strings"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// planRow is a row of the plan, ready to be shown.
type planRow struct {
	*model.PlanRow
	Link string
	// Counts is nil unless it is a task's row. Several is true if its asset has other tasks.
	Counts  *model.TaskRow
	Several bool
	// Advice is nil for an asset that has no records.
	Advice *model.Recommendation
}

func planRowOf(r *model.PlanRow, linked bool) planRow {
	row := planRow{PlanRow: r}
	if linked {
		row.Link = assetLink(r.Plant, r.Asset, r.Component)
	}
	return row
}

// Weak reports whether it is a change on weak evidence.
func (r planRow) Weak() bool { return r.Changed() && r.Evidence != nil && *r.Evidence == model.Weak }

// BreachText says how it breaks its required interval.
func (r planRow) BreachText() string { return plan.Breach(r.PlanRow) }

// Where names what it belongs to.
func (r planRow) Where() string {
	route, pm := r.Route, r.PMNumber
	if route != "" {
		route = "route " + route
	}
	if pm == r.TaskName() {
		pm = ""
	} else if pm != "" && !strings.HasPrefix(pm, "PM") {
		pm = "PM " + pm
	}
	return joined(r.Class, route, pm)
}

var boundNames = map[model.Bound]string{
	model.BoundRequired: "Required interval", model.BoundAvailability: "Availability target", model.BoundDecision: "A decision",
	model.BoundRoute: "Its route", model.BoundHours: "The hours", model.BoundCrew: "The crew's hours", model.BoundLimits: "Interval limits",
	model.BoundMinSaving: "Too small a saving", model.BoundEvidence: "Not sure enough", model.BoundSafety: "Safety",
	model.BoundNoAdvice: "No advice", model.BoundOutOfService: "Out of service",
}

// Bound names what bounds it, or is "".
func (r planRow) Bound() string { return boundNames[r.BoundBy] }

// Failures writes those expected before and after.
func (r planRow) Failures() string {
	switch {
	case r.FailuresPerYearNow == nil:
		return unknown
	case !r.Changed():
		return say.Round(*r.FailuresPerYearNow)
	}
	return say.Round(*r.FailuresPerYearNow) + " → " + say.Round(*r.FailuresPerYearPlan)
}

// Replacement gives the advice to replace it at a set age, which the plan leaves to the planner, or "".
func (r planRow) Replacement() string {
	if r.Advice == nil {
		return ""
	}
	return replacementOf(r.Advice)
}

func replacementOf(r *model.Recommendation) string {
	if !r.ChangesReplacement() || r.RecommendedReplacementAgeDays == nil {
		return ""
	}
	text := "Replace at " + days(*r.RecommendedReplacementAgeDays) + " old"
	if r.ReplacementSavingPerYear != nil {
		text += ", to save " + amount(r.Objective, *r.ReplacementSavingPerYear) + " a year"
	}
	if !r.ReplacementDate.IsZero() {
		text += ": due " + r.ReplacementDate.At.Format(dateLayout)
	}
	return text + "."
}

// SavingRange writes the 95% credible interval of the saving, or "".
func (r planRow) SavingRange() string {
	if r.ExpectedSavingLowPerYear == nil {
		return ""
	}
	return figures(*r.ExpectedSavingLowPerYear, 2) + " to " + figures(*r.ExpectedSavingHighPerYear, 2)
}
