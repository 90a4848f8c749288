package plan

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/rank"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// A task has three intervals: what its PM in the CMMS holds (planned), what is really
// done (current), and the plan's. This file is about the first.

// heldByCMMS is the register's interval, unless that has not changed since the last
// decision, and the CMMS is known to have.
func (it *item) heldByCMMS() float64 {
	d := it.decision
	if d == nil || it.registered != nullable.OrZero(d.PlannedIntervalDays) {
		return it.registered
	}
	before := cmp.Or(nullable.OrZero(d.CMMSIntervalDays), it.registered)
	if d.AppliedOn.IsZero() || d.ListedIntervalDays == nil {
		return before
	}
	// The list that undoes it may have been loaded since.
	if gaps := it.gaps(0); len(gaps) > 0 && before > 0 && nearer(gaps[len(gaps)-1].days, before, *d.ListedIntervalDays) {
		return before
	}
	return *d.ListedIntervalDays
}

// asHeld returns the CMMS's own figure for an interval, if that is what it holds.
func (it *item) asHeld(days float64) float64 {
	if limit, _ := it.ceiling(); numeric.WithinRatio(days, it.planned, sameFrequency) && it.planned <= limit {
		return it.planned
	}
	return days
}

// plannedTooLong reports whether its PM would break its required interval, whatever is done today.
func (it *item) plannedTooLong() bool { return it.required > 0 && it.planned > it.required*lateness }

// covers reports whether a PM that is held at one interval and done at another already asks for a third.
func covers(held, current, days float64) bool {
	return held > 0 && current > 0 && (numeric.WithinRatio(days, held, sameFrequency) || held < days && days < current)
}

// keepsToPM reports whether its PM would give it an interval, if that PM were done.
func (it *item) keepsToPM(days float64) bool {
	if it.current == 0 || days == it.current {
		return false
	}
	return !slices.ContainsFunc(it.sharers, func(s *item) bool { return days != s.current && !covers(s.planned, s.current, days) })
}

// frequencyOnRecord is the interval at which its orders are raised, if they keep to one that a PM could hold, or else 0.
func (it *item) frequencyOnRecord(current float64, intervals []float64) float64 {
	gaps := it.gaps(0)
	var onTime, fourWeeks int
	for _, g := range gaps {
		if numeric.WithinRatio(g.days, current, apart) {
			onTime++
		}
		if g.days == 28 {
			fourWeeks++
		}
	}
	switch {
	case onTime < 2 || 2*onTime <= len(gaps):
		return 0
	case current == 30 && 2*fourWeeks > len(gaps):
		return 28
	case slices.Contains(intervals, current) || math.Mod(current, 7) == 0 || math.Mod(current, 30) == 0:
		return current
	}
	return 0
}

// follows reports whether only its route or its PM says how often it is done.
func (it *item) follows() bool {
	if it.required > 0 || it.inSequence || it.priced || it.Component != "" {
		return false
	}
	return len(it.practice.Visits) == 0
}

// majorName is its task's, if it is a major job that its minor's PM raises, and otherwise empty.
func (it *item) majorName() string {
	if it.inSequence {
		return it.task.Task
	}
	return ""
}

// sequence returns the jobs that its PM raises in turn on its asset, the most frequent first.
// It returns nil if there is only one.
func (it *item) sequence() []*item {
	jobs := slices.DeleteFunc(slices.Clone(it.siblings), func(s *item) bool {
		return s.PMNumber == "" || s.PMNumber != it.PMNumber || s.outOfService() || s.current == 0
	})
	if len(jobs) < 2 || !slices.ContainsFunc(jobs, func(s *item) bool { return s.inSequence }) {
		return nil
	}
	order := func(s *item) int { return rank.First(!s.inSequence) }
	slices.SortStableFunc(jobs, func(a, b *item) int { return cmp.Or(order(a)-order(b), cmp.Compare(a.current, b.current)) })
	return jobs
}

// fitsSequence reports whether its PM could give it an interval and the other jobs theirs.
// A sequence counts orders, so each major job must come at a whole number of the minor's.
func (it *item) fitsSequence(days float64) bool {
	multiple := func(major, minor float64) bool {
		orders := math.Round(major / minor)
		return orders >= 2 && numeric.WithinRatio(orders*minor, major, sameInterval)
	}
	jobs := it.sequence()
	if it.inSequence && jobs != nil && jobs[0] != it {
		return multiple(days, jobs[0].current)
	}
	return !slices.ContainsFunc(jobs, func(major *item) bool { return major != it && major.inSequence && !multiple(major.current, days) })
}

