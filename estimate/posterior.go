package estimate

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// drawCount is the number of equally likely parameter sets in a fit.
const drawCount = 128

// stratum is one form that a model may take, such as one delay family.
type stratum struct {
	// surface is the log-likelihood plus the log of the prior, which must be
	// normalised over its free axes and include the chance of this form.
	surface surface
	// start is a guess at the summit.
	start point
}

// newStratum weighs a form's log-likelihood by its chance, and by a prior on each
// free axis. The guess is at the likelihood's own summit.
func newStratum(s surface, priors [maxAxes]normal, chance float64, guess point) stratum {
	free, likelihood, peak := s.free(), s.at, math.Log(chance)
	var centre, between point
	for _, axis := range free.all() {
		centre[axis] = priors[axis].mean
		between[axis] = (guess[axis] + centre[axis]) / 2
		peak += priors[axis].logDensity(centre[axis])
	}
	s.at = func(points []point, heights []float64) {
		likelihood(points, heights)
		for n := range points {
			heights[n] += peak
			for _, axis := range free.all() {
				z := (points[n][axis] - centre[axis]) / priors[axis].deviation
				heights[n] -= z * z / 2
			}
		}
	}
	return stratum{surface: s, start: s.best([]point{guess, between, centre})}
}

// draw is a parameter set, and the index of its stratum.
type draw struct {
	stratum int
	x       point
}

// sample returns drawCount equally likely points from the strata, or nil if none
// has any height. Equal draws are neighbours.
//
// It is adaptive importance sampling on a fixed low-discrepancy sequence: a
// first round about each summit, then rounds shaped like what has been found
// and shared out by the weight of each stratum. Nothing in it is random.
func sample(strata []stratum) []draw {
	const firstRound, laterRound, maxRounds, enough = 160, 192, 5, 1.3 * drawCount
	clouds := make([]cloud, len(strata))
	for i := range strata {
		clouds[i].begin(&strata[i])
	}
	for round, size := 0, float64(firstRound); round < maxRounds; round, size = round+1, laterRound {
		shares := sharesOf(clouds)
		if shares == nil {
			return nil
		}
		if round > 1 && effectiveSize(clouds, shares) > enough {
			break
		}
		// The square root keeps some effort on strata whose weight is in doubt.
		total := 0.0
		for _, share := range shares {
			total += math.Sqrt(share)
		}
		for i := range clouds {
			if shares[i] > 1e-3 {
				clouds[i].grow(max(8, int(size*math.Sqrt(shares[i])/total)))
			} else if round == 0 {
				clouds[i].logMass = math.Inf(-1)
			}
		}
	}
	return resample(clouds, sharesOf(clouds))
}

// cloud holds the weighted points of one stratum.
type cloud struct {
	*stratum
	free      axes
	proposals []proposal
	points    []point
	heights   []float64
	// density is the sum, over the proposals, of their size times their density.
	density []float64
	// weights sum to 1, and logMass is the log of the surface's integral.
	weights []float64
	logMass float64
	next    proposal
}

// proposal is a heavy-tailed distribution about a centre.
type proposal struct {
	centre point
	spread matrix
	root   matrix
	size   int
	// peak is its density at the centre.
	peak float64
}

func newProposal(centre point, spread matrix, free *axes) proposal {
	p := proposal{centre: centre, spread: spread, peak: 1}
	p.root, _ = cholesky(&spread, free, 1e-10)
	for _, i := range free.all() {
		p.peak *= tailPeak / p.root[i][i]
	}
	return p
}

// Each axis of a proposal is Student's t with five degrees of freedom.
const (
	tailFreedom = 5
	tailPeak    = 0.3796066898224944
)

func (p *proposal) density(x point, free *axes) float64 {
	for i := range x {
		x[i] -= p.centre[i]
	}
	product := 1.0
	for _, z := range p.root.forward(x, free) {
		product *= 1 + z*z/tailFreedom
	}
	return p.peak / (product * product * product)
}

// begin centres the first proposal on the summit, and takes Laplace's guess at the mass.
func (c *cloud) begin(s *stratum) {
	c.stratum, c.free = s, s.surface.free()
	top := s.surface.climb(s.start, 0.03)
	c.next = newProposal(top.x, covariance(&top.curvature, &c.free, 16), &c.free)
	c.logMass = top.height - math.Log(c.next.peak)
	if math.IsNaN(c.logMass) {
		c.logMass = math.Inf(-1)
	}
}

// grow adds so many points from the next proposal, and weighs all the points
// against the mixture of all the proposals.
func (c *cloud) grow(size int) {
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
	c.proposals = append(c.proposals, p)
	for _, z := range deviates()[used:][:size] {
		var spaced point
		for n, i := range c.free.all() {
			spaced[i] = z[n]
		}
		x := p.centre
		for _, i := range c.free.all() {
			x[i] += dot(&p.root[i], &spaced)
		}
		if c.surface.clamp(x) == x {
			c.points = append(c.points, x)
		}
	}
	added := len(c.points) - old
	c.heights = append(c.heights, make([]float64, added)...)
	c.density = append(c.density, make([]float64, added)...)
	c.weights = append(c.weights, make([]float64, added)...)
	c.surface.at(c.points[old:], c.heights[old:])

	highest := math.Inf(-1)
	for n, x := range c.points {
		first := 0
		if n < old {
			first = len(c.proposals) - 1
		}
		for i := first; i < len(c.proposals); i++ {
			c.density[n] += float64(c.proposals[i].size) * c.proposals[i].density(x, &c.free)
		}
		if math.IsNaN(c.heights[n]) {
			c.heights[n] = math.Inf(-1)
		}
		highest = max(highest, c.heights[n])
	}
	if c.logMass = highest; math.IsInf(highest, -1) {
		return
	}
	total := 0.0
	for n := range c.points {
		c.weights[n] = math.Exp(c.heights[n]-highest) / c.density[n]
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
func (c *cloud) adapt() {
	const priorPoints, tailVariance = 8, 1.2
	var mean point
	var spread matrix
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
func sharesOf(clouds []cloud) []float64 {
	highest := math.Inf(-1)
	for i := range clouds {
		highest = max(highest, clouds[i].logMass)
	}
	if math.IsInf(highest, 0) {
		return nil
	}
	shares := make([]float64, len(clouds))
	for i := range clouds {
		shares[i] = math.Exp(clouds[i].logMass - highest)
	}
	floats.Scale(1/floats.Sum(shares), shares)
	return shares
}

// effectiveSize is the number of independent draws that the points are worth.
func effectiveSize(clouds []cloud, shares []float64) float64 {
	squares := 0.0
	for i := range clouds {
		if clouds[i].free.n > 0 && shares[i] > 0 {
			squares += shares[i] * shares[i] * floats.Dot(clouds[i].weights, clouds[i].weights)
		}
	}
	return 1 / squares
}

// resample picks points at even steps through their weights. Taking them in the
// order of their first free axis makes the picks span that axis evenly.
func resample(clouds []cloud, shares []float64) []draw {
	var draws []draw
	due := 0.5
	for i, share := range shares {
		c := &clouds[i]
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
			for due -= drawCount * share * c.weights[n]; due < 0; due++ {
				draws = append(draws, draw{stratum: i, x: c.points[n]})
			}
		}
	}
	return draws
}

// deviates is the Halton sequence, each axis turned into Student's t.
var deviates = sync.OnceValue(func() []point {
	points := make([]point, 1024)
	for n := range points {
		for i, base := range [maxAxes]int{2, 3, 5, 7, 11, 13, 17} {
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
