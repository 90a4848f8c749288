package plan

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// draft returns the decision that a request makes on one row.
func (q *Request) draft(it *item, r *model.PlanRow, now time.Time) (model.Decision, error) {
	days := nullable.OrZero(r.PlanIntervalDays)
	proposed := days
	// A decided row shows what was decided, so go back to what had been proposed.
	if d := it.decision; d != nil && r.DecisionID != nil {
		days = d.IntervalDays
		proposed = cmp.Or(nullable.OrZero(d.PlanIntervalDays), d.IntervalDays)
		if q.Verdict == model.Accept && d.Verdict != model.Accept {
			days = proposed // and not another interval that was turned down
		}
	}
	if q.IntervalDays != nil {
		days = *q.IntervalDays
	}
	if err := q.check(it, r, days); err != nil {
		return model.Decision{}, err
	}
	var then model.PlanRow
	it.project(&then, days)
	d := model.Decision{
		DecidedAt:                 now.UTC(),
		DecidedBy:                 strings.TrimSpace(q.By),
		NameSource:                cmp.Or(q.Source, model.NameTyped),
		RunID:                     r.RunID,
		Plant:                     r.Plant,
		Asset:                     r.Asset,
		Component:                 r.Component,
		Task:                      it.task.Task,
		PMNumber:                  it.PMNumber,
		Verdict:                   q.Verdict,
		Note:                      strings.TrimSpace(q.Note),
		Objective:                 r.Objective,
		RecordsUntil:              r.RecordsUntil,
		CurrentIntervalDays:       r.CurrentIntervalDays,
		PlannedIntervalDays:       nullable.Positive(it.registered),
		CMMSIntervalDays:          nullable.Positive(it.planned),
		PlanIntervalDays:          nullable.Positive(proposed),
		IntervalDays:              days,
		ExpectedSavingPerYear:     then.ExpectedSavingPerYear,
		ExpectedSavingLowPerYear:  then.ExpectedSavingLowPerYear,
		ExpectedSavingHighPerYear: then.ExpectedSavingHighPerYear,
		FailuresPerYearNow:        then.FailuresPerYearNow,
		FailuresPerYearPlan:       then.FailuresPerYearPlan,
	}
	if q.Verdict == model.Defer {
		d.DeferredUntil = daysAfter(model.Moment{At: now.UTC().Truncate(24 * time.Hour)}, *cmp.Or(q.DeferDays, new(float64(DeferDays))))
	}
	q.list(&d, it, then.Action)
	return d, nil
}

// check refuses a verdict on an interval that breaks a limit, cannot be priced, or changes nothing.
func (q *Request) check(it *item, r *model.PlanRow, days float64) error {
	ceiling, bound := it.ceiling()
	need := "its required interval"
	if bound == model.BoundAvailability {
		need = "its availability target"
	}
	if q.Verdict != model.Accept {
		if it.current > ceiling || it.current == 0 && it.required > 0 || it.plannedTooLong() {
			return refuse("%s cannot stay as it is: %s allows %s at most. Accept that or a shorter interval, or correct the requirement.", r.Asset, need, say.Days(ceiling))
		}
		return nil
	}
	// To set the PM to what is done is to lengthen it, if it asks for more.
	from := it.current
	if days == it.current && q.IntervalDays != nil && it.heldOtherwise() {
		from = it.planned
	}
	longer := from > 0 && days > from
	_, priced := it.outlook(days)
	switch {
	case days > ceiling:
		return refuse("%s cannot be inspected every %s: %s allows %s at most.", r.Asset, say.Days(days), need, say.Days(ceiling))
	case longer && it.doubt != "":
		return refuse("%s cannot go from %s to %s, since %s. Correct the register first.", r.Asset, say.Days(from), say.Days(days), it.doubt)
	case longer && it.safety && !q.restores:
		return refuse("%s is marked for safety, so it cannot go from %s to %s. To allow that, take the marking away.", r.Asset, say.Days(from), say.Days(days))
	case longer && it.priced && !priced:
		return refuse("%s cannot be priced at %s: the last run went as far as %s. Accept that or less, or raise interval.max_days and run again.",
			r.Asset, say.Days(days), say.Days(math.Floor(it.Outlooks[len(it.Outlooks)-1].IntervalDays)))
	case days == it.current && q.IntervalDays != nil && q.names(r) && !it.heldOtherwise():
		return refuse("%s is already inspected every %s. To keep that, reject the change.", r.Asset, say.Days(days))
	}
	return nil
}

// heldOtherwise reports whether the CMMS is known to hold another interval than the one in force.
func (it *item) heldOtherwise() bool {
	return it.planned > 0 && !numeric.WithinRatio(it.planned, it.current, lateness)
}

// names reports whether the request names a row that shares its interval with no other.
func (q *Request) names(r *model.PlanRow) bool {
	return r.Route == "" && r.Component == "" && slices.ContainsFunc(q.Targets, func(t Target) bool { return t.Asset == r.Asset })
}

// list gives a decision what it asks of the CMMS. Nobody knows whether a line that is
// pending has been loaded, so a decision that drops one lists its reversal.
func (q *Request) list(d *model.Decision, it *item, action model.Action) {
	accepted := d.Verdict == model.Accept
	// An interval that is asked for by name is meant for the CMMS, even if the work is at it already.
	aligns := d.IntervalDays == it.current && q.IntervalDays != nil && it.heldOtherwise() &&
		slices.ContainsFunc(q.Targets, func(t Target) bool { return t.Asset == it.Asset })
	if accepted && (action != model.Keep || aligns) {
		d.ListedIntervalDays = new(d.IntervalDays)
	}
	earlier, pending := it.pending()
	if !pending {
		return
	}
	listed, original := earlier.to, cmp.Or(earlier.from, it.current)
	if earlier.reversal {
		listed, original = earlier.from, earlier.to
	}
	d.WithdrawnIntervalDays = &listed
	// What was listed was for the PM that it then had.
	d.PMNumber = cmp.Or(it.decision.PMNumber, d.PMNumber)
	// A PM that is to be kept to is the one that the CMMS now holds.
	if d.ListedIntervalDays == nil && (!accepted || original == cmp.Or(it.planned, it.current)) {
		d.ListedIntervalDays = &original
	}
}
