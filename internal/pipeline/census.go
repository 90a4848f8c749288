package pipeline

import (
	"maps"
	"slices"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// batchSize is the number of assets at which a batch takes no further class.
const batchSize = 100

type assetKey struct{ plant, name string }

// census takes in every record, in any order, and shares the assets out.
type census struct {
	cfg    *config.Config
	asOf   model.Moment
	plants map[string]*plantCensus
	// tasks and failureTypes are those of all plants.
	tasks, failureTypes nameSet
}

type plantCensus struct {
	model.Plant
	zone     *time.Location
	activity model.Activity
	// assets has, for each asset, the latest time at which it was in each class.
	assets map[string][]classed
	facts  map[string]*assetFacts
	// begins has the time of each asset's first record.
	begins map[string]time.Time
}

type classed struct {
	class string
	at    time.Time
}

func newCensus(cfg *config.Config, asOf model.Moment) *census {
	return &census{cfg: cfg, asOf: asOf, plants: map[string]*plantCensus{}, tasks: nameSet{}, failureTypes: nameSet{}}
}

func (c *census) observe(r *model.Record) {
	p := c.plants[r.Plant]
	if p == nil {
		p = &plantCensus{zone: c.cfg.Zone(r.Plant), assets: map[string][]classed{}, facts: map[string]*assetFacts{}, begins: map[string]time.Time{}}
		c.plants[r.Plant] = p
	}
	c.observeNames(r)
	if r.Time.After(c.asOf, p.zone) {
		return
	}
	p.Observe(r)
	p.activity.Observe(r, p.zone)
	p.factsOf(r.Asset).observe(r)
	if first, known := p.begins[r.Asset]; !known || r.Time.At.Before(first) {
		p.begins[r.Asset] = r.Time.At
	}
	classes := p.assets[r.Asset]
	if i := slices.IndexFunc(classes, func(c classed) bool { return c.class == r.Class }); i < 0 {
		p.assets[r.Asset] = append(classes, classed{r.Class, r.Time.At})
	} else if r.Time.At.After(classes[i].at) {
		classes[i].at = r.Time.At
	}
}

func (p *plantCensus) classOf(name string, registered model.Asset) string {
	var records []model.Record
	for _, c := range p.assets[name] {
		records = append(records, model.Record{Class: c.class, Time: model.Moment{At: c.at}})
	}
	return advise.ClassOf(registered, records)
}

// divide packs whole classes into batches, since a class may be fitted as one.
// It reports the register entries and the overrides that apply to no asset.
func (c *census) divide(register map[assetKey]model.Asset, report Reporter) store.Plan {
	c.noteUnmatched(register, report)
	c.addSurvivors(register)
	c.noteUnusedOverrides(register, report)
	c.noteUnusedNames(register, report)
	work := store.Plan{Plants: map[string]model.Plant{}}
	for _, plant := range slices.Sorted(maps.Keys(c.plants)) {
		p := c.plants[plant]
		c.describe(plant, register, report)
		members := map[string][]string{}
		for _, name := range slices.Sorted(maps.Keys(p.assets)) {
			class := p.classOf(name, register[assetKey{plant, name}])
			members[class] = append(members[class], name)
		}
		for i, class := range slices.Sorted(maps.Keys(members)) {
			if i == 0 || len(work.Batches[len(work.Batches)-1].Assets) >= batchSize {
				work.Batches = append(work.Batches, store.Batch{Plant: plant})
				work.Plants[plant] = p.Plant
			}
			batch := &work.Batches[len(work.Batches)-1]
			batch.Assets = append(batch.Assets, members[class]...)
		}
	}
	return work
}
