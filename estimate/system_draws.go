package estimate

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/opinion"
	"github.com/delaytime/delaytime/model"
)

// draw fills in the fit's draws: the posterior over the forms that the options
// allow, and over "visits catch nothing".
func (p *systemPool) draw(fit *SystemFit, ranked []*candidate) {
	histories := make([]*model.History, len(p.members))
	for i, m := range p.members {
		histories[i] = m.history
	}
	l := drawnSystem{p, fit.Checks.Dispersion, opinion.Gather(histories, func(i int) float64 { return p.members[i].usualGap })}
	mixture := newPosterior(l, p.forms(), ranked, 1-uselessProbability)
	// Engineers who have seen defects give warning have ruled that out.
	if l.opinions == nil && p.options.Prior.MeanDelayHigh == 0 {
		logMass := math.Log(uselessProbability)
		for _, m := range p.members {
			logMass += m.idle() / l.overdispersion
		}
		mixture.addPoint(values{form{delay: model.FamilyExponential}, numeric.Vector{meanDelay: 1e-9 * p.gap, logDelaySpread: logExponentialSpread, detection: 1}}, logMass)
	}
	draws := mixture.draws()
	thetas := make([]theta, len(draws))
	fit.Draws = make([]model.Parameters, len(draws))
	for n, d := range draws {
		thetas[n] = thetaOf(d)
		fit.Draws[n] = model.Parameters{Delay: new(thetas[n].delay()), Detection: thetas[n].detection}
		if p.mixed {
			fit.Draws[n].PMDetection = thetas[n].other
		}
	}
	if l.opinions != nil {
		stretches, means := make([]float64, len(draws)), make([]float64, len(draws))
		for n := range draws {
			stretches[n], means[n] = math.Exp(draws[n].of[logStretch]), draws[n].of[meanDelay]
		}
		fit.Opinions = &OpinionFit{Answers: int(l.opinions.Count()), Stretch: numeric.Median(stretches), MeanDelay: numeric.Median(means)}
	}
	p.drawRates(fit, thetas)
}

// drawnSystem is a pool's likelihood as the draws take it: tempered by the
// overdispersion, and with the engineers' answers.
type drawnSystem struct {
	*systemPool
	overdispersion float64
	opinions       opinion.Answers
}

func (d drawnSystem) declare(f form) parameters {
	ps := d.systemPool.declare(f)
	if d.opinions != nil {
		ps[logStretch] = parameter{name: "log stretch of the answers", low: -4, high: 4, prior: opinion.LogStretchPrior}
	}
	return ps
}

func (d drawnSystem) evaluator(a accuracy, decode decoder) numeric.Batch {
	plain := d.systemPool.evaluator(a, decode)
	return func(points []numeric.Vector, logs []float64) {
		plain(points, logs)
		for n := range points {
			logs[n] /= d.overdispersion
			if d.opinions != nil {
				v := decode(&points[n])
				logs[n] += d.opinions.LogLikelihood(thetaOf(v).delay().Law(), v.of[detection], math.Exp(v.of[logStretch]))
			}
		}
	}
}

// drawRates gives each member a rate for each theta.
//
// Given theta, a rate is gamma-distributed about events over exposure. Alone, its
// prior is worth half an event. In a pool it is drawn towards the class's mean by
// as much as the rates agree, and at most by maxShrink events.
func (p *systemPool) drawRates(fit *SystemFit, thetas []theta) {
	for i := range fit.Members {
		fit.Members[i].RateDraws = make([]float64, len(thetas))
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	// RateDraws hold the exposures at first.
	for first := 0; first < len(thetas); first += batchSize {
		trials := w.prepare(thetas[first:min(first+batchSize, len(thetas))], &approximateResolution)
		p.each(p.members, trials, func(i int, _ *member, at *probes) {
			scores := scoresOf(trials, &probes{bands: at.bands, gaps: at.gaps, lookbacks: at.lookbacks, gapOthers: at.gapOthers})
			for n := range trials {
				fit.Members[i].RateDraws[first+n] = scores[n].exposure
			}
		})
	}
	shrink, deviates := p.shrinkage(fit), numeric.NormalDeviates()
	ceilings := make([]float64, len(p.members))
	for i, m := range p.members {
		ceilings[i] = m.rateCeiling()
	}
	for n := range thetas {
		var events, exposure float64
		for i, m := range p.members {
			events += m.events
			exposure += fit.Members[i].RateDraws[n]
		}
		for i, m := range p.members {
			// A rate that has changed, or counts that scatter, are worth fewer events.
			worth := 1 / fit.Checks.Dispersion
			if m.events > 0 {
				worth *= m.worth / m.events
			}
			shape, scale := worth*m.events+0.5, worth*fit.Members[i].RateDraws[n]
			if shrink > 0 {
				shape = worth*m.events + shrink
				scale += shrink * exposure / events
			}
			fit.Members[i].RateDraws[n] = min(numeric.GammaQuantile(shape, deviates[n])/scale, ceilings[i])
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

// shrinkage returns the shape of the gamma distribution that the members' rates follow,
// by moments, or 0 if there are too few to tell.
func (p *systemPool) shrinkage(fit *SystemFit) float64 {
	const fewestMembers, fewestToShrink, maxShrink = 4, 10, 2
	var events, exposure, excess, weight float64
	exposures := make([]float64, len(p.members))
	for i, m := range p.members {
		exposures[i] = numeric.Median(slices.Clone(fit.Members[i].RateDraws))
		events += m.events
		exposure += exposures[i]
	}
	if len(p.members) < fewestMembers || events < fewestToShrink {
		return 0
	}
	for i, m := range p.members {
		expected := events * exposures[i] / exposure
		excess += (m.events-expected)*(m.events-expected) - expected
		weight += expected * expected
	}
	return 1 / max(excess/weight, 1.0/maxShrink)
}
