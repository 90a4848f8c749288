package web

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// unknown stands in a table for a figure that there is none of.
const unknown = "–"

// typeset groups the thousands of a number, and gives it a true minus sign.
func typeset(number string) string { return strings.Replace(say.Grouped(number), "-", "−", 1) }

func figures(v float64, n int) string { return typeset(say.Figures(v, n)) }
func dayCount(v float64) string       { return typeset(say.Round(v)) }
func days(v float64) string           { return typeset(say.Days(v)) }

// money writes amounts in the plant's currency, or in hours. Its zero value writes bare numbers.
type money struct{ currency say.Currency }

func (m money) amount(objective model.Objective, v float64) string {
	return typeset(m.currency.TableAmount(v, objective))
}

// amount is for plots and ranges, which have no room for a currency.
func amount(objective model.Objective, v float64) string { return money{}.amount(objective, v) }

// joined sets the parts that are not empty side by side.
func joined(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// compact writes the label of a tick, in the unit that suits the largest on its axis.
func compact(v, largest float64) string {
	switch {
	case v == 0:
	case largest >= 1e9:
		return figures(v/1e9, 3) + "bn"
	case largest >= 1e6:
		return figures(v/1e6, 3) + "m"
	case largest >= 1e5:
		return figures(v/1e3, 3) + "k"
	}
	return figures(v, 4)
}

func percent(share float64) string {
	if share > 0.99 && share < 1 {
		return figures(100*share, 3) + "%"
	}
	return figures(100*share, 2) + "%"
}

// orUnknown lets a way of writing numbers take one that may be missing.
func orUnknown(write func(float64) string) func(*float64) string {
	return func(v *float64) string {
		if v == nil {
			return unknown
		}
		return write(*v)
	}
}

// span writes a range of which the records may leave either side open.
func span(low, high *float64, write func(float64) string) string {
	switch {
	case low == nil && high == nil:
		return "the records cannot tell"
	case low == nil:
		return "up to " + write(*high)
	case high == nil:
		return write(*low) + " or more"
	case *low == *high:
		return "given, not estimated"
	}
	from, _, _ := strings.Cut(write(*low), " ") // the unit is given once
	return from + " to " + write(*high)
}

func familyName(f model.Family) string {
	if f == model.FamilyWeibull {
		return "Weibull"
	}
	return string(f)
}

func actionName(a model.Action) string { return sentenceCase(string(a)) }

// sentenceCase turns a name such as run_to_failure into words.
func sentenceCase(name string) string {
	return capitalised(strings.NewReplacer("_", " ", "-", " ").Replace(name))
}

func capitalised(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// excerpt cuts a long row short. The download has all of it.
func excerpt(text string) string {
	const longest = 300
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}

// headline is the advice in one short sentence.
func headline(r model.Recommendation) string {
	switch {
	case replacesOnly(&r):
		return "Replace it at an age of " + days(*r.RecommendedReplacementAgeDays) + "."
	case r.Action == model.NoAdvice || r.RecommendedIntervalDays == nil || r.CurrentIntervalDays == nil:
		return "No advice on the inspection interval."
	case r.Action == model.Keep:
		return fmt.Sprintf("Keep inspecting every %s.", days(*r.CurrentIntervalDays))
	}
	return fmt.Sprintf("Inspect every %s instead of every %s.", days(*r.RecommendedIntervalDays), days(*r.CurrentIntervalDays))
}

// grounds is the reason without the intervals, the saving and the confidence, for
// places where they already stand beside it. A run of release 0.1.0 has only the reason.
func grounds(r model.Recommendation) string { return cmp.Or(r.Grounds, r.Reason) }

const (
	dateLayout = "2 Jan 2006"
	timeLayout = "2 Jan 2006, 15:04 MST"
)

// dateIn writes the day that a moment falls on at the plant.
func dateIn(zone *time.Location, m model.Moment) string {
	if m.IsZero() {
		return unknown
	}
	return m.Start(zone).In(zone).Format(dateLayout)
}

// lastDay writes the day on which a window closes. One that closes at midnight
// ends with the day before.
func lastDay(zone *time.Location, closes time.Time) string {
	return closes.Add(-time.Second).In(zone).Format(dateLayout)
}
