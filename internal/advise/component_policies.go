package advise

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// policyComparison sets a component's policies side by side, each at its best for the
// estimates. Values are per operating day.
type policyComparison struct {
	// inspect and replace have a value of +Inf if they could not be priced.
	inspect, replace optimise.Optimum
	runToFailure     float64
	cheapest         model.Policy
	// probability is that of the cheapest being no more than a little dearer than any other.
	probability float64
}

// comparePolicies fills in the policies' columns if the fit is sound, and says so if
// inspection is not the cheapest.
func (t *assessment) comparePolicies() {
	r, duty := &t.Recommendation, t.history.Duty
	missing := unset(groupOf[r.Objective], needed{"replacement", nullable.Positive(t.terms.replacement)}, needed{"failure", nullable.Positive(t.terms.amounts.Failure)})
	if t.pool.Uninspected && !t.unsound && missing != "" {
		explain.UnpricedPolicy(r, missing)
		return
	}
	if t.unsound || !t.pool.Uninspected && t.Basis.Amounts == nil {
		return
	}
	if t.best == nil {
		// With a known shape, parts that have never failed still show how young is too young.
		if t.pool.Uninspected && t.settings.OnsetShape != nil && t.pool.Failures == 0 {
			t.adviseReplacement()
		}
		return
	}
	comparison := t.pool.comparisons.get(t.terms, t.comparison)
	perYear := func(value float64) *float64 {
		return nullable.Finite(value * duty * model.DaysPerYear * t.history.Season.Share())
	}
	r.RunToFailureCostPerYear = perYear(comparison.runToFailure)
	if !comparison.inspect.Never() {
		r.InspectionCostPerYear = perYear(comparison.inspect.Value)
	}
	if !comparison.replace.Never() {
		r.ReplacementAgeDays, r.ReplacementCostPerYear = nullable.Finite(comparison.replace.Interval/duty), perYear(comparison.replace.Value)
	}
	if comparison.probability >= *t.settings.Interval.MinProbability {
		r.CheapestPolicy = &comparison.cheapest
	}
	if !t.adviseReplacement() && comparison.cheapest != model.Inspect {
		explain.Policy(r, comparison.cheapest, comparison.probability)
	}
}

// everyDraw lists the indices of the draws.
func (t *assessment) everyDraw() []int {
	all := make([]int, len(t.draws))
	for n := range all {
		all[n] = n
	}
	return all
}

// replacementValues prices a part that is never inspected, but replaced at each of some
// ages, under some of the draws.
func (t *assessment) replacementValues(draws []int, ages []float64) [][]float64 {
	if !t.pool.Uninspected {
		return eachDraw(pick(t.draws, draws), func(p model.Parameters) []float64 {
			return t.terms.component(p).ReplacementValues(t.terms.replacement, ages...)
		})
	}
	// A life that is some factor longer costs that much less, at an age that much later.
	tables, values := t.pool.parts.lifeTables(), make([][]float64, len(draws))
	for i, n := range draws {
		r := optimise.AgeReplacement{Lifetime: tables[n].pricedAt(t.terms.riskCosts), Replacement: t.terms.replacement, Failure: t.terms.amounts.Failure}
		factor := 1.0
		values[i] = make([]float64, len(ages))
		if t.onsetFactors != nil {
			factor = t.onsetFactors[n]
		}
		for j, age := range ages {
			values[i][j] = r.Value(age/factor) / factor
		}
	}
	return values
}

func pick(draws []model.Parameters, indices []int) (picked []model.Parameters) {
	for _, n := range indices {
		picked = append(picked, draws[n])
	}
	return picked
}

