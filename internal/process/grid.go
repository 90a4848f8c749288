package process

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// Delays and ages are taken in bins, each √2 times as long as the last.
const (
	binCount = 30
	logStep  = math.Ln2 / 2
)

// grid has the upper edge of each bin. The first starts at 0, and the last takes all longer delays.
type grid struct {
	edges, logEdges, logMiddles bins
}

// gridFor spans from four hours to eleven years, or less where visits are only hours apart.
func gridFor(shortestGap float64) (g grid) {
	const first, perGap = -5 * logStep, 4
	for j := range g.edges {
		g.logEdges[j] = first + math.Log(min(1, shortestGap/perGap)) + float64(j)*logStep
		g.edges[j] = math.Exp(g.logEdges[j])
		g.logMiddles[j] = math.Log((g.lower(j) + g.edges[j]) / 2)
	}
	return g
}

func (g *grid) lower(j int) float64 {
	if j == 0 {
		return 0
	}
	return g.edges[j-1]
}

// chances sets mass to the chance of each bin, and alive to the integral of the survival function over it.
func (g *grid) chances(d distribution, mass, alive *bins) {
	var below, from float64
	for j, to := range &g.edges {
		upTo := d.at(g.logEdges[j])
		mass[j] = upTo - below
		alive[j] = (to - from) * (1 - (below+upTo)/2)
		below = upTo
		from = to
	}
	mass[binCount-1] += 1 - below
}

// lasting sets chances to that of an exponential time lasting until each bin's lower edge.
func (g *grid) lasting(mean float64, chances *bins) {
	// Every other edge is twice as far, so its chance is a square.
	chances[0] = 1
	chances[1] = numeric.Exp(-g.edges[0] / mean)
	chances[2] = numeric.Exp(-g.edges[1] / mean)
	for j := 3; j < binCount; j++ {
		const negligible = 1e-20 // and slow to work with, once it is denormal
		chances[j] = atLeast(chances[j-2]*chances[j-2], negligible)
	}
}

// reported sets shares to the chance that an operator reports a defect of each delay before
// it fails. Some notice sooner than others, which gives the exponential a longer tail.
func (g *grid) reported(halfDays float64, shares *bins) {
	for j, to := range g.edges {
		delay := (g.lower(j) + to) / 2
		shares[j] = delay / (delay + halfDays)
	}
}

// degrees is the number of terms in the defect rate under servicing. In the time y since
// a visit, as a share of the gap, they are 1, 2y and 3y², which each have a mean of 1.
const degrees = 3

// servicingTerms are their coefficients. They are set in place, since copying them stalls the inner loops.
type servicingTerms [degrees]float64

// set gives them the values for gaps that are so many times the usual, in logs.
func (terms *servicingTerms) set(h *model.HabitSizes, logStretch float64) {
	level := (1 - h.UnservicedShare) * numeric.Exp(h.Servicing*logStretch)
	power := min(h.Servicing, degrees-1)
	for d := range terms {
		terms[d] = level * max(1-math.Abs(power-float64(d)), 0)
	}
	terms[0] += h.UnservicedShare
}
