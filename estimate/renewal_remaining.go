package estimate

import (
	"math"
	"sync"

	"github.com/delaytime/delaytime/model"
)

// Reliability is the chance that the part in service works for so much longer if nothing is
// done, given its age and the visits that it has passed:
//
//	R(t) = P(lasts to age + t, with those visits clear) / P(lasts to its age, with those visits clear)
//
// It is averaged over the draws. A hidden failure may have come already, so R(0) can be
// under 1. It is NaN if the part's age is not known, or there is no fit.
func (m *RenewalMember) Reliability(further float64) float64 {
	if m.reliability == nil {
		return math.NaN()
	}
	return m.reliability(further)
}

// foresee gives each member of known age its reliability, given the values behind the fit's draws.
func (p *partPool) foresee(fit *RenewalFit, draws []values) {
	// A quarter of the draws serve where each takes an integral.
	const stride = 4
	models := sync.OnceValue(func() (models []partModel) {
		for n := stride / 2; n < len(draws); n += stride {
			models = append(models, partModel{})
			models[len(models)-1].set(&draws[n], p.ending)
		}
		return models
	})
	for i, m := range p.parts {
		own := &fit.Members[i]
		switch {
		case !m.present.Known || len(draws) == 0:
		case p.ending == sudden:
			lives := fit.Draws
			factors := own.OnsetFactorDraws
			age := m.present.Age
			own.reliability = func(further float64) float64 { return uninspectedReliability(lives, factors, age, further) }
		default:
			own.reliability = func(further float64) (mean float64) {
				present := p.withEarlierVisits(m.present, m.gap)
				now := p.layOut(present, m.gap, approximate)
				present.Age += further
				then := p.layOut(present, m.gap, approximate)
				for n, l := range models() {
					l.setFor(&draws[n*stride+stride/2], m)
					working := l.chance(&then)
					if p.ending == unseen {
						working = max(0, 1-l.arisen(&then.end, true))
					}
					mean += min(working/max(l.chance(&now), tiny), 1) / float64(len(models()))
				}
				return mean
			}
		}
	}
}

// uninspectedReliability is the mean of S(age + further) / S(age). Factors, if not nil, multiply the lives.
func uninspectedReliability(draws []model.Parameters, factors []float64, age, further float64) (mean float64) {
	for n := range draws {
		var shift float64
		if factors != nil {
			shift = math.Log(factors[n])
		}
		life := logSurvivalOf(&draws[n])
		mean += math.Exp(life(math.Log(age+further)-shift)-life(math.Log(age)-shift)) / float64(len(draws))
	}
	return mean
}

// logSurvivalOf returns that of an uninspected part, at the logarithm of its age.
func logSurvivalOf(p *model.Parameters) func(logAge float64) float64 {
	risks := []model.Risk{{Life: *p.Onset}}
	if p.Competing != nil {
		risks = p.Competing.Risks
	}
	return func(logAge float64) (sum float64) {
		for _, r := range risks {
			sum += new(lifetimeOf(r.Life)).logSurvival(logAge)
		}
		return sum
	}
}