// refineOptimum moves an optimum from the quick pricing to that of an exact one, by parabolas
// in the logarithm. It returns never if that is no dearer.
func refineOptimum(rough optimise.Optimum, exact func(float64) float64, never float64) optimise.Optimum {
	const step, rounds, worthActing = 0.03, 4, 1e-6
	best := optimise.Optimum{Interval: math.Inf(1), Value: never}
	for round, at := 0, rough.Interval; round < rounds && !rough.Never(); round++ {
		before := exact(at * math.Exp(-step))
		value := exact(at)
		after := exact(at * math.Exp(step))
		move := min(max(step*(before-after)/(2*max(before-2*value+after, 1e-12*value)), -3*step), 3*step)
		if value >= best.Value*(1-worthActing) {
			break
		}
		best = optimise.Optimum{Interval: at, Value: value}
		if math.Abs(move) < step {
			best.Interval, best.Value = at*math.Exp(move), value+move*(after-before)/(4*step)
			break
		}
		at *= math.Exp(move)
	}
	return best
}

func (t *assessment) comparison() *policyComparison {
	terms, never := t.terms, math.Inf(1)
	unpriced := optimise.Optimum{Interval: never, Value: never}
	comparison := &policyComparison{inspect: unpriced, replace: unpriced, cheapest: model.RunToFailure}
	mean := t.best.Life().Mean()
	if t.best.Delay == nil {
		r := optimise.AgeReplacement{Lifetime: tabulated(t.best, true).pricedAt(terms.riskCosts), Replacement: terms.replacement, Failure: terms.amounts.Failure}
		comparison.replace, comparison.runToFailure = r.Optimum(), r.Value(never)
	} else {
		quick := terms.component(*t.best)
		exact := quick
		exact.Quick, mean = false, mean+quick.Delay.Mean()
		comparison.runToFailure = exact.Value(never)
		comparison.inspect = refineOptimum(quick.Optimum(), exact.Value, comparison.runToFailure)
		if terms.replacement > 0 {
			comparison.replace = refineOptimum(quick.Replacement(terms.replacement), func(age float64) float64 {
				return exact.ReplacementValue(age, terms.replacement)
			}, comparison.runToFailure)
		}
	}

	switch {
	case !comparison.inspect.Never() && comparison.inspect.Value <= comparison.replace.Value:
		comparison.cheapest = model.Inspect
	case !comparison.replace.Never():
		comparison.cheapest = model.AgeReplacement
	}
	comparison.probability = t.probabilityCheapest(comparison, mean)
	return comparison
}

// probabilityCheapest is the share of the draws under which the plan's cheapest policy,
// as it stands, is no more than a little dearer than any other. The others get a few
// tries each, since their best moves from draw to draw.
func (t *assessment) probabilityCheapest(comparison *policyComparison, meanLife float64) float64 {
	tries := func(best optimise.Optimum, otherwise, step float64) []float64 {
		if best.Never() {
			best.Interval = otherwise
		}
		return []float64{best.Interval, best.Interval / step, best.Interval * step}
	}
	ages := append(tries(comparison.replace, 0.6*meanLife, 1.5), math.Inf(1))
	intervals := periodic(tries(comparison.inspect, 0.3*meanLife, 2))
	under := func(draws []int) float64 {
		replaced, holds := t.replacementValues(draws, ages), make([]bool, len(draws))
		var inspected [][]float64
		if !t.pool.Uninspected {
			inspected = eachDraw(pick(t.draws, draws), func(p model.Parameters) []float64 { return t.terms.componentRates(p, intervals) })
		}
		for n, byAge := range replaced {
			values := [...][]float64{byAge[len(ages)-1:], nil, nil}
			if t.terms.replacement > 0 {
				values[1] = byAge[:len(ages)-1]
			}
			if inspected != nil {
				values[2] = inspected[n]
			}
			own := slices.Index([]model.Policy{model.RunToFailure, model.AgeReplacement, model.Inspect}, comparison.cheapest)
			holds[n] = true
			for i, tried := range values {
				holds[n] = holds[n] && (i == own || tried == nil || values[own][0] <= (1+asCheap)*slices.Min(tried))
			}
		}
		return decide.Probability(holds, func(held bool) bool { return held })
	}
	// A quarter of the draws are enough to show that it is far from sure.
	const farFromSure = 0.15
	all := t.everyDraw()
	if rough := under(slices.DeleteFunc(slices.Clone(all), func(n int) bool { return n%4 != 2 })); rough < *t.settings.Interval.MinProbability-farFromSure {
		return rough
	}
	return under(all)
}
