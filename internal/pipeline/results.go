package pipeline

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

// Results keeps the plan and the proof of the latest run in the database. It makes the plan again after each
// run and each decision, under its own settings, which may be newer than the latest run's.
type Results struct {
	Store  *store.Store
	Config *config.Config
}

// PlanHook returns the hook that plans a run as it is published, and then calls next, which may be nil.
func (r Results) PlanHook(next store.Hook) store.Hook {
	return func(ctx context.Context, tx pgx.Tx, run store.Run) error {
		log := store.PlanLog{Tx: tx}
		if err := log.Lock(ctx); err != nil {
			return err
		}
		in, err := r.planInput(ctx, log, run.ID)
		if err != nil {
			return err
		}
		_, err = savePlan(ctx, log, in)
		if err != nil || next == nil {
			return err
		}
		return next(ctx, tx, run)
	}
}

func (r Results) planInput(ctx context.Context, log store.PlanLog, run int64) (in plan.Input, err error) {
	in = plan.Input{Config: r.Config, RunID: run, Now: time.Now()}
	in.Previous, err = log.Plan(ctx)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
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

// latestInput is planInput for the latest run, which must have had a plan.
func (r Results) latestInput(ctx context.Context, log store.PlanLog) (plan.Input, error) {
	run, err := log.LatestRun(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return plan.Input{}, ErrNoPlan
	} else if err != nil {
		return plan.Input{}, err
	}
	in, err := r.planInput(ctx, log, run.ID)
	if err == nil && (in.Previous == nil || in.Previous.RunID != run.ID) {
		err = ErrNoPlan
	}
	return in, err
}

func savePlan(ctx context.Context, log store.PlanLog, in plan.Input) (*plan.Made, error) {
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

// makePlan makes the plan of the latest run under these settings, and saves nothing.
func (r Results) makePlan(ctx context.Context, log store.PlanLog) (*plan.Made, error) {
	in, err := r.latestInput(ctx, log)
	if err != nil {
		return nil, err
	}
	return plan.Make(in), nil
}

func (r Results) readPlan(ctx context.Context) (*plan.Made, error) {
	var in plan.Input
	err := r.Store.ReadPlan(ctx, func(log store.PlanLog) (err error) {
		in, err = r.latestInput(ctx, log)
		return err
	})
	if err != nil {
		return nil, err
	}
	return plan.Make(in), nil
}

// Preview makes the plan of the latest run under these settings, and saves nothing.
func (r Results) Preview(ctx context.Context) (*model.Plan, error) {
	made, err := r.readPlan(ctx)
	if err != nil {
		return nil, err
	}
	return &made.Plan, nil
}

// Within is Preview under another budget for the hours in all.
func (r Results) Within(ctx context.Context, hours config.Hours) (*model.Plan, error) {
	r.Config = withHours(r.Config, hours)
	return r.Preview(ctx)
}

func withHours(cfg *config.Config, hours config.Hours) *config.Config {
	other := *cfg
	other.Plan.HoursPerYear = hours
	return &other
}

// PlanView says which plan a planner was looking at.
type PlanView bool

// The views of a plan.
const (
	Saved     PlanView = false // as the views, the pages and the API show it
	Previewed PlanView = true  // as [Results.Preview] returns it
)

// Decide records the decisions that a request asks for, and returns them with
// the plan that respects them. An error that is the planner's to mend is a [*plan.Refusal].
func (r Results) Decide(ctx context.Context, q plan.Request, view PlanView) (decisions []model.Decision, after *model.Plan, err error) {
	err = r.Store.ChangePlan(ctx, func(log store.PlanLog) error {
		in, err := r.latestInput(ctx, log)
		if err != nil {
			return err
		}
		made := plan.Make(in)
		if view == Previewed {
			in.Previous = &made.Plan
		}
		if decisions, err = made.Decide(in.Previous, q, in.Now); err != nil {
			return err
		}
		after, err = recordDecisions(ctx, log, in, decisions)
		return err
	})
	return decisions, after, err
}

// planAgain stores decisions that the caller has drafted, and plans again. It is for
// use inside [store.Store.ChangePlan].
func (r Results) planAgain(ctx context.Context, log store.PlanLog, decisions []model.Decision) error {
	in, err := r.latestInput(ctx, log)
	if err == nil {
		_, err = recordDecisions(ctx, log, in, decisions)
	}
	return err
}

func recordDecisions(ctx context.Context, log store.PlanLog, in plan.Input, decisions []model.Decision) (*model.Plan, error) {
	if err := log.Record(ctx, decisions); err != nil {
		return nil, err
	}
	in.Decisions = append(in.Decisions, decisions...)
	made, err := savePlan(ctx, log, in)
	if err != nil {
		return nil, err
	}
	return &made.Plan, nil
}

// List lists for a system the accepted changes that the records do not yet show.
func (r Results) List(ctx context.Context, system plan.System) (plan.List, error) {
	made, err := r.readPlan(ctx)
	if err != nil {
		return plan.List{}, err
	}
	return made.List(system), nil
}
