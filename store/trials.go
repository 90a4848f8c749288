package store

import (
	"context"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

const (
	trialOrder      = "trial_id DESC, worth_per_year DESC, plant, class"
	trialAssetOrder = "trial_id DESC, pair, arm, asset, component"
)

// Trials returns rows of the trials view: those that were started, newest first,
// and then the designs, from the one that is worth most.
func (s *Store) Trials(ctx context.Context, f ProofFilter) ([]model.Trial, error) {
	return viewRows[model.Trial](ctx, s.pool, "trials", trialOrder, f)
}

// TrialAssets returns rows of the trial_assets view, the newest trial's first, by pair.
func (s *Store) TrialAssets(ctx context.Context, f ProofFilter) ([]model.TrialAsset, error) {
	return viewRows[model.TrialAsset](ctx, s.pool, "trial_assets", trialAssetOrder, f)
}

// Trials is [Store.Trials].
func (l PlanLog) Trials(ctx context.Context, f ProofFilter) ([]model.Trial, error) {
	return viewRows[model.Trial](ctx, l.Tx, "trials", trialOrder, f)
}

// TrialAssets is [Store.TrialAssets].
func (l PlanLog) TrialAssets(ctx context.Context, f ProofFilter) ([]model.TrialAsset, error) {
	return viewRows[model.TrialAsset](ctx, l.Tx, "trial_assets", trialAssetOrder, f)
}

// TrialDecisions returns the ID of each decision that a trial made, and whether that
// trial is still under way.
func (l PlanLog) TrialDecisions(ctx context.Context) (map[int64]bool, error) {
	var id int64
	var over bool
	underWay := map[int64]bool{}
	rows, _ := l.Tx.Query(ctx, `SELECT decision_id, t.over FROM delaytime_data.trial_assets JOIN delaytime_data.trials t USING (trial_id)`)
	_, err := pgx.ForEachRow(rows, []any{&id, &over}, func() error {
		underWay[id] = !over
		return nil
	})
	return underWay, err
}

// trialColumns are all but the ID, and trialPlaces their parameters from $1.
var (
	trialColumns = strings.Join(namesOf[model.Trial]()[1:], ", ")
	trialPlaces  = placesFor(namesOf[model.Trial]()[1:])
)

// AddTrial stores a trial, and gives it its ID.
func (l PlanLog) AddTrial(ctx context.Context, t *model.Trial) error {
	return l.Tx.QueryRow(ctx, `INSERT INTO delaytime_data.trials (`+trialColumns+`) VALUES (`+trialPlaces+`) RETURNING trial_id`, valuesOf(t)[1:]...).Scan(&t.ID)
}

// AddTrialAssets stores the assets of a trial.
func (l PlanLog) AddTrialAssets(ctx context.Context, assets []model.TrialAsset) error {
	return copyRows(ctx, l.Tx, "trial_assets", assets)
}

// UpdateTrial stores what a trial has shown.
func (l PlanLog) UpdateTrial(ctx context.Context, t *model.Trial) error {
	values := append(valuesOf(t)[1:], t.ID)
	_, err := l.Tx.Exec(ctx, `UPDATE delaytime_data.trials SET (`+trialColumns+`) = (`+trialPlaces+`) WHERE trial_id = $`+strconv.Itoa(len(values)), values...)
	return err
}

// SaveTrialDesigns replaces the designs that are on offer.
func (l PlanLog) SaveTrialDesigns(ctx context.Context, designs []model.Trial) error {
	return replaceRows(ctx, l.Tx, "trial_designs", designs)
}
