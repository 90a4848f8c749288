package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// Status says how far a run has come.
type Status string

// The statuses of a run.
const (
	Queued   Status = "queued"
	Running  Status = "running"
	Complete Status = "complete"
	Failed   Status = "failed"
)

// Trigger says what started a run.
type Trigger string

// The triggers.
const (
	ByCommand  Trigger = "command"
	BySchedule Trigger = "schedule"
	ByAPI      Trigger = "api"
)

// Run is one row of the runs view.
type Run struct {
	ID         int64           `json:"run_id"`
	Status     Status          `json:"status"`
	Trigger    Trigger         `json:"trigger"`
	Slot       *time.Time      `json:"slot"`
	AsOf       model.Moment    `json:"as_of"`
	QueuedAt   time.Time       `json:"queued_at"`
	StartedAt  *time.Time      `json:"started_at"`
	FinishedAt *time.Time      `json:"finished_at"`
	Version    string          `json:"version"`
	Settings   json.RawMessage `json:"settings"`
	Inputs     []Input         `json:"inputs"`
	Assets     int             `json:"assets"`
	Error      *string         `json:"error"`
}

// Over reports whether the run is complete or has failed.
func (r Run) Over() bool { return r.Status == Complete || r.Status == Failed }

// Input is a file that a run found.
type Input struct {
	File    string `json:"file"`
	SHA256  string `json:"sha256"`
	Refused bool   `json:"refused,omitempty"`
}

// Hook is further work that must commit, or not, together with a change to a run.
type Hook func(ctx context.Context, tx pgx.Tx, run Run) error

const runColumns = `id, status, trigger, slot, as_of, queued_at, started_at, finished_at, version, settings, inputs, assets, error`

func scanRun(row pgx.Row) (Run, error) {
	var r Run
	var asOf string
	err := row.Scan(&r.ID, &r.Status, &r.Trigger, &r.Slot, &asOf, &r.QueuedAt, &r.StartedAt, &r.FinishedAt,
		&r.Version, &r.Settings, &r.Inputs, &r.Assets, &r.Error)
	if err != nil {
		return Run{}, found(err)
	}
	for _, t := range []*time.Time{r.Slot, &r.QueuedAt, r.StartedAt, r.FinishedAt} {
		if t != nil {
			*t = t.UTC()
		}
	}
	return r, r.AsOf.UnmarshalText([]byte(asOf))
}

// Run returns one run, or [ErrNotFound].
func (s *Store) Run(ctx context.Context, id int64) (Run, error) {
	return scanRun(s.pool.QueryRow(ctx, `SELECT `+runColumns+` FROM delaytime_data.runs WHERE id = $1`, id))
}

// LatestRun returns the run that the views show, or [ErrNotFound].
func (s *Store) LatestRun(ctx context.Context) (Run, error) {
	return scanRun(s.pool.QueryRow(ctx, `SELECT `+runColumns+` FROM delaytime_data.runs WHERE id = (SELECT id FROM delaytime_data.latest_run)`))
}

// RunFilter selects runs. A field that is zero selects all.
type RunFilter struct {
	Status Status
	// Before selects runs with a lower id: the next page.
	Before int64
	// Offset skips so many, for a list with numbered pages.
	Offset int
}

// Runs returns up to limit runs, newest first.
func (s *Store) Runs(ctx context.Context, f RunFilter, limit int) ([]Run, error) {
	var c conditions
	match(&c, "status =", f.Status)
	match(&c, "id <", f.Before)
	query := `SELECT ` + runColumns + ` FROM delaytime_data.runs` + c.where() + ` ORDER BY id DESC LIMIT ` + c.value(limit) + ` OFFSET ` + c.value(f.Offset)
	rows, _ := s.pool.Query(ctx, query, c.values...)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (Run, error) { return scanRun(row) })
}

// QueueRun asks for a run, and calls enqueue with it. If a run is already
// waiting to begin, that one is returned instead: it will see the same files.
func (s *Store) QueueRun(ctx context.Context, enqueue Hook) (Run, error) {
	run, err := scanRun(s.pool.QueryRow(ctx, `SELECT `+runColumns+` FROM delaytime_data.runs WHERE status = 'queued' ORDER BY id LIMIT 1`))
	if !errors.Is(err, ErrNotFound) {
		return run, err
	}
	return changeRun(ctx, s.pool, enqueue, `INSERT INTO delaytime_data.runs (trigger) VALUES ($1)`, ByAPI)
}

