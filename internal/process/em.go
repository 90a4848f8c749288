package process

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// A plant's prior π is fitted by Monte Carlo EM (Wei and Tanner 1990). Class c has states θ, drawn
// under an earlier prior π₀, and they stand for its posterior under π with the weights
//
//	w(θ) ∝ π(θ) / π₀(θ)
//
// The E step sums, over the classes, the weighted moments of each variable and the weighted share of
// the states with each switch on. The M step fits each variable's normal prior to those moments,
// and each switch's prevalence p to the likelihood
//
//	Π_c (p·A_c + (1 − p)·B_c)
//
// where A and B are in proportion to the class's marginal likelihoods with the switch on and off.

const (
	// startingWeight is the number of classes that the starting prior is worth.
	startingWeight = 3.0
	// narrowest is the least share of its starting standard deviation that a prior
	// keeps, or else narrowEnough: there is always a class unlike those seen so far.
	narrowest, narrowEnough = 0.4, 0.5
	// leastEffective is the least effective sample size of a class's states, as a share of them.
	leastEffective = 0.5
)

// reweighted are a class's states, arranged to be reweighted many times.
type reweighted struct {
	prior *streamPrior
	// logPrior is each state's log density under the prior that it was drawn with.
	logPrior []float64
	// Of the states in which a switch is on, on lists those in which that matters and idle the rest.
	on, idle [switches][]int
	// values are those of a variable in the states in which it is on.
	values [variables][]value
}

type value struct {
	state int
	x     float64
}

func reweightedOf(f *posterior, plant *plantPrior) *reweighted {
	d := &reweighted{prior: f.prior, logPrior: make([]float64, len(f.states))}
	for n := range f.states {
		s := &f.states[n]
		for i := range switches {
			if s.On(i) && matters(i, s) {
				d.on[i] = append(d.on[i], n)
			} else if s.On(i) {
				d.idle[i] = append(d.idle[i], n)
			}
		}
		for j := range variables {
			// A size is reported even if the settings give it.
			if needs := declarations[j].needs; s.On(needs) && (needs >= 0 || !f.prior.own[j]) {
				d.values[j] = append(d.values[j], value{n, s.X[j] - f.prior.shift(j)})
			}
		}
	}
	d.logDensities(plant.density(), d.logPrior)
	return d
}

// learns reports whether a switch is left to the plant.
func (d *reweighted) learns(i int) bool { return d.prior.chances[i] > 0 && d.prior.chances[i] < 1 }

// density is a plant's prior with its logs worked out.
type density struct {
	*plantPrior
	logOdds [switches]float64
	logSDs  [variables]float64
}

func (p *plantPrior) density() *density {
	d := &density{plantPrior: p}
	for i, chance := range p.chances {
		d.logOdds[i] = math.Log(chance / (1 - chance))
	}
	for j, n := range p.normals {
		d.logSDs[j] = math.Log(n.SD)
	}
	return d
}

// logDensities writes the log of a prior's density at each state, up to a constant.
func (d *reweighted) logDensities(plant *density, densities []float64) {
	clear(densities)
	for i := range switches {
		if d.learns(i) {
			for _, states := range [...][]int{d.on[i], d.idle[i]} {
				for _, n := range states {
					densities[n] += plant.logOdds[i]
				}
			}
		}
	}
	for j := range variables {
		if prior := &plant.normals[j]; !d.prior.own[j] {
			mean, inverse := prior.Mean+prior.Slope*d.prior.logGap, 1/prior.SD
			for _, v := range d.values[j] {
				z := (v.x - mean) * inverse
				densities[v.state] -= z*z/2 + plant.logSDs[j]
			}
		}
	}
}

// reweight fills in the importance weights of the states under another prior, raised to
// the power that it returns. That is below 1 where they would otherwise fall on a few
// states, whose chance habits the algorithm would then take for the plant's.
func (d *reweighted) reweight(plant *density, weights []float64) (power float64) {
	d.logDensities(plant, weights)
	floats.Sub(weights, d.logPrior)
	most := floats.Max(weights)
	for n := range weights {
		weights[n] = math.Exp(weights[n] - most)
	}
	for power = 1; ; power /= 2 {
		floats.Scale(1/floats.Sum(weights), weights)
		if effective := 1 / floats.Dot(weights, weights); !(effective < leastEffective*float64(len(weights))) || power < 1e-3 {
			return power
		}
		for n, w := range weights {
			weights[n] = math.Sqrt(w)
		}
	}
}

// moments are the weighted sums for a regression of a variable x on the log of the gap, g.
type moments struct{ n, g, gg, x, gx, xx float64 }

func (m *moments) add(g, n, x, xx float64) {
	*m = moments{n: m.n + n, g: m.g + n*g, gg: m.gg + n*g*g, x: m.x + x, gx: m.gx + g*x, xx: m.xx + xx}
}

// statistics are the sums, over the classes, that a prior is fitted to.
type statistics struct {
	// on counts the classes that have each switch on.
	on [switches]float64
	// prevalence is the log-likelihood of each of the prevalences, for each switch.
	prevalence [switches][len(prevalences)]float64
	// moments leave out the classes with a prior of their own, and sizes do not.
	moments, sizes [variables]moments
}

