package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// How far apart two intervals may be, as a ratio.
const (
	// lateness is allowed over a required interval: a month may have 31 days.
	lateness = 1.05
	// sameInterval still makes an achieved interval the scheduled one. It also lets a
	// doubling reach from a fortnight to a month.
	sameInterval = 1.1
	// apart makes an achieved interval another one than was planned.
	apart = 1.25
)

// trivial is the share of its yearly cost that a change must save.
const trivial = 0.02

// sameFrequency allows for a month being 30 days here, and 30.4 in a register.
const sameFrequency = 1.02

// item is one task of an asset or a component. An interval that is not known is 0.
type item struct {
	// Analysis is as it is for this task alone.
	*model.Analysis
	task *model.TaskAdvice
	// siblings are all the tasks of its asset or component, itself among them. Advised is true of
	// the one that the asset's advice is about.
	siblings []*item
	advised  bool
	// row is the register's on it, or nil.
	row *model.AssetTask
	// inSequence is true if its PM raises it only every so many orders, and safety if it may not be lengthened.
	inSequence, safety bool
	// doubt says why the register may hide a limit on it.
	doubt string
	// analysed is false if only the register knows of it.
	analysed bool
	// sharers are those whose interval its PM sets, itself among them.
	sharers []*item
	// result is its row of the plan.
	result model.PlanRow
	// proposal and unbudgeted are as in [model.TaskRow].
	proposal   string
	unbudgeted float64
	model.Subject
	config.Job
	limits   config.Interval
	practice model.Practice
	// weight turns its amounts into the plan's.
	weight   float64
	currency say.Currency
	// assumed says which of its costs a person gave.
	assumed perCost[bool]

	// registered is the register's interval, and planned what the CMMS holds: the same, unless the register lags.
	registered, planned float64
	achieved, required  float64
	// current is the interval in force, and now is its outlook if priced.
	current float64
	now     model.Outlook
	// priced is true if there is advice, and so a cost for each interval.
	priced bool
	// previous is its interval in the last plan.
	previous float64
	// passedOver is true if the last plan was too unsure to change it.
	passedOver bool
	// budgetVisits are those that a budget of today's hours allows for, or nil.
	budgetVisits *float64
	// decision is the latest on it, or nil.
	decision *model.Decision
	// trial is set if a trial made that decision, and true while it is under way.
	trial *bool
}

func newItem(a *model.Analysis, t *model.TaskAdvice, asset model.Asset, cfg *config.Config) *item {
	own := a.OfTask(t)
	r := &own.Recommendation
	asset.Plant = r.Plant
	asset.Name = r.Asset
	asset.Class = r.Class
	identity := history.IdentityOf(a, t)
	task := history.Named(asset, identity)
	settings := cfg.ForTask(asset, r.Component, task)
	it := &item{
		Analysis:   &own,
		task:       t,
		advised:    t.Task == a.Recommendation.Task,
		Subject:    model.Subject{Plant: r.Plant, Asset: r.Asset, Component: r.Component},
		row:        task.Row,
		inSequence: identity.InSequence,
		safety:     settings.Safety != nil && *settings.Safety || t.Safety,
		Job:        settings.Job,
		limits:     settings.Interval,
		practice:   t.Practice,
		weight:     1,
		currency:   say.Currency(cfg.Currency),
		planned:    nullable.OrZero(history.Planned(asset, task)),
		required:   nullable.OrZero(settings.RequiredIntervalDays),
		current:    nullable.OrZero(r.CurrentIntervalDays),
	}
	it.PMNumber = cmp.Or(it.PMNumber, it.practice.PMNumber)
	it.registered = it.planned
	it.assumed = assumedCosts(cfg, &settings, t.VisitAmount)
	it.doubt = cmp.Or(cmp.Or(task.Row, &model.AssetTask{}).Doubt, asset.Doubt)
	// With under two visits, the advice takes the register's word for the interval.
	if len(it.practice.Visits) >= 2 || it.current != it.planned {
		it.achieved = it.current
	}
	it.priced = r.Action != model.NoAdvice && it.current > 0 && len(own.Outlooks) >= 4
	return it
}

// outOfService is false of a silent asset that has a required interval: its
// silence may be the breach.
func (it *item) outOfService() bool {
	return it.practice.Retired || (it.practice.Dormant || it.practice.Stopped && !it.task.Main) && it.required == 0
}

func (it *item) hours() float64 { return *cmp.Or(it.InspectionHours, new(1.0)) }

func perYear(days float64) float64 {
	if days == 0 {
		return 0
	}
	return model.DaysPerYear / days
}

