package diagnose

import (
	"cmp"
	"slices"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/model"
)

// soundAsset is alone in its pool, with 100 visits at a gap, and no fault.
func soundAsset(gap float64) *Asset {
	settings := config.Default().Defaults
	a := &Asset{
		Analysis: &model.Analysis{Recommendation: model.Recommendation{Inspections: 100, CurrentIntervalDays: &gap}},
		Settings: &settings, History: &model.History{Duty: 1, Span: 100 * gap, FailuresLogged: true},
	}
	for i := range 100 {
		a.History.Events = append(a.History.Events, model.Event{At: gap * float64(i+1), Type: model.Inspection, Found: i % 2})
	}
	a.Pool = &Pool{Settings: &settings, Class: &history.Class{}, Assets: []*Asset{a}, SystemChecks: estimate.SystemChecks{Failures: 50, Visits: 100, Counted: 100, Clustering: 1, Dispersion: 1}}
	return a
}

// crowd adds failures: so many just before a visit, and so many midway between two.
func crowd(a *Asset, before, midway float64) {
	a.Settings.Model = model.Component
	h, gap := a.History, *a.Recommendation.CurrentIntervalDays
	for i := range int(before + midway) {
		at := gap * float64(1+i%99)
		if at += gap / 2; i < int(before) {
			at += gap/2 - 0.1
		}
		h.Events = append(h.Events, model.Event{At: at, Type: model.Failure})
	}
	slices.SortFunc(h.Events, func(a, b model.Event) int { return cmp.Compare(a.At, b.At) })
}

// Each threshold has a case on either side, at about half and twice its value.
func TestThresholds(t *testing.T) {
	match := func(p, misplaced float64) estimate.Match { return estimate.Match{Chance: p, Misplaced: misplaced} }
	hidden := func(a *Asset, low, high float64) {
		a.Settings.Model, a.Pool.Detection = model.Hidden, &estimate.Range{Low: low, High: high}
	}
	for name, c := range map[string]struct {
		code         Code
		blocks       bool
		gap, no, yes float64
		set          func(a *Asset, x float64)
	}{
		"warnLevel":           {MisfitSinceVisit, false, 30, 0.018, 0.006, func(a *Asset, x float64) { a.Pool.SinceVisit = match(x, 0.3) }},
		"blockLevel":          {MisfitByAge, true, 30, 1.8e-4, 6e-5, func(a *Asset, x float64) { a.Pool.ByAge = match(x, 0.3) }},
		"gravelyMisplaced":    {MisfitSinceVisit, true, 30, 0.08, 0.18, func(a *Asset, x float64) { a.Pool.SinceVisit = match(0, x) }},
		"effectLevel":         {NoEffectShown, false, 30, 0.03, 0.09, func(a *Asset, x float64) { a.Pool.EffectChance = x }},
		"graveOverdispersion": {ClusteredFailures, true, 30, 3, 8, func(a *Asset, x float64) { a.Pool.Clustering = x }},
		"repeatSigmas":        {RepeatFailures, false, 30, 125, 145, func(a *Asset, x float64) { a.Pool.Repeats, a.Pool.RepeatsExpected = x, 100 }},
		"driedShare":          {FailuresDriedUp, true, 30, 400, 150, func(a *Asset, x float64) { a.Pool.RecentFailures, a.Pool.RecentExpected = x, 1000 }},
		"driedSigmas":         {FailuresDriedUp, true, 30, 9, 30, func(a *Asset, x float64) { a.Pool.RecentExpected = x }},
		"fewestVisits":        {FewVisits, true, 30, 5, 3, func(a *Asset, x float64) { a.Recommendation.Inspections, a.Pool.Visits = int(x), int(x) }},
		"FewestInClass":       {FewVisits, true, 30, 18, 8, func(a *Asset, x float64) { a.Recommendation.Inspections, a.Pool.Visits = 2, int(x) }},
		"sharpestPeak":        {FailuresOnVisitDays, true, 16, 300, 450, func(a *Asset, x float64) { crowd(a, x, 1000-x) }},
		"crowdedShare":        {FailuresOnVisitDays, true, 200, 15, 40, func(a *Asset, x float64) { crowd(a, x, 100-x) }},
		"fewestCrowded":       {FailuresOnVisitDays, true, 200, 5, 12, func(a *Asset, x float64) { crowd(a, x, 0) }},
		"fewFindings":         {FewFindings, false, 30, 300, 800, func(a *Asset, x float64) { a.Pool.Failures = int(x) }},
		"plenty": {FewFindings, true, 30, 3, 8, func(a *Asset, x float64) {
			a.History.Events, a.Pool.Failures = []model.Event{{}, {At: 3000, Type: model.Inspection}}, int(x)
		}},
		"poorDetection": {LifeOrDetection, false, 30, 0.75, 0.45, func(a *Asset, x float64) { hidden(a, x, 1) }},
		"goodDetection": {LifeOrDetection, false, 30, 0.8, 0.95, func(a *Asset, x float64) { hidden(a, 0.3, x) }},
	} {
		found := func(x float64) bool {
			a := soundAsset(c.gap)
			c.set(a, x)
			a.Pool.Check()
			return slices.ContainsFunc(a.Check(), func(f Finding) bool { return f.Code == c.code && (!c.blocks || len(f.Blocks) > 0) })
		}
		if found(c.no) || !found(c.yes) {
			t.Errorf("%s: %s is found at %v: %v, and at %v: %v", name, c.code, c.no, found(c.no), c.yes, found(c.yes))
		}
	}
}
