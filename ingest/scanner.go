package ingest

import (
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/sheet"
)

const (
	// maxLayouts is how many different headers one file may have.
	maxLayouts = 100
)

// scanner finds the rows of data among a document's titles, headers and totals.
type scanner struct {
	doc    *sheet.Document
	source *config.Source
	// file is the value of @file, and name what messages call it.
	file, name string
	// layouts has one entry for each different header, and lasts from pass to pass.
	layouts []*layout
	// The rest is about the latest pass.
	sheets   int
	warnings []string
	// titles are the rows above the header, without their digits: a printed list
	// repeats them on each page, with the page's number.
	titles map[string]bool
	// derivedRow and derivedCells are reused from row to row.
	derivedRow   sheet.Row
	derivedCells []string
}

func newScanner(file io.ReaderAt, size int64, in *Input) (*scanner, error) {
	source := &in.Source
	doc, err := sheet.Open(file, size, sheet.Options{Encoding: source.Encoding, Sheet: source.Sheet, IsHeader: func(cells []string) bool {
		if len(cells) < 2 {
			return false
		}
		l, _ := layoutOf(cells, source)
		return l != nil
	}})
	return &scanner{doc: doc, source: source, file: stem(in.Path), name: sheet.Escaped(cmp.Or(in.Name, filepath.Base(in.Path)))}, err
}

// section is one sheet, or a whole file.
type section struct {
	sheet.Origin
	layout *layout
	// above holds the rows before its header.
	above       []sheet.Row
	afterHeader bool
	rows        int
}

// scan visits each row of data, with the layout of the header above it.
func (w *scanner) scan(ctx context.Context, visit func(*layout, *sheet.Row) error) error {
	w.sheets = 0
	w.warnings = nil
	w.titles = map[string]bool{}
	var s section
	var unread []section
	rows := 0
	err := w.doc.Rows(func(r *sheet.Row) (err error) {
		rows++
		if rows%1024 == 1 && ctx.Err() != nil {
			return ctx.Err()
		}
		if isDecoration(r) {
			return nil
		}
		if r.Sheet != s.Sheet || r.Member != s.Member {
			unread = appendUnread(unread, s)
			s = w.nextSection(s, r)
		}
		s.rows++
		if s.layout == nil {
			return w.seekHeader(&s, r)
		}
		data := w.withDerived(s.layout, r)
		switch {
		case r.Flaw == "" && !s.layout.isDated(data):
			if skip, err := w.isNotData(&s, r, data); skip || err != nil {
				return err
			}
		case len(w.titles) > 0 && r.Filled() <= 4 && w.titles[withoutDigits(r)]:
			return nil
		}
		s.afterHeader = false
		return visit(s.layout, data)
	})
	if err != nil && !errors.Is(err, sheet.ErrStop) {
		return err
	}
	unread = appendUnread(unread, s)
	if len(w.layouts) == 0 {
		return w.noHeader(unread)
	}
	w.warnings = unreadWarning(unread)
	return nil
}

// nextSection begins the section of a row. A list that fills a sheet may run on
// into the next without another header.
func (w *scanner) nextSection(before section, r *sheet.Row) section {
	const fullSheet = 65000
	if l := before.layout; l != nil && before.rows >= fullSheet && r.Member == before.Member && l.isDated(w.withDerived(l, r)) {
		w.sheets++
		return section{Origin: r.Origin, layout: l}
	}
	return section{Origin: r.Origin}
}

// unreadWarning names the sheets that seem to hold a table and were not read.
func unreadWarning(unread []section) []string {
	var names []string
	for _, s := range unread {
		if s.above[0].Filled() >= 2 && s.rows > 1 || s.above[0].Filled() >= 3 {
			names = append(names, strings.Trim(s.Member+"/"+s.Sheet, "/"))
		}
	}
	switch len(names) {
	case 0:
		return nil
	case 1:
		return []string{sheet.List(names) + " has no header that fits this source, and was not read."}
	}
	return []string{sheet.List(names) + " have no header that fits this source, and were not read."}
}

