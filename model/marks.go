package model

import (
	"math"
	"sort"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

// Mark ties an age in a [History] to the calendar.
type Mark struct {
	// Day is in calendar days, and At in operating days, since the window opened.
	Day, At float64
}

// mark notes the age at an instant, unless the asset has aged as the calendar has.
func (h *History) mark(instant time.Time, age float64) {
	const rounding = 1e-6
	day := calendarClock{}.days(h.Opens, instant)
	if len(h.Marks) == 0 {
		if math.Abs(day-age) < rounding {
			return
		}
		// Up to the last event, the two kept step.
		if n := len(h.Events); n > 0 {
			h.Marks = append(h.Marks, Mark{h.Events[n-1].At, h.Events[n-1].At})
		}
	}
	h.Marks = append(h.Marks, Mark{day, age})
}

// AgeAt returns the operating days from the window's opening to an instant, which
// is moved into the window if it lies outside.
func (h *History) AgeAt(instant time.Time) float64 {
	day := max(0, calendarClock{}.days(h.Opens, instant))
	return min(h.Span, between(h.Marks, day, func(m Mark) (float64, float64) { return m.Day, m.At }))
}

// TimeAt returns the instant at which the history reached an age.
func (h *History) TimeAt(age float64) time.Time {
	days := between(h.Marks, age, func(m Mark) (float64, float64) { return m.At, m.Day })
	return time.Unix(h.Opens.Unix()+int64(math.Round(days*calendar.SecondsPerDay)), 0).UTC()
}

// between interpolates from the origin through the marks, and goes on at a slope of one.
func between(marks []Mark, x float64, point func(Mark) (x, y float64)) float64 {
	i := sort.Search(len(marks), func(i int) bool { at, _ := point(marks[i]); return at >= x })
	var x0, y0 float64
	if i > 0 {
		x0, y0 = point(marks[i-1])
	}
	if i == len(marks) || x <= x0 {
		return y0 + x - x0
	}
	x1, y1 := point(marks[i])
	return y0 + (y1-y0)*(x-x0)/(x1-x0)
}
