package optimise

import (
	"cmp"
	"errors"
	"math"

	"github.com/delaytime/delaytime/model"
)

// MaxInspections is the most that a [FiniteHorizon] plans.
const MaxInspections = 500

// ErrNoRoom means that the inspections take longer than the horizon allows.
var ErrNoRoom = errors.New("the inspections do not fit into the horizon")

// FiniteHorizon is a machine that earns while it works, and whose failure shows
// only at an inspection. It is retired at the first alarm, true or false, or
// else at the horizon (Chipoyera 2017, chapters 3 to 5). Its profit is
//
//	revenue × time working − idle × time failed − cost × inspections made − net purchase
type FiniteHorizon struct {
	Life                  model.Law
	RevenueRate, IdleRate float64
	InspectionCost        float64
	// NetPurchase is the price less the salvage value.
	NetPurchase float64
	// Detection, in (0, 1], is the chance of an alarm if it has failed, and
	// FalseAlarm if it has not.
	Detection, FalseAlarm float64
	// InspectionTime is how long each takes; the result comes at its end. With
	// Shutdown the machine meanwhile neither ages, earns nor costs.
	InspectionTime float64
	Shutdown       bool

	// Age is the machine's age now, from which all times count. Failed is the
	// chance that it has already failed unseen.
	Age, Failed float64

	// PerTime maximises profit per unit time, for a machine that is replaced for
	// ever. With a free horizon it needs a positive NetPurchase.
	PerTime bool
	// Even spreads the inspections evenly over the horizon.
	Even bool
	// Inspections and Horizon are optimised if nil and zero.
	Inspections *int
	Horizon     float64
	// Tolerance is the share of the expected revenue that is too little to plan
	// further inspections for. Without it a life that has no upper bound would
	// need infinitely many. Zero means 1e-7.
	Tolerance float64
}

// HorizonPlan is when to inspect and when to retire.
type HorizonPlan struct {
	// Times are the starts of the inspections.
	Times []float64
	// Horizon is +Inf if nothing is gained by retiring.
	Horizon float64
	// Value is Profit, or Profit over Length.
	Value float64
	// Profit and Length are those expected of one life.
	Profit, Length float64
}

// Evaluate returns the plan with these starts, which must be in order, and this
// finite horizon.
func (f FiniteHorizon) Evaluate(times []float64, horizon float64) HorizonPlan {
	h := newHorizon(f)
	clock := append(make([]float64, 0, len(times)+1), times...)
	for i := range clock {
		clock[i] -= h.offset(i)
	}
	return h.plan(append(clock, horizon-h.pause*float64(len(times))))
}

// Optimum returns the best plan. The only error is [ErrNoRoom].
//
// The surface has local optima, so dynamic programming over a grid first picks
// the right hill, and the same programme over an ever narrower corridor climbs it.
func (f FiniteHorizon) Optimum() (HorizonPlan, error) {
	h, most := newHorizon(f), MaxInspections
	if f.Horizon > 0 && f.InspectionTime > 0 {
		room := f.Horizon / f.InspectionTime * (1 + 1e-12)
		if f.Even {
			room--
		}
		most = int(min(max(room, 0), MaxInspections))
	}
	best := h.bestFree
	if f.Even {
		best = h.bestEven
	}
	var plan HorizonPlan
	switch {
	case f.Inspections == nil:
		plan = h.plan(best(h.bestCount(best, most)))
	case *f.Inspections > most:
		return HorizonPlan{}, ErrNoRoom
	default:
		plan = h.plan(best(*f.Inspections))
	}
	if f.Horizon == 0 && f.PerTime && plan.Value <= -f.IdleRate {
		plan.Horizon, plan.Value = math.Inf(1), -f.IdleRate
	} else if f.Horizon == 0 && !f.PerTime && f.IdleRate == 0 {
		plan.Horizon = math.Inf(1)
	}
	return plan, nil
}

