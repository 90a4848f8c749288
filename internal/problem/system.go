package problem

import (
	"context"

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
	Delay       delayLaw        `field:"delay,required"`
	Detection   detection       `field:"detection"`
	Cost        amounts         `field:"cost"`
	Downtime    amounts         `field:"downtime"`
	Per         string          `field:"per" of:"calendar operating"`
	Evaluate    []float64       `field:"evaluate" is:"positive"`
}

type systemAnswer struct {
	Summary
	intervalAnswer
}

func (p *system) check(c check) { c.needAmounts(p.Objective) }

func (p *system) solve(context.Context) (Answer, error) {
	s := optimise.System{ArrivalRate: p.ArrivalRate, Delay: p.Delay.Law, Detection: float64(p.Detection), Amounts: p.Cost.costs()}
	if p.Objective == model.Downtime {
		s.Amounts = p.Downtime.costs()
	}
	if p.Per != "operating" {
		s.Downtime = p.Downtime.costs()
	}
	best := s.Optimum()
	return &systemAnswer{Summary{Objective: string(p.Objective), Value: best.Value}, answerInterval(best.Interval, p.Evaluate, s.Value)}, nil
}
