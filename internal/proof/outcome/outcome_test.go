package outcome

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
)

var (
	opens  = time.Date(2020, 1, 1, 12, 0, 0, 0, time.UTC)
	prices = model.Costs{Inspection: 200, Defect: 150, Failure: 2500}
)

// trackOf has visits with no counts at the gaps given, and failures at the rate given for each day.
func trackOf(name string, gaps []float64, rate func(day float64) float64) *track.Track {
	return track.Of(analysisOf(name, gaps, rate))
}

func analysisOf(name string, gaps []float64, rate func(day float64) float64) *model.Analysis {
	h := &model.History{Opens: opens, Events: []model.Event{{Type: model.Inspection, Found: model.NotRecorded}}}
	due := 0.5
	for _, gap := range gaps {
		for day := h.Span + 0.25; day < h.Span+gap; day += 0.5 {
			if due += rate(day) / 2; due >= 1 {
				due, h.Events = due-1, append(h.Events, model.Event{At: day, Type: model.Failure})
			}
		}
		h.Span += gap
		h.Events = append(h.Events, model.Event{At: h.Span, Type: model.Inspection, Found: model.NotRecorded})
	}
	h.Closes = h.TimeAt(h.Span)
	return &model.Analysis{
		Recommendation: model.Recommendation{Asset: name, Model: model.System, Objective: model.Cost}, History: h, Basis: &model.Basis{Amounts: &prices},
	}
}

func gapsOf(days float64, n int) []float64 { return slices.Repeat([]float64{days}, n) }

