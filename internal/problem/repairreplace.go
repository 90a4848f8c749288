package problem

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	models["repair-replace"] = func() problem { return &repairReplace{Lives: 10_000, Seed: 1} }
}

const (
	maxLives = 1_000_000
	// maxSimulatedFailures bounds the time that a simulation takes.
	maxSimulatedFailures = 20_000_000
	// failuresPerRun stands in for a life when the machine is never replaced.
	failuresPerRun = 10
)

// repairReplace is a machine with several types of failure, and a choice of
// inspection schemes.
type repairReplace struct {
	ProductionRate float64 `field:"production_rate,required" is:"non-negative"`
	Replacement    struct {
		Cost float64 `field:"cost,required" is:"non-negative"`
		Time float64 `field:"time" is:"non-negative"`
	} `field:"replacement,required"`
	DiscoverySaving float64 `field:"discovery_saving" is:"probability"`
	Failures        []struct {
		Name       string  `field:"name,required"`
		RepairCost float64 `field:"repair_cost,required" is:"non-negative"`
		RepairTime float64 `field:"repair_time" is:"non-negative"`
	} `field:"failures,required"`
	Schemes []scheme `field:"schemes,required"`
	Lives   int      `field:"lives" is:"positive"`
	Seed    int      `field:"seed" is:"non-negative"`
}

type scheme struct {
	Name           string    `field:"name,required"`
	OperatingTime  float64   `field:"operating_time,required" is:"positive"`
	InspectionTime float64   `field:"inspection_time" is:"non-negative"`
	InspectionCost float64   `field:"inspection_cost,required" is:"non-negative"`
	InOperation    []float64 `field:"in_operation,required" is:"probability"`
	AtInspection   []float64 `field:"at_inspection,required" is:"probability"`
}

type repairAnswer struct {
	Summary
	Scheme       string    `json:"scheme"`
	Availability float64   `json:"availability"`
	MeanLife     *float64  `json:"mean_life" null:"never replaced"`
	Failures     []string  `json:"failures" table:"failures"`
	Actions      []string  `json:"actions" table:"failures"`
	Shares       []float64 `json:"shares" table:"failures"`
	BreakEven    []float64 `json:"break_even_costs" table:"failures"`
	// SchemeValues are the best that each scheme can do.
	Schemes      []string     `json:"schemes" table:"schemes"`
	SchemeValues []float64    `json:"scheme_values" table:"schemes"`
	Lives        int          `json:"simulated_lives"`
	Simulated    []percentile `json:"simulated"`
}

// percentile holds the values that so many per cent of the lives stay under.
type percentile struct {
	Percentile   float64  `json:"percentile"`
	Life         *float64 `json:"life"`
	ExpenseRate  float64  `json:"expense_rate"`
	Availability float64  `json:"availability"`
}

func (s *scheme) check(c check) {
	running, found := floats.Sum(s.InOperation), floats.Sum(s.AtInspection)
	if running > 1-1e-12 {
		c.fail("in_operation", "adds up to %.6g: these are the chances of one operating period, so give a total below 1", running)
	}
	if found > 1+1e-12 {
		c.fail("at_inspection", "adds up to %.6g: these are the chances of one inspection, so give a total of at most 1", found)
	}
	if running+found == 0 {
		c.fail("in_operation", "is all zero, as is at_inspection, so nothing ever fails: give some failure a chance")
	}
}

func (p *repairReplace) check(c check) {
	failures, schemes := p.names()
	c.distinct("failures", failures)
	c.distinct("schemes", schemes)
	for i, s := range p.Schemes {
		matches := func(field string, chances []float64) {
			if len(chances) != len(failures) {
				c.fail(fmt.Sprintf("schemes[%d].%s", i, field), "has %d chances for %d failures: give one for each, in their order", len(chances), len(failures))
			}
		}
		matches("in_operation", s.InOperation)
		matches("at_inspection", s.AtInspection)
	}
	if p.Lives > maxLives {
		c.fail("lives", "%d is too many: give at most %d", p.Lives, maxLives)
	}
}

