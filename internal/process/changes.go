package process

import (
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/model"
)

// Under most habits a new interval changes how much is booked in a year, and the plain
// model takes that for a change in the defect rate. Advice that believed it would undo itself.

// Recheck returns the options' changes of rate as they look once the habits are allowed
// for, which may be none. It looks only at the members whose interval moved too.
func (d *Design) Recheck(o Options) []*model.ArrivalChange {
	var suspects []int
	plain := o.Changes
	o.Changes = slices.Clone(plain)
	for i, change := range plain {
		if change != nil && d.intervalMoved(i, turningPoint(change, d.class.Assets[i])) {
			suspects = append(suspects, i)
			o.Changes[i] = nil
		}
	}
	if suspects == nil {
		return plain
	}
	fit, changes := d.QuickFits(o).Until(time.Time{}), slices.Clone(plain)
	for n := 0; n < len(suspects) && fit != nil; n++ {
		i := suspects[n]
		changes[i] = changeUnder(d.Predict(fit, i), d.class.Assets[i], *plain[i])
	}
	return changes
}

// turningPoint is the age that parts the records before a change from those after.
func turningPoint(change *model.ArrivalChange, a *history.Asset) float64 {
	if change.Pattern == model.Step {
		return change.StepAt
	}
	return a.Span / 2
}

func (d *Design) intervalMoved(member int, at float64) bool {
	const plainly = 1.2 // more than the jitter of a steady schedule gives
	return slices.ContainsFunc(d.timelines[member].series, func(s series) bool {
		turn, _ := slices.BinarySearch(s.times, at)
		if turn < 1 || turn == len(s.times) {
			return false
		}
		before := s.times[turn] / float64(turn)
		after := (d.class.Assets[member].Span - s.times[turn]) / float64(len(s.times)-turn)
		return max(before/after, after/before) > plainly
	})
}

// changeUnder sets the events before and after a change against those that are predicted, by
// the likelihood ratio of two Poisson rates against one: 2·Σ seen·log(own rate / common rate).
func changeUnder(p *Prediction, a *history.Asset, change model.ArrivalChange) *model.ArrivalChange {
	// A steady asset passes this likelihood ratio about once in 200 times.
	const threshold = 8
	turn := turningPoint(&change, a)
	var seen, expected [2]float64
	for side, ages := range [][2]float64{{0, turn}, {turn, a.Span}} {
		failures, findings := p.Counts(ages[0], ages[1])
		// Half an event stands in for none.
		seen[side] = failures.Seen + findings.Seen + 0.5
		expected[side] = failures.Expected + findings.Expected
	}
	before := seen[0] / expected[0]
	after := seen[1] / expected[1]
	both := (seen[0] + seen[1]) / (expected[0] + expected[1])
	if !(2*(seen[0]*math.Log(before/both)+seen[1]*math.Log(after/both)) > threshold) {
		return nil
	}
	change.Factor = after / before
	if change.Pattern == model.Trend {
		change.Factor *= change.Factor // the middles of the halves are half the window apart
	}
	return &change
}

// changeOf draws a member's fall in its rate towards none. In a large fleet some asset's few
// events all come early by chance, and it would be left uninspected on the strength of that.
func (o *Options) changeOf(member int, a *history.Asset) *model.ArrivalChange {
	const halfAt = 20 // events
	if o.Changes == nil || o.Changes[member] == nil {
		return nil
	}
	change, events := *o.Changes[member], 0.0
	for _, e := range a.Events {
		events += e.Count
	}
	if change.Factor < 1 {
		change.Factor = math.Pow(change.Factor, events/(events+halfAt))
	}
	return &change
}

// rateAt returns an asset's defect rate at an age over today's, and how much an
// event then says about today's.
func rateAt(c *model.ArrivalChange, span, at float64) (rate, worth float64) {
	switch {
	case c == nil:
	case c.Pattern == model.Trend:
		// The end of a fitted line is four times as uncertain as its middle.
		return math.Pow(c.Factor, at/span-1), 0.25
	case at < c.StepAt:
		return 1 / c.Factor, 0
	}
	return 1, 1
}
