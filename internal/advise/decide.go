package advise

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/proof/backtest"
	"github.com/delaytime/delaytime/model"
)

// conclude decides, as far as the diagnostics allow, and gives the reason. The
// posterior is nil if nothing could be priced.
func (t *assessment) conclude(p *posterior) {
	r := &t.Recommendation
	clearAdvice(r)
	var d explain.Decision
	switch {
	case p != nil && !numeric.Finite(floats.Sum(p.mean)):
		p = nil
		t.record(diagnose.Finding{Code: diagnose.CostNotFinite, Blocks: diagnose.All})
	case t.hasTarget() && Decidable(t.Analysis):
		d = t.target().decide(t.Analysis, t.limits(), p)
	case p != nil:
		d = choose(r, t.limits(), p)
		if d.Outcome == explain.PaysUntilShortest && diagnose.ShortestStep(t.Analysis) > *t.settings.Interval.MinDays {
			d.Outcome = explain.PaysUntilCounted
		}
		if hold := t.holding(p.best(t.settings.Interval).days); hold != nil && r.Action == model.Keep {
			d = explain.Decision{Outcome: explain.Held, Hold: hold.String()}
		}
	}
	if t.job != nil && (len(t.timeline.Tasks) > 1 || !t.job.ByType()) {
		d.Task = t.job.Name
	}
	if p != nil {
		p.describe(t.Analysis)
	}
	if r.Action != model.NoAdvice {
		// An interval that is kept only for want of a sure change rests on nothing.
		r.Evidence = new(grade(t.Analysis))
		if d.Outcome == explain.CannotTell || d.Outcome == explain.NotYetSure || d.Outcome == explain.Held {
			*r.Evidence = model.Weak
		}
		explain.Reason(t.Analysis, d)
	}
	enforce(t.Analysis)
}

func (t *assessment) rule() decide.Rule { return ruleOf(t.settings.Interval) }

func ruleOf(limits config.Interval) decide.Rule {
	return decide.Rule{MinProbability: *limits.MinProbability}
}

// holding returns the diagnostic that holds the task back from an interval, if there is one.
func (t *assessment) holding(days float64) *model.Diagnostic {
	action := actionFor(days, *t.Recommendation.CurrentIntervalDays)
	for i, d := range t.Diagnostics {
		if days > 0 && isHold(d) && slices.Contains(d.Blocks, action) {
			return &t.Diagnostics[i]
		}
	}
	return nil
}

// isHold reports whether a diagnostic leaves the choice to be made among the other actions.
// The rest put the whole fit in doubt, and leave no advice if they block the best.
func isHold(d model.Diagnostic) bool {
	return d.Code == backtest.CodeTiming || slices.Contains(diagnose.Holds, diagnose.Code(d.Code))
}

// limits are those of the settings, and of the holds.
func (t *assessment) limits() config.Interval {
	limits, current := t.settings.Interval, *t.Recommendation.CurrentIntervalDays
	if t.holding(2*current) != nil {
		limits.MaxStretch = new(1.0)
	}
	if t.holding(current/2) != nil && !t.hasTarget() {
		limits.MinDays = new(max(*limits.MinDays, current))
	}
	limits.MinDays = new(max(*limits.MinDays, diagnose.ShortestStep(t.Analysis)))
	return limits
}

// option is an interval, and what it saves.
type option struct {
	days   float64
	saving decide.Saving
}

// options lists the allowed intervals that are expected to be worth a change, the cheapest first.
func (p *posterior) options(limits config.Interval) (options []option) {
	cost := p.at(p.current).Of(p.mean)
	for _, days := range allowedIntervals(limits, p.current, p.first) {
		if cost-p.at(days).Of(p.mean) > worthChanging*cost {
			options = append(options, option{days, p.saving(days)})
		}
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(b.saving.Mean, a.saving.Mean) })
	return options
}

// best is the option that the rule chooses, or none. A small step can be sure when the whole way is not.
func (p *posterior) best(limits config.Interval) option { return bestOf(p.options(limits), limits) }

func bestOf(options []option, limits config.Interval) option {
	savings := make([]decide.Saving, len(options))
	for i, o := range options {
		savings[i] = o.saving
	}
	if i := ruleOf(limits).Choose(savings, 0); i >= 0 {
		return options[i]
	}
	return option{}
}

