package model

import (
	"math"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

func TestASeasonCountsOnlyItsOwnDays(t *testing.T) {
	day := func(year int, month time.Month, day int) float64 {
		return calendar.Day(time.Date(year, month, day, 0, 0, 0, 0, time.UTC))
	}
	for pattern, c := range map[string]struct {
		name       string
		year, left float64
	}{"may-sep": {"May to September", 153, 92}, "november to february": {"November to February", 120, 61}} {
		rest, s, found := cutSeason(pattern + ", mon-fri")
		if !found || rest != "mon-fri" || s.String() != c.name {
			t.Fatalf("%s is read as %v, leaving %q", pattern, s, rest)
		}
		if year, left := s.Days(day(2023, 1, 1), day(2024, 1, 1)), s.Days(day(2023, 7, 1), day(2024, 1, 1)); math.Abs(year-c.year) > 1 || math.Abs(left-c.left) > 1 {
			t.Errorf("%s has %v days, and %v of them from July", pattern, year, left)
		}
	}
	// Thirty days from the middle of September end in the middle of May.
	_, s, _ := cutSeason("may-sep")
	if due := s.After(day(2023, 9, 16), 30); math.Abs(due-day(2024, 5, 16)) > 1 {
		t.Errorf("it is due on %v", timeOf(due))
	}
}
