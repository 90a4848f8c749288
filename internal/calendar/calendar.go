// Package calendar counts time in days from the start of 1970, in UTC, so that
// dates can be subtracted and searched. It knows nothing else of the product.
package calendar

import (
	"math"
	"time"
)

// The length of a day, which summer time does not change.
const (
	HoursPerDay   = 24
	SecondsPerDay = HoursPerDay * 60 * 60
)

// Day returns that of an instant, to the second.
func Day(t time.Time) float64 { return float64(t.Unix()) / SecondsPerDay }

// Time is the inverse of [Day].
func Time(day float64) time.Time { return time.Unix(int64(math.Round(day*SecondsPerDay)), 0).UTC() }

// Days returns a duration in days.
func Days(d time.Duration) float64 { return d.Hours() / HoursPerDay }
