package store

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// planLock is the advisory lock of whoever is making the plan: "delayP" in ASCII.
const planLock int64 = 0x64656c6179_50

// PlanLog reads and writes the plan and its decisions inside a transaction, such
// as that of a [Hook].
type PlanLog struct{ Tx pgx.Tx }

// ReadPlan calls read on one state of the database, which it cannot change.
func (s *Store) ReadPlan(ctx context.Context, read func(PlanLog) error) error {
	options := pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}
	return pgx.BeginTxFunc(ctx, s.pool, options, func(tx pgx.Tx) error { return read(PlanLog{tx}) })
}

// ChangePlan calls change, with the lock held, in a transaction of its own.
func (s *Store) ChangePlan(ctx context.Context, change func(PlanLog) error) error {
	return pgx.BeginTxFunc(ctx, s.pool, pgx.TxOptions{IsoLevel: pgx.ReadCommitted}, func(tx pgx.Tx) error {
		if err := (PlanLog{tx}).Lock(ctx); err != nil {
			return err
		}
		return change(PlanLog{tx})
	})
}

// Lock waits to be the only one who changes the plan, until the transaction ends.
func (l PlanLog) Lock(ctx context.Context) error {
	_, err := l.Tx.Exec(ctx, `SELECT pg_advisory_xact_lock($1)`, planLock)
	return err
}

// LatestRun is [Store.LatestRun].
func (l PlanLog) LatestRun(ctx context.Context) (Run, error) {
	return scanRun(l.Tx.QueryRow(ctx, `SELECT `+runColumns+` FROM delaytime_data.runs WHERE id = (SELECT id FROM delaytime_data.latest_run)`))
}

// Register returns every entry of the asset register.
func (l PlanLog) Register(ctx context.Context) ([]model.Asset, error) {
	return register(ctx, l.Tx)
}

// Analyses returns as much of the latest run's analyses as a plan is made from.
func (l PlanLog) Analyses(ctx context.Context, run int64) ([]model.Analysis, error) {
	rows, _ := l.Tx.Query(ctx, `
		SELECT `+recommendationColumns+`, diagnostics, outlooks, coalesce(practice, '{}'), amounts, coalesce(dispersion, 1),
			tasks, task_outlooks, review, coalesce(level_variance, 0)
		FROM delaytime_data.recommendations JOIN delaytime_data.details USING (run_id, plant, asset, component) WHERE run_id = $1`, run)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (model.Analysis, error) {
		a := model.Analysis{Basis: &model.Basis{}}
		var outlooks []float32
		var tasks packedTasks
		err := row.Scan(append(targetsOf(&a.Recommendation), &a.Diagnostics, &outlooks, &a.Practice, &a.Basis.Amounts, &a.Dispersion,
			&tasks.tasks, &tasks.outlooks, &a.Review, &a.LevelVariance)...)
		a.Outlooks, a.Tasks = unpackOutlooks(outlooks), tasks.unpack()
		return a, err
	})
}

// Plan returns the plan that was saved last, or [ErrNotFound]. While a run is
// being published, that is the one of the run before.
func (l PlanLog) Plan(ctx context.Context) (*model.Plan, error) {
	var p model.Plan
	if err := l.Tx.QueryRow(ctx, `SELECT summary FROM delaytime_data.plans`).Scan(&p); err != nil {
		return nil, found(err)
	}
	var err error
	if p.Rows, err = planRows[model.PlanRow](ctx, l.Tx, "delaytime_data.plan_rows", conditions{}, nil); err != nil {
		return nil, err
	}
	p.Tasks, err = planRows[model.TaskRow](ctx, l.Tx, "delaytime_data.task_rows", conditions{}, nil)
	return &p, err
}

// planRows reads rows in the plan's order, and all of them if limit is nil.
func planRows[Row any](ctx context.Context, db querier, relation string, c conditions, limit *int) ([]Row, error) {
	query := `SELECT ` + strings.Join(namesOf[Row](), ", ") + ` FROM ` + relation + c.where() + ` ORDER BY plant, asset, component, task, pm_number LIMIT ` + c.value(limit)
	rows, _ := db.Query(ctx, query, c.values...)
	return pgx.CollectRows(rows, scanRow[Row])
}

