package advise

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	kinds[model.Hidden] = kind{
		histories: model.ComponentHistories,
		analyse:   analyseParts(estimate.Hidden, adviseHidden),
		curve:     hiddenCurve,
		decide: func(a *model.Analysis, settings *config.Analysis, b belief) {
			decideTests(a, settings, &b, targetOf(a.Basis.Draws, settings, a.Basis.Duty))
		},
	}
}

func (terms partTerms) hidden(p model.Parameters) optimise.Hidden {
	return optimise.Hidden{
		Lifetime: p.Onset.Law(), Detection: p.Detection,
		Inspection: terms.amounts.Inspection, Undetected: terms.undetected, Failure: terms.amounts.Failure, Quick: true,
	}
}

func hiddenCurve(basis *model.Basis, p model.Parameters, intervals []float64) []float64 {
	h := partTerms{amounts: *basis.Amounts, undetected: basis.UndetectedPerDay / basis.Duty}.hidden(p)
	curve := make([]float64, len(intervals))
	for i, interval := range intervals {
		curve[i] = basis.Duty * h.Value(interval*basis.Duty)
	}
	return curve
}

// priceTests sets the part's amounts, or returns the reason that it has none.
func (t *part) priceTests() string {
	amounts := t.amounts(t.pool.class)
	// The repair of a part that was found failed is often booked as a defect.
	amounts.Failure = cmp.Or(amounts.Failure, amounts.Defect)
	if t.settings.Objective == model.Downtime {
		amounts.UndetectedPerDay = cmp.Or(amounts.UndetectedPerDay, new(float64(hoursPerDay)))
	}
	if reason := missingAmounts(t.settings.Objective, needed{"inspection", amounts.Inspection}, needed{"failure", amounts.Failure}); reason != "" {
		return reason
	}
	if amounts.UndetectedPerDay == nil {
		return "Advice needs cost.undetected_per_day, the cost of each day that it stays failed unseen, or an availability_target: set one in the settings."
	}
	t.terms.amounts = model.Costs{Inspection: *amounts.Inspection, Failure: *amounts.Failure}
	t.terms.undetected = *amounts.UndetectedPerDay / t.history.Duty
	t.Basis.Amounts, t.Basis.UndetectedPerDay = new(t.terms.amounts), *amounts.UndetectedPerDay
	return ""
}

func adviseHidden(t *part) {
	r, duty := &t.Recommendation, t.history.Duty
	noAmounts := t.priceTests()
	if t.terms.pmInterval > 0 {
		r.Warnings = append(r.Warnings, "Its PMs also find failures, which the costs and the unavailability leave out: both err on the safe side.")
	}
	if noAmounts == "" && t.best != nil {
		plan := t.pool.plans.get(t.terms, func() *partPlan { return &partPlan{inspect: t.terms.hidden(*t.best).Optimum()} })
		if r.OptimalIntervalDays = number(plan.inspect.Interval / duty); plan.inspect.Never() && t.settings.AvailabilityTarget == nil {
			r.Warnings = append(r.Warnings, "At these costs it is cheapest to leave the part failed for ever. Check undetected_per_day, or set an availability_target.")
		}
	}
	unfit := cmp.Or(t.objection(), t.objectionToInterval())
	var goal *target
	if unfit == "" {
		t.Basis.Draws = thin(t.draws)
		goal = t.target()
	}
	var b *belief
	if noAmounts == "" && r.CurrentIntervalDays != nil {
		b = new(t.belief(hiddenCycles, func(y optimise.Cycle, p model.Parameters) float64 {
			return t.terms.hidden(p).Rate(y.Inspections, y.Length)
		}))
	}
	if b != nil || goal != nil {
		decideTests(t.Analysis, &t.settings, b, goal)
	}
	if goal != nil {
		noAmounts = ""
	}
	if reason := cmp.Or(unfit, noAmounts); reason != "" {
		withhold(t.Analysis, reason)
	}
	if unfit == "" && t.best != nil {
		interval := cmp.Or(r.RecommendedIntervalDays, r.CurrentIntervalDays)
		r.Unavailability = number(t.terms.hidden(*t.best).Unavailability(optimise.Periodic(*interval * duty)))
	}
	if r.Action != model.NoAdvice {
		t.schedule(t.hiddenOffers, func(p model.Parameters, schedules []optimise.Schedule) (rates []float64) {
			for _, s := range schedules {
				rates = append(rates, t.terms.hidden(p).ValueOf(s))
			}
			return rates
		})
	}
}

func hiddenCycles(p model.Parameters, intervals []float64) []optimise.Cycle {
	h, cycles := partTerms{}.hidden(p), make([]optimise.Cycle, len(intervals))
	for i, interval := range intervals {
		cycles[i].Inspections, cycles[i].Length = h.Cycle(optimise.Periodic(interval))
	}
	return cycles
}

