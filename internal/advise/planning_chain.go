package advise

import (
	"math"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// The method decides only how the optimum at the estimates is found. The advice
// rests on the cost averaged over the uncertainty under either.

func (s *Subject) semiMarkov() bool { return s.settings.Method == "semi-markov" }

// optimalDays is a system's best interval in calendar days, by the subject's
// method, or +Inf for never.
func (s *Subject) optimalDays(system optimise.System) float64 {
	if s.semiMarkov() {
		// A chain that is too long has a step under 1/25,000 of the interval, so
		// the answer off the grid is the same to four figures.
		if best, err := system.SemiMarkov(s.settings.Step() * s.history.Duty); err == nil {
			return s.onGrid(best.Interval)
		}
	}
	return system.Optimum().Interval / s.history.Duty
}

// onGrid turns a chain's interval into calendar days, free of rounding error.
func (s *Subject) onGrid(interval float64) float64 {
	return math.Round(interval/s.history.Duty/s.settings.Step()) * s.settings.Step()
}

// planChain puts the optimum of Choi's chain in the place of a component's own.
func (s *Subject) planChain(a *model.Analysis, shared *groupWork) (lacks string) {
	r := &a.Recommendation
	if s.settings.Model == model.Hidden {
		return "hidden failures have no chain, so method has no effect on them"
	}
	if r.Parameters == nil || r.Parameters.Onset == nil || r.Parameters.Delay == nil || a.Basis == nil || a.Basis.Amounts == nil {
		return "" // its reason already says why there is no optimum
	}
	if a.Basis.PMIntervalDays > 0 {
		return "the chain has no place for PMs beside the inspections, so the optimum is the delay-time one"
	}
	chain := optimise.ComponentChain{
		Onset: r.Parameters.Onset.Law(), Delay: r.Parameters.Delay.Law(),
		Step: s.settings.Step() * s.history.Duty, Amounts: *a.Basis.Amounts,
	}
	best := shared.chains.get(chain, func() *optimise.Optimum {
		if best, err := chain.Optimum(); err == nil {
			return &best
		}
		return nil
	})
	if best == nil {
		return "the chain would be too long, so the optimum is the delay-time one. Raise step_days"
	}
	if warning := chain.Warning(); warning != "" {
		warnOfPlan(a, "%s", warning)
	}
	if r.Parameters.Detection < 0.99 {
		warnOfPlan(a, "The semi-Markov optimum takes inspections to be perfect, but they catch about %s of defects. Use method: delay-time.", say.Percent(r.Parameters.Detection))
	}
	days := s.onGrid(best.Interval)
	r.OptimalIntervalDays = number(days)
	// The range always holds the optimum that stands beside it.
	if low := r.OptimalIntervalLowDays; low != nil && *low > days {
		r.OptimalIntervalLowDays = &days
	}
	if high := r.OptimalIntervalHighDays; high != nil && *high < days {
		r.OptimalIntervalHighDays = number(days)
	}
	return ""
}
