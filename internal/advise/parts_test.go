package advise

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

var partsOpen = time.Date(2020, 1, 1, 8, 0, 0, 0, time.UTC)

// partClass is a class of simulated parts, and the settings that it is analysed under.
type partClass struct {
	kind    model.Kind
	records func(*rand.Rand, time.Time, float64) []model.Record
	// size and days default to 12 and five years.
	size      int
	days      float64
	set       func(*config.Analysis)
	overrides []config.Override
	// spoil, if not nil, changes each part's records.
	spoil func([]model.Record) []model.Record
}

func (c partClass) analyse(t *testing.T) ([]model.Analysis, config.Analysis) {
	t.Helper()
	cfg := config.Default()
	cfg.Overrides = c.overrides
	d := &cfg.Defaults
	d.Model, d.Onset, d.Delay, d.ZeroDelay, d.Pool = c.kind, model.FamilyWeibull, model.FamilyWeibull, "false", "class"
	d.Cost = config.Amounts{Inspection: new(20.0), Defect: new(150.0), Failure: new(2500.0), Replacement: new(900.0), UndetectedPerDay: new(6.0)}
	if c.set != nil {
		c.set(d)
	}
	days, rng := cmp.Or(c.days, 1825), rand.New(rand.NewPCG(3, 3))
	plant := model.Plant{Last: model.Moment{At: partsOpen.AddDate(0, 0, int(days))}}
	all := make([][]model.Record, cmp.Or(c.size, 12))
	for i := range all {
		if all[i] = c.records(rng, partsOpen, days); c.spoil != nil {
			all[i] = c.spoil(all[i])
		}
		for n := range all[i] {
			plant.Observe(&all[i][n])
		}
	}
	var subjects []*Subject
	for i, records := range all {
		subjects = append(subjects, Prepare(cfg, plant, model.Asset{Name: fmt.Sprintf("P-%03d", i)}, records, model.Moment{})...)
	}
	analyses, err := Fleet(t.Context(), subjects, nil)
	if err != nil {
		t.Fatal(err)
	}
	// JSON refuses NaN and infinity, as the database would.
	if _, err := json.Marshal(analyses); err != nil {
		t.Fatal(err)
	}
	return analyses, *d
}

func (c partClass) first(t *testing.T) *model.Analysis {
	t.Helper()
	analyses, _ := c.analyse(t)
	return &analyses[0]
}

func partNear(t *testing.T, what string, got *float64, want, share float64) {
	t.Helper()
	if got == nil {
		t.Errorf("%s is null, want about %.4g", what, want)
	} else if math.Abs(*got/want-1) > share {
		t.Errorf("%s is %.4g, want about %.4g", what, *got, want)
	}
}

func partSays(t *testing.T, a *model.Analysis, action model.Action, words string) {
	t.Helper()
	if r := &a.Recommendation; r.Action != action || !strings.Contains(r.Reason, words) {
		t.Fatalf("got %s: %q, want %s: %q", r.Action, r.Reason, action, words)
	}
}

func wearingBearing(interval float64) simulate.Component {
	return simulate.Component{
		Onset: model.Weibull{Shape: 3, Scale: 200}, Delay: model.Weibull{Shape: 1.5, Scale: 45},
		Inspections: simulate.Visits{IntervalDays: interval, Jitter: 0.2, Detection: 0.8}, New: true,
	}
}

func reliefValve(interval float64) simulate.Hidden {
	return simulate.Hidden{Lifetime: model.Weibull{Shape: 2.5, Scale: 600}, Tests: simulate.Visits{IntervalDays: interval, Jitter: 0.1, Detection: 1}, New: true}
}

