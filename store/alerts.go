package store

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// AlertLog reads and writes alerts inside the transaction of a [Hook].
type AlertLog struct {
	Tx  pgx.Tx
	Run Run
	// LookingBack selects the memory of runs that replay the past.
	LookingBack bool
}

// AlertMemory is what alerts carry from run to run, beside the baselines.
type AlertMemory struct {
	// Horizon is the time of the newest record that the last run saw.
	Horizon time.Time
	// QuietPlants have been reported as quiet, and still are.
	QuietPlants []string
}

// Baseline is what was last announced about an asset or component.
type Baseline struct {
	Plant, Asset, Component string
	Stance                  json.RawMessage
}

// Memory returns nil if nothing has been remembered yet.
func (l AlertLog) Memory(ctx context.Context) (*AlertMemory, error) {
	var m AlertMemory
	err := l.Tx.QueryRow(ctx, `SELECT horizon, quiet_plants FROM delaytime_data.alert_memory WHERE looking_back = $1`, l.LookingBack).
		Scan(&m.Horizon, &m.QuietPlants)
	if errors.Is(err, pgx.ErrNoRows) {
		return nil, nil
	}
	return &m, err
}

// ForgetBaselines starts the baselines afresh.
func (l AlertLog) ForgetBaselines(ctx context.Context) error {
	_, err := l.Tx.Exec(ctx, `DELETE FROM delaytime_data.baselines WHERE looking_back = $1`, l.LookingBack)
	return err
}

// Remember stores the memory, and the baselines that have changed.
func (l AlertLog) Remember(ctx context.Context, m AlertMemory, baselines []Baseline) error {
	var plants, assets, components, stances []string
	for _, b := range baselines {
		plants = append(plants, b.Plant)
		assets = append(assets, b.Asset)
		components = append(components, b.Component)
		stances = append(stances, string(b.Stance))
	}
	_, err := l.Tx.Exec(ctx, `
		WITH memory AS (
			INSERT INTO delaytime_data.alert_memory VALUES ($1, $2, coalesce($3::text[], '{}'))
			ON CONFLICT (looking_back) DO UPDATE SET horizon = excluded.horizon, quiet_plants = excluded.quiet_plants)
		INSERT INTO delaytime_data.baselines SELECT $1, * FROM unnest($4::text[], $5::text[], $6::text[], $7::text[]::jsonb[])
		ON CONFLICT (looking_back, plant, asset, component) DO UPDATE SET stance = excluded.stance`,
		l.LookingBack, m.Horizon, m.QuietPlants, plants, assets, components, stances)
	return err
}

// UnanalysedBaselines returns those of the assets that the run has no analysis of.
func (l AlertLog) UnanalysedBaselines(ctx context.Context) ([]Baseline, error) {
	rows, _ := l.Tx.Query(ctx, `
		SELECT plant, asset, component, stance FROM delaytime_data.baselines b WHERE looking_back = $2 AND NOT EXISTS (
			SELECT FROM delaytime_data.recommendations r WHERE (r.run_id, r.plant, r.asset, r.component) = ($1, b.plant, b.asset, b.component))`,
		l.Run.ID, l.LookingBack)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Baseline])
}

// EachAnalysis visits the run's recommendations in order, each with its basis, its tasks,
// its mean cost curve and its baseline's stance, which is nil if it has none.
func (l AlertLog) EachAnalysis(ctx context.Context, visit func(a *model.Analysis, stance json.RawMessage) error) error {
	rows, _ := l.Tx.Query(ctx, `
		SELECT `+recommendationColumns+`, interval_days, per_year, basis, tasks, task_outlooks, stance
		FROM delaytime_data.recommendations
		JOIN delaytime_data.details USING (run_id, plant, asset, component)
		LEFT JOIN (SELECT * FROM delaytime_data.baselines WHERE looking_back = $2) b USING (plant, asset, component)
		WHERE run_id = $1 ORDER BY plant, asset, component`, l.Run.ID, l.LookingBack)
	defer rows.Close()
	for rows.Next() {
		var a model.Analysis
		var days, perYear []float64
		var basis, stance []byte
		var tasks packedTasks
		err := rows.Scan(append(targetsOf(&a.Recommendation), &days, &perYear, &basis, &tasks.tasks, &tasks.outlooks, &stance)...)
		if err != nil {
			return err
		}
		a.Tasks = tasks.unpack()
		for i := range days {
			a.Curve = append(a.Curve, model.CurvePoint{IntervalDays: days[i], PerYear: perYear[i]})
		}
		if a.Basis, err = unpackBasis(basis); err != nil {
			return err
		}
		if err := visit(&a, stance); err != nil {
			return err
		}
	}
	return rows.Err()
}

// Plants returns what the records that the run saw say of each plant.
func (l AlertLog) Plants(ctx context.Context) (plants map[string]model.Plant, err error) {
	err = l.Tx.QueryRow(ctx, `SELECT plants FROM delaytime_data.runs WHERE id = $1`, l.Run.ID).Scan(&plants)
	return plants, found(err)
}

// Feed describes how a plant's records have been coming.
type Feed struct {
	Plant string
	// Newest is the date of its newest record.
	Newest time.Time
	// LongestPauseDays is the longest gap between records in the year up to Newest.
	LongestPauseDays float64
}

