package sheet

import (
	"errors"
	"regexp"
	"strings"
)

// cycleUnits are the codes that a CMMS has for units of time. Outside a cycle they
// could mean other things.
var cycleUnits = map[string]float64{
	"dy": Day, "dys": Day,
	"wch": 7 * Day, "wo": 7 * Day,
	"m": month, "mon": month, "mos": month, "mnth": month, "mnths": month,
	"q": 3 * month, "qtr": 3 * month, "quarter": 3 * month, "quarters": 3 * month,
	"a": year, "jhr": year, "annum": year,
}

// CycleUnit returns the hours in the unit of a PM's cycle, or 0 if the word is none.
func CycleUnit(word string) float64 {
	word = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(word), "(s)"), ".")
	return max(UnitOf(word), cycleUnits[word])
}

var (
	every       = regexp.MustCompile(`(?i)^(?:every|each|alle|cada|a cada|tous les|toutes les) `)
	numberFirst = regexp.MustCompile(`^(\d[\d.,]*)[ -]?(\pL+(?:\([sS]\)|\.)?)$`)
	unitFirst   = regexp.MustCompile(`^([DWMY])-?(\d{1,3})$`)
	timesPer    = regexp.MustCompile(`(?i)^(once|twice|[1-9]\d?) ?(?:x|times?)? ?(?:/|per |an? ) ?(\pL+)$`)
)

// ParseCycle reads how often a job is done, and returns the hours between two times.
// Beside what [ParseDuration] reads, it takes 3m, 6 MON, M06, every 2 weeks and twice a year.
func ParseCycle(text string, mark byte, unit float64) (float64, error) {
	text = every.ReplaceAllString(Normalise(text), "")
	times := func(number string, hours float64) (float64, error) {
		n, err := ParseNumber(number, mark)
		return n * hours, err
	}
	if m := numberFirst.FindStringSubmatch(text); m != nil && CycleUnit(m[2]) > 0 {
		return times(m[1], CycleUnit(m[2]))
	}
	if m := unitFirst.FindStringSubmatch(text); m != nil {
		return times(m[2], CycleUnit(m[1]))
	}
	if m := timesPer.FindStringSubmatch(text); m != nil && CycleUnit(m[2]) > 0 {
		n, err := times(strings.NewReplacer("once", "1", "twice", "2").Replace(strings.ToLower(m[1])), 1)
		return CycleUnit(m[2]) / n, err
	}
	hours, err := ParseDuration(text, mark, unit)
	if err == nil || errors.Is(err, ErrAmbiguous) {
		return hours, err
	}
	// A unit alone is one of it. But Y may be yes.
	if hours := CycleUnit(text); hours >= Day && !strings.EqualFold(text, "y") {
		return hours, nil
	}
	if hours, ok := ParseFrequency(text); ok {
		return hours, nil
	}
	return 0, err
}
