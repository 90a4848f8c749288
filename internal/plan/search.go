package plan

import (
	"cmp"
	"slices"
)

// mostSteps bounds the search by its work, not by the clock, so that every
// machine makes the same plan.
const mostSteps = 2_000_000

// branch is a choice that the search may still change.
type branch struct {
	place int
	// tries are the options that could be part of a better solution, the likeliest first.
	tries []try
	// fewest and most are the places of those that take the fewest and the most hours.
	fewest, most int
}

// try is an option and its reduced cost: how much it loses beside the cheapest, at the prices.
type try struct {
	pick    int
	reduced float64
}

// searcher is a depth-first branch and bound. Any solution's loss is the
// Lagrangian bound, plus its reduced costs, plus the price of the hours that it
// leaves unused. The last two are its excess.
type searcher struct {
	*knapsack
	prices   []float64
	branches []branch
	// fewest and most are the hours that the solution in hand may come to.
	fewest, most []float64
	picks, best  []int
	excess       float64
	steps        int
}

// search improves picks, and returns how much lower the loss could still be.
func (k *knapsack) search(picks []int, prices []float64) (gap float64) {
	s := searcher{knapsack: k, prices: prices, picks: slices.Clone(picks), best: picks}
	s.excess = s.unused(k.used(picks))
	cheapest := make([]float64, len(picks))
	for i, pick := range picks {
		_, cheapest[i] = k.choices[i].cheapest(prices)
		s.excess += k.choices[i].priced(pick, prices) - cheapest[i]
	}
	if s.excess <= 0 {
		return 0
	}
	s.fewest, s.most = make([]float64, len(prices)), make([]float64, len(prices))
	for i := range k.choices {
		c, b := &k.choices[i], branch{place: i}
		for pick := range c.options {
			if reduced := c.priced(pick, prices) - cheapest[i]; reduced < s.excess {
				b.tries = append(b.tries, try{pick, reduced})
			}
		}
		b.fewest, b.most = b.tries[0].pick, b.tries[len(b.tries)-1].pick
		c.add(s.fewest, b.fewest, 1)
		c.add(s.most, b.most, 1)
		slices.SortStableFunc(b.tries, func(a, b try) int { return cmp.Compare(a.reduced, b.reduced) })
		s.picks[i] = b.tries[0].pick
		if len(b.tries) > 1 {
			s.branches = append(s.branches, b)
		}
	}
	// The closest calls go deepest, where they are tried first.
	slices.SortStableFunc(s.branches, func(a, b branch) int { return cmp.Compare(b.tries[1].reduced, a.tries[1].reduced) })
	for limit := range k.limits {
		if !k.within(s.fewest, limit) {
			return 0
		}
	}
	s.descend(0, 0)
	if s.steps < mostSteps {
		return 0
	}
	return s.excess
}

// unused is the price of the hours that are left.
func (s *searcher) unused(used []float64) (price float64) {
	for limit, p := range s.prices {
		if p > 0 {
			price += p * max(s.limits[limit]-used[limit], 0)
		}
	}
	return price
}

func (s *searcher) descend(depth int, reduced float64) {
	excess := reduced + s.unused(s.most)
	if excess >= s.excess*(1-1e-9) {
		return
	}
	if depth == len(s.branches) {
		s.excess = excess
		s.steps += len(s.picks) / 100
		copy(s.best, s.picks)
		return
	}
	b := &s.branches[depth]
	c := &s.choices[b.place]
	c.add(s.fewest, b.fewest, -1)
	c.add(s.most, b.most, -1)
	for _, t := range b.tries {
		s.steps++
		if s.steps >= mostSteps || reduced+t.reduced >= s.excess {
			break
		}
		c.add(s.fewest, t.pick, 1)
		if s.fits(s.fewest, c) {
			s.picks[b.place] = t.pick
			c.add(s.most, t.pick, 1)
			s.descend(depth+1, reduced+t.reduced)
			c.add(s.most, t.pick, -1)
		}
		c.add(s.fewest, t.pick, -1)
	}
	c.add(s.fewest, b.fewest, 1)
	c.add(s.most, b.most, 1)
}
