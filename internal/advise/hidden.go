package advise

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	adapters[model.Hidden] = adapter{
		histories: model.ComponentHistories, fit: fitParts, needs: hiddenAmounts, finish: finishHidden,
		cycles: func(p model.Parameters, terms terms, g grid) []optimise.Cycle {
			h, cycles := terms.hidden(p), make([]optimise.Cycle, g.size)
			for i, interval := range g.intervals() {
				cycles[i] = h.Outcome(optimise.Periodic(interval))
			}
			return cycles
		},
		rates: func(basis *model.Basis, _ *model.Parameters, y optimise.Cycle) rates {
			h := optimise.Hidden{
				Inspection: basis.Amounts.Inspection,
				Failure:    basis.Amounts.Failure,
				Undetected: basis.UndetectedPerDay / basis.Duty,
				Exchanged:  basis.Exchanged,
			}
			cycles := basis.Duty / y.Length
			found := cycles
			if basis.Exchanged {
				found *= y.Failures
			}
			return rates{
				amount:      basis.Duty * h.RateOf(y),
				failures:    cycles * y.Failures,
				findings:    found,
				inspections: cycles * y.Inspections,
			}
		},
		optimum: func(t *assessment) float64 {
			best := t.pool.comparisons.get(t.terms, func() *policyComparison { return &policyComparison{inspect: t.terms.hidden(*t.best).Optimum()} }).inspect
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
		Lifetime: p.Onset.Law(), Detection: p.Detection, Unrevealed: terms.unrevealed(p), Exchanged: terms.exchanged,
		Inspection: terms.amounts.Inspection, Undetected: terms.undetected, Failure: terms.amounts.Failure, Quick: true,
	}
}

// areExchanged reports whether, as a rule, a part that passes its test is replaced or retired all the same.
func areExchanged(histories []*model.History) bool {
	const asARule = 0.8
	var passed, exchanged float64
	for _, h := range histories {
		for i, e := range h.Events {
			if !e.Type.IsVisit() || e.Found != 0 {
				continue
			}
			passed++
			renews := func(other model.Event) bool {
				return (other.Type == model.Replacement || other.Type == model.Installed) && math.Abs(other.At-e.At) <= model.FollowUpDays
			}
			if slices.ContainsFunc(h.Events[max(i-1, 0):min(i+2, len(h.Events))], renews) || h.Retired && h.Span-e.At <= model.FollowUpDays {
				exchanged++
			}
		}
	}
	return passed >= fewRecords && exchanged >= asARule*passed
}

// cover enters in the terms what tests cannot reveal.
func (t *assessment) cover() {
	switch s := &t.settings; {
	case s.Model != model.Hidden || s.Coverage == nil || *s.Coverage == 1:
	case s.OverhaulDays == nil:
		t.record(diagnose.Finding{Code: diagnose.OverhaulNeeded, Blocks: diagnose.All, Unsound: true, Share: *s.Coverage})
	default:
		t.terms.coverage, t.terms.overhaul = *s.Coverage, *s.OverhaulDays*t.Basis.Duty
	}
}

// unrevealed is the share of time failed in ways that no test shows. The fitted life
// is of the other kinds alone, since only those are in the tests' records.
func (terms terms) unrevealed(p model.Parameters) float64 {
	if terms.coverage == 0 {
		return 0
	}
	return optimise.UnrevealedShare(p.Onset.Law(), terms.coverage, terms.overhaul)
}

func hiddenAmounts(a *config.Amounts, objective model.Objective) []needed {
	// The repair of a part that was found failed is often booked as a defect.
	a.Failure = cmp.Or(a.Failure, a.Defect)
	a.Defect = nil
	if objective == model.Downtime {
		a.UndetectedPerDay = cmp.Or(a.UndetectedPerDay, new(float64(calendar.HoursPerDay)))
	}
	if a.Inspection == nil || a.Failure == nil {
		return []needed{{"inspection", a.Inspection}, {"failure", a.Failure}}
	}
	return []needed{{"undetected_per_day", a.UndetectedPerDay}}
}

func finishHidden(t *assessment) {
	if r := &t.Recommendation; t.best != nil && (Decidable(t.Analysis) || t.Diagnosed(string(diagnose.TargetOutOfReach))) {
		interval := *cmp.Or(r.RecommendedIntervalDays, r.CurrentIntervalDays) * t.history.Duty
		r.Unavailability = nullable.Finite(t.terms.hidden(*t.best).Unavailability(optimise.Periodic(interval)))
	}
	t.schedule(func(p model.Parameters, schedules []optimise.Schedule) (rates []float64) {
		h := t.terms.hidden(p)
		for _, s := range schedules {
			rates = append(rates, h.ValueOf(s))
		}
		return rates
	}, func(gaps optimise.Gaps) []offer {
		if t.terms.exchanged { // every gap is a first
			return nil
		}
		h := t.terms.hidden(*t.best)
		best, _ := h.Sequential(gaps)
		equal, _ := h.EqualRisk(gaps)
		return []offer{{"sequential", best}, {"equal-risk", equal}}
	})
}
