package estimate

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/mathext"

	"github.com/delaytime/delaytime/model"
)

// draw fills in the fit's draws: the posterior over the forms that the options
// allow, and over "visits catch nothing".
func (p *pool) draw(fit *SystemFit, ranked []*candidate) {
	opinions := p.opinions()
	// The exponential is a Weibull, and the gamma lies between the Weibull and the
	// lognormal, so those two span the families unless the gamma fits best.
	covered := func(f model.Family) bool {
		return f != ranked[0].family && f == model.FamilyGamma ||
			f == model.FamilyExponential && slices.Contains(orAll(p.options.Families), model.FamilyWeibull)
	}
	forms := slices.DeleteFunc(slices.Clone(ranked), func(c *candidate) bool { return covered(c.family) })
	slices.SortStableFunc(forms, func(a, b *candidate) int { return cmp.Compare(a.family, b.family) })

	zeroForms := len(p.options.ZeroDelay.values())
	var strata []stratum
	for _, c := range forms {
		chance := (1 - uselessChance) * float64(zeroForms) / float64(len(forms))
		if zeroForms > 1 && c.zero {
			chance *= zeroDelayChance
		} else if zeroForms > 1 {
			chance *= 1 - zeroDelayChance
		}
		strata = append(strata, p.stratumOf(c, chance, fit.Checks.Dispersion, opinions))
	}
	// Engineers who have seen defects give warning have ruled that out.
	if opinions == nil && p.options.Prior.MeanDelayHigh == 0 {
		height := math.Log(uselessChance)
		for _, m := range p.members {
			height += m.idle() / fit.Checks.Dispersion
		}
		strata = append(strata, stratum{surface: surface{at: pointwise(func(point) float64 { return height })}})
	}

	draws := sample(strata)
	thetas := make([]theta, len(draws))
	fit.Draws = make([]model.Parameters, len(draws))
	for n, d := range draws {
		if d.stratum < len(forms) {
			thetas[n] = p.drawnTheta(forms[d.stratum].form, &d.x)
		} else {
			thetas[n] = theta{family: model.FamilyExponential, mean: 1e-9 * p.gap, logSpread: logExponentialSpread, detection: 1, other: 1}
		}
		fit.Draws[n] = model.Parameters{Delay: new(thetas[n].delay()), Detection: thetas[n].detection}
		if p.mixed {
			fit.Draws[n].PMDetection = thetas[n].other
		}
	}
	if opinions != nil {
		fit.Opinions = opinions.summary(draws, thetas)
	}
	p.drawRates(fit, thetas)
}

// drawnTheta reads a point on the axes for draws.
func (p *pool) drawnTheta(f form, x *point) theta {
	th := theta{family: f.family, mean: p.gap * math.Exp(x[axisMean]), logSpread: x[axisSpread], detection: p.options.Detection}
	if th.detection == 0 {
		th.detection = logistic(x[axisDetection])
	}
	if th.other = th.detection; p.mixed {
		th.other = logistic(x[axisOther])
	}
	if f.zero {
		th.zero = logistic(x[axisZero])
	}
	return th
}

// stratumOf returns a form's posterior on the axes for draws.
func (p *pool) stratumOf(c *candidate, chance, dispersion float64, opinions opinions) stratum {
	s, start := p.box(c.form), c.top.x
	priors := [maxAxes]normal{
		axisMean: p.options.Prior.logMeanDelay(p.gap), axisDetection: p.options.Prior.logitDetection(),
		axisOther: Prior{}.logitDetection(), axisZero: logitZeroPrior, axisExtra: logStretchPrior, axisSpread: logSpreadPrior,
	}
	priors[axisMean].mean -= math.Log(p.gap)
	start[axisDetection], start[axisOther] = math.Exp(start[axisDetection]), math.Exp(start[axisOther])
	for _, axis := range []int{axisDetection, axisOther, axisZero} {
		if s.low[axis] < s.high[axis] {
			s.low[axis], s.high[axis] = logit(minDetection), -logit(minDetection/10)
			start[axis] = logit(min(max(start[axis], 0.05), 0.9))
		}
	}
	if opinions != nil {
		s.low[axisExtra], s.high[axisExtra] = -4, 4
	}

	likelihood := p.heights(func(x *point) theta { return p.drawnTheta(c.form, x) }, &sketchDetail, profiledTerm)
	s.at = func(points []point, heights []float64) {
		likelihood(points, heights)
		for n := range points {
			if heights[n] /= dispersion; opinions != nil {
				heights[n] += opinions.logLikelihood(p.drawnTheta(c.form, &points[n]), math.Exp(points[n][axisExtra]))
			}
		}
	}
	return newStratum(s, priors, chance, start)
}

