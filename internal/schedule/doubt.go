package schedule

import (
	"fmt"
	"strings"
	"time"

	"github.com/delaytime/delaytime/config"
)

// NextSlots returns the next three scheduled times, which show what an expression
// means better than its fields do. There are none if the schedule is off.
func NextSlots(cfg *config.Config, now time.Time) (slots []time.Time) {
	for slot := cfg.NextSlot(now); !slot.IsZero() && len(slots) < 3; slot = cfg.NextSlot(slot) {
		slots = append(slots, slot.In(cfg.Location("")))
	}
	return slots
}

// MixUp says why an expression of six fields looks meant for another scheduler,
// and what to write instead. Both are empty if it does not.
func MixUp(expression string) (doubt, remedy string) {
	fields := strings.Fields(expression)
	if len(fields) != 6 {
		return "", ""
	}
	second := fields[0]
	minute := fields[1]
	hour := fields[2]
	day := fields[3]
	month := fields[4]
	weekday := fields[5]
	// AWS always has ? for the day or the weekday, which are our hour and month.
	likeAWS := hour == "?" || month == "?"
	// A daily time with one star too many.
	hourlyBySlip := hour == "*" && weekday == "*" && !strings.HasPrefix(second, "*") && !strings.HasPrefix(minute, "*") && minute != "0"
	switch {
	case likeAWS || hourlyBySlip:
		return "six fields are read with seconds first, not with the year last",
			fmt.Sprintf("If the first is the minute, write %q", strings.ReplaceAll(strings.Join(fields[:5], " "), "?", "*"))
	case day == "?" && strings.ContainsAny(weekday, "1234567"):
		return "weekday 1 is Monday here, and not Sunday as in Quartz", "Write the days by name, such as mon-fri"
	}
	return "", ""
}
