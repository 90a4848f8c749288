package process

import (
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/numeric/smc"
	"github.com/delaytime/delaytime/internal/parallel"
)

// posterior is a stream's under a prior.
type posterior struct {
	prior *streamPrior
	// states are equally likely, and best is the most likely state that was met.
	states []smc.State
	best   smc.State
}

// population gives the number of particles. More events give a sharper posterior, which
// needs more, and more members share the cost.
func (s *stream) population() int {
	return min(256+128*len(s.members), 384+8*int(s.events/2), 896)
}

// sampler follows the posterior of one failure mode, as its records grow.
type sampler struct {
	prior     *streamPrior
	particles *smc.Population
	// last holds the records that it has taken in, if any.
	last *stream
}

func (s *stream) newSampler(prior *streamPrior, population int) *sampler {
	return &sampler{prior: prior, particles: smc.New(smc.Prior{Variables: prior.variables, Chances: prior.chances[:]}, population, uint64(s.mode))}
}

// suits reports whether a stream's parameters mean what the last one's did, and have its prior.
func (m *sampler) suits(s *stream, prior *streamPrior) bool {
	return m != nil && m.last != nil && m.last.finder == s.finder && m.prior.chances == prior.chances && slices.Equal(m.prior.variables, prior.variables)
}

// update moves on to a stream's posterior. It returns nil if no model can explain its records.
func (m *sampler) update(s *stream, draws int) *posterior {
	last := m.last
	if last != nil {
		s.intensities = last.intensities
	}
	p, most := &posterior{prior: m.prior}, math.Inf(-1)
	possible := m.particles.Update(func(state *smc.State) (before, after float64) {
		e := s.setState(state)
		if last != nil {
			before = last.logLikelihood(e)
		}
		after = s.logLikelihood(e) + s.logLikelihoodOfAnswers(state)
		if after > most {
			most, p.best = after, *state
		}
		return before, after
	})
	if !possible {
		m.last = nil
		return nil
	}
	m.last = s
	p.states = m.particles.Draws(draws)
	return p
}

// QuickFits makes fits that have only what [Design.Predict] needs, with a third of the
// particles. Each starts from the one before. It is not safe for concurrent use.
type QuickFits struct {
	design   *Design
	options  Options
	samplers []*sampler
}

// QuickFits returns some for a design.
func (d *Design) QuickFits(o Options) *QuickFits {
	return &QuickFits{design: d, options: o, samplers: make([]*sampler, len(d.class.Modes))}
}

// Until fits the events up to a time, or all of them if that is zero. It returns nil if no model can explain them.
func (q *QuickFits) Until(until time.Time) *Fit {
	streams := q.design.streams(&q.options, until)
	posteriors := make([]*posterior, len(streams))
	parallel.For(len(streams), func(m int) {
		s := streams[m]
		if prior := s.priorUnder(&q.options); !q.samplers[m].suits(s, prior) {
			q.samplers[m] = s.newSampler(prior, max(s.population()/3/8*8, 128))
		}
		posteriors[m] = q.samplers[m].update(s, PredictedDraws)
	})
	if slices.Contains(posteriors, nil) {
		return nil
	}
	return q.design.fitOf(q.options, streams, posteriors)
}