func TestComponentAdviceIsNearTheTruth(t *testing.T) {
	t.Parallel()
	bearing := wearingBearing(45)
	truth := optimise.Component{Onset: bearing.Onset, Delay: bearing.Delay, Detection: 0.8, Amounts: model.Costs{Inspection: 20, Defect: 150, Failure: 2500}}
	analyses, settings := partClass{kind: model.Component, records: bearing.Records, size: 30}.analyse(t)
	a := &analyses[0]
	r, best := &a.Recommendation, truth.Optimum()
	partSays(t, a, model.Shorten, "failures avoided")
	partNear(t, "the true cost of the advice", new(truth.Value(*r.RecommendedIntervalDays)), best.Value, 0.1)
	partNear(t, "the cost of inspecting", r.InspectionCostPerYear, best.Value*model.DaysPerYear, 0.25)
	partNear(t, "the cost of replacing", r.ReplacementCostPerYear, truth.Replacement(900).Value*model.DaysPerYear, 0.1)
	partNear(t, "the age to replace at", r.ReplacementAgeDays, truth.Replacement(900).Interval, 0.1)
	partNear(t, "the cost of running to failure", r.RunToFailureCostPerYear, truth.Value(math.Inf(1))*model.DaysPerYear, 0.1)
	if r.CheapestPolicy == nil || *r.CheapestPolicy != model.Inspect {
		t.Errorf("the cheapest policy is %v", r.CheapestPolicy)
	}

	same, cheap := WhatIf(settings, a, *a.Basis.Amounts, 0), WhatIf(settings, a, model.Costs{Inspection: 20, Defect: 150, Failure: 200}, 0)
	partNear(t, "the interval under the same costs", same.Recommendation.RecommendedIntervalDays, *r.RecommendedIntervalDays, 0.2)
	partSays(t, &cheap, model.Lengthen, "inspections saved")
}

func TestNextInspectionFollowsThePartsAge(t *testing.T) {
	t.Parallel()
	closes := partsOpen.AddDate(0, 0, 1825)
	ending := func(last ...model.Record) func([]model.Record) []model.Record {
		return func(records []model.Record) []model.Record {
			return append(slices.DeleteFunc(records, func(r model.Record) bool { return !r.Time.At.Before(last[0].Time.At) }), last...)
		}
	}
	ago := func(days int, kind model.RecordType, found *int) model.Record {
		return model.Record{Type: kind, Time: model.Moment{At: closes.AddDate(0, 0, -days)}, DefectsFound: found}
	}
	daysAhead := func(a *model.Analysis) float64 {
		return a.Recommendation.NextInspectionDate.At.Sub(closes.Truncate(24*time.Hour)).Hours() / 24
	}
	class := partClass{kind: model.Component, records: wearingBearing(45).Records, size: 30}

	class.spoil = ending(ago(0, model.Replacement, nil))
	young := class.first(t)
	if first := young.Schedule[0]; first.Policy != "sequential" || first.Due != young.Recommendation.NextInspectionDate || young.Schedule[scheduled].Policy != "periodic" {
		t.Fatalf("the schedule is %+v", young.Schedule)
	}
	interval := *young.Recommendation.RecommendedIntervalDays
	if ahead := daysAhead(young); ahead < 2*interval || ahead > 2**young.Recommendation.CurrentIntervalDays {
		t.Errorf("a new part is next inspected in %v days, where the even interval is %v", ahead, interval)
	}

	class.spoil = ending(ago(250, model.Replacement, nil), ago(1, model.Inspection, new(0)))
	if ahead := daysAhead(class.first(t)); ahead <= 0 || ahead >= interval {
		t.Errorf("an old part is next inspected in %v days, where the even interval is %v", ahead, interval)
	}

	class.spoil = ending(ago(150, model.Replacement, nil), ago(50, model.Inspection, new(0)))
	if ahead := daysAhead(class.first(t)); ahead != 0 {
		t.Errorf("an overdue part is next inspected in %v days", ahead)
	}

	class.spoil = ending(ago(2, model.Inspection, nil))
	if a := class.first(t); len(a.Schedule) > 0 || daysAhead(a) != *a.Recommendation.RecommendedIntervalDays-2 {
		t.Errorf("a part of unknown age is next inspected in %v days, with the schedule %+v", daysAhead(a), a.Schedule)
	}
}

func TestNextInspectionDateKeepsToTheCalendar(t *testing.T) {
	london, err := time.LoadLocation("Europe/London")
	if err != nil {
		t.Fatal(err)
	}
	// An inspection dated 10 March, ten days before the records close. Summer time begins on the 31st.
	p := assessment{
		Subject: &Subject{zone: london, history: model.History{Duty: 1, Closes: time.Date(2024, 3, 21, 0, 0, 0, 0, london)}},
		present: model.Cycle{Age: 50, Clear: []model.Event{{At: 40, Type: model.Inspection}}},
	}
	for age, want := range map[float64]string{45: "2024-03-20", 55: "2024-03-25", 70: "2024-04-09"} {
		if got := p.dateAt(age).String(); got != want {
			t.Errorf("age %v falls on %s, want %s", age, got, want)
		}
	}
}

