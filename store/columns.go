package store

import (
	"reflect"
	"time"

	"github.com/jackc/pgx/v5"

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

// scanRow reads the columns of [namesOf].
func scanRow[Row any](row pgx.CollectableRow) (Row, error) {
	var r Row
	values := fieldsOf(reflect.ValueOf(&r).Elem())
	fields := make([]any, len(values))
	for i := range fields {
		fields[i] = values[i].Addr().Interface()
		if m, ok := fields[i].(*model.Moment); ok {
			fields[i] = (*moment)(m)
		}
	}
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
		}
		values = append(values, value)
	}
	return values
}
