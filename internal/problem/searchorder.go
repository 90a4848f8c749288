package problem

import (
	"context"
	"fmt"

	"github.com/delaytime/delaytime/optimise"
)

func init() { models["search-order"] = func() problem { return new(searchOrder) } }

// searchOrder is a series system whose units are checked in turn after a stop.
type searchOrder struct {
	IncomeRate   float64 `field:"income_rate,required" is:"non-negative"`
	DiscountRate float64 `field:"discount_rate" is:"non-negative"`
	Units        []struct {
		Name               string  `field:"name,required"`
		FailureRate        float64 `field:"failure_rate,required" is:"non-negative"`
		InspectionTime     float64 `field:"inspection_time,required" is:"non-negative"`
		InspectionCostRate float64 `field:"inspection_cost_rate,required" is:"non-negative"`
		RepairTime         float64 `field:"repair_time" is:"non-negative"`
		RepairCost         float64 `field:"repair_cost" is:"non-negative"`
		RepairCostRate     float64 `field:"repair_cost_rate" is:"non-negative"`
	} `field:"units,required"`
}

type searchAnswer struct {
	Summary
	Exact          bool     `json:"exact"`
	MeanSearchTime float64  `json:"mean_search_time"`
	Order          []string `json:"order"`
}

func (p *searchOrder) check(c check) {
	var names []string
	total := 0.0
	for _, u := range p.Units {
		names = append(names, u.Name)
		total += u.FailureRate
	}
	c.distinct("units", names)
	if total == 0 {
		c.fail("units", "never fail: give at least one a failure_rate above 0")
	}
}

func (p *searchOrder) solve(context.Context) (Answer, error) {
	s := optimise.SearchOrder{IncomeRate: p.IncomeRate, DiscountRate: p.DiscountRate}
	for _, u := range p.Units {
		s.Units = append(s.Units, optimise.Unit{
			FailureRate: u.FailureRate, InspectionTime: u.InspectionTime, InspectionCostRate: u.InspectionCostRate,
			RepairTime: u.RepairTime, RepairCost: u.RepairCost, RepairCostRate: u.RepairCostRate,
		})
	}
	best := s.Optimum()
	a := &searchAnswer{Summary: Summary{Objective: "net_income_rate", Value: best.Value}, Exact: best.Exact, MeanSearchTime: best.MeanSearchTime}
	for _, i := range best.Order {
		a.Order = append(a.Order, p.Units[i].Name)
	}
	if !best.Exact {
		a.Warnings = append(a.Warnings, fmt.Sprintf("With discounting the order is exact for up to %d units. This one was improved locally, until no unit gains by moving, and a better one may exist.", optimise.MaxExactUnits))
	}
	if best.Value < 0 {
		a.Warnings = append(a.Warnings, "The system loses money in any order, and the objective then favours a slow search, which puts off the next loss.")
	}
	return a, nil
}
