package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// reason puts a row in words: what is amiss, the figures, and what bounds it.
func (p placing) reason(it *item, r *model.PlanRow) string {
	return strings.Join(slices.DeleteFunc([]string{Breach(r), notKept(r), it.nesting(), it.effect(r), it.byMeter(r), p.why(it, r), it.inDoubt()}, func(s string) bool {
		return s == ""
	}), " ")
}

// Breach says how a row breaks its required interval, or returns "".
func Breach(r *model.PlanRow) string {
	if !r.Breach {
		return ""
	}
	required := "It must be inspected every " + say.Days(*r.RequiredIntervalDays)
	switch {
	case nullable.OrZero(r.AchievedIntervalDays) > *r.RequiredIntervalDays*lateness:
		return fmt.Sprintf("%s, and the records show %s.", required, say.Days(*r.AchievedIntervalDays))
	case r.LastInspection.IsZero():
		return required + ", and no inspection is on record."
	case daysBetween(r.LastInspection, r.RecordsUntil) > *r.RequiredIntervalDays*lateness:
		return fmt.Sprintf("%s, and its last inspection was %s before the records end.", required, say.Days(daysBetween(r.LastInspection, r.RecordsUntil)))
	}
	return fmt.Sprintf("%s, and the CMMS plans %s.", required, say.Days(nullable.OrZero(cmp.Or(r.PlannedIntervalDays, r.CurrentIntervalDays))))
}

// notKept says how the records differ from what the CMMS holds, or returns "".
func notKept(r *model.PlanRow) string {
	if !r.NotKept && !r.KeepsToPM() {
		return ""
	}
	planned := *r.PlannedIntervalDays
	facts := fmt.Sprintf("the CMMS plans every %s, and the records show %s.", say.Days(planned), say.Days(*cmp.Or(r.AchievedIntervalDays, r.CurrentIntervalDays)))
	switch {
	case !r.KeepsToPM():
		return "Its PM is not being kept: " + facts
	case numeric.WithinRatio(*r.PlanIntervalDays, planned, sameFrequency):
		return "Do the PM that you have: " + facts
	}
	return fmt.Sprintf("Do the PM that you have: %s The plan counts on every %s at least.", facts, say.Days(*r.PlanIntervalDays))
}

// inDoubt says why the register keeps it from being lengthened, or returns "".
func (it *item) inDoubt() string {
	if it.doubt == "" {
		return ""
	}
	return "It is not lengthened, since " + it.doubt + ": correct the register."
}

// nesting says whose turn a major job takes, or returns "".
func (it *item) nesting() string {
	if it.task.Includes == "" {
		return ""
	}
	return fmt.Sprintf("It takes a turn of %q, and is priced as including that.", it.task.Includes)
}

// effect gives a change's figures in a sentence, or returns "" if the row has no change.
func (it *item) effect(r *model.PlanRow) string {
	if nullable.OrZero(r.PlanIntervalDays) == nullable.OrZero(r.CurrentIntervalDays) {
		return ""
	}
	text := fmt.Sprintf("Inspections go from %s to %s a year", say.Round(r.InspectionsPerYearNow), say.Round(r.InspectionsPerYearPlan))
	if r.ExpectedSavingPerYear == nil {
		return text + "."
	}
	if now, then := say.Round(nullable.OrZero(r.FailuresPerYearNow)), say.Round(nullable.OrZero(r.FailuresPerYearPlan)); now != then {
		text += fmt.Sprintf(" and failures from %s to %s", now, then)
	}
	if r.FailuresPerYearNow == nil {
		when := "later"
		if *r.PlanIntervalDays < *r.CurrentIntervalDays {
			when = "sooner"
		}
		text += " and a hidden failure is found " + when
	}
	verb := "saves"
	if *r.ExpectedSavingPerYear < 0 {
		verb = "adds"
	}
	return fmt.Sprintf("%s, which %s about %s a year.", text, verb, it.currency.Amount(math.Abs(*r.ExpectedSavingPerYear), r.Objective))
}

// byMeter gives a changed interval in the unit of its meter, or returns "".
func (it *item) byMeter(r *model.PlanRow) string {
	reading, unit := it.meterReading(nullable.OrZero(r.PlanIntervalDays))
	if !r.Changed() || unit == "" {
		return ""
	}
	return fmt.Sprintf("At today's use that is every %s.", say.Meter(reading, unit))
}

func (it *item) whyOutOfService() string {
	if it.practice.Retired {
		return "It is retired."
	}
	if !it.practice.Dormant {
		return "This task is no longer done, so no hours are planned for it."
	}
	return "Its records have stopped, so no hours are planned for it."
}

