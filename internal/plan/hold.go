package plan

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/model"
)

const (
	// settlingDays is how long, at least, an applied change stands while the
	// achieved interval catches up with it.
	settlingDays = 365
	// reopening is the least share of the cost by which the saving of a rejected
	// change must move for it to be looked at again.
	reopening = 0.1
)

// heldAt is the interval that a decision holds a group at: 0 for as it is.
func heldAt(d *model.Decision) float64 {
	if d.Verdict == model.Accept {
		return d.IntervalDays
	}
	return 0
}

// hold finds the latest of its members' decisions that still stands. None
// stands against a required interval or an availability target.
func (g *group) hold(now time.Time) {
	var latest *model.Decision
	var trial *bool
	for _, it := range g.items {
		if it.decision != nil && (latest == nil || it.decision.ID > latest.ID) {
			latest, trial = it.decision, it.trial
		}
	}
	if latest == nil {
		return
	}
	var stands bool
	switch latest.Verdict {
	case model.Accept:
		stands = latest.IntervalDays <= g.ceiling() && !g.unsafe(latest) && (trial != nil && *trial || g.settling(latest))
	case model.Defer:
		// A trial goes by the dates of the records, and holds its controls until it is over.
		stands = g.mayStay() && *cmp.Or(trial, new(now.Before(latest.DeferredUntil.At)))
	case model.Reject:
		stands = g.mayStay() && !g.reopened(latest)
	}
	if stands {
		g.held = latest
	}
}

// unsafe reports whether a change that is still to be made would lengthen a task that has since been marked for safety.
func (g *group) unsafe(d *model.Decision) bool {
	return d.AppliedOn.IsZero() && slices.ContainsFunc(g.items, func(it *item) bool { return it.safety && it.current > 0 && d.IntervalDays > it.current })
}

// with reports whether the item's own decision was made together with d.
func (it *item) with(d *model.Decision) bool {
	return it.decision != nil && it.decision.Verdict == d.Verdict && it.decision.IntervalDays == d.IntervalDays
}

// settling reports whether an accepted interval has yet to show in the records
// of some member, or has shown too lately for the advice to start from it.
func (g *group) settling(d *model.Decision) bool {
	for _, it := range g.items {
		if !it.with(d) {
			continue
		}
		applied := it.decision.AppliedOn
		if applied.IsZero() || !near(it.achieved, d.IntervalDays, apart) && daysBetween(applied, it.practice.Until) < max(settlingDays, 4*d.IntervalDays) {
			return true
		}
	}
	return false
}

// reopened reports whether the facts behind a rejection have changed: the
// interval in force, or the saving, by as much as it was.
func (g *group) reopened(d *model.Decision) bool {
	var then, now float64
	for _, it := range g.items {
		if !it.with(d) {
			continue
		}
		if was := orZero(it.decision.CurrentIntervalDays); was > 0 && !near(it.current, was, apart) {
			return true
		}
		if o, priced := it.outlook(d.IntervalDays); priced {
			saving, _, _ := it.saving(o)
			then, now = then+it.weight*orZero(it.decision.ExpectedSavingPerYear), now+it.weight*saving
		}
	}
	return math.Abs(now-then) > max(math.Abs(then), reopening*g.cost())
}

// appliedOn returns the date on which the records show its accepted interval, if
// they do: the register has changed to it, or visits since the decision keep to it.
func (it *item) appliedOn() model.Moment {
	d := it.decision
	was := orZero(d.CurrentIntervalDays)
	if was == d.IntervalDays {
		return d.RecordsUntil
	}
	// One gap may be a missed or an extra visit, but two of half a year are too long to wait for.
	needed, run := 2, 0
	if d.IntervalDays >= 180 {
		needed = 1
	}
	// Orders this close together are one visit.
	var visits []model.Moment
	for _, visit := range it.practice.Visits {
		if n := len(visits); n == 0 || daysBetween(visits[n-1], visit) > min(d.IntervalDays, cmp.Or(was, d.IntervalDays))/4 {
			visits = append(visits, visit)
		}
	}
	for i := 1; i < len(visits); i++ {
		gap := daysBetween(visits[i-1], visits[i])
		nearer := math.Abs(math.Log(gap/d.IntervalDays)) < math.Abs(math.Log(gap/was))
		if run++; !visits[i].At.After(d.RecordsUntil.At) || !nearer || !near(gap, max(d.IntervalDays, 1), apart) {
			run = 0
		}
		if run == needed {
			return visits[i]
		}
	}
	if it.planned > 0 && near(it.planned, d.IntervalDays, lateness) && !near(orZero(d.PlannedIntervalDays), d.IntervalDays, lateness) {
		return it.practice.Until
	}
	return model.Moment{}
}
