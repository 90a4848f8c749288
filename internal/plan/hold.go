package plan

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

const (
	// settlingDays is how long, at least, the records take to show what an applied change does.
	settlingDays = 365
	// reopening is the least share of the cost by which the saving that was decided
	// on must move, for the evidence to have moved.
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
		allowed := latest.IntervalDays <= g.ceiling() && !g.unsafe(latest)
		underTrial := trial != nil && *trial
		stands = allowed && (underTrial || g.settling(latest) || trial == nil && g.overrules(latest))
		if !stands && trial == nil {
			g.applied = latest
		}
	case model.Defer:
		// A trial goes by the dates of the records, and holds its controls until it is over.
		stands = g.mayBeLeft() && *cmp.Or(trial, new(now.Before(latest.DeferredUntil.At)))
	case model.Reject:
		stands = g.mayBeLeft() && g.unmoved(latest) && !g.evidenceMoved(latest)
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

// mayBeLeft is mayStay, of the CMMS too.
func (g *group) mayBeLeft() bool {
	return g.mayStay() && !slices.ContainsFunc(g.items, (*item).plannedTooLong)
}

// decidedWith returns the members whose own decision was made together with d.
func (g *group) decidedWith(d *model.Decision) []*item {
	return slices.DeleteFunc(slices.Clone(g.items), func(it *item) bool { return !it.with(d) })
}

// tooSoon reports whether the records after a date are too few to judge an interval by.
func (it *item) tooSoon(since model.Moment, days float64) bool {
	return daysBetween(since, it.practice.Until) < max(settlingDays, 4*days)
}

// settling reports whether an accepted interval has yet to show in the records
// of some member, or has shown too lately for the advice to start from it.
func (g *group) settling(d *model.Decision) bool {
	return slices.ContainsFunc(g.decidedWith(d), func(it *item) bool {
		own := it.decision
		caughtUp := numeric.WithinRatio(it.achieved, d.IntervalDays, apart) || it.achieved == 0 || nearer(it.achieved, d.IntervalDays, nullable.OrZero(own.CurrentIntervalDays))
		return own.AppliedOn.IsZero() || !caughtUp && it.tooSoon(own.AppliedOn, d.IntervalDays)
	})
}

// overrules reports whether the planner chose another interval than the plan's. That
// rejects the plan's, and so stands as a rejection does.
func (g *group) overrules(d *model.Decision) bool {
	inForce := !slices.ContainsFunc(g.decidedWith(d), func(it *item) bool { return !numeric.WithinRatio(it.current, d.IntervalDays, apart) })
	return d.IntervalDays != nullable.OrZero(d.PlanIntervalDays) && inForce && !g.evidenceMoved(d)
}

// unmoved reports whether its members are still done as often as when d was made.
func (g *group) unmoved(d *model.Decision) bool {
	return !slices.ContainsFunc(g.decidedWith(d), (*item).movedSinceDecision)
}

func (it *item) movedSinceDecision() bool {
	was := nullable.OrZero(it.decision.CurrentIntervalDays)
	return was > 0 && !numeric.WithinRatio(it.current, was, apart)
}

// savings returns what the change that was decided on promised, and what it is now worth.
func (g *group) savings(d *model.Decision) (then, now float64) {
	for _, it := range g.decidedWith(d) {
		before, known := it.outlook(nullable.OrZero(it.decision.CurrentIntervalDays))
		after, priced := it.outlook(d.IntervalDays)
		if known && priced {
			then += it.weight * nullable.OrZero(it.decision.ExpectedSavingPerYear)
			now += it.weight * (before.PerYear - after.PerYear)
		}
	}
	return then, now
}

// evidenceMoved reports whether the saving that was decided on has moved by as much as it was.
func (g *group) evidenceMoved(d *model.Decision) bool {
	then, now := g.savings(d)
	return math.Abs(now-then) > max(math.Abs(then), reopening*g.cost())
}

// wouldUndo reports whether an interval goes back on a change that was lately made, with no
// new evidence for that. Hours are no reason to: the planner gave or took them knowingly.
func (g *group) wouldUndo(days float64) bool {
	d := g.applied
	if d == nil || days == g.current() || numeric.WithinRatio(days, d.IntervalDays, sameFrequency) {
		return false
	}
	back := slices.ContainsFunc(g.decidedWith(d), func(it *item) bool {
		was := nullable.OrZero(it.decision.CurrentIntervalDays)
		return was > 0 && (days-d.IntervalDays)*(was-d.IntervalDays) > 0 && it.tooSoon(it.decision.AppliedOn, d.IntervalDays)
	})
	if !back {
		return false
	}
	// Undoing a change that was made at a loss has paid from the start.
	promised, _ := g.savings(d)
	return g.worth(days) <= g.fee || promised <= 0 && !g.evidenceMoved(d)
}
