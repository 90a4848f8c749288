// Package outcome finds each change of interval in a plant's records, and measures
// what it has saved. It counts failures, findings and visits, and takes nothing from
// the fitted model but prices.
//
// A plain before and after would flatter: assets are changed after a bad year, and
// would have improved anyway. So what followed is set against an empirical Bayes
// estimate of what the old interval would have brought, scaled by the trend of the
// assets that kept theirs.
package outcome

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
)

// class holds the assets, or the like parts of assets, that are compared.
type class struct {
	name, component string
	model           model.Kind
	assets          []*asset
	dispersion      float64
}

type asset struct {
	*track.Track
	class     *class
	stretches []stretch
}

// change is the moves that began one stretch.
type change struct {
	*asset
	before, after stretch
	// failures and findings are the rates that the old interval would have brought,
	// and earlier is the first of them without the last year. Each may be nil.
	failures, earlier, findings *estimate
	controls                    int
	// saving is a year's, and nil if it cannot be measured. So is cost, which is
	// that of the old interval.
	saving *estimate
	cost   float64
	// note explains a baseline that is not simply its past.
	note string
	// rows has one for each move.
	rows []model.ChangeOutcome
}

// Plant is the changes of one plant.
type Plant struct {
	// Rows are in the order of the tracks, and then of their dates. The caller
	// may fill in what was promised.
	Rows    []model.ChangeOutcome
	changes []*change
}

// Measure finds and measures the changes in all the tracks of a plant, whose days
// end in zone.
func Measure(tracks []*track.Track, zone *time.Location) Plant {
	classes, changes := changesOf(tracks)
	byMonth := map[int][]*change{}
	for _, c := range changes {
		if c.after.to-c.after.from >= shortestStretch {
			n := int(math.Floor(c.after.from / month))
			byMonth[n] = append(byMonth[n], c)
		}
	}
	months := slices.Sorted(maps.Keys(byMonth))
	parallel.For(len(months), func(i int) { setBaselines(byMonth[months[i]], classes, float64(months[i])*month) })
	for _, shortened := range []bool{true, false} {
		reconcile(slices.DeleteFunc(slices.Clone(changes), func(c *change) bool {
			return c.failures == nil || c.earlier == nil || c.after.shortened() != shortened
		}))
	}
	p := Plant{changes: changes}
	for _, c := range changes {
		c.followStep()
		c.price()
		for _, m := range c.after.moves {
			p.Rows = append(p.Rows, c.row(m, zone))
		}
	}
	rows := p.Rows
	for _, c := range changes {
		c.rows = rows[:len(c.after.moves)]
		rows = rows[len(c.after.moves):]
	}
	return p
}

func changesOf(tracks []*track.Track) (classes []*class, changes []*change) {
	type key struct {
		class, component string
		model            model.Kind
	}
	assets := make([]asset, len(tracks))
	parallel.For(len(tracks), func(i int) { assets[i] = asset{Track: tracks[i], stretches: stretchesOf(tracks[i])} })
	byKey := map[key]*class{}
	for i := range assets {
		a := &assets[i]
		k := key{a.Class, a.Component, a.Model}
		if byKey[k] == nil {
			byKey[k] = &class{name: a.Class, component: a.Component, model: a.Model, dispersion: a.Dispersion}
			classes = append(classes, byKey[k])
		}
		a.class = byKey[k]
		a.class.assets = append(a.class.assets, a)
		for n := 1; n < len(a.stretches); n++ {
			changes = append(changes, &change{asset: a, before: a.stretches[n-1], after: a.stretches[n]})
		}
	}
	return classes, changes
}

// setBaselines says what the old intervals would have brought, for one month's changes.
func setBaselines(changes []*change, classes []*class, opens track.Day) {
	all := newCohort(failures, classes, opens)
	earlier := newCohort(earlierFailures, classes, opens)
	found := newCohort(findings, classes, opens)
	for _, c := range changes {
		by := func(method *cohort) *estimate {
			if e, ok := method.unchanged(c, classes); ok {
				return &e
			}
			return nil
		}
		c.failures = by(all)
		c.earlier = by(earlier)
		c.findings = by(found)
		c.controls = all.controlsOf(c)
		// With no peers, only its earlier years can show that the last was unusual.
		if all.priors[c.class] == nil && c.earlier != nil {
			c.failures = c.earlier
		}
	}
}

// reconcile compares the two baselines of like changes, by a Hausman test. If they
// disagree, the less flattering stands, and the interval is widened to hold both.
func reconcile(changes []*change) {
	var difference, variance float64
	for _, c := range changes {
		difference += c.failures.value - c.earlier.value
		variance += max(0, c.earlier.own*c.earlier.own-c.failures.own*c.failures.own)
	}
	if math.Abs(difference) <= numeric.Z95*math.Sqrt(variance) {
		return
	}
	for _, c := range changes {
		apart := (c.failures.value - c.earlier.value) / numeric.Z95
		if difference > 0 {
			c.failures = c.earlier
		} else {
			apart = -apart
		}
		c.failures = new(c.failures.plus(estimate{plant: apart}))
	}
}

