package process

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/model"
)

// Ratio is that of each gap at which [Rates] works a draw out to the one before.
const Ratio = math.Sqrt2

// Rate is what really happens in an operating day, whatever is booked: a follow-up under
// the breakdown code is a repair, and a day out of use saves no failure.
type Rate struct {
	Failures, Repairs float64
	// Misbooked are those of the repairs that the books will show as failures.
	Misbooked float64
}

// Rates works out draws in the steady state. The tasks are taken to keep no step with
// each other. It is not safe for concurrent use.
type Rates struct {
	grid     grid
	routines []model.Routine
	varied   int
	first    float64
	size     int
	// escapes has a run of bins for each term of servicing, and for defects that a visit causes.
	escapes [degrees + 1]escapes
}

// NewRates keeps some routines as they are, but for one. That has so many gaps: first,
// first·Ratio, and so on.
func NewRates(routines []model.Routine, varied int, first float64, size int) *Rates {
	shortest := math.Inf(1)
	for _, r := range routines {
		if r.GapDays > 0 {
			shortest = min(shortest, r.GapDays)
		}
	}
	return &Rates{grid: gridFor(shortest), routines: slices.Clone(routines), varied: varied, first: first, size: size}
}

// Visits fills in each routine's own in an operating day.
func Visits(routines []model.Routine, visits []float64) {
	clear(visits)
	for k, routine := range routines {
		if routine.GapDays > 0 {
			if visits[k] += 1 / routine.GapDays; routine.Includes > 0 {
				visits[routine.Includes-1] -= 1 / routine.GapDays
			}
		}
	}
	for k := range visits {
		visits[k] = max(visits[k], 0)
	}
}

func (r *Rates) gap(i int) float64 { return r.first * math.Exp2(float64(i)/2) }

// kept is the share of a routine's turns that are taken. Irregular visits do about as well as
// regular ones that are skipped at random, if their gaps have the same mean and variance.
func kept(r model.Routine) float64 { return max(1-r.Variation, 0.2) }

// atVisit is the degree of the defects that arise at a visit.
const atVisit = degrees

// escapes is the chance that a task misses a defect, averaged over each bin, at each of a run of
// gaps. Bins and gaps have one ratio, so each gap's are the last one's moved along.
type escapes struct {
	// firsts are for the first bin, and the rest are for the others.
	firsts, rest []float64
}

// set takes births in a gap to follow one term of servicing, or to be [atVisit].
func (e *escapes) set(g *grid, first float64, size int, kept, detection float64, degree int) {
	r, power := kept*detection, float64(degree+2)
	// A defect that lasts N gaps and a share of one more meets a further visit if it arose late enough.
	further := func(share float64) float64 {
		if degree == atVisit {
			return 0
		}
		early := 1 - share
		for range degree + 1 {
			early *= 1 - share
		}
		return share - (1-early)/power
	}
	logMiss, whole := math.Log1p(-min(r, 1-1e-9)), 1-r*further(1)
	e.firsts, e.rest = append(e.firsts[:0], make([]float64, size)...), append(e.rest[:0], make([]float64, size+binCount-1)...)
	var from, below float64
	for k, x, left := 0, g.edges[0]/(kept*first)/math.Exp2(float64(size-1)/2), 1.0; k < len(e.rest) && (left > 1e-6 || k < size); k, x = k+1, x*Ratio {
		n := math.Floor(x)
		if n > 0 {
			left = math.Exp(n * logMiss)
		}
		integral := whole*(1-left)/r + left*(x-n-r*further(x-n))
		if e.rest[k] = (integral - below) / (x - from); k < size {
			e.firsts[size-1-k] = integral / x
		}
		from, below = x, integral
	}
}

// at returns the bins of the ith gap.
func (e *escapes) at(i int) (b bins) {
	copy(b[:], e.rest[len(e.firsts)-1-i:])
	b[0] = e.firsts[i]
	return b
}

// dot is the sum of some weights times the bins of the ith gap.
func (e *escapes) dot(i int, weights *bins) float64 {
	return weights[0]*e.firsts[i] + floats.Dot(weights[1:], e.rest[len(e.firsts)-i:][:binCount-1])
}

// fixed returns the escapes from a routine that is not varied, with births by some terms.
func (r *Rates) fixed(d *model.ModeDraw, k int, terms ...float64) (sum bins) {
	e, routine := &r.escapes[0], r.routines[k]
	for degree, term := range terms {
		if term > 0 {
			e.set(&r.grid, routine.GapDays, 1, kept(routine), d.Tasks[k].Detection, degree)
			one := e.at(0)
			floats.AddScaled(sum[:], term, one[:])
		}
	}
	return sum
}

