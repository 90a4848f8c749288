package model

import (
	"fmt"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

const day = 24 * time.Hour

// clock measures an asset's age.
type clock interface {
	// days is the operating time from one instant to a later one. It is above
	// zero, and adds up over consecutive periods.
	days(from, to time.Time) float64
}

// idlePace is the pace at which an asset ages while it stands still. Two records
// in one stop must not fall at the same age, since some of the models cannot
// have a failure at the very age of an inspection or a renewal.
const idlePace = 1e-3

// withIdle adds the ageing of the stops to the running time within a period.
func withIdle(running float64, from, to time.Time) float64 {
	return running + idlePace*(calendarClock{}.days(from, to)-running)
}

// calendarClock is the clock of an asset that is taken to run all the time.
type calendarClock struct{}

func (calendarClock) days(from, to time.Time) float64 { return calendar.Days(to.Sub(from)) }

// share is the clock of an asset that runs for a fixed share of any period.
type share float64

func (s share) days(from, to time.Time) float64 { return float64(s) * calendarClock{}.days(from, to) }

// clockOf picks the best clock that the records and the register allow: the
// meter, else the operating pattern, else the calendar. It reports any doubts.
func clockOf(asset Asset, records []Record, period Period) (clock, []Notice) {
	m, notices := meterOf(asset, records, period)
	if m != nil {
		return m, notices
	}
	if asset.OperatingPattern == "" {
		return calendarClock{}, notices
	}
	c, err := parsePattern(asset.OperatingPattern, period.Zone)
	if err != nil {
		return calendarClock{}, append(notices, Notice{Code: NoticeBadPattern, Text: fmt.Sprintf("%q %v", asset.OperatingPattern, err)})
	}
	if w, weekly := c.(week); weekly {
		notices = append(notices, w.doubts(records, period)...)
	}
	return c, notices
}

// Clock says what an asset's age is measured by.
type Clock int

// The clocks.
const (
	CalendarTime Clock = iota // nothing is known of when it runs
	PatternTime               // its operating pattern
	MeterTime                 // its meter
)

func kindOfClock(c clock) Clock {
	switch c.(type) {
	case calendarClock:
		return CalendarTime
	case meter:
		return MeterTime
	}
	return PatternTime
}
