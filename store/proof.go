package store

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// EachHistory visits a run's analyses in order of plant, asset and component. Each
// has its recommendation, history, tasks without their outlooks, dispersion and backtest, and
// its basis's amounts.
// If plant is not nil, only that plant's are visited.
func (l PlanLog) EachHistory(ctx context.Context, run int64, plant *string, visit func(*model.Analysis)) error {
	rows, _ := l.Tx.Query(ctx, `
		SELECT `+recommendationColumns+`, history, history_tasks, tasks, dispersion, backtest, amounts, CASE WHEN model = 'hidden' THEN basis END
		FROM delaytime_data.recommendations JOIN delaytime_data.details USING (run_id, plant, asset, component)
		WHERE run_id = $1 AND history IS NOT NULL AND plant = coalesce($2, plant) ORDER BY plant, asset, component`, run, plant)
	defer rows.Close()
	for rows.Next() {
		a := model.Analysis{Basis: &model.Basis{}}
		var history, basis []byte
		var historyTasks []string
		err := rows.Scan(append(targetsOf(&a.Recommendation), &history, &historyTasks, &a.Tasks, &a.Dispersion, &a.Backtest, &a.Basis.Amounts, &basis)...)
		if err == nil && basis != nil {
			a.Basis, err = unpackBasis(basis)
		}
		if err == nil {
			a.History, err = unpackHistory(history, historyTasks)
		}
		if err != nil {
			return err
		}
		visit(&a)
	}
	return rows.Err()
}

// SaveBacktests replaces the backtests with those of a run, which tests every class.
func (l PlanLog) SaveBacktests(ctx context.Context, _ int64, rows []model.Backtest) error {
	return replaceRows(ctx, l.Tx, "backtests", rows)
}

// SaveOutcomes replaces the outcomes and their totals.
func (l PlanLog) SaveOutcomes(ctx context.Context, rows []model.ChangeOutcome, totals []model.OutcomeTotal) error {
	if err := replaceRows(ctx, l.Tx, "outcomes", rows); err != nil {
		return err
	}
	return replaceRows(ctx, l.Tx, "outcome_totals", totals)
}

// SaveForecasts replaces the forecasts.
func (l PlanLog) SaveForecasts(ctx context.Context, rows []model.Forecast) error {
	return replaceRows(ctx, l.Tx, "forecasts", rows)
}

