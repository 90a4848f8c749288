// Package planner keeps the plan, in the database or in memory: it makes it again after each
// run and each decision. The planning itself is in package plan.
package planner

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// ErrNoPlan is returned before the first run, and while the latest is from a
// release that had no plans.
var ErrNoPlan = errors.New("there is no plan yet: start with 'delaytime run'")

// Planner plans under its own settings, which may be newer than the latest run's.
type Planner struct {
	Store  *store.Store
	Config *config.Config
}

// Then returns the hook that plans a run as it is published, and then calls next, which may be nil.
func (p Planner) Then(next store.Hook) store.Hook {
	return func(ctx context.Context, tx pgx.Tx, run store.Run) error {
		log := store.PlanLog{Tx: tx}
		if err := log.Lock(ctx); err != nil {
			return err
		}
		in, err := p.input(ctx, log, run.ID)
		if err != nil {
			return err
		}
		if _, err = save(ctx, log, in); err != nil || next == nil {
			return err
		}
		return next(ctx, tx, run)
	}
}

func (p Planner) input(ctx context.Context, log store.PlanLog, run int64) (in plan.Input, err error) {
	in = plan.Input{Config: p.Config, RunID: run, Now: time.Now()}
	if in.Previous, err = log.Plan(ctx); err != nil && !errors.Is(err, store.ErrNotFound) {
		return in, err
	}
	if in.Analyses, err = log.Analyses(ctx, run); err != nil {
		return in, err
	}
	if in.Register, err = log.Register(ctx); err != nil {
		return in, err
	}
	if in.Trials, err = log.TrialDecisions(ctx); err != nil {
		return in, err
	}
	in.Decisions, err = log.Decisions(ctx)
	return in, err
}

// latest is input for the latest run, which must have had a plan.
func (p Planner) latest(ctx context.Context, log store.PlanLog) (plan.Input, error) {
	run, err := log.LatestRun(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return plan.Input{}, ErrNoPlan
	} else if err != nil {
		return plan.Input{}, err
	}
	in, err := p.input(ctx, log, run.ID)
	if err == nil && (in.Previous == nil || in.Previous.RunID != run.ID) {
		err = ErrNoPlan
	}
	return in, err
}

func save(ctx context.Context, log store.PlanLog, in plan.Input) (*plan.Made, error) {
	made := plan.Make(in)
	if err := log.MarkApplied(ctx, made.Applied); err != nil {
		return nil, err
	}
	if err := log.SaveForecasts(ctx, made.Forecasts); err != nil {
		return nil, err
	}
	if err := log.SaveTrialDesigns(ctx, made.Designs()); err != nil {
		return nil, err
	}
	return made, log.SavePlan(ctx, &made.Plan)
}

// Make makes the plan of the latest run under these settings, and saves nothing.
func (p Planner) Make(ctx context.Context, log store.PlanLog) (*plan.Made, error) {
	in, err := p.latest(ctx, log)
	if err != nil {
		return nil, err
	}
	return plan.Make(in), nil
}

func (p Planner) read(ctx context.Context) (*plan.Made, error) {
	var in plan.Input
	err := p.Store.ReadPlan(ctx, func(log store.PlanLog) (err error) {
		in, err = p.latest(ctx, log)
		return err
	})
	if err != nil {
		return nil, err
	}
	return plan.Make(in), nil
}

// Preview makes the plan of the latest run under these settings, and saves nothing.
func (p Planner) Preview(ctx context.Context) (*model.Plan, error) {
	made, err := p.read(ctx)
	if err != nil {
		return nil, err
	}
	return &made.Plan, nil
}

// Within is Preview under another budget for the hours in all.
func (p Planner) Within(ctx context.Context, hours config.Hours) (*model.Plan, error) {
	p.Config = withHours(p.Config, hours)
	return p.Preview(ctx)
}

func withHours(cfg *config.Config, hours config.Hours) *config.Config {
	other := *cfg
	other.Plan.HoursPerYear = hours
	return &other
}

// Sight says which plan a planner was looking at.
type Sight bool

// The sights.
const (
	Saved     Sight = false // as the views, the pages and the API show it
	Previewed Sight = true  // as [Planner.Preview] returns it
)

// Decide records the decisions that a request asks for, and returns them with
// the plan that respects them. An error that is the planner's to mend is a [*plan.Refusal].
func (p Planner) Decide(ctx context.Context, q plan.Request, sight Sight) (decisions []model.Decision, after *model.Plan, err error) {
	err = p.Store.ChangePlan(ctx, func(log store.PlanLog) error {
		in, err := p.latest(ctx, log)
		if err != nil {
			return err
		}
		made := plan.Make(in)
		if sight == Previewed {
			in.Previous = &made.Plan
		}
		if decisions, err = made.Decide(in.Previous, q, in.Now); err != nil {
			return err
		}
		after, err = record(ctx, log, in, decisions)
		return err
	})
	return decisions, after, err
}

// Record stores decisions that the caller has drafted, and plans again. It is for
// use inside [store.Store.ChangePlan].
func (p Planner) Record(ctx context.Context, log store.PlanLog, decisions []model.Decision) error {
	in, err := p.latest(ctx, log)
	if err == nil {
		_, err = record(ctx, log, in, decisions)
	}
	return err
}

func record(ctx context.Context, log store.PlanLog, in plan.Input, decisions []model.Decision) (*model.Plan, error) {
	if err := log.Record(ctx, decisions); err != nil {
		return nil, err
	}
	in.Decisions = append(in.Decisions, decisions...)
	made, err := save(ctx, log, in)
	if err != nil {
		return nil, err
	}
	return &made.Plan, nil
}

// List lists for a system the accepted changes that the records do not yet show.
func (p Planner) List(ctx context.Context, system plan.System) (plan.List, error) {
	made, err := p.read(ctx)
	if err != nil {
		return plan.List{}, err
	}
	return made.List(system), nil
}
