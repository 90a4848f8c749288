package alert

import (
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// considerReplacement raises an alert if a part should be replaced at an age that is far
// from the one last announced, which is 0 if there was none. It returns the age to remember.
func (v *review) considerReplacement(r *model.Recommendation, announced float64) float64 {
	if !r.ChangesReplacement() {
		return announced
	}
	v.replacing = append(v.replacing, *r)
	if announced > 0 && !shifted(announced, *r.RecommendedReplacementAgeDays, v.minShift) {
		return announced
	}
	v.alerts = append(v.alerts, model.Alert{
		Kind: model.AlertReplacementAdvised, Plant: new(r.Plant), Asset: new(r.Asset), Component: new(r.Component),
		ExpectedSavingPerYear: r.ReplacementSavingPerYear,
		Reason:                "Replace it at an age of " + say.Days(*r.RecommendedReplacementAgeDays) + ". That saves about " + v.currency.Amount(*r.ReplacementSavingPerYear, r.Objective) + " a year.",
	})
	return *r.RecommendedReplacementAgeDays
}
