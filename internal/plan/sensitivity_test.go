package plan

import (
	"math"
	"testing"

	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func TestTheSavingAtOtherCostsMatchesTheClosedForm(t *testing.T) {
	s := siteOf(t, neglected)
	s.Config.Defaults.Cost.Failure = new(float64(failureCost))
	s.expect("neglected", 14, model.BoundNone)
	p := &Make(s.Input).Plan
	visits := inspectionCost * (model.DaysPerYear/60 - model.DaysPerYear/14)
	failures := failureCost * (neglected.failures(60) - neglected.failures(14))
	visit, failure := p.Sensitivities[0], p.Sensitivities[2]
	for name, pair := range map[string][2]float64{
		"a cheaper visit": {visit.SavingIfHalf, visits/2 + failures}, "a dearer visit": {visit.SavingIfDouble, 2*visits + failures},
		"a cheaper failure": {failure.SavingIfHalf, visits + failures/2}, "a dearer failure": {failure.SavingIfDouble, visits + 2*failures},
	} {
		if math.Abs(pair[0]/pair[1]-1) > 2e-3 {
			t.Errorf("with %s it saves %v, want %v", name, pair[0], pair[1])
		}
	}
	testkit.Same(t, "assumed", []int{visit.Assumed, failure.Assumed}, []int{0, 1})
	says(t, HangsOn(p), "No change stops paying")

	// From 30 days to 14 it saves 4,700 in failures for 2,800 in visits.
	s.Analyses[0] = neglected.every(30).analysis()
	s.expect("neglected", 14, model.BoundNone)
	says(t, HangsOn(&Make(s.Input).Plan), "hangs most on what a failure is assumed to cost: at half or at twice that, 1 change would no longer pay")
}