// FillPromises gives each outcome the saving that was expected of its change: by the
// decision to make it, else by the latest advice to make it from before it showed.
// A promise outlives its run by passing from each night's outcomes to the next's.
func (l PlanLog) FillPromises(ctx context.Context, outcomes []model.ChangeOutcome) error {
	var plants, assets, components, tasks, dates []string
	var before, after []float64
	for _, o := range outcomes {
		plants = append(plants, o.Plant)
		assets = append(assets, o.Asset)
		components = append(components, o.Component)
		tasks = append(tasks, o.Task)
		dates = append(dates, o.ChangedOn.String())
		before = append(before, o.IntervalBeforeDays)
		after = append(after, o.IntervalAfterDays)
	}
	// Two intervals within a quarter of each other are the same one.
	const same = `BETWEEN 0.8 AND 1.25`
	// A task may have been named since, and its intervals then tell it from the others.
	const sameTask = `task IN (c.task, '', 'inspection', 'pm')`
	rows, _ := l.Tx.Query(ctx, `
		SELECT coalesce(decided.saving, known.saving, advised.saving)
		FROM unnest($1::text[], $2::text[], $3::text[], $4::text[]::date[], $5::float8[], $6::float8[], $7::text[])
			WITH ORDINALITY c(plant, asset, component, day, before, after, task, place)
		CROSS JOIN ceil(greatest(c.before, c.after)) slack
		LEFT JOIN LATERAL (
			SELECT expected_saving_per_year AS saving FROM delaytime_data.decisions d
			WHERE (d.plant, d.asset, d.component) = (c.plant, c.asset, c.component) AND (`+sameTask+` OR pm_number = c.task)
				AND decision = 'accept' AND records_until - c.day <= slack
				AND current_interval_days / c.before `+same+` AND interval_days / c.after `+same+`
			ORDER BY task = c.task DESC, decision_id DESC LIMIT 1) decided ON true
		LEFT JOIN LATERAL (
			SELECT promised_saving_per_year AS saving, true AS found FROM delaytime_data.outcomes o
			WHERE (o.plant, o.asset, o.component) = (c.plant, c.asset, c.component) AND `+sameTask+` AND abs(changed_on - c.day) <= 2 * slack
				AND interval_after_days / c.after `+same+` ORDER BY task = c.task DESC LIMIT 1) known ON true
		LEFT JOIN LATERAL (
			SELECT t.saving FROM delaytime_data.recommendations r, LATERAL (
				SELECT * FROM jsonb_to_recordset(task_changes) AS each(task text, before float8, after float8, saving float8)
				UNION ALL SELECT r.task, current_interval_days, recommended_interval_days, expected_saving_per_year WHERE task_changes IS NULL) t
			WHERE known.found IS NULL AND (r.plant, r.asset, r.component) = (c.plant, c.asset, c.component) AND t.`+sameTask+`
				AND action IN ('shorten', 'lengthen') AND window_closes::date - c.day <= slack
				AND t.before / c.before `+same+` AND t.after / c.after `+same+`
			ORDER BY window_closes DESC, run_id DESC LIMIT 1) advised ON true
		ORDER BY place`, plants, assets, components, dates, before, after, tasks)
	promises, err := pgx.CollectRows(rows, pgx.RowTo[*float64])
	for i, promise := range promises {
		outcomes[i].PromisedSavingPerYear = promise
	}
	return err
}

// ProofFilter selects rows of the views of backtests, outcomes, forecasts and trials.
// A field that is zero selects all, and must be zero if the view lacks its column.
type ProofFilter struct {
	Plant, Class, Asset string
	TrialID             int64
	// Offset skips so many rows, and Limit, if not 0, takes at most so many.
	Offset, Limit int
}

func viewRows[Row any](ctx context.Context, db querier, view, order string, f ProofFilter) ([]Row, error) {
	var c conditions
	match(&c, "plant =", f.Plant)
	match(&c, "class =", f.Class)
	match(&c, "asset =", f.Asset)
	match(&c, "trial_id =", f.TrialID)
	query := `SELECT ` + strings.Join(namesOf[Row](), ", ") + ` FROM delaytime.` + view + c.where() +
		` ORDER BY ` + order + ` LIMIT nullif(` + c.value(f.Limit) + `::bigint, 0) OFFSET ` + c.value(f.Offset)
	rows, _ := db.Query(ctx, query, c.values...)
	return pgx.CollectRows(rows, scanRow[Row])
}

// Backtests returns rows of the backtests view, in order of plant and class.
func (s *Store) Backtests(ctx context.Context, f ProofFilter) ([]model.Backtest, error) {
	return viewRows[model.Backtest](ctx, s.pool, "backtests", "plant, class, component, model", f)
}

// Outcomes returns rows of the outcomes view, in order of plant, asset and date.
func (s *Store) Outcomes(ctx context.Context, f ProofFilter) ([]model.ChangeOutcome, error) {
	return viewRows[model.ChangeOutcome](ctx, s.pool, "outcomes", "plant, asset, component, changed_on, task", f)
}

// OutcomeTotals returns rows of the outcome_totals view, in order of plant.
func (s *Store) OutcomeTotals(ctx context.Context, f ProofFilter) ([]model.OutcomeTotal, error) {
	return viewRows[model.OutcomeTotal](ctx, s.pool, "outcome_totals", "plant, objective", f)
}

// Forecasts returns rows of the forecasts view, in order of plant and class, with
// today's before the plan's.
func (s *Store) Forecasts(ctx context.Context, f ProofFilter) ([]model.Forecast, error) {
	return viewRows[model.Forecast](ctx, s.pool, "forecasts", "plant, class, component, objective, scenario DESC", f)
}
