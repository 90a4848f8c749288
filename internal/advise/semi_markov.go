package advise

import (
	"math"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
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

const chainName = "semi-Markov optimum"

// componentOptimum is a component's best interval in calendar days, by its method.
func (t *assessment) componentOptimum() float64 {
	chain := optimise.ComponentChain{Step: t.settings.Step() * t.history.Duty, Amounts: t.terms.amounts}
	switch {
	case !t.semiMarkov() || t.best.Delay == nil:
	case t.terms.pmInterval > 0:
		t.lacks(chainName, "the chain has no place for PMs beside the inspections, so the optimum is the delay-time one")
	default:
		chain.Onset, chain.Delay = t.best.Onset.Law(), t.best.Delay.Law()
		best := t.pool.chains.get(chain, func() *optimise.Optimum {
			if best, err := chain.Optimum(); err == nil {
				return &best
			}
			return nil
		})
		if best == nil {
			t.lacks(chainName, "the chain would be too long, so the optimum is the delay-time one. Raise step_days")
			break
		}
		if chain.Warning() != "" {
			t.record(diagnose.Finding{Code: diagnose.ChainNotExact})
		}
		if t.best.Detection < nearlyPerfect {
			t.record(diagnose.Finding{Code: diagnose.ChainDetection, Share: t.best.Detection})
		}
		return t.onGrid(best.Interval)
	}
	return t.pool.comparisons.get(t.terms, t.comparison).inspect.Interval / t.history.Duty
}
