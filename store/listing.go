package store

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// HistoryRow is one row of the recommendation_history view.
type HistoryRow struct {
	RunID int64        `json:"run_id"`
	RunAt time.Time    `json:"run_at"`
	AsOf  model.Moment `json:"as_of"`
	model.Recommendation
}

// Key returns the row's place in the order of [Store.History].
func (r *HistoryRow) Key() HistoryKey { return HistoryKey{r.RunID, r.Plant, r.Asset, r.Component} }

// HistoryKey identifies a [HistoryRow].
type HistoryKey struct {
	RunID                   int64
	Plant, Asset, Component string
}

// HistoryFilter selects recommendations. A field that is zero selects all.
type HistoryFilter struct {
	RunID                          int64
	Plant, Asset, Component, Class string
	Model                          model.Kind
	Action                         model.Action
	// After selects the rows that follow this one: the next page.
	After HistoryKey
}

// History returns up to limit recommendations of complete runs, in order of
// run, plant, asset and component.
func (s *Store) History(ctx context.Context, f HistoryFilter, limit int) ([]HistoryRow, error) {
	var c conditions
	match(&c, "run_id =", f.RunID)
	match(&c, "plant =", f.Plant)
	match(&c, "asset =", f.Asset)
	match(&c, "component =", f.Component)
	match(&c, "class =", f.Class)
	match(&c, "model =", f.Model)
	match(&c, "action =", f.Action)
	if k := f.After; k.RunID != 0 {
		c.tests = append(c.tests, fmt.Sprintf("(run_id, plant, asset, component) > (%s, %s, %s, %s)",
			c.value(k.RunID), c.value(k.Plant), c.value(k.Asset), c.value(k.Component)))
	}
	query := `SELECT run_id, run_at, as_of, ` + recommendationColumns + ` FROM delaytime.recommendation_history` + c.where() +
		` ORDER BY run_id, plant, asset, component LIMIT ` + c.value(limit)
	rows, _ := s.pool.Query(ctx, query, c.values...)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (HistoryRow, error) {
		var r HistoryRow
		err := row.Scan(append([]any{&r.RunID, &r.RunAt, (*moment)(&r.AsOf)}, recommendationFields(&r.Recommendation)...)...)
		r.RunAt = r.RunAt.UTC()
		return r, err
	})
}

// RunFilter selects runs. A field that is zero selects all.
type RunFilter struct {
	Status Status
	// Before selects runs with a lower id: the next page.
	Before int64
}

// FindRuns returns up to limit runs, newest first.
func (s *Store) FindRuns(ctx context.Context, f RunFilter, limit int) ([]Run, error) {
	var c conditions
	match(&c, "status =", f.Status)
	match(&c, "id <", f.Before)
	query := `SELECT ` + runColumns + ` FROM delaytime_data.runs` + c.where() + ` ORDER BY id DESC LIMIT ` + c.value(limit)
	rows, _ := s.pool.Query(ctx, query, c.values...)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (Run, error) { return scanRun(row) })
}

// HasRead reports whether a file with this content has been read.
func (s *Store) HasRead(ctx context.Context, sha256 string) (read bool, err error) {
	err = s.pool.QueryRow(ctx, `SELECT EXISTS (SELECT FROM delaytime_data.files WHERE sha256 = $1)`, sha256).Scan(&read)
	return read, err
}

// Vitals are the figures by which to watch an installation.
type Vitals struct {
	// LastComplete is nil until a run is complete, and LastSeconds is how long it took.
	LastComplete *time.Time
	LastSeconds  *float64
	// Each map leaves out what it has none of.
	Runs            map[Status]int
	Recommendations map[model.Action]int
	Deliveries      map[model.DeliveryState]int
	RejectedRows    int
}

// Vitals returns the figures as they stand.
func (s *Store) Vitals(ctx context.Context) (Vitals, error) {
	tally := func(column, table string) string {
		return fmt.Sprintf(`(SELECT json_object_agg(k, n) FROM (SELECT %s AS k, count(*) AS n FROM %s GROUP BY 1) t)`, column, table)
	}
	rows, _ := s.pool.Query(ctx, `
		SELECT finished_at, extract(epoch FROM finished_at - started_at)::float8,
			`+tally("status", "delaytime.runs")+`, `+tally("action", "delaytime.recommendations")+`,
			`+tally("state", "delaytime_data.deliveries")+`, (SELECT count(*) FROM delaytime.rejected_rows)
		FROM (SELECT) always LEFT JOIN delaytime_data.runs ON id = (SELECT id FROM delaytime_data.latest_run)`)
	return pgx.CollectExactlyOneRow(rows, pgx.RowToStructByPos[Vitals])
}
