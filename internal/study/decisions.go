package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/delaytime/delaytime/model"
)

var scenarios = []scenario{
	{name: "Five years", days: 1825, lowRate: 0.01, highRate: 0.2, classSize: 1},
	{name: "Eighteen months", days: 548, lowRate: 0.01, highRate: 0.2, classSize: 1},
	{name: "Five years, no counts", days: 1825, lowRate: 0.01, highRate: 0.2, classSize: 1, uncounted: true},
	{name: "Two years, sparse classes of ten", days: 730, lowRate: 0.002, highRate: 0.02, classSize: 10},
	{name: "Five years, some defects give no warning", days: 1825, lowRate: 0.01, highRate: 0.2, classSize: 1, zeroDelay: true},
	{name: "Five years, intervals of 3 to 12 months", days: 1825, lowRate: 0.005, highRate: 0.05, classSize: 1, intervals: []float64{90, 180, 365}},
	{name: "Useless inspections, no counts", days: 1825, lowRate: 0.01, highRate: 0.2, classSize: 1, uncounted: true, useless: true},
}

// outcome scores one way of choosing intervals.
type outcome struct {
	// gained is the saving won, of that which knowing the truth would win.
	gained share
	// harmed are the assets left over 2% worse off.
	harmed, shortened share
}

func (o *outcome) add(a asset, interval float64) {
	truth, current := a.truth(), a.Inspections.IntervalDays
	now, then := truth.Value(current), truth.Value(interval)
	o.gained.yes += now - then
	o.gained.of += now - min(truth.Optimum().Value, then)
	o.harmed.add(then > 1.02*now)
	o.shortened.add(interval < current)
}

// decisions sets the advice beside the optimum at the point estimates.
type decisions struct {
	advice, point outcome
	// limit is what knowing the truth would win in one step of max_stretch.
	limit outcome
	// covered are the assets whose range holds their true optimum, and widths
	// are those ranges' high over low.
	covered share
	widths  []float64
}

func (d *decisions) run(s scenario, seed uint64, size int) error {
	rng := rand.New(rand.NewPCG(seed, uint64(len(s.name))))
	fleet, cfg := s.draw(rng, size), settings()
	analyses, err := analyse(cfg, rng, fleet, s.days)
	if err != nil {
		return err
	}
	for i, a := range fleet {
		r := &analyses[i].Recommendation
		advised, point := intervalsOf(r, a.Inspections.IntervalDays)
		d.advice.add(a, advised)
		d.point.add(a, point)
		best := a.truth().Optimum()
		d.limit.add(a, min(best.Interval, *cfg.Defaults.Interval.MaxStretch*a.Inspections.IntervalDays))
		if !best.Never() {
			d.covered.add(within(best.Interval, r.OptimalIntervalLowDays, r.OptimalIntervalHighDays))
			width := math.Inf(1)
			if r.OptimalIntervalLowDays != nil && r.OptimalIntervalHighDays != nil {
				width = *r.OptimalIntervalHighDays / *r.OptimalIntervalLowDays
			}
			d.widths = append(d.widths, width)
		}
	}
	return nil
}

func (d *decisions) medianWidth() string {
	slices.Sort(d.widths)
	if len(d.widths) == 0 {
		return "–"
	}
	if width := d.widths[len(d.widths)/2]; !math.IsInf(width, 1) {
		return fmt.Sprintf("%.1f×", width)
	}
	return "open"
}

func printDecisions(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Simulated fleet | In reach | Advice: gained | harmed | shortened | Point estimates: gained | harmed | Range holds the optimum | Median width |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, s := range scenarios {
		var d decisions
		for seed := range uint64(seeds) {
			if err := d.run(s, seed, fleetSize); err != nil {
				return err
			}
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v | %v | %v | %v | %s |\n", s.name,
			d.limit.gained, d.advice.gained, d.advice.harmed, d.advice.shortened, d.point.gained, d.point.harmed, d.covered, d.medianWidth())
	}
	return nil
}

// intervalsOf returns where a plant ends up by following the advice, and by moving
// to the optimum at the point estimates.
func intervalsOf(r *model.Recommendation, current float64) (advised, point float64) {
	advised, point = current, current
	if r.Action == model.Shorten || r.Action == model.Lengthen {
		advised = *r.RecommendedIntervalDays
	}
	// Where the likelihood has no maximum, the point method changes nothing.
	if r.OptimalIntervalDays != nil {
		point = *r.OptimalIntervalDays
	} else if r.Parameters != nil {
		point = math.Inf(1)
	}
	return advised, point
}
