package explain

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Outcome says why the action is what it is.
type Outcome int

// The outcomes. The first six are changes that pay, by what held them short of the ideal.
const (
	Pays Outcome = iota
	PaysUntilUnsure
	PaysUntilStretch
	PaysUntilLongest
	PaysUntilShortest
	PaysUntilCounted
	NothingBetter
	CannotTell
	NotYetSure
	NotAllowed
	ForTarget
	Held
)

// Decision holds the figures of a reason that are not in the recommendation.
type Decision struct {
	Outcome Outcome
	// These are of an interval that was not advised. Under ForTarget, Probability
	// is that of meeting the target: at the current interval if that is too long.
	Days, SavingPerYear, Probability float64
	// Target is the availability that sets the longest interval, or 0.
	Target float64
	// OverMaxDays is interval.max_days if the interval that is kept exceeds it.
	OverMaxDays float64
	// BigStep is true if the interval is cut to a small part of itself.
	BigStep bool
	// Task names the task, unless the asset has only the one with no name. Hold says why it is Held.
	Task, Hold string
}

// TargetName names an availability target.
func TargetName(availability float64) string {
	return fmt.Sprintf("the availability target of %.6g%%", 100*availability)
}

// interval writes days, and beside them what the asset's meter gains in that time.
func interval(r *model.Recommendation, days float64) string {
	if r.CurrentIntervalMeter == nil {
		return say.Days(days)
	}
	return fmt.Sprintf("%s (%s)", say.Days(days), say.Meter(*r.CurrentIntervalMeter*days / *r.CurrentIntervalDays, *r.MeterUnit))
}

// Reason writes the reason and the grounds of the action that the analysis holds.
func Reason(a *model.Analysis, d Decision) {
	r := &a.Recommendation
	current := interval(r, *r.CurrentIntervalDays)
	opening := fmt.Sprintf("Inspect every %s instead of every %s: ", interval(r, *r.RecommendedIntervalDays), current)
	if d.Task != "" {
		opening = fmt.Sprintf("Do %q", d.Task) + strings.TrimPrefix(opening, "Inspect")
		current = fmt.Sprintf("%q at %s", d.Task, current)
	}
	if r.Action == model.Keep {
		opening = "Keep " + current + ": "
	}
	longest := "interval.max_days"
	limits := "the interval settings"
	help := " More records will tell."
	if d.Target > 0 {
		longest, limits = TargetName(d.Target), "the settings and "+TargetName(d.Target)
	}
	if r.DefectsFound == nil {
		help = " Recording what each inspection finds would settle it sooner."
	}
	// Figures stand beside the grounds, so only the reason has them.
	var why, figures, more string
	switch d.Outcome {
	case NothingBetter:
		why = "on these records no other interval is expected to do much better"
	case CannotTell:
		opening = "Keep " + current + " for now: "
		why = "the records cannot tell whether a change would pay"
		more = help
	case NotYetSure:
		opening = "Keep " + current + " for now: "
		figures = " (" + say.Percent(d.Probability) + " likely to be better)"
		more = help
		why = fmt.Sprintf("%s might save %s a year, but is not yet sure enough", say.Days(d.Days), say.Amount(d.SavingPerYear, r.Objective))
	case Held:
		why, more = "a change looks cheaper, but is held back", " "+d.Hold
	case NotAllowed:
		why = "about " + say.Days(d.Days)
		if math.IsInf(d.Days, 1) {
			why = "a far longer interval"
		}
		why += " looks better, but " + limits + " allow nothing that saves much"
	case ForTarget:
		why = map[model.Action]string{model.Keep: "it is ", model.Lengthen: "that is still ", model.Shorten: "today's interval is only "}[r.Action]
		why += say.Percent(d.Probability) + " likely to meet " + longest
		if saving := r.ExpectedSavingPerYear; saving != nil && *saving < 0 {
			more = fmt.Sprintf(" That adds about %s a year.", say.Amount(-*saving, r.Objective))
		}
	default:
		losses := cmp.Or(map[model.Kind]string{model.Hidden: "days of unseen failure"}[r.Model], "failures")
		why = "the " + losses + " avoided outweigh the extra inspections"
		if r.Action == model.Lengthen {
			why = "the inspections saved outweigh the extra " + losses
		}
		if r.Action == model.Lengthen && r.Model != model.Hidden && *r.FailuresPerYearAdvised <= *r.FailuresPerYearNow {
			why = "no more failures are expected, and the fewer inspections cut the cost"
		}
		figures = fmt.Sprintf(" by about %s a year (%s likely to be better)", say.Amount(*r.ExpectedSavingPerYear, r.Objective), say.Percent(*r.ProbabilityBetter))
		more = map[Outcome]string{
			PaysUntilUnsure:   " A bigger change may save more, but the records are not yet sure of it.",
			PaysUntilStretch:  " Longer still may pay, but an interval is stretched one step at a time.",
			PaysUntilLongest:  " Longer still may pay, but " + longest + " stops here.",
			PaysUntilShortest: " Shorter still may pay, but interval.min_days stops here.",
			PaysUntilCounted:  " Shorter still may pay, but until all findings are counted an interval is cut to a quarter at most.",
		}[d.Outcome]
	}
	if d.OverMaxDays > 0 {
		more += fmt.Sprintf(" That is over interval.max_days (%s): if the limit is a rule, shorten to it whatever the cost.", say.Days(d.OverMaxDays))
	}
	more = "." + more + caveat(a, d)
	r.Reason, r.Grounds = opening+why+figures+more, strings.ToUpper(why[:1])+why[1:]+more
}

