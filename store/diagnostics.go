package store

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// DiagnosticKey is the place of a diagnostic: Position counts those of its asset from 1.
type DiagnosticKey struct {
	HistoryKey
	Position int
}

// KeyedDiagnostic is a row of the diagnostics view, with its place.
type KeyedDiagnostic struct {
	model.DiagnosticRow
	Key DiagnosticKey `json:"-"`
}

// DiagnosticFilter selects diagnostics. A field that is zero selects all.
type DiagnosticFilter struct {
	Plant, Asset, Component, Code string
	Severity                      model.Severity
	// After selects the rows that follow this one: the next page.
	After DiagnosticKey
}

// Diagnostics returns up to limit diagnostics of the latest complete run, in order
// of plant, asset and component.
func (s *Store) Diagnostics(ctx context.Context, f DiagnosticFilter, limit int) ([]KeyedDiagnostic, error) {
	var c conditions
	match(&c, "plant =", f.Plant)
	match(&c, "asset =", f.Asset)
	match(&c, "component =", f.Component)
	match(&c, "found ->> 'code' =", f.Code)
	match(&c, "found ->> 'severity' =", f.Severity)
	if k := f.After; k.Position != 0 {
		c.tests = append(c.tests, fmt.Sprintf("(plant, asset, component, n) > (%s, %s, %s, %s)", c.value(k.Plant), c.value(k.Asset), c.value(k.Component), c.value(k.Position)))
	}
	rows, _ := s.pool.Query(ctx, `
		SELECT run_id, plant, asset, component, n, found
		FROM delaytime_data.latest_details, json_array_elements(diagnostics) WITH ORDINALITY d(found, n)`+c.where()+`
		ORDER BY plant, asset, component, n LIMIT `+c.value(limit), c.values...)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (d KeyedDiagnostic, err error) {
		k := &d.Key
		err = row.Scan(&k.RunID, &k.Plant, &k.Asset, &k.Component, &k.Position, &d.Diagnostic)
		d.Plant = k.Plant
		d.Asset = k.Asset
		d.Component = k.Component
		d.Blocks = append([]model.Action{}, d.Blocks...)
		return d, err
	})
}
