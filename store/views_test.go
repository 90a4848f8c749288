package store_test

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

func TestViews(t *testing.T) {
	t.Parallel()
	s := testdb.Open(t)

	t.Run("every view and column has a comment", func(t *testing.T) {
		testkit.Same(t, "without one", testdb.Column[string](t, s, `
			SELECT relname || '.' || attname FROM pg_class c JOIN pg_attribute ON attrelid = c.oid
			WHERE relnamespace = 'delaytime'::regnamespace
				AND (coalesce(col_description(c.oid, attnum), '') = '' OR obj_description(c.oid, 'pg_class') IS NULL)`), []string{})
	})

	t.Run("columns have the names that JSON has", func(t *testing.T) {
		subject := func(names []string) []string { return append([]string{"plant", "asset", "component"}, names...) }
		asset := func(names []string) []string { return append([]string{"plant", "asset", "class"}, names...) }
		for view, want := range map[string][]string{
			"recommendations":        tabular.Header[model.Recommendation](),
			"recommendation_history": append([]string{"run_id", "run_at", "as_of"}, tabular.Header[model.Recommendation]()...),
			"cost_curves":            subject(tabular.Header[model.CurvePoint]()),
			"diagnostics":            subject(tabular.Header[model.Diagnostic]()),
			"model_candidates":       subject(tabular.Header[model.Candidate]()),
			"failure_checks":         subject(tabular.Header[model.FailureBin]()),
			"inspection_schedule":    subject(tabular.Header[model.ScheduledInspection]()),
			"search_orders":          asset(tabular.Header[model.SearchStep]()),
			"repair_policies":        asset(tabular.Header[model.RepairChoice]()),
			"assets":                 slices.DeleteFunc(slices.Insert(tabular.Header[model.Asset](), 10, "file"), func(name string) bool { return name == "tasks" }),
			"asset_tasks":            slices.Insert(append([]string{"plant", "asset"}, tabular.Header[model.AssetTask]()...), 11, "file"),
			"plan":                   tabular.Header[model.PlanRow](),
			"tasks":                  tabular.Header[model.TaskRow](),
			"failure_modes":          tabular.Header[model.FailureMode](),
			"task_coverage":          tabular.Header[model.TaskCoverage](),
			"task_evidence":          tabular.Header[model.TaskEvidence](),
			"books":                  tabular.Header[model.BookCheck](),
			"plan_budgets":           tabular.Header[model.Budget](),
			"plan_curve":             tabular.Header[model.PlanPoint](),
			"decisions":              tabular.Header[model.Decision](),
			"runs":                   tabular.Header[store.Run](),
		} {
			testkit.Same(t, view, testdb.Column[string](t, s, `SELECT attname FROM pg_attribute WHERE attrelid = $1::regclass ORDER BY attnum`, "delaytime."+view), want)
		}
	})

	t.Run("analysts read every view and no table", func(t *testing.T) {
		testkit.Same(t, "wrongly granted or withheld", testdb.Column[string](t, s, `
			SELECT relname FROM pg_class WHERE relnamespace::regnamespace::text LIKE 'delaytime%' AND relkind IN ('r', 'v')
				AND (has_table_privilege('delaytime_reader', oid, 'SELECT') <> (relnamespace = 'delaytime'::regnamespace)
					OR has_table_privilege('delaytime_reader', oid, 'INSERT, UPDATE, DELETE, TRUNCATE'))`), []string{})
	})
}

