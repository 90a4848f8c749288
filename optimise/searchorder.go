package optimise

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// MaxExactUnits is the most units whose discounted search order is sure to be
// the best. Without discounting there is no limit.
const MaxExactUnits = 20

// SearchOrder is a series system that stops when any unit fails. The units are
// then checked one by one until the failed one is found, and it is repaired
// (Chipoyera 2017, chapter 6).
//
// With failure rates θ, their sum Θ and discount rate r, the net income rate is
//
//	(income − Σ θ·cost of finding and repairing the unit) / ((Θ + r)·(1/Θ + mean time stopped))
//
// where each cost is discounted to the moment of the stop.
type SearchOrder struct {
	// Units must hold one that can fail.
	Units                    []Unit
	IncomeRate, DiscountRate float64
}

// Unit is one part of a [SearchOrder]. No field is negative.
type Unit struct {
	FailureRate                        float64
	InspectionTime, InspectionCostRate float64
	// A repair costs RepairCost at its start, and RepairCostRate while it lasts.
	RepairTime, RepairCost, RepairCostRate float64
}

// Search is an order in which to check the units.
type Search struct {
	// Order holds positions in [SearchOrder.Units].
	Order []int
	// Value is the net income rate.
	Value float64
	// MeanSearchTime is how long it takes to find the failed unit.
	MeanSearchTime float64
	// Exact is false if the order is only one that no single move improves.
	Exact bool
}

// Evaluate prices an order, which must name each unit once.
func (s SearchOrder) Evaluate(order []int) Search {
	var total, clock, spent, loss, searching, repairing float64
	for _, i := range order {
		u := s.terms(i)
		worth := math.Exp(-s.DiscountRate * clock)
		spent += worth * u.check
		clock += u.time
		total += u.rate
		loss += u.rate*spent + worth*u.repair
		searching += u.rate * clock
		repairing += u.rate * s.Units[i].RepairTime
	}
	value := (s.IncomeRate - loss) / (total + s.DiscountRate) * total / (1 + searching + repairing)
	return Search{Order: order, Value: value, MeanSearchTime: searching / total}
}

// Optimum returns the best order.
//
// The objective is a ratio. Charging search time at the best value so far makes
// it a sum, and an order that lowers that sum has a higher value (Dinkelbach's
// method). The sum is least in the order of an index when undiscounted, and is
// otherwise minimised over the subsets of units already checked.
func (s SearchOrder) Optimum() Search {
	units := make([]searchTerms, len(s.Units))
	order := make([]int, len(s.Units))
	total := 0.0
	for i := range units {
		units[i], order[i] = s.terms(i), i
		total += units[i].rate
	}
	best := s.Evaluate(order)
	iterate := func(reorder func(searchSum, []int) []int) {
		for {
			sum := searchSum{units, s.DiscountRate, best.Value * (total + s.DiscountRate) / total}
			next := s.Evaluate(reorder(sum, slices.Clone(best.Order)))
			if !(next.Value > best.Value) {
				return
			}
			best = next
		}
	}
	iterate(searchSum.byIndex)
	exact := s.DiscountRate == 0 || len(units) <= MaxExactUnits
	if s.DiscountRate > 0 {
		iterate(searchSum.byMoves) // it also spares the subsets most of their rounds
		if exact {
			iterate(searchSum.bySubsets)
		}
	}
	best.Exact = exact
	return best
}

// searchTerms are a unit's figures, with money discounted to the start of its check.
type searchTerms struct {
	rate, time float64
	// check is the cost of checking it, and repair its rate times that of repairing it.
	check, repair float64
	// fade is the discount over the check.
	fade float64
}

func (s SearchOrder) terms(i int) searchTerms {
	lasting := func(time float64) float64 {
		if s.DiscountRate == 0 {
			return time
		}
		return -math.Expm1(-s.DiscountRate*time) / s.DiscountRate
	}
	u := s.Units[i]
	fade := math.Exp(-s.DiscountRate * u.InspectionTime)
	repair := u.FailureRate * fade * (u.RepairCost + u.RepairCostRate*lasting(u.RepairTime))
	return searchTerms{
		rate:   u.FailureRate,
		time:   u.InspectionTime,
		check:  u.InspectionCostRate * lasting(u.InspectionTime),
		repair: repair,
		fade:   fade,
	}
}

// searchSum is the loss to minimise when search time has a price.
type searchSum struct {
	units           []searchTerms
	discount, price float64
}

// next is the loss from checking a unit when money is worth so much, and the
// units not yet checked, itself included, fail at the rate left.
func (s searchSum) next(unit int, worth, left float64) float64 {
	u := &s.units[unit]
	return worth*(left*u.check+u.repair) + s.price*left*u.time
}

// byIndex sorts by the price of a check over its chance of ending the search.
func (s searchSum) byIndex(order []int) []int {
	index := func(i int) float64 {
		u := s.units[i]
		if price := u.check + s.price*u.time; price != 0 {
			return price / u.rate
		}
		return 0
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(index(a), index(b)), cmp.Compare(a, b)) })
	return order
}

// bySubsets finds the least loss from each set of units already checked.
func (s searchSum) bySubsets(order []int) []int {
	all := uint(1)<<len(s.units) - 1
	loss, pick := make([]float64, all+1), make([]uint8, all+1)
	whole := 0.0
	for _, u := range s.units {
		whole += u.time
	}
	// Sets are of the units still to check, so that the small ones come first.
	for set := uint(1); set <= all; set++ {
		var left, time float64
		for rest := set; rest != 0; rest &= rest - 1 {
			u := &s.units[bits.TrailingZeros(rest)]
			left += u.rate
			time += u.time
		}
		worth := math.Exp(-s.discount * (whole - time))
		loss[set], pick[set] = math.Inf(1), uint8(bits.TrailingZeros(set))
		for rest := set; rest != 0; rest &= rest - 1 {
			i := bits.TrailingZeros(rest)
			if l := s.next(i, worth, left) + loss[set&^(1<<i)]; l < loss[set] {
				loss[set], pick[set] = l, uint8(i)
			}
		}
	}
	for i, set := 0, all; set != 0; i, set = i+1, set&^(1<<pick[set]) {
		order[i] = int(pick[set])
	}
	return order
}

// byMoves takes each unit in turn to its best place among the others.
func (s searchSum) byMoves(order []int) []int {
	total := 0.0
	for _, u := range s.units {
		total += u.rate
	}
	for _, unit := range slices.Clone(order) {
		from := slices.Index(order, unit)
		order = slices.Delete(order, from, from+1)
		// Start it first, and add up what each swap with its follower changes.
		u := s.units[unit]
		worth := 1.0
		left := total
		var place int
		var change, least float64
		for i, other := range order {
			o := s.units[other]
			change += s.next(other, worth, left) + s.next(unit, worth*o.fade, left-o.rate) -
				s.next(unit, worth, left) - s.next(other, worth*u.fade, left-u.rate)
			if change < least {
				place, least = i+1, change
			}
			worth *= o.fade
			left -= o.rate
		}
		order = slices.Insert(order, place, unit)
	}
	return order
}
