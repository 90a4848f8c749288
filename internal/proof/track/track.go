// Package track sets out an asset's failures, visits and findings by calendar date,
// with their prices, so that any period's work can be counted without a model.
package track

import (
	"cmp"
	"math"
	"sort"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// Day counts days from the start of 1970, in UTC.
type Day = float64

// DateOf returns a day's date in a zone. Midnight belongs to the day that it ends,
// since that is where a visit with only a date is placed.
func DateOf(d Day, zone *time.Location) model.Moment {
	date := model.Moment{At: calendar.Time(d).Add(-time.Minute)}.Day(zone)
	return model.Moment{At: calendar.Time(float64(date)), DateOnly: true}
}

// Track is the work on one asset or part.
type Track struct {
	Plant, Asset, Component, Class string
	Model                          model.Kind
	Objective                      model.Objective

	Opens, Closes Day
	// InService is false once it is retired or dormant.
	InService bool
	// Failures and Visits are in order.
	Failures []Day
	Visits   []Visit
	Tasks    []*Task

	// Prices are nil if they are not known.
	Prices *model.Costs
	// Unseen is what a hidden failure costs before it is found, for each day of
	// the interval between tests.
	Unseen float64

	// Dispersion is its class's, and at least 1.
	Dispersion float64

	renewals []Day
	// clock holds only what turns dates into operating days.
	clock model.History
}

// Visit is an inspection or a PM.
type Visit struct {
	Day Day
	// Found may be [model.NotRecorded].
	Found int32
	// Task is nil for a visit that belongs to none.
	Task *Task
}

// Of returns the track of an analysis, which must hold its history.
func Of(a *model.Analysis) *Track {
	r, h := &a.Recommendation, a.History
	t := &Track{
		Plant:      r.Plant,
		Asset:      r.Asset,
		Component:  r.Component,
		Class:      r.Class,
		Model:      r.Model,
		Objective:  r.Objective,
		Opens:      calendar.Day(h.Opens),
		Closes:     calendar.Day(h.Closes),
		InService:  !h.Retired && !h.Dormant,
		Dispersion: max(a.Dispersion, 1),
		Tasks:      tasksOf(a),
		clock:      model.History{Opens: h.Opens, Span: h.Span, Marks: h.Marks},
	}
	for _, e := range h.Events {
		day := calendar.Day(h.TimeAt(e.At))
		if e.Type == model.Failure {
			t.Failures = append(t.Failures, day)
		}
		if e.Type.IsVisit() {
			t.Visits = append(t.Visits, Visit{day, int32(min(e.Found, math.MaxInt32)), named(t.Tasks, cmp.Or(e.Task, string(e.Type)))})
		} else if r.Model != model.System {
			t.renewals = append(t.renewals, day)
		}
	}
	if a.Basis != nil && a.Basis.Amounts != nil {
		t.Prices = a.Basis.Amounts
		if r.Model == model.Hidden {
			// It fails half-way through a gap, and each test that misses it adds one more.
			const poorest = 0.2
			t.Prices = &model.Costs{Inspection: t.Prices.Inspection, Defect: t.Prices.Failure, Failure: t.Prices.Failure}
			t.Unseen = a.Basis.UndetectedPerDay * (1/max(*cmp.Or(r.Detection, new(1.0)), poorest) - 0.5)
		}
	}
	return t
}

// FindingPrice is what one finding costs, with visits so many days apart.
func (t *Track) FindingPrice(interval float64) float64 { return t.Prices.Defect + t.Unseen*interval }

// Count is a number of events, and the operating days in which they were looked for.
type Count struct{ Events, Exposure float64 }

// Rate is the events per operating day, or 0 with no exposure.
func (c Count) Rate() float64 {
	if c.Exposure <= 0 {
		return 0
	}
	return c.Events / c.Exposure
}

// Running returns the operating days between two days.
func (t *Track) Running(from, to Day) float64 {
	return max(0, t.clock.AgeAt(calendar.Time(to))-t.clock.AgeAt(calendar.Time(from)))
}

// Failed counts the failures after one day, up to and including another.
func (t *Track) Failed(from, to Day) Count {
	upTo := func(d Day) int { return sort.Search(len(t.Failures), func(i int) bool { return t.Failures[i] > d }) }
	return Count{float64(max(0, upTo(to)-upTo(from))), t.Running(from, to)}
}

// between returns the visits after one day, up to and including another.
func (t *Track) between(from, to Day) []Visit {
	upTo := func(d Day) int { return sort.Search(len(t.Visits), func(i int) bool { return t.Visits[i].Day > d }) }
	return t.Visits[upTo(from):upTo(max(from, to))]
}

// Found counts the findings likewise. A visit with a count speaks for the time
// since the visit before it, and one without for none.
func (t *Track) Found(from, to Day) (c Count) {
	i := sort.Search(len(t.Visits), func(i int) bool { return t.Visits[i].Day > from })
	for ; i < len(t.Visits) && t.Visits[i].Day <= to; i++ {
		if v := t.Visits[i]; v.Found != model.NotRecorded {
			since := t.Opens
			if i > 0 {
				since = t.Visits[i-1].Day
			}
			c.Events += float64(v.Found)
			c.Exposure += t.Running(since, v.Day)
		}
	}
	return c
}

// DispersionOf is how many times more than by chance some histories' failures vary
// from one half-year to the next.
func DispersionOf(histories []*model.History) float64 {
	var d numeric.PeriodDispersion
	var times []float64
	for _, h := range histories {
		times = times[:0]
		for _, e := range h.Events {
			if e.Type == model.Failure {
				times = append(times, e.At)
			}
		}
		d.Add(times, 0, h.Span, h.Duty*model.DaysPerYear/2)
	}
	return d.Factor()
}