// termsOf returns the terms of servicing for a task at a gap.
func termsOf(d *model.ModeDraw, k int, gap float64) [degrees]float64 {
	if h := &d.Habits; h.Servicing > 0 && d.Tasks[k].Services && h.ServicedEveryDays > 0 {
		const wornOff = 8 // usual gaps, beyond which no record could show the rate still rising
		return servicingTerms(h, math.Log(min(gap/h.ServicedEveryDays, wornOff)))
	}
	return [degrees]float64{1}
}

// Of fills in a draw's rates at each gap.
func (r *Rates) Of(d *model.ModeDraw, rates []Rate) {
	weights, reported, sudden := r.failing(d)
	unseenReported := floats.Sum(reported[:])
	arisen := 1.0
	for k, routine := range r.routines {
		if k != r.varied && routine.GapDays > 0 {
			terms := termsOf(d, k, routine.GapDays)
			missed := r.fixed(d, k, terms[:]...)
			weights.times(&missed)
			reported.times(&missed)
			arisen *= floats.Sum(terms[:])
		}
	}
	caused := r.causedByOthers(d)
	own, varied := d.Tasks[r.varied], r.routines[r.varied]
	for degree := range r.escapes {
		if degree == 0 || degree < atVisit && own.Services || degree == atVisit && d.Habits.VisitsCauseDefects > 0 {
			r.escapes[degree].set(&r.grid, r.first, r.size, kept(varied), own.Detection, degree)
		}
	}
	unseen := d.ArrivalRate * d.Delay.ZeroFraction
	seen, visits := d.ArrivalRate-unseen, make([]float64, len(r.routines))
	for i := range rates {
		failures, defects, reports := unseen*(1-unseenReported), unseen, unseen*unseenReported
		for degree, term := range termsOf(d, r.varied, r.gap(i)) {
			if term > 0 {
				failures += seen * term * (arisen*sudden + r.escapes[degree].dot(i, &weights))
				if defects += seen * term * arisen; d.ReportDays > 0 && d.Habits.FollowUpsAsFailures > 0 {
					reports += seen * term * r.escapes[degree].dot(i, &reported)
				}
			}
		}
		var habitual float64
		if h := &d.Habits; h.VisitsCauseDefects > 0 || h.HabitualFindings > 0 {
			r.routines[r.varied].GapDays = r.gap(i)
			Visits(r.routines, visits)
			for k, n := range visits {
				started, degree := n*h.VisitsCauseDefects*d.Tasks[k].Caused, 0
				if k == r.varied {
					degree = atVisit
				}
				if defects, habitual = defects+started, habitual+n*h.HabitualFindings*d.Tasks[k].Habitual; started > 0 {
					failures += started * r.escapes[degree].dot(i, &caused[k])
				}
			}
		}
		rates[i] = Rate{failures, max(defects-failures, 0) + habitual, d.Habits.FollowUpsAsFailures * max(defects-failures-reports, 0)}
	}
}

// failing returns the chance of each delay, less the shares that operators would report, for the
// visits to act on. Sudden is the chance that a backlog leaves no time at all.
func (r *Rates) failing(d *model.ModeDraw) (weights, shares bins, sudden float64) {
	var alive bins
	g, delay := &r.grid, distributionOf(&d.Delay)
	g.chances(delay, &weights, &alive)
	if d.ReportDays > 0 {
		g.reported(d.ReportDays, &shares)
		shares.times(&weights)
	}
	if wait := d.Habits.BacklogDays; wait > 0 {
		// A defect must be found so long before it fails. These are the means of fifths of the wait.
		clear(weights[:])
		for _, w := range [...]float64{0.107, 0.360, 0.700, 1.223, 2.609} {
			below := delay.upTo(w * wait)
			sudden += below / 5
			for j, edge := range g.edges[:binCount-1] {
				upTo := delay.upTo(edge + w*wait)
				weights[j], below = weights[j]+(upTo-below)/5, upTo
			}
			weights[binCount-1] += (1 - below) / 5
		}
	}
	floats.Sub(weights[:], shares[:])
	return weights, shares, sudden
}

// causedByOthers returns, for the defects that each task causes, the chance of each delay
// times that of escaping every routine but the varied one.
func (r *Rates) causedByOthers(d *model.ModeDraw) []bins {
	if d.Habits.VisitsCauseDefects == 0 {
		return nil
	}
	var alive bins
	caused := make([]bins, len(r.routines))
	for k := range caused {
		r.grid.chances(distributionOf(&d.Habits.CausedDelay), &caused[k], &alive)
	}
	for other, routine := range r.routines {
		if other == r.varied || routine.GapDays == 0 {
			continue
		}
		anyTime, itsOwn := r.fixed(d, other, 1), r.fixed(d, other, 0, 0, 0, 1)
		for k := range caused {
			if k == other {
				caused[k].times(&itsOwn)
			} else {
				caused[k].times(&anyTime)
			}
		}
	}
	return caused
}
