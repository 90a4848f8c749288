package testdb

import (
	"crypto/rand"
	"encoding/json"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// Publish stores the analyses as one complete run, with at most one hook. The
// run's plants are those of the records that are loaded.
func Publish(t testing.TB, s *store.Store, analyses []model.Analysis, hook ...store.Hook) store.Run {
	t.Helper()
	ctx := t.Context()
	w, err := s.Lock(ctx, nil)
	testkit.Must(t, err)
	defer w.Unlock()
	run, err := w.NewRun(ctx, model.Moment{})
	testkit.Must(t, err)
	_, err = w.Begin(ctx, run.ID, "test", json.RawMessage(`{}`))
	testkit.Must(t, err)

	plan := store.Plan{Plants: map[string]model.Plant{}, Batches: []store.Batch{{Assets: slices.Repeat([]string{""}, len(analyses))}}}
	testkit.Must(t, w.Outline(ctx, func(r *model.Record) {
		plant := plan.Plants[r.Plant]
		plant.Observe(r)
		plan.Plants[r.Plant] = plant
	}))
	testkit.Must(t, w.Plan(ctx, run.ID, plan))
	batches, err := w.Remaining(ctx, run.ID)
	testkit.Must(t, err)
	testkit.Must(t, s.SaveBatch(ctx, batches[0], analyses))
	run, err = w.Publish(ctx, run.ID, append(hook, nil)[0])
	testkit.Must(t, err)
	return run
}

// Load loads the rows as a new file with this name.
func Load(t testing.TB, s *store.Store, name string, rows []model.Row) store.Counts {
	t.Helper()
	w, err := s.Lock(t.Context(), nil)
	testkit.Must(t, err)
	defer w.Unlock()
	loaded, err := w.Load(t.Context(), store.File{Path: name, Name: name, SHA256: rand.Text(), ExportedAt: time.Now()}, Rows(rows))
	testkit.Must(t, err)
	return loaded.Counts
}

// Rows makes a file of the rows.
func Rows(rows []model.Row) store.Rows {
	return func(emit func(*model.Row) error) (store.Remarks, error) {
		for i := range rows {
			if err := emit(&rows[i]); err != nil {
				return store.Remarks{}, err
			}
		}
		return store.Remarks{}, nil
	}
}

// Column returns the values of a query that selects one column.
func Column[T any](t testing.TB, s *store.Store, query string, args ...any) []T {
	t.Helper()
	rows, _ := s.Pool().Query(t.Context(), query, args...)
	values, err := pgx.CollectRows(rows, pgx.RowTo[T])
	testkit.Must(t, err)
	return values
}

// InDoubt is an asset that would probably do better at 30 days than at its 60.
func InDoubt(asset string) model.Analysis {
	from := model.Moment{At: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC), DateOnly: true}
	until := model.Moment{At: from.At.AddDate(5, 0, -1), DateOnly: true}
	prices := model.Costs{Inspection: 200, Defect: 150, Failure: 2500}
	a := model.Analysis{
		Basis: &model.Basis{Amounts: &prices}, Practice: model.Practice{Until: until},
		Recommendation: model.Recommendation{
			Plant: "north", Asset: asset, Class: "pump", Model: model.System, Objective: model.Cost, Action: model.Keep, Evidence: new(model.Weak),
			CurrentIntervalDays: new(60.0), Failures: 100, WindowOpens: from, WindowCloses: until,
		},
	}
	for _, days := range []float64{20, 30, 45, 60} {
		o := model.Outlook{
			IntervalDays:      days,
			Failures:          days / 3,
			Inspections:       365 / days,
			ProbabilityBetter: 0.8,
			SavingLow:         10 * (days - 60),
			SavingHigh:        1200 * math.Abs(days-60),
		}
		o.PerYear = prices.Of(o.Inspections, 0, o.Failures)
		a.Outlooks = append(a.Outlooks, o)
	}
	return a
}
