package forecast

import (
	"math"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
)

func item(class string, failures int) Item {
	opens := time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	return Item{InspectionsToday: 12, InspectionsPlan: 24, VisitsToday: 1200, VisitsPlan: 2400, Analysis: &model.Analysis{
		Recommendation: model.Recommendation{
			Class: class, Model: model.System, Failures: failures, DefectsFound: new(2 * failures),
			WindowOpens: model.Moment{At: opens}, WindowCloses: model.Moment{At: opens.AddDate(4, 0, 0)},
		},
		Basis:         &model.Basis{Amounts: &model.Costs{Inspection: 100, Defect: 50, Failure: 1000}},
		LevelVariance: 0.05 * 0.05,
	}}
}

// With drift, a count of 100 has a variance of 125: a range of about 22 on each side.
func TestAWellKnownRateHasNearlyThePoissonRange(t *testing.T) {
	it := item("pump", 1e6)
	it.Today = &model.Outlook{Failures: 10, Findings: 90, Inspections: 12, PerYear: 15700}
	it.Plan = &model.Outlook{Failures: 10, Findings: 90, Inspections: 24, PerYear: 16900, SavingLow: -12000, SavingHigh: 9000}
	rows := Make([]Item{it})
	today, plan := rows[0], rows[1]
	if today.Scenario != model.ScenarioToday || today.FailuresLow != 4 || today.FailuresHigh != 17 || math.Abs(*today.PartsLow-78) > 1 || math.Abs(*today.PartsHigh-122) > 1 || *today.Cost != 15700 {
		t.Errorf("today: %+v", today)
	}
	// Doubt about a change widens the failures, and not their sum with the findings.
	if plan.Inspections != 24 || *plan.Cost != 16900 || plan.FailuresHigh < 22 || *plan.PartsHigh != *today.PartsHigh || *plan.CostHigh < *today.CostHigh+5000 {
		t.Errorf("plan: %+v", plan)
	}
}

func TestAnAssetWithoutAdviceKeepsItsOwnRates(t *testing.T) {
	unpriced := item("fan", 0)
	unpriced.Basis, unpriced.Recommendation.DefectsFound = nil, nil
	rows := Make([]Item{item("pump", 40), unpriced})
	if fan := rows[0]; fan.Cost != nil || fan.Findings != nil || fan.Parts != nil || fan.Failures != 0 {
		t.Errorf("fan: %+v", fan)
	}
	today, plan := rows[2], rows[3]
	if today.Unmodelled != 1 || math.Abs(today.Failures-10) > 0.01 || today.FailuresHigh <= 17 || math.Abs(*today.Cost-12200) > 10 || math.Abs(*plan.Cost-13400) > 10 {
		t.Errorf("pump: %+v, then %+v", today, plan)
	}
}
