package config

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/robfig/cron/v3"
)

// parseSchedule returns nil for a schedule that is switched off.
func parseSchedule(text string) (cron.Schedule, error) {
	text = strings.TrimSpace(text)
	switch {
	case text == "" || text == "off":
		return nil, nil
	case strings.Contains(text, "TZ="):
		return nil, errors.New("its zone belongs in the timezone setting")
	}
	schedule, err := cron.NewParser(cron.SecondOptional | cron.Minute | cron.Hour | cron.Dom | cron.Month | cron.Dow | cron.Descriptor).Parse(sundayFirst(text))
	if err == nil && schedule.Next(time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)).IsZero() {
		return nil, errors.New("there is no such date")
	}
	return schedule, err
}

var (
	weekdays   = []string{"sun", "mon", "tue", "wed", "thu", "fri", "sat"}
	upToSunday = regexp.MustCompile(`^(?:(\w+)-)?(?:7|sun)(?:/([1-9]\d?))?$`)
)

// sundayFirst rewrites weekdays that end the week on Sunday, as 7 or 5-7 or
// sat-sun do, since the parser knows it only as 0.
func sundayFirst(expression string) string {
	fields := strings.Fields(expression)
	if len(fields) < 5 || strings.HasPrefix(expression, "@") {
		return expression
	}
	items := strings.Split(strings.ToLower(fields[len(fields)-1]), ",")
	for i, item := range items {
		match := upToSunday.FindStringSubmatch(item)
		if match == nil || strings.HasPrefix(item, "sun") && !strings.Contains(item, "7") || strings.HasPrefix(item, "0-sun") {
			continue
		}
		first, err := strconv.Atoi(cmp.Or(match[1], "7"))
		if err != nil {
			first = slices.Index(weekdays, match[1])
		}
		if first < 0 || first > 7 {
			continue // for the parser to refuse
		}
		step, _ := strconv.Atoi(cmp.Or(match[2], "1")) // it is digits
		var days []string
		for day := first; day <= 7; day += step {
			days = append(days, strconv.Itoa(day%7))
		}
		items[i] = strings.Join(days, ",")
	}
	fields[len(fields)-1] = strings.Join(items, ",")
	return strings.Join(fields, " ")
}

// NextSlot returns the first scheduled time after a given one, or the zero time
// if there is no schedule. Every machine gets the same answer.
//
// A time of day comes once on the days that the clocks change: if they skip it,
// at the moment that they do. A schedule for every hour follows real time.
func (c *Config) NextSlot(after time.Time) time.Time {
	const everyHour = 1<<24 - 1
	zone := c.Location("")
	schedule, _ := parseSchedule(c.Schedule) // Load has checked it
	switch s := schedule.(type) {
	case cron.ConstantDelaySchedule:
		return after.Truncate(s.Delay).Add(s.Delay)
	case *cron.SpecSchedule:
		if s.Hour&everyHour == everyHour {
			return s.Next(after.In(zone))
		}
		// Cron reads a clock that never changes, starting early enough for any change.
		for wall := s.Next(wallClock(after.In(zone)).Add(-3 * time.Hour)); !wall.IsZero(); wall = s.Next(wall) {
			if slot := instant(wall, zone); slot.After(after) {
				return slot
			}
		}
	}
	return time.Time{}
}

// wallClock returns the time in UTC that reads as t does in its own zone.
func wallClock(t time.Time) time.Time {
	_, offset := t.Zone()
	return t.UTC().Add(time.Duration(offset) * time.Second)
}

// instant returns when the clocks of a zone show wall, or jump over it.
func instant(wall time.Time, zone *time.Location) time.Time {
	t := time.Date(wall.Year(), wall.Month(), wall.Day(), wall.Hour(), wall.Minute(), wall.Second(), 0, zone)
	start, end := t.ZoneBounds()
	switch wallClock(t).Compare(wall) {
	case -1:
		return end
	case +1:
		return start
	}
	return t
}