func appendUnread(unread []section, s section) []section {
	if s.layout != nil || s.above == nil || len(unread) >= maxLayouts {
		return unread
	}
	// Only the row that may have been meant as its header is kept.
	header := likeliestHeader(s.above)
	if header == nil {
		return unread
	}
	return append(unread, section{Origin: s.Origin, rows: s.rows, above: []sheet.Row{*header}})
}

// isDecoration recognises blank rows and ruled lines.
func isDecoration(r *sheet.Row) bool {
	for _, cell := range r.Cells {
		if cell != "" && (cell[0] >= '0' && cell[0] <= '9' || cell[0] >= 'A' && cell[0] <= 'Z' || strings.Trim(cell, "-=_+|*:`~ ") != "") {
			return false
		}
	}
	return r.Flaw == "" || len(r.Cells) > 0
}

func (w *scanner) seekHeader(s *section, r *sheet.Row) error {
	if len(s.above) > sheet.MaxTitleRows {
		if s.Name() == "" {
			return sheet.ErrStop
		}
		return nil
	}
	l, err := w.layoutFor(r)
	if l == nil {
		s.above = append(s.above, keep(r))
		return err
	}
	s.layout, s.afterHeader = l, true
	w.sheets++
	for _, title := range s.above {
		if title.Filled() > l.width()/2 && slices.ContainsFunc(l.dates, func(i int) bool { return sheet.IsDate(w.withDerived(l, &title).Cell(i)) }) {
			return sheet.Refuse(title.Line, "a row of data stands above the header, which is on line %d: move the header to the top", r.Line)
		}
		w.titles[withoutDigits(&title)] = true
	}
	return nil
}

// keep copies as much of a row as it takes to tell a header.
func keep(r *sheet.Row) sheet.Row {
	kept := sheet.Row{Line: r.Line, Origin: r.Origin, Unended: r.Unended}
	for _, cell := range r.Cells {
		kept.Cells = append(kept.Cells, strings.ToValidUTF8(strings.Clone(cell[:min(len(cell), sheet.MaxNameBytes)]), ""))
	}
	return kept
}

// layoutFor returns the layout that a row is the header of, or nil.
func (w *scanner) layoutFor(r *sheet.Row) (*layout, error) {
	for _, l := range w.layouts {
		if len(r.Cells) >= l.width() && r.Filled() <= l.width() &&
			slices.EqualFunc(l.columns[len(l.derived):], r.Cells[:l.width()], func(c column, cell string) bool { return c.name == cell }) {
			return l, nil
		}
	}
	l, _ := layoutOf(r.Cells, w.source)
	switch {
	case l == nil:
		return nil, nil
	case len(w.layouts) == maxLayouts:
		return nil, sheet.Refuse(r.Line, "it has more than the limit of %d different headers: export one list at a time", maxLayouts)
	}
	l.stats.header = len(l.derived) + len(r.Cells)
	w.layouts = append(w.layouts, l)
	return l, nil
}

// isDated is the quick test that nearly every row of data passes.
func (l *layout) isDated(r *sheet.Row) bool {
	for _, i := range l.dates {
		if cell := r.Cell(i); cell != "" && (sheet.IsDigit(cell[0]) && len(cell) >= 5 && !strings.ContainsAny(cell[1:2], " ,") || sheet.IsDate(cell)) {
			return true
		}
	}
	return false
}

var footer = regexp.MustCompile(`(?i)^(#|(grand |sub-?)?totals?\b|sum\b|summe|gesamt|zwischensumme|(sous-)?totaux|totale[s]?\b|totais|suma\b|soma\b|somme\b|ergebnis|count\b|page \d|seite \d|end of|` +
	`(report )?(generated|printed|exported|run (on|at|by|date))\b|number of|records?\b|rows?\b|filters?\b|\(?\d[\d,.]* (rows?|records?|items?|work orders?|entries)\b)`)

