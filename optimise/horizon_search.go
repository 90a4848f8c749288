package optimise

import (
	"math"
	"slices"
)

// deepHazard is the cumulative hazard that the grid reaches: one machine in a
// billion lasts so long.
const deepHazard = 21

// bestFree returns the best schedule of n inspections at any times.
func (h *horizon) bestFree(n int) []float64 {
	// The even start serves when n is too large for the grid to resolve.
	var best []float64
	var value float64
	if even := h.bestEven(n); n == 0 || h.Horizon == 0 || h.Horizon >= float64(n+1)*h.InspectionTime {
		best, value = h.climb(even)
	} else {
		value = h.value(even)
	}
	// Where a miss is possible, what is best next depends on how likely it is
	// that the machine has already failed.
	beliefs := []float64{0}
	if h.Detection < 1 {
		beliefs = []float64{0.01, 0.1, 0.3, 0.6, 0.95}
	}
	layers := h.gridLayers(n)
	for {
		found, v := h.climb(h.programme(layers, func(int) []float64 { return beliefs }, value))
		again := h.PerTime && (best == nil || v > value+1e-6*math.Abs(value))
		if best == nil || v > value+1e-12*math.Abs(value) {
			best, value = found, v
		}
		if !again {
			return best
		}
	}
}

// gridLayers returns the times to try for each inspection and for retirement.
// They follow the hazard, so that a sharp law is resolved, and also the clock.
func (h *horizon) gridLayers(n int) [][]stop {
	if h.grid == nil {
		const byHazard, byClock = 200, 100
		span, depth := h.life.when(5), float64(deepHazard)
		if h.Horizon > 0 {
			span = h.Horizon
			depth = min(depth, -math.Log(h.life.at(h.Horizon).survival/h.life.at(0).survival))
		}
		for i := 1.0; i <= byHazard; i++ {
			h.grid = append(h.grid, h.life.at(h.life.when(depth*i*i/(byHazard*byHazard))))
		}
		for i := 1.0; i <= byClock; i++ {
			h.grid = append(h.grid, h.life.at(span*i/byClock))
		}
	}
	layers := make([][]stop, n+1)
	for i := range layers {
		done := float64(min(i+1, n))
		latest := h.life.when(deepHazard) + done*h.lead
		if h.Horizon > 0 {
			latest = h.end(n) - (float64(n)-done)*h.lead
		}
		layers[i] = append(slices.Clip(h.grid), h.life.at(done*h.lead), h.life.at(latest))
	}
	if h.Horizon > 0 {
		layers[n] = []stop{h.life.at(h.end(n))}
	}
	return layers
}

// climb improves a schedule until no small change to any set of its times helps.
// It needs no derivative, so neither a kink in the law nor inspections that
// crowd together trouble it.
func (h *horizon) climb(schedule []float64) (best []float64, value float64) {
	n := len(schedule) - 1
	layers, beliefs := make([][]stop, n+1), make([]float64, n)
	value = h.objective(h.follow(schedule, beliefs))
	typical := min(h.life.when(1), schedule[n]) / float64(n+1)
	ceiling := max(h.life.end+float64(n)*h.lead, h.Horizon)
	finest := 1e-7
	if h.rough > 0 {
		finest = 2e-4
	}
	// A step is a share of the longest gap so far. Late inspections under a long
	// tail then stride, and those that crowd together can still move as one.
	for share := 0.25; share > finest; share /= 3 {
		for range 30 + n {
			longest, before := typical, 0.0
			for i, time := range schedule {
				if gap := time - before; gap > longest { // doubling keeps most steps in line
					longest *= math.Exp2(math.Floor(math.Log2(gap / longest)))
				}
				before = time
				layers[i] = append(layers[i][:0], h.life.at(time))
				for _, steps := range []float64{-1, 1, -2, 2, -3, 3} {
					if t := time + steps*share*longest; t <= ceiling && (i < n || h.Horizon == 0) {
						layers[i] = append(layers[i], h.life.at(max(t, 0)))
					}
				}
			}
			next := h.programme(layers, func(i int) []float64 { return beliefs[i : i+1] }, value)
			was := value
			if slices.Equal(next, schedule) {
				break
			}
			schedule, value = next, h.objective(h.follow(next, beliefs))
			if h.rough > 0 && value < was+h.rough {
				break
			}
		}
	}
	return schedule, value
}

// outlook is one way to go on from a stop, with what it is worth to a machine
// that then works and to one that has failed unseen. Being conditional, these
// keep their precision far into the tail of the law.
type outlook struct {
	stop            *stop
	working, failed float64
	next            *outlook
}

// programme picks one stop from each layer, by backward dynamic programming.
// At each stop it keeps the outlook that is best for each of that layer's
// beliefs, and of equals the earliest in its layer.
//
// Under PerTime, time is charged at rate, the best value so far: a schedule that
// then shows a profit has a higher rate (Dinkelbach's method).
func (h *horizon) programme(layers [][]stop, beliefs func(layer int) []float64, rate float64) []float64 {
	if !h.PerTime {
		rate = 0
	}
	n := len(layers) - 1
	var ahead []outlook // from just before each stop of the next layer
	for i := range layers[n] {
		ahead = append(ahead, outlook{stop: &layers[n][i]})
	}
	earns := h.RevenueRate + h.IdleRate
	idles := h.IdleRate + rate
	fee := h.InspectionCost + rate*h.pause
	slack := 1e-9 * h.lead
	choose := func(from *stop, lead float64, beliefs []float64, chosen []outlook) []outlook {
		var scores [8]float64
		var picks [8]outlook
		var seen *stop
		var survives, up float64
		for k := range ahead {
			next := &ahead[k]
			gap := next.stop.time - from.time
			if gap < lead-slack {
				continue
			}
			if next.stop != seen {
				seen = next.stop
				survives, up = from.until(*seen)
			}
			working := earns*up - idles*gap + survives*next.working + (1-survives)*next.failed
			failed := next.failed - idles*gap
			for b, belief := range beliefs {
				if score := working + belief*(failed-working); picks[b].next == nil || score > scores[b]+1e-14*math.Abs(score) {
					scores[b] = score
					picks[b] = outlook{stop: from, working: working, failed: failed, next: next}
				}
			}
		}
		for b, pick := range picks[:len(beliefs)] {
			if pick.next != nil && (b == 0 || pick.next != picks[b-1].next) {
				chosen = append(chosen, pick)
			}
		}
		return chosen
	}

	lead := 0.0 // retirement may follow an inspection at once
	for i := n - 1; i >= 0; i-- {
		here := make([]outlook, 0, len(layers[i]))
		for j := range layers[i] {
			here = choose(&layers[i][j], lead, beliefs(i), here)
		}
		for j := range here {
			here[j].working = (1-h.FalseAlarm)*here[j].working - fee
			here[j].failed = (1-h.Detection)*here[j].failed - fee
		}
		ahead, lead = here, h.lead
	}
	schedule := make([]float64, 0, n+1)
	for o := choose(new(h.life.at(0)), lead, []float64{h.Failed}, nil)[0].next; o != nil; o = o.next {
		schedule = append(schedule, o.stop.time)
	}
	return schedule
}
