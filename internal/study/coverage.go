package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

// wellInformed assets have ten years of counted inspections and 350 to 1,100 defects.
var wellInformed = scenario{days: 3650, lowRate: 0.1, highRate: 0.3, classSize: 1, intervals: []float64{14, 30, 60}}

// coverage counts how often each 95% range holds the truth.
type coverage struct{ rate, delay, detection, optimum share }

// run analyses well-informed assets with the default settings or, if told, with
// the true delay family named and constant arrivals.
func (c *coverage) run(seed uint64, size int, told bool) error {
	rng := rand.New(rand.NewPCG(seed, 95))
	fleet, cfg := wellInformed.draw(rng, size), settings()
	for i, a := range fleet {
		if told {
			family := model.FamilyWeibull
			if _, ok := a.Delay.(model.Lognormal); ok {
				family = model.FamilyLognormal
			}
			cfg.Overrides = append(cfg.Overrides, config.Override{
				Match:    config.Match{Class: fmt.Sprint(i)},
				Analysis: config.Analysis{Delay: family, ZeroDelay: "false", Arrivals: model.Constant},
			})
		}
	}
	analyses, err := analyse(cfg, rng, fleet, wellInformed.days)
	if err != nil {
		return err
	}
	for i, a := range fleet {
		r := &analyses[i].Recommendation
		c.rate.add(within(a.ArrivalRate, r.ArrivalRateLowPerDay, r.ArrivalRateHighPerDay))
		c.delay.add(within(a.Delay.Mean(), r.MeanDelayLowDays, r.MeanDelayHighDays))
		c.detection.add(within(a.Inspections.Detection, r.DetectionLow, r.DetectionHigh))
		if best := a.truth().Optimum().Interval; !math.IsInf(best, 1) {
			c.optimum.add(within(best, r.OptimalIntervalLowDays, r.OptimalIntervalHighDays))
		}
	}
	return nil
}

func printCoverage(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Settings | Arrival rate | Mean delay | Detection | Optimal interval |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|")
	for _, told := range []bool{false, true} {
		var c coverage
		for seed := range uint64(seeds) {
			if err := c.run(seed, fleetSize, told); err != nil {
				return err
			}
		}
		name := "Defaults"
		if told {
			name = "The true family named"
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v |\n", name, c.rate, c.delay, c.detection, c.optimum)
	}
	return nil
}
