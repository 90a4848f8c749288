package numeric

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// Stratum is one part of a posterior: one form that a model may take.
type Stratum struct {
	// Function is the log-likelihood plus the log of the prior, which must be
	// normalised over its free coordinates and include the probability of this form.
	Function Function
	// Start is a guess at the mode.
	Start Vector
}

// NewStratum weighs a log-likelihood by its form's prior probability, and by a prior
// on each free coordinate. The guess is at the likelihood's own maximum.
func NewStratum(f Function, priors [MaxDim]Normal, probability float64, guess Vector) Stratum {
	free := f.free()
	likelihood := f.Eval
	peak := math.Log(probability)
	var centre, between Vector
	for _, i := range free.all() {
		centre[i] = priors[i].Mean
		between[i] = (guess[i] + centre[i]) / 2
		peak += priors[i].LogDensity(centre[i])
	}
	f.Eval = func(points []Vector, values []float64) {
		likelihood(points, values)
		for n := range points {
			values[n] += peak
			for _, i := range free.all() {
				z := (points[n][i] - centre[i]) / priors[i].StdDev
				values[n] -= z * z / 2
			}
		}
	}
	return Stratum{Function: f, Start: f.Best([]Vector{guess, between, centre})}
}

// Draw is a point, and the index of its stratum.
type Draw struct {
	Stratum int
	X       Vector
}

// Sample returns count equally likely points from the strata, or nil if none
// has any mass. Equal draws are neighbours.
//
// It is adaptive importance sampling on a fixed low-discrepancy sequence: a
// first round about each mode, then rounds shaped like what has been found
// and shared out by the weight of each stratum. Nothing in it is random. A point x is weighed
// against all the proposals q so far, of n points each (Cornuet and others 2012):
//
//	w(x) = f(x) / Σ n·q(x)
func Sample(strata []Stratum, count int) []Draw {
	const firstRound, laterRound, maxRounds = 160, 192, 5
	enough := 1.3 * float64(count)
	samples := make([]weightedSample, len(strata))
	for i := range strata {
		samples[i].begin(&strata[i])
	}
	for round, size := 0, float64(firstRound); round < maxRounds; round, size = round+1, laterRound {
		shares := sharesOf(samples)
		if shares == nil {
			return nil
		}
		if round > 1 && effectiveSize(samples, shares) > enough {
			break
		}
		// The square root keeps some effort on strata whose weight is in doubt.
		total := 0.0
		for _, share := range shares {
			total += math.Sqrt(share)
		}
		for i := range samples {
			if shares[i] > 1e-3 {
				samples[i].grow(max(8, int(size*math.Sqrt(shares[i])/total)))
			} else if round == 0 {
				samples[i].logMass = math.Inf(-1)
			}
		}
	}
	return resample(samples, sharesOf(samples), count)
}

// weightedSample holds the weighted points of one stratum.
type weightedSample struct {
	*Stratum
	free      indices
	proposals []proposal
	points    []Vector
	values    []float64
	// density is the sum, over the proposals, of their size times their density.
	density []float64
	// weights sum to 1, and logMass is the log of the function's integral.
	weights []float64
	logMass float64
	next    proposal
}

// proposal is a heavy-tailed distribution about a centre.
type proposal struct {
	centre Vector
	spread Matrix
	root   Matrix
	size   int
	// peak is its density at the centre.
	peak float64
}

func newProposal(centre Vector, spread Matrix, free *indices) proposal {
	p := proposal{centre: centre, spread: spread, peak: 1}
	p.root, _ = cholesky(&spread, free, 1e-10)
	for _, i := range free.all() {
		p.peak *= tailPeak / p.root[i][i]
	}
	return p
}

// Each coordinate of a proposal is Student's t with five degrees of freedom.
const (
	tailFreedom = 5
	tailPeak    = 0.3796066898224944
)

func (p *proposal) density(x Vector, free *indices) float64 {
	for _, i := range free.all() {
		x[i] -= p.centre[i]
	}
	z, product := p.root.forward(x, free), 1.0
	for _, i := range free.all() {
		product *= 1 + z[i]*z[i]/tailFreedom
	}
	return p.peak / (product * product * product)
}

// begin centres the first proposal on the mode, and takes Laplace's guess at the mass.
func (c *weightedSample) begin(s *Stratum) {
	c.Stratum, c.free = s, s.Function.free()
	best := s.Function.Maximise(s.Start, 0.1)
	c.next = newProposal(best.X, covariance(&best.Information, &c.free, 16), &c.free)
	c.logMass = best.F - math.Log(c.next.peak)
	if math.IsNaN(c.logMass) {
		c.logMass = math.Inf(-1)
	}
}

