package pipeline

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// assetFacts is what the census keeps of an asset, for what no one asset's
// records can tell.
type assetFacts struct {
	visited  bool
	failures int
	// first and last are its earliest and latest meter readings.
	first, last meterReading
	lost        []lostRow
}

type meterReading struct {
	at    time.Time
	value float64
}

type lostRow struct {
	kind model.RecordType
	time model.Moment
}

func (p *plantCensus) factsOf(asset string) *assetFacts {
	f := p.facts[asset]
	if f == nil {
		f = &assetFacts{}
		p.facts[asset] = f
	}
	return f
}

func (f *assetFacts) observe(r *model.Record) {
	f.visited = f.visited || r.Type.IsVisit()
	if r.Type == model.Failure {
		f.failures++
	}
	if r.MeterHours == nil || !(*r.MeterHours > 0) {
		return
	}
	// Ties go to the higher reading, so that the order of the records has no say.
	reading := meterReading{r.Time.At, *r.MeterHours}
	if f.first.at.IsZero() || reading.at.Before(f.first.at) || reading.at.Equal(f.first.at) && reading.value > f.first.value {
		f.first = reading
	}
	if reading.at.After(f.last.at) || reading.at.Equal(f.last.at) && reading.value > f.last.value {
		f.last = reading
	}
}

// observeLost takes in what is known of a rejected row. It comes after the records.
func (c *census) observeLost(r *model.Record) {
	if p := c.plants[r.Plant]; p != nil && !r.Time.After(c.asOf, p.zone) {
		f := p.factsOf(r.Asset)
		f.lost = append(f.lost, lostRow{r.Type, r.Time})
	}
}

// describe completes a plant, and takes out of its assets those that are
// analysed as part of another.
func (c *census) describe(plant string, register map[assetKey]model.Asset, report Reporter) {
	p := c.plants[plant]
	p.activity.Describe(&p.Plant)
	assetOf := func(name string) model.Asset {
		asset := register[assetKey{plant, name}]
		asset.Plant = plant
		asset.Name = name
		asset.Class = p.classOf(name, asset)
		return asset
	}
	isSystem := func(a model.Asset) bool { return c.cfg.For(a, "").Model == model.System }
	p.Descendants, p.Rejected = map[string][]string{}, map[string]model.Rejections{}
	paces := map[[2]string][]float64{}
	var included int
	names := slices.Sorted(maps.Keys(p.facts))
	// Where until is set, it says when the records end.
	if p.Late > 0 && slices.ContainsFunc(names, func(name string) bool { return c.cfg.For(assetOf(name), "").Until.IsZero() }) {
		report.Note(fmt.Sprintf("The records of plant %q are taken to end on %s, although it has %s dated later. If those are not planned work or mistyped, set until.",
			plant, p.Last, say.Plural(p.Late, "order")))
	}
	ancestorOf := func(name string) string { return p.visitedAncestor(plant, name, register) }
	p.Notices = c.exposureNotices(p, names, assetOf, ancestorOf)
	for _, name := range names {
		f, owner := p.facts[name], assetOf(name)
		// A part keeps its own row, since its life tells of its class and not of its line.
		if ancestor := ancestorOf(name); ancestor != "" && isSystem(owner) && isSystem(assetOf(ancestor)) {
			owner = assetOf(ancestor)
			if p.assets[name] != nil {
				p.Descendants[ancestor] = append(p.Descendants[ancestor], name)
				included++
				delete(p.assets, name)
			}
		}
		if f.lost == nil && f.last.value <= f.first.value {
			continue
		}
		settings := c.cfg.For(owner, "")
		if f.lost != nil {
			p.Rejected[owner.Name] = withLost(p.Rejected[owner.Name], f.lost, settings.From, settings.Until, p.zone)
		}
		owner.MeterUnit = settings.MeterUnit
		if owner.Name == name && owner.MeterUnit != "" && f.last.value > f.first.value {
			key := [2]string{owner.Class, owner.Unit()}
			paces[key] = append(paces[key], 24*(f.last.value-f.first.value)/f.last.at.Sub(f.first.at).Hours())
		}
	}
	p.DailyUse = dailyUse(paces)
	if included > 0 {
		report.Note(fmt.Sprintf("Plant %q has %s with no visits, analysed as part of the %s above them.",
			plant, say.Plural(included, "asset"), say.Plural(len(p.Descendants), "inspected asset")))
	}
}

// withLost counts the rows that may fall in a period.
func withLost(sum model.Rejections, rows []lostRow, from, until model.Moment, zone *time.Location) model.Rejections {
	for _, row := range rows {
		if !row.time.IsZero() && (row.time.After(until, zone) || from.After(row.time, zone)) {
			continue
		}
		sum.Rows++
		switch row.kind {
		case model.Failure:
			sum.Failures++
		case "":
			sum.Untyped++
		}
	}
	return sum
}

// dailyUse takes the median pace of each class and unit. It is only a scale, so a
// rough one serves, but an asset on its own knows its pace better.
func dailyUse(paces map[[2]string][]float64) map[string]map[string]float64 {
	use := map[string]map[string]float64{}
	for key, all := range paces {
		if class, unit := key[0], key[1]; len(all) > 1 {
			if use[class] == nil {
				use[class] = map[string]float64{}
			}
			slices.Sort(all)
			use[class][unit] = all[(len(all)-1)/2]
		}
	}
	return use
}