// meterReading is what its meter gains in so many days of today's use. The unit is empty if it has none.
func (it *item) meterReading(days float64) (reading float64, unit string) {
	advice := &it.Recommendation
	if advice.CurrentIntervalMeter == nil || advice.MeterUnit == nil {
		return 0, ""
	}
	return say.Rounded(*advice.CurrentIntervalMeter*days / *advice.CurrentIntervalDays, 3), *advice.MeterUnit
}

// gap is the time up to a visit from the one before.
type gap struct {
	days  float64
	until model.Moment
}

// gaps returns those between its latest visits. Orders no more than some days apart are one visit.
func (it *item) gaps(sameVisitDays float64) (gaps []gap) {
	var last model.Moment
	for i, visit := range it.practice.Visits {
		days := daysBetween(last, visit)
		if i > 0 && days <= sameVisitDays {
			continue
		}
		if i > 0 {
			gaps = append(gaps, gap{days, visit})
		}
		last = visit
	}
	return gaps
}

// nearer reports whether some days are nearer, as a ratio, to one interval than to another, which may be 0 for none.
func nearer(days, to, than float64) bool {
	return math.Abs(math.Log(days/to)) < math.Abs(math.Log(days/than))
}

// keptTo returns the date on which the visits since its decision have kept to an interval in place of another, if they have.
// Any gap from the shortest up to the interval counts.
func (it *item) keptTo(shortest, days, was float64) model.Moment {
	// One gap may be a missed or an extra visit, but two of half a year are too long to wait for.
	needed, run := 2, 0
	if days >= 180 {
		needed = 1
	}
	for _, g := range it.gaps(min(shortest, cmp.Or(was, days)) / 4) {
		run++
		inRange := shortest/apart <= g.days && g.days <= max(days, 1)*apart
		if !g.until.At.After(it.decision.RecordsUntil.At) || !inRange || !nearer(g.days, days, was) {
			run = 0
		}
		if run == needed {
			return g.until
		}
	}
	return model.Moment{}
}

// appliedOn returns the date on which the records show its accepted interval, if
// they do: visits since the decision keep to it, or the register has changed to it.
func (it *item) appliedOn() model.Moment {
	d := it.decision
	days := d.IntervalDays
	was := nullable.OrZero(d.CurrentIntervalDays)
	held := nullable.OrZero(d.CMMSIntervalDays)
	var on model.Moment
	switch {
	case was == days && d.ListedIntervalDays == nil:
		return d.RecordsUntil
	case covers(held, was, days):
		on = it.keptTo(min(held, days), days, was)
	case was != days:
		on = it.keptTo(days, days, was)
	case held != nullable.OrZero(d.PlannedIntervalDays):
		// The work was at that interval already, so it can speak for the CMMS only where the register does not.
		on = it.keptTo(days, days, held)
	}
	if on.IsZero() && numeric.WithinRatio(it.registered, days, lateness) && !numeric.WithinRatio(nullable.OrZero(d.PlannedIntervalDays), days, lateness) {
		return it.practice.Until
	}
	return on
}

// pmKey is the same for the spellings of its PM's number that a CMMS may take for one: Maximo
// puts keys in capitals, and SAP pads them with zeros. It is empty if it has none.
func (it *item) pmKey() string { return pmKeyOf(it.PMNumber) }

func pmKeyOf(number string) string {
	return cmp.Or(strings.TrimLeft(strings.ToUpper(number), "0"), number)
}

// lapsed reports whether an applied change has been undone: neither the register nor the work shows it any more.
func (it *item) lapsed() bool {
	d := it.decision
	was := nullable.OrZero(d.CurrentIntervalDays)
	return !d.AppliedOn.IsZero() && d.ListedIntervalDays != nil && it.registered == nullable.OrZero(d.PlannedIntervalDays) &&
		it.appliedOn().IsZero() && (was == d.IntervalDays || nearer(it.achieved, was, d.IntervalDays))
}
