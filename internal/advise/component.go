package advise

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	kinds[model.Component] = kind{
		histories: model.ComponentHistories,
		analyse:   analyseParts(estimate.Component, adviseComponent),
		curve:     componentCurve,
	}
}

// component is a part under one parameter set, ready for quick pricing.
func (terms partTerms) component(p model.Parameters) optimise.Component {
	return optimise.Component{
		Onset: p.Onset.Law(), Delay: p.Delay.Law(), Detection: p.Detection,
		PMInterval: terms.pmInterval, PMDetection: p.PMDetection, Amounts: terms.amounts, Quick: true,
	}
}

func (terms partTerms) componentCycles(p model.Parameters, intervals []float64) []optimise.Cycle {
	schedules := make([]optimise.Schedule, len(intervals))
	for i, interval := range intervals {
		schedules[i] = optimise.Periodic(interval)
	}
	return terms.component(p).Cycles(schedules...)
}

func (terms partTerms) componentRate(y optimise.Cycle, _ model.Parameters) float64 {
	return y.Spend(terms.amounts) / y.Length
}

func componentCurve(basis *model.Basis, p model.Parameters, intervals []float64) []float64 {
	terms := partTerms{pmInterval: basis.PMIntervalDays * basis.Duty, amounts: *basis.Amounts}
	curve := make([]float64, len(intervals))
	for i, cycle := range terms.componentCycles(p, operating(intervals, basis.Duty)) {
		curve[i] = basis.Duty * terms.componentRate(cycle, p)
	}
	return curve
}

func adviseComponent(t *part) {
	r, amounts := &t.Recommendation, t.amounts(t.pool.class)
	var noAmounts string
	t.Basis.Amounts, noAmounts = costsOf(amounts, r.Objective)
	unfit, noInterval := t.objection(), t.objectionToInterval()
	policies := t.pricePolicies(amounts, unfit == "" && (t.history.FailuresLogged || t.pool.Uninspected))
	if t.Basis.Amounts != nil && r.CurrentIntervalDays != nil && !t.pool.Uninspected {
		decide(t.Analysis, t.settings.Interval, t.belief(t.terms.componentCycles, t.terms.componentRate))
		if r.Action == model.Lengthen && t.pool.dried {
			noInterval = cmp.Or(noInterval, driedReason)
		}
	}
	if unfit == "" && noInterval == "" {
		t.Basis.Draws = thin(t.draws)
	}
	if reason := cmp.Or(unfit, noInterval, noAmounts); reason != "" {
		withhold(t.Analysis, reason)
	}
	if r.Action != model.NoAdvice {
		t.schedule(t.componentOffers, func(p model.Parameters, schedules []optimise.Schedule) (rates []float64) {
			for _, cycle := range t.terms.component(p).Cycles(schedules...) {
				rates = append(rates, t.terms.componentRate(cycle, p))
			}
			return rates
		})
	}
	if policies != "" {
		r.Reason += " " + policies
	}
}

func (t *part) componentOffers(gaps optimise.Gaps) []offer {
	best, _ := t.terms.component(*t.best).Sequential(gaps)
	return []offer{{"sequential", best}}
}

// partPlan sets a component's policies side by side, each at its best for the
// estimates. Values are per operating day.
type partPlan struct {
	// inspect and replace have a value of +Inf if they could not be priced.
	inspect, replace optimise.Optimum
	runToFailure     float64
	cheapest         model.Policy
	// chance is that of the cheapest being no more than a little dearer than any other.
	chance float64
}

// pricePolicies fills in the point optimum and, if the fit is sound, the policies'
// columns. It returns what a planner should hear of them, or "".
func (t *part) pricePolicies(amounts config.Amounts, sound bool) string {
	r, duty, inspected := &t.Recommendation, t.history.Duty, !t.pool.Uninspected
	// A replacement that has no price of its own takes a visit and a repair.
	if amounts.Replacement == nil && amounts.Defect != nil {
		amounts.Replacement = positive(*amounts.Defect + orZero(amounts.Inspection))
	}
	t.terms.amounts = model.Costs{Inspection: orZero(amounts.Inspection), Defect: orZero(amounts.Defect), Failure: orZero(amounts.Failure)}
	t.terms.replacement = orZero(amounts.Replacement)
	if !inspected && sound {
		if reason := missingAmounts(r.Objective, needed{"replacement", amounts.Replacement}, needed{"failure", amounts.Failure}); reason != "" {
			return "Replacing at a set age could be weighed instead. " + reason
		}
	}
	if t.best == nil || inspected && t.Basis.Amounts == nil || !inspected && !sound {
		return ""
	}
	plan := t.pool.plans.get(t.terms, t.plan)
	r.OptimalIntervalDays = number(plan.inspect.Interval / duty)
	if !sound {
		return ""
	}
	perYear := func(value float64) *float64 { return number(value * duty * model.DaysPerYear) }
	r.RunToFailureCostPerYear = perYear(plan.runToFailure)
	if !plan.inspect.Never() {
		r.InspectionCostPerYear = perYear(plan.inspect.Value)
	}
	if !plan.replace.Never() {
		r.ReplacementAgeDays, r.ReplacementCostPerYear = number(plan.replace.Interval/duty), perYear(plan.replace.Value)
	}
	sure := plan.chance >= *t.settings.Interval.MinProbability
	if sure {
		r.CheapestPolicy = &plan.cheapest
	}
	return policyAdvice(r, plan, sure)
}

