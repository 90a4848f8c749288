package optimise

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
)

// fewInspections is the most for which bestCount searches the whole grid. Past
// it, the best schedule is on the same hill as those of the numbers nearby.
const fewInspections = 13

// bestCount picks the number of inspections: the fewest that come within the
// tolerance of the best. It tries every small number, then strides until the
// value stops rising, and closes in on the peak.
func (h *horizon) bestCount(best func(n int) []float64, most int) int {
	tolerance := cmp.Or(h.Tolerance, 1e-7) * (h.RevenueRate + h.IdleRate)
	if !h.PerTime {
		_, up := h.life.at(0).until(h.life.at(cmp.Or(h.Horizon, h.life.end)))
		tolerance *= up
	}
	h.rough = tolerance / 100
	defer func() { h.rough = 0 }()

	values := map[int]float64{}
	schedules := map[int][]float64{}
	peak := 0
	value := func(n int) float64 {
		if _, known := values[n]; !known {
			if h.Even || n <= fewInspections {
				schedules[n] = best(n)
			} else {
				schedules[n], _ = h.climb(h.stretch(nearest(schedules, n), n))
			}
			// On a plateau the peak stays at its near end, where plans are quick to find.
			values[n] = h.value(schedules[n])
			if values[n] > values[peak]+tolerance/4 {
				peak = n
			}
		}
		return values[n]
	}
	// An even schedule may fall in or out of step with a sharp law at any n.
	always := 4
	if h.Even && h.Horizon > 0 {
		always = most
	} else if h.Even {
		always = 24
	}
	stride := func(n int) int { return min(most, n+max(1, n/2)) }
	for n, flat, top := 0, 0, value(0); n < most && (n < always || flat < 2); {
		if n < always {
			n++
		} else {
			n = stride(n)
		}
		flat++
		if value(n) > top+tolerance {
			flat, top = 0, value(n)
		}
	}
	for reach := (peak + 3) / 4; reach > 0; reach /= 2 {
		for top := math.Inf(-1); value(peak) > top+tolerance; {
			centre := peak
			top = value(centre)
			value(max(centre-reach, 0))
			value(min(centre+reach, most))
		}
	}
	enough := value(peak) - tolerance
	fewest := peak
	tooFew := -1
	for n, v := range values {
		if v >= enough {
			fewest = min(fewest, n)
		}
	}
	for n := range values {
		if n < fewest {
			tooFew = max(tooFew, n)
		}
	}
	for fewest-tooFew > 1 {
		if middle := (fewest + tooFew) / 2; value(middle) >= enough {
			fewest = middle
		} else {
			tooFew = middle
		}
	}
	return fewest
}

// nearest returns the schedule whose number of inspections is closest to n.
// There must be one.
func nearest(schedules map[int][]float64, n int) []float64 {
	for away := 1; ; away++ {
		for _, m := range []int{n - away, n + away} {
			if schedule, known := schedules[m]; known {
				return schedule
			}
		}
	}
}

// stretch returns a schedule of n inspections whose gaps run like another's.
func (h *horizon) stretch(like []float64, n int) []float64 {
	m, schedule := len(like)-1, make([]float64, n+1)
	for i := range schedule {
		j := i * m / n
		schedule[i] = like[j]
		if j > 0 {
			schedule[i] -= like[j-1]
		}
		if j < m {
			schedule[i] = max(0, schedule[i]-h.lead)
		}
	}
	// So far these are the gaps outside the inspections themselves.
	floats.CumSum(schedule, schedule)
	endingAt := func(end float64) []float64 {
		fitted, free := make([]float64, n+1), max(0, end-float64(n)*h.lead)
		for i := range n {
			fitted[i] = float64(i+1)*h.lead + free*schedule[i]/max(schedule[n], math.SmallestNonzeroFloat64)
		}
		fitted[n] = max(end, float64(n)*h.lead)
		return fitted
	}
	if h.Horizon > 0 {
		return endingAt(h.end(n))
	}
	// More inspections either reach further, or crowd into the same life.
	further, same := endingAt(schedule[n]+float64(n)*h.lead), endingAt(like[m])
	if h.value(further) > h.value(same) {
		return further
	}
	return same
}
