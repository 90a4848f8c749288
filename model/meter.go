package model

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"
)

const (
	// shortestMetering is the time that readings must cover to show an asset's pace.
	shortestMetering = 28 * day
	// A meter may seem to outrun the calendar by this much, since a reading is
	// seldom taken at the very time that is written down.
	readingSlackHours = 24
	meterTolerance    = 1.02
)

// reading is the state of an hour meter at one instant.
type reading struct {
	at    time.Time
	hours float64
}

// leadsTo reports whether one hour meter can show both readings.
func (r reading) leadsTo(next reading) bool {
	ran := next.hours - r.hours
	return ran >= 0 && ran <= meterTolerance*next.at.Sub(r.at).Hours()+readingSlackHours
}

// meter is the clock of an asset whose running hours are read now and then. It
// runs evenly between readings, and at its mean pace before and after them.
type meter struct {
	// readings count from 0 and never fall.
	readings []reading
	pace     float64
}

func (m meter) days(from, to time.Time) float64 {
	return withIdle((m.hoursAt(to)-m.hoursAt(from))/24, from, to)
}

func (m meter) hoursAt(t time.Time) float64 {
	i, _ := slices.BinarySearchFunc(m.readings, t, func(r reading, t time.Time) int { return r.at.Compare(t) })
	from, pace := m.readings[max(i-1, 0)], m.pace
	if i > 0 && i < len(m.readings) {
		pace = (m.readings[i].hours - from.hours) / m.readings[i].at.Sub(from.at).Hours()
	}
	return from.hours + pace*t.Sub(from.at).Hours()
}

// meterOf returns the clock that an asset's readings give, or nil.
func meterOf(records []Record, period Period) (clock, []string) {
	all := readingsOf(records, period)
	if len(all) == 0 {
		return nil, nil
	}
	readings := withoutSlips(all)
	var ran, read float64 // hours, over the steps that can be believed
	breaks := 0
	for i, r := range readings[1:] {
		if before := readings[i]; before.leadsTo(r) {
			ran, read = ran+r.hours-before.hours, read+r.at.Sub(before.at).Hours()
		} else {
			breaks++
		}
	}
	const unused = "Its hour meter is not used: "
	slips := len(all) - len(readings)
	switch {
	case 3*(slips+breaks) > len(all):
		return nil, []string{unused + "many readings fall, or rise faster than time passes. Check that meter_hours is a running total of hours."}
	case read < shortestMetering.Hours():
		return nil, []string{unused + "the readings cover under four weeks."}
	case ran > meterTolerance*read+readingSlackHours:
		return nil, []string{unused + "it gains more than 24 hours a day. Check that meter_hours is a running total of hours."}
	case ran == 0:
		return nil, []string{unused + "the readings never change."}
	}

	m := meter{readings: slices.Clone(readings), pace: ran / read}
	m.readings[0].hours = 0
	for i, r := range readings[1:] {
		step := r.hours - readings[i].hours
		if !readings[i].leadsTo(r) {
			step = m.pace * r.at.Sub(readings[i].at).Hours()
		}
		m.readings[i+1].hours = m.readings[i].hours + step
	}
	var warnings []string
	if slips+breaks > 0 {
		warnings = append(warnings, fmt.Sprintf("Hour-meter readings that do not fit the others: %d left out as slips, %d taken as a new meter.", slips, breaks))
	}
	if recorded := recordedHours(records, period); read < recorded/2 {
		warnings = append(warnings, fmt.Sprintf("Hour-meter readings cover %.0f%% of its history; it is taken to have run %.0f hours a week for the rest.",
			100*read/recorded, m.pace*7*24))
	}
	return m, warnings
}

// readingsOf lists the readings in order, the highest of each instant.
func readingsOf(records []Record, period Period) (readings []reading) {
	for i := range records {
		r := &records[i]
		// A work order has 0 where nobody read the meter.
		if r.MeterHours != nil && period.holds(r.Time) && (*r.MeterHours > 0 || r.Type == Meter || r.Type == Installed && r.Component == "") {
			readings = append(readings, reading{placed(r, period.Zone), *r.MeterHours})
		}
	}
	slices.SortFunc(readings, func(a, b reading) int { return cmp.Or(a.at.Compare(b.at), cmp.Compare(b.hours, a.hours)) })
	return slices.CompactFunc(readings, func(a, b reading) bool { return a.at.Equal(b.at) })
}

// withoutSlips leaves out each reading whose neighbours agree with each other but
// not with it, and old readings that were copied onto later orders.
func withoutSlips(all []reading) []reading {
	kept := []reading{all[0]}
	for i := 1; i < len(all); i++ {
		r, last := all[i], len(kept)-1
		if !kept[last].leadsTo(r) {
			first := last // of the readings that all show the same
			for first > 0 && kept[first-1].hours == kept[last].hours {
				first--
			}
			isSlip := i+1 < len(all) && kept[last].leadsTo(all[i+1])
			followsSlip := last > 0 && kept[last-1].leadsTo(r)
			if isSlip && followsSlip {
				isSlip = offLine(r, kept[last-1], all[i+1]) > offLine(kept[last], kept[last-1], all[i+1])
			}
			switch {
			case isSlip:
				continue
			case kept[first].leadsTo(r):
				kept = kept[:first+1]
			case followsSlip:
				kept = kept[:last]
			}
		}
		kept = append(kept, r)
	}
	return kept
}

// offLine is how far a reading lies from the straight line between two others.
func offLine(r, from, to reading) float64 {
	return math.Abs(from.hours + (to.hours-from.hours)*r.at.Sub(from.at).Hours()/to.at.Sub(from.at).Hours() - r.hours)
}

// recordedHours is the calendar time from the period's first record to its last.
func recordedHours(records []Record, period Period) float64 {
	var own Plant
	for i := range records {
		if period.holds(records[i].Time) {
			own.Observe(&records[i])
		}
	}
	return own.Last.At.Sub(own.First.At).Hours()
}
