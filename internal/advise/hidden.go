package advise

import (
	"cmp"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	adapters[model.Hidden] = adapter{
		histories: model.ComponentHistories, fit: fitParts, needs: hiddenAmounts, finish: finishHidden,
		cycles: func(p model.Parameters, _ float64, g grid) []optimise.Cycle {
			h, cycles := terms{}.hidden(p), make([]optimise.Cycle, g.size)
			for i, interval := range g.intervals() {
				cycles[i] = h.Outcome(optimise.Periodic(interval))
			}
			return cycles
		},
		rates: func(basis *model.Basis, _ *model.Parameters, y optimise.Cycle) rates {
			h, cycles := optimise.Hidden{Inspection: basis.Amounts.Inspection, Failure: basis.Amounts.Failure, Undetected: basis.UndetectedPerDay / basis.Duty}, basis.Duty/y.Length
			return rates{basis.Duty * h.RateOf(y), cycles * y.Failures, cycles, cycles * y.Inspections}
		},
		optimum: func(t *assessment) float64 {
			best := t.pool.plans.get(t.terms, func() *partPlan { return &partPlan{inspect: t.terms.hidden(*t.best).Optimum()} }).inspect
			if best.Never() && !t.hasTarget() {
				t.record(diagnose.Finding{Code: diagnose.TestsNeverPay})
			}
			return best.Interval / t.history.Duty
		},
	}
}

func (terms terms) hidden(p model.Parameters) optimise.Hidden {
	habits := *cmp.Or(p.Habits, &model.HabitSizes{})
	return optimise.Hidden{
		FalseAlarm: habits.HabitualFindings, Harm: habits.VisitsCauseDefects,
		Lifetime: p.Onset.Law(), Detection: p.Detection,
		Inspection: terms.amounts.Inspection, Undetected: terms.undetected, Failure: terms.amounts.Failure, Quick: true,
	}
}

func hiddenAmounts(a *config.Amounts, objective model.Objective) []needed {
	// The repair of a part that was found failed is often booked as a defect.
	a.Failure, a.Defect = cmp.Or(a.Failure, a.Defect), nil
	if objective == model.Downtime {
		a.UndetectedPerDay = cmp.Or(a.UndetectedPerDay, new(float64(hoursPerDay)))
	}
	if a.Inspection == nil || a.Failure == nil {
		return []needed{{"inspection", a.Inspection}, {"failure", a.Failure}}
	}
	return []needed{{"undetected_per_day", a.UndetectedPerDay}}
}

func finishHidden(t *assessment) {
	if r := &t.Recommendation; t.best != nil && Decidable(t.Analysis) {
		interval := *cmp.Or(r.RecommendedIntervalDays, r.CurrentIntervalDays) * t.history.Duty
		r.Unavailability = number(t.terms.hidden(*t.best).Unavailability(optimise.Periodic(interval)))
	}
	t.schedule(func(p model.Parameters, schedules []optimise.Schedule) (rates []float64) {
		for _, s := range schedules {
			rates = append(rates, t.terms.hidden(p).ValueOf(s))
		}
		return rates
	}, func(gaps optimise.Gaps) []offer {
		h := t.terms.hidden(*t.best)
		best, _ := h.Sequential(gaps)
		equal, _ := h.EqualRisk(gaps)
		return []offer{{"sequential", best}, {"equal-risk", equal}}
	})
}
