package main

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	outcomes "github.com/delaytime/delaytime/internal/proof/outcome"
	"github.com/delaytime/delaytime/model"
)

// changeScenario describes a fleet of which 100 assets are changed after three years.
type changeScenario struct {
	name string
	scenario
	size int
	// worstYear picks the assets that had most failures in the last year, and triples
	// their inspections. Otherwise those picked at random go to their best interval.
	worstYear bool
	// badYear truly doubles their defect rate for that year, on assets picked beforehand.
	badYear bool
	// trend, if not 0, multiplies every defect rate after the change.
	trend float64
}

const changed, changeDay, changeEnds = 100, 3 * 365, 5 * 365

var (
	mixed     = scenario{lowRate: 0.01, highRate: 0.2, classSize: classOfTen}
	neglected = scenario{lowRate: 0.03, highRate: 0.2, classSize: classOfTen, intervals: []float64{90}}
	alike     = scenario{lowRate: 0.015, highRate: 0.025, classSize: classOfTen, intervals: []float64{90}, useless: true, uncounted: true}

	changeScenarios = []changeScenario{
		{name: "All of 100 moved from 90 days to their best interval", scenario: neglected, size: changed},
		{name: "The same, from guessed intervals", scenario: mixed, size: changed},
		{name: "Useless inspections tripled on the 100 of 400 with the worst year", scenario: alike, size: 400, worstYear: true},
		{name: "100 of 200 moved, as all defect rates fall by 30%", scenario: neglected, size: 200, trend: 0.7},
		{name: "Useful inspections tripled on the 100 of 400 with the worst year", scenario: mixed, size: 400, worstYear: true},
		{
			name:      "Useless inspections tripled on 100 of 400 whose rate had doubled for a year",
			scenario:  alike,
			size:      400,
			worstYear: true,
			badYear:   true,
		},
	}
)

// changes scores the measured total against the truth, over several fleets.
type changes struct {
	// errors and plainErrors are shares of the true total. The second are those of
	// a plain before and after, against the last year.
	errors, plainErrors []float64
	near, held, losses  share
	alerted             share
	// found are the true changes that have a row, and invented the other assets that do.
	found, invented share
}

func (c *changes) run(s changeScenario, seed uint64) {
	rng := rand.New(rand.NewPCG(seed, uint64(len(s.name))))
	machines, trend := machinesOf(rng, s.draw(rng, s.size)), cmp.Or(s.trend, 1)
	picks := slices.Clone(machines)
	rng.Shuffle(len(picks), func(i, j int) { picks[i], picks[j] = picks[j], picks[i] })
	for _, m := range picks {
		m.StepDay, m.StepFactor = changeDay, trend
		m.run(changeDay)
	}
	if s.worstYear && !s.badYear {
		lastYear := func(m *machine) float64 { return m.count(model.Failure, changeDay-365, changeDay) }
		slices.SortStableFunc(picks, func(a, b *machine) int { return cmp.Compare(lastYear(b), lastYear(a)) })
	}
	var truth, plain float64
	moved := map[string]bool{}
	for i, m := range picks {
		system, before := m.truth(), m.Inspections.IntervalDays
		after := before / 3
		system.ArrivalRate *= trend
		if !s.worstYear {
			after = min(max(system.Optimum().Interval, 2), 2*before)
		}
		if i < changed && math.Abs(math.Log(after/before)) > math.Log(1.4) {
			m.Inspections.IntervalDays, moved[m.name] = after, true
			truth += (system.Value(before) - system.Value(after)) * model.DaysPerYear
		}
		m.run(changeEnds)
		if moved[m.name] {
			// Every defect fails where inspections are useless, so failures can simply be added.
			for day := changeDay - rng.ExpFloat64()/m.ArrivalRate; s.badYear && day > changeDay-365; day -= rng.ExpFloat64() / m.ArrivalRate {
				m.records = append(m.records, model.Record{Type: model.Failure, Time: dayAt(day)})
			}
			plain += m.spend(changeDay-365, changeDay) - m.spend(changeDay, changeEnds)
		}
	}

	plant := outcomes.Measure(tracksOf(machines, changeEnds), time.UTC)
	for _, m := range machines {
		if has := slices.ContainsFunc(plant.Rows, func(r model.ChangeOutcome) bool { return r.Asset == m.name }); moved[m.name] {
			c.found.add(has)
		} else {
			c.invented.add(has)
		}
	}
	total := plant.Totals()[0]
	c.errors = append(c.errors, (total.SavingPerYear-truth)/math.Abs(truth))
	c.plainErrors = append(c.plainErrors, (plain-truth)/math.Abs(truth))
	c.near.add(math.Abs(total.SavingPerYear/truth-1) <= 0.15)
	c.held.add(within(truth, &total.SavingLowPerYear, &total.SavingHighPerYear))
	c.losses.add(total.SavingPerYear < 0)
	c.alerted.add(slices.ContainsFunc(plant.Losses(), func(l outcomes.Loss) bool { return l.Harmful }))
}

func meanPercent(shares []float64) string {
	sum := 0.0
	for _, s := range shares {
		sum += s
	}
	return fmt.Sprintf("%+.0f%%", 100*sum/float64(len(shares)))
}

func printOutcomes(w io.Writer, seeds int) error {
	const fleetsPerSeed = 25
	fmt.Fprintln(w, "| Simulated fleets | Mean error | Of a plain before and after | Within 15% | Range holds | Reports a loss | Alerts | Changes found | Invented |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, s := range changeScenarios {
		var c changes
		for seed := range uint64(seeds * fleetsPerSeed) {
			c.run(s, seed)
		}
		fmt.Fprintf(w, "| %s | %s | %s | %v | %v | %v | %v | %v | %v |\n", s.name, meanPercent(c.errors), meanPercent(c.plainErrors), c.near, c.held, c.losses, c.alerted, c.found, c.invented)
	}
	return nil
}
