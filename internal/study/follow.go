package main

import (
	"fmt"
	"io"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

const (
	// A plant has so many years of records, and then follows the advice for as many more.
	yearsBefore, yearsFollowed = 3, 3
	quarter                    = model.DaysPerYear / 4
)

// following is what comes of taking every change advised, with a new fit each quarter.
type following struct {
	// byYear and least are true costs, as shares of the cost at the first intervals.
	byYear [yearsFollowed]share
	least  share
	// harmed are the assets that end over 2% worse off, and changed the quarters with a change.
	harmed, changed share
}

func (f *following) run(p plant, seed uint64, size int) error {
	fleet, rng := p.draw(seed, size)
	runs := make([]*simulate.Run, size)
	intervals := make([]float64, size)
	before := make([]float64, size)
	for i, a := range fleet {
		runs[i], intervals[i] = a.Start(rng, opens), a.Inspections.IntervalDays
		before[i] = a.CostPerDay(costs, intervals[i])
	}
	for q := range 4 * yearsFollowed {
		day := float64(4*yearsBefore+q) * quarter
		analyses, err := adviseOn(settings(), fleet, day, func(i int) []model.Record {
			runs[i].Until(day, intervals[i])
			return runs[i].Records()
		})
		if err != nil {
			return err
		}
		for i, a := range fleet {
			advised, _ := intervalsOf(&analyses[i].Recommendation, intervals[i])
			f.changed.add(advised != intervals[i])
			intervals[i] = advised
			f.byYear[q/4].yes += a.CostPerDay(costs, advised)
			f.byYear[q/4].of += before[i]
		}
	}
	for i, a := range fleet {
		f.least.yes += a.leastCost()
		f.least.of += before[i]
		f.harmed.add(a.CostPerDay(costs, intervals[i]) > 1.02*before[i])
	}
	return nil
}

func printFollow(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Habit | Cost in year 1 | Year 2 | Year 3 | Least possible | Harmed at the end | Changed in a quarter |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|--:|")
	for _, p := range plants(false) {
		var f following
		for seed := range uint64(seeds) {
			if err := f.run(p, seed, *assets); err != nil {
				return err
			}
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v | %v | %v |\n", p.name, f.byYear[0], f.byYear[1], f.byYear[2], f.least, f.harmed, f.changed)
	}
	return nil
}
