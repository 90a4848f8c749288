package web

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// stored are the results of the latest run in a database.
type stored struct{ pipeline.Results }

// run returns, before the first complete one, the Failure of any attempt.
func (s stored) run(ctx context.Context) (runView, error) {
	var v runView
	// A few, since the newest may be still waiting or under way.
	recent, err := s.Store.Runs(ctx, store.RunFilter{}, 3)
	if err != nil {
		return v, err
	}
	if i := slices.IndexFunc(recent, store.Run.Over); i >= 0 && recent[i].Error != nil {
		v.Failure = *recent[i].Error
	}
	run, err := s.Store.LatestRun(ctx)
	if err != nil {
		return v, err
	}
	times := clock{s.Config.Location("")}
	v.ID, v.Finished = run.ID, times.Time(*run.FinishedAt)
	if !run.AsOf.IsZero() {
		v.AsOf = times.Date(run.AsOf)
	}
	v.Rejections, err = s.Store.HasRejections(ctx)
	return v, err
}

func (s stored) plan(ctx context.Context) (*model.Plan, error) {
	p, err := s.Store.LatestPlan(ctx)
	if !errors.Is(err, store.ErrNotFound) {
		return p, err
	}
	advice, err := s.advice(ctx, "", "")
	if err != nil {
		return nil, err
	}
	return planOfAdvice(advice), nil
}

// planOfAdvice stands in for the plan of a run from release 0.1.0, which made none.
func planOfAdvice(advice []model.Recommendation) *model.Plan {
	p := &model.Plan{Budgets: []model.Budget{{Met: true}}, Objective: model.Cost}
	p.Forced = "This run is from a release that made no plan, so these are each asset's own best intervals, with no limits or routes. The next run will have a plan."
	for _, r := range advice {
		row := model.PlanRow{
			Plant: r.Plant, Asset: r.Asset, Component: r.Component, Class: r.Class, Objective: r.Objective, Reason: r.Reason,
			Action: model.Keep, Status: model.PlanUnchanged, BoundBy: model.BoundNone, Evidence: r.Evidence, ProbabilityBetter: r.ProbabilityBetter,
			CurrentIntervalDays: r.CurrentIntervalDays, PlanIntervalDays: r.CurrentIntervalDays,
		}
		if r.Action == model.NoAdvice {
			row.BoundBy = model.BoundNoAdvice
		}
		if changed(&r) {
			row.Action, row.PlanIntervalDays = r.Action, r.RecommendedIntervalDays
		}
		if r.ExpectedSavingPerYear != nil {
			// Only their difference is known, and only that is shown.
			row.CostPerYearNow, row.CostPerYearPlan = new(0.0), new(-*r.ExpectedSavingPerYear)
			row.ExpectedSavingPerYear = r.ExpectedSavingPerYear
			row.ExpectedSavingLowPerYear = r.ExpectedSavingLowPerYear
			row.ExpectedSavingHighPerYear = r.ExpectedSavingHighPerYear
		}
		if row.CurrentIntervalDays != nil && row.PlanIntervalDays != nil {
			row.InspectionsPerYearNow = model.DaysPerYear / *row.CurrentIntervalDays
			row.InspectionsPerYearPlan = model.DaysPerYear / *row.PlanIntervalDays
			row.HoursPerYearNow = row.InspectionsPerYearNow
			row.HoursPerYearPlan = row.InspectionsPerYearPlan
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

func (s stored) analyses(ctx context.Context) (analyses []model.Analysis, err error) {
	err = s.Store.ReadPlan(ctx, func(log store.PlanLog) error {
		run, err := log.LatestRun(ctx)
		if err != nil {
			return err
		}
		analyses, err = log.Analyses(ctx, run.ID)
		return err
	})
	return analyses, err
}

func (s stored) analysis(ctx context.Context, subject model.Subject) (*model.Analysis, error) {
	a, err := s.Store.Analysis(ctx, subject.Plant, subject.Asset, subject.Component)
	return &a, err
}

func (s stored) advice(ctx context.Context, plant, asset string) (rows []model.Recommendation, err error) {
	run, err := s.Store.LatestRun(ctx)
	if err != nil {
		return nil, err
	}
	err = s.Store.Fleet(ctx, run.ID, store.FleetQuery{Plant: plant, Asset: asset}, func(r model.Recommendation) error {
		rows = append(rows, r)
		return nil
	})
	return rows, err
}

func (s stored) pastAdvice(ctx context.Context, subject model.Subject) ([]store.PastAdvice, error) {
	return s.Store.AdviceOverTime(ctx, subject.Plant, subject.Asset, subject.Component)
}

func (s stored) records(ctx context.Context, plant, asset string) (records []model.Record, err error) {
	under, err := s.Store.Descendants(ctx, plant, asset)
	if err != nil {
		return nil, err
	}
	err = s.Store.EachAsset(ctx, plant, append(under, asset), func(_ model.Asset, own []model.Record) { records = append(records, own...) })
	return records, err
}

func (s stored) sources(ctx context.Context, plant, class string) (findingSources, error) {
	const latestFiles = 100
	review, err1 := s.Store.Review(ctx, plant, class)
	backtests, err2 := s.Store.Backtests(ctx, store.ProofFilter{Plant: plant, Class: class})
	blocking, err3 := s.Store.Diagnostics(ctx, store.DiagnosticFilter{Plant: plant, Severity: model.SeverityBlocks}, math.MaxInt32)
	files, err4 := s.Store.LoadedFiles(ctx, latestFiles, 0)
	from := findingSources{review: &review, backtests: backtests, diagnostics: map[model.Subject][]model.Diagnostic{}}
	for _, d := range blocking {
		subject := model.Subject{Plant: d.Plant, Asset: d.Asset, Component: d.Component}
		from.diagnostics[subject] = append(from.diagnostics[subject], d.Diagnostic)
	}
	for _, file := range files {
		from.loadWarnings = append(from.loadWarnings, file.Warnings...)
	}
	return from, cmp.Or(err1, err2, err3, err4)
}

func (s stored) proof(ctx context.Context, plant, class string, forecasts []model.Forecast) (*proofView, error) {
	filter := store.ProofFilter{Plant: plant, Class: class}
	backtests, err1 := s.Store.Backtests(ctx, filter)
	outcomes, err2 := s.Store.Outcomes(ctx, filter)
	trials, err3 := s.Store.Trials(ctx, filter)
	err := cmp.Or(err1, err2, err3)
	if forecasts == nil && err == nil {
		forecasts, err = s.Store.Forecasts(ctx, filter)
	}
	var totals []model.OutcomeTotal
	if class == "" && err == nil {
		totals, err = s.Store.OutcomeTotals(ctx, filter)
	}
	return proofOf(backtests, outcomes, totals, trials, forecastsWithin(forecasts, plant, class)), err
}

func (s stored) decisions(ctx context.Context, subject model.Subject, limit int) ([]model.Decision, error) {
	decisions, err := s.Store.Decisions(ctx, store.DecisionFilter{Plant: subject.Plant, Asset: subject.Asset, Component: subject.Component}, limit)
	return decisionsOn(subject, decisions), err
}

func decisionsOn(subject model.Subject, decisions []model.Decision) []model.Decision {
	return slices.DeleteFunc(decisions, func(d model.Decision) bool { return subject != model.Subject{} && d.Subject() != subject })
}