// turns is the number in a year at an interval, less those that are skipped or out of season.
func (it *item) turns(days float64) float64 {
	return perYear(days) * (1 - it.practice.Skipped) * it.practice.Clock().Share()
}

// visits is turns, less those that major jobs take.
func (it *item) visits(days float64) float64 {
	n := it.turns(days)
	for _, major := range it.siblings {
		if major.task.Includes == it.task.Task && major.task.Includes != "" && !major.outOfService() {
			n -= major.turns(major.current)
		}
	}
	return max(n, 0)
}

// carries reports whether today's cost and failures of its asset are counted with this task. Each of
// the others adds only what its change does to them.
func (it *item) carries() bool {
	first := slices.IndexFunc(it.siblings, func(s *item) bool { return s.priced && !s.outOfService() })
	return first >= 0 && it.siblings[first] == it
}

// part is its share of the plan's cost and failures under an outlook.
func (it *item) part(o model.Outlook) (cost, failures float64) {
	cost, failures = it.weight*o.PerYear, it.failures(o)
	if !it.carries() {
		cost -= it.weight * it.now.PerYear
		failures -= it.failures(it.now)
	}
	return cost, failures
}

// settle sets the interval in force.
func (it *item) settle(days float64) {
	it.current = days
	if it.priced {
		it.now, it.priced = it.outlook(days)
	}
}

// scheduled returns what an achieved interval stands for: the planned one or one
// that can be scheduled, if it is close to either, else itself in whole days.
func (it *item) scheduled(achieved float64, intervals []float64) float64 {
	days, closest := achieved, sameInterval
	if achieved >= 2 {
		days = math.Round(achieved)
	}
	// What was in force when it was decided on stays so, while the work does not change.
	was := nullable.OrZero(cmp.Or(it.decision, &model.Decision{}).CurrentIntervalDays)
	for _, interval := range slices.Concat(intervals, it.limits.AllowedDays, []float64{it.required, was}) {
		if numeric.WithinRatio(achieved, interval, closest) {
			days, closest = interval, max(achieved/interval, interval/achieved)
		}
	}
	if d := it.decision; d != nil && !d.AppliedOn.IsZero() && numeric.WithinRatio(achieved, d.IntervalDays, apart) {
		days = it.asHeld(d.IntervalDays)
	} else if numeric.WithinRatio(achieved, it.planned, apart) {
		days = it.planned
	}
	// Rounding neither hides a breach nor makes one.
	switch late := achieved > it.required*lateness; {
	case it.required == 0:
	case late && days <= it.required:
		return math.Ceil(achieved)
	case !late:
		return min(days, it.required)
	}
	return days
}

// ceiling is the longest interval that is allowed whatever it costs, and what sets it.
func (it *item) ceiling() (float64, model.Bound) {
	days, bound := math.Inf(1), model.BoundNone
	if r := &it.Recommendation; r.AvailabilityIntervalDays != nil && r.Action != model.NoAdvice {
		days, bound = *r.AvailabilityIntervalDays, model.BoundAvailability
	}
	if it.required > 0 && it.required <= days {
		return it.required, model.BoundRequired
	}
	return days, bound
}

// longest is the most that caution lets its interval grow to in one step.
func (it *item) longest() float64 {
	r := &it.Recommendation
	switch {
	case it.current == 0:
		return math.Inf(1)
	case it.Blocked(model.Lengthen) || it.safety || it.besideTrial() || it.plannedTooLong():
		return it.current
	case it.priced && *it.limits.MaxStretch > 1:
		return max(it.current, min(*it.limits.MaxDays, max(it.current**it.limits.MaxStretch, nullable.OrZero(r.RecommendedIntervalDays))*sameInterval))
	case r.Action == model.Lengthen: // for an availability target, with no costs
		return max(it.current, nullable.OrZero(r.RecommendedIntervalDays))
	}
	return it.current
}

// permits reports whether its settings let it move to an interval, were that not too long.
func (it *item) permits(days float64) bool {
	allowed := len(it.limits.AllowedDays) == 0 || slices.ContainsFunc(it.limits.AllowedDays, func(d float64) bool { return it.asHeld(d) == days })
	return days == it.current || days >= *it.limits.MinDays && allowed && it.fitsSequence(days)
}

