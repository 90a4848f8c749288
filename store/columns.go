package store

import (
	"context"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
)

// namesOf returns the JSON names of a row type's fields, which are also its columns.
func namesOf[Row any]() []string { return tabular.Header[Row]() }

// fieldsOf returns the fields of a row, with those of a struct that it embeds in its place.
func fieldsOf(row reflect.Value) (fields []reflect.Value) {
	for field, value := range row.Fields() {
		if field.Anonymous {
			fields = append(fields, fieldsOf(value)...)
		} else {
			fields = append(fields, value)
		}
	}
	return fields
}

// targetsOf returns where to scan the columns of [namesOf].
func targetsOf[Row any](row *Row) []any {
	var targets []any
	for _, field := range fieldsOf(reflect.ValueOf(row).Elem()) {
		target := field.Addr().Interface()
		if m, ok := target.(*model.Moment); ok {
			target = (*moment)(m)
		}
		targets = append(targets, target)
	}
	return targets
}

// scanRow reads the columns of [namesOf].
func scanRow[Row any](row pgx.CollectableRow) (Row, error) {
	var r Row
	fields := targetsOf(&r)
	err := row.Scan(fields...)
	for _, field := range fields {
		if t, ok := field.(*time.Time); ok {
			*t = t.UTC()
		}
	}
	return r, err
}

// valuesOf returns what to write in the columns of [namesOf].
func valuesOf[Row any](row *Row) (values []any) {
	for _, field := range fieldsOf(reflect.ValueOf(row).Elem()) {
		value := field.Interface()
		switch v := value.(type) {
		case model.Moment:
			value = moment(v)
		case string:
			value = storable(v)
		case *float64:
			if v != nil {
				value = nullable.Finite(*v)
			}
		case *model.Parameters, []model.CovariateEffect:
			value = jsonOrNull(v)
		}
		values = append(values, value)
	}
	return values
}

// placesFor returns the parameters $1, $2 and so on, one for each of some columns.
func placesFor(columns []string) string {
	places := make([]string, len(columns))
	for i := range places {
		places[i] = "$" + strconv.Itoa(i+1)
	}
	return strings.Join(places, ", ")
}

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

// copyRows adds rows to a table whose columns are their JSON names.
func copyRows[Row any](ctx context.Context, tx pgx.Tx, table string, rows []Row) error {
	_, err := tx.CopyFrom(ctx, pgx.Identifier{"delaytime_data", table}, namesOf[Row](),
		pgx.CopyFromSlice(len(rows), func(i int) ([]any, error) { return valuesOf(&rows[i]), nil }))
	return err
}

func replaceRows[Row any](ctx context.Context, tx pgx.Tx, table string, rows []Row) error {
	if _, err := tx.Exec(ctx, `DELETE FROM delaytime_data.`+table); err != nil {
		return err
	}
	return copyRows(ctx, tx, table, rows)
}

type querier interface {
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
}
