package ingest

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/cespare/xxhash/v2"

	"github.com/delaytime/delaytime/model"
)

// feed watches a file's records for what would spoil a fit without being wrong
// in any one row.
type feed struct {
	names  names
	plants map[string]*plantFeed
	// orders maps a plant and an id to the asset, and reused counts the ids that
	// come again with another.
	orders map[uint64]uint64
	reused witness
	// relisted counts the rows of a register whose asset has come before.
	relisted witness
	// breakdowns maps each day on which something failed to its first order, and
	// repeats counts the further orders on those days.
	breakdowns map[breakdown]uint64
	repeats    witness
	// downtimes counts the failures by their first few different downtimes.
	downtimes map[float64]int
	timed     int
}

type breakdown struct {
	of  uint64
	day int32
}

// plantFeed counts one plant's records.
type plantFeed struct {
	model.Activity
	codes []codeUse
}

// codeKey is a type of record, and the code that made it so.
type codeKey struct {
	kind          model.RecordType
	column, value string
}

type codeUse struct {
	codeKey
	// months counts its records by months since earliestYear.
	months []int32
}

const (
	maxPlants = 200
	maxCodes  = 50
)

func newFeed() *feed {
	return &feed{plants: map[string]*plantFeed{}, orders: map[uint64]uint64{}, breakdowns: map[breakdown]uint64{}, downtimes: map[float64]int{}}
}

func hashOf(texts ...string) (sum uint64) {
	for _, text := range texts {
		sum = sum*31 + xxhash.Sum64String(text)
	}
	return sum
}

func (f *feed) observe(r *model.Record, code codeKey, from *row, zone *time.Location) {
	if r.ID != "" && len(f.orders) < maxRemembered {
		id, asset := hashOf(r.Plant, r.ID), hashOf(r.Asset, r.Component)
		if before, seen := f.orders[id]; seen && before != asset {
			f.reused.add(from, r.ID)
		}
		f.orders[id] = asset
	}
	if r.Type != model.Failure && r.Type != model.Defect && r.Type != model.Replacement && !r.Type.IsVisit() {
		return
	}
	p := f.plants[r.Plant]
	if p == nil && len(f.plants) < maxPlants {
		p = &plantFeed{}
		f.plants[r.Plant] = p
	}
	if p != nil {
		p.Observe(r, zone)
		p.count(code, r.Time.At)
	}
	if r.Type == model.Failure {
		f.observeFailure(r, r.Time.Day(zone), from)
	}
}

func (f *feed) observeAsset(a *model.Asset, from *row) {
	key := hashOf(a.Plant, a.Name, "")
	if _, seen := f.orders[key]; seen {
		f.relisted.add(from, a.Name)
	} else if len(f.orders) < maxRemembered {
		f.orders[key] = 0
	}
}

func (f *feed) observeFailure(r *model.Record, day int32, from *row) {
	if r.DowntimeHours != nil {
		if f.timed++; len(f.downtimes) < maxCodes || f.downtimes[*r.DowntimeHours] > 0 {
			f.downtimes[*r.DowntimeHours]++
		}
	}
	if len(f.breakdowns) >= maxRemembered {
		return
	}
	key, order := breakdown{hashOf(r.Plant, r.Asset, r.Component), day}, hashOf(r.ID)
	if r.ID == "" {
		order = hashOf(from.cells...)
	}
	switch first, seen := f.breakdowns[key]; {
	case !seen:
		f.breakdowns[key] = order
	case first != order:
		f.repeats.add(from, r.Asset)
	}
}

func (p *plantFeed) count(code codeKey, at time.Time) {
	i := slices.IndexFunc(p.codes, func(c codeUse) bool { return c.kind == code.kind && strings.EqualFold(c.value, code.value) })
	if i < 0 {
		if i = len(p.codes); i == maxCodes {
			return
		}
		code.value = strings.Clone(code.value)
		p.codes = append(p.codes, codeUse{codeKey: code})
	}
	year, month, _ := at.Date()
	c, m := &p.codes[i], (year-earliestYear)*12+int(month)-1
	if m >= len(c.months) {
		c.months = append(c.months, make([]int32, m+1-len(c.months))...)
	}
	c.months[m]++
}