func TestChangesOfInterval(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	erratic := make([]float64, 60)
	for i := range erratic {
		erratic[i] = 30 * math.Exp(0.6*rng.NormFloat64())
	}
	for name, c := range map[string]struct {
		gaps []float64
		want string
	}{
		"steady":                 {gapsOf(30, 40), ""},
		"erratic":                {erratic, ""},
		"missed visits":          {slices.Concat(gapsOf(30, 9), []float64{60}, gapsOf(30, 9), []float64{90}), ""},
		"a fortnight of dailies": {slices.Concat(gapsOf(30, 12), gapsOf(1, 14), gapsOf(30, 12)), ""},
		"four weeks to a month":  {slices.Concat(gapsOf(28, 20), gapsOf(31, 20)), ""},
		"one":                    {slices.Concat(gapsOf(30, 12), gapsOf(14, 20)), "2020-12-26 30 14;"},
		"there and back":         {slices.Concat(gapsOf(30, 12), gapsOf(10, 36), gapsOf(30, 12)), "2020-12-26 30 10;2021-12-21 10 30;"},
		"two long gaps":          {slices.Concat(gapsOf(90, 8), gapsOf(180, 2)), "2021-12-21 90 180;"},
	} {
		got := ""
		for _, r := range Measure([]*track.Track{trackOf("A", c.gaps, func(float64) float64 { return 0 })}, time.UTC).Rows {
			got += fmt.Sprint(r.ChangedOn, r.IntervalBeforeDays, r.IntervalAfterDays, ";")
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

// Ten assets go from 60 days to 30 on day 1080, and ten stay. Failures come like clockwork.
func fleetOf(changed, unchanged func(day float64) float64) (tracks []*track.Track) {
	for i := range 10 {
		tracks = append(tracks, trackOf(fmt.Sprint("C", i), slices.Concat(gapsOf(60, 18), gapsOf(30, 24)), changed), trackOf(fmt.Sprint("U", i), gapsOf(60, 30), unchanged))
	}
	return tracks
}

func step(before, after float64) func(float64) float64 {
	return func(day float64) float64 {
		if day < 1080 {
			return before
		}
		return after
	}
}

func TestSavingsMatchTheArithmetic(t *testing.T) {
	const visits = 10 * 200 * model.DaysPerYear / 60
	badYear := func(day float64) float64 {
		if 715 < day && day < 1080 {
			return 0.2
		}
		return 0.1
	}
	for name, c := range map[string]struct {
		fleet []*track.Track
		// avoided is the failures a day that the change spares each asset.
		avoided float64
		harm    bool
	}{
		"it halves the failures":        {fleetOf(step(0.1, 0.05), step(0.1, 0.1)), 0.05, false},
		"they halve on every asset":     {fleetOf(step(0.1, 0.05), step(0.1, 0.05)), 0, false},
		"it follows a bad year":         {fleetOf(badYear, step(0.1, 0.1)), 0, false},
		"it holds off a rise of a half": {fleetOf(step(0.1, 0.1), step(0.1, 0.15)), 0.05, false},
		"it doubles them":               {fleetOf(step(0.1, 0.2), step(0.1, 0.1)), -0.1, true},
	} {
		plant := Measure(c.fleet, time.UTC)
		total, want := plant.Totals()[0], 10*c.avoided*model.DaysPerYear*(2500-150)-visits
		// The tolerance is 3% of what the failures cost.
		if total.Changes != 10 || math.Abs(total.SavingPerYear-want) > 27000 || want < total.SavingLowPerYear || want > total.SavingHighPerYear {
			t.Errorf("%s: want %.0f, got %+v", name, want, total)
		}
		harms := slices.DeleteFunc(plant.Losses(), func(l Loss) bool { return !l.Harmful })
		if c.harm && (len(harms) != 1 || harms[0].Class == nil) || !c.harm && len(harms) > 0 {
			t.Errorf("%s: the harms are %+v", name, harms)
		}
	}
}

func TestWhatCannotBeMeasuredSaysWhy(t *testing.T) {
	steady := step(0.1, 0.1)
	recent, unpriced := trackOf("A", slices.Concat(gapsOf(30, 24), gapsOf(7, 5)), steady), trackOf("B", slices.Concat(gapsOf(30, 24), gapsOf(7, 50)), steady)
	unpriced.Prices = nil
	plant := Measure([]*track.Track{recent, unpriced}, time.UTC)
	for i, want := range []model.Effect{model.EffectTooShort, model.EffectUnpriced} {
		if r := plant.Rows[i]; r.Effect != want || r.SavingPerYear != nil {
			t.Errorf("want %s, got %+v", want, r)
		}
	}
	if totals := plant.Totals(); totals != nil {
		t.Errorf("they total %+v", totals)
	}
}

// withGreasing adds a task at 50 a visit.
func withGreasing(a *model.Analysis, gaps []float64) *track.Track {
	a.Tasks = []model.TaskAdvice{{Task: "inspection", Main: true, VisitAmount: &prices.Inspection}, {Task: "grease", VisitAmount: new(50.0)}}
	at := 0.0
	for _, gap := range append(gaps, 0) {
		a.History.Events, at = append(a.History.Events, model.Event{At: at, Type: model.Inspection, Found: model.NotRecorded, Task: "grease"}), at+gap
	}
	slices.SortStableFunc(a.History.Events, func(a, b model.Event) int { return cmp.Compare(a.At, b.At) })
	return track.Of(a)
}

func TestAnAssetsSavingIsCountedOnceOverItsTasks(t *testing.T) {
	const failures, inspections, greasing = 0.05 * 2350 * model.DaysPerYear, 200 * model.DaysPerYear / 60, 50 * model.DaysPerYear / 20
	for name, c := range map[string]struct {
		grease []float64
		want   string
		saving float64
	}{
		"one changes":   {gapsOf(10, 180), "inspection 60 30;", failures - inspections},
		"both together": {slices.Concat(gapsOf(10, 110), gapsOf(20, 35)), "inspection 60 30;grease 10 20;", failures - inspections + greasing},
		"both in turn":  {slices.Concat(gapsOf(10, 36), gapsOf(20, 72)), "grease 10 20;inspection 60 30;", failures - inspections + greasing},
	} {
		plant := Measure([]*track.Track{withGreasing(analysisOf("A", slices.Concat(gapsOf(60, 18), gapsOf(30, 24)), step(0.1, 0.05)), c.grease)}, time.UTC)
		got, sum := "", 0.0
		for _, r := range plant.Rows {
			got, sum = got+fmt.Sprintf("%s %g %g;", r.Task, r.IntervalBeforeDays, r.IntervalAfterDays), sum+*r.SavingPerYear
		}
		if total := plant.Totals()[0]; got != c.want || total.Changes != len(plant.Rows) || math.Abs(sum/total.SavingPerYear-1) > 1e-9 || math.Abs(sum/c.saving-1) > 0.05 {
			t.Errorf("%s: %q save %.0f, not %.0f, and total %+v", name, got, sum, c.saving, total)
		}
	}
}

func TestTheBaselineFollowsARiseAsFarAsItLasts(t *testing.T) {
	// Half the defects fail at 60 days, and a third at 30. They triple a year before the change.
	for name, c := range map[string]struct {
		since, want float64
		counted     bool
	}{"it lasts": {0.6, 0.3, true}, "it passes": {0.2, 0.1, true}, "nothing shows which": {0.6, 0.1, false}} {
		failing := func(day float64) float64 {
			if day < 720 {
				return 0.1
			}
			return step(0.3, c.since/3)(day)
		}
		a := analysisOf("A", slices.Concat(gapsOf(60, 18), gapsOf(30, 24)), failing)
		for i, e := range a.History.Events {
			if c.counted && e.Type == model.Inspection && e.At > 0 {
				a.History.Events[i].Found = int(math.Round(failing(e.At-1) * 60))
			}
		}
		r := Measure([]*track.Track{track.Of(a)}, time.UTC).Rows[0]
		if got := *r.FailuresPerYearUnchanged / model.DaysPerYear; math.Abs(got/c.want-1) > 0.1 || !strings.Contains(r.Note, "in the year before the change") {
			t.Errorf("%s: the baseline is %.3f a day, not %v: %s", name, got, c.want, r.Note)
		}
	}
}
