package model_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/model"
)

func TestSilences(t *testing.T) {
	every := func(kind model.RecordType, step, from, to int) (records []model.Record) {
		for n := from; n <= to; n += step {
			at := in2024(t, "01-01")
			at.At = at.At.AddDate(0, 0, n)
			records = append(records, model.Record{Type: kind, Time: at})
		}
		return records
	}
	visits := func(step, from, to int) []model.Record { return every(model.Inspection, step, from, to) }
	for _, c := range []struct {
		name    string
		records [][]model.Record
		span    float64
		warning string
	}{
		{"a long shutdown is one gap", [][]model.Record{visits(10, 0, 100), visits(10, 400, 500)}, 210, "no record between 2024-04-10 and 2025-02-04"},
		{"a few missed visits stand", [][]model.Record{visits(10, 0, 100), visits(10, 160, 260)}, 260, ""},
		{"unless it should have failed often", [][]model.Record{visits(10, 0, 100), every(model.Failure, 3, 1, 99), visits(10, 160, 260)}, 210, "taken for a shutdown"},
		{"failures show that it ran", [][]model.Record{visits(10, 0, 100), every(model.Failure, 100, 200, 300), visits(10, 400, 500)}, 500, ""},
		{"a longer plan is no shutdown", [][]model.Record{visits(10, 0, 100), visits(200, 300, 900)}, 900, ""},
		{"a mistyped year opens no window", [][]model.Record{visits(1, -3653, -3653), visits(10, 0, 100)}, 100, "up to 2013-12-31 are not used"},
		{"a retirement is left out once", [][]model.Record{visits(10, 0, 100), every(model.Retired, 1, 100, 100), every(model.Installed, 1, 401, 401), visits(10, 410, 500), every(model.Installed, 1, 0, 0)}, 201, ""},
	} {
		records := slices.Concat(c.records...)
		h := model.AssetHistory(model.Asset{}, records, wholePlant(records))
		said := strings.Join(h.Warnings, " ")
		if h.Span < c.span-1e-6 || h.Span > c.span+1e-6 || h.Duty != 1 || !strings.Contains(said, c.warning) || c.warning == "" && said != "" {
			t.Errorf("%s: span %g at duty %g with warnings %q, want %g and %q", c.name, h.Span, h.Duty, said, c.span, c.warning)
		}
	}

	period := wholePlant(visits(10, 0, 100))
	period.Until = in2024(t, "08-31")
	if h := model.AssetHistory(model.Asset{}, visits(10, 0, 100), period); h.Span != 100 || h.Dormant || len(h.Warnings) != 1 {
		t.Errorf("with until months after the last record: span %g, dormant %v, warnings %q", h.Span, h.Dormant, h.Warnings)
	}

	for kind, span := range map[model.RecordType]float64{model.Inspection: 100, model.Replacement: 1100} {
		records := slices.Concat(every(kind, 1, -1000, -1000), visits(10, 0, 100))
		if part := model.ComponentHistories(model.Asset{}, records, wholePlant(records))[0]; part.Span != span {
			t.Errorf("a part whose first %s is years before the rest has span %g, want %g", kind, part.Span, span)
		}
	}

	records := slices.Concat(visits(10, 0, 100), visits(10, 400, 500))
	part := model.ComponentHistories(model.Asset{}, records, wholePlant(records))[0]
	if part.Span != 500 || !strings.Contains(strings.Join(part.Warnings, " "), "counts as time in service") {
		t.Errorf("a part has span %g and warnings %q", part.Span, part.Warnings)
	}
}