func (p *repairReplace) names() (failures, schemes []string) {
	for _, f := range p.Failures {
		failures = append(failures, f.Name)
	}
	for _, s := range p.Schemes {
		schemes = append(schemes, s.Name)
	}
	return failures, schemes
}

func (p *repairReplace) solve(context.Context) (Answer, error) {
	r := optimise.RepairReplace{
		ProductionRate:  p.ProductionRate,
		ReplacementCost: p.Replacement.Cost,
		ReplacementTime: p.Replacement.Time,
		DiscoverySaving: p.DiscoverySaving,
	}
	for _, f := range p.Failures {
		r.Failures = append(r.Failures, optimise.FailureType{RepairCost: f.RepairCost, RepairTime: f.RepairTime})
	}
	for _, s := range p.Schemes {
		r.Schemes = append(r.Schemes, optimise.Scheme{
			OperatingTime: s.OperatingTime, InspectionTime: s.InspectionTime, InspectionCost: s.InspectionCost,
			InOperation: s.InOperation, AtInspection: s.AtInspection,
		})
	}
	best := r.Optimum()
	a := &repairAnswer{
		Summary: Summary{Objective: "cost", Value: best.Value},
		Scheme:  p.Schemes[best.Scheme].Name, Availability: best.Availability, MeanLife: nullable.Finite(best.MeanLife),
		Shares: best.Shares, BreakEven: best.BreakEven,
	}
	a.Failures, a.Schemes = p.names()
	for _, replace := range best.Replace {
		action := "repair"
		if replace {
			action = "replace"
		}
		a.Actions = append(a.Actions, action)
	}
	for i := range r.Schemes {
		alone := r
		alone.Schemes = r.Schemes[i : i+1]
		a.SchemeValues = append(a.SchemeValues, alone.Optimum().Value)
	}
	p.simulate(a, r, best)
	return a, nil
}

func (p *repairReplace) simulate(a *repairAnswer, r optimise.RepairReplace, best optimise.RepairPolicy) {
	var replaced, credited float64
	for f, replace := range best.Replace {
		if replace {
			replaced += best.Shares[f]
			credited += r.DiscoverySaving * r.Schemes[best.Scheme].AtInspection[f]
		}
	}
	if credited > 0 {
		a.Warnings = append(a.Warnings, "A type of failure that is answered by replacement is still credited with discovery_saving on its repair cost, which flatters the value.")
	}
	lives, limit := min(p.Lives, int(maxSimulatedFailures*replaced)), maxSimulatedFailures
	endless := lives < min(p.Lives, 100)
	if endless {
		lives, limit = p.Lives, failuresPerRun
		a.Warnings = append(a.Warnings, fmt.Sprintf("The machine is seldom or never replaced, so no life is simulated. Expense rate and availability are over runs of %d failures.", failuresPerRun))
	}
	var lengths, expenses, availabilities []float64
	for _, life := range r.Simulate(best, lives, limit, uint64(p.Seed)) {
		lengths = append(lengths, life.Length)
		expenses = append(expenses, life.Cost/life.Length)
		availabilities = append(availabilities, 1-life.Downtime/life.Length)
	}
	slices.Sort(lengths)
	slices.Sort(expenses)
	slices.Sort(availabilities)
	a.Lives = lives
	for _, percent := range []float64{1, 5, 10, 25, 50, 75, 90, 95, 99} {
		at := func(sorted []float64) float64 { return stat.Quantile(percent/100, stat.Empirical, sorted, nil) }
		row := percentile{Percentile: percent, Life: new(at(lengths)), ExpenseRate: at(expenses), Availability: at(availabilities)}
		if endless {
			row.Life = nil
		}
		a.Simulated = append(a.Simulated, row)
	}
}
