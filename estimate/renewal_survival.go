package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/model"
)

// maxSurvivalPoints is the most points in a survival curve.
const maxSurvivalPoints = 48

// survival estimates the onset's survival with no family assumed. Each age is divided
// by its part's onset factor, and cycles of unknown age are left out.
func (p *partPool) survival(best *values) []model.SurvivalPoint {
	if p.ending == sudden {
		return p.kaplanMeier(best)
	}
	return p.turnbull(best)
}

// kaplanMeier is the product-limit estimate, with late entry.
func (p *partPool) kaplanMeier(best *values) (points []model.SurvivalPoint) {
	var failures, exits, entries []float64
	for _, m := range p.parts {
		factor := math.Exp(best.shift(m.design))
		for _, c := range m.cycles {
			if !c.Known {
				continue
			}
			exits = append(exits, c.Age/factor)
			entries = append(entries, c.Entry/factor)
			if c.End == model.Failure {
				failures = append(failures, c.Age/factor)
			}
		}
	}
	slices.Sort(failures)
	slices.Sort(exits)
	slices.Sort(entries)
	before := func(ages []float64, age float64) float64 {
		n, _ := slices.BinarySearch(ages, age)
		return float64(n)
	}
	surviving := 1.0
	for i := 0; i < len(failures) && surviving > 0; {
		age, tied := failures[i], 0.0
		for ; i < len(failures) && failures[i] == age; i++ {
			tied++
		}
		drop := surviving * tied / (before(entries, age) - before(exits, age))
		surviving -= drop
		points = append(points, model.SurvivalPoint{AgeDays: age, Surviving: surviving, Drop: drop})
	}
	return thinned(points, maxSurvivalPoints)
}

// thinned keeps so many items, the last included, and more of them towards the ends,
// which a probability plot stretches.
func thinned[T any](items []T, most int) (kept []T) {
	if len(items) <= most {
		return items
	}
	for n, last := 0, -1; n < most; n++ {
		if i := int(math.Round(float64(len(items)-1) * (1 - math.Cos(math.Pi*float64(n)/float64(most-1))) / 2)); i > last {
			kept = append(kept, items[i])
			last = i
		}
	}
	return kept
}

// turnbull is Turnbull's estimate for interval-censored lives, by EM on bands of age.
// A cycle weighs each band by how well an onset there explains it, given the fitted
// detection and delay. With perfect tests that is 1 inside its interval and 0 outside.
func (p *partPool) turnbull(best *values) (points []model.SurvivalPoint) {
	const bands, maxRounds, tolerance = 24, 300, 1e-4
	var edges []float64
	for _, m := range p.parts {
		for _, c := range m.cycles {
			if c.Known && c.End != "" {
				edges = append(edges, c.Age/math.Exp(best.shift(m.design)))
			}
		}
	}
	slices.Sort(edges)
	if len(edges) == 0 {
		return nil
	}
	edges = append([]float64{0}, thinned(slices.Compact(edges), bands)...)

	// Equal rows are many where parts are tested together, so each is kept once.
	type row [bands + 1]float64
	var rows [2][]row // of cycles, and of their late entries
	var counts [2][]float64
	places := [2]map[row]int{{}, {}}
	dists := new(partModel)
	dists.set(best, p.ending)
	add := func(side int, c model.Cycle, factor float64) {
		var r row
		p.weighBands(dists, c, edges, factor, r[:len(edges)])
		if _, seen := places[side][r]; !seen {
			places[side][r] = len(rows[side])
			rows[side] = append(rows[side], r)
			counts[side] = append(counts[side], 0)
		}
		counts[side][places[side][r]]++
	}
	for _, m := range p.parts {
		for _, c := range m.cycles {
			if factor := math.Exp(best.shift(m.design)); c.Known {
				add(0, c, factor)
				add(1, atEntry(c), factor)
			}
		}
	}

	mass := slices.Repeat([]float64{1 / float64(len(edges))}, len(edges))
	for round, moved := 0, 1.0; round < maxRounds && moved > tolerance; round++ {
		var sums [2]row
		for side := range rows {
			for i := range rows[side] {
				r := rows[side][i][:len(mass)]
				floats.AddScaled(sums[side][:len(mass)], counts[side][i]/(floats.Dot(r, mass)+tiny), r)
			}
		}
		before := slices.Clone(mass)
		for b := range mass {
			mass[b] *= sums[0][b] / (sums[1][b] + tiny)
		}
		floats.Scale(1/floats.Sum(mass), mass)
		moved = floats.Distance(mass, before, 1)
	}
	surviving := 1.0
	for b, age := range edges[1:] {
		surviving -= mass[b]
		points = append(points, model.SurvivalPoint{AgeDays: age, Surviving: max(surviving, 0)})
	}
	return points
}

// weighBands writes a cycle's likelihood given an onset anywhere in each band. The last
// band is beyond the last edge.
func (p *partPool) weighBands(dists *partModel, c model.Cycle, edges []float64, factor float64, weights []float64) {
	// explained integrates the delay's term over the lags up to some length.
	explained := func(lag float64) float64 {
		switch {
		case p.ending == unseen:
			return lag
		case lag <= 0:
			return 0
		case c.End == model.Failure:
			return 1 - dists.warned + dists.warned*dists.delay.distribution(lag, math.Log(lag))
		}
		return dists.warned * dists.delay.area(lag, math.Log(lag))
	}
	last := len(edges) - 1
	missed := 1.0
	to := c.Age
	passed := c.Clear
	for b := last; b >= 0; b-- {
		low, high := edges[b]*factor, edges[min(b+1, last)]*factor
		if b == last {
			high = max(c.Age, low) * 2
		}
		if c.End == "" {
			weights[b] = max(0, high-max(low, c.Age))
		}
		for to > low && missed > 1e-6 {
			from, miss := low, 1.0
			if n := len(passed) - 1; n >= 0 && passed[n].At >= low {
				from = passed[n].At
				miss = dists.miss[p.kindOf(passed[n].Type)]
				passed = passed[:n]
			}
			weights[b] += missed * (explained(c.Age-from) - explained(c.Age-to))
			missed *= miss
			to = from
		}
		weights[b] /= high - low
	}
}
