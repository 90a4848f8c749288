package model

import (
	"sort"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/numeric"
)

// NotRecorded is the Found of a visit whose findings nobody wrote down.
const NotRecorded = -1

// Event is one thing that happened inside a history's window.
type Event struct {
	// At is the time since the window opened, in operating days.
	At float64
	// Type is Failure, Inspection, PM, Replacement or Installed.
	Type RecordType
	// Found is the number of defects that a visit found, or NotRecorded.
	Found int
	// Task is that which a visit's records name, if any, and FailureType that of a failure.
	Task, FailureType string
}

// History is an asset's or a component's life inside the window that its
// records cover, as the estimators need it.
type History struct {
	Component     string
	Opens, Closes time.Time
	// Span is the length of the window in operating days, which leave out the
	// downtime of visits.
	Span float64
	// Marks tie its ages to the calendar. There are none while the two keep step.
	Marks []Mark
	// New is true if the asset or part was new when the window opened.
	// Otherwise the first event is the visit that opened it, if there is one.
	New bool
	// AgeAtOpening is positive for a part that was new so many operating days earlier,
	// before its records begin. New is then true, since its age is known.
	AgeAtOpening float64
	// Listed is true of a component that has an installation or a visit of its own.
	Listed bool
	// Events are in order. At one instant a failure precedes a visit.
	Events []Event
	// Earlier are a part's events from its first visit up to the renewal that
	// opened the window, timed from that visit.
	Earlier []Event
	// Orders are in order, and begin with any that came before the window.
	Orders []Order
	// Duty is the recent share of calendar time spent operating: 1 unless the
	// asset has meter readings or an operating pattern. The downtime of visits
	// does not lower it.
	Duty  float64
	Clock Clock
	// Season is the part of the year that it runs in. Duty and intervals are within it.
	Season Season
	// MeterUnit is that of the meter that it is aged by, if any, and MeterPerDay
	// what that has lately gained in a calendar day. Unless the unit is hours, an
	// operating day is a usual day's use in its class, and Duty may exceed 1.
	MeterUnit   string
	MeterPerDay float64
	// InspectionGapDays and PMGapDays are today's intervals
	// between visits of each type, in calendar days; 0 with under two visits.
	InspectionGapDays, PMGapDays float64
	// LatestVisits are the times of the last 13 or fewer visits of the advised
	// type. A job over several days is dated by its last.
	LatestVisits []Moment
	// Retired and Dormant say why the window closed early, if it did.
	Retired, Dormant bool
	// FailuresLogged is false if the whole plant has no failure on record, which
	// says more about its export than about its machines.
	FailuresLogged bool
	// Cost and DowntimeHours total what the records in the window give.
	Cost, DowntimeHours Tallies
	// RepairWaits are the operating days from a visit to each defect order that
	// followed it. There are none if most are dated on the visit's own day, which
	// may be when they were raised. The repairs may have come later still.
	RepairWaits []float64
	// Opinions are the engineers' answers on records in the window.
	Opinions []Opinion
	// Notices say what was left out or assumed, and Warnings has in words those
	// that are more than notes.
	Notices  []Notice
	Warnings []string
}

// Opinion is an engineer's estimate of one defect's whole delay.
type Opinion struct {
	DelayDays float64
	// Failed is true if it was given at a failure, false if at a finding.
	Failed bool
}

// Tally accumulates a mean.
type Tally struct {
	Sum float64
	N   int
}

// Tallies holds one [Tally] for each kind of work.
type Tallies struct{ Inspection, PM, Defect, Failure, Replacement Tally }

func (t *Tallies) add(kind RecordType, value *float64) {
	var to *Tally
	switch kind {
	case Inspection:
		to = &t.Inspection
	case PM:
		to = &t.PM
	case Defect:
		to = &t.Defect
	case Failure:
		to = &t.Failure
	case Replacement:
		to = &t.Replacement
	}
	if to != nil && value != nil {
		to.Sum += *value
		to.N++
	}
}

// Count returns the number of events of one type.
func (h *History) Count(kind RecordType) int {
	n := 0
	for _, e := range h.Events {
		if e.Type == kind {
			n++
		}
	}
	return n
}

// Findings returns the defects found, and the number of visits with a count.
func (h *History) Findings() (found, counted int) {
	for _, e := range h.Events {
		if e.Type.IsVisit() && e.Found != NotRecorded {
			found += e.Found
			counted++
		}
	}
	return found, counted
}

// Advised returns the type of visit whose interval the advice is about:
// inspections if there are two or more, else PMs if there are more of those.
func (h *History) Advised() RecordType {
	earlier := History{Events: h.Earlier}
	if n := h.Count(Inspection) + earlier.Count(Inspection); n < 2 && h.Count(PM)+earlier.Count(PM) > n {
		return PM
	}
	return Inspection
}

// MedianGap returns the median operating time between visits of one type, or 0
// with under two visits.
func (h *History) MedianGap(kind RecordType) float64 {
	var times []float64
	for _, e := range h.Events {
		if e.Type == kind {
			times = append(times, e.At)
		}
	}
	return medianGap(times)
}

func medianGap(times []float64) float64 {
	if len(times) < 2 {
		return 0
	}
	gaps := make([]float64, len(times)-1)
	for i := range gaps {
		gaps[i] = times[i+1] - times[i]
	}
	return numeric.Median(gaps)
}

// Until returns the history as it stood at an instant, aged as it is now.
func (h *History) Until(instant time.Time) *History {
	past := *h
	if !instant.Before(h.Closes) {
		return &past
	}
	past.Closes = instant
	past.Span = h.AgeAt(instant)
	past.Retired = false
	past.Dormant = false
	past.Opinions = nil
	past.Events = h.Events[:sort.Search(len(h.Events), func(i int) bool { return h.Events[i].At > past.Span })]
	past.Orders = h.Orders[:sort.Search(len(h.Orders), func(i int) bool { return h.Orders[i].Day > calendar.Day(instant) })]
	return &past
}
