package estimate

import (
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// drawCount is the number of equally likely parameter sets in a fit.
const drawCount = numeric.DrawCount

// posterior is a mixture over forms, from which draws are made.
type posterior struct {
	strata   []numeric.Stratum
	decoders []decoder
}

// newPosterior averages over the allowed forms, which together have some prior
// probability. The candidates are in order of AIC.
func newPosterior(l likelihood, allowed forms, ranked []*candidate, probability float64) *posterior {
	p := new(posterior)
	onsets := spanning(allowed.onsets, ranked[0].onset)
	delays := spanning(allowed.delays, ranked[0].delay)
	for _, onset := range onsets {
		for _, delay := range delays {
			for _, zero := range allowed.zeros {
				weight := probability / float64(len(onsets)*len(delays))
				switch {
				case len(allowed.zeros) == 1:
				case zero:
					weight *= zeroDelayProbability
				default:
					weight *= 1 - zeroDelayProbability
				}
				near := ranked[max(0, slices.IndexFunc(ranked, func(c *candidate) bool { return c.zero == zero && c.delay == delay }))]
				p.add(l, form{onset: onset, delay: delay, zero: zero}, weight, near.values(l))
			}
		}
	}
	return p
}

// spanning returns the families that the draws use. The exponential is a Weibull,
// and the gamma lies between the Weibull and the lognormal, so those two span the
// families unless the gamma fits best.
func spanning(allowed []model.Family, best model.Family) []model.Family {
	if !slices.Contains(allowed, model.FamilyWeibull) {
		return allowed
	}
	return slices.DeleteFunc(slices.Clone(allowed), func(f model.Family) bool {
		return f == model.FamilyExponential || f == model.FamilyGamma && f != best
	})
}

// add adds a form that has some prior probability, and a mode near guess.
func (p *posterior) add(l likelihood, f form, probability float64, guess values) {
	ps := l.declare(f)
	var priors [numeric.MaxDim]numeric.Normal
	var start numeric.Vector
	for i := range ps {
		if ps[i].transform != identity && ps[i].transform != logarithm {
			guess.of[i] = min(max(guess.of[i], 0.05), 0.9)
		}
		priors[i], start[i] = ps[i].prior, ps[i].coordinate(guess.of[i], forDraws)
	}
	decode := ps.decoder(f, forDraws)
	p.strata = append(p.strata, numeric.NewStratum(ps.within(forDraws, l.evaluator(approximate, decode)), priors, probability, start))
	p.decoders = append(p.decoders, decode)
}

// addPoint adds values that are fixed, given the log of their prior probability
// times their likelihood.
func (p *posterior) addPoint(v values, logMass float64) {
	p.strata = append(p.strata, numeric.Stratum{Function: numeric.Function{Eval: numeric.Pointwise(func(*numeric.Vector) float64 { return logMass })}})
	p.decoders = append(p.decoders, func(*numeric.Vector) values { return v })
}

// draws returns drawCount equally likely values, or none if all are impossible.
func (p *posterior) draws() (draws []values) {
	for _, d := range numeric.Sample(p.strata, drawCount) {
		draws = append(draws, p.decoders[d.Stratum](&d.X))
	}
	return draws
}
