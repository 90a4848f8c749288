package explain

import (
	"fmt"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Replacement gives the advice on replacing a part at a set age. For a part that nobody
// inspects it is the whole reason, and otherwise it follows that for the interval.
func Replacement(r *model.Recommendation, inspected bool) {
	var lead, grounds string
	aged := func(days *float64) string {
		if r.RecommendedReplacementAgeMeter == nil {
			return say.Days(*days)
		}
		perDay := *r.RecommendedReplacementAgeMeter / *r.RecommendedReplacementAgeDays
		return fmt.Sprintf("%s (about %s)", say.Meter(perDay**days, *r.MeterUnit), say.Days(*days))
	}
	switch age, today := r.RecommendedReplacementAgeDays, r.CurrentReplacementAgeDays; {
	case age == nil:
		return
	case *r.ReplacementAction == model.KeepReplacing:
		lead = "Keep replacing it at an age of " + aged(age)
		grounds = "no other age is sure enough to save much"
	case inspected:
		lead = "Better still, replace it at an age of " + aged(age) + " instead of inspecting it"
		grounds = "it wears out so regularly that this is the cheapest policy"
	case today == nil:
		lead = "Replace it at an age of " + aged(age) + " instead of running it to failure"
		grounds = "it wears out, so this is the cheapest policy"
	case *age < *today:
		lead = fmt.Sprintf("Replace it at an age of %s instead of %s", aged(age), aged(today))
		grounds = "the failures avoided outweigh the extra replacements"
	default:
		lead = fmt.Sprintf("Replace it at an age of %s instead of %s", aged(age), aged(today))
		grounds = "the replacements saved outweigh the extra failures"
	}
	reason := lead + ": " + grounds + "."
	if r.ReplacementSavingPerYear != nil {
		reason += fmt.Sprintf(" That saves about %s a year (%s likely to be better).", say.Amount(*r.ReplacementSavingPerYear, r.Objective), say.Percent(*r.ReplacementProbabilityBetter))
	}
	if inspected {
		r.Reason += " " + reason
		r.Grounds += " " + reason
	} else {
		r.Reason, r.Grounds = reason, reason
	}
}
