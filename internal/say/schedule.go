package say

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// Schedule says when something happens, such as "every day at 02:00", from its times after
// now and in now's zone. Next returns the zero time for never, and the result is then empty.
func Schedule(next func(after time.Time) time.Time, now time.Time) string {
	const enough = 60
	var times []time.Time
	for t := next(now); !t.IsZero() && len(times) < enough; t = next(t) {
		times = append(times, t.In(now.Location()))
	}
	if len(times) < enough {
		return ""
	}
	gaps := map[time.Duration]int{}
	clocks := map[string]int{}
	weekdays := map[time.Weekday]int{}
	monthDays := map[int]int{}
	var longest time.Duration
	for i, t := range times[1:] {
		gap := t.Sub(times[i])
		longest = max(longest, gap)
		gaps[gap]++
		clocks[t.Format("15:04")]++
		weekdays[t.Weekday()]++
		monthDays[t.Day()]++
	}
	// A time that the clocks skip comes at another, once.
	var usual []string
	for clock, n := range clocks {
		if n > 1 {
			usual = append(usual, clock)
		}
	}
	slices.Sort(usual)
	at := " at " + strings.Join(usual, " and ")
	const day, hour = 24 * time.Hour, time.Hour
	switch {
	case len(gaps) == 1 && longest < 12*hour && longest%hour == 0:
		return every(int(longest/hour), "hour")
	case len(gaps) == 1 && longest < 12*hour && longest%time.Minute == 0:
		return every(int(longest/time.Minute), "minute")
	case len(usual) == 0 || len(usual) > 4:
	case len(weekdays) == 7 && longest <= day+hour:
		return "every day" + at
	case len(weekdays) < 7 && longest <= 7*day+hour:
		var names []string
		for d := time.Monday; d < time.Monday+7; d++ {
			if weekdays[d%7] > 0 {
				names = append(names, (d % 7).String())
			}
		}
		return "every " + strings.Join(names, ", ") + at
	case len(monthDays) == 1 && longest <= 31*day+hour:
		return fmt.Sprintf("on day %d of each month%s", times[0].Day(), at)
	}
	const layout = "2 January at 15:04"
	return "next on " + times[0].Format(layout) + ", and then on " + times[1].Format(layout)
}

func every(n int, unit string) string { return "every " + strings.TrimPrefix(Plural(n, unit), "1 ") }
