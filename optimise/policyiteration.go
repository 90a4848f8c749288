package optimise

import "math"

// process is a semi-Markov decision process, as the choices open in each state.
//
// State 0 is a renewal, and every move is either back to it or on to a state
// with a higher number. A policy's equations can then be solved in one backward
// pass, which is what lets a chain have a hundred thousand states.
type process [][]choice

// choice is one action: what it is expected to cost and to take, and where it
// may lead. Whatever chance the moves leave over is that of a renewal.
type choice struct {
	cost, time float64
	moves      []move
}

type move struct {
	to     int
	chance float64
}

// onward averages values over the next state. A renewal counts for nothing.
func (c choice) onward(values []float64) float64 {
	sum := 0.0
	for _, m := range c.moves {
		sum += m.chance * values[m.to]
	}
	return sum
}

// rate is the long-run cost per unit time of a policy, which gives the number
// of its choice in each state.
func (p process) rate(policy []int) float64 {
	cost, time := make([]float64, len(p)), make([]float64, len(p))
	for state := len(p) - 1; state >= 0; state-- {
		c := p[state][policy[state]]
		cost[state], time[state] = c.cost+c.onward(cost), c.time+c.onward(time)
	}
	return cost[0] / time[0]
}

// improve returns, for each state, the choice with the least relative value
//
//	v(i) = cost − rate·time + Σ chance·v(j)
//
// and the earliest of equals. Going backwards, each state already sees the
// improvements of those it leads to.
func (p process) improve(rate float64) []int {
	policy, values := make([]int, len(p)), make([]float64, len(p))
	for state := len(p) - 1; state >= 0; state-- {
		values[state] = math.Inf(1)
		for i, c := range p[state] {
			if v := c.cost - rate*c.time + c.onward(values); v < values[state] {
				policy[state], values[state] = i, v
			}
		}
	}
	return policy
}

// solve finds the policy with the least rate by policy iteration (Choi 1997,
// 4.3.2). It ends because the rate falls at each round, and policies are finite.
func (p process) solve() (policy []int, rate float64) {
	policy = make([]int, len(p))
	rate = p.rate(policy)
	for {
		next := p.improve(rate)
		nextRate := p.rate(next)
		if !(nextRate < rate) {
			return policy, rate
		}
		policy, rate = next, nextRate
	}
}
