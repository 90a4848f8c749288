package advise

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/proof/backtest"
	"github.com/delaytime/delaytime/model"
)

// supportOf totals what some histories hold. An interval has been tried if it is the
// median of triedGaps in a row, so that one odd gap does not count.
func supportOf(histories []*model.History) (s model.Support) {
	for _, h := range histories {
		found, _ := h.Findings()
		s.Failures += h.Count(model.Failure)
		s.Findings += found
		var gaps []float64
		kind, last := h.Advised(), math.NaN()
		for _, e := range h.Events {
			if e.Type == kind {
				if !math.IsNaN(last) {
					gaps = append(gaps, (e.At-last)/h.Duty)
				}
				last = e.At
			}
		}
		for run := range slices.Chunk(gaps, triedGaps) {
			if len(run) == triedGaps {
				gap := numeric.Median(run)
				s.ShortestDays = min(cmp.Or(s.ShortestDays, gap), gap)
				s.LongestDays = max(s.LongestDays, gap)
			}
		}
	}
	return s
}

// recordsGrade is how much the records say, whatever is advised.
func recordsGrade(a *model.Analysis) model.Evidence {
	r, s := &a.Recommendation, a.Basis.Support
	diagnosed := func(codes ...diagnose.Code) bool {
		return slices.ContainsFunc(codes, func(c diagnose.Code) bool { return a.Diagnosed(string(c)) })
	}
	// A hidden failure is on record as a finding.
	failures := s.Failures
	if r.Model == model.Hidden {
		failures = s.Findings
	}
	switch {
	case a.Diagnosed(backtest.CodeCount) || a.Diagnosed(backtest.CodeTiming):
		return model.Weak
	case failures < weakFailures || s.Failures+s.Findings < weakEvents || r.Model == model.System && min(r.Inspections, len(a.Practice.Visits)) < weakVisits:
		return model.Weak
	case diagnosed(diagnose.EffectUnknown) && s.Classes < enoughClasses:
		return model.Weak
	case diagnose.TimesInDoubt(a):
		return model.Weak
	case failures < strongFailures || diagnosed(diagnose.NoCounts, diagnose.NoFollowUps, diagnose.NoEffectShown, diagnose.NoMaximum, diagnose.MisfitSinceVisit, diagnose.MisfitByAge, diagnose.LifeOrDetection):
		return model.Moderate
	}
	return model.Strong
}

// grade is the evidence for the interval that is advised: that of the records, lowered if
// it is far from any that has been tried, if the saving may well be a loss, or if only
// the rest of the plant shows that its inspections work.
func grade(a *model.Analysis) model.Evidence {
	r, s := &a.Recommendation, a.Basis.Support
	current, advised := *r.CurrentIntervalDays, *r.RecommendedIntervalDays
	// Without counts, a classmate's fewer failures may as well be a lower defect rate.
	if s.Findings == 0 {
		s.ShortestDays, s.LongestDays = current, current
	}
	reach := max(min(cmp.Or(s.ShortestDays, current), current)/advised, advised/max(s.LongestDays, current), 1)
	grades := []model.Evidence{model.Strong, model.Moderate, model.Weak}
	i := slices.Index(grades, recordsGrade(a))
	if reach > untried*untried && s.Findings == 0 {
		i = 2
	} else if reach > untried {
		i = max(i, 1)
	}
	if r.ExpectedSavingLowPerYear != nil && *r.ExpectedSavingLowPerYear < 0 || a.Diagnosed(string(diagnose.EffectUnknown)) {
		i++
	}
	return grades[min(i, len(grades)-1)]
}
