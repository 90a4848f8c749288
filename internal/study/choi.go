package main

import (
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// choiTable is one of Choi's Tables 6.2 to 6.17. Each has ten settings: five
// numbers of inspections, with and without counts.
type choiTable struct {
	number    int
	family    model.Family
	detection float64
	known     bool
}

func choiTables() []choiTable {
	tables := []choiTable{{2, model.FamilyExponential, 0.135, true}}
	for _, kind := range []choiTable{{3, model.FamilyExponential, 0, false}, {8, model.FamilyWeibull, 0, true}, {13, model.FamilyWeibull, 0, false}} {
		for i, q := range []float64{0.135, 0.3, 0.5, 0.7, 0.9} {
			tables = append(tables, choiTable{number: kind.number + i, family: kind.family, detection: q, known: kind.known})
		}
	}
	return tables
}

// endings counts how the fits of a table ended.
type endings struct {
	// estimated have every estimate; explained have a warning that the likelihood
	// has no maximum. Any other is a fault.
	estimated, explained, covered share
}

// run simulates each setting so many times, in hours as the thesis has it: 0.05
// defects an hour and a delay of scale 50. It does not print the gap; 400 hours
// gives its sample sizes.
func (e *endings) run(t choiTable, repeats int) error {
	const hour, gap = 1.0 / 24, 400.0 / 24
	system := simulate.System{
		ArrivalRate: 0.05 / hour, Delay: model.FittedLaw{Family: t.family, Scale: 50 * hour, Shape: 1.5}.Law(), New: true,
		Inspections: simulate.Visits{IntervalDays: gap, Detection: t.detection},
	}
	cfg := settings()
	cfg.Defaults.Delay = t.family
	cfg.Defaults.ZeroDelay = "false"
	cfg.Defaults.Arrivals = model.Constant
	if t.known {
		cfg.Defaults.Detection = config.Detection{Found: &t.detection}
	}
	rng := rand.New(rand.NewPCG(6, uint64(t.number)))
	for _, inspections := range []float64{13, 30, 60, 100, 150} {
		fleet := make([]asset, 2*repeats)
		for i := range fleet {
			system.Uncounted = float64(i % 2)
			fleet[i] = asset{system, i}
		}
		analyses, err := analyse(cfg, rng, fleet, inspections*gap+hour)
		if err != nil {
			return err
		}
		for _, a := range analyses {
			r := &a.Recommendation
			e.estimated.add(r.Parameters != nil)
			e.explained.add(r.Parameters == nil && r.LogLikelihood != nil && a.Diagnosed(string(diagnose.NoMaximum)))
			e.covered.add(within(system.Delay.Mean(), r.MeanDelayLowDays, r.MeanDelayHighDays))
		}
	}
	return nil
}

func printChoi(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Choi's table | Delay | Detection | Estimates | No maximum, and says so | Delay's range holds the truth |")
	fmt.Fprintln(w, "|---|---|---|--:|--:|--:|")
	for _, t := range choiTables() {
		var e endings
		if err := e.run(t, 5*seeds); err != nil {
			return err
		}
		how := "estimated"
		if t.known {
			how = "known"
		}
		fmt.Fprintf(w, "| 6.%d | %s | %v, %s | %v | %v | %v |\n", t.number, t.family, t.detection, how, e.estimated, e.explained, e.covered)
	}
	return nil
}
