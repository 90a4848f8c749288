package advise

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
)

func TestNoAdviceOnceInspectionsHaveStopped(t *testing.T) {
	for last, stopped := range map[float64]bool{1500: true, 1900: false} {
		records := slices.DeleteFunc(clockRecords(func(running float64) float64 { return running }), func(r model.Record) bool {
			return r.Type == model.Inspection && r.Time.At.After(clockTime(last).At)
		})
		r := clockAdvice(t, "", records)[0]
		if (r.Action == model.NoAdvice) != stopped || strings.Contains(r.Reason, "inspection have stopped") != stopped {
			t.Errorf("last inspection on day %v of 2000: %s, %q", last, r.Action, r.Reason)
		}
	}
}

func TestNoAdviceWhenFindingsAreBookedAsFailures(t *testing.T) {
	for _, booked := range []bool{true, false} {
		var records []model.Record
		for _, r := range clockRecords(func(running float64) float64 { return running }) {
			r.Time = model.Moment{At: r.Time.At.Truncate(24 * time.Hour), DateOnly: true}
			if booked && r.DefectsFound != nil {
				records = append(records, slices.Repeat([]model.Record{{Type: model.Failure, Time: r.Time}}, *r.DefectsFound)...)
				r.DefectsFound = nil
			}
			records = append(records, r)
		}
		r := clockAdvice(t, "", records)[0]
		if (r.Action == model.NoAdvice) != booked || strings.Contains(r.Reason, "crowd on the days of visits") != booked {
			t.Errorf("booked as failures %v: %s, %q", booked, r.Action, r.Reason)
		}
	}
}
