package web

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// lane is one row of the timeline.
type lane struct {
	label, style string
	holds        func(*model.Record) bool
}

func ofType(types ...model.RecordType) func(*model.Record) bool {
	return func(r *model.Record) bool { return slices.Contains(types, r.Type) }
}

// lanes run from the bottom up. The model names the one with no label.
var lanes = []lane{
	{"New or retired", "renewal", ofType(model.Replacement, model.Installed, model.Retired)},
	{"PMs", "visit", ofType(model.PM)},
	{"Inspections", "visit", ofType(model.Inspection)},
	{"", "finding", func(r *model.Record) bool {
		return r.Type == model.Defect || r.Type.IsVisit() && r.DefectsFound != nil && *r.DefectsFound > 0
	}},
	{"Failures", "failure", ofType(model.Failure)},
}

// timelinePlot draws a stroke for each record, in a lane for each kind. The
// records are oldest first. It returns nil if none of them belongs in a lane.
func timelinePlot(r *model.Recommendation, records []model.Record) *plot {
	used := slices.DeleteFunc(slices.Clone(lanes), func(l lane) bool {
		return !slices.ContainsFunc(records, func(r model.Record) bool { return l.holds(&r) })
	})
	if len(used) == 0 {
		return nil
	}
	first, last := records[0].Time.At, records[len(records)-1].Time.At
	if r.WindowCloses.At.After(last) {
		last = r.WindowCloses.At
	}
	y := axis{high: float64(len(used))}
	for i, l := range used {
		y.addTick(float64(i)+0.5, cmp.Or(l.label, findingsOf(r.Model)))
	}
	p := newPlot(fmt.Sprintf("A timeline of %s from %s to %s.", say.Plural(len(records), "work order"), first.Format(dateLayout), last.Format(dateLayout)),
		timeAxis("Date", first, last), y)
	p.Style = "lanes"

	if opens, closes := r.WindowOpens.At, r.WindowCloses.At; !opens.IsZero() {
		// A date is placed anywhere in its day, so a window may miss it by that much.
		const slack = 48 * time.Hour
		if opens.Sub(first) > slack {
			p.box("unused", point{p.X.low, 0}, point{seconds(opens), y.high})
		}
		if last.Sub(closes) > slack {
			p.box("unused", point{seconds(closes), 0}, point{p.X.high, y.high})
		}
		if p.Shapes != nil {
			p.explain("box", "unused", "Outside the period used")
		}
	}
	for i, l := range used {
		var path strings.Builder
		drawn := -1.0
		for n := range records {
			// Strokes closer than this would fall on one pixel.
			if x := p.X.at(seconds(records[n].Time.At)); x-drawn > 0.05 && l.holds(&records[n]) {
				fmt.Fprintf(&path, "M%g %gV%g", x, p.Y.at(float64(i)+0.2), p.Y.at(float64(i)+0.8))
				drawn = x
			}
		}
		p.Shapes = append(p.Shapes, shape{l.style, path.String()})
	}
	return p
}

// shownChanges is how many of the latest changes of advice the page lists.
const shownChanges = 8

// historyView is how the advice has moved from run to run.
type historyView struct {
	Runs int
	// Plot is nil until runs on two days have given an interval.
	Plot *plot
	// Changes are the runs that said something new, newest first.
	Changes []adviceChange
	// Earlier counts the changes that are not listed.
	Earlier int
}

type adviceChange struct {
	Date, Current, Recommended string
	Action                     model.Action
}

func historyOf(past []store.PastAdvice, zone *time.Location) historyView {
	v := historyView{Runs: len(past), Plot: historyPlot(past)}
	var before adviceChange
	for _, run := range past {
		now := adviceChange{
			Date:        run.At.In(zone).Format(dateLayout),
			Current:     orUnknown(days)(run.CurrentDays),
			Recommended: orUnknown(days)(run.RecommendedDays),
			Action:      run.Action,
		}
		// Under keep, the interval only follows what the plant does.
		if now.Action != before.Action || now.Action != model.Keep && now.Recommended != before.Recommended {
			v.Changes = append(v.Changes, now)
		}
		before = now
	}
	slices.Reverse(v.Changes)
	if len(v.Changes) > shownChanges {
		v.Earlier = len(v.Changes) - shownChanges
		v.Changes = v.Changes[:shownChanges]
	}
	return v
}

func historyPlot(past []store.PastAdvice) *plot {
	longest := 0.0
	for _, run := range past {
		if run.RecommendedDays != nil && run.CurrentDays != nil {
			longest = max(longest, *run.RecommendedDays, *run.CurrentDays)
		}
	}
	if longest == 0 || past[len(past)-1].At.Sub(past[0].At) < 12*time.Hour {
		return nil
	}
	latest := past[len(past)-1]
	p := newPlot(fmt.Sprintf("The recommended interval and the one in use over %s. The table lists each change.", say.Plural(len(past), "run")),
		timeAxis("Date of the run", past[0].At, latest.At), linearAxis("Interval (days)", 1.1*longest, 0))

	// Each run's word stands until the next. A run with no advice breaks the line.
	var current, advised, low, high []point
	var lines [][]point
	endStretch := func() {
		if advised != nil {
			p.band("band", low, high)
			lines = append(lines, advised)
		}
		advised = nil
		low = nil
		high = nil
	}
	for i, run := range past {
		from, to := seconds(run.At), p.X.high
		if i+1 < len(past) {
			to = seconds(past[i+1].At)
		}
		step := func(line []point, days *float64, open float64) []point {
			if days == nil {
				days = &open
			}
			return append(line, point{from, *days}, point{to, *days})
		}
		if run.CurrentDays != nil {
			current = step(current, run.CurrentDays, 0)
		}
		if run.RecommendedDays == nil {
			endStretch()
			continue
		}
		advised = step(advised, run.RecommendedDays, 0)
		low = step(low, run.LowDays, 0)
		high = step(high, run.HighDays, 2*longest+p.Y.low)
	}
	endStretch()
	for _, line := range lines {
		p.line("fitted", line)
	}
	p.line("earlier", current)
	p.explain("line", "fitted", "Recommended")
	p.explain("line", "earlier", "In use")
	p.explain("box", "band", "95% credible interval of the ideal")
	return p
}