// drawRates gives each member a rate for each theta.
//
// Given theta, a rate is gamma-distributed about events over exposure. Alone, its
// prior is worth half an event. In a pool it is drawn towards the class's mean by
// as much as the rates agree, and at most by maxShrink events.
func (p *pool) drawRates(fit *SystemFit, thetas []theta) {
	for i := range fit.Members {
		fit.Members[i].RateDraws = make([]float64, len(thetas))
	}
	// RateDraws hold the exposures at first.
	for first := 0; first < len(thetas); first += batchSize {
		trials := p.prepare(thetas[first:min(first+batchSize, len(thetas))], &sketchDetail)
		p.each(trials, func(i int, _ *member, at *probes) {
			for n := range trials {
				fit.Members[i].RateDraws[first+n] = trials[n].exposure(at)
			}
		})
	}
	shrink, deviates := p.shrinkage(fit), normalSteps()
	ceilings := make([]float64, len(p.members))
	for i, m := range p.members {
		ceilings[i] = m.rateCeiling()
	}
	for n := range thetas {
		var events, exposure float64
		for i, m := range p.members {
			events, exposure = events+m.events, exposure+fit.Members[i].RateDraws[n]
		}
		for i, m := range p.members {
			// A rate that has changed, or counts that scatter, are worth fewer events.
			worth := 1 / fit.Checks.Dispersion
			if m.events > 0 {
				worth *= m.worth / m.events
			}
			shape, scale := worth*m.events+0.5, worth*fit.Members[i].RateDraws[n]
			if shrink > 0 {
				shape, scale = worth*m.events+shrink, scale+shrink*exposure/events
			}
			fit.Members[i].RateDraws[n] = min(gammaQuantile(shape, deviates[n])/scale, ceilings[i])
		}
	}
}

// rateCeiling is the highest rate that is drawn. With no count at all, any few
// failures might be the last of a flood, and one such draw would rule the mean cost.
func (m *member) rateCeiling() float64 {
	const flood = 10 // defects for each visit, or for each failure if that is more
	if _, counted := m.history.Findings(); counted > 0 {
		return math.Inf(1)
	}
	return flood * max(1/m.usualGap, m.failures/m.weightedSpan())
}

// shrinkage returns the shape of the gamma law that the members' rates follow,
// by moments, or 0 if there are too few to tell.
func (p *pool) shrinkage(fit *SystemFit) float64 {
	const fewestMembers, fewestEvents, maxShrink = 4, 10, 2
	var events, exposure, excess, weight float64
	exposures := make([]float64, len(p.members))
	for i, m := range p.members {
		exposures[i] = median(slices.Clone(fit.Members[i].RateDraws))
		events, exposure = events+m.events, exposure+exposures[i]
	}
	if len(p.members) < fewestMembers || events < fewestEvents {
		return 0
	}
	for i, m := range p.members {
		expected := events * exposures[i] / exposure
		excess, weight = excess+(m.events-expected)*(m.events-expected)-expected, weight+expected*expected
	}
	return 1 / max(excess/weight, 1.0/maxShrink)
}

// gammaQuantile is Wilson and Hilferty's approximation, at a normal deviate.
func gammaQuantile(shape, deviate float64) float64 {
	root := max(1-1/(9*shape)+deviate/(3*math.Sqrt(shape)), 0.05)
	return shape * root * root * root
}

// normalSteps are evenly likely normal deviates, in an order that any run of
// them, or every fourth, covers evenly.
var normalSteps = sync.OnceValue(func() (steps [drawCount]float64) {
	const stride = 49 // near drawCount over the golden ratio squared, and odd
	for n := range steps {
		steps[n] = mathext.NormalQuantile((float64(n*stride%drawCount) + 0.5) / drawCount)
	}
	return steps
})
