package history

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
)

const days = 1460

func on(day int) model.Moment {
	return model.Moment{At: time.Date(2020, 1, 1+day, 0, 0, 0, 0, time.UTC), DateOnly: true}
}

// every repeats a record from one day up to another. It is a PM unless it has a type.
func every(gap, from, to int, r model.Record) (records []model.Record) {
	if r.Type == "" {
		r.Type = model.PM
	}
	for day := from; day < to; day += gap {
		r.Time = on(day)
		records = append(records, r)
	}
	return records
}

func classOf(assets ...[]model.Record) *Class {
	var histories []*model.History
	var plant model.Plant
	for _, r := range slices.Concat(assets...) {
		plant.Observe(&r)
	}
	plant.Last, plant.LogsFailures = on(days), true
	for _, records := range assets {
		histories = append(histories, new(model.AssetHistory(model.Asset{}, Label(model.Asset{}, records, func(task string) bool { return task == "guarded" }), model.Period{Zone: time.UTC, Plant: plant})))
	}
	return NewClass(histories, make([]model.Asset, len(assets)), false)
}

func describe(a *Asset) string {
	var tasks []string
	for _, t := range a.Tasks {
		text := fmt.Sprintf("%s/%.0f", t.Name, t.Days)
		if t.Includes != nil {
			text += "+" + t.Includes.Name
		}
		if t.Stopped {
			text += " stopped"
		}
		tasks = append(tasks, text)
	}
	return strings.Join(tasks, ", ")
}

func TestTasksAreToldApart(t *testing.T) {
	var sequence, numberedOnce []model.Record
	for i, r := range every(30, 0, days, model.Record{PMNumber: "7", Task: "minor"}) {
		if i%4 == 3 {
			r.Task = "major"
		}
		sequence = append(sequence, r)
		numberedOnce = append(numberedOnce, model.Record{Type: model.PM, Time: r.Time, PMNumber: fmt.Sprint(i)})
	}
	for want, records := range map[string][][]model.Record{
		"lube/30, oil/90":             {every(30, 0, days, model.Record{Task: "lube", PMNumber: "1"}), every(90, 10, days, model.Record{Task: "oil", PMNumber: "2"})},
		"1/30, 2/90":                  {every(30, 0, days, model.Record{PMNumber: "1"}), every(90, 10, days, model.Record{PMNumber: "2"})},
		"inspection/14, pm/180":       {every(14, 0, days, model.Record{Type: model.Inspection}), every(180, 5, days, model.Record{})},
		"minor/30, major/120+minor":   {sequence},
		"pm/30":                       {numberedOnce},
		"new/30":                      {every(30, 0, 720, model.Record{PMNumber: "old"}), every(30, 720, days, model.Record{PMNumber: "new"})},
		"guarded/30":                  {every(30, 0, 720, model.Record{PMNumber: "guarded"}), every(30, 720, days, model.Record{PMNumber: "new"})},
		"reworded/30":                 {every(30, 0, 1200, model.Record{PMNumber: "1", Task: "worded"}), every(30, 1200, days, model.Record{PMNumber: "1", Task: "reworded"})},
		"route/30":                    {every(30, 0, days, model.Record{Task: "route"}), every(1, 100, 101, model.Record{Task: "move the guard"})},
		"route/30, paint/90 stopped":  {every(30, 0, days, model.Record{Task: "route"}), every(90, 10, 700, model.Record{Task: "paint"})},
		"a burst is no schedule/60":   {every(60, 0, 1440, model.Record{Task: "a burst is no schedule"}), every(3, 1440, days, model.Record{Task: "a burst is no schedule"})},
		"a lasting change is one/120": {every(30, 0, 720, model.Record{Task: "a lasting change is one"}), every(120, 720, days, model.Record{Task: "a lasting change is one"})},
	} {
		if got := describe(classOf(slices.Concat(records...)).Assets[0]); got != want {
			t.Errorf("got %q, not %q", got, want)
		}
	}
}

func TestATaskHasStoppedAfterThreeIntervalsAndHalfAYear(t *testing.T) {
	for _, c := range []struct {
		gap, idle int
		stopped   bool
	}{{200, 400, false}, {200, 860, true}, {7, 120, false}, {7, 270, true}} {
		records := slices.Concat(every(c.gap, (days-c.idle)%c.gap, days-c.idle+1, model.Record{}), every(20, 0, days+1, model.Record{Type: model.Failure}))
		if got := classOf(records).Assets[0].Tasks[0].Stopped; got != c.stopped {
			t.Errorf("%+v: %v", c, got)
		}
	}
}