// fill gives every field of v a value of its own, so that a field that is added
// and not stored fails a test.
func fill(v reflect.Value, n *int) {
	*n++
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem(), n)
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(v.Index(0), n)
		fill(v.Index(1), n)
	case reflect.Struct:
		if m, ok := v.Addr().Interface().(*model.Moment); ok {
			*m = model.Moment{At: time.Date(2024, 1, *n, 0, 0, 0, 0, time.UTC), DateOnly: true}
			return
		}
		for _, field := range v.Fields() {
			if field.CanSet() {
				fill(field, n)
			}
		}
	case reflect.String:
		v.SetString(`'"; é\` + string(rune('0'+*n)))
	case reflect.Float64:
		v.SetFloat(float64(*n) / 7)
	case reflect.Int:
		v.SetInt(int64(*n))
	case reflect.Bool:
		v.SetBool(true)
	}
}

func filled[T any]() (value T) {
	fill(reflect.ValueOf(&value).Elem(), new(int))
	return value
}

func TestAnAnalysisComesBackWhole(t *testing.T) {
	t.Parallel()
	s := testdb.Open(t)
	full := filled[model.Analysis]()
	full.Recommendation.WindowOpens.DateOnly, full.Recommendation.WindowCloses.DateOnly = false, false
	for _, outlooks := range [][]model.Outlook{full.Outlooks, full.Tasks[0].Outlooks, full.Tasks[1].Outlooks} {
		for i := range outlooks {
			for _, field := range reflect.ValueOf(&outlooks[i]).Elem().Fields() {
				field.SetFloat(float64(float32(field.Float()))) // they are kept to seven figures
			}
		}
	}
	full.History, full.Dispersion, full.Backtest = nil, 0, nil // they serve the run, and are not part of its details
	bare := model.Analysis{Recommendation: model.Recommendation{Plant: "p", Asset: "bare", Warnings: []string{}}}
	empty := model.Analysis{Recommendation: model.Recommendation{Plant: "p", Asset: "empty"}, Review: &model.Review{}}
	testdb.Publish(t, s, []model.Analysis{full, bare, empty})

	for _, want := range []model.Analysis{full, bare} {
		r := want.Recommendation
		got, err := s.Analysis(t.Context(), r.Plant, r.Asset, r.Component)
		testkit.Must(t, err)
		testkit.Same(t, r.Asset, got, want)
	}
	for _, view := range []string{"diagnostics", "cost_curves", "model_candidates", "failure_checks", "inspection_schedule", "search_orders", "repair_policies",
		"failure_modes", "task_coverage", "task_evidence", "books"} {
		testkit.Same(t, "whole rows of "+view, testdb.Column[int](t, s, `SELECT count(*) FROM delaytime.`+view+` v WHERE v IS NOT NULL`), []int{2})
	}
	for class, want := range map[string]model.Review{"": *full.Review, full.Recommendation.Class: *full.Review, "other": {}} {
		got, err := s.Review(t.Context(), "", class)
		testkit.Must(t, err)
		testkit.Same(t, "review of "+class, got, want)
	}
}

func TestAPlanComesBackWhole(t *testing.T) {
	t.Parallel()
	s, ctx := testdb.Open(t), t.Context()
	first := filled[model.TaskRow]()
	first.RunID = testdb.Publish(t, s, []model.Analysis{{}}).ID
	second := first
	second.Task += " again"
	want := &model.Plan{RunID: first.RunID, Rows: []model.PlanRow{first.PlanRow}, Tasks: []model.TaskRow{first, second}}
	testkit.Must(t, s.ChangePlan(ctx, func(l store.PlanLog) error { return l.SavePlan(ctx, want) }))
	got, err := s.LatestPlan(ctx)
	testkit.Must(t, err)
	testkit.Same(t, "plan", got, want)
	for _, f := range []store.PlanFilter{{Task: second.Task}, {After: first.Subject(), AfterTask: first.Task}} {
		rows, err := s.TaskRows(ctx, f, 5)
		testkit.Must(t, err)
		testkit.Same(t, "tasks", rows, want.Tasks[1:])
	}
}

func TestARecordAndItsAssetComeBackWhole(t *testing.T) {
	t.Parallel()
	s := testdb.Open(t)
	record, asset := filled[model.Record](), filled[model.Asset]()
	asset.Plant, asset.Name = record.Plant, record.Asset
	bare := model.Record{Plant: record.Plant, Asset: record.Asset, Type: model.Failure, Time: model.Moment{At: time.Date(1969, 3, 5, 14, 0, 1, 0, time.UTC)}}
	testdb.Load(t, s, "a.csv", []model.Row{{Record: record}, {Record: bare}, {Outcome: model.Registered, Asset: &asset}})

	got := map[string]model.Record{}
	testkit.Must(t, s.EachAsset(t.Context(), record.Plant, []string{record.Asset}, func(a model.Asset, records []model.Record) {
		testkit.Same(t, "asset", a, asset)
		for _, r := range records {
			got[r.ID] = r
		}
	}))
	testkit.Same(t, "records", got, map[string]model.Record{record.ID: record, "": bare})
}

func TestEachTaskIsHeldToItsOwnPromise(t *testing.T) {
	t.Parallel()
	s, ctx := testdb.Open(t), t.Context()
	day := model.Moment{At: time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC), DateOnly: true}
	a := model.Analysis{Recommendation: model.Recommendation{
		Task: "oil", Action: model.Shorten, WindowCloses: day, CurrentIntervalDays: new(60.0), RecommendedIntervalDays: new(30.0), ExpectedSavingPerYear: new(300.0),
	}}
	var outcomes []model.ChangeOutcome
	for i, name := range []string{"oil", "belts", "paint"} {
		a.Tasks = append(a.Tasks, model.TaskAdvice{Task: name, Action: model.Shorten, CurrentIntervalDays: new(60.0), RecommendedIntervalDays: new(30.0), ExpectedSavingPerYear: new(200 - 100*float64(i))})
		outcomes = append(outcomes, model.ChangeOutcome{Task: name, ChangedOn: day, IntervalBeforeDays: 60, IntervalAfterDays: 30})
	}
	a.Tasks[2].Action = model.Keep
	testdb.Publish(t, s, []model.Analysis{a})
	testkit.Must(t, s.ReadPlan(ctx, func(l store.PlanLog) error { return l.FillPromises(ctx, outcomes) }))
	for i, want := range []*float64{new(200.0), new(100.0), nil} {
		testkit.Same(t, outcomes[i].Task, outcomes[i].PromisedSavingPerYear, want)
	}
}