// Feeds describes those of the plants that have records up to a time, in order.
func (l AlertLog) Feeds(ctx context.Context, plants []string, until time.Time) ([]Feed, error) {
	rows, _ := l.Tx.Query(ctx, `
		WITH days AS (
			SELECT DISTINCT plant, time::date AS day FROM delaytime_data.records
			WHERE NOT ignored AND plant = ANY($1) AND time <= $2
		), pauses AS (
			SELECT plant, day, day - lag(day) OVER (PARTITION BY plant ORDER BY day) AS pause, max(day) OVER (PARTITION BY plant) AS newest
			FROM days)
		SELECT plant, newest, coalesce(max(pause), 0)::float8 FROM pauses WHERE day > newest - 365 GROUP BY 1, 2 ORDER BY 1`, plants, until)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[Feed])
}

// FailureReported reports whether a failed run has raised an alert within the
// period, with no complete run since.
func (l AlertLog) FailureReported(ctx context.Context, within time.Duration) (reported bool, err error) {
	err = l.Tx.QueryRow(ctx, `
		SELECT EXISTS (SELECT FROM delaytime.alerts WHERE kind = $1 AND created_at > now() - $2::interval
			AND NOT EXISTS (SELECT FROM delaytime_data.runs WHERE status = 'complete' AND finished_at > created_at))`,
		model.AlertRunFailed, within).Scan(&reported)
	return reported, err
}

// Raise stores the run's alerts, in order, as one message that is owed to each
// receiver. A run can raise alerts only once.
func (l AlertLog) Raise(ctx context.Context, alerts []model.Alert, receivers []string) error {
	if len(alerts) == 0 {
		return nil
	}
	// Random, so that two databases, or one that was restored, never share an id.
	id := "msg_" + rand.Text()
	_, err := l.Tx.Exec(ctx, `
		WITH message AS (INSERT INTO delaytime_data.messages (id, run_id, as_of) VALUES ($1, $2, left(nullif($3, ''), 10)::date))
		INSERT INTO delaytime_data.deliveries (message_id, receiver) SELECT DISTINCT $1, unnest($4::text[])`,
		id, l.Run.ID, l.Run.AsOf.String(), receivers)
	if err != nil {
		return err
	}
	columns := []string{"message_id", "kind", "plant", "asset", "component", "previous_interval_days", "new_interval_days",
		"recommended_interval_days", "expected_saving_per_year", "causes", "reason", "task", "moved"}
	_, err = l.Tx.CopyFrom(ctx, pgx.Identifier{"delaytime_data", "alerts"}, columns, pgx.CopyFromSlice(len(alerts), func(i int) ([]any, error) {
		a := &alerts[i]
		return []any{id, a.Kind, a.Plant, a.Asset, a.Component, a.PreviousIntervalDays, a.NewIntervalDays,
			a.RecommendedIntervalDays, a.ExpectedSavingPerYear, append([]model.Cause{}, a.Causes...), storable(a.Reason), a.Task, a.Moved}, nil
	}))
	return err
}

// AlertFilter selects alerts. A field that is zero selects all.
type AlertFilter struct {
	Plant, Asset, Component string
	Kind                    model.AlertKind
	DeliveryState           model.DeliveryState
	RunID                   int64
	// Before selects alerts with a lower id: the next page.
	Before int64
}

const alertColumns = `alert_id, run_id, created_at, as_of, kind, plant, asset, component, previous_interval_days, new_interval_days,
	recommended_interval_days, expected_saving_per_year, causes, reason,
	message_id, delivery_state, delivery_attempts, delivered_at, delivery_error, task, moved`

func scanAlert(row pgx.CollectableRow) (model.AlertRow, error) {
	var a model.AlertRow
	err := row.Scan(&a.ID, &a.RunID, &a.CreatedAt, (*moment)(&a.AsOf), &a.Kind, &a.Plant, &a.Asset, &a.Component,
		&a.PreviousIntervalDays, &a.NewIntervalDays, &a.RecommendedIntervalDays, &a.ExpectedSavingPerYear, &a.Causes, &a.Reason,
		&a.MessageID, &a.DeliveryState, &a.DeliveryAttempts, &a.DeliveredAt, &a.DeliveryError, &a.Task, &a.Moved)
	a.CreatedAt = a.CreatedAt.UTC()
	if a.DeliveredAt != nil {
		*a.DeliveredAt = a.DeliveredAt.UTC()
	}
	return a, err
}

// Alerts returns up to limit rows of the alerts view, newest first.
func (s *Store) Alerts(ctx context.Context, f AlertFilter, limit int) ([]model.AlertRow, error) {
	var c conditions
	match(&c, "plant =", f.Plant)
	match(&c, "asset =", f.Asset)
	match(&c, "component =", f.Component)
	match(&c, "kind =", f.Kind)
	match(&c, "delivery_state =", f.DeliveryState)
	match(&c, "run_id =", f.RunID)
	match(&c, "alert_id <", f.Before)
	query := `SELECT ` + alertColumns + ` FROM delaytime.alerts` + c.where() + ` ORDER BY alert_id DESC LIMIT ` + c.value(limit)
	rows, _ := s.pool.Query(ctx, query, c.values...)
	return pgx.CollectRows(rows, scanAlert)
}
