package advise

import (
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/model"
)

// wellInformed is a system with ample records, advised to go from 30 days to 20.
func wellInformed() *model.Analysis {
	opens := time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	return &model.Analysis{
		Recommendation: model.Recommendation{
			Model: model.System, Inspections: 40, Failures: 12, DefectsFound: new(24), CurrentIntervalDays: new(30.0), RecommendedIntervalDays: new(20.0),
			ExpectedSavingLowPerYear: new(1.0), WindowOpens: model.Moment{At: opens}, WindowCloses: model.Moment{At: opens.AddDate(0, 0, 1200)},
		},
		Practice: model.Practice{Visits: make([]model.Moment, recentVisits)},
		Basis:    &model.Basis{Duty: 1, Amounts: &model.Costs{Inspection: 30, Defect: 50, Failure: 100}, Support: model.Support{Failures: 100, Findings: 100, ShortestDays: 30, LongestDays: 30}},
	}
}

func TestThresholdsOfTheEvidence(t *testing.T) {
	for name, c := range map[string]struct {
		above, below float64
		lower        model.Evidence
		set          func(a *model.Analysis, x float64)
	}{
		"strongFailures":  {40, 15, model.Moderate, func(a *model.Analysis, x float64) { a.Basis.Support.Failures = int(x) }},
		"weakFailures":    {8, 3, model.Weak, func(a *model.Analysis, x float64) { a.Basis.Support.Failures = int(x) }},
		"weakEvents":      {15, 2, model.Weak, func(a *model.Analysis, x float64) { a.Basis.Support.Failures, a.Basis.Support.Findings = 8, int(x) }},
		"weakVisits":      {8, 3, model.Weak, func(a *model.Analysis, x float64) { a.Recommendation.Inspections = int(x) }},
		"untried":         {15, 9, model.Moderate, func(a *model.Analysis, x float64) { a.Recommendation.RecommendedIntervalDays = &x }},
		"a possible loss": {1, -1, model.Moderate, func(a *model.Analysis, x float64) { a.Recommendation.ExpectedSavingLowPerYear = &x }},
	} {
		above, below := wellInformed(), wellInformed()
		c.set(above, c.above)
		if c.set(below, c.below); grade(above) == c.lower || grade(below) != c.lower {
			t.Errorf("%s: %s at %v, and %s at %v", name, grade(above), c.above, grade(below), c.below)
		}
	}
}

func TestAPlantCanShowWhatOneClassCannot(t *testing.T) {
	for classes, want := range map[int]model.Evidence{5: model.Weak, 20: model.Moderate} {
		a := wellInformed()
		a.Basis.Support.Classes = classes
		warn(a, diagnose.Finding{Code: diagnose.NoCounts})
		warn(a, diagnose.Finding{Code: diagnose.EffectUnknown})
		if recordsGrade(a) != want || grade(a) != model.Weak {
			t.Errorf("with %d classes the records are %s, and the evidence %s", classes, recordsGrade(a), grade(a))
		}
	}
}

func TestOneOddGapIsNoIntervalTried(t *testing.T) {
	h, at := &model.History{Duty: 1}, 0.0
	for _, gap := range []float64{0, 30, 2, 30, 30, 30, 60, 60, 200, 60, 60, 5, 5} {
		at += gap
		h.Events = append(h.Events, model.Event{At: at, Type: model.Inspection})
	}
	if s := supportOf([]*model.History{h}); s.ShortestDays != 30 || s.LongestDays != 60 {
		t.Errorf("%+v", s)
	}
}

func TestFailureTimesAloneAreWeakIfTheyClusterOrTheStepIsLong(t *testing.T) {
	for _, c := range []struct {
		codes []diagnose.Code
		days  float64
		want  model.Evidence
	}{
		{nil, 7, model.Moderate},
		{nil, 3, model.Weak},
		{[]diagnose.Code{diagnose.ClusteredFailures}, 20, model.Weak},
	} {
		a := wellInformed()
		a.Basis.Support.Findings, a.Basis.Support.ShortestDays, a.Recommendation.RecommendedIntervalDays = 0, 4, &c.days
		for _, code := range append(c.codes, diagnose.NoCounts) {
			warn(a, diagnose.Finding{Code: code})
		}
		if got := grade(a); got != c.want {
			t.Errorf("%+v: %s", c, got)
		}
	}
}
