package model_test

import (
	"math"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
)

func TestOrdersThatAreOneVisit(t *testing.T) {
	for name, c := range map[string]struct {
		records   log
		setting   *float64
		visits    int
		intervals float64
	}{
		"three nights a quarter":         {records: jobs(0, 91, 8, 0, 1, 2), visits: 8, intervals: 91},
		"Friday and Monday each month":   {records: jobs(4, 28, 8, 0, 3), visits: 8, intervals: 28},
		"one long job, last of all":      {records: slices.Concat(jobs(0, 91, 8, 0), visits(638, 640, 1)), visits: 8, intervals: 91},
		"a daily round":                  {records: jobs(0, 7, 8, 0, 1, 2, 3, 4), visits: 40, intervals: 1},
		"twice a week":                   {records: slices.Concat(jobs(0, 7, 8, 0, 3), jobs(56, 7, 1, 0)), visits: 17, intervals: 3.5},
		"kept apart by the setting":      {records: jobs(0, 91, 8, 0, 1, 2), setting: new(0.0), visits: 24, intervals: 1},
		"joined by the setting":          {records: jobs(0, 91, 8, 0, 10), setting: new(14.0), visits: 8, intervals: 91},
		"a daily round, despite setting": {records: visits(0, 59, 1), setting: new(3.0), visits: 60, intervals: 1},
	} {
		h := model.AssetHistory(model.Asset{}, c.records, model.Period{Zone: time.UTC, Plant: describe(c.records), SameVisitDays: c.setting})
		if h.Count(model.Inspection) != c.visits || math.Abs(h.InspectionGapDays/c.intervals-1) > 0.01 || h.Warnings != nil {
			t.Errorf("%s: %d visits every %g days with warnings %q, want %d every %g", name, h.Count(model.Inspection), h.InspectionGapDays, h.Warnings, c.visits, c.intervals)
		}
		if n := len(h.LatestVisits); n != min(c.visits, 13) || !h.LatestVisits[n-1].At.Equal(h.Closes) {
			t.Errorf("%s: the latest visits are %v", name, h.LatestVisits)
		}
	}
}

func TestAVisitAddsUpItsOrders(t *testing.T) {
	// Two crews on the first night, and one on the second.
	records := with(down(4, jobs(0, 91, 5, 0, 0.1, 1)), func(i int, r *model.Record) { r.ID, r.Cost, r.DefectsFound = strconv.Itoa(i), new(100.0), new(1) })
	for _, h := range []model.History{historyOf(records), model.ComponentHistories(model.Asset{}, records, wholePlant(records))[0]} {
		if h.Cost.Inspection != (model.Tally{Sum: 1500, N: 5}) || h.DowntimeHours.Inspection != (model.Tally{Sum: 40, N: 5}) || h.Events[len(h.Events)-1].Found != 3 {
			t.Errorf("five visits cost %v and took %v, with events %v", h.Cost.Inspection, h.DowntimeHours.Inspection, h.Events)
		}
	}
	checklist := with(jobs(0, 91, 5, 0, 0, 0), func(_ int, r *model.Record) { r.Cost = new(100.0) })
	if cost := historyOf(checklist).Cost.Inspection; cost != (model.Tally{Sum: 500, N: 5}) {
		t.Errorf("five checklists with the cost on each row cost %v", cost)
	}
	if *records[len(records)-1].Cost != 100 {
		t.Error("the caller's records were changed")
	}
}

func TestARetestIsAVisitToTheNewPart(t *testing.T) {
	tests := with(jobs(0, 91, 4, 0, 1), func(i int, r *model.Record) { r.DefectsFound = new(1 - i/4) })
	records := slices.Concat(tests, at(model.Failure, steps(0, 273, 91)...))
	h := model.ComponentHistories(model.Asset{}, records, wholePlant(records))[0]
	if found, _ := h.Findings(); found+h.Count(model.Failure) != 3 {
		t.Errorf("after the first, three failed tests became %v", h.Events)
	}
}