func (f *feed) warnings() []string {
	warnings := slices.Clone(f.names.doubts)
	if f.reused.n > 0 {
		warnings = append(warnings, fmt.Sprintf("In %s an id comes again with another asset or component, first %q on line %d, and only the last counts. "+
			"If one order covers several, join the columns, as in columns: {id: Order + Asset}.", count(f.reused.n, "row"), f.reused.value, f.reused.line))
	}
	if f.relisted.n > 0 {
		warnings = append(warnings, fmt.Sprintf("It was read as an asset register, but lists %q more than once (line %d), and only the last counts. "+
			"If it holds work orders, set columns.time.", f.relisted.value, f.relisted.line))
	}
	var patterns []string
	for _, name := range slices.Sorted(maps.Keys(f.plants)) {
		for _, warning := range append(f.plants[name].changes(), f.plants[name].gaps()...) {
			if len(f.plants) > 1 {
				warning = "Plant " + quote(name) + ": " + warning
			}
			patterns = append(patterns, warning)
		}
	}
	warnings = append(warnings, patterns[:min(len(patterns), 2*maxExamples)]...)
	// One or two are chance, even where too few failures are close to estimate it.
	if f.repeats.n > 2 && isBeyondChance(f.repeats.n, f.coincidences()) {
		warnings = append(warnings, fmt.Sprintf("In %s an asset fails again on the day that it failed, first %q on line %d. "+
			"If those are several orders for one breakdown, the failure rate is too high: add a rule that ignores the extra orders.",
			count(f.repeats.n, "row"), f.repeats.value, f.repeats.line))
	}
	for hours, n := range f.downtimes {
		if f.timed >= 30 && n*5 >= f.timed*4 {
			warnings = append(warnings, fmt.Sprintf("%d of %d failures have a downtime of exactly %g hours, which looks like a default. "+
				"Set downtime_hours if it is not the real one.", n, f.timed, hours))
		}
	}
	return warnings
}

func isBeyondChance(n int, expected float64) bool {
	return float64(n) > 2*expected+2*math.Sqrt(expected)
}

// coincidences estimates how many failures would share a day with another by
// chance: half as many as have another a given few days later.
func (f *feed) coincidences() float64 {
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

func (p *plantFeed) gaps() (warnings []string) {
	gaps := p.Gaps()
	for _, g := range gaps[:min(len(gaps), maxExamples)] {
		warnings = append(warnings, fmt.Sprintf("There is no record in the %d days between %s and %s. "+
			"A gap in the feed can read as a time without failures: check those two dates for a wrong year, export the days between, or set from or until.", g.Days(), g.After, g.Before))
	}
	return warnings
}

// changes finds the codes that fall out of use or come into it.
func (p *plantFeed) changes() (warnings []string) {
	var all []int32
	for _, c := range p.codes {
		all = append(all, make([]int32, max(0, len(c.months)-len(all)))...)
		for m, n := range c.months {
			all[m] += n
		}
	}
	slices.SortFunc(p.codes, func(a, b codeUse) int { return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.value, b.value)) })
	for _, c := range p.codes {
		month, before, after := stepOf(c.months, all)
		if month == 0 {
			continue
		}
		name := fmt.Sprintf("The type %s", c.kind)
		if c.value != "" && !strings.EqualFold(c.value, string(c.kind)) {
			name = fmt.Sprintf("%s=%s (%s)", clip(c.column), clip(c.value), c.kind)
		}
		change, setting := "falls out of use", "until"
		if after > before {
			change, setting = "comes into use", "from"
		}
		warnings = append(warnings, fmt.Sprintf("%s %s around %s: %.0f%% of records before, %.0f%% from then on. "+
			"If only the coding changed, add a rule for the other code, or set %s.",
			name, change, time.Date(earliestYear, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC).Format("January 2006"), 100*before, 100*after, setting))
	}
	return warnings
}

// stepOf finds the month at which a code's share of all records changes most,
// and returns 0 unless the share on one side is beyond doubt a fraction of the other.
func stepOf(code, all []int32) (month int, before, after float64) {
	const (
		fraction = 0.2
		// The gain in log-likelihood that chance does not reach.
		beyondDoubt  = 15
		fewestMonths = 3
	)
	logLikelihood := func(k, n float64) float64 {
		if k == 0 || k == n {
			return 0
		}
		return k*math.Log(k/n) + (n-k)*math.Log(1-k/n)
	}
	var codeTotal, total, k, n float64
	var active []int
	for m, records := range all {
		if total += float64(records); records > 0 {
			active = append(active, m)
		}
		if m < len(code) {
			codeTotal += float64(code[m])
		}
	}
	best := float64(beyondDoubt)
	for i, m := range active {
		if i >= fewestMonths && len(active)-i >= fewestMonths {
			if gain := logLikelihood(k, n) + logLikelihood(codeTotal-k, total-n) - logLikelihood(codeTotal, total); gain > best {
				best, month, before, after = gain, m, k/n, (codeTotal-k)/(total-n)
			}
		}
		if n += float64(all[m]); m < len(code) {
			k += float64(code[m])
		}
	}
	if min(before, after) > fraction*max(before, after) {
		return 0, 0, 0
	}
	return month, before, after
}
