package advise

import (
	"math/rand/v2"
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
		if (r.Action == model.NoAdvice) != stopped || strings.Contains(r.Reason, "have stopped") != stopped {
			t.Errorf("last inspection on day %v of 2000: %s, %q", last, r.Action, r.Reason)
		}
	}
}

func TestCountsThatComeOfTheBookkeeping(t *testing.T) {
	for _, c := range []struct {
		says   string
		action model.Action
		count  func(found int) *int
		extra  []model.Record
	}{
		{"Keep 20 days", model.Keep, func(int) *int { return nil }, []model.Record{{Type: model.Defect, Time: clockTime(500)}}},
		{"may only mean that it is not written down", model.Keep, func(int) *int { return new(0) }, nil},
		{"Only visits that found something", model.NoAdvice, func(found int) *int { return map[int]*int{1: new(1), 2: new(2)}[found] }, nil},
	} {
		// Failures with no lull after a visit, so that the counts alone speak.
		records, random := c.extra, rand.New(rand.NewPCG(1, 1))
		for day := 0.0; day < 2000; day += 20 {
			records = append(records, model.Record{Type: model.Inspection, Time: clockTime(day), DefectsFound: c.count(random.IntN(4))},
				model.Record{Type: model.Failure, Time: clockTime(2000 * random.Float64())})
		}
		if r := clockAdvice(t, "", records)[0]; r.Action != c.action || !strings.Contains(r.Reason, c.says) {
			t.Errorf("got %s, %q; want %s, %q", r.Action, r.Reason, c.action, c.says)
		}
	}
}
