package schedule

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/store"
)

func server(t *testing.T, p *pipeline.Pipeline) *Service {
	t.Helper()
	s, err := NewServer(p, slog.New(slog.DiscardHandler))
	testkit.Must(t, err)
	return s
}

func TestEachSlotIsQueuedOnce(t *testing.T) {
	t.Parallel()
	// Each step is a time in UTC at which two new servers look at the clock, and
	// the slot that they queue then, if any. With "!", that run is left waiting.
	for name, c := range map[string]struct{ schedule, zone, steps string }{
		"a new database waits for its first slot": {"0 2 * * *", "UTC", "01-01T09:00 01-02T01:59 01-02T02:00=01-02T02:00 01-02T02:01"},
		"one run catches up on many slots":        {"0 2 * * *", "UTC", "01-01T09:00 01-09T15:00=01-09T02:00 01-09T15:01 01-10T02:00=01-10T02:00"},
		"no backlog grows":                        {"0 2 * * *", "UTC", "01-01T09:00 01-02T02:00=01-02T02:00! 01-03T02:00 01-03T05:00=01-03T02:00"},
		"the clock is set back":                   {"0 2 * * *", "UTC", "01-01T09:00 01-02T02:00=01-02T02:00 01-01T23:00 01-02T02:00"},
		"spring":                                  {"30 2 * * *", "America/New_York", "03-09T06:59 03-09T07:00=03-09T07:00 03-09T07:30 03-10T06:30=03-10T06:30"},
		"autumn":                                  {"30 1 * * *", "America/New_York", "11-02T05:00 11-02T05:30=11-02T05:30 11-02T06:00 11-02T06:30 11-03T06:30=11-03T06:30"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := &pipeline.Pipeline{Config: &config.Config{Schedule: c.schedule, Timezone: c.zone}, Store: testdb.Open(t)}
			seen := 0
			for step := range strings.FieldsSeq(c.steps) {
				step, waiting := strings.CutSuffix(step, "!")
				clock, want, _ := strings.Cut(step, "=")
				now, err := time.Parse("2006-01-02T15:04", "2025-"+clock)
				testkit.Must(t, err)
				testkit.Must(t, server(t, p).offerSlot(t.Context(), now))
				testkit.Must(t, server(t, p).offerSlot(t.Context(), now))
				slots := testdb.Column[string](t, p.Store, `
					SELECT to_char(slot, 'MM-DD"T"HH24:MI') FROM delaytime.runs
					JOIN delaytime_queue.river_job ON (args ->> 'run')::int = run_id ORDER BY run_id`)
				if got := strings.Join(slots[seen:], " "); got != want {
					t.Errorf("at %s: queued %q, want %q", clock, got, want)
				}
				if seen = len(slots); !waiting {
					_, err = p.Store.Pool().Exec(t.Context(), `UPDATE delaytime_data.runs SET status = 'running'`)
					testkit.Must(t, err)
				}
			}
		})
	}
}

func TestARunThatKeepsFailingIsFailedOnce(t *testing.T) {
	t.Parallel()
	failures := make(chan store.Run, attempts)
	p := &pipeline.Pipeline{Config: config.Default(), Store: testdb.Open(t),
		Published: func(context.Context, pgx.Tx, store.Run) error { return errors.New("the disk is full") },
		Failed:    func(_ context.Context, _ pgx.Tx, run store.Run) error { failures <- run; return nil },
	}
	p.Config.Schedule = "off"
	s := server(t, p)
	asked, err := s.Enqueue(t.Context())
	testkit.Must(t, err)
	again, err := s.Enqueue(t.Context())
	if testkit.Must(t, err); again.ID != asked.ID {
		t.Errorf("run %d was queued behind run %d, which has not begun", again.ID, asked.ID)
	}
	// The earlier attempts would only be time spent waiting.
	_, err = p.Store.Pool().Exec(t.Context(), `UPDATE delaytime_queue.river_job SET attempt = $1`, attempts-1)
	testkit.Must(t, err)

	ctx, stop := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() { stopped <- s.Run(ctx) }()
	select {
	case run := <-failures:
		if run.ID != asked.ID || *run.Error != "the disk is full" {
			t.Errorf("run %d failed with %q", run.ID, *run.Error)
		}
	case <-time.After(time.Minute):
		t.Error("the run did not fail")
	}
	stop()
	testkit.Must(t, <-stopped)
	if len(failures) > 0 {
		t.Error("it failed twice")
	}
}

func TestTry(t *testing.T) {
	broken, snooze := errors.New("broken"), river.JobSnooze(time.Second)
	ended, end := context.WithCancel(t.Context())
	end()
	for _, c := range []struct {
		name                  string
		ctx                   context.Context
		attempt               int
		work, want, givenUpOn error
	}{
		{"success at the last", t.Context(), attempts, nil, nil, nil},
		{"an early failure is retried", t.Context(), attempts - 1, broken, broken, nil},
		{"the last failure gives up", t.Context(), attempts, broken, nil, broken},
		{"work that kills its process is not tried for ever", t.Context(), attempts + 1, nil, nil, errKeepsDying},
		{"a shutdown costs no attempt", ended, attempts, broken, snooze, nil},
		{"nor does leaving it to others", t.Context(), attempts, snooze, snooze, nil},
	} {
		var cause error
		err := try(c.ctx, c.attempt, func() error { return c.work }, func(err error) error { cause = err; return nil })
		if !errors.Is(err, c.want) || !errors.Is(cause, c.givenUpOn) {
			t.Errorf("%s: got %v, and gave up on %v", c.name, err, cause)
		}
	}
}

func TestOnlySilentJobsAreTakenOver(t *testing.T) {
	t.Parallel()
	db := testdb.Open(t)
	_, err := db.Pool().Exec(t.Context(), `
		INSERT INTO delaytime_queue.river_job (kind, args, state, attempt, max_attempts, attempted_at)
		SELECT 'batch', '{}', 'running', 25, 25, now() - interval '1 hour' FROM generate_series(1, 2)`)
	testkit.Must(t, err)
	testkit.Must(t, db.VouchForJobs(t.Context(), []int64{1}))
	_, err = db.FreeLostJobs(t.Context(), time.Minute)
	testkit.Must(t, err)
	got := testdb.Column[string](t, db, `SELECT concat(state, ':', max_attempts - attempt) FROM delaytime_queue.river_job ORDER BY id`)
	if strings.Join(got, " ") != "running:0 available:1" {
		t.Errorf("got %v", got)
	}
}
