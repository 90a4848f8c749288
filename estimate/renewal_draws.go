package estimate

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/model"
)

var (
	// logOnsetPrior is on the log of the mean onset over the records' time per
	// renewal. It is so wide that it only keeps the draws finite.
	logOnsetPrior = normal{0, 2}
	// logOnsetSpreadPrior holds Weibull shapes from about 0.65 to 4.6.
	logOnsetSpreadPrior = normal{-0.3, 0.5}
	// logitTestPrior is on the log-odds that a test shows a part to have failed
	// outright, which is easier than seeing it wear: from about 0.4 to 0.99.
	logitTestPrior = normal{2, 1.2}
)

// spanning returns the families that the draws use. The exponential is a Weibull,
// and the gamma lies between the Weibull and the lognormal, so those two span the
// families unless the gamma fits best.
func spanning(allowed []model.Family, best model.Family) []model.Family {
	if allowed = orAll(allowed); !slices.Contains(allowed, model.FamilyWeibull) {
		return allowed
	}
	return slices.DeleteFunc(slices.Clone(allowed), func(f model.Family) bool {
		return f == model.FamilyExponential || f == model.FamilyGamma && f != best
	})
}

// draws samples the posterior over the forms that the options allow.
func (p *partPool) draws(ranked []*fittedForm) []model.Parameters {
	delays, zeros := []model.Family{""}, []bool{false}
	if p.ending == worn {
		delays, zeros = spanning(p.options.Delays, ranked[0].delay), p.options.ZeroDelay.values()
	}
	var forms []partForm
	var strata []stratum
	for _, onset := range spanning(p.options.Onsets, ranked[0].onset) {
		for _, delay := range delays {
			for _, zero := range zeros {
				f, chance := partForm{onset, delay, zero}, 1-zeroDelayChance
				if zero {
					chance = zeroDelayChance
				}
				near := ranked[max(0, slices.IndexFunc(ranked, func(r *fittedForm) bool { return r.zero == zero && r.delay == delay }))]
				forms, strata = append(forms, f), append(strata, p.stratumOf(f, chance, near.top.x))
			}
		}
	}
	var draws []model.Parameters
	for _, d := range sample(strata) {
		draws = append(draws, p.parameters(p.drawnValues(forms[d.stratum], d.x)))
	}
	return draws
}

// drawnValues reads a point on the axes for draws, where shares are log-odds.
func (p *partPool) drawnValues(f partForm, x point) partValues {
	x[axisDetection], x[axisOther] = math.Log(logistic(x[axisDetection])), math.Log(logistic(x[axisOther]))
	if f.zero {
		x[axisZero] = logistic(x[axisZero])
	}
	return p.valuesAt(f, &x)
}

// stratumOf returns the posterior of a form that has some prior chance. Start is
// on the axes for estimates.
func (p *partPool) stratumOf(f partForm, chance float64, start point) stratum {
	s, prior := p.box(f), p.options.Prior
	priors := [maxAxes]normal{
		axisOnset: logOnsetPrior, axisOnsetSpread: logOnsetSpreadPrior, axisSpread: logSpreadPrior, axisZero: logitZeroPrior,
		axisMean: prior.logMeanDelay(p.gap), axisDetection: prior.logitDetection(), axisOther: Prior{}.logitDetection(),
	}
	priors[axisMean].mean -= math.Log(p.gap)
	if p.ending == unseen && prior.DetectionHigh == 0 {
		priors[axisDetection] = logitTestPrior
	}
	free := s.free()
	for _, axis := range free.all() {
		switch axis {
		case axisDetection, axisOther:
			s.low[axis], s.high[axis] = logit(minDetection), -logit(minDetection/10)
			start[axis] = logit(min(math.Exp(start[axis]), 0.95))
		case axisZero:
			s.low[axis], s.high[axis] = -logit(0.999), logit(maxZero)
			start[axis] = logit(max(start[axis], 0.03))
		}
	}
	s.at = p.heights(p.parts, coarse, func(x *point) partValues { return p.drawnValues(f, *x) })
	return newStratum(s, priors, chance, start)
}
