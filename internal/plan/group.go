package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// group is the items that share an interval: those joined by a route or a PM.
type group struct {
	items []*item
	// held is the decision that settles its interval, or nil.
	held *model.Decision
	// applied is a change that was lately made to it, and is not to be undone lightly.
	applied *model.Decision
	// fee is the least that a change must be worth, in the plan's unit.
	fee float64
}

// groupsOf puts each item that is in service in one group, in the items' order.
func groupsOf(items []*item) []*group {
	// A major job keeps its own interval, although it goes out on its minor's PM and route.
	type tie struct{ plant, route, pm, major string }
	first, leader := map[tie]int{}, make([]int, len(items))
	find := func(i int) int {
		for leader[i] != i {
			i, leader[i] = leader[i], leader[leader[i]]
		}
		return i
	}
	for i, it := range items {
		leader[i] = i
		major := it.majorName()
		for _, t := range []tie{{it.Plant, it.Route, "", major}, {it.Plant, "", it.pmKey(), major}} {
			if t.route+t.pm == "" || it.outOfService() {
				continue
			}
			if j, seen := first[t]; seen {
				a, b := find(i), find(j)
				leader[max(a, b)] = min(a, b)
			} else {
				first[t] = i
			}
		}
	}
	var groups []*group
	sharers := map[tie][]*item{}
	onPM := func(it *item) tie { return tie{plant: it.Plant, pm: it.pmKey(), major: it.majorName()} }
	of := make([]*group, len(items))
	for i, it := range items {
		if it.outOfService() {
			continue
		}
		lead := find(i)
		if of[lead] == nil {
			of[lead] = &group{}
			groups = append(groups, of[lead])
		}
		of[lead].items = append(of[lead].items, it)
		sharers[onPM(it)] = append(sharers[onPM(it)], it)
	}
	for _, it := range items {
		it.sharers = sharers[onPM(it)]
		// A silent asset may still be running, and its PM is then still its guard.
		if it.outOfService() && it.safety && !it.practice.Retired && it.PMNumber != "" {
			for _, other := range it.sharers {
				other.safety = true
			}
		}
		if it.PMNumber == "" || it.outOfService() {
			it.sharers = []*item{it}
		}
	}
	return groups
}

// settle sets each member's interval in force. Members that are visited about
// as often as each other are on one schedule, whatever the scatter of their dates.
func (g *group) settle(intervals []float64) {
	var all []float64
	for _, it := range g.items {
		if it.current > 0 && !it.follows() {
			all = append(all, it.current)
		}
	}
	if all == nil {
		return
	}
	slices.Sort(all)
	typical := all[len(all)/2]
	for _, it := range g.items {
		days := it.current
		if numeric.WithinRatio(days, typical, apart) && (it.required == 0 || max(days, typical) <= it.required*lateness) {
			days = typical
		}
		if days > 0 && !it.follows() {
			it.settle(it.scheduled(days, intervals))
		}
	}
	for _, it := range g.items {
		if it.follows() {
			it.settle(g.nearestTo(typical))
		}
	}
}

// nearestTo returns the interval in force that is nearest to some days, among members that have their own.
func (g *group) nearestTo(days float64) (nearest float64) {
	for _, it := range g.items {
		if !it.follows() && math.Abs(it.current-days) < math.Abs(nearest-days) {
			nearest = it.current
		}
	}
	return nearest
}

// asHeld returns the CMMS's own figure for an interval, if that is what it holds for them all.
func (g *group) asHeld(days float64) float64 {
	return cmp.Or(g.shared(func(it *item) float64 { return it.asHeld(days) }), days)
}

// shared returns the one interval that all its members have, or 0.
func (g *group) shared(interval func(*item) float64) float64 {
	days := interval(g.items[0])
	if slices.ContainsFunc(g.items, func(it *item) bool { return interval(it) != days }) {
		return 0
	}
	return days
}

func (g *group) current() float64 { return g.shared(func(it *item) float64 { return it.current }) }

// ceiling is the least of its members' ceilings.
func (g *group) ceiling() float64 {
	least := math.Inf(1)
	for _, it := range g.items {
		days, _ := it.ceiling()
		least = min(least, days)
	}
	return least
}

// mayStay reports whether no member is over its ceiling, or without an interval that it needs.
func (g *group) mayStay() bool {
	return !slices.ContainsFunc(g.items, func(it *item) bool {
		days, _ := it.ceiling()
		return it.current > days || it.current == 0 && it.required > 0
	})
}

// cost is what its members now cost a year, in the plan's unit.
func (g *group) cost() (cost float64) {
	for _, it := range g.items {
		cost += it.weight * it.now.PerYear
	}
	return cost
}

func (g *group) setFee(settings config.Plan) {
	g.fee = trivial * g.cost()
	if slices.ContainsFunc(g.items, func(it *item) bool { return it.priced && it.Recommendation.Objective == model.Cost }) {
		g.fee = max(g.fee, nullable.OrZero(settings.MinSavingPerYear))
	}
}

