package smc

import "math"

const maxEffects = MaxSwitches + MaxVariables

// reference is a simple distribution that is fitted to the particles. Switches
// are independent, and so are their variables. The core variables, which are
// always on, are jointly normal about a linear regression on the rest: turning a
// term on then moves them to where they make room for it.
type reference struct {
	// open lists the switches that may be either way. Of the variables that are not known,
	// core lists those that are always on, and switched has those that each switch turns on.
	open, core       []int
	openSet, coreSet indexSet
	switched         [MaxSwitches]indexSet

	chance [MaxSwitches]float64
	// logOdds is what turning a switch on adds to a position's logRatio, at the means.
	logOdds  [MaxSwitches]float64
	mean, sd [MaxVariables]float64

	// effects counts the regressors: the open switches, then their variables. Each has a row of slopes.
	effects     int
	switchRow   [MaxSwitches]int
	variableRow [MaxVariables]int
	intercept   [MaxVariables]float64
	slopes      [maxEffects][MaxVariables]float64
	// root is the Cholesky factor of the core's residual covariance.
	root [MaxVariables][MaxVariables]float64

	lastCentre [MaxVariables]float64
}

const (
	// fitSize is the number of particles that the reference is fitted to.
	fitSize = 128
	// leastChance keeps a term that has died out from being lost for good.
	leastChance = 0.04
	// inflation widens the reference, since one that is too narrow gets stuck.
	inflation = 1.1
	// ridge is the number of particles that the belief in no effect is worth.
	ridge = 3
)

func (k *kernel) fit(particles []particle, weights []float64) {
	states := make([]*State, 0, fitSize)
	for _, i := range resample(weights, fitSize) {
		states = append(states, &particles[i].State)
	}
	k.open = k.open[:0]
	k.core = k.core[:0]
	k.effects = 0
	for i, prior := range k.Chances {
		if prior == 0 || prior == 1 {
			continue
		}
		on := prior
		for _, s := range states {
			on += float64(bit(s.switches.has(i)))
		}
		k.chance[i] = min(max(on/(fitSize+1), min(prior, leastChance)), max(prior, 1-leastChance))
		k.logOdds[i] = math.Log(prior / (1 - prior) * (1 - k.chance[i]) / k.chance[i])
		k.open = append(k.open, i)
		k.openSet |= 1 << i
		k.switchRow[i] = k.effects
		k.effects++
	}
	for j, v := range k.Variables {
		switch {
		case v.SD == 0 || v.Switch != Always && k.Chances[v.Switch] == 0:
		case v.Switch == Always || k.Chances[v.Switch] == 1:
			k.core = append(k.core, j)
			k.coreSet |= 1 << j
		default:
			k.fitSwitched(j, states)
		}
	}
	k.regress(states)
}

// fitSwitched fits a variable to the states in which it is on, and to its prior
// where those are few.
func (k *kernel) fitSwitched(j int, states []*State) {
	const few = 8
	v := k.Variables[j]
	var n, sum, squares float64
	for _, s := range states {
		if s.On(v.Switch) {
			z := (s.X[j] - v.Mean) / v.SD
			n++
			sum += z
			squares += z * z
		}
	}
	prior := few * few / (few + n*n/few)
	mean := sum / (n + prior)
	spread := inflation * math.Sqrt((squares+prior)/(n+prior)-mean*mean)
	k.mean[j], k.sd[j] = v.Mean+v.SD*mean, v.SD*spread
	k.logOdds[v.Switch] += math.Log(spread)
	k.switched[v.Switch] |= 1 << j
	k.variableRow[j] = k.effects
	k.effects++
}

// active returns the switched variables that are on in a state.
func (r *reference) active(s *State) (variables indexSet) {
	for i := range s.switches.all {
		variables |= r.switched[i]
	}
	return variables
}

// switchValue is that of a switch which is on, as a regressor. It gives a standard deviation of about 1, like the others.
const switchValue = 2

// centre is the mean of each core variable, given the rest of a position. It lasts until the next call.
func (r *reference) centre(p *position, active indexSet) []float64 {
	centre := r.lastCentre[:len(r.core)]
	copy(centre, r.intercept[:])
	add := func(value float64, slopes *[MaxVariables]float64) {
		for a := range centre {
			centre[a] += value * slopes[a]
		}
	}
	for i := range (p.switches & r.openSet).all {
		add(switchValue, &r.slopes[r.switchRow[i]])
	}
	for j := range active.all {
		add(p.z[j], &r.slopes[r.variableRow[j]])
	}
	return centre
}

// scatterOf returns the sums of the effects and the core over some states, and the lower triangle of their products.
func (k *kernel) scatterOf(states []*State) (sums [maxEffects]float64, scatter [maxEffects][maxEffects]float64) {
	type entry struct {
		row   int
		value float64
	}
	entries := make([]entry, 0, maxEffects)
	for n := 0; n < len(states); {
		s, copies := states[n], 0.0
		for ; n < len(states) && states[n] == s; n++ {
			copies++
		}
		// Most effects are off, and add nothing.
		entries = entries[:0]
		for i := range (s.switches & k.openSet).all {
			entries = append(entries, entry{k.switchRow[i], switchValue})
		}
		for j := range k.active(s).all {
			entries = append(entries, entry{k.variableRow[j], (s.X[j] - k.mean[j]) / k.sd[j]})
		}
		for a, j := range k.core {
			entries = append(entries, entry{k.effects + a, s.X[j] - k.Variables[j].Mean})
		}
		for last, a := range entries {
			value := copies * a.value
			sums[a.row] += value
			for _, b := range entries[:last+1] {
				scatter[a.row][b.row] += value * b.value
			}
		}
	}
	return sums, scatter
}

// regress fits the core by ridge regression. In the Cholesky factor of the joint
// scatter of the effects and the core, the last block is the residuals' own factor,
// and the one beside it gives the slopes.
func (k *kernel) regress(states []*State) {
	effects, size := k.effects, k.effects+len(k.core)
	sums, scatter := k.scatterOf(states)
	for a := range size {
		if a < effects {
			scatter[a][a] += ridge
		} else {
			sd := k.Variables[k.core[a-effects]].SD
			scatter[a][a] += 1e-4 * fitSize * sd * sd
		}
		for b := range a + 1 {
			rest := scatter[a][b] - sums[a]*sums[b]/fitSize
			for c := range b {
				rest -= scatter[a][c] * scatter[b][c]
			}
			if a == b {
				scatter[a][a] = math.Sqrt(rest)
			} else {
				scatter[a][b] = rest / scatter[b][b]
			}
		}
	}
	scale := inflation / math.Sqrt(float64(fitSize-effects))
	for a, j := range k.core {
		own := &scatter[effects+a]
		k.intercept[a] = k.Variables[j].Mean + sums[effects+a]/fitSize
		for e := effects - 1; e >= 0; e-- {
			slope := own[e]
			for later := e + 1; later < effects; later++ {
				slope -= scatter[later][e] * k.slopes[later][a]
			}
			k.slopes[e][a] = slope / scatter[e][e]
			k.intercept[a] -= k.slopes[e][a] * sums[e] / fitSize
		}
		for b := range a + 1 {
			k.root[a][b] = scale * own[effects+b]
		}
	}
}
