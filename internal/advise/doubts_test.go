package advise

import (
	"slices"
	"strings"
	"testing"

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
