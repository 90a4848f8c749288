package pipeline

import (
	"cmp"
	"context"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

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

func (a analysis) of(ctx context.Context, batch store.Batch, plant model.Plant, options advise.Options) ([]model.Analysis, error) {
	const task = "Fitting"
	a.report.Progress(task, 0, a.assets) // the first class may take a while
	subjects, err := a.prepare(ctx, batch, plant)
	if err != nil {
		return nil, err
	}
	return unlessStopped(ctx, func() ([]model.Analysis, error) {
		return options.Fleet(ctx, subjects, func(done int) {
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
