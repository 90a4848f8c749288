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

// Options add to what a server does.
type Options struct {
	// Logger defaults to slog's own.
	Logger *slog.Logger
	// Register adds workers for further jobs, which belong in River's default
	// queue. Only servers work that queue.
	Register func(*river.Workers)
	Periodic []*river.PeriodicJob
}

// Service is one process's part in the unattended runs.
type Service struct {
	pipeline pipeline.Pipeline
	client   *river.Client[pgx.Tx]
	log      *slog.Logger
	server   bool
	// working has the id of each job in hand.
	working sync.Map
}

// New returns the service of a server: it keeps the schedule, loads files,
// publishes runs and analyses batches.
func New(p *pipeline.Pipeline, o Options) (*Service, error) { return newService(p, o, true) }

// NewWorker returns a service that only analyses batches. It needs nothing but
// the database: no files, no secrets and none of the run's settings.
func NewWorker(p *pipeline.Pipeline, logger *slog.Logger) (*Service, error) {
	return newService(p, Options{Logger: logger}, false)
}

func newService(p *pipeline.Pipeline, o Options, server bool) (_ *Service, err error) {
	s := &Service{pipeline: *p, log: o.Logger, server: server}
	if s.log == nil {
		s.log = slog.Default()
	}
	if s.pipeline.Reporter == nil {
		s.pipeline.Reporter = logReporter{s.log}
	}
	workers := river.NewWorkers()
	river.AddWorker(workers, &batchWorker{service: s})
	queues := map[string]river.QueueConfig{batchQueue: {MaxWorkers: runtime.GOMAXPROCS(0)}}
	if server {
		river.AddWorker(workers, &runWorker{service: s})
		queues[runQueue] = river.QueueConfig{MaxWorkers: 1}
		queues[river.QueueDefault] = river.QueueConfig{MaxWorkers: 4}
	}
	if o.Register != nil {
		o.Register(workers)
	}
	s.client, err = river.NewClient(riverpgxv5.New(p.Store.Pool()), &river.Config{
		Schema: store.QueueSchema, Workers: workers, Queues: queues, PeriodicJobs: o.Periodic,
		Logger:        slog.New(warningsOnly{s.log.Handler()}),
		Middleware:    []rivertype.Middleware{river.WorkerMiddlewareFunc(s.track)},
		FetchCooldown: 20 * time.Millisecond,
		// A leader must know every kind of job.
		LeaderElectionDisabled: !server,
	})
	return s, err
}

// Client returns the work queue, for inserting further jobs.
func (s *Service) Client() *river.Client[pgx.Tx] { return s.client }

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
