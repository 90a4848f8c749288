package model

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

const (
	minutesPerDay  = 24 * 60
	minutesPerWeek = 7 * minutesPerDay
)

// CheckOperatingPattern says what is wrong with an operating pattern such
// as "Mon-Fri 06:00-22:00; Sat 06:00-12:00", "May-Sep" or "120 hours a week". Its error
// reads on from the pattern, quoted.
func CheckOperatingPattern(pattern string) error {
	_, err := parsePattern(pattern, time.UTC)
	return err
}

var (
	errPattern  = errors.New(`is not an operating pattern: write it as "Mon-Fri 06:00-22:00; Sat 06:00-12:00", "Mon-Fri", "May-Sep" or "120 hours a week"`)
	weeklyHours = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?(?:h|hrs?|hours?) ?(?:a|per|/) ?(?:week|wk)$`)
	// patternTerm is a range of hours, or a day or range of days, and what may follow it.
	patternTerm = regexp.MustCompile(`^(?:(\d\d?)(?::([0-5]\d))? ?- ?(\d\d?)(?::([0-5]\d))?|([a-z]+)(?: ?- ?([a-z]+))?)(?:$|[ ,;]+)`)
)

func normalPattern(pattern string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(strings.ToLower(pattern), "–", "-")), " ")
}

// parsePattern returns the clock of a pattern's weeks, whatever its season.
func parsePattern(pattern string, zone *time.Location) (clock, error) {
	text, _, seasonal := cutSeason(normalPattern(pattern))
	switch m := weeklyHours.FindStringSubmatch(text); {
	case text == "24/7" || seasonal && text == "":
		return share(1), nil
	case m != nil:
		hours, _ := strconv.ParseFloat(m[1], 64)
		if hours <= 0 || hours > minutesPerWeek/60 {
			return nil, errors.New("is out of range: a week has up to 168 hours")
		}
		return share(hours * 60 / minutesPerWeek), nil
	}
	w := week{zone: zone}
	var days []int // those named since the last hours
	timed := false
	for text != "" {
		m := patternTerm.FindStringSubmatch(text)
		if m == nil {
			return nil, errPattern
		}
		text = text[len(m[0]):]
		if m[5] != "" {
			if timed {
				days, timed = nil, false
			}
			named := daysFrom(m[5], m[6])
			days = append(days, named...)
			if named == nil {
				return nil, errPattern
			}
			if strings.Contains(m[0], ";") || text == "" {
				w.add(days, 0, minutesPerDay)
				days = nil
			}
			continue
		}
		from, to := minutesOf(m[1], m[2]), minutesOf(m[3], m[4])
		if from >= minutesPerDay || to > minutesPerDay {
			return nil, errPattern
		}
		if to <= from {
			to += minutesPerDay // a night shift
		}
		if days == nil {
			days = daysFrom("daily", "")
		}
		w.add(days, from, to)
		timed = true
	}
	if w.spells == nil {
		return nil, errPattern
	}
	return w, nil
}

func minutesOf(hours, minutes string) int {
	h, _ := strconv.Atoi(hours)
	m, _ := strconv.Atoi(minutes)
	return h*60 + m
}

// daysFrom lists the days of a range, counted from Sunday, or returns nil.
func daysFrom(first, last string) (days []int) {
	if first == "daily" && last == "" {
		first, last = "sun", "sat"
	}
	number := func(name string) int {
		for d := range 7 {
			if len(name) >= 2 && strings.HasPrefix(strings.ToLower(time.Weekday(d).String()), name) {
				return d
			}
		}
		return -1
	}
	from, to := number(first), number(last)
	if last == "" {
		to = from
	}
	if from < 0 || to < 0 {
		return nil
	}
	for d := range (to-from+7)%7 + 1 {
		days = append(days, (from+d)%7)
	}
	return days
}

// week is the clock of an asset that runs at the same local times every week.
type week struct {
	zone *time.Location
	// spells are in minutes from the start of Sunday, in order and apart.
	spells [][2]int
}

func (w *week) add(days []int, from, to int) {
	for _, d := range days {
		start, end := d*minutesPerDay+from, d*minutesPerDay+to
		w.spells = append(w.spells, [2]int{start, min(end, minutesPerWeek)})
		if end > minutesPerWeek {
			w.spells = append(w.spells, [2]int{0, end - minutesPerWeek})
		}
	}
	slices.SortFunc(w.spells, func(a, b [2]int) int { return a[0] - b[0] })
	merged := w.spells[:0]
	for _, s := range w.spells {
		if last := len(merged) - 1; last >= 0 && s[0] <= merged[last][1] {
			merged[last][1] = max(merged[last][1], s[1])
		} else {
			merged = append(merged, s)
		}
	}
	w.spells = merged
}

func (w week) days(from, to time.Time) float64 {
	return withIdle((w.minutesUntil(to)-w.minutesUntil(from))/minutesPerDay, from, to)
}

// doubts warns of a pattern by which the asset often fails while it stands still.
func (w week) doubts(records []Record, period Period) []Notice {
	failures, idle := 0, 0
	for i := range records {
		if r := &records[i]; r.Type == Failure && period.holds(r.Time) {
			// A failure may be reported a little after the shift has ended.
			failures++
			if w.minutesUntil(r.Time.Start(w.zone).Add(-time.Hour)) == w.minutesUntil(r.Time.End(w.zone)) {
				idle++
			}
		}
	}
	if idle < idleFailures || float64(idle) < idleFailureShare*float64(failures) {
		return nil
	}
	return []Notice{{Code: NoticeIdleFailures, Count: idle, Other: failures}}
}

// wallSeconds is what the wall clock shows, in seconds since 1970, except that it
// stands still through the hour that is repeated when summer time ends.
func wallSeconds(t time.Time) int64 {
	_, offset := t.Zone()
	seconds := t.Unix() + int64(offset)
	if changed, _ := t.ZoneBounds(); !changed.IsZero() {
		_, before := changed.Add(-time.Second).Zone()
		return max(seconds, changed.Unix()+int64(before))
	}
	return seconds
}

// minutesUntil is the running time since a Sunday long ago, by the wall clock.
func (w week) minutesUntil(t time.Time) float64 {
	const fromSunday = 4 * calendar.SecondsPerDay // 1 January 1970 was a Thursday
	const secondsPerWeek = minutesPerWeek * 60
	seconds := wallSeconds(t.In(w.zone)) + fromSunday
	into := (seconds%secondsPerWeek + secondsPerWeek) % secondsPerWeek
	weeks, total := float64((seconds-into)/secondsPerWeek), 0.0
	for _, s := range w.spells {
		length := float64(s[1] - s[0])
		total += weeks*length + min(length, max(0, float64(into)/60-float64(s[0])))
	}
	return total
}
