package pipeline

import (
	"context"
	"fmt"
	"time"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/internal/proof/trial"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// DesignTrial designs a trial on the latest run, and saves nothing. An error that is the
// planner's to mend is a [*plan.Refusal], here as in StartTrial and StopTrial.
func (r Results) DesignTrial(ctx context.Context, q plan.TrialRequest) (d trial.Design, err error) {
	err = r.Store.ReadPlan(ctx, func(log store.PlanLog) error {
		made, err := r.makePlan(ctx, log)
		if err == nil {
			d, err = made.Design(q)
		}
		return err
	})
	return d, err
}

// StartTrial designs a trial as DesignTrial does, and decides to move and to hold its assets.
func (r Results) StartTrial(ctx context.Context, q plan.TrialRequest) (d trial.Design, err error) {
	err = r.Store.ChangePlan(ctx, func(log store.PlanLog) error {
		made, err := r.makePlan(ctx, log)
		if err != nil {
			return err
		}
		if d, err = made.Start(q); err != nil {
			return err
		}
		if err := log.AddTrial(ctx, &d.Trial); err != nil {
			return err
		}
		decisions, err := made.Enrol(&d, q.Source, time.Now())
		if err != nil {
			return err
		}
		if err := log.Record(ctx, decisions); err != nil {
			return err
		}
		for i := range d.Assets {
			d.Assets[i].TrialID, d.Assets[i].DecisionID = d.ID, &decisions[i].ID
		}
		if err := log.AddTrialAssets(ctx, d.Assets); err != nil {
			return err
		}
		return r.planAgain(ctx, log, nil)
	})
	return d, err
}

// StopTrial ends a trial where the records end, and frees its assets for the plan.
func (r Results) StopTrial(ctx context.Context, id int64, q plan.StopRequest) (t model.Trial, err error) {
	err = r.Store.ChangePlan(ctx, func(log store.PlanLog) error {
		trials, err := log.Trials(ctx, store.ProofFilter{TrialID: id})
		if err != nil {
			return err
		}
		if id == 0 || len(trials) == 0 {
			return fmt.Errorf("there is no trial %d: %w", id, store.ErrNotFound)
		}
		d := trial.Design{Trial: trials[0]}
		if d.Assets, err = log.TrialAssets(ctx, store.ProofFilter{TrialID: id}); err != nil {
			return err
		}
		made, err := r.makePlan(ctx, log)
		if err != nil {
			return err
		}
		decisions, err := made.Stop(&d, q, time.Now())
		if err != nil {
			return err
		}
		var fleet track.Fleet
		if err := log.EachHistory(ctx, made.RunID, &d.Plant, func(a *model.Analysis) { fleet.Add(track.Of(a)) }); err != nil {
			return err
		}
		t = d.Read(&fleet)
		if err := log.UpdateTrial(ctx, &t); err != nil {
			return err
		}
		return r.planAgain(ctx, log, decisions)
	})
	return t, err
}

// readTrials brings every trial up to date, and returns the news of them. One that
// is over is read too, since records may arrive late.
func readTrials(ctx context.Context, log store.PlanLog, fleet *track.Fleet) (news []store.News, err error) {
	trials, err := log.Trials(ctx, store.ProofFilter{})
	if err != nil {
		return nil, err
	}
	for _, t := range trials {
		if t.ID == 0 {
			continue
		}
		d := trial.Design{Trial: t}
		if d.Assets, err = log.TrialAssets(ctx, store.ProofFilter{TrialID: t.ID}); err != nil {
			return nil, err
		}
		t = d.Read(fleet)
		if err := log.UpdateTrial(ctx, &t); err != nil {
			return nil, err
		}
		news = append(news, newsOfTrial(&t))
	}
	return news, nil
}
