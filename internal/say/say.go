// Package say writes numbers for people, so that a reason, an alert, the console
// and a page all round one figure alike.
package say

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/delaytime/delaytime/model"
)

// Grouped puts commas between the thousands of the number that text starts with.
func Grouped(text string) string {
	unsigned := strings.TrimPrefix(text, "-")
	first, end := len(text)-len(unsigned), len(text)-len(strings.TrimLeft(unsigned, "0123456789"))
	for i := end - 3; i > first; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}

// Count writes "1,200".
func Count(n int) string { return Grouped(strconv.Itoa(n)) }

// Plural writes "1 asset" or "1,200 assets".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Figures writes v to so many significant figures, with no exponent.
func Figures(v float64, n int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', n-1, 64), 64) // it reads what it wrote
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// Round writes two figures below ten, and whole numbers from there up.
func Round(v float64) string {
	if v < 10 {
		return Figures(v, 2)
	}
	return strconv.FormatFloat(v, 'f', 0, 64)
}

// Days writes an interval as a planner would say it.
func Days(days float64) string {
	text := Round(days)
	if text == "1" {
		return "1 day"
	}
	return text + " days"
}

// Amount writes money or hours in a sentence, no more exactly than an estimate deserves.
func Amount(amount float64, objective model.Objective) string {
	text := Grouped(Figures(amount, 2))
	if objective == model.Downtime {
		return text + " hours"
	}
	return text
}

// TableAmount writes money or hours to three figures, so that rows add up to their
// total. Money has no sign, since it is in whatever currency the costs were given in.
func TableAmount(amount float64, objective model.Objective) string {
	text := Grouped(Figures(amount, 3))
	if objective == model.Downtime {
		return text + " h"
	}
	return text
}

// Percent rounds down, so that a chance just short of a gate does not seem to
// reach it, and never claims certainty.
func Percent(chance float64) string {
	const rounding = 1e-9 // 100 × 0.57 is a hair under 57
	return fmt.Sprintf("%.0f%%", min(math.Floor(100*chance+rounding), 99))
}
