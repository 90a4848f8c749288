package estimate

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// A rate that changes is taken to scale all that is seen in a gap, its failures
// and the findings that end it. That ignores the lag between a defect's arrival
// and its being seen, so a step is dated when it shows.

// The likelihood ratios (twice the gain in log-likelihood) that a change must
// reach under Auto. A steady asset passes either about once in a hundred.
const (
	trendThreshold = 7.9
	stepThreshold  = 13.5
)

// gapCount is what was seen in one gap, and the exposure that it had at a rate of 1.
type gapCount struct{ seen, exposure, time float64 }

// fitArrivals gives each member the pattern of arrivals that the options ask for
// or its records show, and reports whether any is not constant.
func (p *systemPool) fitArrivals(th theta) (changed bool) {
	if p.options.Arrivals == model.Constant {
		return false
	}
	p.eachAt(th, &exactResolution, func(_ int, m *member, t *point, at *probes) {
		var space gapSpace
		tallies := make([]gapCount, len(m.gaps))
		for n, g := range m.gaps {
			failures, finds := t.expect(at, n, &space)
			tallies[n] = gapCount{float64(len(g.failures)), failures, (g.start + g.length/2) / m.history.Span}
			if g.found != model.NotRecorded {
				tallies[n].seen += float64(g.found)
				tallies[n].exposure += finds
			}
		}
		m.fitChange(tallies, p.options.Arrivals)
	})
	for _, m := range p.members {
		if m.change != nil {
			m.refresh()
			p.regroup()
			changed = true
		}
	}
	return changed
}

// pattern is a rate for each gap, over today's.
type pattern struct {
	change model.ArrivalChange
	rate   func(n int) float64
	// ratio is twice the gain in log-likelihood over a constant rate.
	ratio float64
	// worth is the number of events that today's rate is as sure as.
	worth float64
}

func (m *member) fitChange(tallies []gapCount, asked model.Arrivals) {
	const fewestForChange = 6
	if m.events < fewestForChange || len(tallies) < 3 {
		return
	}
	best, threshold := m.trend(tallies), trendThreshold
	if step := m.step(tallies); asked == model.Step || asked == "" && step.ratio-stepThreshold > best.ratio-trendThreshold {
		best, threshold = step, stepThreshold
	}
	if asked == "" && best.ratio > threshold {
		// Bursts of failures look like changes of rate, so the bar rises with them.
		var scatter numeric.FittedDispersion
		exposure := 0.0
		for n, t := range tallies {
			exposure += best.rate(n) * t.exposure
		}
		for n, t := range tallies {
			scatter.Add(t.seen, m.events/exposure*best.rate(n)*t.exposure)
		}
		threshold *= max(1, scatter.Factor(2))
	}
	if best.rate == nil || asked == "" && best.ratio <= threshold {
		return
	}
	m.change, m.worth = &best.change, best.worth
	for n := range m.gaps {
		m.gaps[n].rate = best.rate(n)
	}
}

// trend fits a rate that grows or shrinks by the same factor every year.
func (m *member) trend(tallies []gapCount) pattern {
	const steepest = 6 // in logs, over the window
	meanTime := 0.0
	for _, t := range tallies {
		meanTime += t.seen * t.time / m.events
	}
	var slope, total, flat, centre, variance float64
	for round := range 20 {
		total = 0
		centre = 0
		variance = 0
		for _, t := range tallies {
			w := t.exposure
			if round > 0 {
				w *= math.Exp(slope * (t.time - meanTime))
			}
			total += w
			centre += w * t.time
			variance += w * t.time * t.time
		}
		centre /= total
		variance = max(variance/total-centre*centre, 1e-9)
		if round == 0 {
			flat = total
		}
		next := min(max(slope+min(max((meanTime-centre)/variance, -2), 2), -steepest), steepest)
		if math.Abs(next-slope) < 1e-4 {
			break
		}
		slope = next
	}
	return pattern{
		change: model.ArrivalChange{Pattern: model.Trend, Factor: math.Exp(slope)},
		rate:   func(n int) float64 { return math.Exp(slope * (tallies[n].time - 1)) },
		ratio:  2 * m.events * math.Log(flat/total),
		worth:  m.events / (1 + (1-centre)*(1-centre)/variance),
	}
}

// step finds the visit at which the rate most likely jumped. Its rate is nil if
// the window has no room for one.
func (m *member) step(tallies []gapCount) pattern {
	// Each side needs two gaps and this share of the exposure, or a single bad
	// week would pass for the new normal.
	const leastGaps, leastShare = 2, 0.03
	total := 0.0
	for _, t := range tallies {
		total += t.exposure
	}
	gain := func(seen, exposure float64) float64 {
		if seen == 0 {
			return 0
		}
		return seen * math.Log(seen/exposure)
	}
	best := pattern{ratio: math.Inf(-1)}
	var seen, exposure float64
	at, flat := 0, gain(m.events, total)
	for n, t := range tallies[:len(tallies)-leastGaps] {
		seen += t.seen
		exposure += t.exposure
		if n+1 < leastGaps || min(exposure, total-exposure) < leastShare*total {
			continue
		}
		if ratio := 2 * (gain(seen, exposure) + gain(m.events-seen, total-exposure) - flat); ratio > best.ratio {
			// Half an event stands in for none: a rate of zero could never be revised.
			before, after := max(seen, 0.5), max(m.events-seen, 0.5)
			at = n + 1
			best.ratio = ratio
			best.worth = after
			best.change = model.ArrivalChange{Pattern: model.Step, Factor: after / (total - exposure) * exposure / before, StepAt: m.gaps[n+1].start}
		}
	}
	if at > 0 {
		earlier := 1 / best.change.Factor
		best.rate = func(n int) float64 {
			if n < at {
				return earlier
			}
			return 1
		}
	}
	return best
}
