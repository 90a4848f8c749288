package pipeline

import (
	"cmp"
	"context"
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
	if c.observeNames(r); r.Time.After(c.asOf, p.zone) {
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

// plan packs whole classes into batches, since a class may be fitted as one.
// It reports the register entries and the overrides that apply to no asset.
func (c *census) plan(register map[assetKey]model.Asset, report Reporter) store.Plan {
	c.noteUnmatched(register, report)
	c.addSurvivors(register)
	c.noteIdleOverrides(register, report)
	c.noteIdleNames(register, report)
	plan := store.Plan{Plants: map[string]model.Plant{}}
	for _, plant := range slices.Sorted(maps.Keys(c.plants)) {
		p := c.plants[plant]
		c.describe(plant, register, report)
		members := map[string][]string{}
		for _, name := range slices.Sorted(maps.Keys(p.assets)) {
			class := p.classOf(name, register[assetKey{plant, name}])
			members[class] = append(members[class], name)
		}
		for i, class := range slices.Sorted(maps.Keys(members)) {
			if i == 0 || len(plan.Batches[len(plan.Batches)-1].Assets) >= batchSize {
				plan.Batches = append(plan.Batches, store.Batch{Plant: plant})
				plan.Plants[plant] = p.Plant
			}
			batch := &plan.Batches[len(plan.Batches)-1]
			batch.Assets = append(batch.Assets, members[class]...)
		}
	}
	return plan
}

// eachAsset is [store.Store.EachKnownAsset], or the same from memory.
type eachAsset func(ctx context.Context, plant string, assets []string, visit func(model.Asset, []model.Record)) error

// analysis is what all the batches of a run have in common.
type analysis struct {
	cfg    *config.Config
	asOf   model.Moment
	each   eachAsset
	report Reporter
	// assets is the number in the whole run.
	assets int
}

var usualOptions = advise.Options{Cutoffs: DefaultCutoffs}

func (a analysis) of(ctx context.Context, batch store.Batch, plant model.Plant, b advise.Options) ([]model.Analysis, error) {
	const task = "Fitting"
	a.report.Progress(task, 0, a.assets) // the first class may take a while
	subjects, err := a.prepare(ctx, batch, plant)
	if err != nil {
		return nil, err
	}
	return unlessStopped(ctx, func() ([]model.Analysis, error) {
		return b.Fleet(ctx, subjects, func(done int) {
			// An asset may be several subjects.
			a.report.Progress(task, done*len(batch.Assets)/len(subjects), a.assets)
		})
	})
}

// prepare boils a batch's records down to histories.
func (a analysis) prepare(ctx context.Context, batch store.Batch, plant model.Plant) ([]*advise.Subject, error) {
	zone := a.cfg.Zone(batch.Plant)
	var subjects []*advise.Subject
	err := withDescendants(a.each, plant.Descendants)(ctx, batch.Plant, batch.Assets, func(asset model.Asset, records []model.Record) {
		records = slices.DeleteFunc(records, func(r model.Record) bool { return r.Time.After(a.asOf, zone) })
		for _, date := range []*model.Moment{&asset.InService, &asset.Retired} {
			if date.After(a.asOf, zone) {
				*date = model.Moment{}
			}
		}
		// One order, so that sums round alike wherever the records came from.
		slices.SortFunc(records, func(a, b model.Record) int {
			if order := cmp.Or(a.Time.At.Compare(b.Time.At), cmp.Compare(a.ID, b.ID)); order != 0 {
				return order
			}
			return cmp.Compare(a.Digest(), b.Digest())
		})
		subjects = append(subjects, advise.Prepare(a.cfg, plant, asset, records, a.asOf)...)
	})
	return subjects, err
}

// unlessStopped waits for some work or for the context. The fit of a large class takes
// minutes and cannot be interrupted, so a process that is told to stop leaves it behind.
func unlessStopped[V any](ctx context.Context, work func() (V, error)) (V, error) {
	var result, none V
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