func TestPartsWithNoInspectionsGetAReplacementAge(t *testing.T) {
	t.Parallel()
	life := model.Weibull{Shape: 3, Scale: 200}
	part := simulate.Component{Onset: life, Delay: model.Exponential{Scale: 1e-6}, ReplacementAge: 220, New: true}
	a := partClass{kind: model.Component, records: part.Records}.first(t)
	partSays(t, a, model.NoAdvice, "days instead of 220 days")
	best := optimise.AgeReplacement{Lifetime: life, Replacement: 900, Failure: 2500}.Optimum()
	partNear(t, "the age", a.Recommendation.ReplacementAgeDays, best.Interval, 0.1)
	partNear(t, "its cost", a.Recommendation.ReplacementCostPerYear, best.Value*model.DaysPerYear, 0.15)

	few := partClass{kind: model.Component, records: part.Records, size: 1, days: 450}.first(t)
	if r := &few.Recommendation; r.CheapestPolicy != nil {
		t.Errorf("%d failures name the cheapest policy: %s", r.Failures, r.Reason)
	}
	unpriced := partClass{kind: model.Component, records: part.Records, set: func(d *config.Analysis) { d.Cost = config.Amounts{} }}.first(t)
	partSays(t, unpriced, model.NoAdvice, "cost.replacement and cost.failure")

	part.Onset = model.Weibull{Shape: 0.8, Scale: 200}
	later := partClass{kind: model.Component, records: part.Records}.first(t).Recommendation
	if *later.ReplacementAction != model.ReplaceLater || *later.RecommendedReplacementAgeDays > 2*220 {
		t.Errorf("parts that do not wear out are replaced at 220 days, and the advice is: %s", later.Reason)
	}
	part.ReplacementAge = 0
	partSays(t, partClass{kind: model.Component, records: part.Records}.first(t), model.NoAdvice, "run to failure is the cheapest policy")
}

func TestPartsGetNoAdviceFromRecordsThatCannotGiveIt(t *testing.T) {
	t.Parallel()
	each := func(change func(r *model.Record) []model.Record) func([]model.Record) []model.Record {
		return func(records []model.Record) (spoilt []model.Record) {
			for _, r := range records {
				more := change(&r)
				spoilt = append(append(spoilt, r), more...)
			}
			return spoilt
		}
	}
	uncount := func(least int) func([]model.Record) []model.Record {
		return each(func(r *model.Record) []model.Record {
			if r.DefectsFound != nil && *r.DefectsFound < least {
				r.DefectsFound = nil
			}
			return nil
		})
	}
	later := func(r *model.Record) []model.Record {
		return []model.Record{{Type: model.Failure, Time: model.Moment{At: r.Time.At.Add(30 * time.Hour)}}}
	}
	bearing, valve, sound := wearingBearing(45).Records, reliefValve(180).Records, reliefValve(180)
	sound.Lifetime = model.Exponential{Scale: 1e9}
	for words, class := range map[string]partClass{
		"No inspection has a count":        {kind: model.Component, records: bearing, spoil: uncount(2)},
		"Only visits that found something": {kind: model.Component, records: bearing, spoil: uncount(1)},
		"lacks cost.failure":               {kind: model.Component, records: bearing, set: func(d *config.Analysis) { d.Cost.Failure = nil }},
		"hold no failure at all": {kind: model.Component, records: bearing, spoil: func(records []model.Record) []model.Record {
			return slices.DeleteFunc(records, func(r model.Record) bool { return r.Type == model.Failure })
		}},
		"Failures come in bursts": {kind: model.Component, records: bearing, spoil: each(func(r *model.Record) []model.Record {
			if r.Type == model.Failure {
				return later(r)
			}
			return nil
		})},
		"booked as a failure": {kind: model.Hidden, records: valve, spoil: each(func(r *model.Record) []model.Record {
			if r.DefectsFound != nil && *r.DefectsFound > 0 {
				r.DefectsFound = new(0)
				return later(r)
			}
			return nil
		})},
		"No test has its result": {kind: model.Hidden, records: valve, spoil: uncount(2)},
		"No test has yet found":  {kind: model.Hidden, records: sound.Records},
		"(availability_target)":  {kind: model.Hidden, records: valve, set: func(d *config.Analysis) { d.Cost.UndetectedPerDay = nil }},
		"It is retired": {kind: model.Hidden, records: valve, spoil: func(records []model.Record) []model.Record {
			return append(records, model.Record{Type: model.Retired, Time: records[len(records)-1].Time})
		}},
	} {
		t.Run(words, func(t *testing.T) {
			a := class.first(t)
			partSays(t, a, model.NoAdvice, words)
			if r := &a.Recommendation; r.RecommendedIntervalDays != nil || !r.NextInspectionDate.IsZero() || len(a.Schedule) > 0 {
				t.Errorf("it still has an interval or a schedule: %+v", r)
			}
		})
	}
}