// isNotData recognises, among rows without a date, another header, a title, a
// total or a row of units. data is the row r with its derived cells.
func (w *scanner) isNotData(s *section, r, data *sheet.Row) (bool, error) {
	l := s.layout
	first := r.Cells[slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" })]
	if strings.Trim(first, "*") == "" {
		return true, nil // a printed list's total, which may name what it is the total of
	}
	says := func(i int) bool { return !l.isDerived(i) && data.Cell(i) != first }
	// An order that lacks its date may be of "Total press" or of "#1 pump".
	isOrder := slices.ContainsFunc(l.codeColumns(), func(i int) bool { return says(i) && strings.ContainsFunc(data.Cell(i), unicode.IsLetter) }) ||
		slices.ContainsFunc(l.fields[fieldAsset], func(place []int) bool { return says(place[0]) && hasAlphanumeric(data.Cell(place[0])) })
	isFooter := footer.MatchString(first) && (!l.profile.Register || len(footer.FindString(first)) == len(first))
	if !isOrder && (isFooter || w.titles[withoutDigits(r)]) {
		return true, nil
	}
	if l.mayBeHeader(r) {
		next, err := w.layoutFor(r)
		if next != nil || err != nil {
			s.layout, s.afterHeader = next, true
			return true, err
		}
	}
	return s.afterHeader && l.takeUnits(data), nil
}

func hasAlphanumeric(s string) bool {
	return strings.ContainsFunc(s, func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) })
}

// mayBeHeader reports whether a row repeats the name of the asset's column or,
// if that is derived, of the first that is read.
func (l *layout) mayBeHeader(r *sheet.Row) bool {
	i := l.fields[fieldAsset][0][0]
	if l.isDerived(i) {
		i = len(l.derived) + slices.IndexFunc(l.columns[len(l.derived):], func(c column) bool { return c.used })
	}
	name := l.columns[i].name
	return slices.ContainsFunc(r.Cells, func(cell string) bool { return strings.EqualFold(cell, name) })
}

// takeUnits reads a row that gives the unit of some columns of numbers, and
// reports whether this is one.
func (l *layout) takeUnits(r *sheet.Row) bool {
	unit := func(i int) string { return strings.Trim(r.Cell(i), "()[]") }
	if slices.ContainsFunc(r.Cells[len(l.derived):], sheet.HasDigit) || !slices.ContainsFunc(l.numbers, func(i int) bool {
		return sheet.UnitOf(unit(i)) > 0 || sheet.IsCurrency(unit(i))
	}) {
		return false
	}
	// Beside an asset's name, a lone W is its cycle.
	isCode := func(i int) bool { return len(r.Cell(i)) == 1 && unicode.IsUpper(rune(r.Cell(i)[0])) }
	if l.profile.Register && hasAlphanumeric(r.Cell(l.fields[fieldAsset][0][0])) && slices.ContainsFunc(l.numbers, isCode) {
		return false
	}
	for _, i := range l.numbers {
		if hours := sheet.UnitOf(unit(i)); hours > 0 {
			l.columns[i].unit = hours
		}
	}
	return true
}

func withoutDigits(r *sheet.Row) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) {
			return c
		}
		return -1
	}, strings.Join(r.Cells, ""))
}

// noHeader explains what the likeliest header lacks.
func (w *scanner) noHeader(sections []section) error {
	var rows []sheet.Row
	for _, s := range sections {
		rows = append(rows, s.above...)
	}
	header := likeliestHeader(rows)
	if header == nil {
		return sheet.Refuse(0, "it holds no table: check the export")
	}
	_, lack := layoutOf(header.Cells, w.source)
	if len(header.Cells) == 1 && !header.Sparse {
		return sheet.Refuse(header.Line, "no comma, semicolon, tab or bar divides %s into columns: export the list as CSV or .xlsx", sheet.Quote(header.Cells[0]))
	}
	return &headerError{header: *header, error: sheet.Refuse(header.Line,
		"%v (delaytime init drafts the settings for a file). The columns are %s", lack, sheet.List(header.Cells))}
}

// likeliestHeader returns the first of the rows with the most names in them.
// Those beside a date count for half.
func likeliestHeader(rows []sheet.Row) (best *sheet.Row) {
	most := 0
	for i := range rows {
		names := 0
		for _, cell := range rows[i].Cells {
			if strings.ContainsFunc(cell, unicode.IsLetter) && !sheet.IsDate(cell) {
				names++
			}
		}
		if !slices.ContainsFunc(rows[i].Cells, sheet.IsDate) {
			names *= 2
		}
		if names > most {
			best, most = &rows[i], names
		}
	}
	return best
}
