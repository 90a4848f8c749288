// Package schedule runs the main job unattended, on any number of machines.
//
// The clock only enqueues: each server offers the slot that is due, and the
// database takes the first offer. River, on the same database, then hands the
// run to one server, which loads the files, and its batches to any server or
// worker. Every job may safely be done twice.
package schedule

import (
	"context"
	"log/slog"
	"runtime"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivertype"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/store"
)

// Service is one process's part in the unattended runs.
type Service struct {
	pipeline pipeline.Pipeline
	client   *river.Client[pgx.Tx]
	log      *slog.Logger
	server   bool
	// working has the id of each job in hand.
	working sync.Map
}

// NewServer returns the service of a server: it keeps the schedule, loads files,
// publishes runs and analyses batches.
func NewServer(p *pipeline.Pipeline, log *slog.Logger) (*Service, error) {
	return newService(p, log, true)
}

// NewWorker returns a service that only analyses batches. It needs nothing but
// the database: no files, no secrets and none of the run's settings.
func NewWorker(p *pipeline.Pipeline, log *slog.Logger) (*Service, error) {
	return newService(p, log, false)
}

func newService(p *pipeline.Pipeline, log *slog.Logger, server bool) (_ *Service, err error) {
	s := &Service{pipeline: *p, log: log, server: server}
	s.pipeline.Reporter = logReporter{log}
	workers := river.NewWorkers()
	river.AddWorker(workers, &batchWorker{service: s})
	queues := map[string]river.QueueConfig{batchQueue: {MaxWorkers: runtime.GOMAXPROCS(0)}}
	if server {
		river.AddWorker(workers, &runWorker{service: s})
		queues[runQueue] = river.QueueConfig{MaxWorkers: 1}
	}
	s.client, err = river.NewClient(riverpgxv5.New(p.Store.Pool()), &river.Config{
		Schema: store.QueueSchema, Workers: workers, Queues: queues,
		Logger:        slog.New(warningsOnly{s.log.Handler()}),
		Middleware:    []rivertype.Middleware{river.WorkerMiddlewareFunc(s.track)},
		FetchCooldown: 20 * time.Millisecond,
		// A leader must know every kind of job.
		LeaderElectionDisabled: !server,
	})
	return s, err
}

// Enqueue asks for a run as soon as may be. If one is already waiting to begin,
// it returns that one.
func (s *Service) Enqueue(ctx context.Context) (store.Run, error) {
	return s.pipeline.Store.QueueRun(ctx, s.insertRun)
}

func (s *Service) insertRun(ctx context.Context, tx pgx.Tx, run store.Run) error {
	_, err := s.client.InsertTx(ctx, tx, runArgs{Run: run.ID}, nil)
	return err
}

// Run works until ctx ends, riding out any loss of the database. Jobs that are
// then in hand are given back for another process, or the next start.
func (s *Service) Run(ctx context.Context) error {
	if err := s.client.Start(ctx); err != nil {
		if ctx.Err() != nil {
			return nil
		}
		return err
	}
	var loops sync.WaitGroup
	loops.Go(func() { s.keepJobsAlive(ctx) })
	if s.server {
		loops.Go(func() { s.keepSchedule(ctx) })
	}
	loops.Wait()
	<-s.client.Stopped()
	return nil
}

// sleep reports whether ctx has outlasted the pause.
func sleep(ctx context.Context, pause time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(pause):
		return true
	}
}