// since returns the rate after the change, given the count and the baseline.
func (c *change) since(count track.Count, unchanged *estimate) estimate {
	// A count of none still leaves room for some.
	likely := max(count.Events, (count.Events+unchanged.value*count.Exposure)/2) + 0.5
	return estimate{value: count.Rate(), own: math.Sqrt(c.class.dispersion*likely) / count.Exposure}
}

// operatingYear is the operating days in a year since the change.
func (c *change) operatingYear() float64 {
	return model.DaysPerYear * c.Running(c.after.from, c.after.to) / (c.after.to - c.after.from)
}

// visitSaving is what its moves save a year in visits alone.
func (c *change) visitSaving() float64 {
	return (c.before.visitCost - c.after.visitCost) * model.DaysPerYear
}

func (c *change) price() {
	failed, found := c.Failed(c.after.from, c.after.to), c.Found(c.after.from, c.after.to)
	counted := c.findings != nil && found.Exposure > 0
	if c.failures == nil || c.Prices == nil || failed.Exposure <= 0 || c.Model == model.Hidden && !counted {
		return
	}
	year, perFailure := c.operatingYear(), c.Prices.Failure
	for _, m := range c.after.moves {
		if _, known := m.visitSaving(); !known {
			return
		}
	}
	saving := estimate{value: c.visitSaving()}
	c.cost = c.before.visitCost*model.DaysPerYear + perFailure*year*c.failures.value
	if counted {
		would := c.findings.times(year * c.FindingPrice(1/c.before.visitsPerDay))
		saving = saving.plus(would).plus(c.since(found, c.findings).times(-year * c.FindingPrice(1/c.after.visitsPerDay)))
		c.cost += would.value
	} else {
		// Each failure avoided was a defect that had to be put right instead.
		perFailure -= c.Prices.Defect
	}
	c.saving = new(saving.plus(c.failures.times(year * perFailure)).plus(c.since(failed, c.failures).times(-year * perFailure)))
}

// row gives a move its own saving in visits, and an equal share of the rest: the
// counts cannot tell which of an asset's tasks a failure was owed to.
func (c *change) row(m move, zone *time.Location) model.ChangeOutcome {
	opens, days := max(c.before.from, c.after.from-lookBack), c.after.to-c.after.from
	r := model.ChangeOutcome{
		Plant: c.Plant, Asset: c.Asset, Component: c.Component, Class: c.Class, Objective: c.Objective,
		ChangedOn: track.DateOf(m.after.from, zone), Task: m.after.task.Name, Note: c.note,
		IntervalBeforeDays: tenths(m.before.interval), IntervalAfterDays: tenths(m.after.interval), DaysSince: math.Round(days),
		Effect: model.EffectTooShort, Controls: c.controls,
	}
	count, unchanged := c.Failed, c.failures
	if c.Model == model.Hidden {
		count, unchanged = c.Found, c.findings
	}
	r.FailuresPerYearBefore = count(opens, c.after.from).Events / (c.after.from - opens) * model.DaysPerYear
	r.FailuresPerYearAfter = count(c.after.from, c.after.to).Events / days * model.DaysPerYear
	if unchanged != nil {
		r.Effect, r.FailuresPerYearUnchanged = model.EffectUnpriced, new(unchanged.value*c.operatingYear())
	}
	moves := float64(len(c.after.moves))
	if moves > 1 {
		r.Note = strings.TrimSpace(fmt.Sprintf("%.0f of its tasks changed together. The failures are the whole asset's, and each task has an equal share of what they cost or saved. %s", moves, r.Note))
	}
	if c.saving != nil {
		own, _ := m.visitSaving()
		saving := own*model.DaysPerYear + (c.saving.value-c.visitSaving())/moves
		effect, low, high := judge(saving, c.saving.error()/moves)
		r.Effect = effect
		r.SavingPerYear = &saving
		r.SavingLowPerYear = &low
		r.SavingHighPerYear = &high
	}
	return r
}

func tenths(days float64) float64 { return cmp.Or(math.Round(days*10)/10, days) }

// judge returns a saving's effect and its 95% confidence interval.
func judge(saving, err float64) (effect model.Effect, low, high float64) {
	low, high = saving-numeric.Z95*err, saving+numeric.Z95*err
	switch {
	case low > 0:
		return model.EffectSaving, low, high
	case high < 0:
		return model.EffectLoss, low, high
	}
	return model.EffectUnclear, low, high
}
