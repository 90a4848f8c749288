package web

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// costPlot draws the yearly amount against the interval, or returns nil if there
// is no curve. The curve of before, if any, is drawn behind it for comparison.
// Advised labels the recommended interval.
func costPlot(a *model.Analysis, before []model.CurvePoint, advised string) *plot {
	if len(a.Curve) < 2 {
		return nil
	}
	r := &a.Recommendation
	first, last := a.Curve[0].IntervalDays, a.Curve[len(a.Curve)-1].IntervalDays
	var mean, low, high, earlier []point
	cheapest := a.Curve[0]
	for _, c := range a.Curve {
		mean = append(mean, point{c.IntervalDays, c.PerYear})
		low = append(low, point{c.IntervalDays, c.PerYearLow})
		high = append(high, point{c.IntervalDays, c.PerYearHigh})
		if c.PerYear < cheapest.PerYear {
			cheapest = c
		}
	}
	for _, c := range before {
		earlier = append(earlier, point{c.IntervalDays, c.PerYear})
	}
	// The ends of the curve may soar, and would flatten the part that matters.
	top := max(1.5*cheapest.PerYear, cheapest.PerYearHigh)
	for _, interval := range []*float64{r.CurrentIntervalDays, r.RecommendedIntervalDays} {
		if interval != nil {
			first = min(first, *interval)
			last = max(last, *interval)
			top = max(top, heightAt(high, *interval), heightAt(earlier, *interval))
		}
	}
	highest := slices.MaxFunc(high, func(a, b point) int { return cmp.Compare(a.y, b.y) }).y
	if highest < 1.5*top {
		top = max(top, highest)
	}
	what := "Cost a year"
	if r.Objective == model.Downtime {
		what = "Hours down a year"
	}
	p := newPlot(
		fmt.Sprintf("%s against the inspection interval. It is lowest, about %s, near %s.", what, amount(r.Objective, cheapest.PerYear), days(cheapest.IntervalDays)),
		intervalAxis("Inspection interval (days, log scale)", first, last), linearAxis(what, 1.05*top, 0))
	p.Style = "tall"
	p.band("band", low, high)
	p.line("fitted", mean)
	p.explain("line", "fitted", "Expected")
	if p.Y.at(highest) < 0 {
		p.explain("box", "band", "95% credible interval, cut off at the top")
	} else {
		p.explain("box", "band", "95% credible interval")
	}
	if earlier != nil {
		p.line("earlier", earlier)
		p.explain("line", "earlier", "Before the what-if")
	}
	markInterval := func(style, label string, interval float64) {
		if interval < mean[0].x || interval > mean[len(mean)-1].x {
			p.mark(style, point{interval, 0}, label+" "+days(interval), style == "advised") // its cost is not known
			return
		}
		at := point{interval, heightAt(mean, interval)}
		p.mark(style, at, label+" "+days(interval), style == "advised")
		p.dot(style, at, fmt.Sprintf("%s: %s a year", days(interval), amount(r.Objective, at.y)))
	}
	switch {
	case r.CurrentIntervalDays == nil:
	case r.Action == model.Keep:
		markInterval("advised", "Today: keep", *r.CurrentIntervalDays)
	default:
		markInterval("today", "Today:", *r.CurrentIntervalDays)
		if r.RecommendedIntervalDays != nil {
			markInterval("advised", advised, *r.RecommendedIntervalDays)
		}
	}
	return p
}

// heightAt reads a line as it is drawn on an interval axis. An empty line is at zero.
func heightAt(line []point, x float64) float64 {
	i := slices.IndexFunc(line, func(p point) bool { return p.x >= x })
	switch {
	case len(line) == 0:
		return 0
	case i < 0:
		return line[len(line)-1].y
	case i == 0:
		return line[0].y
	}
	a, b := line[i-1], line[i]
	return a.y + (b.y-a.y)*math.Log(x/a.x)/math.Log(b.x/a.x)
}

// failurePlot sets the failures seen beside those that the model expects, or
// returns nil if there are none to compare. The bins differ in length, so it
// draws rates where it can: plain counts would rise even if the rate were flat.
func failurePlot(bins []model.FailureBin) *plot {
	if !slices.ContainsFunc(bins, func(b model.FailureBin) bool { return b.Observed > 0 || b.Expected > 0.5 }) {
		return nil
	}
	what := "Failures"
	leastStep := 1.0
	scale := func(model.FailureBin) float64 { return 1 }
	if bins[0].ExposedDays > 0 {
		bins = withoutThinTail(bins)
		scale = func(b model.FailureBin) float64 { return model.DaysPerYear / b.ExposedDays }
		what = "Failures a year"
		leastStep = 0
	}
	x := axis{Label: "Time since the last inspection (days)", high: float64(len(bins))}
	top, outside := 0.0, 0
	for i, b := range bins {
		low, high := chanceRange(b.Expected)
		seen := float64(b.Observed)
		top = max(top, scale(b)*max(high, seen))
		if seen < low || seen > high {
			outside++
		}
		x.addTick(float64(i), dayCount(b.FromDays))
	}
	x.addTick(x.high, dayCount(bins[len(bins)-1].ToDays))
	p := newPlot(
		fmt.Sprintf("Failures seen and expected in %s of time since the last inspection. %d of them differ by more than chance allows.", say.Plural(len(bins), "band"), outside),
		x, linearAxis(what, top, leastStep))
	for i, b := range bins {
		middle, scale := float64(i)+0.5, scale(b)
		low, high := chanceRange(b.Expected)
		p.box("bar", point{middle - 0.44, 0}, point{middle + 0.44, scale * float64(b.Observed)})
		p.line("whisker", []point{{middle, scale * low}, {middle, scale * high}})
		p.dot("expected", point{middle, scale * b.Expected},
			fmt.Sprintf("%s to %s: %s seen, %s expected", dayCount(b.FromDays), days(b.ToDays), say.Plural(b.Observed, "failure"), figures(b.Expected, 2)))
	}
	p.explain("box", "bar", "Seen")
	p.explain("dot", "expected", "Expected")
	p.explain("line", "whisker", "95% prediction interval")
	return p
}

