package process

import (
	"math"

	"github.com/delaytime/delaytime/internal/history"
)

// gap is the time from one visit of any task to the next, or to the end of the window.
type gap struct {
	start, length float64
	// failures are times since its start.
	failures []float64
	// found is the count at the visit that ends it, or −1. Open is true if none does.
	found int
	open  bool
}

// gapsOf cuts an asset's time at its visits.
func gapsOf(a *history.Asset) (gaps []gap) {
	if a.Span <= 0 {
		return nil
	}
	gaps = make([]gap, 0, len(a.Visits)+1)
	found := make([]int, len(a.Visits))
	var failures []float64
	for _, e := range a.Events {
		switch e.Kind {
		case history.Finding:
			found[e.Visit] += int(e.Count)
		case history.Failure:
			failures = append(failures, e.At)
		}
	}
	start := 0.0
	for i := range len(a.Visits) + 1 {
		v := history.Visit{At: a.Span}
		if i < len(a.Visits) {
			v = a.Visits[i]
		}
		g := gap{start: start, length: v.At - start, found: -1, open: i == len(a.Visits)}
		if v.Counted {
			g.found = found[i]
		}
		for ; g.length > 0 && len(failures) > 0 && failures[0] <= v.At; failures = failures[1:] {
			g.failures = append(g.failures, failures[0]-start)
		}
		if start = v.At; g.length > 0 {
			gaps = append(gaps, g)
		} else if last := len(gaps) - 1; last >= 0 && v.Counted {
			gaps[last].found = max(gaps[last].found, 0) + g.found
		}
	}
	return gaps
}

// dispersion estimates how many times more some counts vary than Poisson counts
// would. It compares neighbouring stretches of time, so that it needs no fitted
// model and a slow change of rate does not move it.
type dispersion struct{ sum, pairs float64 }

// add takes in one asset's gaps, given each one's count, or −1 if it has none.
func (d *dispersion) add(gaps []gap, count func(*gap) int) {
	var events, days float64
	for n := range gaps {
		if c := count(&gaps[n]); c >= 0 {
			events, days = events+float64(c), days+gaps[n].length
		}
	}
	// A stretch must hold a burst of repeats, and a pair a few events.
	const shortestDays, leastEvents, leastGaps = 30, 1.5, 2
	enough := max(shortestDays, leastEvents*days/events)
	var last, now struct{ events, days, gaps float64 }
	for n := range gaps {
		c := count(&gaps[n])
		if c < 0 {
			continue
		}
		if now.events, now.days, now.gaps = now.events+float64(c), now.days+gaps[n].length, now.gaps+1; now.days < enough || now.gaps < leastGaps {
			continue
		}
		if both, share := last.events+now.events, now.days/(last.days+now.days); last.days > 0 {
			// Given their sum, the counts are binomial.
			miss, variance := now.events-both*share, both*share*(1-share)
			expected := events / days * (last.days + now.days) * share * (1 - share)
			d.sum, d.pairs = d.sum+(miss*miss-variance)/expected, d.pairs+1
		}
		last, now.events, now.days, now.gaps = now, 0, 0, 0
	}
}

// ratio is at least 1. One standard error is taken off, so that chance alone
// seldom costs any information.
func (d *dispersion) ratio() float64 {
	if d.pairs == 0 {
		return 1
	}
	return 1 + max(d.sum/d.pairs-math.Sqrt(3/d.pairs), 0)
}
