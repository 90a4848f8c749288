package web

import (
	"context"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// results are what the pages and the report show: the latest run in a database, or an
// analysis in memory. What is missing gives [store.ErrNotFound]. An empty plant or class is all.
type results interface {
	run(ctx context.Context) (runView, error)
	plan(ctx context.Context) (*model.Plan, error)
	// analyses need hold only what a plan is made from, and analysis holds all.
	analyses(ctx context.Context) ([]model.Analysis, error)
	analysis(ctx context.Context, subject model.Subject) (*model.Analysis, error)
	// advice is that on each of an asset's components.
	advice(ctx context.Context, plant, asset string) ([]model.Recommendation, error)
	pastAdvice(ctx context.Context, subject model.Subject) ([]store.PastAdvice, error)
	// records are those of an asset and of all under it.
	records(ctx context.Context, plant, asset string) ([]model.Record, error)
	sources(ctx context.Context, plant, class string) (findingSources, error)
	// proof takes forecasts, if not nil, in place of the plan's own.
	proof(ctx context.Context, plant, class string, forecasts []model.Forecast) (*proofView, error)
	// decisions are the newest, on a subject or on all for the zero one.
	decisions(ctx context.Context, subject model.Subject, limit int) ([]model.Decision, error)
	decider
}

// decider is a [pipeline.Results] or a [pipeline.MemoryResults].
type decider interface {
	Decide(ctx context.Context, q plan.Request, view pipeline.PlanView) ([]model.Decision, *model.Plan, error)
	List(ctx context.Context, system plan.System) (plan.List, error)
	Within(ctx context.Context, hours config.Hours) (*model.Plan, error)
}

// runView says which run is shown.
type runView struct {
	// ID is 0 for an analysis in memory.
	ID             int64
	Finished, AsOf string
	// Failure is the error of a later run that failed.
	Failure string
	// Rejections is true if rows or files were left out.
	Rejections bool
}
