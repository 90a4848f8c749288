package model

import (
	"encoding/json"
	"fmt"
	"math"
	"time"
)

// RecordType says what a work order means for the models.
type RecordType string

// The record types.
const (
	Failure     RecordType = "failure"     // it broke
	Inspection  RecordType = "inspection"  // a chance to find and remove defects
	PM          RecordType = "pm"          // the same, during preventive maintenance
	Defect      RecordType = "defect"      // found before it broke, and put right
	Replacement RecordType = "replacement" // a component renewed for another reason
	Installed   RecordType = "installed"   // new at this time
	Retired     RecordType = "retired"     // out of service from this time
	Meter       RecordType = "meter"       // an hour-meter reading and nothing else
)

// RecordTypes lists every record type.
func RecordTypes() []RecordType {
	return []RecordType{Failure, Inspection, PM, Defect, Replacement, Installed, Retired, Meter}
}

// IsVisit reports whether a record of this type is a chance to find defects.
func (t RecordType) IsVisit() bool { return t == Inspection || t == PM }

// DefaultPlant is the plant of a record whose source names none.
const DefaultPlant = "default"

// Record is one work order. Nil and empty fields were not recorded.
type Record struct {
	ID            string     `json:"id"`
	Plant         string     `json:"plant"`
	Asset         string     `json:"asset"`
	Class         string     `json:"class"`
	Component     string     `json:"component"`
	Type          RecordType `json:"type"`
	Time          Moment     `json:"time"`
	DefectsFound  *int       `json:"defects_found"`
	ParentID      string     `json:"parent_id"`
	DowntimeHours *float64   `json:"downtime_hours"`
	Cost          *float64   `json:"cost"`
	Description   string     `json:"description"`
	// FailureType is the site's code for the way it failed.
	FailureType string `json:"failure_type"`
	// MeterHours is the asset's hour meter at Time.
	MeterHours *float64 `json:"meter_hours"`
	// HowLongAgoDays is the engineer's view of how long ago the defect could
	// first have been noticed.
	HowLongAgoDays *float64 `json:"how_long_ago_days"`
	// HowMuchLongerDays is the engineer's view of how much longer a defect
	// that was found could have been left.
	HowMuchLongerDays *float64 `json:"how_much_longer_days"`
}

// Moment is an instant, or a calendar date when the source gave no more.
type Moment struct {
	// At is the instant in UTC; for a date, midnight UTC of that date.
	At       time.Time
	DateOnly bool
}

// ParseMoment reads a date (2024-03-05) or an RFC 3339 time.
func ParseMoment(s string) (Moment, error) {
	if t, err := time.Parse(time.DateOnly, s); err == nil {
		return Moment{At: t, DateOnly: true}, nil
	}
	t, err := time.Parse(time.RFC3339, s)
	if err != nil {
		return Moment{}, fmt.Errorf("%q is not a date: write 2024-03-05 or 2024-03-05T14:00:00Z", s)
	}
	return Moment{At: t.UTC()}, nil
}

// IsZero reports whether the moment is unset.
func (m Moment) IsZero() bool { return m.At.IsZero() }

// String returns 2024-03-05 or 2024-03-05T14:00:00Z, and "" when unset.
func (m Moment) String() string {
	switch {
	case m.IsZero():
		return ""
	case m.DateOnly:
		return m.At.Format(time.DateOnly)
	}
	return m.At.UTC().Format(time.RFC3339)
}

// MarshalJSON writes the moment as [Moment.String] does, and null when unset.
func (m Moment) MarshalJSON() ([]byte, error) {
	if m.IsZero() {
		return []byte("null"), nil
	}
	return json.Marshal(m.String())
}

// UnmarshalText reads what [ParseMoment] does. Empty text is the unset moment.
func (m *Moment) UnmarshalText(text []byte) (err error) {
	if len(text) == 0 {
		*m = Moment{}
		return nil
	}
	*m, err = ParseMoment(string(text))
	return err
}

// Day numbers the moment's date in zone, from 0 on 1 January 1970.
func (m Moment) Day(zone *time.Location) int32 {
	seconds := m.At.Unix()
	if !m.DateOnly {
		_, offset := m.At.In(zone).Zone()
		seconds += int64(offset)
	}
	return int32(math.Floor(float64(seconds) / secondsPerDay))
}

// Start is the instant itself, or the start of the date in zone.
func (m Moment) Start(zone *time.Location) time.Time { return m.atHour(0, zone) }

// End is the instant itself, or the end of the date in zone.
func (m Moment) End(zone *time.Location) time.Time { return m.atHour(24, zone) }

func (m Moment) atHour(hour int, zone *time.Location) time.Time {
	if !m.DateOnly {
		return m.At
	}
	year, month, day := m.At.Date()
	return time.Date(year, month, day, hour, 0, 0, 0, zone).UTC()
}
