package quality

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// Monitor watches a file's records for what would spoil a fit without being wrong
// in any one row.
type Monitor struct {
	// Plants and the rest keep the names in the file.
	Plants, Assets, Classes, Components names
	plants                              map[string]*plantCounts
	// orders maps a plant and an id to the asset, and reused counts the ids that
	// come again with another.
	orders map[uint64]uint64
	reused sheet.Occurrences
	// breakdowns maps each day on which something failed to its first order, and
	// repeats counts the further orders on those days.
	breakdowns map[breakdown]uint64
	repeats    sheet.Occurrences
	// downtimes counts the failures by their first few different downtimes.
	downtimes map[float64]int
	timed     int
	// stops counts the downtimes of all records, and longStops those beyond belief.
	stops     int
	longStops sheet.Occurrences
	period    Period
}

// Period returns the dates to which a plant's analysis is confined. Either may be unset.
type Period func(plant string) (from, until model.Moment)

type breakdown struct {
	of  uint64
	day int32
}

// plantCounts counts one plant's records.
type plantCounts struct {
	model.Activity
	codes       []codeUse
	from, until model.Moment
}

// Code is a type of record, and the code that made it so.
type Code struct {
	Kind          model.RecordType
	Column, Value string
}

type codeUse struct {
	Code
	// months counts its records by months since firstYear.
	months []int32
}

const (
	// firstYear is that of the first month counted: before any work order.
	firstYear = 1900
	maxPlants = 200
	maxCodes  = 50
	// longStop is six weeks, in hours. Some stops last so long, but not most.
	longStop = 1000
)

// NewMonitor returns a monitor for one file.
func NewMonitor(period Period) *Monitor {
	return &Monitor{
		period: period,
		Plants: names{Noun: "plant"}, Assets: names{Noun: "asset"}, Classes: names{Noun: "class"}, Components: names{Noun: "component"},
		plants: map[string]*plantCounts{}, orders: map[uint64]uint64{}, breakdowns: map[breakdown]uint64{}, downtimes: map[float64]int{},
	}
}

// Observe takes note of a record.
func (f *Monitor) Observe(r *model.Record, code Code, from *sheet.Row, zone *time.Location) {
	if r.ID != "" && len(f.orders) < maxRemembered {
		id, asset := hashOf(r.Plant, r.ID), hashOf(r.Asset, r.Component)
		if before, seen := f.orders[id]; seen && before != asset {
			f.reused.Add(from, r.ID)
		}
		f.orders[id] = asset
	}
	if r.Type != model.Failure && r.Type != model.Defect && r.Type != model.Replacement && !r.Type.IsVisit() {
		return
	}
	p := f.plants[r.Plant]
	if p == nil && len(f.plants) < maxPlants {
		p = &plantCounts{}
		p.from, p.until = f.period(r.Plant)
		f.plants[r.Plant] = p
	}
	if p != nil {
		// What the settings leave out spoils no fit, and needs no advice to leave it out.
		if r.Time.After(p.until, zone) || p.from.After(r.Time, zone) {
			return
		}
		p.Observe(r, zone)
		p.count(code, r.Time.At)
	}
	if r.DowntimeHours != nil && *r.DowntimeHours > 0 {
		f.stops++
		if *r.DowntimeHours > longStop {
			f.longStops.Add(from, strconv.FormatFloat(*r.DowntimeHours, 'f', -1, 64))
		}
	}
	if r.Type == model.Failure {
		f.observeFailure(r, r.Time.Day(zone), from)
	}
}

func (f *Monitor) observeFailure(r *model.Record, day int32, from *sheet.Row) {
	if r.DowntimeHours != nil {
		f.timed++
		if len(f.downtimes) < maxCodes || f.downtimes[*r.DowntimeHours] > 0 {
			f.downtimes[*r.DowntimeHours]++
		}
	}
	if len(f.breakdowns) >= maxRemembered {
		return
	}
	key, order := breakdown{hashOf(r.Plant, r.Asset, r.Component), day}, hashOf(r.ID)
	if r.ID == "" {
		order = hashOf(from.Cells...)
	}
	switch first, seen := f.breakdowns[key]; {
	case !seen:
		f.breakdowns[key] = order
	case first != order:
		f.repeats.Add(from, r.Asset)
	}
}