// open lists the intervals that it may take, from the longest. It has at least
// one, and 0 only if that is all.
func (g *group) open(intervals []float64) []float64 {
	if g.held != nil {
		return []float64{g.asHeld(heldAt(g.held))}
	}
	ceiling := g.ceiling()
	longest := ceiling
	priced := false
	known := false
	all := slices.Clone(intervals)
	for _, it := range g.items {
		longest = min(longest, it.longest())
		all = append(all, it.limits.AllowedDays...)
		priced = priced || it.priced || it.Recommendation.Action == model.Lengthen
		known = known || it.current > 0
	}
	if !known && g.mayStay() {
		return []float64{0}
	}
	for i := range all {
		all[i] = g.asHeld(all[i])
	}
	// A PM that is not being kept may be right, whether or not its interval is among the usual ones.
	if planned := g.shared(func(it *item) float64 { return it.planned }); planned > 0 {
		all = append(all, planned)
	}
	stay := g.current()
	if stay > 0 && g.mayStay() {
		if !priced {
			return []float64{stay}
		}
		all = append(all, stay)
	}
	slices.SortFunc(all, func(a, b float64) int { return cmp.Compare(b, a) })
	all = slices.DeleteFunc(slices.Compact(all), func(days float64) bool { return days > longest })
	open := slices.DeleteFunc(slices.Clone(all), func(days float64) bool {
		return g.wouldUndo(days) || slices.ContainsFunc(g.items, func(it *item) bool { return !it.permits(days) })
	})
	switch {
	case len(open) > 0 && priced:
		return open
	case len(open) > 0:
		return open[:1]
	case len(all) > 0: // a requirement outranks the interval settings
		return all[:1]
	}
	return []float64{longest}
}

// choice prices the intervals that are open to it. Crews maps those with a budget to their places.
func (g *group) choice(intervals []float64, crews map[string]int) choice {
	var c choice
	for _, it := range g.items {
		if crew := crews[it.Crew]; crew > 0 && !slices.Contains(c.crews, crew) {
			c.crews = append(c.crews, crew)
		}
	}
	stay, previous := g.current(), g.shared(func(it *item) float64 { return it.previous })
	stillPays := previous > 0 && g.worth(previous) > 0
	for _, days := range g.open(intervals) {
		o := option{days: days, crewHours: make([]float64, len(c.crews))}
		for _, it := range g.items {
			own := cmp.Or(days, it.current)
			hours := it.hours() * it.visits(own)
			o.hours += hours
			if crews[it.Crew] > 0 {
				o.crewHours[slices.Index(c.crews, crews[it.Crew])] += hours
			}
			o.loss -= it.weight * it.worth(own)
			cost, failures := it.part(it.expected(own))
			o.cost += cost
			o.failures += failures
		}
		if days != stay {
			o.loss += g.fee
		}
		// The last plan stands unless another is more than trivially better, and surely so.
		if days == previous {
			o.loss -= trivial * g.cost()
		} else if stillPays && days != stay {
			o.loss += g.doubtBetween(previous, days)
		}
		c.options = append(c.options, o)
	}
	return c
}

// worth is that of an interval to all its members, in the plan's unit.
func (g *group) worth(days float64) (worth float64) {
	for _, it := range g.items {
		worth += it.weight * it.worth(days)
	}
	return worth
}

// doubtBetween is how far chance may overstate the gain of one interval over another. Both savings
// rise and fall with the same parameters, so their difference is only as uncertain as their spreads differ.
func (g *group) doubtBetween(from, to float64) (doubt float64) {
	for _, it := range g.items {
		spread := func(days float64) float64 {
			o, priced := it.outlook(days)
			if !priced {
				return 0
			}
			_, low, high := it.saving(o)
			return math.Copysign(high-low, days-it.current) / 2
		}
		rule := decide.Rule{MinProbability: *it.limits.MinProbability}
		doubt += it.weight * rule.Margin(math.Abs(spread(to)-spread(from)))
	}
	return doubt
}

// expected is the outlook, or beyond the outlooks' ends the nearest one's failures with the
// visits paid for. It is zero for an item that is not priced.
func (it *item) expected(days float64) model.Outlook {
	o, priced := it.outlook(days)
	if priced || !it.priced {
		return o
	}
	nearest := min(max(days, it.Outlooks[0].IntervalDays), it.Outlooks[len(it.Outlooks)-1].IntervalDays)
	o, priced = it.outlook(nearest)
	if !priced {
		o, nearest = it.now, it.current
	}
	o.PerYear += it.extraVisits(days) - it.extraVisits(nearest)
	return o
}

// hidden reports whether its failures show only when tested. Counting those would
// mislead: more tests find, and so renew, more of them.
func (it *item) hidden() bool { return it.Recommendation.Model == model.Hidden }

// failures is an outlook's part in a count of failures.
func (it *item) failures(o model.Outlook) float64 {
	if it.hidden() {
		return 0
	}
	return o.Failures
}
