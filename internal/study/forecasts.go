package main

import (
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/model"
)

var forecastScenarios = []scenario{
	{name: "Five years", days: 1825, lowRate: 0.01, highRate: 0.2, classSize: classOfTen},
	{name: "Two years, sparse", days: 730, lowRate: 0.002, highRate: 0.02, classSize: classOfTen},
}

// forecasts counts the classes whose ranges held what the next year brought.
type forecasts struct{ failures, findings, cost share }

// runForecasts forecasts a fleet, and runs it on for a year under each scenario.
func runForecasts(s scenario, seed uint64, size int, scores map[model.Scenario]*forecasts) error {
	rng := rand.New(rand.NewPCG(seed, uint64(len(s.name))))
	machines := machinesOf(rng, s.draw(rng, size))
	for _, m := range machines {
		m.run(s.days)
	}
	made, err := planOf(&pipeline.Pipeline{Config: settings()}, machines, s.days)
	if err != nil {
		return err
	}
	for _, f := range made.Forecasts {
		var failures, findings, cost float64
		for i, m := range machines {
			if fmt.Sprint(m.class) != f.Class {
				continue
			}
			// Its own seed takes it through the same past again.
			next := machine{asset: m.asset, seed: m.seed}
			next.run(s.days)
			if f.Scenario == model.ScenarioPlan {
				next.Inspections.IntervalDays = *made.Rows[i].PlanIntervalDays
			}
			from, to := s.days, s.days+model.DaysPerYear
			next.run(to)
			failures += next.count(model.Failure, from, to)
			findings += next.found(from, to)
			cost += next.spend(from, to)
		}
		score := scores[f.Scenario]
		score.failures.add(within(failures, &f.FailuresLow, &f.FailuresHigh))
		score.findings.add(f.Findings != nil && within(findings, f.FindingsLow, f.FindingsHigh))
		score.cost.add(f.Cost != nil && within(cost, f.CostLow, f.CostHigh))
	}
	return nil
}

func printForecasts(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Simulated classes | Intervals | Range holds the failures | the findings | the cost |")
	fmt.Fprintln(w, "|---|---|--:|--:|--:|")
	for _, s := range forecastScenarios {
		scores := map[model.Scenario]*forecasts{model.ScenarioToday: {}, model.ScenarioPlan: {}}
		for seed := range uint64(seeds) {
			if err := runForecasts(s, seed, fleetSize, scores); err != nil {
				return err
			}
		}
		for _, scenario := range []model.Scenario{model.ScenarioToday, model.ScenarioPlan} {
			f := scores[scenario]
			fmt.Fprintf(w, "| %s | %s | %v | %v | %v |\n", s.name, scenario, f.failures, f.findings, f.cost)
		}
	}
	return nil
}
