// Package say writes numbers for people, so that a reason, an alert, the console
// and a page all round one figure alike.
package say

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/delaytime/delaytime/model"
)

// Grouped puts commas between the thousands of the number that text starts with.
func Grouped(text string) string {
	unsigned := strings.TrimPrefix(text, "-")
	first := len(text) - len(unsigned)
	end := len(text) - len(strings.TrimLeft(unsigned, "0123456789"))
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

// Rounded is v to so many significant figures.
func Rounded(v float64, n int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', n-1, 64), 64) // it reads what it wrote
	return rounded
}

// Figures writes v to so many significant figures, with no exponent.
func Figures(v float64, n int) string { return strconv.FormatFloat(Rounded(v, n), 'f', -1, 64) }

// Some lists up to so many names, and counts the rest.
func Some(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:most], ", ") + " and " + Plural(len(names)-most, "other")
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
// total.
func TableAmount(amount float64, objective model.Objective) string {
	text := Grouped(Figures(amount, 3))
	if objective == model.Downtime {
		return text + " h"
	}
	return text
}

// Currency is a symbol or a code, or empty if it is not known.
type Currency string

// Amount is [Amount], with the currency on money.
func (c Currency) Amount(amount float64, objective model.Objective) string {
	return c.mark(Amount(amount, objective), objective)
}

// TableAmount is [TableAmount], with the currency on money.
func (c Currency) TableAmount(amount float64, objective model.Objective) string {
	return c.mark(TableAmount(amount, objective), objective)
}

// mark writes "-£1,200" or "-1,200 EUR".
func (c Currency) mark(number string, objective model.Objective) string {
	last, _ := utf8.DecodeLastRuneInString(string(c))
	switch {
	case c == "" || objective == model.Downtime:
		return number
	case !unicode.Is(unicode.Sc, last):
		return number + " " + string(c)
	case strings.HasPrefix(number, "-"):
		return "-" + string(c) + number[1:]
	}
	return string(c) + number
}

// Percent rounds down, so that a chance just short of a gate does not seem to
// reach it, and never claims certainty.
func Percent(chance float64) string {
	const rounding = 1e-9 // 100 × 0.57 is a hair under 57
	return fmt.Sprintf("%.0f%%", min(math.Floor(100*chance+rounding), 99))
}

// Meter writes a meter's reading to three figures, with its unit.
func Meter(reading float64, unit string) string { return Grouped(Figures(reading, 3)) + " " + unit }