func (s *statistics) size(j int) float64 {
	if m := s.sizes[j]; m.n > 0 {
		return declarations[j].natural(m.x / m.n)
	}
	return 0
}

// expected is the E step of the EM algorithm.
func (p *plantPrior) expected(fits []*streamFit) *statistics {
	var sums statistics
	var weights []float64
	plant := p.density()
	share := func(states []int) (total float64) {
		for _, n := range states {
			total += weights[n]
		}
		return total
	}
	for _, l := range fits {
		d := l.draws
		weights = slices.Grow(weights[:0], len(d.logPrior))[:len(d.logPrior)]
		power := d.reweight(plant, weights)
		withoutUse := share(d.on[useless])
		for i, now := range p.chances {
			on, neither := share(d.on[i]), 0.0
			if !d.learns(i) {
				sums.on[i] += on
				continue
			}
			if needsUse(i) {
				neither = withoutUse
			}
			// The weights lead only part of the way from the chance that the states were drawn with.
			reached := numeric.Logistic(power*plant.logOdds[i] + (1-power)*numeric.Logit(d.prior.chances[i]))
			forIt, against := on/reached, max(1-neither-on, 0)/(1-reached)
			sums.on[i] += forIt * now / (neither + forIt*now + against*(1-now))
			for n, other := range prevalences {
				sums.prevalence[i][n] += quickLog(neither + forIt*other + against*(1-other))
			}
		}
		for j := range variables {
			var n, x, xx float64
			for _, v := range d.values[j] {
				w := weights[v.state]
				n += w
				x += w * v.x
				xx += w * v.x * v.x
			}
			sums.sizes[j].add(d.prior.logGap, n, x, xx)
			if !d.prior.own[j] {
				sums.moments[j].add(d.prior.logGap, n, x, xx)
			}
		}
	}
	return &sums
}

// A habit is mostly a whole plant's: either next to no class has it, or nearly all do.
// These are the shares of the classes that may, and the chance of each but the first.
var (
	prevalences  = [...]float64{0.03, 0.08, 0.17, 0.35, 0.65, 0.97}
	presentShare = [...]float64{0, 0.22, 0.14, 0.1, 0.1, 0.44}
)

// meanPrevalence is the posterior mean, under the prior whose own mean is starting.
func meanPrevalence(logLikelihood *[len(prevalences)]float64, starting float64) float64 {
	present := (starting - prevalences[0]) / (floats.Dot(prevalences[:], presentShare[:]) - prevalences[0])
	most := slices.Max(logLikelihood[:])
	var sum, total float64
	for n, prevalence := range prevalences {
		weight := present * presentShare[n]
		if n == 0 {
			weight = 1 - present
		}
		weight *= math.Exp(logLikelihood[n] - most)
		sum += weight * prevalence
		total += weight
	}
	return sum / total
}

// hyperpriorPenalty is how much less likely the priors of a switch's variables are, in logs, than
// those that they started from.
func (p *plantPrior) hyperpriorPenalty(from *plantPrior, i int) (cost float64) {
	for j := range declarations {
		if start, now := &from.normals[j], &p.normals[j]; declarations[j].needs == i {
			moved, narrowed := (now.Mean-start.Mean)/start.SD, start.SD/now.SD
			cost += startingWeight * (moved*moved/2 + (narrowed*narrowed-1)/2 - math.Log(narrowed))
		}
	}
	return cost
}

// refitted is one step of the EM algorithm, which draws it towards the prior that it started from.
func (p plantPrior) refitted(from *plantPrior, fits []*streamFit) plantPrior {
	sums := p.expected(fits)
	for i := range switches {
		// A habit whose size was fitted to the records must pay for that, or any would seem common.
		for n := 1; n < len(prevalences); n++ {
			sums.prevalence[i][n] -= p.hyperpriorPenalty(from, i)
		}
		// Half a step, since two habits may both claim the same records.
		p.chances[i] = (p.chances[i] + meanPrevalence(&sums.prevalence[i], from.chances[i])) / 2
	}
	for j := range variables {
		p.normals[j] = sums.moments[j].fit(&declarations[j], from.normals[j], p.normals[j].SD)
	}
	return p
}

// fit is the regression, drawn towards the starting prior.
func (m moments) fit(declared *declaration, start model.ParameterPrior, sd float64) model.ParameterPrior {
	fit := start
	n, x := m.n+startingWeight, m.x+startingWeight*start.Mean
	if declared.slopeSD > 0 {
		weight := sd * sd / (declared.slopeSD * declared.slopeSD)
		fit.Slope = (m.gx + weight*start.Slope - m.g*x/n) / (m.gg + weight - m.g*m.g/n)
		// No plant gives its worst assets the longest intervals on purpose. Without counts the
		// records could seem to, since few failures may mean few defects or good inspections.
		if fit.Slope*declared.Slope < 0 {
			fit.Slope = 0
		}
	}
	fit.Mean = (x - fit.Slope*m.g) / n
	a, b := fit.Mean, fit.Slope
	squares := m.xx - 2*a*m.x - 2*b*m.gx + a*a*m.n + 2*a*b*m.g + b*b*m.gg
	squares += startingWeight * (start.SD*start.SD + (a-start.Mean)*(a-start.Mean))
	fit.SD = max(math.Sqrt(squares/n), min(narrowest*declared.SD, narrowEnough))
	return fit
}