func policyAdvice(r *model.Recommendation, plan *partPlan, sure bool) string {
	var policy string
	switch plan.cheapest {
	case model.Inspect:
		return ""
	case model.RunToFailure:
		policy = "Letting it run to failure"
	case model.AgeReplacement:
		policy = "Replacing it at an age of " + spanOf(*r.ReplacementAgeDays)
	}
	if !sure {
		return fmt.Sprintf("%s may be the cheapest policy, but that is only %s likely.", policy, percent(plan.chance))
	}
	if plan.cheapest == model.RunToFailure {
		return fmt.Sprintf("%s is the cheapest policy, at about %s a year (%s likely).", policy, amountOf(*r.RunToFailureCostPerYear, r.Objective), percent(plan.chance))
	}
	rival, amount := "running to failure", r.RunToFailureCostPerYear
	if r.InspectionCostPerYear != nil {
		rival, amount = "inspecting", r.InspectionCostPerYear
	}
	return fmt.Sprintf("%s is the cheapest policy: about %s a year, against %s for %s (%s likely).",
		policy, amountOf(*r.ReplacementCostPerYear, r.Objective), amountOf(*amount, r.Objective), rival, percent(plan.chance))
}

// replacementValue prices a part that is never inspected, but replaced at an age.
func (terms partTerms) replacementValue(p model.Parameters) func(age float64) float64 {
	if p.Delay == nil {
		return optimise.AgeReplacement{Lifetime: p.Onset.Law(), Replacement: terms.replacement, Failure: terms.amounts.Failure}.Value
	}
	c := terms.component(p)
	return func(age float64) float64 { return c.ReplacementValue(age, terms.replacement) }
}

func (t *part) plan() *partPlan {
	terms, never := t.terms, math.Inf(1)
	unpriced := optimise.Optimum{Interval: never, Value: never}
	plan := &partPlan{inspect: unpriced, replace: unpriced, cheapest: model.RunToFailure}
	life := t.best.Onset.Law().Mean()
	if t.best.Delay == nil {
		r := optimise.AgeReplacement{Lifetime: t.best.Onset.Law(), Replacement: terms.replacement, Failure: terms.amounts.Failure}
		plan.replace, plan.runToFailure = r.Optimum(), r.Value(never)
	} else {
		c := terms.component(*t.best)
		c.Quick, life = false, life+c.Delay.Mean()
		plan.inspect, plan.runToFailure = c.Optimum(), c.Value(never)
		if terms.replacement > 0 {
			plan.replace = c.Replacement(terms.replacement)
		}
	}

	// Each draw prices running to failure, then a few ages and intervals: the best
	// at the estimates if there is one, else a spread, for a policy that does not
	// pay at the estimates may pay under other values that the records allow.
	var ages, intervals []float64
	if !plan.replace.Never() {
		ages = []float64{plan.replace.Interval}
	} else if terms.replacement > 0 {
		ages = []float64{0.3 * life, 0.6 * life, life}
	}
	if !plan.inspect.Never() {
		intervals = []float64{plan.inspect.Interval}
	} else if t.best.Delay != nil {
		intervals = []float64{0.03 * life, 0.1 * life, 0.3 * life}
	}
	own := 0
	switch {
	case !plan.inspect.Never() && plan.inspect.Value <= plan.replace.Value:
		plan.cheapest, own = model.Inspect, 1+len(ages)
	case !plan.replace.Never():
		plan.cheapest, own = model.AgeReplacement, 1
	}
	values := eachDraw(t.draws, func(p model.Parameters) []float64 {
		value := terms.replacementValue(p)
		row := []float64{value(never)}
		for _, age := range ages {
			row = append(row, value(age))
		}
		if len(intervals) > 0 {
			for _, cycle := range terms.componentCycles(p, intervals) {
				row = append(row, terms.componentRate(cycle, p))
			}
		}
		return row
	})
	plan.chance = chanceThat(len(values), func(n int) bool { return values[n][own] <= (1+harm)*slices.Min(values[n]) })
	return plan
}
