package ingest

import (
	"cmp"
	"context"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest/internal/draft"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// Table is a header, as a source's settings read it.
type Table struct {
	Source config.Source
	// Profile is as in [Summary]. Register is true if a row is an asset.
	Profile  string
	Register bool
	Header   []string
	// Columns says, by the keys of the setting columns, where each field is read from.
	Columns map[string]string
	// Codes are the columns that give a row its type.
	Codes []string
}

// PreviewRow is a row with the cells that it was read from.
type PreviewRow struct {
	model.Row
	// Table is the same for all the rows under one header.
	Table *Table
	// Cells are valid only until the next row.
	Cells []string
	// File is the value of [config.FileColumn].
	File string
	// Time is its date if it has one, whatever became of the row.
	Time model.Moment
}

// Preview is [Read] for one who would show a person what the settings make of a file.
func Preview(ctx context.Context, in Input, emit func(PreviewRow)) (Summary, error) {
	tables := map[*layout]*Table{}
	var next PreviewRow
	in.watch = func(c *converter) {
		if tables[c.layout] == nil {
			tables[c.layout] = c.table()
		}
		c.problem, c.optional = "", true
		at, _ := c.moment(c.fields[fieldTime])
		next = PreviewRow{Table: tables[c.layout], Cells: c.row.Cells, File: stem(cmp.Or(c.row.Member, in.Path)), Time: at}
	}
	return Read(ctx, in, func(row model.Row) error {
		next.Row = row
		emit(next)
		return nil
	})
}

func (l *layout) table() *Table {
	t := &Table{Source: *l.source, Profile: l.profile.Name, Register: l.profile.Register, Columns: map[string]string{}}
	if l.isCustom() {
		t.Profile = ""
	}
	for _, c := range l.columns {
		t.Header = append(t.Header, c.name)
	}
	for f, where := range l.fields {
		if where != nil {
			t.Columns[fields[f].name] = l.describe(where)
		}
	}
	for _, i := range l.codes {
		t.Codes = append(t.Codes, l.columns[i].name)
	}
	return t
}

// Header returns that of the export's first table, or of the one on a sheet.
func (e *Examination) Header(sheetName string) []string {
	for _, export := range e.exports {
		if sheet.Fold(export.Sheet) == sheet.Fold(sheetName) {
			return export.Header
		}
	}
	return e.exports[0].Header
}

// PassedOver names the sheets in which neither orders nor assets were found.
func (e *Examination) PassedOver() []string { return e.passedOver }

// Meaning returns the type that a code's words stand for, [config.Ignore] for work that
// is open or cancelled, or nothing if there is any doubt. It is only ever a proposal.
func Meaning(code string) model.RecordType {
	if draft.IsNotDone(code) {
		return config.Ignore
	}
	return draft.Meaning(code)
}
