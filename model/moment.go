package model

import (
	"encoding/json"
	"fmt"
	"math"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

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
	return int32(math.Floor(float64(seconds) / calendar.SecondsPerDay))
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

// After reports whether m is later than limit, which includes the whole of its
// day if it is a date. Nothing is after an unset limit.
func (m Moment) After(limit Moment, zone *time.Location) bool {
	if limit.IsZero() {
		return false
	}
	start, end := m.Start(zone), limit.End(zone)
	return start.After(end) || limit.DateOnly && start.Equal(end)
}

// dateOf is midnight UTC of the plant's calendar date.
func dateOf(m Moment, zone *time.Location) time.Time {
	if m.DateOnly {
		return m.At
	}
	year, month, date := m.At.In(zone).Date()
	return time.Date(year, month, date, 0, 0, 0, 0, time.UTC)
}
