package advise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/lookup"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// life is that of an uninspected part under one draw, ready for pricing.
type life struct {
	model.Law
	// incidence has, for each competing risk, the chance of failing of it by some age.
	incidence []*lookup.Curve
}

// tabulated leaves the distribution itself as it is, if exact.
func tabulated(p *model.Parameters, exact bool) life {
	l := life{Law: p.Life()}
	if p.Competing != nil {
		for _, r := range p.Competing.Risks {
			l.incidence = append(l.incidence, lookup.Incidence(l.Law, r.Life.Law()))
		}
	}
	if !exact {
		l.Law = lookup.Tabulate(l.Law)
	}
	return l
}

// riskCosts has the cost of each competing risk's failures, over the mean of them all.
// It is an array, so that it can be part of a key, and has room for as many as a fit can have.
type riskCosts [6]float64

// pricedAt returns the life with each failure counted by its cost, as [optimise.AgeReplacement] can take it.
func (l life) pricedAt(costs riskCosts) model.Law {
	if l.incidence == nil {
		return l.Law
	}
	return weightedLife{l, costs}
}

type weightedLife struct {
	life
	costs riskCosts
}

func (w weightedLife) CDF(age float64) (sum float64) {
	for i, incidence := range w.incidence {
		sum += w.costs[i] * incidence.At(age)
	}
	return sum
}

// costsOfRisks takes each type's from the settings, and else sets it beside the others as their orders do.
func (t *assessment) costsOfRisks(risks []model.Risk) (costs riskCosts) {
	p := t.prices
	set, _ := t.setForKinds()
	mix, _ := p.mixes()
	amounts := make([]float64, len(p.kinds))
	for k := range amounts {
		amounts[k] = math.Exp(p.failures.LogMultiple(k))
	}
	if mean := amountsOf(&t.settings, p.objective).Failure; mean != nil {
		floats.Scale(*mean*floats.Sum(mix)/floats.Dot(mix, amounts), amounts)
	} else {
		floats.Scale(p.failures.mean(t.place, 0)/amounts[0], amounts)
	}
	var shares riskCosts
	rest := slices.IndexFunc(risks, func(r model.Risk) bool { return r.FailureType == "" })
	for k, kind := range p.kinds {
		if set[k] != nil {
			amounts[k] = *set[k]
		}
		i := slices.IndexFunc(risks, func(r model.Risk) bool { return r.FailureType == kind.name })
		if i < 0 {
			i = rest
		}
		if i >= 0 {
			costs[i] += mix[k] * amounts[k]
			shares[i] += mix[k]
		}
	}
	mean := floats.Dot(mix, amounts) / floats.Sum(mix)
	for i := range risks {
		costs[i] = ratioOrOne(costs[i], shares[i]*mean)
	}
	return costs
}

// reportRemainingLife gives the part in service its chance of failing in the next year, and its median remaining life.
func (t *assessment) reportRemainingLife(m *estimate.RenewalMember) {
	r, h := &t.Recommendation, &t.history
	perDay := h.Duty * h.Season.Share()
	if t.unsound || h.Retired || h.Dormant || math.IsNaN(m.Reliability(0)) {
		return
	}
	reliability := m.Reliability
	if t.terms.coverage > 0 {
		// The kinds of failure that tests cannot reveal add to the hazard, and one may be there already.
		working := 1 - stat.Mean(eachDraw(t.Basis.Draws, t.terms.unrevealed), nil)
		reliability = func(days float64) float64 {
			now := m.Reliability(0)
			return working * now * math.Pow(m.Reliability(days)/now, 1/t.terms.coverage)
		}
	}
	r.FailureProbabilityNextYear = nullable.Finite(1 - reliability(model.DaysPerYear*perDay))
	const soonest = 0.01 // days
	overHalf := func(logDays float64) float64 { return reliability(perDay*math.Exp(logDays)) - 0.5 }
	switch from, to := math.Log(soonest), math.Log(farthestDays); {
	case overHalf(from) <= 0:
		r.RemainingLifeDays = new(0.0)
	case overHalf(to) < 0:
		r.RemainingLifeDays = nullable.Finite(math.Exp(numeric.Root(overHalf, from, to)))
	}
}

// usualGap is the median of the calendar days from a renewal or a visit to the next visit, over some parts, or 0.
func usualGap(histories []*model.History) float64 {
	var gaps []float64
	for _, h := range histories {
		for _, c := range h.Cycles() {
			from, visits := c.Entry, c.Clear
			if c.End.IsVisit() {
				visits = append(slices.Clip(visits), model.Event{At: c.Age})
			}
			for _, v := range visits {
				if from > c.Entry || c.Entry == 0 {
					gaps = append(gaps, (v.At-from)/h.Duty)
				}
				from = v.At
			}
		}
	}
	return numeric.Median(gaps)
}

// classInterval stands in for that of a part which has had too few visits to show one, as when
// each valve is tested only on removal. It is its class's, unless it has gone longer than that.
// A component that has had no visit at all is taken for one that nobody inspects.
func (t *assessment) classInterval() float64 {
	if t.pool == nil || t.pool.parts == nil || t.pool.Uninspected || t.pool.Counted < diagnose.FewestInClass ||
		t.settings.Model == model.Component && len(t.timeline.Lead().Orders) == 0 {
		return 0
	}
	return math.Round(max(t.pool.parts.usualGap(), (t.present.Age-t.lastVisit())/t.history.Duty))
}
