package advise

import (
	"fmt"
	"math"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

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
		policy = "Replacing it at an age of " + say.Days(*r.ReplacementAgeDays)
	}
	if !sure {
		return fmt.Sprintf("%s may be the cheapest policy, but that is only %s likely.", policy, say.Percent(plan.chance))
	}
	if plan.cheapest == model.RunToFailure {
		return fmt.Sprintf("%s is the cheapest policy, at about %s a year (%s likely).", policy, say.Amount(*r.RunToFailureCostPerYear, r.Objective), say.Percent(plan.chance))
	}
	rival, amount := "running to failure", r.RunToFailureCostPerYear
	if r.InspectionCostPerYear != nil {
		rival, amount = "inspecting", r.InspectionCostPerYear
	}
	return fmt.Sprintf("%s is the cheapest policy: about %s a year, against %s for %s (%s likely).",
		policy, say.Amount(*r.ReplacementCostPerYear, r.Objective), say.Amount(*amount, r.Objective), rival, say.Percent(plan.chance))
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

	switch {
	case !plan.inspect.Never() && plan.inspect.Value <= plan.replace.Value:
		plan.cheapest = model.Inspect
	case !plan.replace.Never():
		plan.cheapest = model.AgeReplacement
	}
	plan.chance = t.chanceCheapest(plan, life)
	return plan
}

// chanceCheapest is the share of the draws under which the plan's cheapest policy,
// as it stands, is no more than a little dearer than any other. The others get a few
// tries each, since their best moves from draw to draw.
func (t *part) chanceCheapest(plan *partPlan, life float64) float64 {
	tries := func(best optimise.Optimum, otherwise, step float64) []float64 {
		if best.Never() {
			best.Interval = otherwise
		}
		return []float64{best.Interval, best.Interval / step, best.Interval * step}
	}
	ages, intervals := tries(plan.replace, 0.6*life, 1.5), tries(plan.inspect, 0.1*life, 2)
	holds := eachDraw(t.draws, func(p model.Parameters) bool {
		replaced := t.terms.replacementValue(p)
		values := map[model.Policy][]float64{model.RunToFailure: {replaced(math.Inf(1))}}
		for i := 0; i < len(ages) && t.terms.replacement > 0; i++ {
			values[model.AgeReplacement] = append(values[model.AgeReplacement], replaced(ages[i]))
		}
		if p.Delay != nil {
			values[model.Inspect] = t.terms.componentRates(p, periodic(intervals))
		}
		for policy, tried := range values {
			if policy != plan.cheapest && values[plan.cheapest][0] > (1+harm)*slices.Min(tried) {
				return false
			}
		}
		return true
	})
	return chanceThat(len(holds), func(n int) bool { return holds[n] })
}
