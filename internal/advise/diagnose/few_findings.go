package diagnose

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/model"
)

// The visits are on record as finding next to nothing. Where that rests on a want of follow-up
// orders, those are only some of what is found: a system's advice then goes by its failures alone.
const (
	FewFindings Code = "few_findings"
	NoFollowUps Code = "no_follow_ups"
)

func init() {
	onPool.add(remark, func(p *Pool) Finding {
		f := Finding{Code: FewFindings, Seen: p.found, Expected: float64(p.Failures)}
		if p.Class.Partial {
			f.Code = NoFollowUps
		} else if p.found == 0 && p.Failures >= plenty && !p.SameDay && !slices.ContainsFunc(p.Habits, bookedAsFailures) {
			// Not one finding may be a column of default zeros.
			f.Blocks, f.Note = longer, true
		}
		// A part's renewals are its findings, so its life is wrong without them.
		if p.Class.Partial && p.Settings.Model != model.System {
			f.Blocks, f.Unsound = []model.Action{model.Lengthen, model.Keep}, true
		}
		return when(p.counted > 0 && p.found <= history.FewFindings*float64(p.Failures), f)
	})
}

func bookedAsFailures(h process.Finding) bool {
	return h.Habit == model.FollowUpsAsFailures && h.Probability >= model.LikelyHabit
}

// TimesInDoubt reports whether all rests on the times of a system's failures, and those cluster or do not fit.
func TimesInDoubt(a *model.Analysis) bool {
	has := func(c Code) bool { return a.Diagnosed(string(c)) }
	return has(NoCounts) && (has(ClusteredFailures) || has(MisfitSinceVisit)) && !has(Code(model.FollowUpsAsFailures))
}

// ShortestStep is the least interval that may come next, or 0. A system's is cut in steps, as it is
// stretched, where the records cannot show what far more visits would do: its counts are partial,
// or it has none and its times are in doubt.
func ShortestStep(a *model.Analysis) float64 {
	const cut = 4
	if r := &a.Recommendation; r.Model == model.System && r.CurrentIntervalDays != nil && (a.Diagnosed(string(NoFollowUps)) || TimesInDoubt(a)) {
		return math.Floor(*r.CurrentIntervalDays / cut)
	}
	return 0
}
