package store

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

var (
	decisionNames   = namesOf[model.Decision]()
	decisionColumns = strings.Join(decisionNames, ", ")
)

// Decisions returns the latest decision on each task.
func (l PlanLog) Decisions(ctx context.Context) ([]model.Decision, error) {
	rows, _ := l.Tx.Query(ctx, `
		SELECT DISTINCT ON (plant, asset, component, task) `+decisionColumns+` FROM delaytime_data.decisions
		ORDER BY plant, asset, component, task, decision_id DESC`)
	return pgx.CollectRows(rows, scanRow[model.Decision])
}

// Record stores decisions, and gives each its ID.
func (l PlanLog) Record(ctx context.Context, decisions []model.Decision) error {
	insert := `INSERT INTO delaytime_data.decisions (` + strings.Join(decisionNames[1:], ", ") + `) VALUES (` + placesFor(decisionNames[1:]) + `) RETURNING decision_id`
	var statements pgx.Batch
	for i := range decisions {
		d := &decisions[i]
		statements.Queue(insert, valuesOf(d)[1:]...).QueryRow(func(row pgx.Row) error { return row.Scan(&d.ID) })
	}
	return l.Tx.SendBatch(ctx, &statements).Close()
}

// MarkApplied stores the AppliedOn of decisions that had none.
func (l PlanLog) MarkApplied(ctx context.Context, decisions []model.Decision) error {
	var statements pgx.Batch
	for _, d := range decisions {
		statements.Queue(`UPDATE delaytime_data.decisions SET applied_on = $2 WHERE decision_id = $1 AND applied_on IS NULL`, d.ID, moment(d.AppliedOn))
	}
	return l.Tx.SendBatch(ctx, &statements).Close()
}

// DecisionFilter selects decisions. A field that is zero selects all.
type DecisionFilter struct {
	Plant, Asset, Component string
	Verdict                 model.Verdict
	// Before selects decisions with a lower id: the next page.
	Before int64
}

// Decisions returns up to limit rows of the decisions view, newest first.
func (s *Store) Decisions(ctx context.Context, f DecisionFilter, limit int) ([]model.Decision, error) {
	var c conditions
	match(&c, "plant =", f.Plant)
	match(&c, "asset =", f.Asset)
	match(&c, "component =", f.Component)
	match(&c, "decision =", f.Verdict)
	match(&c, "decision_id <", f.Before)
	query := `SELECT ` + decisionColumns + ` FROM delaytime.decisions` + c.where() + ` ORDER BY decision_id DESC LIMIT ` + c.value(limit)
	rows, _ := s.pool.Query(ctx, query, c.values...)
	return pgx.CollectRows(rows, scanRow[model.Decision])
}
