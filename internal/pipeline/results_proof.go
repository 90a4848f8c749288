package pipeline

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/internal/proof/outcome"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// ProofHook returns the hook that stores a run's proof, and then calls next. It goes
// before the plan's hook, since a trial that is over holds its assets no longer.
func (r Results) ProofHook(next store.Hook) store.Hook {
	return func(ctx context.Context, tx pgx.Tx, run store.Run) error {
		log := store.PlanLog{Tx: tx}
		if err := log.Lock(ctx); err != nil {
			return err
		}
		var backtests []model.Backtest
		var fleet track.Fleet
		err := log.EachHistory(ctx, run.ID, nil, func(a *model.Analysis) {
			fleet.Add(track.Of(a))
			if a.Backtest != nil {
				backtests = append(backtests, *a.Backtest)
			}
		})
		if err != nil {
			return err
		}
		if err := log.SaveBacktests(ctx, run.ID, backtests); err != nil {
			return err
		}
		losses, err := r.measureOutcomes(ctx, log, &fleet)
		if err != nil {
			return err
		}
		answers, err := readTrials(ctx, log, &fleet)
		if err != nil {
			return err
		}
		if err := log.SaveNews(ctx, append(losses, answers...)); err != nil {
			return err
		}
		return next(ctx, tx, run)
	}
}

// measureOutcomes stores every plant's outcomes, and returns the news of their losses.
func (r Results) measureOutcomes(ctx context.Context, log store.PlanLog, fleet *track.Fleet) (news []store.News, err error) {
	var rows []model.ChangeOutcome
	var totals []model.OutcomeTotal
	for name, tracks := range fleet.Plants() {
		plant := outcome.Measure(tracks, r.Config.Zone(name))
		if err := log.FillPromises(ctx, plant.Rows); err != nil {
			return nil, err
		}
		rows = append(rows, plant.Rows...)
		totals = append(totals, plant.Totals()...)
		for _, loss := range plant.Losses() {
			news = append(news, newsOfLoss(name, loss))
		}
	}
	return news, log.SaveOutcomes(ctx, rows, totals)
}
