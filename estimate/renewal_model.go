package estimate

import (
	"sync"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// The parameters of parts, beside those that every model has.
const (
	meanOnset = firstOwn + iota
	logOnsetSpread
	falseAlarm  // the probability that a visit condemns a sound part
	visitHarm   // the probability that it starts a defect in one that it passes
	causedDelay // the mean of that defect's exponential delay
	firstEffect // and one for each term of the design
)

func (p *partPool) forms() forms {
	allowed := forms{orAll(p.options.Onsets), noFamily, []bool{false}}
	if p.options.OnsetShape > 0 {
		allowed.onsets = []model.Family{model.FamilyWeibull}
	}
	if p.ending == worn {
		allowed.delays, allowed.zeros = orAll(p.options.Delays), p.options.ZeroDelay.values()
	}
	return allowed
}

func (p *partPool) declare(f form) parameters {
	const (
		// A wide distribution that is mostly censored has a mean far beyond any life seen.
		onsetReach, effectReach = 25, 10
		// The delay of one part can be sharper than those of a whole system: a Weibull shape of 10.7.
		sharpestDelay = 0.12
		mostOften     = 0.6
	)
	ps, o := make(parameters, firstEffect+len(p.terms)), p.options
	ps[meanOnset] = meanParameter("mean onset", p.life, onsetReach, logOnsetPrior, bound{logOnsetSpread, 1})
	ps[logOnsetSpread] = p.onsetSpread(f.onset)
	for n, t := range p.terms {
		ps[firstEffect+n] = parameter{name: "effect of " + t.Covariate, low: -effectReach, high: effectReach, prior: effectPrior}
	}
	switch {
	case p.ending == unseen && o.Prior.DetectionHigh == 0:
		ps.declareDetection(o.Detection, p.mixed, logitTestPrior)
	case p.ending != sudden:
		ps.declareDetection(o.Detection, p.mixed, o.Prior.logitDetection())
	}
	if p.ending == worn {
		ps.declareDelay(f, o.Delays, sharpestDelay, p.gap, o.Prior)
	}
	if f.falseAlarms {
		ps[falseAlarm] = parameter{name: "false alarm", transform: share, high: mostOften, prior: logitHabitPrior}
	}
	if f.harm {
		ps[visitHarm] = parameter{name: "harm by a visit", transform: share, high: mostOften, prior: logitHabitPrior}
	}
	if f.harm && p.ending == worn {
		ps[causedDelay] = meanParameter("mean delay after harm", p.gap, meanReach, logCausedDelayPrior)
	}
	return ps
}

func (p *partPool) onsetSpread(family model.Family) parameter {
	least := minTabulated
	most := maxTabulated
	prior := logOnsetSpreadPrior
	if p.ending == sudden {
		// Weibull shapes from 128 to 0.1.
		least = 0.01
		most = 13
		prior = logLifeSpreadPrior
	}
	if shape := p.options.OnsetShape; shape > 0 {
		least = min(max(exponentialSpread/shape, least), most)
		most = least
	} else if family != model.FamilyWeibull {
		most /= 2
	}
	return spreadParameter("shape of the onset", family, least, most, prior)
}

func (p *partPool) parameters(v values) model.Parameters {
	of := &v.of
	out := model.Parameters{Onset: new(v.onsetDistribution()), Detection: of[detection], PMDetection: of[otherDetection]}
	if p.ending == worn {
		out.Delay = new(thetaOf(v).delay())
	}
	if v.falseAlarms || v.harm {
		out.Habits = &model.HabitSizes{HabitualFindings: of[falseAlarm], VisitsCauseDefects: of[visitHarm], CausedDelay: model.FittedLaw{Family: model.FamilyExponential, Scale: of[causedDelay]}}
	}
	return out
}

var spareModels = sync.Pool{New: func() any { return new(partModel) }}

func (p *partPool) logLikelihood(a accuracy, v *values) (sum float64) {
	if p.ending == sudden {
		life := lifetimeOf(v.onsetDistribution())
		for i := range p.lives[a] {
			sum += life.logLikelihood(&p.lives[a][i], v.shift(p.lives[a][i].design))
		}
		return sum
	}
	dists := spareModels.Get().(*partModel)
	defer spareModels.Put(dists)
	dists.set(v, p.ending)
	for _, m := range p.parts {
		dists.setFor(v, m)
		sum += dists.logLikelihood(m.layouts[a])
	}
	return sum
}

func (p *partPool) evaluator(a accuracy, decode decoder) numeric.Batch {
	const worthSharing = 200 // cycles
	at := func(x *numeric.Vector) float64 {
		v := decode(x)
		return p.logLikelihood(a, &v)
	}
	cycles := 0
	for _, m := range p.parts {
		cycles += len(m.cycles)
	}
	if cycles < worthSharing {
		return numeric.Pointwise(at)
	}
	return func(points []numeric.Vector, logs []float64) {
		parallel.For(len(points), func(i int) { logs[i] = at(&points[i]) })
	}
}