// LastSlot returns the latest scheduled time that has had its run. In a
// database that has never been on a schedule, that becomes now.
func (s *Store) LastSlot(ctx context.Context, now time.Time) (time.Time, error) {
	var slot time.Time
	_, err := s.pool.Exec(ctx, `INSERT INTO delaytime_data.schedule (last_slot) VALUES ($1) ON CONFLICT DO NOTHING`, now)
	if err == nil {
		err = s.pool.QueryRow(ctx, `SELECT last_slot FROM delaytime_data.schedule`).Scan(&slot)
	}
	return slot, err
}

// QueueSlot asks for the run of a scheduled time after [Store.LastSlot], and
// calls enqueue with it. Of all who ask for one slot, only one is told true; and
// none while an earlier slot's run has yet to begin, so that no backlog grows.
func (s *Store) QueueSlot(ctx context.Context, slot time.Time, enqueue Hook) (bool, error) {
	_, err := changeRun(ctx, s.pool, enqueue, `
		WITH claim AS (
			UPDATE delaytime_data.schedule SET last_slot = $1
			WHERE last_slot < $1 AND NOT EXISTS (SELECT FROM delaytime_data.runs WHERE status = 'queued' AND slot IS NOT NULL)
			RETURNING last_slot)
		INSERT INTO delaytime_data.runs (trigger, slot) SELECT $2, last_slot FROM claim`, slot, BySchedule)
	if errors.Is(err, ErrNotFound) {
		return false, nil
	}
	return err == nil, err
}

// NewRun adds a run that this Writer will see through by itself, and that
// nobody takes up if it dies. asOf may be unset.
func (w *Writer) NewRun(ctx context.Context, asOf model.Moment) (Run, error) {
	return changeRun(ctx, w.conn, nil, `INSERT INTO delaytime_data.runs (trigger, status, as_of) VALUES ($1, 'running', $2)`, ByCommand, asOf.String())
}

// Begin starts a run or takes it up again, and returns [ErrNotFound] if it is
// over. What it had done under another version or other settings is done afresh.
func (w *Writer) Begin(ctx context.Context, id int64, version string, settings json.RawMessage) (Run, error) {
	// Whoever was running these held the lock that is now ours.
	_, err := w.conn.Exec(ctx, `
		UPDATE delaytime_data.runs SET status = 'failed', finished_at = now(), error = 'the command was stopped before it finished'
		WHERE status = 'running' AND trigger = $1 AND id <> $2`, ByCommand, id)
	if err != nil {
		return Run{}, err
	}
	return changeRun(ctx, w.conn, nil, `
		UPDATE delaytime_data.runs SET status = 'running', started_at = coalesce(started_at, now()), version = $2, settings = $3,
			load_number = CASE WHEN version = $2 AND settings = $3 THEN load_number END
		WHERE id = $1 AND status IN ('queued', 'running')`, id, version, settings)
}

// Publish makes a run whose batches are all saved the one that the views show.
// Inside hook, which may be nil, they already show it.
func (w *Writer) Publish(ctx context.Context, id int64, hook Hook) (Run, error) {
	// Later than every other, even if the clock has been set back.
	run, err := changeRun(ctx, w.conn, hook, `
		UPDATE delaytime_data.runs SET status = 'complete', finished_at = greatest(now(),
			(SELECT max(finished_at) + interval '1 microsecond' FROM delaytime_data.runs WHERE status = 'complete'))
		WHERE id = $1 AND status = 'running' AND load_number IS NOT NULL
			AND NOT EXISTS (SELECT FROM delaytime_data.batches WHERE run_id = $1)`, id)
	if errors.Is(err, ErrNotFound) {
		return Run{}, fmt.Errorf("run %d cannot be published: it is over, or has work left", id)
	}
	return run, err
}

// Fail ends a run without results, and calls hook, which may be nil. It does
// nothing to a run that is already over.
func (s *Store) Fail(ctx context.Context, id int64, cause error, hook Hook) error {
	_, err := changeRun(ctx, s.pool, hook, `
		WITH dropped AS (DELETE FROM delaytime_data.batches WHERE run_id = $1)
		UPDATE delaytime_data.runs SET status = 'failed', finished_at = now(), error = $2
		WHERE id = $1 AND status IN ('queued', 'running')`, id, storable(cause.Error()))
	if errors.Is(err, ErrNotFound) {
		return nil
	}
	return err
}

type beginner interface {
	Begin(context.Context) (pgx.Tx, error)
}

// changeRun runs a statement that writes one run, and then hook, in one transaction.
func changeRun(ctx context.Context, db beginner, hook Hook, statement string, args ...any) (run Run, err error) {
	err = pgx.BeginFunc(ctx, db, func(tx pgx.Tx) error {
		run, err = scanRun(tx.QueryRow(ctx, statement+` RETURNING `+runColumns, args...))
		if err != nil || hook == nil {
			return err
		}
		return hook(ctx, tx, run)
	})
	return run, err
}
