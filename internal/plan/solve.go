package plan

import (
	"cmp"
	"math"
	"slices"
)

// option is one way to schedule a group.
type option struct {
	// days is the interval, or 0 for each member to stay as it is.
	days float64
	// loss is what is minimised: the cautious saving, negated.
	loss float64
	// hours is the yearly total, and crewHours its part under each of the group's crews.
	hours     float64
	crewHours []float64
	// cost and failures are the expected ones, for the curve.
	cost, failures float64
}

// choice is a group as the solver sees it. Its options run from the fewest hours
// to the most, in every crew alike.
type choice struct {
	// crews are places in the limits, from 1.
	crews   []int
	options []option
}

// knapsack asks for one option of each choice. Limits and prices are indexed
// alike: 0 is the hours in all, and the rest are crews. A limit may be infinite,
// and is never below what the first options take.
type knapsack struct {
	choices []choice
	limits  []float64
}

// solution holds the place of each choice's option.
type solution struct {
	picks []int
	// prices are the Lagrange multipliers: a crew's hour is worth its own and the total's.
	prices []float64
	// gap bounds how much lower the loss could be.
	gap float64
}

// rounding is the share of a limit by which sums in another order may differ.
const rounding = 1e-10

func (c *choice) add(used []float64, pick int, sign float64) {
	o := &c.options[pick]
	used[0] += sign * o.hours
	for i, crew := range c.crews {
		used[crew] += sign * o.crewHours[i]
	}
}

// priced is an option's loss with its hours paid for.
func (c *choice) priced(pick int, prices []float64) float64 {
	o := &c.options[pick]
	loss := o.loss + prices[0]*o.hours
	for i, crew := range c.crews {
		loss += prices[crew] * o.crewHours[i]
	}
	return loss
}

func (c *choice) cheapest(prices []float64) (pick int, loss float64) {
	loss = math.Inf(1)
	for i := range c.options {
		if l := c.priced(i, prices); l < loss {
			pick, loss = i, l
		}
	}
	return pick, loss
}

func (k *knapsack) picksAt(prices []float64) []int {
	picks := make([]int, len(k.choices))
	for i := range picks {
		picks[i], _ = k.choices[i].cheapest(prices)
	}
	return picks
}

func (k *knapsack) used(picks []int) []float64 {
	used := make([]float64, len(k.limits))
	for i, pick := range picks {
		k.choices[i].add(used, pick, 1)
	}
	return used
}

func (k *knapsack) within(used []float64, limit int) bool {
	return used[limit] <= k.limits[limit]*(1+rounding)
}

func (k *knapsack) fits(used []float64, c *choice) bool {
	return k.within(used, 0) && !slices.ContainsFunc(c.crews, func(crew int) bool { return !k.within(used, crew) })
}

func (k *knapsack) loss(picks []int) (loss float64) {
	for i, pick := range picks {
		loss += k.choices[i].options[pick].loss
	}
	return loss
}

// leastPrice finds the lowest price, from a floor up, at which enough holds. A
// higher price never takes more hours.
func leastPrice(floor float64, enough func(price float64) bool) float64 {
	if enough(floor) {
		return floor
	}
	low, high := floor, max(2*floor, 1)
	for !enough(high) && high < 1e100 {
		low = high
		high *= 8
	}
	for i := 0; i < 60 && high-low > 1e-7*high; i++ {
		if middle := (low + high) / 2; enough(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// crewPrices returns prices at which every crew keeps to its limit, with the
// hours in all free.
func (k *knapsack) crewPrices() []float64 {
	members, shared := make([][]*choice, len(k.limits)), false
	for i := range k.choices {
		c := &k.choices[i]
		shared = shared || len(c.crews) > 1
		for _, crew := range c.crews {
			members[crew] = append(members[crew], c)
		}
	}
	prices, used := make([]float64, len(k.limits)), make([]float64, len(k.limits))
	sweep := func(mayFall bool) {
		for crew := 1; crew < len(prices); crew++ {
			floor := prices[crew]
			if mayFall {
				floor = 0
			}
			prices[crew] = leastPrice(floor, func(price float64) bool {
				prices[crew], used[crew] = price, 0
				for _, c := range members[crew] {
					pick, _ := c.cheapest(prices)
					c.add(used, pick, 1)
				}
				return k.within(used, crew)
			})
		}
	}
	// Where a route has two crews, one's price relieves the other. The last sweep
	// only raises prices, so it breaks no limit that it has passed.
	if shared {
		sweep(true)
		sweep(true)
	}
	sweep(false)
	return prices
}

// withTotal prices the hours in all. A crew pays the higher of that and its own price.
func withTotal(crewPrices []float64, total float64) []float64 {
	prices := []float64{total}
	for _, price := range crewPrices[1:] {
		prices = append(prices, max(price-total, 0))
	}
	return prices
}

// prices returns those at which every limit is kept to.
func (k *knapsack) prices(crewPrices []float64) []float64 {
	total := leastPrice(0, func(price float64) bool { return k.within(k.used(k.picksAt(withTotal(crewPrices, price))), 0) })
	return withTotal(crewPrices, total)
}

// solve returns the best solution that it finds in a bounded search.
func (k *knapsack) solve(crewPrices []float64) solution {
	s := solution{prices: k.prices(crewPrices)}
	s.picks = k.picksAt(s.prices)
	k.fill(s.picks)
	s.gap = k.search(s.picks, s.prices)
	return s
}

// fill spends the hours that are left, on what gains most for each.
func (k *knapsack) fill(picks []int) {
	type step struct {
		choice, to int
		rate       float64
	}
	var steps []step
	for i, pick := range picks {
		options := k.choices[i].options
		for to := pick + 1; to < len(options); to++ {
			if gain := options[pick].loss - options[to].loss; gain > 0 {
				steps = append(steps, step{i, to, gain / (options[to].hours - options[pick].hours)})
			}
		}
	}
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(b.rate, a.rate) })
	used := k.used(picks)
	for _, s := range steps {
		c := &k.choices[s.choice]
		if c.options[s.to].loss >= c.options[picks[s.choice]].loss {
			continue
		}
		c.add(used, picks[s.choice], -1)
		c.add(used, s.to, 1)
		if k.fits(used, c) {
			picks[s.choice] = s.to
			continue
		}
		c.add(used, s.to, -1)
		c.add(used, picks[s.choice], 1)
	}
}
