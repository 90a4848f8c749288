package estimate

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// The likelihood of competing risks is a product over the failure types, in each of which the
// failures of the other types are censored lives. So each type is fitted by itself.
//
// The rival is one distribution for them all, with each type a fixed share of the failures
// at every age. AIC chooses between the two.

// fewestOfAType are the failures that a type needs for a distribution of its own.
const fewestOfAType = 5

// mostRisks bounds the work. It is also the length of advise.riskCosts.
const mostRisks = 6

// risksSeen counts the failures at known ages by type, and puts the rare types together.
func (p *partPool) risksSeen() (risks []model.Risk) {
	counts := map[string]int{}
	for _, m := range p.parts {
		for _, c := range m.cycles {
			if c.Known && c.End == model.Failure {
				counts[c.FailureType]++
			}
		}
	}
	var rest model.Risk
	for _, name := range slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) }) {
		if name != "" && counts[name] >= fewestOfAType && len(risks) < mostRisks-1 {
			risks = append(risks, model.Risk{FailureType: name, Failures: counts[name]})
		} else {
			rest.Failures += counts[name]
		}
	}
	if rest.Failures > 0 {
		risks = append(risks, rest)
	}
	slices.SortStableFunc(risks, func(a, b model.Risk) int { return b.Failures - a.Failures })
	return risks
}

// failingOf returns the pool's lives of known age, with only some types counting as failures.
// Each age is divided by what its part's covariates multiply it by.
func (p *partPool) failingOf(counts func(failureType string) bool, best *values, failures int) *partPool {
	options := *p.options
	if failures < fewestOfAType {
		options.Onsets = []model.Family{model.FamilyExponential}
	}
	own := &partPool{ending: sudden, options: &options, visit: p.visit, events: float64(failures), life: p.life, gap: p.gap}
	all := &part{}
	for _, m := range p.parts {
		factor := math.Exp(best.shift(m.design))
		for _, c := range m.cycles {
			if !c.Known {
				continue
			}
			c.Age /= factor
			c.Entry /= factor
			if !counts(c.FailureType) {
				c.End = ""
			}
			all.cycles = append(all.cycles, c)
		}
	}
	own.parts = []*part{all}
	own.life *= p.events / own.events
	own.lives = gatherLives(own.parts)
	return own
}

// competingFit is the fit of each failure type.
type competingFit struct {
	best  *model.CompetingRisks
	draws []*model.CompetingRisks
}

// fitRisks returns nil unless the failure types differ in how they go with age.
func (p *partPool) fitRisks(best *values) *competingFit {
	risks := p.risksSeen()
	if p.ending != sudden || p.options.OnsetShape > 0 || len(risks) < 2 {
		return nil
	}
	named := func(failureType string) bool {
		return slices.ContainsFunc(risks, func(r model.Risk) bool { return r.FailureType == failureType })
	}
	total := 0
	for _, r := range risks {
		total += r.Failures
	}
	together := p.failingOf(func(string) bool { return true }, best, total).ranked()
	if len(together) == 0 {
		return nil
	}
	gain := together[0].aic() + 2*float64(len(risks)-1)
	pools, ranked := make([]*partPool, len(risks)), make([][]*candidate, len(risks))
	for i, r := range risks {
		pools[i] = p.failingOf(func(name string) bool { return name == r.FailureType || r.FailureType == "" && !named(name) }, best, r.Failures)
		ranked[i] = pools[i].ranked()
		if len(ranked[i]) == 0 {
			return nil
		}
		gain -= ranked[i][0].aic() + 2*float64(r.Failures)*math.Log(float64(r.Failures)/float64(total))
	}
	// Each type has had its pick of the families, so a narrow lead is no lead.
	if gain < rivalAIC {
		return nil
	}

	fit := &competingFit{best: &model.CompetingRisks{Risks: risks}}
	for range drawCount {
		fit.draws = append(fit.draws, &model.CompetingRisks{Risks: slices.Clone(risks)})
	}
	for i, own := range pools {
		risks[i].Life = new(ranked[i][0].values(own)).onsetDistribution()
		draws := newPosterior(own, own.forms(), ranked[i], 1).draws()
		if len(draws) < drawCount {
			return nil
		}
		// Each type's draws come in order. An odd stride pairs them as if at random.
		stride := [mostRisks]int{1, 49, 29, 83, 107, 19}[i]
		for n, d := range fit.draws {
			d.Risks[i].Life = draws[n*stride%drawCount].onsetDistribution()
		}
	}
	return fit
}

func (p *partPool) ranked() []*candidate {
	return byAIC(fitCandidates(p, p.forms(), p.flexibleFit(), p.refit))
}

// describe gives a fit the risks, and the lives that follow from them. No one
// distribution is the whole life's, so it has no shape or scale.
func (c *competingFit) describe(fit *RenewalFit) {
	for n := range fit.Draws {
		fit.Draws[n].Competing = c.draws[n]
	}
	credible := func(of func(*model.CompetingRisks) float64) Range {
		values := make([]float64, len(c.draws))
		for n, d := range c.draws {
			values[n] = of(d)
		}
		slices.Sort(values)
		tail := int(0.025 * float64(len(values)))
		return Range{Low: values[tail], High: values[len(values)-1-tail]}.at(of(c.best))
	}
	mean := credible((*model.CompetingRisks).Mean)
	b10 := credible(func(r *model.CompetingRisks) float64 { return r.Quantile(0.1) })
	fit.MeanOnset = mean
	for i := range fit.Members {
		m := &fit.Members[i]
		own := func(r Range) Range {
			return Range{r.Estimate * m.OnsetFactor, r.Low * m.OnsetFactor, r.High * m.OnsetFactor}
		}
		m.Life = Life{MeanOnset: own(mean), B10: own(b10), Scale: known(math.NaN()), Shape: known(math.NaN())}
	}
}
