package ingest

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/ingest/internal/draft"
	"github.com/delaytime/delaytime/internal/sheet"
)

// table is the sheets of a file that share a header, as found without settings.
type table struct {
	header []string
	places []tablePlace
	// columns is nil if a profile leaves nothing to suggest.
	columns []*draft.Column
	// If a profile fits, mappings holds only nil, and a suggestion is merely offered.
	fits     bool
	mappings []*draft.Mapping
	offered  []draft.Field
	// sheet is the one sheet that its source must name, if any.
	sheet string
}

type tablePlace struct{ member, sheet string }

// maxTables is how many different headers of one file are examined. Each takes
// further passes over the file.
const maxTables = 20

// findTables finds the header of each sheet, and suggests how to read those that
// no profile fits.
func findTables(ctx context.Context, w *scanner) (tables []*table, err error) {
	heads, err := findHeaders(ctx, w)
	if err != nil {
		return nil, err
	}
	for _, header := range heads {
		if len(header.Cells) < 2 {
			continue
		}
		cells := header.Cells[:len(columnsOf(header.Cells))]
		i := slices.IndexFunc(tables, func(t *table) bool { return slices.Equal(t.header, cells) })
		if i < 0 {
			i = len(tables)
			if i == maxTables {
				return nil, sheet.Refuse(0, "its sheets have more than %d different headers, which is too many to draft: save those with orders in a file of their own", maxTables)
			}
			t := &table{header: cells, mappings: []*draft.Mapping{nil}}
			l, _ := layoutOf(cells, w.source)
			t.fits = l != nil
			if !t.fits || (l.profile.isNative() || l.profile.Register) && l.unused() != nil {
				t.columns = draft.NewColumns(cells)
			}
			tables = append(tables, t)
		}
		tables[i].places = append(tables[i].places, tablePlace{header.Member, header.Sheet})
	}
	if tables == nil {
		return nil, w.noHeader([]section{{above: heads}})
	}
	for _, t := range tables {
		if t.columns != nil {
			if err := t.suggest(ctx, w.doc); err != nil {
				return nil, err
			}
		}
	}
	return tables, nil
}

// findHeaders returns for each sheet the first row that fits a profile, else the one
// that is likeliest to be its header.
func findHeaders(ctx context.Context, w *scanner) (headers []sheet.Row, err error) {
	var origin sheet.Origin
	var above []sheet.Row
	found := false
	finish := func() {
		if header := likeliestHeader(above); header != nil && !found {
			headers = append(headers, *header)
		}
		above, found = nil, false
	}
	err = w.doc.Rows(func(r *sheet.Row) error {
		if r.Origin != origin {
			finish()
			origin = r.Origin
		}
		switch {
		case (found || len(above) > sheet.MaxTitleRows) && r.Name() == "":
			return sheet.ErrStop
		case found || len(above) > sheet.MaxTitleRows || isDecoration(r):
			return ctx.Err()
		}
		if l, _ := layoutOf(r.Cells, w.source); l != nil {
			headers = append(headers, keep(r))
			found = true
		} else {
			above = append(above, keep(r))
		}
		return nil
	})
	finish()
	if errors.Is(err, sheet.ErrStop) {
		err = nil
	}
	return headers, err
}

func (t *table) placeOf(r *sheet.Row) int {
	return slices.IndexFunc(t.places, func(p tablePlace) bool { return p.member == r.Member && p.sheet == r.Sheet })
}

// only leaves out the rows of other tables.
func (t *table) only(rows sheet.Table) sheet.Table {
	return func(yield func(*sheet.Row) error) error {
		var origin sheet.Origin
		own := t.placeOf(&sheet.Row{}) >= 0
		return rows(func(r *sheet.Row) error {
			if r.Origin != origin {
				origin, own = r.Origin, t.placeOf(r) >= 0
			}
			if !own {
				return nil
			}
			return yield(r)
		})
	}
}

func (t *table) suggest(ctx context.Context, doc *sheet.Document) error {
	var origin sheet.Origin
	below := false
	err := t.only(doc.Rows)(func(r *sheet.Row) error {
		if r.Origin != origin {
			origin, below = r.Origin, false
		}
		if len(r.Cells) >= len(t.header) && slices.Equal(r.Cells[:len(t.header)], t.header) {
			below = true
		} else if below && !isDecoration(r) {
			for i, c := range t.columns {
				c.Observe(r.Cell(i), r.Cell(i+1))
			}
		}
		return ctx.Err()
	})
	var sheets []string
	for _, p := range t.places {
		if p.sheet != "" && !slices.Contains(sheets, p.sheet) {
			sheets = append(sheets, p.sheet)
		}
	}
	if suggested := draft.Suggest(t.columns, sheets); t.fits {
		t.offered = suggested[0].Fields
	} else {
		t.mappings = suggested
	}
	return err
}

func (t *table) isComplete() bool { return t.fits || t.mappings[0].IsComplete() }
func (t *table) hasDates() bool   { return t.fits || t.mappings[0].Has("time") }

func (t *table) names() (names []string) {
	for _, p := range t.places {
		names = append(names, strings.Trim(p.member+"/"+p.sheet, "/"))
	}
	return names
}

// apartFrom divides a table so that its sources read none of a workbook's other
// tables. A source names one sheet, or else reads all that fit it.
func (t *table) apartFrom(tables []*table) (parts []*table) {
	source := sourceFor(t.mappings[0])
	overlaps := slices.ContainsFunc(tables, func(other *table) bool {
		l, _ := layoutOf(other.header, &source)
		return other != t && l != nil
	})
	if len(tables) == 1 || t.places[0].member != "" || len(t.places) > 1 && !overlaps {
		return []*table{t}
	}
	for _, p := range t.places {
		part := *t
		part.places, part.sheet = []tablePlace{p}, p.sheet
		parts = append(parts, &part)
	}
	return parts
}
