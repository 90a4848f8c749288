package model

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

// Season is the part of each year in which an asset runs. The zero value is all of it.
// Its methods take calendar days since 1970.
type Season struct {
	// RestFrom is the day of the year on which it stops, from 0, and RestDays for how long.
	RestFrom float64 `json:"rest_from"`
	RestDays float64 `json:"rest_days"`
}

// Share is the share of the year in which it runs.
func (s Season) Share() float64 { return 1 - s.RestDays/DaysPerYear }

// elapsed is the time in season from the start of a rest long ago.
func (s Season) elapsed(day float64) float64 {
	years := math.Floor((day - s.RestFrom) / DaysPerYear)
	return years*(DaysPerYear-s.RestDays) + max(day-s.RestFrom-years*DaysPerYear-s.RestDays, 0)
}

// Days is the time in season between two days.
func (s Season) Days(from, to float64) float64 {
	if s.RestDays == 0 {
		return to - from
	}
	return s.elapsed(to) - s.elapsed(from)
}

// After is the day on which so many days in season will have passed since another.
func (s Season) After(day, days float64) float64 {
	if s.RestDays == 0 || days <= 0 {
		return day + days
	}
	length, elapsed := DaysPerYear-s.RestDays, s.elapsed(day)+days
	years := math.Floor(elapsed / length)
	return s.RestFrom + years*DaysPerYear + s.RestDays + elapsed - years*length
}

// String gives the months in which it starts and stops, as "May to September".
func (s Season) String() string {
	if s.RestDays == 0 {
		return "all year"
	}
	const margin = 3 // days, so that a season of whole months is not given their neighbours
	month := func(day float64) string { return timeOf(day).Month().String() }
	return month(s.RestFrom+s.RestDays+margin) + " to " + month(s.RestFrom-margin)
}

func timeOf(day float64) time.Time { return time.Unix(int64(day*calendar.SecondsPerDay), 0).UTC() }

// rests returns those that overlap a period.
func (s Season) rests(from, to time.Time) (stops []stop) {
	first := s.RestFrom + DaysPerYear*math.Floor((calendar.Day(from)-s.RestFrom)/DaysPerYear)
	for day := first; s.RestDays > 0 && day < calendar.Day(to); day += DaysPerYear {
		stops = append(stops, stop{timeOf(day), timeOf(day + s.RestDays)})
	}
	return stops
}

var monthRange = regexp.MustCompile(`([a-z]{3,9}) ?(?:-| to ) ?([a-z]{3,9})[ ,;]*`)

// cutSeason takes a range of months out of a pattern in lower case.
func cutSeason(pattern string) (rest string, s Season, found bool) {
	number := func(name string) time.Month {
		for m := time.January; m <= time.December; m++ {
			if strings.HasPrefix(strings.ToLower(m.String()), name) {
				return m
			}
		}
		return 0
	}
	starts := func(m time.Month) float64 { return calendar.Day(time.Date(1970, m, 1, 0, 0, 0, 0, time.UTC)) }
	for _, m := range monthRange.FindAllStringSubmatch(pattern, -1) {
		if first, last := number(m[1]), number(m[2]); first > 0 && last > 0 {
			s = Season{starts(last + 1), math.Mod(starts(first)-starts(last+1)+365, 365)}
			return strings.Trim(strings.Replace(pattern, m[0], "", 1), " ,;"), s, true
		}
	}
	return pattern, s, false
}

// seasonIn finds the part of the year in which an asset has had next to no record,
// year after year, although several visits were due.
func seasonIn(entries []entry, closes time.Time, zone *time.Location) (s Season) {
	usual := visitGap(entries, zone)
	if usual == 0 {
		return s
	}
	var days []float64
	for i := range entries {
		days = append(days, math.Mod(calendar.Day(entries[i].at)+1000*DaysPerYear, DaysPerYear))
	}
	slices.Sort(days)
	best := 0.0
	for strays := 0; float64(strays) <= strayShare*float64(len(days)); strays++ {
		for i, from := range days {
			// A day is left at each end, for the orders that have only a date.
			length := math.Mod(days[(i+1+strays)%len(days)]-from+DaysPerYear, DaysPerYear) - 2
			if worth := length - float64(strays)*strayDays; worth > best {
				s, best = Season{from + 1, length}, worth
			}
		}
	}
	opens, ends := calendar.Day(entries[0].at), calendar.Day(entries[len(entries)-1].at)
	resumed := ends - opens - s.Days(opens, ends)
	// The last rest may be the one in which the records end.
	last := min(calendar.Day(closes), ends+DaysPerYear)
	again := last - opens - s.Days(opens, last) - s.RestDays
	// A longer interval leaves parts of the year empty too.
	later := slices.IndexFunc(entries, func(e entry) bool { return calendar.Day(e.at) > opens+s.RestDays })
	usual = max(usual, visitGap(entries[max(later, 0):], zone))
	if long := max(calendar.Days(season), silentGaps*usual); s.RestDays < long || resumed < s.RestDays-1 || again < min(long, s.RestDays/2) {
		return Season{}
	}
	return s
}