// grow adds so many points from the next proposal, and weighs all the points
// against the mixture of all the proposals.
func (c *weightedSample) grow(size int) {
	if c.free.n == 0 {
		if len(c.points) > 0 {
			return
		}
		size = 1
	}
	p, old := c.next, len(c.points)
	p.size = size
	used := 0
	for _, earlier := range c.proposals {
		used += earlier.size
	}
	c.proposals, c.points = append(c.proposals, p), slices.Grow(c.points, size)
	for _, z := range deviates()[used:][:size] {
		var spaced Vector
		for n, i := range c.free.all() {
			spaced[i] = z[n]
		}
		x := p.centre
		for _, i := range c.free.all() {
			x[i] += dot(&p.root[i], &spaced)
		}
		if c.Function.Clamp(x) == x {
			c.points = append(c.points, x)
		}
	}
	added := len(c.points) - old
	c.values = append(c.values, make([]float64, added)...)
	c.density = append(c.density, make([]float64, added)...)
	c.weights = append(c.weights, make([]float64, added)...)
	c.Function.Eval(c.points[old:], c.values[old:])

	highest := math.Inf(-1)
	for n, x := range c.points {
		first := 0
		if n < old {
			first = len(c.proposals) - 1
		}
		for i := first; i < len(c.proposals); i++ {
			c.density[n] += float64(c.proposals[i].size) * c.proposals[i].density(x, &c.free)
		}
		if math.IsNaN(c.values[n]) {
			c.values[n] = math.Inf(-1)
		}
		highest = max(highest, c.values[n])
	}
	c.logMass = highest
	if math.IsInf(highest, -1) {
		return
	}
	total := 0.0
	for n := range c.points {
		c.weights[n] = math.Exp(c.values[n]-highest) / c.density[n]
		total += c.weights[n]
	}
	for n := range c.weights {
		c.weights[n] /= total
	}
	c.logMass += math.Log(total)
	c.adapt()
}

// adapt shapes the next proposal like the points so far, trusting them in
// proportion to their effective number.
func (c *weightedSample) adapt() {
	const priorPoints, tailVariance = 8, 1.2
	var mean Vector
	var spread Matrix
	squares := 0.0
	for n, x := range c.points {
		squares += c.weights[n] * c.weights[n]
		for _, i := range c.free.all() {
			mean[i] += c.weights[n] * x[i]
		}
	}
	for n, x := range c.points {
		for _, i := range c.free.all() {
			for _, j := range c.free.all() {
				spread[i][j] += c.weights[n] * (x[i] - mean[i]) * (x[j] - mean[j])
			}
		}
	}
	trust, centre := 1/(1+priorPoints*squares), c.next.centre
	for _, i := range c.free.all() {
		centre[i] += math.Sqrt(trust) * (mean[i] - centre[i])
		for _, j := range c.free.all() {
			spread[i][j] = trust*spread[i][j]/tailVariance + (1-trust)*c.next.spread[i][j]
		}
	}
	c.next = newProposal(centre, spread, &c.free)
}

// sharesOf returns the chance of each stratum, or nil if all are impossible.
func sharesOf(samples []weightedSample) []float64 {
	highest := math.Inf(-1)
	for i := range samples {
		highest = max(highest, samples[i].logMass)
	}
	if math.IsInf(highest, 0) {
		return nil
	}
	shares := make([]float64, len(samples))
	for i := range samples {
		shares[i] = math.Exp(samples[i].logMass - highest)
	}
	floats.Scale(1/floats.Sum(shares), shares)
	return shares
}

// effectiveSize is the number of independent draws that the points are worth.
func effectiveSize(samples []weightedSample, shares []float64) float64 {
	squares := 0.0
	for i := range samples {
		if samples[i].free.n > 0 && shares[i] > 0 {
			squares += shares[i] * shares[i] * floats.Dot(samples[i].weights, samples[i].weights)
		}
	}
	return 1 / squares
}

// resample picks points at even steps through their weights. Taking them in the
// order of their first free coordinate makes the picks span it evenly.
func resample(samples []weightedSample, shares []float64, count int) []Draw {
	var draws []Draw
	due := 0.5
	for i, share := range shares {
		c := &samples[i]
		if share == 0 {
			continue
		}
		order := make([]int, len(c.points))
		for n := range order {
			order[n] = n
		}
		first := c.free.list[0]
		slices.SortFunc(order, func(a, b int) int { return cmp.Compare(c.points[a][first], c.points[b][first]) })
		for _, n := range order {
			for due -= float64(count) * share * c.weights[n]; due < 0; due++ {
				draws = append(draws, Draw{Stratum: i, X: c.points[n]})
			}
		}
	}
	return draws
}

// deviates is the Halton sequence, each coordinate turned into Student's t.
var deviates = sync.OnceValue(func() []Vector {
	points := make([]Vector, 1024)
	for n := range points {
		for i, base := range [MaxDim]int{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71} {
			points[n][i] = tailQuantile(radicalInverse(n+1, base))
		}
	}
	return points
})

// tailQuantile inverts the closed form of that t, by Newton's method on the angle
// whose tangent is t/√5. Gonum's general one would be most of a small run.
func tailQuantile(p float64) float64 {
	angle := 0.0
	for step := 1.0; math.Abs(step) > 1e-10; angle -= step {
		sin, cos := math.Sincos(angle)
		step = (angle + sin*cos*(1+2*cos*cos/3) - math.Pi*(p-0.5)) / (8 * cos * cos * cos * cos / 3)
	}
	return math.Sqrt(tailFreedom) * math.Tan(angle)
}

// radicalInverse mirrors the digits of n in a base about the point. Each digit
// is multiplied first, which stops the large bases from rising in step.
func radicalInverse(n, base int) float64 {
	value, place := 0.0, 1.0
	for ; n > 0; n /= base {
		place /= float64(base)
		value += place * float64(n%base*((base+1)/2)%base)
	}
	return value
}
