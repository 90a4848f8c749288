package web

import (
	"math"
	"time"
)

// mostTicks is how many labels fit along an axis on a phone.
const mostTicks = 6

// axis maps values to percentages of a plot's width or height.
type axis struct {
	Label     string
	Ticks     []tick
	low, high float64
	log       bool
}

type tick struct {
	At    float64
	Label string
}

// at returns where a value lies, from 0 to 100 if it is on the axis.
func (a *axis) at(v float64) float64 {
	share := (v - a.low) / (a.high - a.low)
	if a.log {
		share = math.Log(v/a.low) / math.Log(a.high/a.low)
	}
	if math.IsNaN(share) || share == 0 { // also −0, which would print as such
		return 0
	}
	// Far enough out to keep the slope of a line that leaves the plot.
	return math.Round(1e4*min(max(share, -50), 50)) / 100
}

func (a *axis) addTick(v float64, label string) { a.Ticks = append(a.Ticks, tick{a.at(v), label}) }

// linearAxis runs from zero to a round figure at or above high, in steps of at
// least leastStep.
func linearAxis(label string, high, leastStep float64) axis {
	if !(high > 0) || math.IsInf(high, 0) {
		high = 1
	}
	step := roundUp(max(high/(mostTicks-1), leastStep))
	steps := math.Ceil(high/step - 1e-9)
	a := axis{Label: label, high: steps * step}
	for i := range int(steps) + 1 {
		a.addTick(float64(i)*step, compact(float64(i)*step, a.high))
	}
	return a
}

// roundUp returns the least of 1, 2, 5, 10, 20 and so on that is at least v.
func roundUp(v float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(v)))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*unit >= v*(1-1e-9) {
			return multiple * unit
		}
	}
	return 10 * unit
}

// intervalAxis is logarithmic, since halving an interval matters as much as
// doubling it. Its ticks are the days, weeks and months that plans are made in.
func intervalAxis(label string, low, high float64) axis {
	a := axis{Label: label, low: low, high: high, log: true}
	for _, days := range []float64{0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 4, 7, 14, 30, 60, 90, 180, 365, 730, 1460, 3650, 7300, 18250} {
		if days >= low && days <= high && (a.Ticks == nil || a.at(days)-a.Ticks[len(a.Ticks)-1].At > 100/(1.5*mostTicks)) {
			a.addTick(days, figures(days, 4))
		}
	}
	return a
}

// timeAxis takes the values that [seconds] gives.
func timeAxis(label string, from, to time.Time) axis {
	const day = 24 * time.Hour
	margin := max(to.Sub(from)/40, day)
	from = from.Add(-margin).UTC()
	to = to.Add(margin).UTC()
	a := axis{Label: label, low: seconds(from), high: seconds(to)}
	days := (a.high - a.low) / day.Seconds()

	first, layout := time.Date(from.Year(), 1, 1, 0, 0, 0, 0, time.UTC), "2006"
	var years, months, dates int
	switch {
	case days > 735:
		years = int(roundUp(max(1, days/365/mostTicks)))
		first = first.AddDate(-first.Year()%years, 0, 0)
	case days > 370:
		months, layout = 6, "Jan ’06"
	case days > 190:
		months, layout = 3, "Jan ’06"
	case days > 125:
		months, layout = 2, "Jan ’06"
	case days > 63:
		months, layout = 1, "Jan ’06"
	default:
		first = from.Truncate(day)
		dates = int(math.Ceil(days / 4))
		layout = "2 Jan"
	}
	for t := first; !t.After(to); t = t.AddDate(years, months, dates) {
		if !t.Before(from) {
			a.addTick(seconds(t), t.Format(layout))
		}
	}
	return a
}

func seconds(t time.Time) float64 { return float64(t.Unix()) }
