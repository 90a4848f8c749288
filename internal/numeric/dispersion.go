package numeric

import (
	"math"
	"sort"
)

// Counts are overdispersed if their variance is some φ > 1 times their mean, as when one failure
// brings on another. There is an estimate of φ for each thing that a caller may know: what a fitted
// model expects, only the lengths of some stretches of time, or only the times of the events.

// FittedDispersion is Pearson's statistic over runs of counts, each long enough to expect one event:
//
//	φ = mean of ((seen − expected)² − seen) / expected + 1
//
// Taking the count from the square removes the noise of the Poisson's skew (Fletcher 2012).
type FittedDispersion struct {
	seen, expected float64
	sum, runs      float64
}

// Add takes in the next count of one series.
func (d *FittedDispersion) Add(seen, expected float64) {
	d.seen += seen
	d.expected += expected
	if d.expected >= 1 {
		miss := d.seen - d.expected
		d.sum += (miss*miss-d.seen)/d.expected + 1
		d.runs++
		d.seen, d.expected = 0, 0
	}
}

// Merge takes in another's runs, less those that so many fitted rates used up.
func (d *FittedDispersion) Merge(other FittedDispersion, rates float64) {
	if other.runs > rates {
		d.sum += other.sum
		d.runs += other.runs - rates
	}
}

// Factor is φ, with so many parameters fitted.
func (d *FittedDispersion) Factor(fitted float64) float64 { return d.sum / max(d.runs-fitted, 1) }

// ClearFactor is φ if that is clearly above 1, and otherwise 1.
func (d *FittedDispersion) ClearFactor() float64 {
	const fewestRuns, level = 4, 0.002
	if d.runs >= fewestRuns && ChiSquaredTail(d.sum, d.runs) < level {
		return d.Factor(0)
	}
	return 1
}

// Stretch is a count of events in some time.
type Stretch struct{ Events, Length float64 }

// PairedDispersion compares neighbouring stretches, so that a slow change of rate does not move it.
// Given their sum n, the count of the one that is a share p of their time is binomial:
//
//	φ − 1 = mean of ((count − n·p)² − n·p·(1 − p)) / (E n·p·(1 − p))
type PairedDispersion struct{ sum, pairs float64 }

// Add takes in two neighbours, from a series with some mean rate.
func (d *PairedDispersion) Add(first, second Stretch, rate float64) {
	both, length := first.Events+second.Events, first.Length+second.Length
	share := second.Length / length
	miss := second.Events - both*share
	d.sum += (miss*miss - both*share*(1-share)) / (rate * length * share * (1 - share))
	d.pairs++
}

// Factor is φ, and at least 1. One standard error is taken off, so that chance alone seldom costs any information.
func (d *PairedDispersion) Factor() float64 {
	if d.pairs == 0 {
		return 1
	}
	return 1 + max(d.sum/d.pairs-math.Sqrt(3/d.pairs), 0)
}

// PeriodDispersion compares the counts of successive periods of one length, so that a trend or
// a step adds little (von Neumann's mean square successive difference):
//
//	φ = Σ (count − count before)² / Σ (count + count before)
type PeriodDispersion struct{ squares, sum float64 }

// Add takes in the sorted times of one series' events. It cuts the time from
// opens to closes into periods of a length.
func (d *PeriodDispersion) Add(times []float64, opens, closes, length float64) {
	var before float64
	next := sort.SearchFloat64s(times, opens)
	for n := 1; opens+float64(n)*length <= closes; n++ {
		var count float64
		for ; next < len(times) && times[next] < opens+float64(n)*length; next++ {
			count++
		}
		if n > 1 {
			d.squares += (count - before) * (count - before)
			d.sum += count + before
		}
		before = count
	}
}

// Factor is φ, and at least 1.
func (d PeriodDispersion) Factor() float64 {
	if d.squares <= d.sum {
		return 1
	}
	return d.squares / d.sum
}
