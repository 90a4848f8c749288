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
func (r *HistoryRow) Key() HistoryKey {
	return HistoryKey{RunID: r.RunID, Plant: r.Plant, Asset: r.Asset, Component: r.Component}
}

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
	return pgx.CollectRows(rows, scanRow[HistoryRow])
}
