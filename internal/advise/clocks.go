package advise

import (
	"slices"

	"github.com/delaytime/delaytime/model"
)

// warnOfMixedClocks marks the subjects that share a delay measured in running
// hours although nothing says how much they themselves run.
func warnOfMixedClocks(subjects []*Subject, out []*model.Analysis) {
	if !slices.ContainsFunc(subjects, func(s *Subject) bool { return s.history.Clock == model.MeterTime }) {
		return
	}
	for i, s := range subjects {
		if r := &out[i].Recommendation; s.history.Clock == model.CalendarTime && r.PoolSize > 1 {
			r.Warnings = append(r.Warnings, "Others in its class are aged by their hour meters, and it is taken to run all the time. "+
				"Record its meter too, or set its operating_pattern.")
		}
	}
}
