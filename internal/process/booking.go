package process

import (
	"math"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/model"
)

const (
	// leastMisdated is the share of failures that are always taken to fall at random, so that a
	// few with a wrong date cannot rule out a long warning.
	leastMisdated = 0.02
	// outOfUseShape is the Weibull shape of the time that an asset stays out of use.
	outOfUseShape = 3
)

type perLevel = [levels + 1]float64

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
	var visits [history.MaxGroups]float64
	for _, c := range r.visits {
		visits[c.doing] += c.exposure
	}
	for _, c := range r.visits {
		for l, x := range e.table[c.place].own {
			found[c.doing][l] += x * c.exposure / visits[c.doing]
		}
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
	written, believed := 1-h.UnwrittenFindings, 1.0
	if e.class.FromOrders {
		written *= 1 - h.FollowUpsAsFailures
	}
	// The part of the gaps' variance that the dates add says nothing of the findings.
	if n := r.gapSums[0]; h.LateDays > 0 && n > 0 {
		variance := r.gapSums[2]/n - r.gapSums[1]*r.gapSums[1]/(n*n)
		believed = atLeast(1-2*h.LateDays*h.LateDays/(variance+1e-9), 0)
	}
	for _, c := range r.visits {
		own := &e.table[c.place].own
		for l, usual := range found[c.doing] {
			own[l] = written * (usual + believed*(own[l]-usual))
		}
	}
}

// pause takes out the failures of the time for which an asset stays out of use after the lead's visit.
func (e *intensities) pause(r *regime, chain []*context) {
	back := weibull(math.Log(e.draw.Habits.OutOfUseDays), outOfUseShape)
	for _, c := range chain {
		f := r.factors[c.factors[0]]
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
			for l, x := range found[f.group] {
				e.table[c.place].own[l] += e.draw.Habits.FollowUpsAsFailures * x * share / (f.to - f.from)
			}
		}
	}
}

// misdate moves failures about, but neither adds nor removes any.
func (e *intensities) misdate(r *regime, chain []*context) {
	mean := func() (sums perLevel) {
		var days float64
		for _, c := range chain {
			days += c.exposure
			for l, x := range e.table[c.place].own {
				sums[l] += x * c.exposure
			}
		}
		for l := range sums {
			sums[l] /= days
		}
		return sums
	}
	before, misdated := mean(), r.misdated
	after := before
	if e.draw.Habits.LateDays > 0 {
		e.bookLate(r, chain)
		after = mean()
	}
	for l := range after {
		after[l] = (1 - misdated) * before[l] / (after[l] + 1e-300)
	}
	for _, c := range chain {
		own := &e.table[c.place].own
		for l := range own {
			own[l] = after[l]*own[l] + misdated*before[l]
		}
	}
}

// bookLate moves a chain to the time since a visit's date, when dates are late by an exponential time.
func (e *intensities) bookLate(r *regime, chain []*context) {
	late := e.draw.Habits.LateDays
	// later is the rate that a time so much after the start of the band in hand has, on average.
	later := e.table[chain[len(chain)-1].place].own
	for n := len(chain) - 1; n >= 0; n-- {
		f, own := r.factors[chain[n].factors[0]], &e.table[chain[n].place].own
		width := (f.to - f.from) / late
		beyond := math.Exp(-width)
		for l, x := range own {
			own[l], later[l] = x+(later[l]-x)*(1-beyond)/width, x+(later[l]-x)*beyond
		}
	}
	// The next visit may have been made and not yet booked. The more often a gap is seen
	// to end about then, the likelier that is, and failures then come as just after one.
	for _, c := range chain {
		made, own := min(late*c.ends/c.exposure, 1), &e.table[c.place].own
		for l := range own {
			own[l] += made * (later[l] - own[l])
		}
	}
}