// outlook reads between the outlooks, in the logarithm of the interval. It
// reports false beyond their ends.
func (it *item) outlook(days float64) (model.Outlook, bool) {
	all := it.Outlooks
	if !it.priced || days < all[0].IntervalDays || days > all[len(all)-1].IntervalDays {
		return model.Outlook{}, false
	}
	above, _ := slices.BinarySearchFunc(all, days, func(o model.Outlook, days float64) int { return cmp.Compare(o.IntervalDays, days) })
	above = max(above, 1)

	// The means are smooth, and take a cubic through the nearest four.
	o, four := model.Outlook{IntervalDays: days}, all[min(max(above-2, 0), len(all)-4):][:4]
	var at [4]float64
	for i := range four {
		at[i] = math.Log(four[i].IntervalDays / days)
	}
	for i, w := range numeric.CubicThrough(at).Weights {
		o.PerYear += w * four[i].PerYear
		o.Failures += w * four[i].Failures
		o.Findings += w * four[i].Findings
		o.Inspections += w * four[i].Inspections
	}
	o.Failures = max(o.Failures, 0)
	o.Findings = max(o.Findings, 0)

	a, b := &all[above-1], &all[above]
	t := math.Log(days/a.IntervalDays) / math.Log(b.IntervalDays/a.IntervalDays)
	between := func(a, b float64) float64 { return a + t*(b-a) }
	// A range is carried over as its distances from the mean, which are nearly straight.
	bend := between(a.PerYear, b.PerYear) - o.PerYear
	o.SavingLow, o.SavingHigh = between(a.SavingLow, b.SavingLow)+bend, between(a.SavingHigh, b.SavingHigh)+bend
	o.ProbabilityBetter = between(a.ProbabilityBetter, b.ProbabilityBetter)
	// The chance of beating the advice's own current interval jumps at that interval.
	const hair = 1.001
	switch from := *it.Recommendation.CurrentIntervalDays; {
	case days > from && a.IntervalDays < from*hair:
		o.ProbabilityBetter = b.ProbabilityBetter
	case days < from && b.IntervalDays > from/hair:
		o.ProbabilityBetter = a.ProbabilityBetter
	}
	// One asset's curve of infinities must not cost the fleet its plan.
	if sum := o.PerYear + o.Failures + o.SavingLow + o.SavingHigh + o.ProbabilityBetter; math.IsNaN(sum) || math.IsInf(sum, 0) {
		return model.Outlook{}, false
	}
	return o, true
}

// saving returns the expected saving of an outlook against the interval in
// force, and its 95% range.
func (it *item) saving(o model.Outlook) (mean, low, high float64) {
	if o.IntervalDays == it.current {
		return 0, 0, 0
	}
	shift := (it.now.SavingLow + it.now.SavingHigh) / 2
	mean = it.now.PerYear - o.PerYear
	return mean, min(o.SavingLow-shift, mean), max(o.SavingHigh-shift, mean)
}

// visitAmount is 0 if it is not known.
func (it *item) visitAmount() float64 {
	if it.Basis == nil || it.Basis.Amounts == nil {
		return nullable.OrZero(it.task.VisitAmount)
	}
	return it.Basis.Amounts.Inspection
}

// extraVisits is what a shorter interval costs if it prevents nothing.
func (it *item) extraVisits(days float64) float64 {
	return it.visitAmount() * (it.visits(days) - it.visits(it.current))
}

// worth is the saving of an interval that the plan may count on. A change that the advice
// would not make is made only for a constraint, or for hours that are surely worth more elsewhere.
func (it *item) worth(days float64) float64 {
	o, priced := it.outlook(days)
	switch {
	case days == it.current:
		return 0
	case !it.priced && it.Recommendation.Action == model.Lengthen:
		return it.hours() * (it.visits(it.current) - it.visits(days))
	case !priced || days < it.current && it.Blocked(model.Shorten) || days*sameInterval < diagnose.ShortestStep(it.Analysis) || it.besideTrial():
		return -math.Abs(it.extraVisits(days))
	}
	s := decide.Saving{Probability: o.ProbabilityBetter}
	rule := decide.Rule{MinProbability: *it.limits.MinProbability}
	s.Mean, s.Low, s.High = it.saving(o)
	// So that a change near the limit does not come and go, one that was proposed last time may have
	// twice the doubt, and one that was passed over only half.
	doubt := 1 - rule.MinProbability
	switch {
	case days == it.previous && s.Probability >= max(1-2*doubt, 0.5):
		s.Probability = 1
	case it.passedOver && s.Probability < 1-doubt/2:
		s.Probability = 0
	}
	return rule.Worth(s)
}

// idleDays is the time from its last inspection to the end of the records, or 0.
func (it *item) idleDays() float64 {
	if n := len(it.practice.Visits); n > 0 {
		return daysBetween(it.practice.Visits[n-1], it.practice.Until)
	}
	return 0
}

func daysBetween(from, to model.Moment) float64 { return calendar.Days(to.At.Sub(from.At)) }

func daysAfter(m model.Moment, days float64) model.Moment {
	return model.Moment{At: m.At.AddDate(0, 0, int(math.Round(days))), DateOnly: true}
}