// caveat is what a planner must know before making the change, or "".
func caveat(a *model.Analysis, d Decision) string {
	switch longer, uncounted := a.Recommendation.Action == model.Lengthen, a.Diagnosed(string(diagnose.NoCounts)) || a.Diagnosed(string(diagnose.NoFollowUps)); {
	case longer && a.Diagnosed(string(diagnose.FewFindings)):
		return " This rests on the visits finding next to nothing: check first that what they put right is really recorded."
	case a.Recommendation.Action == model.Keep && a.Recommendation.Model == model.System && a.Diagnosed(string(diagnose.FewFindings)):
		return " The visits are on record as finding next to nothing, which may only mean that it is not written down. If it is true, set habits.unwritten_findings to false."
	case longer && uncounted:
		return " This rests on failure times alone: record what each inspection finds, and watch the failures."
	case d.BigStep && uncounted:
		return " So big a step rests on the lull in failures after a visit, which time out of service would also cause: try it on a few assets first, and record what each inspection finds."
	}
	return ""
}

// OtherTasks adds to the reason that the saving beside it is that of so many more changes too.
func OtherTasks(r *model.Recommendation, changes int) {
	text := fmt.Sprintf(" With the advice on %s it saves about %s a year: see 'delaytime tasks'.", say.Plural(changes, "other task"), say.Amount(*r.ExpectedSavingPerYear, r.Objective))
	r.Reason += text
	r.Grounds += text
}

// Policy adds to the reason that a policy other than inspection is the cheapest,
// with some probability.
func Policy(r *model.Recommendation, cheapest model.Policy, probability float64) {
	amount := func(v *float64) string { return say.Amount(*v, r.Objective) }
	text := " Letting it run to failure"
	if cheapest == model.AgeReplacement {
		text = " Replacing it at an age of " + say.Days(*r.ReplacementAgeDays)
	}
	switch likely := say.Percent(probability); {
	case r.CheapestPolicy == nil:
		text += " may be the cheapest policy, but that is only " + likely + " likely."
	case cheapest == model.RunToFailure:
		text += fmt.Sprintf(" is the cheapest policy, at about %s a year (%s likely).", amount(r.RunToFailureCostPerYear), likely)
	case r.InspectionCostPerYear == nil:
		text += fmt.Sprintf(" is the cheapest policy: about %s a year, against %s for running to failure (%s likely).", amount(r.ReplacementCostPerYear), amount(r.RunToFailureCostPerYear), likely)
	default:
		text += fmt.Sprintf(" is the cheapest policy: about %s a year, against %s for inspecting (%s likely).", amount(r.ReplacementCostPerYear), amount(r.InspectionCostPerYear), likely)
	}
	r.Reason += text
	r.Grounds += text
}

// UnpricedPolicy adds to the reason which amounts a comparison of policies lacks.
func UnpricedPolicy(r *model.Recommendation, missing string) {
	text := " Replacing at a set age could be weighed instead, given " + missing + "."
	r.Reason += text
	r.Grounds += text
}
