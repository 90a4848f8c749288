package smc

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// kernel makes Metropolis-Hastings moves that leave a fitted [reference] unchanged. In the
// reference's standard coordinates it is the preconditioned Crank-Nicolson proposal (Cotter and others 2013),
//
//	z′ = √(1 − step²)·z + step·ε
//
// Where the reference fits well the step grows to 1 and each proposal is independent
// of the last; where it does not, the moves become a random walk.
type kernel struct {
	Prior
	reference
	rng *rand.Rand
	// step, in (0, 1], is how much of a state a move renews.
	step  float64
	space [2]position
}

const (
	wantedAcceptance = 0.3
	leastStep        = 0.05
	// switchShare is the chance, at a full step, that a move draws a switch anew.
	switchShare = 0.6
)

// position is a particle as the reference sees it: each variable is standard normal.
type position struct {
	particle
	z [MaxVariables]float64
	// logRatio is the log of the prior over the reference, up to a constant.
	logRatio float64
}

// run fills chain with the states that follow start.
func (k *kernel) run(start *particle, chain []particle, f LogLikelihoods, beta float64) {
	now, next := &k.space[0], &k.space[1]
	now.particle = *start
	k.standardise(now)
	accepted := 0.0
	for n := range chain {
		k.propose(now, next)
		next.evaluate(f)
		logOdds := beta*(next.gain-now.gain) + (next.before - now.before) + next.logRatio - now.logRatio
		if logOdds > -k.rng.ExpFloat64() {
			now, next = next, now
			accepted++
		}
		chain[n] = now.particle
	}
	k.step *= math.Exp((accepted/float64(len(chain)) - wantedAcceptance) / 2)
	k.step = min(max(k.step, leastStep), 1)
}

func (k *kernel) propose(from, to *position) {
	to.State, to.z = from.State, from.z
	keep := math.Sqrt(1 - k.step*k.step)
	renewed := k.redrawSwitches(&to.State)
	active := k.active(&to.State)
	for j := range active.all {
		if renewed.has(k.Variables[j].Switch) {
			to.z[j] = k.rng.NormFloat64()
		} else {
			to.z[j] = keep*to.z[j] + k.step*k.rng.NormFloat64()
		}
		to.X[j] = k.mean[j] + k.sd[j]*to.z[j]
	}
	centre := k.centre(to, active)
	for a, j := range k.core {
		to.z[j] = keep*to.z[j] + k.step*k.rng.NormFloat64()
		x := centre[a]
		for b, earlier := range k.core[:a+1] {
			x += k.root[a][b] * to.z[earlier]
		}
		to.X[j] = x
	}
	k.weigh(to, active)
}

// redrawSwitches draws some of a state's switches anew from the reference, and marks those.
func (k *kernel) redrawSwitches(s *State) (renewed indexSet) {
	// One random word serves three switches.
	const size = 21
	var word uint64
	scale := 1 / (switchShare * k.step * (1 << size))
	for n, i := range k.open {
		word >>= size
		if n%3 == 0 {
			word = k.rng.Uint64()
		}
		u := float64(word&(1<<size-1)) * scale
		renewed |= bit(u < 1) << i
		s.switches = s.switches&^(bit(u < 1)<<i) | bit(u < k.chance[i])<<i
	}
	return renewed
}

func bit(set bool) indexSet {
	if set {
		return 1
	}
	return 0
}

// indexSet has a bit for each of some switches or variables. Going through those that
// are on is quicker than testing each, since the processor cannot guess a switch.
type indexSet uint64

func (s indexSet) has(i int) bool { return s&(1<<i) != 0 }

func (s indexSet) all(yield func(int) bool) {
	for s != 0 && yield(bits.TrailingZeros64(uint64(s))) {
		s &= s - 1
	}
}

// standardise works out a position's z from its variables.
func (k *kernel) standardise(p *position) {
	active := k.active(&p.State)
	for j := range active.all {
		p.z[j] = (p.X[j] - k.mean[j]) / k.sd[j]
	}
	centre := k.centre(p, active)
	for a, j := range k.core {
		rest := p.X[j] - centre[a]
		for b, earlier := range k.core[:a] {
			rest -= k.root[a][b] * p.z[earlier]
		}
		p.z[j] = rest / k.root[a][a]
	}
	k.weigh(p, active)
}

// weigh works out a position's logRatio, given its switched variables that are on.
func (k *kernel) weigh(p *position, active indexSet) {
	var sum float64
	for i := range (p.switches & k.openSet).all {
		sum += k.logOdds[i]
	}
	for j := range (active | k.coreSet).all {
		v := &k.Variables[j]
		underPrior := (p.X[j] - v.Mean) / v.SD
		sum += (p.z[j]*p.z[j] - underPrior*underPrior) / 2
	}
	p.logRatio = sum
}