func (t *part) hiddenOffers(gaps optimise.Gaps) []offer {
	h := t.terms.hidden(*t.best)
	best, _ := h.Sequential(gaps)
	equal, _ := h.EqualRisk(gaps)
	return []offer{{"sequential", best}, {"equal-risk", equal}}
}

// mayMissTarget reports whether the part has an availability target that a
// schedule is not likely enough to meet.
func (t *part) mayMissTarget(s optimise.Schedule) bool {
	least := t.settings.AvailabilityTarget
	if least == nil || t.settings.Model != model.Hidden {
		return false
	}
	meets := func(n int) bool { return t.terms.hidden(t.draws[n]).Unavailability(s) <= 1-*least }
	return chanceThat(len(t.draws), meets) < *t.settings.Interval.MinProbability
}

// target is an availability that must be met.
type target struct {
	availability float64
	// longest holds the longest interval that meets it under each draw, in calendar
	// days, from the shortest up.
	longest []float64
}

type targetKey struct {
	swapped            bool
	availability, duty float64
}

func (t *part) target() *target {
	key := targetKey{t.terms.swapped, orZero(t.settings.AvailabilityTarget), t.history.Duty}
	return t.pool.targets.get(key, func() *target { return targetOf(t.draws, &t.settings, key.duty) })
}

// targetOf returns nil if the settings have no target.
func targetOf(draws []model.Parameters, settings *config.Analysis, duty float64) *target {
	if settings.AvailabilityTarget == nil {
		return nil
	}
	goal := &target{availability: *settings.AvailabilityTarget}
	goal.longest = eachDraw(draws, func(p model.Parameters) float64 {
		return partTerms{}.hidden(p).LongestInterval(goal.availability) / duty
	})
	slices.Sort(goal.longest)
	return goal
}

// chanceAt is the chance that an interval meets the target.
func (g *target) chanceAt(days float64) float64 {
	return chanceThat(len(g.longest), func(n int) bool { return g.longest[n] >= days })
}

// worthLengthening is the least stretch that is advised for a target alone.
const worthLengthening = 1.15

// decideTests is decide, among the intervals that probably meet the target. Either
// the belief or the target may be nil.
func decideTests(a *model.Analysis, settings *config.Analysis, b *belief, goal *target) {
	r, limits := &a.Recommendation, settings.Interval
	if goal == nil {
		decide(a, limits, *b)
		return
	}
	current, name := *r.CurrentIntervalDays, fmt.Sprintf("the availability target of %.6g%%", 100*goal.availability)
	longest := goal.longest[int((1-*limits.MinProbability)*float64(len(goal.longest)))]
	r.AvailabilityIntervalDays = number(longest)
	binding := longest < *limits.MaxDays
	if binding {
		limits.MaxDays = new(longest)
		if longest >= 1 {
			*limits.MaxDays = math.Floor(longest)
		}
	}
	if b != nil {
		if decide(a, limits, *b); r.Action == model.NoAdvice {
			return
		}
		if binding {
			r.Reason = strings.NewReplacer("interval.max_days stops", name+" stops", "the interval settings allow", "the settings and "+name+" allow").Replace(r.Reason)
		}
		if *r.RecommendedIntervalDays <= longest {
			return
		}
	}

	allowed := allowedIntervals(limits, current, 0)
	if len(allowed) == 0 && current > longest {
		withhold(a, fmt.Sprintf("To meet %s it must be tested every %s or sooner, which the interval settings do not allow. Allow that, or use a better test or part.", name, spanOf(longest)))
		return
	}
	days := current
	if n := len(allowed); n > 0 && (current > longest || allowed[n-1] >= worthLengthening*current) {
		days = allowed[n-1]
	}
	r.RecommendedIntervalDays, r.ExpectedSavingPerYear, r.ProbabilityBetter = &days, nil, nil
	switch meets := percent(goal.chanceAt(days)); {
	case days == current:
		r.Action, r.Reason = model.Keep, fmt.Sprintf("Keep %s: it is %s likely to meet %s.", spanOf(days), meets, name)
	case days > current:
		r.Action, r.Reason = model.Lengthen, fmt.Sprintf("Inspect every %s instead of every %s: that is still %s likely to meet %s.", spanOf(days), spanOf(current), meets, name)
	default:
		r.Action, r.Reason = model.Shorten, fmt.Sprintf("Inspect every %s instead of every %s, which is only %s likely to meet %s.", spanOf(days), spanOf(current), percent(goal.chanceAt(current)), name)
	}
	if b != nil && days >= b.first {
		mean, now, then := b.mean(), b.readingAt(current), b.readingAt(days)
		saving := (now.of(mean) - then.of(mean)) * model.DaysPerYear
		if r.ExpectedSavingPerYear = &saving; saving < 0 {
			r.Reason += fmt.Sprintf(" That adds about %s a year.", amountOf(-saving, r.Objective))
		}
	}
}
