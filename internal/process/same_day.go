package process

import (
	"math"
	"sort"
)

// With only a date, a failure is placed before that day's visit. Many such failures
// have one of two causes. A visit that is nearly due may be made while the asset is
// down anyway, which cuts the gap short and does the likelihood no harm. Or the visit
// came first, and these are its follow-ups or its damage.

// endsInFailure reports whether a gap has a failure on the day of its closing visit.
func (g *gap) endsInFailure(duty float64) bool {
	return !g.open && len(g.failures) > 0 && g.length-g.failures[len(g.failures)-1] < duty
}

// bookedOnVisitDays reports whether the day of a visit has plainly more failures than
// the days before it, although those visits came no earlier than the others.
func (d *Design) bookedOnVisitDays() bool {
	// The failure rate rises through a gap, but not by half within its last days.
	const daysBefore, steepest, sigmas = 2, 1.5, 3
	var last, before, earlier, variance float64
	for _, h := range d.class.Assets {
		var n, with, sum, squares, sumWith float64
		for _, g := range gapsOf(h) {
			if g.open || g.length < 2*(1+daysBefore)*h.Duty {
				continue
			}
			for _, lag := range g.failures {
				if days := (g.length - lag) / h.Duty; days < 1 {
					last++
				} else if days < 1+daysBefore {
					before++
				}
			}
			x := math.Log(g.length)
			n++
			sum += x
			squares += x * x
			if g.endsInFailure(h.Duty) {
				with++
				sumWith += x
			}
		}
		if n > 1 {
			earlier += with*sum/n - sumWith
			variance += with * (1 - with/n) * max(squares-sum*sum/n, 0) / (n - 1)
		}
	}
	share := steepest / (steepest + daysBefore)
	crowded := last-share*(last+before) > sigmas*math.Sqrt((last+before)*share*(1-share))
	return crowded && earlier <= 2*math.Sqrt(variance)+1e-9
}

// failureTime is when a member's failure is taken to have come.
func (d *Design) failureTime(member int, at float64) float64 {
	a := d.class.Assets[member]
	if d.sameDay {
		next := sort.Search(len(a.Visits), func(i int) bool { return a.Visits[i].At >= at })
		if next < len(a.Visits) && a.Visits[next].At-at < a.Duty {
			at = a.Visits[next].At + a.Duty/2
		}
	}
	return min(at, a.Span)
}
