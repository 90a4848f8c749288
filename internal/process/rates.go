package process

import (
	"math"
	"slices"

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

// Rates works out draws in the steady state. The tasks are taken to keep no step with each
// other, so with e_k the chance that a defect of delay h escapes task k (see escapes.go),
//
//	failures = λ·∫ f(h)·Π e_k(h) dh,   repairs = λ − failures
//
// before the habits. It is not safe for concurrent use.
type Rates struct {
	grid     grid
	routines []model.Routine
	varied   int
	// gaps are those of the varied routine, and visits has every routine's in a day at each.
	gaps   []float64
	visits [][]float64
	// escapes has each routine's for each term of servicing, and for the defects that it causes.
	escapes [][degrees + 1]*escapes
	// caused is space for causedByOthers.
	caused []bins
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
	r := &Rates{
		grid: gridFor(shortest), routines: slices.Clone(routines), varied: varied,
		escapes: make([][degrees + 1]*escapes, len(routines)), caused: make([]bins, len(routines)),
	}
	for i := range size {
		gap, visits := first*math.Exp2(float64(i)/2), make([]float64, len(routines))
		r.routines[varied].GapDays = gap
		Visits(r.routines, visits)
		r.gaps = append(r.gaps, gap)
		r.visits = append(r.visits, visits)
	}
	return r
}

// Visits fills in each routine's own in an operating day.
func Visits(routines []model.Routine, visits []float64) {
	clear(visits)
	for k, routine := range routines {
		if routine.GapDays > 0 {
			visits[k] += 1 / routine.GapDays
			if routine.Includes > 0 {
				visits[routine.Includes-1] -= 1 / routine.GapDays
			}
		}
	}
	for k := range visits {
		visits[k] = max(visits[k], 0)
	}
}

// kept is the share of a routine's turns that are taken. Irregular visits do about as well as
// regular ones that are skipped at random, if their gaps have the same mean and variance.
func kept(r model.Routine) float64 { return max(1-r.Variation, 0.2) }

// escapesOf returns those from a routine, of the defects whose births have a degree.
func (r *Rates) escapesOf(d *model.ModeDraw, k, degree int) *escapes {
	e := r.escapes[k][degree]
	if e == nil {
		first, size := r.routines[k].GapDays, 1
		if k == r.varied {
			first, size = r.gaps[0], len(r.gaps)
		}
		e = newEscapes(&r.grid, first, size, kept(r.routines[k]), degree)
		r.escapes[k][degree] = e
	}
	e.set(d.Tasks[k].Detection)
	return e
}

// setFor gives them the values for a task at a gap.
func (terms *servicingTerms) setFor(d *model.ModeDraw, k int, gap float64) {
	if h := &d.Habits; h.Servicing > 0 && d.Tasks[k].Services && h.ServicedEveryDays > 0 {
		const wornOff = 8 // usual gaps, beyond which no record could show the rate still rising
		terms.set(h, math.Log(min(gap/h.ServicedEveryDays, wornOff)))
		return
	}
	*terms = servicingTerms{1}
}

// Of fills in a draw's rates at each gap.
func (r *Rates) Of(d *model.ModeDraw, rates []Rate) {
	h := &d.Habits
	weights, reported, sudden := r.failing(d)
	unseenReported := dot(&reported, &ones)
	arisen := r.passOthers(d, &weights, &reported)
	var own [degrees + 1]*escapes
	for degree := range degrees {
		if degree == 0 || d.Tasks[r.varied].Services {
			own[degree] = r.escapesOf(d, r.varied, degree)
		}
	}
	if h.VisitsCauseDefects > 0 {
		own[atVisit] = r.escapesOf(d, r.varied, atVisit)
		r.causedByOthers(d)
	}
	unseen := d.ArrivalRate * d.Delay.ZeroFraction
	seen := d.ArrivalRate - unseen
	for i := range rates {
		defects := unseen
		failures := unseen * (1 - unseenReported)
		reports := unseen * unseenReported
		var terms servicingTerms
		terms.setFor(d, r.varied, r.gaps[i])
		for degree, term := range &terms {
			if term == 0 {
				continue
			}
			defects += seen * term * arisen
			failures += seen * term * (arisen*sudden + own[degree].dot(i, &weights))
			if d.ReportDays > 0 && h.FollowUpsAsFailures > 0 {
				reports += seen * term * own[degree].dot(i, &reported)
			}
		}
		var habitual float64
		for k, visits := range r.visits[i] {
			habitual += visits * h.HabitualFindings * d.Tasks[k].Habitual
			if started := visits * h.VisitsCauseDefects * d.Tasks[k].Caused; started > 0 {
				degree := 0
				if k == r.varied {
					degree = atVisit
				}
				defects += started
				failures += started * own[degree].dot(i, &r.caused[k])
			}
		}
		rates[i] = Rate{
			Failures:  failures,
			Repairs:   atLeast(defects-failures, 0) + habitual,
			Misbooked: h.FollowUpsAsFailures * atLeast(defects-failures-reports, 0),
		}
	}
}

// passOthers multiplies some weights by the chance of escaping every routine but the varied
// one. It returns the factor by which their servicing moves the defect rate.
func (r *Rates) passOthers(d *model.ModeDraw, weights, reported *bins) (arisen float64) {
	arisen = 1
	for k, routine := range r.routines {
		if k == r.varied || routine.GapDays <= 0 {
			continue
		}
		var missed bins
		var terms servicingTerms
		terms.setFor(d, k, routine.GapDays)
		for degree, term := range &terms {
			if term > 0 {
				blend(&missed, 1, &missed, term, r.escapesOf(d, k, degree).only())
			}
		}
		weights.times(&missed)
		reported.times(&missed)
		arisen *= terms[0] + terms[1] + terms[2]
	}
	return arisen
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
				weights[j] += (upTo - below) / 5
				below = upTo
			}
			weights[binCount-1] += (1 - below) / 5
		}
	}
	blend(&weights, 1, &weights, -1, &shares)
	return weights, shares, sudden
}

// causedByOthers works out, for the defects that each task causes, the chance of each delay
// times that of escaping every routine but the varied one.
func (r *Rates) causedByOthers(d *model.ModeDraw) {
	var mass, alive bins
	r.grid.chances(distributionOf(&d.Habits.CausedDelay), &mass, &alive)
	for k := range r.caused {
		r.caused[k] = mass
	}
	for other, routine := range r.routines {
		if other == r.varied || routine.GapDays == 0 {
			continue
		}
		anyTime, itsOwn := r.escapesOf(d, other, 0).only(), r.escapesOf(d, other, atVisit).only()
		for k := range r.caused {
			if k == other {
				r.caused[k].times(itsOwn)
			} else {
				r.caused[k].times(anyTime)
			}
		}
	}
}