// SavePlan replaces the plan. A decision whose task had no name, and its place in a
// trial, take that of the task which it now holds.
func (l PlanLog) SavePlan(ctx context.Context, p *model.Plan) error {
	if err := replaceRows(ctx, l.Tx, "plan_rows", p.Rows); err != nil {
		return err
	}
	if err := replaceRows(ctx, l.Tx, "task_rows", p.Tasks); err != nil {
		return err
	}
	var statements pgx.Batch
	statements.Queue(`DELETE FROM delaytime_data.plans`)
	statements.Queue(`INSERT INTO delaytime_data.plans VALUES ($1, $2)`, p.RunID, p)
	statements.Queue(`
		WITH named AS (
			UPDATE delaytime_data.decisions d SET task = t.task FROM delaytime_data.task_rows t
			WHERE t.decision_id = d.decision_id AND d.task = '' AND t.task <> '' RETURNING d.decision_id, d.task)
		UPDATE delaytime_data.trial_assets a SET task = named.task FROM named WHERE named.decision_id = a.decision_id`)
	return l.Tx.SendBatch(ctx, &statements).Close()
}

// LatestPlan returns the plan of the latest run, or [ErrNotFound] if there is no
// run or it was made by a release that had no plans.
func (s *Store) LatestPlan(ctx context.Context) (p *model.Plan, err error) {
	err = s.ReadPlan(ctx, func(l PlanLog) error {
		run, err := l.LatestRun(ctx)
		if err != nil {
			return err
		}
		p, err = l.Plan(ctx)
		if err == nil && p.RunID != run.ID {
			return ErrNotFound
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return p, nil
}

// PlanFilter selects rows of the plan. A field that is zero selects all.
type PlanFilter struct {
	Plant, Asset, Component, Class, Route, Crew string
	Action                                      model.Action
	Status                                      model.PlanStatus
	// After selects the rows that follow this one: the next page.
	After model.Subject
	// Task is a name or a PM number. AfterTask goes with After, in [Store.TaskRows].
	Task, AfterTask string
}

// conditions are all but the page's.
func (f PlanFilter) conditions() (c conditions) {
	match(&c, "plant =", f.Plant)
	match(&c, "asset =", f.Asset)
	match(&c, "component =", f.Component)
	match(&c, "class =", f.Class)
	match(&c, "route =", f.Route)
	match(&c, "crew =", f.Crew)
	match(&c, "action =", f.Action)
	match(&c, "status =", f.Status)
	if f.Task != "" {
		c.tests = append(c.tests, c.value(f.Task)+" IN (task, pm_number)")
	}
	return c
}

// PlanRows returns up to limit rows of the plan view, in order of plant, asset and component.
func (s *Store) PlanRows(ctx context.Context, f PlanFilter, limit int) ([]model.PlanRow, error) {
	c := f.conditions()
	if a := f.After; a != (model.Subject{}) {
		c.tests = append(c.tests, "(plant, asset, component) > ("+c.value(a.Plant)+", "+c.value(a.Asset)+", "+c.value(a.Component)+")")
	}
	return planRows[model.PlanRow](ctx, s.pool, "delaytime.plan", c, &limit)
}

// TaskRows returns up to limit rows of the tasks view, in order of plant, asset, component and task.
func (s *Store) TaskRows(ctx context.Context, f PlanFilter, limit int) ([]model.TaskRow, error) {
	c := f.conditions()
	if a := f.After; a != (model.Subject{}) {
		c.tests = append(c.tests, "(plant, asset, component, task) > ("+c.value(a.Plant)+", "+c.value(a.Asset)+", "+c.value(a.Component)+", "+c.value(f.AfterTask)+")")
	}
	return planRows[model.TaskRow](ctx, s.pool, "delaytime.tasks", c, &limit)
}

// HasRun reports whether a run is complete. It works on a database of any release, or an empty one.
func (s *Store) HasRun(ctx context.Context) (has bool, err error) {
	err = s.pool.QueryRow(ctx, `SELECT to_regclass('delaytime.runs') IS NOT NULL`).Scan(&has)
	if err != nil || !has {
		return false, err
	}
	err = s.pool.QueryRow(ctx, `SELECT EXISTS (SELECT FROM delaytime.runs WHERE status = 'complete')`).Scan(&has)
	return has, err
}
