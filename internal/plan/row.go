package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// place gives each item its result.
func (m *Made) place(groups []*group, k *knapsack, s solution, intervals []float64, crews map[string]int) {
	for _, it := range m.items {
		it.result = it.facts(m.RunID)
		if it.outOfService() {
			it.result.BoundBy, it.result.Reason = model.BoundOutOfService, it.whyOutOfService()
		}
	}
	free := make([]float64, len(s.prices))
	for n, g := range groups {
		c := &k.choices[n]
		unbudgeted, _ := c.cheapest(free)
		p := placing{
			group:   g,
			days:    c.options[s.picks[n]].days,
			longest: c.options[0].days,
			wanted:  c.options[unbudgeted].days,
			budget:  model.BoundHours,
		}
		if slices.ContainsFunc(c.crews, func(crew int) bool { return s.prices[crew] > 0 }) {
			p.budget = model.BoundCrew
		}
		for _, it := range g.items {
			r := &it.result
			r.Group, r.HourValue = n+1, s.hourValue(crews[it.Crew])/it.weight
			it.unbudgeted = cmp.Or(p.wanted, it.current)
			it.project(r, cmp.Or(p.days, it.current))
			it.markStatus(r, g.held)
			r.BoundBy = p.boundOn(it, intervals)
			r.Reason = p.reason(it, r)
		}
	}
}

// facts is a row with what holds under any plan.
func (it *item) facts(run int64) model.PlanRow {
	r := model.PlanRow{
		RunID:                run,
		Plant:                it.Plant,
		Asset:                it.Asset,
		Component:            it.Component,
		Class:                it.Recommendation.Class,
		Objective:            it.Recommendation.Objective,
		Task:                 it.task.Task,
		Route:                it.Route,
		Crew:                 it.Crew,
		PMNumber:             it.PMNumber,
		Action:               model.Keep,
		Status:               model.PlanUnchanged,
		InspectionHours:      it.hours(),
		RequiredIntervalDays: nullable.Positive(it.required),
		PlannedIntervalDays:  nullable.Positive(it.planned),
		AchievedIntervalDays: nullable.Positive(it.achieved / (1 - it.practice.Skipped)),
		RecordsUntil:         it.practice.Until,
	}
	if n := len(it.practice.Visits); n > 0 {
		r.LastInspection = it.practice.Visits[n-1]
	}
	if !it.outOfService() {
		r.Breach = it.required > 0 && (it.current > it.required || it.idleDays() > it.required*lateness || it.neverInspected() || it.plannedTooLong())
		r.NotKept = it.planned > 0 && it.achieved > 0 && !numeric.WithinRatio(it.planned, *r.AchievedIntervalDays, apart)
	}
	return r
}

// neverInspected reports whether it has no inspection on record, although it is
// not known to be too new to have been due one.
func (it *item) neverInspected() bool {
	opens := it.Recommendation.WindowOpens
	return len(it.practice.Visits) == 0 && it.achieved == 0 && (opens.IsZero() || daysBetween(opens, it.practice.Until) > it.required*lateness)
}

// project fills in the figures before and after.
func (it *item) project(r *model.PlanRow, days float64) {
	r.CurrentIntervalDays, r.PlanIntervalDays = nullable.Positive(it.current), nullable.Positive(days)
	switch {
	case days == it.current && !it.plannedTooLong(), it.keepsToPM(days):
		r.Action = model.Keep
	case days <= it.current || it.current == 0:
		r.Action = model.Shorten
	default:
		r.Action = model.Lengthen
	}
	r.InspectionsPerYearNow, r.InspectionsPerYearPlan = it.visits(it.current), it.visits(days)
	r.HoursPerYearNow, r.HoursPerYearPlan = it.hours()*r.InspectionsPerYearNow, it.hours()*r.InspectionsPerYearPlan
	if days > 0 && !r.LastInspection.IsZero() {
		r.NextDue, r.Overdue = it.due(r.LastInspection, days)
	}
	if !it.priced {
		return
	}
	then := it.expected(days)
	r.Evidence = it.Recommendation.Evidence
	if !it.hidden() {
		r.FailuresPerYearNow, r.FailuresPerYearPlan = new(it.now.Failures), new(then.Failures)
	}
	r.CostPerYearNow, r.CostPerYearPlan = new(it.now.PerYear), new(then.PerYear)
	r.ExpectedSavingPerYear = new(it.now.PerYear - then.PerYear)
	if o, priced := it.outlook(days); priced && days != it.current {
		_, low, high := it.saving(o)
		r.ExpectedSavingLowPerYear = &low
		r.ExpectedSavingHighPerYear = &high
		r.ProbabilityBetter = &o.ProbabilityBetter
	}
}

