// Package smc draws from a posterior with spike-and-slab priors: terms of the
// model may be switched off or on, and have normal priors when on.
//
// It is waste-free sequential Monte Carlo (Dau and Chopin 2022). A population moves from one
// posterior to the next, the first being the prior, through
//
//	prior · before · (after / before)^β,   as β rises from 0 to 1
//
// where before and after are the two likelihoods. Each step takes β as far as the effective
// sample size allows, resamples a few particles, and fills the population with their Markov chains.
// So a switch that the data favour is found without trying every combination, and more data
// costs only a step or two (Chopin 2002). The same calls give the same draws.
package smc

import (
	"math"
	"math/rand/v2"
)

// MaxVariables and MaxSwitches bound the size of a [Prior].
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
	switches indexSet
}

// On reports whether a switch is on.
func (s *State) On(i int) bool { return i == Always || s.switches.has(i) }

// Set turns a switch on or off.
func (s *State) Set(i int, on bool) {
	s.switches = s.switches&^(1<<i) | bit(on)<<i
}

// Prior is independent switches and variables.
type Prior struct {
	Variables []Variable
	// Chances are the probabilities that the switches are on.
	Chances []float64
}

// LogLikelihoods gives those of a state under the data that a population has
// taken in, which is 0 at first, and under the data that it is to move to.
type LogLikelihoods func(*State) (before, after float64)

type particle struct {
	State
	// before is the first log-likelihood, and gain is the second less that.
	before, gain float64
}

func (p *particle) evaluate(f LogLikelihoods) {
	before, after := f(&p.State)
	p.before, p.gain = before, after-before
	if !(p.gain < math.Inf(1)) {
		p.gain = math.Inf(-1)
	}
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

// Population is some equally likely states. It is not safe for concurrent use.
type Population struct {
	particles []particle
	kernel    kernel
}

// New draws a population from a prior. Its size must be a multiple of 8. The seed
// keeps apart the draws of populations that are to be used together.
func New(prior Prior, size int, seed uint64) *Population {
	p := &Population{particles: make([]particle, size)}
	rng := rand.New(rand.NewPCG(1, 2+seed))
	p.kernel.Prior = prior
	p.kernel.rng = rng
	p.kernel.step = 1
	for n := range p.particles {
		s := &p.particles[n].State
		for i, chance := range prior.Chances {
			s.Set(i, rng.Float64() < chance)
		}
		for j, v := range prior.Variables {
			s.X[j] = v.Mean
			if v.SD > 0 && s.On(v.Switch) {
				s.X[j] += v.SD * rng.NormFloat64()
			}
		}
	}
	return p
}

// Update moves the population to the next posterior. It returns false if none of its states is possible there.
func (p *Population) Update(f LogLikelihoods) bool {
	for n := range p.particles {
		// A chain that refused a move holds the same state twice.
		if n > 0 && p.particles[n].State == p.particles[n-1].State {
			p.particles[n] = p.particles[n-1]
		} else {
			p.particles[n].evaluate(f)
		}
	}
	weights := make([]float64, len(p.particles))
	ancestors := make([]particle, len(p.particles)/chainLength)
	for beta, steps := 0.0, 0; beta < 1; steps++ {
		rise := temper(p.particles, weights, 1-beta, steps == maxSteps)
		if rise == 0 {
			return false
		}
		beta += rise
		if beta > 1-1e-9 {
			beta = 1
		}
		p.kernel.fit(p.particles, weights)
		for n, i := range resample(weights, len(ancestors)) {
			ancestors[n] = p.particles[i]
		}
		for n := range ancestors {
			p.kernel.run(&ancestors[n], p.particles[n*chainLength:][:chainLength], f, beta)
		}
	}
	return true
}

// Draws returns so many of its states, evenly spaced.
func (p *Population) Draws(count int) []State {
	states := make([]State, count)
	for n := range states {
		states[n] = p.particles[((n+1)*len(p.particles)-1)/count].State
	}
	return states
}

// temper finds how far β can rise, up to most, and fills in the weights for
// that. It returns a rise of 0 if every particle is impossible.
func temper(particles []particle, weights []float64, most float64, allTheWay bool) (rise float64) {
	best, possible := math.Inf(-1), 0.0
	for n := range particles {
		if gain := particles[n].gain; gain > math.Inf(-1) {
			best = max(best, gain)
			possible++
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
				weights[n] = math.Exp(rise * (particles[n].gain - best))
			} else {
				weights[n] = math.Sqrt(weights[n])
			}
			sum += weights[n]
			squares += weights[n] * weights[n]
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
