package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// learn gives each plant of a plan its prior. It comes before the batches, which can then
// be analysed apart, in any order and by any number of workers.
func (a analysis) learn(ctx context.Context, c *census, register map[assetKey]model.Asset, work *store.Plan) error {
	for _, name := range slices.Sorted(maps.Keys(work.Plants)) {
		plant, sample := work.Plants[name], c.sample(name, register, work.Batches)
		if len(sample.Assets) == 0 {
			continue
		}
		subjects, err := a.prepare(ctx, sample, plant)
		if err != nil {
			return err
		}
		plant.Prior, err = unlessStopped(ctx, func() (*model.PlantPrior, error) { return advise.Learn(subjects) })
		if ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			a.report.Note(fmt.Sprintf("Nothing could be learned from plant %q as a whole, so its advice is more cautious. Please report this: %v.", name, err))
		}
		work.Plants[name] = plant
		if plant.Prior == nil {
			continue
		}
		for _, h := range plant.Prior.Habits {
			if where := "In plant " + name + ": "; h.Probability >= model.LikelyHabit {
				if len(work.Plants) == 1 {
					where = ""
				}
				a.report.Note(where + h.Message + " " + h.Remedy)
			}
		}
	}
	return nil
}

// sample picks the systems whose records are read for a plant's prior: classes at random,
// and some of the members of each. It takes more than are learned from, since not all
// will have had visits.
func (c *census) sample(plant string, register map[assetKey]model.Asset, batches []store.Batch) store.Batch {
	const spare = 3
	type candidate struct {
		name, class string
		key         uint64
		// turn counts the groups of its class that come before its own, and leader is the
		// key of the class's first.
		turn   int
		leader uint64
	}
	p := c.plants[plant]
	var all []candidate
	for _, batch := range batches {
		for i := 0; batch.Plant == plant && i < len(batch.Assets); i++ {
			name := batch.Assets[i]
			asset := register[assetKey{plant, name}]
			asset.Plant = plant
			asset.Name = name
			asset.Class = p.classOf(name, asset)
			if c.cfg.For(asset, "").Model == model.System {
				all = append(all, candidate{name: name, class: asset.Class, key: advise.ShuffleKey(p.begins[name])})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(a.key, b.key) })
	sizes, leaders := map[string]int{}, map[string]uint64{}
	for i := range all {
		a := &all[i]
		if sizes[a.class] == 0 {
			leaders[a.class] = a.key
		}
		a.turn, a.leader = sizes[a.class]/advise.SamplePerClass, leaders[a.class]
		sizes[a.class]++
	}
	slices.SortStableFunc(all, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.turn, b.turn), cmp.Compare(a.leader, b.leader), cmp.Compare(a.class, b.class))
	})
	sample := store.Batch{Plant: plant}
	for _, a := range all[:min(len(all), spare*advise.SampleSize)] {
		sample.Assets = append(sample.Assets, a.name)
	}
	return sample
}
