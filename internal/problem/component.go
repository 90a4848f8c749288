package problem

import (
	"context"
	"math"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	models["component"] = func() problem { return &component{Objective: model.Cost, Detection: 1, Policy: "periodic"} }
}

// component is one part that is renewed when it is found worn or fails.
type component struct {
	Objective  model.Objective `field:"objective" of:"cost downtime"`
	Policy     string          `field:"policy" of:"periodic sequential"`
	Onset      law             `field:"onset,required"`
	Delay      delayLaw        `field:"delay,required"`
	Detection  detection       `field:"detection"`
	FalseAlarm float64         `field:"false_alarm" is:"uncertain"`
	Errors     string          `field:"errors" of:"constant growing"`
	Cost       amounts         `field:"cost"`
	Downtime   amounts         `field:"downtime"`
	Per        string          `field:"per" of:"calendar operating"`
	Evaluate   []float64       `field:"evaluate" is:"positive"`
	Age        *float64        `field:"age" is:"non-negative"`
	method
}

type componentAnswer struct {
	Summary
	intervalAnswer
	scheduleAnswer
	// These are of one cycle under the best policy.
	Inspections   float64 `json:"inspections_per_cycle"`
	FailureChance float64 `json:"failure_chance"`
	CycleLength   float64 `json:"cycle_length"`
	NeverValue    float64 `json:"value_without_inspection"`
}

// scheduleAnswer is the part of an answer that unequal schedules share. Beside it,
// the optimal interval is the best periodic one.
type scheduleAnswer struct {
	PeriodicValue *float64 `json:"periodic_value,omitempty"`
	// Times is empty, not nil, if it is best never to inspect.
	Times []float64 `json:"inspection_times,omitzero"`
	// Then is the gap that follows the last of them.
	Then *float64 `json:"then_every,omitempty"`
	Next *float64 `json:"next_inspection,omitempty"`
}

// answerSchedule lists a schedule's inspections until hardly any part is left.
func answerSchedule(s optimise.Schedule, periodic optimise.Optimum, life model.Law) scheduleAnswer {
	const lastShare, most = 1e-4, 1000
	a := scheduleAnswer{PeriodicValue: nullable.Finite(periodic.Value), Times: []float64{}}
	for n := 1; n <= most && life.Survival(s.Age(n-1)) > lastShare && !math.IsInf(s.Age(n), 1); n++ {
		a.Times, a.Then = append(a.Times, s.Age(n)), nullable.Finite(s.Age(n+1)-s.Age(n))
	}
	return a
}

// nextAfter is the age for the next inspection of a part last found clear at an
// age. It is nil if no age was given, or there is to be none.
func nextAfter(s optimise.Schedule, age *float64) *float64 {
	if age == nil {
		return nil
	}
	return nullable.Finite(s.After(*age))
}

const freeInspections = "Inspections are free, so the shorter the interval the better, and the one given is only the shortest tried."

func (p *component) check(c check) {
	c.needAmounts(p.Objective)
	p.checkMethod(c, p.Evaluate)
	if !p.semiMarkov() {
		return
	}
	const remedy = "cannot be used with the semi-Markov chain, whose inspections are perfect and periodic: remove it, or use method: delay-time"
	if p.Detection < 1 {
		c.fail("detection", "%v %s", p.Detection, remedy)
	}
	if p.FalseAlarm > 0 {
		c.fail("false_alarm", "%v %s", p.FalseAlarm, remedy)
	}
	if p.Policy != "periodic" {
		c.fail("policy", "%s %s", p.Policy, remedy)
	}
	c.refuse("age", "the method is semi-markov")
}

func (p *component) solve(context.Context) (Answer, error) {
	c := optimise.Component{
		Onset: p.Onset.Law, Delay: p.Delay.Law, Amounts: p.Cost.costs(),
		Detection: float64(p.Detection), FalseAlarm: p.FalseAlarm, GrowingErrors: p.Errors == "growing",
	}
	if p.Objective == model.Downtime {
		c.Amounts = p.Downtime.costs()
	}
	if p.Per != "operating" {
		c.Downtime = p.Downtime.costs()
	}
	if p.semiMarkov() {
		return p.solveComponentChain(optimise.ComponentChain{
			Onset:    c.Onset,
			Delay:    c.Delay,
			Amounts:  c.Amounts,
			Downtime: c.Downtime,
		}, p.Objective, p.Evaluate)
	}
	best := c.Optimum()
	a := &componentAnswer{
		Summary:        Summary{Objective: string(p.Objective), Value: best.Value},
		intervalAnswer: answerInterval(best.Interval, p.Evaluate, c.Value),
		NeverValue:     c.Value(math.Inf(1)),
	}
	schedule := optimise.Periodic(best.Interval)
	if p.Policy == "sequential" {
		schedule, a.Value = c.Sequential(optimise.Gaps{})
		a.scheduleAnswer = answerSchedule(schedule, best, c.Onset)
	}
	a.Next = nextAfter(schedule, p.Age)
	cycle := c.Cycles(schedule)[0]
	a.Inspections = cycle.Inspections
	a.FailureChance = cycle.Failures
	a.CycleLength = cycle.Length + cycle.Spend(c.Downtime)
	switch {
	case best.Never():
	case c.Amounts.Inspection == 0 && c.Downtime.Inspection == 0 && c.FalseAlarm == 0:
		a.Warnings = append(a.Warnings, freeInspections)
	case c.Downtime.Inspection > 100*best.Interval:
		a.Warnings = append(a.Warnings, alwaysInspected)
	}
	return a, nil
}

const alwaysInspected = "The part is under inspection nearly all the time, because standing still is cheaper than running. Add lost production to the costs, or use per: operating."