// due dates its next inspection at an interval. It is overdue only if it has
// missed what it was held to: shortening an interval makes it due now at the earliest.
func (it *item) due(last model.Moment, days float64) (next model.Moment, overdue bool) {
	// Only a requirement runs on while the asset rests.
	season, from := it.practice.Clock(), calendar.Day(last.At)
	after := func(days float64) float64 { return season.After(from, days) - from }
	switch idle, usual := it.idleDays(), max(it.current, days); {
	case it.required > 0 && idle > it.required*lateness:
		return daysAfter(last, it.required), true
	case idle > after(usual*apart):
		return daysAfter(last, after(usual)), true
	default:
		return daysAfter(last, max(min(after(days), cmp.Or(it.required, math.Inf(1))), days, idle)), false
	}
}

var statuses = map[model.Verdict]model.PlanStatus{model.Accept: model.PlanAccepted, model.Reject: model.PlanRejected, model.Defer: model.PlanDeferred}

// markStatus leaves a member that joined its group after the decision to be decided on itself.
func (it *item) markStatus(r *model.PlanRow, held *model.Decision) {
	d := it.decision
	switch {
	case d != nil && !d.AppliedOn.IsZero() && numeric.WithinRatio(d.IntervalDays, nullable.OrZero(r.PlanIntervalDays), sameFrequency) && (held != nil || !r.Changed()):
		r.Status, r.DecisionID = model.PlanApplied, &d.ID
	case held != nil && it.with(held):
		r.Status, r.DecisionID = statuses[d.Verdict], &d.ID
	case r.Changed():
		r.Status = model.PlanProposed
	}
}

// placing is what the plan did with a group.
type placing struct {
	*group
	// days is its interval, longest the longest that was open to it, and wanted
	// what it would have had with hours to spare.
	days, longest, wanted float64
	// budget is the one that presses on it.
	budget model.Bound
}

// boundOn says what keeps a member from the interval that would cost it least.
func (p placing) boundOn(it *item, intervals []float64) model.Bound {
	days := cmp.Or(p.days, it.current)
	ceiling, rule := it.ceiling()
	ideal := it.ideal(intervals, days)
	atCeiling := rule != model.BoundNone && p.days == p.longest &&
		!slices.ContainsFunc(intervals, func(d float64) bool { return days < d && d <= ceiling })
	switch {
	case p.held != nil:
		return model.BoundDecision
	case atCeiling && (it.current > ceiling || ideal > ceiling || !it.priced):
		return rule
	case it.safety && ideal > days && days == it.current:
		return model.BoundSafety
	case days == it.current && p.wouldUndo(ideal):
		return model.BoundDecision
	case p.days != p.wanted:
		return p.budget
	case len(p.items) > 1 && (it.priced && ideal != days || !it.priced && days != it.current):
		return model.BoundRoute
	case !it.priced:
		return model.BoundNoAdvice
	case ideal == days:
		return model.BoundNone
	}
	// Go by the next step towards the ideal, if the settings allow one.
	step, gain := days, 0.0
	for _, d := range slices.Concat(intervals, it.limits.AllowedDays) {
		if g := it.expected(days).PerYear - it.expected(d).PerYear; g > gain && it.permits(d) && d <= min(it.longest(), ceiling) {
			step, gain = d, g
		}
	}
	switch {
	case step == days && !it.Blocked(model.Lengthen):
		return model.BoundLimits
	case step == days || gain*it.weight > p.fee:
		return model.BoundEvidence
	case days == it.current:
		return model.BoundMinSaving
	}
	return model.BoundNone
}

// ideal is the interval of least expected cost, among those and its own, with no limits.
func (it *item) ideal(intervals []float64, own float64) float64 {
	least := it.expected(own).PerYear
	for _, days := range slices.Concat(intervals, []float64{it.current}) {
		if o, priced := it.outlook(days); priced && o.PerYear < least {
			own, least = days, o.PerYear
		}
	}
	return own
}
