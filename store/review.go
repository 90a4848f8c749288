package store

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// Review returns the latest complete run's reviews as one, in order of plant and
// class. An empty plant or class selects all.
func (s *Store) Review(ctx context.Context, plant, class string) (model.Review, error) {
	rows, _ := s.pool.Query(ctx, `
		SELECT review FROM delaytime.recommendations JOIN delaytime_data.latest_details USING (plant, asset, component)
		WHERE review IS NOT NULL AND $1 IN ('', plant) AND $2 IN ('', class)
		ORDER BY plant, class COLLATE "C", component, asset`, storable(plant), storable(class))
	reviews, err := pgx.CollectRows(rows, pgx.RowTo[model.Review])
	var all model.Review
	for _, r := range reviews {
		all.Append(r)
	}
	return all, err
}

// reviewJSON has no null for a list, which the views could not read.
func reviewJSON(r *model.Review) []byte {
	if r == nil {
		return nil
	}
	return jsonOrNull(model.Review{
		FailureModes: append([]model.FailureMode{}, r.FailureModes...), Coverage: append([]model.TaskCoverage{}, r.Coverage...),
		Evidence: append([]model.TaskEvidence{}, r.Evidence...), Books: append([]model.BookCheck{}, r.Books...),
	})
}