func (p placing) why(it *item, r *model.PlanRow) string {
	switch r.BoundBy {
	case model.BoundDecision:
		return decided(cmp.Or(p.held, p.applied))
	case model.BoundRequired:
		if r.Breach {
			return ""
		}
		return "It must be inspected every " + say.Days(it.required) + " or sooner."
	case model.BoundAvailability:
		return "Its availability target needs a test every " + say.Days(*it.Recommendation.AvailabilityIntervalDays) + " or sooner."
	case model.BoundHours, model.BoundCrew:
		whose := "The hours"
		if r.BoundBy == model.BoundCrew {
			whose = "The crew's hours"
		}
		return fmt.Sprintf("%s do more good elsewhere; with enough of them it would be %s.", whose, say.Days(p.wanted))
	case model.BoundRoute:
		tie := "route " + it.Route
		if it.Route == "" {
			tie = "PM " + it.PMNumber
		}
		text := fmt.Sprintf("It shares one interval with %s on %s.", say.Plural(len(p.items)-1, "other"), tie)
		unadvised := slices.IndexFunc(p.items, func(other *item) bool { return !other.priced && other.current == p.days })
		if it.priced && unadvised >= 0 {
			text += fmt.Sprintf(" There is no advice on %s, so that is not lengthened.", p.items[unadvised].Asset)
		}
		return text
	case model.BoundSafety:
		if it.doubt != "" {
			return ""
		}
		return "A longer interval may cost less, but it is marked for safety, or may be a task that is required."
	case model.BoundLimits:
		return "Its interval settings allow no further step."
	case model.BoundMinSaving:
		return "A change would save too little to be worth making."
	case model.BoundEvidence:
		if it.Recommendation.Action == model.Keep && it.task.Blocks != nil && !r.Changed() {
			return it.task.Reason
		} else if r.Changed() {
			return "Another interval may save more, but the records are not yet sure of it."
		}
		return "Another interval may cost less, but the records are not yet sure of it."
	case model.BoundNoAdvice:
		if r.Changed() {
			return "It still meets its availability target."
		} else if it.Recommendation.Action != model.NoAdvice {
			return "Its costs are not known, so it stays as it is."
		}
		return strings.TrimSpace("There is no advice on it, so it stays as it is. " + it.task.Reason)
	}
	if !r.Changed() {
		return "No interval that can be scheduled costs less."
	}
	return ""
}

func decided(d *model.Decision) string {
	who := fmt.Sprintf("%s on %s", d.DecidedBy, d.DecidedAt.Format("2 Jan 2006"))
	switch d.Verdict {
	case model.Accept:
		return "Accepted by " + who + "."
	case model.Defer:
		return fmt.Sprintf("A change to %s was deferred until %s by %s.", say.Days(d.IntervalDays), d.DeferredUntil.At.Format("2 Jan 2006"), who)
	}
	return fmt.Sprintf("A change to %s was rejected by %s.", say.Days(d.IntervalDays), who)
}

// whyForced says what makes the proposed changes cost more than leaving things alone, if they do.
func (m *Made) whyForced(groups []*group) string {
	var saving float64
	var causes []string
	for _, g := range groups {
		var own float64
		for _, it := range g.items {
			if it.result.Status == model.PlanProposed {
				own += it.weight * nullable.OrZero(it.result.ExpectedSavingPerYear)
			}
		}
		saving += own
		switch {
		case own >= 0:
		case !g.mayStay():
			causes = append(causes, "a required interval or availability target")
		case g.current() == 0:
			causes = append(causes, "a route or PM whose tasks must share one interval")
		default:
			causes = append(causes, "the budget of hours")
		}
	}
	if saving >= 0 {
		return ""
	}
	slices.Sort(causes)
	return fmt.Sprintf("The changes still to decide cost about %s a year more than leaving things alone. They are forced by %s.",
		m.yearly(-saving, m.Objective), strings.Join(slices.Compact(causes), ", and by "))
}

func (m *Made) noteWeight(weight float64) {
	m.Notes = append(m.Notes, fmt.Sprintf("Some assets are advised on cost and some on downtime. To share the hours between them, "+
		"an hour down counts as %s: to change that, state the cost of an hour down (plan.downtime_cost_per_hour).", m.yearly(weight, model.Cost)))
}

// note adds what a reader should know of the whole plan.
func (m *Made) note(settings config.Plan) {
	var inService, assumed, replaced int
	var doubted []string
	crews := map[string]bool{}
	for _, it := range m.items {
		if it.doubt != "" && !it.outOfService() {
			doubted = append(doubted, it.Asset)
		}
		if it.Recommendation.ChangesReplacement() {
			replaced++
		}
		crews[it.Crew] = true
		if !it.outOfService() {
			inService++
			if it.InspectionHours == nil {
				assumed++
			}
		}
	}
	if assumed > 0 {
		which := fmt.Sprintf("%s of %s", say.Count(assumed), say.Plural(inService, "task"))
		if assumed == inService {
			which = "every task"
		}
		m.Notes = append(m.Notes, "An inspection is taken to be one hour's work for "+which+". To state the real hours, give them in the register or the settings (inspection_hours).")
	}
	if replaced > 0 {
		m.Notes = append(m.Notes, fmt.Sprintf("For %s the advice is to replace at a set age. The plan covers only inspections: see that advice before accepting a change.", say.Plural(replaced, "part")))
	}
	if doubted != nil {
		m.Notes = append(m.Notes, fmt.Sprintf("The register may hide a limit on %s, so nothing is lengthened there. Each row's reason says what to correct.", say.Some(slices.Compact(doubted), 3)))
	}
	for _, crew := range settings.Crews {
		if !crews[crew.Name] {
			m.Notes = append(m.Notes, fmt.Sprintf("No asset has the crew %q, so its budget limits nothing: check its spelling and letter case.", crew.Name))
		}
	}
	// A gap is worth a reader's time only beside the saving.
	if m.GapPerYear > 0.001*math.Abs(m.Today.CostPerYear-m.Chosen.CostPerYear) {
		m.Notes = append(m.Notes, fmt.Sprintf("The plan is within %s a year of the best that meets the same constraints.", m.yearly(m.GapPerYear, m.Objective)))
	}
}
