package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

const fleetSize = 400

var (
	opens = time.Date(2018, 1, 1, 0, 0, 0, 0, time.UTC)
	costs = model.Costs{Inspection: 200, Defect: 150, Failure: 2500}
)

// asset is a simulated asset and its class.
type asset struct {
	simulate.System
	class int
}

func (a asset) truth() optimise.System {
	return optimise.System{ArrivalRate: a.ArrivalRate, Delay: a.Delay, Detection: a.Inspections.Detection, Amounts: costs}
}

// scenario describes a fleet.
type scenario struct {
	name              string
	days              float64
	lowRate, highRate float64
	classSize         int
	uncounted         bool
	useless           bool
	// zeroDelay, if set, gives up to 40% of defects no warning.
	zeroDelay bool
	// intervals are the guesses in force; nil for a week to a quarter.
	intervals []float64
}

func logUniform(rng *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, rng.Float64())
}

// draw makes a fleet whose intervals were guessed without regard to its delays.
func (s scenario) draw(rng *rand.Rand, size int) []asset {
	intervals := s.intervals
	if intervals == nil {
		intervals = []float64{7, 14, 30, 60, 90}
	}
	fleet := make([]asset, size)
	var shared simulate.System
	for i := range fleet {
		if i%s.classSize == 0 {
			shared = simulate.System{Delay: drawDelay(rng), Inspections: simulate.Visits{Jitter: 0.2, Detection: 0.45 + 0.5*rng.Float64()}}
			if s.zeroDelay {
				shared.Delay = model.ZeroDelay{Fraction: 0.4 * rng.Float64(), Rest: shared.Delay}
			}
			if s.useless {
				shared.Inspections.Detection = 0
			}
			if s.uncounted {
				shared.Uncounted = 1
			}
		}
		fleet[i] = asset{shared, i / s.classSize}
		fleet[i].ArrivalRate = logUniform(rng, s.lowRate, s.highRate)
		fleet[i].Inspections.IntervalDays = intervals[rng.IntN(len(intervals))]
	}
	return fleet
}

func drawDelay(rng *rand.Rand) model.Law {
	mean := logUniform(rng, 8, 150)
	shape := []float64{0.8, 1, 2, 0}[rng.IntN(4)]
	if shape == 0 {
		const sigma = 0.8
		return model.Lognormal{Median: mean * math.Exp(-sigma*sigma/2), Sigma: sigma}
	}
	return model.Weibull{Shape: shape, Scale: mean / math.Gamma(1+1/shape)}
}

// settings are the defaults, with the costs.
func settings() *config.Config {
	cfg := config.Default()
	cfg.Defaults.Cost = config.Amounts{Inspection: &costs.Inspection, Defect: &costs.Defect, Failure: &costs.Failure}
	return cfg
}

// prepare makes subjects of each asset's records, which cover so many days.
func prepare(cfg *config.Config, fleet []asset, days float64, recordsOf func(asset int) []model.Record) []*advise.Subject {
	plant := model.Plant{Last: model.Moment{At: opens.Add(time.Duration(days * 24 * float64(time.Hour)))}, LogsFailures: true}
	var subjects []*advise.Subject
	for i, a := range fleet {
		register := model.Asset{Name: fmt.Sprintf("A-%06d", i), Class: fmt.Sprint(a.class)}
		subjects = append(subjects, advise.Prepare(cfg, plant, register, recordsOf(i), model.Moment{})...)
	}
	return subjects
}

// adviseOn turns a fleet's records into the analysis of each asset, in order, as
// the fit command does. Every study of systems goes through it.
func adviseOn(cfg *config.Config, fleet []asset, days float64, recordsOf func(asset int) []model.Record) ([]model.Analysis, error) {
	subjects := prepare(cfg, fleet, days, recordsOf)
	prior, err := advise.Learn(subjects)
	if err != nil {
		return nil, err
	}
	advise.SetPrior(subjects, prior)
	return advise.Fleet(context.Background(), subjects, nil)
}

// analyse simulates a fleet over so many days, and advises on it.
func analyse(cfg *config.Config, rng *rand.Rand, fleet []asset, days float64) ([]model.Analysis, error) {
	return adviseOn(cfg, fleet, days, func(i int) []model.Record { return fleet[i].Records(rng, opens, days) })
}

// share counts how often something holds.
type share struct{ yes, of float64 }

func (s *share) add(holds bool) {
	s.of++
	if holds {
		s.yes++
	}
}

func (s share) value() float64 { return s.yes / s.of }

func (s share) String() string {
	if s.of == 0 {
		return "–"
	}
	return fmt.Sprintf("%.1f%%", 100*s.value())
}

// within reports whether a range, open where nil, holds the truth.
func within(truth float64, low, high *float64) bool {
	return (low == nil || *low <= truth) && (high == nil || truth <= *high)
}
