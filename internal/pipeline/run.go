package pipeline

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// ErrOtherVersion is returned by [Pipeline.Work] for a run that another version
// of the program began, since a run's results all come from the version it names.
var ErrOtherVersion = errors.New("the run belongs to another version of delaytime")

// Run does the whole job in this process, on the files that args name or else
// those of the sources. Records after asOf, if that is set, are hidden.
func (p *Pipeline) Run(ctx context.Context, args []string, asOf model.Moment) (store.Run, error) {
	w, err := p.lock(ctx)
	if err != nil {
		return store.Run{}, err
	}
	defer w.Unlock()
	begun, err := w.NewRun(ctx, asOf)
	if err != nil {
		return store.Run{}, err
	}
	run, err := p.conduct(ctx, w, begun.ID, args, attendedPatience, func(ctx context.Context, batches []int64) error {
		return inParallel(ctx, len(batches), func(ctx context.Context, i int) error { return p.Work(ctx, batches[i]) })
	})
	if err == nil {
		return run, nil
	}
	hook := p.Failed
	if ctx.Err() != nil {
		// Whoever stopped it needs no alert.
		hook, err = nil, errors.New("the command was stopped before it finished")
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
	defer cancel()
	if failure := p.Store.Fail(ctx, begun.ID, err, hook); failure != nil {
		p.report().Note(fmt.Sprintf("The failure of run %d could not be recorded: %v", begun.ID, failure))
	}
	return store.Run{}, err
}

// Dispatch has others call [Pipeline.Work] on each batch. It need not wait for
// them, and after a crash it is called again with the batches that are left.
type Dispatch func(ctx context.Context, batches []int64) error

// Conduct sees a queued run through, from wherever it had got to. It does
// nothing to a run that is over, and after an error it may be called again.
func (p *Pipeline) Conduct(ctx context.Context, id int64, dispatch Dispatch) error {
	w, err := p.lock(ctx)
	if err != nil {
		return err
	}
	defer w.Unlock()
	_, err = p.conduct(ctx, w, id, nil, unattendedPatience, dispatch)
	if errors.Is(err, store.ErrNotFound) {
		return nil
	}
	return err
}

func (p *Pipeline) conduct(ctx context.Context, w *store.Writer, id int64, args []string, patience time.Duration, dispatch Dispatch) (store.Run, error) {
	settings, err := p.Config.Snapshot()
	if err != nil {
		return store.Run{}, err
	}
	run, err := w.Begin(ctx, id, p.Version, settings)
	if err != nil {
		return run, err
	}
	inputs, err := p.load(ctx, w, args, patience)
	if err != nil {
		return run, err
	}
	if err := p.divide(ctx, w, run, inputs); err != nil {
		return run, err
	}

	batches, err := w.Remaining(ctx, id)
	if err == nil && len(batches) > 0 {
		err = dispatch(ctx, batches)
	}
	for pause := time.Duration(0); err == nil && len(batches) > 0; pause = min(2*pause+10*time.Millisecond, 500*time.Millisecond) {
		time.Sleep(pause)
		batches, err = w.Remaining(ctx, id)
	}
	if err != nil {
		return run, err
	}

	results := Results{Store: p.Store, Config: p.Config}
	hook := results.ProofHook(results.PlanHook(p.Published))
	if run, err = w.Publish(ctx, id, hook); err != nil {
		return run, err
	}
	if err := w.Prune(ctx, p.Config.Runs.KeepDays); err != nil {
		p.report().Note(fmt.Sprintf("Old runs could not be deleted, and are left for the next run: %v", err))
	}
	return run, nil
}

// divide cuts a run into batches, unless those it has still hold.
func (p *Pipeline) divide(ctx context.Context, w *store.Writer, run store.Run, inputs []store.Input) error {
	if planned, err := w.Planned(ctx, run.ID); planned || err != nil {
		return err
	}
	census := newCensus(p.Config, run.AsOf)
	if err := w.Outline(ctx, census.observe); err != nil {
		return err
	}
	if err := w.LostRows(ctx, census.observeLost); err != nil {
		return err
	}
	entries, err := w.Register(ctx)
	if err != nil {
		return err
	}
	register := make(map[assetKey]model.Asset, len(entries))
	for _, entry := range entries {
		register[assetKey{entry.Plant, entry.Name}] = entry
	}
	work := census.divide(register, p.report())
	a := analysis{cfg: p.Config, asOf: run.AsOf, each: p.Store.EachKnownAsset, report: p.report()}
	if err := a.learn(ctx, census, register, &work); err != nil {
		return err
	}
	work.Inputs = inputs
	return w.Plan(ctx, run.ID, work)
}

// Work analyses one batch and stores the results. It uses the settings that the
// run recorded, not p.Config, and does nothing if the batch is done already.
func (p *Pipeline) Work(ctx context.Context, id int64) error {
	batch, plant, err := p.Store.Batch(ctx, id)
	if errors.Is(err, store.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	run, err := p.Store.Run(ctx, batch.Run)
	if err != nil {
		return err
	}
	if run.Version != p.Version {
		return fmt.Errorf("%w: %s, and this is %s", ErrOtherVersion, run.Version, p.Version)
	}
	cfg, err := config.FromSnapshot(run.Settings)
	if err != nil {
		return err
	}
	analyses, err := analysis{
		cfg:    cfg,
		asOf:   run.AsOf,
		each:   p.Store.EachKnownAsset,
		report: p.report(),
		assets: run.Assets,
	}.of(ctx, batch, plant, usualOptions)
	if err != nil {
		return err
	}
	return p.Store.SaveBatch(ctx, id, analyses)
}

// inParallel calls do for 0 to n-1, on every core, until one call fails.
func inParallel(ctx context.Context, n int, do func(ctx context.Context, i int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range n {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return do(ctx, i)
		})
	}
	return group.Wait()
}
