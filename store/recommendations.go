package store

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

var (
	recommendationNames   = namesOf[model.Recommendation]()
	recommendationColumns = strings.Join(recommendationNames, ", ")
)

// RunRecommendations returns the rows of one complete run, in order of plant,
// asset and component.
func (s *Store) RunRecommendations(ctx context.Context, run int64) ([]model.Recommendation, error) {
	rows, _ := s.pool.Query(ctx, `SELECT `+recommendationColumns+` FROM delaytime.recommendation_history WHERE run_id = $1 ORDER BY plant, asset, component`, run)
	return pgx.CollectRows(rows, scanRow[model.Recommendation])
}

func copyRecommendations(ctx context.Context, tx pgx.Tx, run int64, analyses []model.Analysis) error {
	_, err := tx.CopyFrom(ctx, pgx.Identifier{"delaytime_data", "recommendations"}, append([]string{"run_id", "task_changes"}, recommendationNames...),
		pgx.CopyFromSlice(len(analyses), func(i int) ([]any, error) {
			return append([]any{run, jsonOrNull(taskChanges(analyses[i].Tasks))}, valuesOf(&analyses[i].Recommendation)...), nil
		}))
	return err
}
