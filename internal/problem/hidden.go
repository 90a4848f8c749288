package problem

import (
	"context"
	"fmt"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	models["hidden"] = func() problem { return &hidden{Objective: "cost", Policy: "periodic", Detection: 1, Coverage: 1} }
}

// hidden is a part whose failure shows only when it is tested.
type hidden struct {
	Objective string    `field:"objective" of:"cost cost_per_life"`
	Policy    string    `field:"policy" of:"periodic equal-risk sequential"`
	Lifetime  law       `field:"lifetime,required"`
	Detection detection `field:"detection"`
	Coverage  float64   `field:"coverage" is:"possible"`
	Overhaul  float64   `field:"overhaul" is:"non-negative"`
	Cost      struct {
		Inspection float64 `field:"inspection,required" is:"positive"`
		Undetected float64 `field:"undetected_rate,required" is:"positive"`
		Failure    float64 `field:"failure" is:"non-negative"`
	} `field:"cost,required"`
	Evaluate []float64 `field:"evaluate" is:"positive"`
	Age      *float64  `field:"age" is:"non-negative"`
	Target   float64   `field:"availability_target" is:"uncertain"`
}

type hiddenAnswer struct {
	Summary
	intervalAnswer
	scheduleAnswer
	Unavailability       float64  `json:"unavailability"`
	AvailabilityInterval *float64 `json:"availability_interval,omitempty"`
}

func (p *hidden) check(c check) {
	if c.given("availability_target") && p.Target == 0 {
		c.fail("availability_target", "cannot be 0: give the share of time that the part must work, such as 0.99")
	}
	switch {
	case p.Coverage < 1 && p.Overhaul == 0:
		c.fail("coverage", "needs overhaul beside it: the time between the overhauls that put right what tests cannot reveal")
	case p.Coverage < 1 && p.Objective == "cost_per_life":
		c.fail("coverage", "has no meaning for one life: use objective: cost")
	}
}

func (p *hidden) solve(context.Context) (Answer, error) {
	h := optimise.Hidden{
		Lifetime: p.Lifetime.Law, Detection: float64(p.Detection), PerLife: p.Objective == "cost_per_life",
		Inspection: p.Cost.Inspection, Undetected: p.Cost.Undetected, Failure: p.Cost.Failure,
	}
	if p.Coverage < 1 {
		h.Lifetime = revealedLife(h.Lifetime, p.Coverage)
		h.Unrevealed = optimise.UnrevealedShare(h.Lifetime, p.Coverage, p.Overhaul)
	}
	best := h.Optimum()
	a := &hiddenAnswer{
		Summary:        Summary{Objective: p.Objective, Value: best.Value},
		intervalAnswer: answerInterval(best.Interval, p.Evaluate, h.Value),
	}
	schedule := optimise.Periodic(best.Interval)
	switch p.Policy {
	case "equal-risk":
		schedule, a.Value = h.EqualRisk(optimise.Gaps{})
	case "sequential":
		schedule, a.Value = h.Sequential(optimise.Gaps{})
	}
	if p.Policy != "periodic" {
		a.scheduleAnswer = answerSchedule(schedule, best, h.Lifetime)
	}
	a.Next, a.Unavailability = nextAfter(schedule, p.Age), h.Unavailability(schedule)
	if schedule.Never() {
		a.Warnings = append(a.Warnings, "At these costs it is cheapest to leave the part failed for ever. Check undetected_rate, or give an availability_target.")
	}
	if p.Target >= 1-h.Unrevealed {
		a.Warnings = append(a.Warnings, fmt.Sprintf("No interval can meet the availability target: failures that tests cannot reveal leave it failed %.2g%% of the time. Raise the coverage, or overhaul it more often.", 100*h.Unrevealed))
	} else if p.Target > 0 {
		a.AvailabilityInterval = nullable.Finite(h.LongestInterval(p.Target))
		if a.Unavailability > 1-p.Target {
			a.Warnings = append(a.Warnings, "The cheapest schedule misses the availability target. Test at availability_interval to meet it.")
		}
	}
	return a, nil
}