func (p *plantCounts) count(code Code, at time.Time) {
	i := slices.IndexFunc(p.codes, func(c codeUse) bool { return c.Kind == code.Kind && strings.EqualFold(c.Value, code.Value) })
	if i < 0 {
		i = len(p.codes)
		if i == maxCodes {
			return
		}
		code.Value = strings.Clone(code.Value)
		p.codes = append(p.codes, codeUse{Code: code})
	}
	year, month, _ := at.Date()
	c, m := &p.codes[i], (year-firstYear)*12+int(month)-1
	if m >= len(c.months) {
		c.months = append(c.months, make([]int32, m+1-len(c.months))...)
	}
	c.months[m]++
}

// Warnings says what looks wrong with the file as a whole.
func (f *Monitor) Warnings() []string {
	warnings := slices.Concat(f.Plants.warnings, f.Assets.warnings, f.Classes.warnings, f.Components.warnings)
	warnings = warnings[:min(len(warnings), MaxExamples)]
	if f.reused.N > 0 {
		warnings = append(warnings, fmt.Sprintf("In %s an id comes again with another asset or component, first %q on line %d, and only the last counts. "+
			"If one order covers several, join the columns, as in columns: {id: Order + Asset}.", say.Plural(f.reused.N, "row"), f.reused.Value, f.reused.Line))
	}
	var patterns []string
	for _, name := range slices.Sorted(maps.Keys(f.plants)) {
		for _, warning := range append(f.plants[name].changes(), f.plants[name].gaps()...) {
			if len(f.plants) > 1 {
				warning = "Plant " + sheet.Quote(name) + ": " + warning
			}
			patterns = append(patterns, warning)
		}
	}
	warnings = append(warnings, patterns[:min(len(patterns), 2*MaxExamples)]...)
	// One or two are chance, even where too few failures are close to estimate it.
	if f.repeats.N > 2 && isSignificant(f.repeats.N, f.expectedSameDay()) {
		warnings = append(warnings, fmt.Sprintf("In %s an asset fails again on the day that it failed, first %q on line %d. "+
			"If those are several orders for one breakdown, the failure rate is too high: add a rule that ignores the extra orders.",
			say.Plural(f.repeats.N, "row"), f.repeats.Value, f.repeats.Line))
	}
	if f.longStops.N > 1 && 2*f.longStops.N > f.stops {
		warnings = append(warnings, fmt.Sprintf("%s of %s downtimes are over %s hours, first %s on line %d. "+
			`If they are in another unit, put it in the header, as in Downtime (min); if they are ids, set columns: {downtime_hours: ""}.`,
			say.Count(f.longStops.N), say.Count(f.stops), say.Count(longStop), f.longStops.Value, f.longStops.Line))
	}
	for hours, n := range f.downtimes {
		if f.timed >= 30 && n*5 >= f.timed*4 {
			warnings = append(warnings, fmt.Sprintf("%d of %d failures have a downtime of exactly %g hours, which looks like a default. "+
				"Set downtime_hours if it is not the real one.", n, f.timed, hours))
		}
	}
	return warnings
}

func isSignificant(n int, expected float64) bool {
	return float64(n) > 2*expected+2*math.Sqrt(expected)
}

// expectedSameDay estimates how many failures would share a day with another by
// chance: half as many as have another a given few days later.
func (f *Monitor) expectedSameDay() float64 {
	lags, pairs := []int32{3, 5, 8}, 0
	for b := range f.breakdowns {
		for _, lag := range lags {
			if _, seen := f.breakdowns[breakdown{b.of, b.day + lag}]; seen {
				pairs++
			}
		}
	}
	return float64(pairs) / float64(2*len(lags))
}
