package schedule

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/riverqueue/river"

	"github.com/delaytime/delaytime/internal/pipeline"
)

const (
	runQueue   = "runs"
	batchQueue = "batches"
	// attempts is how often a run or a batch is tried before the run fails.
	// River's own, higher limit leaves room to record that failure.
	attempts = 5
)

var errKeepsDying = fmt.Errorf("%d attempts ended without a result: look in the logs for processes that were killed, as for want of memory", attempts)

// patient is a job that takes as long as it needs and is soon tried again.
type patient[T river.JobArgs] struct{ river.WorkerDefaults[T] }

func (patient[T]) Timeout(*river.Job[T]) time.Duration { return -1 }

func (patient[T]) NextRetry(job *river.Job[T]) time.Time {
	return time.Now().Add(time.Duration(job.Attempt*job.Attempt) * time.Second)
}

// try does a job's work, and gives up on it if that was its last attempt.
func try(ctx context.Context, attempt int, work func() error, giveUp func(cause error) error) error {
	err := errKeepsDying
	if attempt <= attempts {
		err = work()
	}
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return river.JobSnooze(0) // being shut down costs no attempt
	case attempt >= attempts && !errors.Is(err, &river.JobSnoozeError{}):
		return giveUp(err)
	}
	return err
}

type runArgs struct {
	Run int64 `json:"run"`
}

func (runArgs) Kind() string                 { return "run" }
func (runArgs) InsertOpts() river.InsertOpts { return river.InsertOpts{Queue: runQueue} }

type runWorker struct {
	patient[runArgs]
	service *Service
}

func (w *runWorker) Work(ctx context.Context, job *river.Job[runArgs]) error {
	p, id := &w.service.pipeline, job.Args.Run
	log := w.service.log.With("run", id)
	return try(ctx, job.Attempt, func() error {
		log.Info("run started", "attempt", job.Attempt)
		start := time.Now()
		err := p.Conduct(ctx, id, w.dispatch)
		if err == nil {
			log.Info("run finished", "seconds", time.Since(start).Round(time.Millisecond).Seconds())
		} else if ctx.Err() == nil {
			log.Warn("run interrupted", "attempt", job.Attempt, "error", err)
		}
		return err
	}, func(cause error) error {
		log.Error("run failed", "error", cause)
		return p.Store.Fail(ctx, id, cause, p.Failed)
	})
}

func (w *runWorker) dispatch(ctx context.Context, batches []int64) error {
	jobs := make([]river.InsertManyParams, len(batches))
	for i, id := range batches {
		jobs[i].Args = batchArgs{Batch: id}
	}
	_, err := w.service.client.InsertMany(ctx, jobs)
	return err
}

type batchArgs struct {
	Batch int64 `json:"batch"`
}

func (batchArgs) Kind() string { return "batch" }

func (batchArgs) InsertOpts() river.InsertOpts {
	return river.InsertOpts{Queue: batchQueue, UniqueOpts: river.UniqueOpts{ByArgs: true}}
}

type batchWorker struct {
	patient[batchArgs]
	service *Service
}

func (w *batchWorker) Work(ctx context.Context, job *river.Job[batchArgs]) error {
	p, id := &w.service.pipeline, job.Args.Batch
	log := w.service.log.With("batch", id)
	return try(ctx, job.Attempt, func() error {
		err := p.Work(ctx, id)
		switch {
		case err == nil:
			log.Info("batch done")
		case errors.Is(err, pipeline.ErrOtherVersion):
			log.Warn("batch left for others", "error", err)
			return river.JobSnooze(3 * time.Second)
		case ctx.Err() == nil:
			log.Warn("batch interrupted", "attempt", job.Attempt, "error", err)
		}
		return err
	}, func(cause error) error { return p.Store.GiveUpBatch(ctx, id, cause) })
}
