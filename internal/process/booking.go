package process

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// The CMMS does not hold what happened. With v(t) the true failure rate at a time t since the
// lead's visit, and m the defects that a visit finds, the habits of booking make these changes in turn:
//
//	out of use    v(t) ← v(t)·U(t)                U is the distribution of the time out of use
//	follow-ups    v(t) ← v(t) + p·m·Σ g(t + kT)   p of the repairs are booked as failures, after a time of density g
//	late dates    v(t) ← ∫ v(t + s)·e^(−s/L)/L ds, scaled to keep its mean
//	wrong dates   v(t) ← (1 − ε)·v(t) + ε·mean(v)
//	unwritten     m    ← (1 − u)·m
//
// The sum is over the visit before and the few before that, T apart. These terms are our own: the
// delay-time papers take the books at their word.

const (
	// leastMisdated is the share of failures that are always taken to fall at random, so that a
	// few with a wrong date cannot rule out a long warning.
	leastMisdated = 0.02
	// outOfUseShape is the Weibull shape of the time that an asset stays out of use.
	outOfUseShape = 3
)

// perLevel has a value for each level of the delay, and one for what the visits cause.
type perLevel [levels + 1]float64

// add adds a multiple of another. It is written out because the compiler would not unroll it.
func (p *perLevel) add(scale float64, other *perLevel) {
	p[0] += scale * other[0]
	p[1] += scale * other[1]
	p[2] += scale * other[2]
	p[3] += scale * other[3]
}

// mix moves it some share of the way to another.
func (p *perLevel) mix(share float64, other *perLevel) {
	p[0] += share * (other[0] - p[0])
	p[1] += share * (other[1] - p[1])
	p[2] += share * (other[2] - p[2])
	p[3] += share * (other[3] - p[3])
}

func followUpTime(h *model.HabitSizes) distribution {
	d := weibull(math.Log(h.FollowUpDays), h.FollowUpShape)
	if h.FollowUpDeadline {
		d.table = &boundedTable
	}
	return d
}

// book turns what happens in a regime into what the CMMS holds.
func (e *intensities) book(r *regime) {
	h := &e.draw.Habits
	// found is the mean at a visit of each group.
	var found [history.MaxGroups]perLevel
	for _, c := range r.visits {
		found[c.doing].add(c.share, &e.table[c.place].own)
	}
	for _, chain := range r.chains {
		if h.OutOfUseDays > 0 {
			e.pause(r, chain)
		}
		if h.FollowUpsAsFailures > 0 {
			e.followUp(r, chain, &found)
		}
		e.misdate(r, chain)
	}
	written := 1 - h.UnwrittenFindings
	if e.class.FromOrders {
		written *= 1 - h.FollowUpsAsFailures
	}
	// Late dates add 2L² to the variance of the gaps, and that part says nothing of the findings.
	var spurious float64
	if h.LateDays > 0 && r.gaps.count > 0 {
		spurious = atMost(2*h.LateDays*h.LateDays/(r.gaps.variance()+1e-9), 1)
	}
	for _, c := range r.visits {
		own := &e.table[c.place].own
		own.mix(spurious, &found[c.doing])
		*own = perLevel{written * own[0], written * own[1], written * own[2], written * own[3]}
	}
}

// pause takes out the failures of the time for which an asset stays out of use after the lead's visit.
func (e *intensities) pause(r *regime, chain []*context) {
	back := weibull(math.Log(e.draw.Habits.OutOfUseDays), outOfUseShape)
	for _, c := range chain {
		f := r.factors[c.factors[0]]
		// Simpson's rule over the band.
		inUse := (back.upTo(f.from) + 4*back.upTo((f.from+f.to)/2) + back.upTo(f.to)) / 6
		for l := range e.levels {
			e.table[c.place].own[l] *= inUse
		}
	}
}

// followUp adds the repairs of findings, which are booked as failures some time after their visit.
func (e *intensities) followUp(r *regime, chain []*context, found *[history.MaxGroups]perLevel) {
	const visitsBack = 4
	booked := followUpTime(&e.draw.Habits)
	for _, c := range chain {
		for _, i := range c.factors {
			f, share := r.factors[i], 0.0
			for n, left := 0.0, 1.0; n < visitsBack && left > 1e-3; n++ {
				left = 1 - booked.upTo(f.to+n*f.spacing)
				share += 1 - left - booked.upTo(f.from+n*f.spacing)
			}
			e.table[c.place].own.add(e.draw.Habits.FollowUpsAsFailures*share/(f.to-f.from), &found[f.group])
		}
	}
}

// meanOver is the mean rate in the time of a chain.
func (e *intensities) meanOver(chain []*context) (mean perLevel) {
	for _, c := range chain {
		mean.add(c.share, &e.table[c.place].own)
	}
	return mean
}

// misdate moves failures about, but neither adds nor removes any.
func (e *intensities) misdate(r *regime, chain []*context) {
	mean := e.meanOver(chain)
	if e.draw.Habits.LateDays > 0 {
		e.bookLate(r, chain)
		for l, moved := range e.meanOver(chain) {
			scale := mean[l] / (moved + 1e-300)
			for _, c := range chain {
				e.table[c.place].own[l] *= scale
			}
		}
	}
	for _, c := range chain {
		e.table[c.place].own.mix(r.misdated, &mean)
	}
}

// bookLate moves a chain to the time since a visit's date, when dates are late by an exponential time.
func (e *intensities) bookLate(r *regime, chain []*context) {
	late := e.draw.Habits.LateDays
	// later is the rate that a time so much after the start of the band in hand has, on average.
	later := e.table[chain[len(chain)-1].place].own
	for _, c := range slices.Backward(chain) {
		f, own := r.factors[c.factors[0]], &e.table[c.place].own
		width := (f.to - f.from) / late
		within, inBand := 1-numeric.Exp(-width), *own
		own.mix(within/width, &later)
		later.mix(within, &inBand)
	}
	// The next visit may have been made and not yet booked. The more often a gap is seen
	// to end about then, the likelier that is, and failures then come as just after one.
	for _, c := range chain {
		e.table[c.place].own.mix(atMost(late*c.ends/c.exposure, 1), &later)
	}
}
