package problem

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/interp"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	models["system"] = func() problem { return &system{Objective: model.Cost, Detection: 1} }
}

// system is an asset of many parts whose defects are pooled.
type system struct {
	Objective   model.Objective `field:"objective" of:"cost downtime"`
	ArrivalRate float64         `field:"arrival_rate,required" is:"positive"`
	Profile     []profilePoint  `field:"arrival_profile"`
	Delay       delayLaw        `field:"delay,required"`
	Detection   detection       `field:"detection"`
	Cost        amounts         `field:"cost"`
	Downtime    amounts         `field:"downtime"`
	Per         string          `field:"per" of:"calendar operating"`
	Evaluate    []float64       `field:"evaluate" is:"positive"`
	WhatIf      struct {
		Detection []detection `field:"detection,required"`
	} `field:"what_if"`
	method
}

// profilePoint multiplies the arrival rate at a time since the latest inspection.
type profilePoint struct {
	Time   float64 `field:"time,required" is:"non-negative"`
	Factor float64 `field:"factor,required" is:"non-negative"`
}

type systemAnswer struct {
	Summary
	intervalAnswer
	// Failures and DefectsFound are those of one optimal interval.
	Failures     *float64       `json:"failures_per_interval,omitempty"`
	DefectsFound *float64       `json:"defects_found_per_interval,omitempty"`
	NeverValue   float64        `json:"value_without_inspection"`
	WhatIf       []whatIfAnswer `json:"what_if,omitempty"`
}

type whatIfAnswer struct {
	Detection       float64  `json:"detection"`
	OptimalInterval *float64 `json:"optimal_interval" null:"never"`
	Value           float64  `json:"value"`
}

func (p *system) check(c check) {
	c.needAmounts(p.Objective)
	p.checkMethod(c, p.Evaluate)
	if len(p.Profile) == 1 {
		c.fail("arrival_profile", "has one point: give two or more, or remove it for a constant rate")
	}
	for i := 1; i < len(p.Profile); i++ {
		if before, time := p.Profile[i-1].Time, p.Profile[i].Time; time <= before {
			c.fail(fmt.Sprintf("arrival_profile[%d].time", i), "%v is not after %v: give the points in order of time", time, before)
		}
	}
}

func (p *system) solve(ctx context.Context) (Answer, error) {
	s := p.system()
	best, err := p.optimum(s)
	if err != nil {
		return nil, err
	}
	a := &systemAnswer{
		Summary:        Summary{Objective: string(p.Objective), Value: best.Value},
		intervalAnswer: answerInterval(best.Interval, p.Evaluate, s.Value),
		NeverValue:     s.Value(math.Inf(1)),
	}
	if !best.Never() {
		finds, failures := s.Cycle(best.Interval)
		a.Failures, a.DefectsFound = &failures, &finds
		if s.Amounts.Inspection == 0 && s.Downtime.Inspection == 0 {
			a.Warnings = append(a.Warnings, freeInspections)
		}
	}
	if !best.Never() && s.Downtime.Inspection > 100*best.Interval {
		a.Warnings = append(a.Warnings, "The asset is under inspection nearly all the time, because standing still is cheaper than running. Add lost production to the costs, or use per: operating.")
	}
	for _, d := range p.WhatIf.Detection {
		s.Detection = float64(d)
		if best, err = p.optimum(s); err != nil {
			return nil, err
		}
		a.WhatIf = append(a.WhatIf, whatIfAnswer{s.Detection, nullable.Finite(best.Interval), best.Value})
	}
	return a, ctx.Err()
}

func (p *system) optimum(s optimise.System) (optimise.Optimum, error) {
	if !p.semiMarkov() {
		return s.Optimum(), nil
	}
	best, err := s.SemiMarkov(p.Step)
	return best, p.stepMistake(err)
}

func (p *system) system() optimise.System {
	s := optimise.System{ArrivalRate: p.ArrivalRate, Delay: p.Delay.Law, Detection: float64(p.Detection), Amounts: p.Cost.costs()}
	if p.Objective == model.Downtime {
		s.Amounts = p.Downtime.costs()
	}
	if p.Per != "operating" {
		s.Downtime = p.Downtime.costs()
	}
	if len(p.Profile) > 0 {
		var times, rates []float64
		for _, point := range p.Profile {
			times = append(times, point.Time)
			rates = append(rates, point.Factor*p.ArrivalRate)
		}
		var line interp.PiecewiseLinear // level beyond its ends
		_ = line.Fit(times, rates)      // it never fails
		s.RateSinceInspection, s.ArrivalRate = line.Predict, rates[len(rates)-1]
	}
	return s
}