func TestHiddenAdviceIsNearTheTruth(t *testing.T) {
	t.Parallel()
	valve := reliefValve(180)
	truth := optimise.Hidden{Lifetime: valve.Lifetime, Detection: 1, Inspection: 20, Undetected: 6, Failure: 150}
	a := partClass{kind: model.Hidden, records: valve.Records, size: 30, days: 3650, set: func(d *config.Analysis) {
		d.Detection.Found, d.Cost.Failure = new(1.0), nil // the repair is priced as a defect
	}}.first(t)
	r := &a.Recommendation
	partSays(t, a, model.Shorten, "unseen failure")
	partNear(t, "the interval", r.RecommendedIntervalDays, truth.Optimum().Interval, 0.1)
	partNear(t, "the unavailability", r.Unavailability, truth.Unavailability(optimise.Periodic(*r.RecommendedIntervalDays)), 0.1)
	var policies []string
	for _, task := range a.Schedule {
		policies = append(policies, task.Policy)
	}
	if policies = slices.Compact(policies); !slices.Equal(policies, []string{"sequential", "equal-risk", "periodic"}) {
		t.Errorf("the schedules are %v", policies)
	}
}

func TestAvailabilityTarget(t *testing.T) {
	t.Parallel()
	truth := optimise.Hidden{Lifetime: reliefValve(0).Lifetime, Detection: 1}
	for name, c := range map[string]struct {
		interval, target float64
		set              func(*config.Analysis)
		action           model.Action
		words            string
	}{
		"is met though it costs more":  {60, 0.99, func(*config.Analysis) {}, model.Shorten, "That adds about"},
		"holds back a longer interval": {20, 0.97, func(d *config.Analysis) { d.Cost.Inspection = new(200.0) }, model.Lengthen, "inspections saved"},
		"needs no costs":               {20, 0.97, func(d *config.Analysis) { d.Cost = config.Amounts{} }, model.Lengthen, "likely to meet the availability target of 97%"},
		"may be out of reach":          {60, 0.9999, func(*config.Analysis) {}, model.NoAdvice, "settings do not allow"},
	} {
		t.Run(name, func(t *testing.T) {
			analyses, settings := partClass{kind: model.Hidden, records: reliefValve(c.interval).Records, size: 20, days: 3650, set: func(d *config.Analysis) {
				d.Detection.Found, d.Cost.Failure, d.AvailabilityTarget = new(1.0), new(150.0), &c.target
				c.set(d)
			}}.analyse(t)
			a := &analyses[0]
			r, longest := &a.Recommendation, truth.LongestInterval(c.target)
			partSays(t, a, c.action, c.words)
			partNear(t, "the longest interval", r.AvailabilityIntervalDays, longest, 0.12)
			if c.action == model.NoAdvice {
				return
			}
			if days := *r.RecommendedIntervalDays; days > longest || days < 0.8*longest || *r.Unavailability > 1-c.target {
				t.Errorf("advises %v days, where %v just meets the target", days, longest)
			}
			if again := WhatIf(settings, a, model.Costs{Inspection: 1e4}, 0); *again.Recommendation.RecommendedIntervalDays > longest {
				t.Errorf("dear tests stretch the interval to %v days, past the target", *again.Recommendation.RecommendedIntervalDays)
			}
		})
	}
}
