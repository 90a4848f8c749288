package store

import (
	"context"
	"math"
	"reflect"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/delaytime/delaytime/model"
)

// recommendationNames are the JSON names of a recommendation's fields, which
// are also its columns.
var recommendationNames = func() (names []string) {
	for field := range reflect.TypeFor[model.Recommendation]().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		names = append(names, name)
	}
	return names
}()

// recommendationColumns is the select list that [scanRecommendation] reads.
var recommendationColumns = strings.Join(recommendationNames, ", ")

// recommendationFields returns a scan target for each of recommendationColumns.
func recommendationFields(r *model.Recommendation) []any {
	v := reflect.ValueOf(r).Elem()
	fields := make([]any, v.NumField())
	for i := range fields {
		fields[i] = v.Field(i).Addr().Interface()
		if m, ok := fields[i].(*model.Moment); ok {
			fields[i] = (*moment)(m)
		}
	}
	return fields
}

func scanRecommendation(row pgx.CollectableRow) (model.Recommendation, error) {
	var r model.Recommendation
	err := row.Scan(recommendationFields(&r)...)
	return r, err
}

// RunRecommendations returns the rows of one complete run, in order of plant,
// asset and component.
func (s *Store) RunRecommendations(ctx context.Context, run int64) ([]model.Recommendation, error) {
	rows, _ := s.pool.Query(ctx, `SELECT `+recommendationColumns+` FROM delaytime.recommendation_history WHERE run_id = $1 ORDER BY plant, asset, component`, run)
	return pgx.CollectRows(rows, scanRecommendation)
}

func copyRecommendations(ctx context.Context, tx pgx.Tx, run int64, analyses []model.Analysis) error {
	_, err := tx.CopyFrom(ctx, pgx.Identifier{"delaytime_data", "recommendations"}, append([]string{"run_id", "task_changes"}, recommendationNames...),
		pgx.CopyFromSlice(len(analyses), func(i int) ([]any, error) {
			values := []any{run, jsonOrNull(taskChanges(analyses[i].Tasks))}
			for _, field := range reflect.ValueOf(analyses[i].Recommendation).Fields() {
				value := field.Interface()
				switch v := value.(type) {
				case model.Moment:
					value = moment(v)
				case *float64:
					if v != nil && !finite(*v) {
						value = nil
					}
				case *model.Parameters, []model.CovariateEffect:
					value = jsonOrNull(v)
				}
				values = append(values, value)
			}
			return values, nil
		}))
	return err
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// moment is a [model.Moment] in a date or a timestamptz column.
type moment model.Moment

func (m moment) DateValue() (pgtype.Date, error) {
	return pgtype.Date{Time: m.At, Valid: !m.At.IsZero()}, nil
}

func (m moment) TimestamptzValue() (pgtype.Timestamptz, error) {
	return pgtype.Timestamptz{Time: m.At, Valid: !m.At.IsZero()}, nil
}

func (m *moment) ScanDate(v pgtype.Date) error {
	*m = moment{At: v.Time, DateOnly: v.Valid}
	return nil
}

func (m *moment) ScanTimestamptz(v pgtype.Timestamptz) error {
	*m = moment{At: v.Time.UTC()}
	return nil
}
