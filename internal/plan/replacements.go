package plan

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// replacementsDue lists the parts in service that reach their advised age within a year of the records' end, the soonest first.
func replacementsDue(analyses []model.Analysis) []model.ReplacementDue {
	due := []model.ReplacementDue{}
	for i := range analyses {
		r, practice := &analyses[i].Recommendation, &analyses[i].Practice
		if r.ReplacementDate.IsZero() || practice.Retired || practice.Dormant || daysBetween(practice.Until, r.ReplacementDate) > model.DaysPerYear {
			continue
		}
		due = append(due, model.ReplacementDue{
			Plant: r.Plant, Asset: r.Asset, Component: r.Component, Class: r.Class,
			Due: r.ReplacementDate, Overdue: daysBetween(practice.Until, r.ReplacementDate) <= 0,
			AgeDays: *r.RecommendedReplacementAgeDays, AgeMeter: r.RecommendedReplacementAgeMeter, MeterUnit: r.MeterUnit,
			FailureProbabilityNextYear: r.FailureProbabilityNextYear,
		})
	}
	slices.SortStableFunc(due, func(a, b model.ReplacementDue) int {
		return cmp.Or(a.Due.At.Compare(b.Due.At), cmp.Compare(nullable.OrZero(b.FailureProbabilityNextYear), nullable.OrZero(a.FailureProbabilityNextYear)))
	})
	return due
}

// ReplacementAge writes it in the meter's unit, if there is one.
func ReplacementAge(r *model.ReplacementDue) string {
	if r.AgeMeter != nil && r.MeterUnit != nil {
		return say.Meter(*r.AgeMeter, *r.MeterUnit)
	}
	return say.Grouped(say.Days(r.AgeDays))
}
