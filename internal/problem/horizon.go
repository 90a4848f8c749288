package problem

import (
	"context"
	"errors"
	"fmt"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	models["finite-horizon"] = func() problem { return &finiteHorizon{Objective: "profit", Detection: 1} }
}

// finiteHorizon is a machine that earns until it fails unseen, and is retired at
// the first alarm or at the horizon.
type finiteHorizon struct {
	Objective   string  `field:"objective" of:"profit profit_rate"`
	Policy      string  `field:"policy" of:"sequential periodic"`
	Lifetime    law     `field:"lifetime,required"`
	RevenueRate float64 `field:"revenue_rate,required" is:"positive"`
	IdleRate    float64 `field:"idle_rate,required" is:"non-negative"`
	Cost        struct {
		Inspection float64 `field:"inspection,required" is:"non-negative"`
		Purchase   float64 `field:"purchase" is:"non-negative"`
		Salvage    float64 `field:"salvage" is:"non-negative"`
	} `field:"cost,required"`
	Inspections    *int      `field:"inspections" is:"non-negative"`
	Horizon        float64   `field:"horizon" is:"positive"`
	InspectionTime float64   `field:"inspection_time" is:"non-negative"`
	Shutdown       bool      `field:"shutdown"`
	Detection      detection `field:"detection"`
	FalseAlarm     float64   `field:"false_alarm" is:"probability"`
}

type horizonAnswer struct {
	Summary
	Inspections     int       `json:"inspections"`
	InspectionTimes []float64 `json:"inspection_times"`
	Horizon         *float64  `json:"horizon" null:"never"`
	// ServiceTime is the expected time to retirement, for whichever cause.
	ServiceTime *float64 `json:"mean_service_time"`
}

func (p *finiteHorizon) check(c check) {
	if p.Inspections != nil && *p.Inspections > optimise.MaxInspections {
		c.fail("inspections", "%d is too many: give at most %d, or use model: hidden", *p.Inspections, optimise.MaxInspections)
	}
	if p.Objective == "profit_rate" && p.Horizon == 0 && p.Cost.Purchase <= p.Cost.Salvage {
		c.fail("cost.purchase", "%v is not above the salvage value, so it would pay to replace the machine at every instant: raise it, or give a horizon", p.Cost.Purchase)
	}
}

func (p *finiteHorizon) solve(context.Context) (Answer, error) {
	plan, err := optimise.FiniteHorizon{
		Life: p.Lifetime.Law, RevenueRate: p.RevenueRate, IdleRate: p.IdleRate,
		InspectionCost: p.Cost.Inspection, NetPurchase: p.Cost.Purchase - p.Cost.Salvage,
		Detection: float64(p.Detection), FalseAlarm: p.FalseAlarm,
		InspectionTime: p.InspectionTime, Shutdown: p.Shutdown,
		PerTime: p.Objective == "profit_rate", Even: p.Policy == "periodic",
		Inspections: p.Inspections, Horizon: p.Horizon,
	}.Optimum()
	if errors.Is(err, optimise.ErrNoRoom) {
		return nil, mistake{"inspections", fmt.Sprintf("%d that each take %v do not fit into a horizon of %v: plan fewer, or lengthen the horizon", *p.Inspections, p.InspectionTime, p.Horizon)}
	} else if err != nil {
		return nil, err
	}
	a := &horizonAnswer{
		Summary:         Summary{Objective: p.Objective, Value: plan.Value, Warnings: p.doubts(plan)},
		Inspections:     len(plan.Times),
		InspectionTimes: plan.Times,
		Horizon:         nullable.Finite(plan.Horizon),
	}
	if a.Horizon != nil {
		a.ServiceTime = &plan.Length
	}
	return a, nil
}

func (p *finiteHorizon) doubts(plan optimise.HorizonPlan) []string {
	var doubts []string
	if plan.Value < 0 {
		doubts = append(doubts, "Even the best plan loses money.")
	}
	if p.FalseAlarm >= float64(p.Detection) {
		doubts = append(doubts, "An alarm is no likelier from a failed machine than from a working one, so inspections tell nothing of use.")
	}
	if p.Inspections == nil && len(plan.Times) > optimise.MaxInspections*9/10 {
		doubts = append(doubts, fmt.Sprintf("No more than %d inspections are tried, and more might earn more.", optimise.MaxInspections))
	}
	if n := len(plan.Times); p.Inspections != nil && n > 1 {
		age := plan.Times[n-2] + p.InspectionTime
		if p.Shutdown {
			age -= float64(n-1) * p.InspectionTime
		}
		if p.Detection == 1 && p.Lifetime.Survival(age) < 1e-8 || plan.Horizon-plan.Times[n-1]-p.InspectionTime < 1e-6*plan.Horizon {
			doubts = append(doubts, "The last inspections come too late to matter. Leave out inspections to find the best number.")
		}
	}
	return doubts
}
