package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// simulatedHabit is one value of simulate's --habit.
type simulatedHabit struct {
	name        model.Habit
	size        string
	usual, most float64
	apply       func(s *simulate.System, size float64)
}

var simulatedHabits = []simulatedHabit{
	{model.UnwrittenFindings, "the share of findings never written down", 0.7, 1, func(s *simulate.System, v float64) { s.Habits.Unwritten = v }},
	{model.HabitualFindings, "findings at each visit that are no defect", 1, 100, func(s *simulate.System, v float64) { s.Habits.Habitual = v }},
	{model.VisitsCauseDefects, "defects that a visit starts, to fail in about 5 days", 0.2, 100, func(s *simulate.System, v float64) {
		s.Habits.Caused, s.Habits.CausedDelay = v, model.Exponential{Scale: 5}
	}},
	{model.Backlog, "the mean days that a finding waits", 14, 3650, func(s *simulate.System, v float64) { s.Habits.Backlog = model.Exponential{Scale: v} }},
	{model.Servicing, "defects arise as the time since a visit to this power", 1, 4, func(s *simulate.System, v float64) { s.Habits.Servicing = v }},
	{model.FollowUpsAsFailures, "the mean days until a repair is booked as one", 3, 365, func(s *simulate.System, v float64) {
		s.Habits.FollowUps = model.Exponential{Scale: v}
	}},
	{model.UnseenFailures, "the share of defects that no visit could catch", 0.4, 0.99, func(s *simulate.System, v float64) {
		s.Delay = model.ZeroDelay{Fraction: v, Rest: s.Delay}
	}},
	{model.UselessVisits, "the share of --detection that is lost", 1, 1, func(s *simulate.System, v float64) { s.Inspections.Detection *= 1 - v }},
	{model.TimeOutOfUse, "days out of use after a visit, not recorded", 2, 365, func(s *simulate.System, v float64) {
		s.Habits.OutOfUse, s.Habits.HideDowntime = v, true
	}},
	{downtimeHabit, "the same, recorded as downtime_hours", 2, 365, func(s *simulate.System, v float64) { s.Habits.OutOfUse = v }},
	{"visits_while_down", "a failure in this last share of a gap brings the visit", 0.35, 1, func(s *simulate.System, v float64) { s.Habits.WhileDown = v }},
	{"late_booking", "the mean days by which a visit's date is late", 3, 365, func(s *simulate.System, v float64) {
		s.Habits.LateBooking = model.Exponential{Scale: v}
	}},
	{"repeat_failures", "the share of repairs that fail in about 3 days", 0.3, 0.9, func(s *simulate.System, v float64) {
		s.Habits.Repeats, s.Habits.RepeatAfter = v, model.Exponential{Scale: 3}
	}},
	{"seasons", "the share by which the defect rate swings", 0.7, 1, func(s *simulate.System, v float64) { s.Habits.Seasons = v }},
}

const downtimeHabit model.Habit = "visit_downtime"

// habitsHelp lists the habits, each with its usual size and what that means.
func habitsHelp() (text string) {
	for _, h := range simulatedHabits {
		text += fmt.Sprintf("\n  %-27s  %s", fmt.Sprintf("%s=%v", h.name, h.usual), h.size)
	}
	return text
}

// habitFlags are the habits that were asked for, with their sizes.
type habitFlags map[model.Habit]float64

func (f habitFlags) Type() string   { return "NAME[=SIZE]" }
func (f habitFlags) String() string { return "" }

func (f habitFlags) Set(list string) error {
	for text := range strings.SplitSeq(list, ",") {
		name, number, sized := strings.Cut(text, "=")
		i := slices.IndexFunc(simulatedHabits, func(h simulatedHabit) bool { return string(h.name) == strings.ReplaceAll(name, "-", "_") })
		if i < 0 {
			return errors.New("use one of these:" + habitsHelp())
		}
		h := simulatedHabits[i]
		f[h.name] = h.usual
		if sized {
			size, err := strconv.ParseFloat(number, 64)
			f[h.name] = size
			if err != nil || !(size > 0 && size <= h.most) {
				return fmt.Errorf("the size of %s is %s: use a number above 0, up to %v", h.name, h.size, h.most)
			}
		}
	}
	return nil
}

func (f habitFlags) applyTo(s simulate.System) simulate.System {
	if len(f) > 0 {
		s.Habits = &simulate.Habits{}
	}
	for _, h := range simulatedHabits {
		if size, on := f[h.name]; on {
			h.apply(&s, size)
		}
	}
	return s
}
