package process

import (
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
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
		start = v.At
		if g.length > 0 {
			gaps = append(gaps, g)
		} else if last := len(gaps) - 1; last >= 0 && v.Counted {
			gaps[last].found = max(gaps[last].found, 0) + g.found
		}
	}
	return gaps
}

// addPairs takes in one asset's gaps as stretches of a few, given each one's count, or −1 if it has none.
func addPairs(d *numeric.PairedDispersion, gaps []gap, count func(*gap) int) {
	var all numeric.Stretch
	for n := range gaps {
		if c := count(&gaps[n]); c >= 0 {
			all.Events += float64(c)
			all.Length += gaps[n].length
		}
	}
	// A stretch must hold a burst of repeats, and a pair a few events.
	const shortestDays, leastEvents, leastGaps = 30, 1.5, 2
	enough := max(shortestDays, leastEvents*all.Length/all.Events)
	var last, now numeric.Stretch
	taken := 0
	for n := range gaps {
		c := count(&gaps[n])
		if c < 0 {
			continue
		}
		now.Events += float64(c)
		now.Length += gaps[n].length
		taken++
		if now.Length < enough || taken < leastGaps {
			continue
		}
		if last.Length > 0 {
			d.Add(last, now, all.Events/all.Length)
		}
		last = now
		now, taken = numeric.Stretch{}, 0
	}
}