func TestSkippedVisitsAreNoLongerInterval(t *testing.T) {
	var records []model.Record
	for i, r := range every(30, 0, days, model.Record{Task: "route"}) {
		if i%5 != 2 {
			records = append(records, r)
		}
	}
	if task := classOf(records).Assets[0].Tasks[0]; task.Days != 30 || math.Abs(task.MeanGap-37.5) > 0.1 {
		t.Errorf("%+v", task.Schedule)
	}
}

func TestLikeTasksAreMatchedThoughEachHasItsOwnNumber(t *testing.T) {
	asset := func(n, oil, belts int) []model.Record {
		return slices.Concat(
			every(oil, 0, days, model.Record{PMNumber: fmt.Sprint(n), Description: "Oil sample"}),
			every(belts, 3, days, model.Record{PMNumber: fmt.Sprint(n + 1), Description: "Check belts"}))
	}
	c := classOf(asset(10, 30, 90), asset(20, 90, 30), asset(30, 60, 45))
	for _, a := range c.Assets {
		for _, task := range a.Tasks {
			if got, want := c.Groups[task.Group].Name, strings.ToLower(task.Orders[0].Description); got != want || len(c.Groups) != 2 {
				t.Errorf("PM %s is in %q, not %q", task.Name, got, want)
			}
		}
	}
}

func TestWhatDefectOrdersSayOfTheVisits(t *testing.T) {
	visits, failures := every(60, 0, days, model.Record{Task: "route"}), every(13, 5, days, model.Record{Type: model.Failure, FailureType: "seal"})
	defects := func(gap, from int, failureType string) []model.Record {
		return every(gap, from, days, model.Record{Type: model.Defect, FailureType: failureType})
	}
	for name, c := range map[string]struct {
		defects           []model.Record
		counted, partial  bool
		findings, reports int
		modes             int
	}{
		"follow-ups are counts":         {defects: defects(60, 61, ""), counted: true, findings: 24, modes: 1},
		"typed ones part the modes":     {defects: slices.Concat(defects(60, 61, "seal"), defects(120, 62, "belt")), counted: true, findings: 36, modes: 2},
		"a few are partial counts":      {defects: defects(360, 61, ""), partial: true, modes: 1},
		"reports between visits are no": {defects: slices.Concat(defects(60, 61, ""), defects(120, 30, "")), counted: true, findings: 24, reports: 12, modes: 1},
	} {
		class, kinds := classOf(slices.Concat(visits, failures, c.defects)), map[Kind]int{}
		for _, e := range class.Assets[0].Events {
			kinds[e.Kind] += int(e.Count)
		}
		if class.Counted != c.counted || class.Partial != c.partial || kinds[Finding] != c.findings || kinds[Report] != c.reports || len(class.Modes) != c.modes {
			t.Errorf("%s: counted %v, partial %v, events %v, modes %v", name, class.Counted, class.Partial, kinds, class.Modes)
		}
	}
}

func TestTheFailureRateSinceAVisitIsAPlainCount(t *testing.T) {
	// Each gap of 30 days has a failure in its first day, and one on its twentieth.
	c := classOf(slices.Concat(every(30, 0, days, model.Record{}), every(30, 1, days, model.Record{Type: model.Failure}), every(30, 20, days, model.Record{Type: model.Failure})))
	var failures, exposure float64
	for _, r := range c.SinceVisit(0, 30, 1) {
		to := 30.0
		if r.ToDays != nil {
			to = *r.ToDays
		}
		if want := float64(r.Failures) / (48.7 * (to - r.FromDays)) * model.DaysPerYear; math.Abs(r.PerYear/want-1) > 0.03 || r.LowPerYear > want || r.HighPerYear < want {
			t.Errorf("%+v, not %.1f a year", r, want)
		}
		failures, exposure = failures+float64(r.Failures), exposure+to-r.FromDays
	}
	if failures != 97 || exposure != 30 {
		t.Errorf("the bands hold %v failures and %v days", failures, exposure)
	}
}

func TestASeasonIsFoundAndItsRestIsNoGap(t *testing.T) {
	var records []model.Record
	for year := range 4 {
		records = append(records, every(14, 365*year+122, 365*year+275, model.Record{})...)
	}
	a := classOf(append(records, every(365, 130, days, model.Record{Type: model.Inspection})...)).Assets[0]
	if yearly := a.Tasks[1]; !yearly.ByCalendar || yearly.Days != 365 {
		t.Errorf("a yearly job has %+v", yearly.Schedule)
	}
	if task := a.Tasks[0]; a.Season.String() != "May to September" || task.Days != 14 || task.Stopped || a.Dormant {
		t.Errorf("it runs %v, with %+v", a.Season, task.Schedule)
	}
	if perYear := a.Season.Share() * model.DaysPerYear / a.Tasks[0].MeanGap; math.Abs(perYear-11) > 1 {
		t.Errorf("11 visits a year are taken for %.1f", perYear)
	}
}
