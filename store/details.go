package store

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/internal/postgres"
	"github.com/delaytime/delaytime/model"
)

// jsonOrNull returns the JSON of v, or nil if v is nil or holds a number that
// is not finite: one asset's detail must not cost the fleet its run.
func jsonOrNull[T any](v T) []byte {
	text, err := postgres.MarshalJSON(v)
	if err != nil || string(text) == "null" {
		return nil
	}
	return text
}

func copyDetails(ctx context.Context, tx pgx.Tx, run int64, analyses []model.Analysis) error {
	columns := []string{"run_id", "plant", "asset", "component", "interval_days", "per_year", "per_year_low", "per_year_high",
		"candidates", "failure_bins", "schedule", "search_order", "repair_policy", "basis", "diagnostics", "outlooks", "practice", "amounts", "history", "history_tasks",
		"dispersion", "backtest", "tasks", "task_outlooks", "review", "level_variance"}
	packer, _ := gzip.NewWriterLevel(nil, gzip.BestSpeed) // the level is valid
	_, err := tx.CopyFrom(ctx, pgx.Identifier{"delaytime_data", "details"}, columns, pgx.CopyFromSlice(len(analyses), func(i int) ([]any, error) {
		a := &analyses[i]
		var days, mean, low, high []float64
		for _, p := range a.Curve {
			days = append(days, p.IntervalDays)
			mean = append(mean, p.PerYear)
			low = append(low, p.PerYearLow)
			high = append(high, p.PerYearHigh)
		}
		var basis bytes.Buffer
		if text := jsonOrNull(a.Basis); text != nil {
			packer.Reset(&basis)
			_, err := packer.Write(text)
			if err = errors.Join(err, packer.Close()); err != nil {
				return nil, err
			}
		}
		r, tasks := &a.Recommendation, packTasks(a.Tasks)
		history, historyTasks := packHistory(a.History)
		return []any{run, r.Plant, r.Asset, r.Component, days, mean, low, high, jsonOrNull(a.Candidates), jsonOrNull(a.FailureBins),
			jsonOrNull(a.Schedule), jsonOrNull(a.SearchOrder), jsonOrNull(a.RepairPolicy), basis.Bytes(),
			jsonOrNull(a.Diagnostics), packOutlooks(a.Outlooks), jsonOrNull(a.Practice), jsonOrNull(cmp.Or(a.Basis, &model.Basis{}).Amounts),
			history, historyTasks, a.Dispersion, jsonOrNull(a.Backtest), jsonOrNull(tasks.tasks), tasks.outlooks, reviewJSON(a.Review), a.LevelVariance}, nil
	}))
	return err
}

// unpackBasis reads the basis column, which may be null.
func unpackBasis(packed []byte) (basis *model.Basis, err error) {
	if len(packed) == 0 {
		return nil, nil
	}
	text, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		err = json.NewDecoder(text).Decode(&basis)
	}
	return basis, err
}

// outlookFields are an outlook's figures, in the order that they are stored.
func outlookFields(o *model.Outlook) [9]*float64 {
	return [...]*float64{&o.IntervalDays, &o.PerYear, &o.Failures, &o.Findings, &o.Inspections, &o.SavingLow, &o.SavingHigh, &o.ProbabilityBetter, &o.RiskPremium}
}

// packOutlooks lays the outlooks end to end, to seven figures.
func packOutlooks(outlooks []model.Outlook) (packed []float32) {
	for i := range outlooks {
		for _, field := range outlookFields(&outlooks[i]) {
			packed = append(packed, float32(*field))
		}
	}
	return packed
}

// unpackOutlooks reads the outlooks column, which may be null.
func unpackOutlooks(packed []float32) (outlooks []model.Outlook) {
	var o model.Outlook
	for fields := outlookFields(&o); len(packed) >= len(fields); packed = packed[len(fields):] {
		for i, field := range fields {
			*field = float64(packed[i])
		}
		outlooks = append(outlooks, o)
	}
	return outlooks
}

// Analysis returns all that the latest complete run concluded about an asset
// or a component, or [ErrNotFound].
func (s *Store) Analysis(ctx context.Context, plant, asset, component string) (model.Analysis, error) {
	var a model.Analysis
	var days, mean, low, high []float64
	var basis []byte
	var outlooks []float32
	var tasks packedTasks
	err := s.pool.QueryRow(ctx, `
		SELECT `+recommendationColumns+`, interval_days, per_year, per_year_low, per_year_high,
			candidates, failure_bins, schedule, search_order, repair_policy, basis, diagnostics, outlooks, coalesce(practice, '{}'),
			tasks, task_outlooks, review, coalesce(level_variance, 0)
		FROM delaytime.recommendations JOIN delaytime_data.latest_details USING (plant, asset, component)
		WHERE plant = $1 AND asset = $2 AND component = $3`, storable(plant), storable(asset), storable(component)).
		Scan(append(targetsOf(&a.Recommendation), &days, &mean, &low, &high,
			&a.Candidates, &a.FailureBins, &a.Schedule, &a.SearchOrder, &a.RepairPolicy, &basis, &a.Diagnostics, &outlooks, &a.Practice,
			&tasks.tasks, &tasks.outlooks, &a.Review, &a.LevelVariance)...)
	if err != nil {
		return model.Analysis{}, found(err)
	}
	for i := range days {
		a.Curve = append(a.Curve, model.CurvePoint{IntervalDays: days[i], PerYear: mean[i], PerYearLow: low[i], PerYearHigh: high[i]})
	}
	a.Outlooks, a.Tasks = unpackOutlooks(outlooks), tasks.unpack()
	a.Basis, err = unpackBasis(basis)
	return a, err
}
