package simulate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// Yearly is what a [Machine] has in a year, in the long run.
type Yearly struct {
	// Repairs are of findings and of operators' reports. Cost has the visits too.
	Failures, Repairs, Cost float64
	// Modes has the part of each failure mode, in order, without the visits.
	Modes []Yearly
}

// The long run is many stretches, so that PMs meet in every phase. Each mode has the
// same number of defects in them, so that a rare one is known as well as a common one.
const (
	stretches         = 32
	stretchDays       = 20 * model.DaysPerYear
	defectsPerStretch = 512
)

// PerYear returns the true long-run figures with these intervals, in days by the task's
// name. Other tasks keep their own, and 0 drops one. It simulates the same defects on
// every call, and the share of them that fail is good to about 0.005.
func (m Machine) PerYear(intervals map[string]float64) Yearly {
	tasks := slices.Clone(m.Tasks)
	for k, t := range tasks {
		if days, set := intervals[t.Name]; set {
			tasks[k].IntervalDays = days
		}
	}
	var total Yearly
	for _, t := range tasks {
		if minor, every := t.turn(tasks); every > 0 {
			total.Cost += t.Cost * (1 - tasks[minor].Skipped) * model.DaysPerYear / (float64(every) * tasks[minor].IntervalDays)
		}
	}
	for i, share := range m.failing(tasks) {
		mode := m.Modes[i]
		defects := mode.ArrivalRate * model.DaysPerYear
		y := Yearly{Failures: defects * share / (1 - m.Habits.Repeats), Repairs: defects * (1 - share)}
		y.Cost = y.Failures*mode.FailureCost + y.Repairs*mode.RepairCost
		total = Yearly{
			Failures: total.Failures + y.Failures,
			Repairs:  total.Repairs + y.Repairs,
			Cost:     total.Cost + y.Cost,
			Modes:    append(total.Modes, y),
		}
	}
	return total
}

// failing returns the share of each mode's defects that fail.
func (m Machine) failing(tasks []Task) []float64 {
	shares, longest := make([]float64, len(m.Modes)), 0.0
	for _, mode := range m.Modes {
		longest = max(longest, min(mode.Delay.Quantile(0.9999), 5*stretchDays))
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for stretch := range stretches {
		done := calendar(rng, tasks, 0, stretchDays+longest)
		for i, mode := range m.Modes {
			detection, next := make([]float64, len(tasks)), make([]int, len(tasks))
			for k, t := range tasks {
				detection[k] = mode.Detection[t.Name]
			}
			for n := range defectsPerStretch {
				born := (float64(n) + rng.Float64()) * stretchDays / defectsPerStretch
				// Steps of the golden ratio cover the delays more evenly than chance would.
				_, p := math.Modf(float64(stretch*defectsPerStretch+n+1) * math.Phi)
				delay := mode.Delay.Quantile(p)
				// A later finding would fail while it waits for its repair.
				last := born + delay - drawTime(rng, m.Habits.Backlog)
				// Adding up the chance of failing, rather than drawing it, spares most of the noise.
				fails := 1.0
				if delay > 0 {
					fails -= mode.Reported
				}
				for k, days := range done {
					if detection[k] == 0 {
						continue
					}
					for next[k] < len(days) && days[next[k]] <= born {
						next[k]++
					}
					for j := next[k]; j < len(days) && days[j] < last && fails > 1e-6; j++ {
						fails *= 1 - detection[k]
					}
				}
				shares[i] += fails / (stretches * defectsPerStretch)
			}
		}
	}
	return shares
}