// withoutThinTail joins the last bins to the one before while they cover so
// little time that a single failure in them would dwarf the other rates.
func withoutThinTail(bins []model.FailureBin) []model.FailureBin {
	bins = slices.Clone(bins)
	for n := len(bins) - 1; n > 0 && bins[n].ExposedDays < bins[0].ExposedDays/2; n-- {
		last, before := bins[n], &bins[n-1]
		before.ToDays = last.ToDays
		before.ExposedDays += last.ExposedDays
		before.Observed += last.Observed
		before.Expected += last.Expected
		bins = bins[:n]
	}
	return bins
}

// chanceRange holds at least 95% of the Poisson counts that have this mean.
func chanceRange(mean float64) (low, high float64) {
	if !(mean > 0) {
		return 0, 0
	}
	counts := distuv.Poisson{Lambda: mean}
	low = math.Floor(max(0, mean-3*math.Sqrt(mean)))
	for counts.CDF(low) < 0.025 {
		low++
	}
	for high = low; counts.CDF(high) < 0.975; {
		high++
	}
	return low, high
}

// lawView is a fitted law of a duration, drawn and put in words.
type lawView struct {
	Title, Text string
	Plot        *plot
}

// lawsOf returns the delay law and the onset law, where the model has them.
func lawsOf(a *model.Analysis) []lawView {
	fitted := a.Recommendation.Parameters
	if fitted == nil {
		return nil
	}
	unit := "days"
	var delays, onsets []model.Law
	if a.Basis != nil {
		for _, d := range a.Basis.Draws {
			if d.Delay != nil {
				delays = append(delays, d.Delay.Law())
			}
			if d.Onset != nil {
				onsets = append(onsets, d.Life())
			}
		}
		if a.Basis.Duty > 0 && a.Basis.Duty < 1 {
			unit = "operating days"
		}
	}
	var views []lawView
	add := func(law model.Law, name string, others []model.Law, title, x, y, half string) {
		text := fmt.Sprintf("On the best fit (%s), %s within %s %s.", name, half, dayCount(law.Quantile(0.5)), unit)
		if law.CDF(0) > 0 {
			text += fmt.Sprintf(" About %s give no warning at all.", percent(law.CDF(0)))
		}
		views = append(views, lawView{title, text, lawPlot(law, others, text, x+" ("+unit+")", y)})
	}
	if delay := fitted.Delay; delay != nil {
		add(delay.Law(), familyName(delay.Family)+" distribution", delays, "How much warning a defect gives", "Time since the defect arose", "Failed, if left alone (%)", "half of all defects become failures")
	}
	if fitted.Onset == nil {
		return views
	}
	name := familyName(fitted.Onset.Family) + " distribution"
	if fitted.Competing != nil {
		name = "its failure modes as competing risks"
	}
	if fitted.Delay == nil { // hidden, or never inspected: its onset is its failure
		add(fitted.Life(), name, onsets, "How long it lasts", "Age", "Failed (%)", "half of such parts fail")
	} else {
		add(fitted.Life(), name, onsets, "How long a new part stays sound", "Age", "With a defect (%)", "half of such parts have a defect")
	}
	return views
}

// lawPlot draws a law's distribution function over those of other laws that the
// records also allow.
func lawPlot(law model.Law, others []model.Law, summary, xLabel, yLabel string) *plot {
	const steps = 48
	// Most of the way from the share that gives no warning, however large that is.
	atOnce := law.CDF(0)
	x := linearAxis(xLabel, law.Quantile(atOnce+0.9*(1-atOnce)), 0)
	p := newPlot(summary, x, linearAxis(yLabel, 100, 0))
	trace := func(law model.Law) []point {
		points := make([]point, steps+1)
		for i := range points {
			// Closer together near zero, where the curve bends most.
			at := x.high * float64(i*i) / (steps * steps)
			points[i] = point{at, 100 * law.CDF(at)}
		}
		return points
	}
	for _, other := range others {
		p.line("possible", trace(other))
	}
	p.explain("line", "fitted", "Best fit")
	if p.Shapes != nil {
		p.explain("line", "possible", "Others that the records allow")
	}
	p.line("fitted", trace(law))
	return p
}
