package advise

import (
	"context"
	"fmt"

	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

const hoursPerDay = 24

// groupWork is what the subjects of one group need work out only once.
type groupWork struct {
	class      *classTallies
	chains     memo[optimise.ComponentChain, *optimise.Optimum]
	successors memo[optimise.FiniteHorizon, optimise.HorizonPlan]
}

// planGroup adds the planning decisions that each subject's settings ask for.
func planGroup(ctx context.Context, subjects []*Subject, out []*model.Analysis) {
	shared := &groupWork{class: talliesOf(subjects)}
	parallel.For(len(subjects), func(i int) {
		if ctx.Err() == nil {
			subjects[i].plan(out[i], shared)
		}
	})
}

func (s *Subject) plan(a *model.Analysis, shared *groupWork) {
	if s.semiMarkov() && s.settings.Model != model.System {
		attemptPlan(a, "semi-Markov optimum", func() string { return s.planChain(a, shared) })
	}
	if s.settings.FiniteHorizon.Wanted() && s.outOfService() == "" {
		attemptPlan(a, "finite-horizon plan", func() string { return s.planHorizon(a, shared) })
	}
	if w := s.whole; w != nil && w.outOfService() == "" {
		if w.settings.SearchOrder.Wanted() {
			attemptPlan(a, "search order", func() string { return w.planSearch(a) })
		}
		if w.settings.RepairReplace.Wanted() {
			attemptPlan(a, "repair policy", func() string { return w.planRepairs(a) })
		}
	}
}

// attemptPlan runs a decision that returns what it lacks, or "". A fault in it
// must not cost the asset its recommendation.
func attemptPlan(a *model.Analysis, name string, plan func() (lacks string)) {
	defer func() {
		if fault := recover(); fault != nil {
			warnOfPlan(a, "No %s: it stopped on a fault in delaytime (%v). Please report it.", name, fault)
		}
	}()
	if lacks := plan(); lacks != "" {
		warnOfPlan(a, "No %s: %s.", name, lacks)
	}
}

func warnOfPlan(a *model.Analysis, format string, args ...any) {
	a.Recommendation.Warnings = append(a.Recommendation.Warnings, fmt.Sprintf(format, args...))
}
