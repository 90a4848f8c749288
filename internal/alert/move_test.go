package alert

import (
	"math"
	"slices"
	"testing"

	"github.com/delaytime/delaytime/model"
)

// analysisAt is inspected every 120 days. It costs K/T + cT a year, which is least at the
// given interval. The range of that is the interval times or over spread.
func analysisAt(asset string, best, spread float64) model.Analysis {
	const current = 120.0
	a := model.Analysis{
		Recommendation: model.Recommendation{
			Plant: "north", Asset: asset, Model: model.System, Objective: model.Cost, Action: model.Shorten, CurrentIntervalDays: new(current),
			OptimalIntervalLowDays: new(best / spread), OptimalIntervalHighDays: new(best * spread),
			ArrivalRatePerDay: new(0.1), ArrivalRateLowPerDay: new(0.08), ArrivalRateHighPerDay: new(0.12),
		},
		Basis: &model.Basis{Amounts: &model.Costs{Inspection: 200, Defect: 150, Failure: 2500}, Duty: 1},
	}
	cost := func(days float64) float64 { return 1e4/days + 1e4*days/(best*best) }
	for days := 1.0; days < 1000; days *= 1.2 {
		saving := cost(current) - cost(days)
		a.Curve = append(a.Curve, model.CurvePoint{IntervalDays: days, PerYear: cost(days)})
		a.Outlooks = append(a.Outlooks, model.Outlook{IntervalDays: days, PerYear: cost(days), SavingLow: saving - 1, SavingHigh: saving + 1, ProbabilityBetter: min(max(saving, 0), 1)})
	}
	return a
}

func TestLowestPointMatchesTheSquareRootLaw(t *testing.T) {
	for _, best := range []float64{2, 7, 13.3, 30, 365} {
		if got := lowestPoint(analysisAt("", best, 1).Curve); got == nil || math.Abs(*got/best-1) > 1e-3 {
			t.Errorf("least at %v: got %v", best, got)
		}
	}
	if got := lowestPoint(analysisAt("", 5000, 1).Curve); got != nil {
		t.Errorf("a curve that only falls is least at %v", *got)
	}
}

func TestWhatCountsAsAMove(t *testing.T) {
	same := func(*stance) {}
	tripled := func(s *stance) { s.Rate = estimate{new(0.3), new(0.2), new(0.45)} }
	for _, c := range []struct {
		name         string
		best, spread float64
		edit         func(*stance)
		want         []model.Cause
	}{
		{"sure but small", 26, 1.01, tripled, nil},
		{"large but within the noise", 18, 2, same, nil},
		{"large and beyond the noise", 18, 1.3, same, []model.Cause{model.CauseEvidence}},
		{"within its range, but the rate has tripled", 18, 2, tripled, []model.Cause{model.CauseDefectRate}},
		{"the rate has only sharpened", 18, 2, func(s *stance) { s.Rate = estimate{new(0.115), new(0.11), new(0.12)} }, nil},
		{"failures cost more", 18, 2, func(s *stance) { s.Amounts.Failure = 7500 }, []model.Cause{model.CauseCosts}},
		{"the mean cost wobbles", 18, 2, func(s *stance) { s.Amounts.Failure = 2600 }, nil},
		{"another objective", 18, 2, func(s *stance) { s.Objective = model.Downtime }, []model.Cause{model.CauseSettings}},
		{"inspection may not pay", 5000, 500, same, nil},
		{"inspection no longer pays", 5000, 10, same, []model.Cause{model.CauseEvidence}},
	} {
		was, _ := stanceOf(new(analysisAt("", 30, 2)))
		now, _ := stanceOf(new(analysisAt("", c.best, c.spread)))
		c.edit(&now)
		var got []model.Cause
		for _, change := range moveBetween(&was, &now, 0.2) {
			got = append(got, change.cause)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestAStepCountsAloneOnlyWhereFindingsAreNotCounted(t *testing.T) {
	for _, found := range []*int{nil, new(40)} {
		before, after := analysisAt("", 30, 2), analysisAt("", 18, 2)
		before.Recommendation.DefectsFound, after.Recommendation.DefectsFound = found, found
		after.Basis.Arrivals = &model.ArrivalChange{Pattern: model.Step, Factor: 3}
		was, _ := stanceOf(&before)
		now, _ := stanceOf(&after)
		if got := moveBetween(&was, &now, 0.2); (got != nil) != (found == nil) {
			t.Errorf("counted: %v, got %v", found != nil, got)
		}
	}
}
