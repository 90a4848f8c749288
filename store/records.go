package store

import (
	"context"
	"maps"
	"slices"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// Outline calls visit with every current record, in no order, and with only its plant,
// asset, class, type, time, meter, parent, failure type, task and PM filled in. The
// record is reused.
func (w *Writer) Outline(ctx context.Context, visit func(*model.Record)) error {
	var r model.Record
	rows, _ := w.conn.Query(ctx, `
		SELECT plant, asset, class, type, time, date_only, meter_hours, parent_id, failure_type, task, pm_number
		FROM delaytime_data.records WHERE NOT ignored`)
	_, err := pgx.ForEachRow(rows, []any{&r.Plant, &r.Asset, &r.Class, (*string)(&r.Type), &r.Time.At, &r.Time.DateOnly, &r.MeterHours,
		&r.ParentID, &r.FailureType, &r.Task, &r.PMNumber}, func() error {
		r.Time.At = r.Time.At.UTC()
		visit(&r)
		return nil
	})
	return err
}

// Register returns every entry of the asset register.
func (w *Writer) Register(ctx context.Context) ([]model.Asset, error) {
	return register(ctx, w.conn)
}

func register(ctx context.Context, db querier) ([]model.Asset, error) {
	rows, _ := db.Query(ctx, `SELECT entry FROM delaytime_data.assets`)
	return pgx.CollectRows(rows, pgx.RowTo[model.Asset])
}

// EachAsset calls visit with the register's entry and the current records of
// each of a plant's named assets that has records. The slice is reused, and
// visit must not use the store.
func (s *Store) EachAsset(ctx context.Context, plant string, assets []string, visit func(model.Asset, []model.Record)) error {
	return s.EachKnownAsset(ctx, plant, assets, func(asset model.Asset, records []model.Record) {
		if len(records) > 0 {
			visit(asset, records)
		}
	})
}

// EachKnownAsset is [Store.EachAsset], and then visits those that are only in the register.
func (s *Store) EachKnownAsset(ctx context.Context, plant string, assets []string, visit func(model.Asset, []model.Record)) error {
	rows, _ := s.pool.Query(ctx, `SELECT entry FROM delaytime_data.assets WHERE plant = $1 AND asset = ANY($2)`, plant, assets)
	entries, err := pgx.CollectRows(rows, pgx.RowTo[model.Asset])
	if err != nil {
		return err
	}
	register := make(map[string]model.Asset, len(entries))
	for _, entry := range entries {
		register[entry.Name] = entry
	}

	var records []model.Record
	flush := func() {
		if len(records) > 0 {
			asset := register[records[0].Asset]
			asset.Plant, asset.Name = plant, records[0].Asset
			visit(asset, records)
			delete(register, asset.Name)
		}
		records = records[:0]
	}
	r := model.Record{Plant: plant}
	// Histories keep each record's type, so all share one copy of its text.
	types := map[model.RecordType]model.RecordType{}
	rows, _ = s.pool.Query(ctx, `
		SELECT id, asset, class, component, type, time, date_only, defects_found, parent_id, downtime_hours, cost,
			description, failure_type, meter_hours, how_long_ago_days, how_much_longer_days, pm_number, task
		FROM delaytime_data.records WHERE plant = $1 AND asset = ANY($2) AND NOT ignored ORDER BY asset`, plant, assets)
	_, err = pgx.ForEachRow(rows, []any{&r.ID, &r.Asset, &r.Class, &r.Component, (*string)(&r.Type), &r.Time.At, &r.Time.DateOnly,
		&r.DefectsFound, &r.ParentID, &r.DowntimeHours, &r.Cost, &r.Description, &r.FailureType, &r.MeterHours,
		&r.HowLongAgoDays, &r.HowMuchLongerDays, &r.PMNumber, &r.Task}, func() error {
		if len(records) > 0 && records[0].Asset != r.Asset {
			flush()
		}
		if types[r.Type] == "" {
			types[r.Type] = r.Type
		}
		r.Type, r.Time.At = types[r.Type], r.Time.At.UTC()
		records = append(records, r)
		return nil
	})
	if err != nil {
		return err
	}
	flush()
	for _, name := range slices.Sorted(maps.Keys(register)) {
		visit(register[name], nil)
	}
	return nil
}

// HasRecords reports whether any record has been loaded.
func (s *Store) HasRecords(ctx context.Context) (has bool, err error) {
	err = s.pool.QueryRow(ctx, `SELECT EXISTS (SELECT FROM delaytime_data.records WHERE NOT ignored)`).Scan(&has)
	return has, err
}