// horizon is a [FiniteHorizon] on the machine's own clock, which stops during a
// shutdown. A schedule is a list of times on that clock: the moment of each
// inspection's result, and last the retirement.
type horizon struct {
	FiniteHorizon
	life *remainingLife
	// One of these is the inspection time: lead if the clock runs, else pause.
	lead, pause float64
	grid        []stop
	// rough, if positive, is a gain in value too small for a climb to pursue.
	rough float64
}

func newHorizon(f FiniteHorizon) *horizon {
	h := &horizon{FiniteHorizon: f, life: newRemainingLife(f.Life, f.Age), lead: f.InspectionTime}
	if f.Shutdown {
		h.lead, h.pause = 0, f.InspectionTime
	}
	return h
}

// offset is the start of inspection i less its time on the machine's clock.
func (h *horizon) offset(i int) float64 { return h.pause*float64(i) - h.lead }

// end is the fixed horizon on the machine's clock, with n inspections.
func (h *horizon) end(n int) float64 { return max(0, h.Horizon-h.pause*float64(n)) }

// follow returns the profit and length of a schedule. If beliefs is not nil, it
// gets the chance that a machine which passes each inspection has failed.
func (h *horizon) follow(schedule, beliefs []float64) (profit, length float64) {
	working := 1 - h.Failed
	failed := h.Failed
	from := h.life.at(0)
	for i, time := range schedule {
		to := h.life.at(time)
		survives, up := from.until(to)
		inService := working + failed
		elapsed := inService * (to.time - from.time)
		profit += h.RevenueRate*working*up - h.IdleRate*(elapsed-working*up)
		length += elapsed
		if i == len(schedule)-1 {
			break
		}
		profit -= h.InspectionCost * inService
		length += h.pause * inService
		failed = (failed + working*(1-survives)) * (1 - h.Detection)
		working *= survives * (1 - h.FalseAlarm)
		if beliefs != nil {
			beliefs[i] = failed / max(working+failed, math.SmallestNonzeroFloat64)
		}
		from = to
	}
	return profit - h.NetPurchase, length
}

func (h *horizon) objective(profit, length float64) float64 {
	if h.PerTime {
		return profit / length
	}
	return profit
}

func (h *horizon) value(schedule []float64) float64 { return h.objective(h.follow(schedule, nil)) }

func (h *horizon) plan(schedule []float64) HorizonPlan {
	n := len(schedule) - 1
	p := HorizonPlan{Times: make([]float64, n), Horizon: cmp.Or(h.Horizon, schedule[n]+h.pause*float64(n))}
	for i := range p.Times {
		p.Times[i] = max(0, schedule[i]+h.offset(i))
	}
	p.Profit, p.Length = h.follow(schedule, nil)
	p.Value = h.objective(p.Profit, p.Length)
	return p
}

// bestEven divides the horizon into n+1 equal parts. An inspection ends on each
// division or, with a shutdown, is centred on it (Chipoyera's 4.20).
func (h *horizon) bestEven(n int) []float64 {
	schedule := make([]float64, n+1)
	spaced := func(gap float64) []float64 {
		for i := range n {
			schedule[i] = float64(i+1)*gap - (float64(i)+0.5)*h.pause
		}
		schedule[n] = float64(n+1)*gap - float64(n)*h.pause
		return schedule
	}
	if h.Horizon > 0 {
		return spaced(h.Horizon / float64(n+1))
	}
	low, high := h.life.when(1e-3)/float64(10*(n+1)), h.life.when(deepHazard)+h.pause
	// The horizon does not outlast a life that has a bound (his Remark 3.9).
	// Inspections beyond it would be planned only never to be made.
	if left := h.Life.Quantile(1) - h.Age; left > 0 {
		high = min(high, (left+float64(n)*h.pause)/float64(n+1))
	}
	low = min(max(low, high*1e-12), high/1e3)
	if n > 0 {
		low = max(low, h.InspectionTime)
	}
	high = max(high, 1.001*low)
	best := minimise(func(gap float64) float64 { return -h.value(spaced(gap)) }, low, high, 20+int(12*math.Log(high/low)))
	return spaced(best.Interval)
}
