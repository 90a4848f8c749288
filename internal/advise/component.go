package advise

import (
	"cmp"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	adapters[model.Component] = adapter{
		histories: model.ComponentHistories, fit: fitParts,
		needs: func(a *config.Amounts, objective model.Objective) []needed {
			// A replacement that has no price of its own takes a visit and a repair.
			if a.Replacement == nil && a.Defect != nil {
				a.Replacement = nullable.Positive(*a.Defect + nullable.OrZero(a.Inspection))
			}
			return threeAmounts(a, objective)
		},
		cycles: func(p model.Parameters, terms terms, g grid) []optimise.Cycle {
			return cyclesOnGrid(terms.component(p), g.intervals())
		},
		rates: func(basis *model.Basis, _ *model.Parameters, y optimise.Cycle) rates {
			cycles := basis.Duty / y.Length
			return rates{
				amount:      cycles * y.Spend(*basis.Amounts),
				failures:    cycles * y.Failures,
				findings:    cycles * (1 - y.Failures),
				inspections: cycles * y.Inspections,
			}
		},
		optimum: (*assessment).componentOptimum,
		finish: func(t *assessment) {
			t.comparePolicies()
			t.schedule(t.terms.componentRates, func(gaps optimise.Gaps) []offer {
				best, _ := t.terms.component(*t.best).Sequential(gaps)
				return []offer{{"sequential", best}}
			})
		},
	}
}

// component is a part under one parameter set, ready for quick pricing.
func (terms terms) component(p model.Parameters) optimise.Component {
	habits := *cmp.Or(p.Habits, &model.HabitSizes{})
	return optimise.Component{
		FalseAlarm: habits.HabitualFindings, Harm: habits.VisitsCauseDefects, HarmDelay: habits.CausedDelay.Scale,
		Onset: p.Onset.Law(), Delay: p.Delay.Law(), Detection: p.Detection,
		PMInterval: terms.pmInterval, PMDetection: p.PMDetection, Amounts: terms.amounts, Quick: true,
	}
}

// cyclesOnGrid works out a component's cycles. Where the interval is short beside the
// spread of the onset they change smoothly, so every other one is interpolated.
func cyclesOnGrid(c optimise.Component, intervals []float64) []optimise.Cycle {
	smooth := (c.Onset.Quantile(0.75) - c.Onset.Quantile(0.25)) / 2
	// A sharp delay makes a corner, where failures begin to slip through.
	delay := c.Delay
	if zero, ok := delay.(model.ZeroDelay); ok {
		delay = zero.Rest
	}
	if delay.Quantile(0.75) < 2*delay.Quantile(0.25) {
		smooth = min(smooth, delay.Quantile(0.01)/3)
	}
	between := func(i int) bool { return i%2 == 1 && i >= 3 && i+3 < len(intervals) && intervals[i] < smooth }
	var schedules []optimise.Schedule
	for i, interval := range intervals {
		if !between(i) {
			schedules = append(schedules, optimise.Periodic(interval))
		}
	}
	worked, cycles := c.Cycles(schedules...), make([]optimise.Cycle, len(intervals))
	for i := range cycles {
		if !between(i) {
			cycles[i] = worked[0]
			worked = worked[1:]
		}
	}
	for i := range cycles {
		if y := &cycles[i]; between(i) {
			// It lies midway between the middle two of the four nearest that were worked out.
			for n, weight := range numeric.CubicAt(1.5, 4).Weights {
				near := i + 2*n - 3
				y.Inspections += weight * cycles[near].Inspections * intervals[near] / intervals[i]
				y.Failures += weight * cycles[near].Failures
				y.Length += weight * cycles[near].Length
			}
			y.Failures = max(y.Failures, 0)
		}
	}
	return cycles
}

func periodic(intervals []float64) (schedules []optimise.Schedule) {
	for _, interval := range intervals {
		schedules = append(schedules, optimise.Periodic(interval))
	}
	return schedules
}

func (terms terms) componentRates(p model.Parameters, schedules []optimise.Schedule) (rates []float64) {
	for _, y := range terms.component(p).Cycles(schedules...) {
		rates = append(rates, y.Spend(terms.amounts)/y.Length)
	}
	return rates
}

// allowClassInterval lets the interval stretch further, as far as its class has tried. The
// limit on a stretch guards against going where no records are, and the class's are there.
func (t *assessment) allowClassInterval() {
	limits, current := &t.settings.Interval, t.Recommendation.CurrentIntervalDays
	if t.settings.Model == model.Component && current != nil && limits.MaxStretchInClass != nil {
		limits.MaxStretch = new(max(*limits.MaxStretch, min(*limits.MaxStretchInClass, t.Basis.Support.LongestDays / *current)))
	}
}
