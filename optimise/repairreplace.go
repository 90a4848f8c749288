package optimise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// RepairReplace is a machine that runs and is inspected by turns, and can fail
// in several ways (Shiveley 2013). Each type of failure is either repaired or
// answered with a new machine; both leave it as good as new. Failures come at a
// constant rate, and each restarts the time to the next inspection.
type RepairReplace struct {
	// ProductionRate is the cost of each unit of time out of service.
	ProductionRate                   float64
	ReplacementCost, ReplacementTime float64
	// DiscoverySaving is the share of a failure's repair cost, lost production
	// included, that is saved by finding it at an inspection. As in the thesis,
	// it is credited whichever action follows.
	DiscoverySaving float64
	Failures        []FailureType
	Schemes         []Scheme
}

// FailureType is one way of failing.
type FailureType struct{ RepairCost, RepairTime float64 }

// Scheme is one way of inspecting. Some failure must be possible under it.
type Scheme struct {
	// OperatingTime, which is positive, runs from one inspection to the next.
	OperatingTime                  float64
	InspectionTime, InspectionCost float64
	// InOperation holds, for each type, the chance that it cuts an operating
	// period short. They sum to less than 1.
	InOperation []float64
	// AtInspection holds the chance that an inspection finds each. They sum to
	// at most 1.
	AtInspection []float64
}

// RepairPolicy is a scheme, and an action for each type of failure.
type RepairPolicy struct {
	// Scheme is a position in [RepairReplace.Schemes].
	Scheme  int
	Replace []bool
	// Value is the long-run cost per unit time, lost production included.
	Value float64
	// Shares are each type's part of the failures.
	Shares []float64
	// BreakEven is the repair cost of each type above which, at this Value,
	// replacing is cheaper.
	BreakEven    []float64
	Availability float64
	// MeanLife is the time between replacements: +Inf if there are none.
	MeanLife float64
}

// Optimum returns the policy that costs least.
func (r RepairReplace) Optimum() RepairPolicy {
	// State 0 is a sound machine and picks a scheme. State 1+i has failure i.
	const repair, replace = 0, 1
	p := make(process, 1+len(r.Failures))
	spells := make([]spell, len(r.Schemes))
	for i, s := range r.Schemes {
		spells[i] = s.spell()
		c := choice{
			cost: spells[i].inspections * (s.InspectionCost + r.ProductionRate*s.InspectionTime),
			time: spells[i].uptime + spells[i].inspections*s.InspectionTime,
		}
		for f, share := range spells[i].shares {
			c.cost -= spells[i].inspections * s.AtInspection[f] * r.saving(f)
			c.moves = append(c.moves, move{1 + f, share})
		}
		p[0] = append(p[0], c)
	}
	for f := range r.Failures {
		p[1+f] = []choice{repair: r.answer(f, false), replace: r.answer(f, true)}
	}

	_, rate := p.solve()
	// One more improvement settles the types that the best scheme never meets.
	policy := p.improve(rate)
	best := RepairPolicy{Scheme: policy[0], Value: rate, Shares: spells[policy[0]].shares}
	length, replaced := p[0][best.Scheme].time, 0.0
	for f, failure := range r.Failures {
		best.Replace = append(best.Replace, policy[1+f] == replace)
		best.BreakEven = append(best.BreakEven, r.ReplacementCost+(r.ProductionRate-rate)*(r.ReplacementTime-failure.RepairTime))
		length += best.Shares[f] * p[1+f][policy[1+f]].time
		if best.Replace[f] {
			replaced += best.Shares[f]
		}
	}
	best.Availability, best.MeanLife = spells[best.Scheme].uptime/length, length/replaced
	return best
}

// answer is the cost and time of repairing a failure, or of replacing instead.
func (r RepairReplace) answer(failure int, replace bool) choice {
	cost, time := r.Failures[failure].RepairCost, r.Failures[failure].RepairTime
	if replace {
		cost, time = r.ReplacementCost, r.ReplacementTime
	}
	return choice{cost: cost + r.ProductionRate*time, time: time}
}

func (r RepairReplace) saving(failure int) float64 {
	return r.DiscoverySaving * r.answer(failure, false).cost
}

// spell is what is expected between a sound machine and its next failure.
type spell struct {
	uptime, inspections float64
	shares              []float64
}

func (s Scheme) spell() spell {
	stops := floats.Sum(s.InOperation)
	rounds := 1 / (stops + (1-stops)*floats.Sum(s.AtInspection))
	sp := spell{uptime: rounds * s.OperatingTime, inspections: rounds * (1 - stops), shares: slices.Clone(s.InOperation)}
	if stops > 0 {
		sp.uptime *= stops / -math.Log1p(-stops)
	}
	floats.AddScaled(sp.shares, 1-stops, s.AtInspection)
	floats.Scale(rounds, sp.shares)
	return sp
}