// choose recommends the best option or else the current interval, and says why.
func choose(r *model.Recommendation, limits config.Interval, p *posterior) (d explain.Decision) {
	yearly := func(days float64) float64 { return p.at(days).Of(p.mean) }
	cost := yearly(p.current)
	ideal := p.cheapest()
	options := p.options(limits)
	best, cheapest := bestOf(options, limits), append(options, option{})[0]
	if stretched := *limits.MaxStretch * p.current; best.days > 0 {
		recommend(r, best.days)
		r.ProbabilityBetter, d.BigStep = &best.saving.Probability, best.days*bigStep < p.current
		switch {
		case cheapest.saving.Mean-best.saving.Mean > worthWaiting*cost:
			d.Outcome = explain.PaysUntilUnsure
		case r.Action == model.Lengthen && ideal > gridRatio*stretched && stretched <= *limits.MaxDays:
			d.Outcome = explain.PaysUntilStretch
		case ideal > gridRatio**limits.MaxDays:
			d.Outcome = explain.PaysUntilLongest
		case ideal < *limits.MinDays/gridRatio:
			d.Outcome = explain.PaysUntilShortest
		}
		return d
	}
	recommend(r, p.current)
	d = explain.Decision{
		Outcome:       explain.NothingBetter,
		Days:          cheapest.days,
		SavingPerYear: cheapest.saving.Mean,
		Probability:   cheapest.saving.Probability,
	}
	switch atStake := d.Days > 0 && d.SavingPerYear > worthWaiting*cost; {
	case atStake && d.Probability < worthNaming:
		d.Outcome = explain.CannotTell
	case atStake:
		d.Outcome = explain.NotYetSure
	case cost-yearly(ideal) > worthWaiting*cost:
		d.Outcome, d.Days = explain.NotAllowed, ideal
		if floats.MinIdx(p.mean) == p.size-1 {
			d.Days = math.Inf(1)
		}
	}
	if p.current > overrun**limits.MaxDays {
		d.OverMaxDays = *limits.MaxDays
	}
	return d
}

// recommend sets the interval, and the action that leads to it.
func recommend(r *model.Recommendation, days float64) {
	r.RecommendedIntervalDays = &days
	r.Action = actionFor(days, *r.CurrentIntervalDays)
}

func actionFor(days, current float64) model.Action {
	return [...]model.Action{model.Shorten, model.Keep, model.Lengthen}[1+cmp.Compare(days, current)]
}

// roundIntervals are what a planner would type: whole days, then mostly whole
// weeks and months, close enough together that rounding costs under 0.2%.
var roundIntervals = []float64{
	0.02, 0.04, 0.06, 0.08, 0.125, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20, 21, 24, 26, 28, 30, 35, 38, 42,
	45, 49, 56, 60, 63, 70, 77, 84, 90, 98, 105, 112, 120, 135, 150, 165, 180, 195, 210, 240, 270, 300, 330, 365, 395, 425, 455, 500, 545, 600,
	665, 730, 820, 910, 1000, 1095, 1280, 1460, 1640, 1825, 2190, 2555, 2920, 3285, 3650, 4380, 5475, 7300,
}

// allowedIntervals lists the intervals that the settings allow as the next one,
// from shortest up.
func allowedIntervals(limits config.Interval, current, shortest float64) []float64 {
	// An interval worked out from timestamps may be a hair under the round figure.
	const hair, longestPriced = 1 + 1e-9, 25
	from := max(*limits.MinDays, shortest)
	to := min(*limits.MaxDays, current*min(*limits.MaxStretch, longestPriced)*hair)
	intervals := limits.AllowedDays
	if len(intervals) == 0 {
		intervals = slices.DeleteFunc(slices.Clone(roundIntervals), func(days float64) bool { return from >= 1 && days != math.Floor(days) })
		intervals = append(intervals, *limits.MinDays, *limits.MaxDays)
		if to >= 1 {
			intervals = append(intervals, math.Floor(to))
		}
	}
	intervals = slices.DeleteFunc(slices.Clone(intervals), func(days float64) bool { return days < from || days > to })
	slices.Sort(intervals)
	return slices.Compact(intervals)
}
