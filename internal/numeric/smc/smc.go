// Package smc draws from a posterior with spike-and-slab priors: terms of the
// model may be switched off or on, and have normal priors when on.
//
// It is waste-free sequential Monte Carlo (Dau and Chopin 2022). The likelihood
// is tempered in from the prior, so a switch that the data favour is found
// without trying every combination. The same target gives the same draws.
package smc

import (
	"math"
	"math/rand/v2"
	"sync"
)

// MaxVariables and MaxSwitches bound the size of a [Target].
const (
	MaxVariables = 48
	MaxSwitches  = 16
)

// Always is the Switch of a variable that is never off.
const Always = -1

// Variable is a real parameter with a normal prior. With an SD of 0 it is known.
type Variable struct {
	Mean, SD float64
	// Switch is the index of the switch that turns it on, or [Always].
	Switch int
}

// State is a value for each variable and switch. A variable that is off has no
// meaningful value.
type State struct {
	X        [MaxVariables]float64
	switches uint16
}

// On reports whether a switch is on.
func (s *State) On(i int) bool { return i == Always || s.switches&(1<<i) != 0 }

// Set turns a switch on or off.
func (s *State) Set(i int, on bool) {
	if s.switches &^= 1 << i; on {
		s.switches |= 1 << i
	}
}

// Target is a prior and a likelihood.
type Target struct {
	Variables []Variable
	// Chances are the prior probabilities that the switches are on.
	Chances       []float64
	LogLikelihood func(*State) float64
	// Seed keeps apart the draws of targets that are to be used together.
	Seed uint64
}

type particle struct {
	State
	logLikelihood float64
}

const (
	// keptShare is the effective sample size, as a share of the particles, that
	// one step of tempering may leave.
	keptShare = 0.35
	// chainLength is the number of particles that descend from each one resampled.
	chainLength = 8
	// maxSteps ends the tempering of a likelihood that is far sharper than any
	// that this sampler could follow.
	maxSteps = 60
)

var populations = sync.Pool{New: func() any { return new([]particle) }}

// Sample returns so many equally likely states, from a population of the given
// size. It returns none if no draw from the prior has a likelihood.
func Sample(t *Target, population, draws int) (states []State) {
	rng := rand.New(rand.NewPCG(1, 2+t.Seed))
	space := populations.Get().(*[]particle)
	defer populations.Put(space)
	if cap(*space) < population {
		*space = make([]particle, population)
	}
	particles, weights := (*space)[:population], make([]float64, population)
	for n := range particles {
		t.drawFromPrior(&particles[n], rng)
	}

	k := kernel{Target: t, rng: rng, step: 1}
	ancestors := make([]particle, population/chainLength)
	for heat, steps := 0.0, 0; heat < 1; steps++ {
		rise := temper(particles, weights, 1-heat, steps == maxSteps)
		if rise == 0 {
			return nil
		}
		if heat += rise; heat > 1-1e-9 {
			heat = 1
		}
		k.fit(particles, weights)
		for n, i := range resample(weights, len(ancestors)) {
			ancestors[n] = particles[i]
		}
		for n := range ancestors {
			k.run(&ancestors[n], particles[n*chainLength:][:chainLength], heat)
		}
	}
	states = make([]State, draws)
	for n := range states {
		states[n] = particles[((n+1)*population-1)/draws].State
	}
	return states
}

func (t *Target) drawFromPrior(p *particle, rng *rand.Rand) {
	for i, chance := range t.Chances {
		p.Set(i, rng.Float64() < chance)
	}
	for j, v := range t.Variables {
		if p.X[j] = v.Mean; v.SD > 0 && p.On(v.Switch) {
			p.X[j] += v.SD * rng.NormFloat64()
		}
	}
	t.evaluate(p)
}

func (t *Target) evaluate(p *particle) {
	if p.logLikelihood = t.LogLikelihood(&p.State); !(p.logLikelihood < math.Inf(1)) {
		p.logLikelihood = math.Inf(-1)
	}
}

// temper finds how far the likelihood's power can rise, up to most, and fills in
// the weights for that. It returns a rise of 0 if every particle is impossible.
func temper(particles []particle, weights []float64, most float64, allTheWay bool) (rise float64) {
	best, possible := math.Inf(-1), 0.0
	for n := range particles {
		if l := particles[n].logLikelihood; l > math.Inf(-1) {
			best, possible = max(best, l), possible+1
		}
	}
	if possible == 0 {
		return 0
	}
	// Halving the power takes a square root of each weight, which is far cheaper
	// than an exponential, but an underflow cannot be undone that way.
	const beforeUnderflow = 6
	for rise, halved := most, 0; ; rise, halved = rise/2, halved+1 {
		var sum, squares float64
		for n := range particles {
			if halved%beforeUnderflow == 0 {
				weights[n] = math.Exp(rise * (particles[n].logLikelihood - best))
			} else {
				weights[n] = math.Sqrt(weights[n])
			}
			sum, squares = sum+weights[n], squares+weights[n]*weights[n]
		}
		if allTheWay || sum*sum/squares >= keptShare*possible {
			return rise
		}
	}
}

// resample is systematic resampling: it picks indices at even steps through the weights.
func resample(weights []float64, count int) []int {
	total := 0.0
	for _, w := range weights {
		total += w
	}
	picks, due := make([]int, 0, count), 0.5
	for i, w := range weights {
		for due -= w / total * float64(count); due < 0; due++ {
			picks = append(picks, i)
		}
	}
	return picks
}
