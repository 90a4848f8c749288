package advise

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// target is an availability that must be met.
type target struct {
	availability float64
	// longest holds the longest interval that meets it under each draw, in calendar
	// days, from the shortest up.
	longest []float64
	// unrevealed is the median share of time failed that no test can lessen.
	unrevealed float64
}

type targetKey struct {
	swapped                                             bool
	availability, duty, onsetFactor, coverage, overhaul float64
}

func (t *assessment) hasTarget() bool {
	return t.settings.Model == model.Hidden && t.settings.AvailabilityTarget != nil
}

// targetDraws are those that a target is judged on. Tests that disable the part put a
// floor under its unavailability, and few records can rule that out, so a mere suspicion
// would put every target out of reach. Unless it is likely, failures are put down to time,
// which is also the view that lengthens least.
func (t *assessment) targetDraws() []model.Parameters {
	harmless := slices.DeleteFunc(slices.Clone(t.draws), func(p model.Parameters) bool { return p.Habits != nil && p.Habits.VisitsCauseDefects > 0 })
	if float64(len(t.draws)-len(harmless)) >= model.LikelyHabit*float64(len(t.draws)) {
		return t.draws
	}
	return harmless
}

func (t *assessment) target() *target {
	key := targetKey{
		swapped:      t.terms.swapped,
		availability: *t.settings.AvailabilityTarget,
		duty:         t.Basis.Duty,
		onsetFactor:  t.terms.onsetFactor,
		coverage:     t.terms.coverage,
		overhaul:     t.terms.overhaul,
	}
	return t.pool.targets.get(key, func() *target {
		longest := eachDraw(t.targetDraws(), func(p model.Parameters) float64 {
			return t.terms.hidden(p).LongestInterval(key.availability) / key.duty
		})
		slices.Sort(longest)
		return &target{key.availability, longest, numeric.Median(eachDraw(t.draws, t.terms.unrevealed))}
	})
}

// mayMissTarget reports whether a schedule is not likely enough to meet the target, if there is one.
func (t *assessment) mayMissTarget(s optimise.Schedule) bool {
	return t.hasTarget() && decide.Probability(t.targetDraws(), func(p model.Parameters) bool {
		return t.terms.hidden(p).Unavailability(s) <= 1-*t.settings.AvailabilityTarget
	}) < *t.settings.Interval.MinProbability
}

// decide is [choose], among the intervals that probably meet the target. The
// posterior is nil if there are no costs.
func (g *target) decide(a *model.Analysis, limits config.Interval, p *posterior) (d explain.Decision) {
	r := &a.Recommendation
	current := *r.CurrentIntervalDays
	longest := g.longest[int((1-*limits.MinProbability)*float64(len(g.longest)))]
	r.AvailabilityIntervalDays = nullable.Finite(longest)
	binds := longest < *limits.MaxDays
	if binds {
		limits.MaxDays = new(longest)
		if longest >= 1 {
			*limits.MaxDays = math.Floor(longest)
		}
	}
	if p != nil {
		d = choose(r, limits, p)
		if binds {
			d.Target, d.OverMaxDays = g.availability, 0
		}
		if *r.RecommendedIntervalDays <= longest {
			return d
		}
	}
	clearAdvice(r)
	allowed, days := allowedIntervals(limits, current, 0), current
	if n := len(allowed); n > 0 && (current > longest || allowed[n-1] >= worthLengthening*current) {
		days = allowed[n-1]
	} else if current > longest {
		warn(a, diagnose.Finding{
			Code:   diagnose.TargetOutOfReach,
			Blocks: diagnose.All,
			Name:   explain.TargetName(g.availability),
			Days:   longest,
			Seen:   100 * g.unrevealed,
		})
		return d
	}
	recommend(r, days)
	meets := decide.Probability(g.longest, func(longest float64) bool { return longest >= max(days, current) })
	return explain.Decision{Outcome: explain.ForTarget, Target: g.availability, Probability: meets}
}
