package ingest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/delaytime/delaytime/config"
)

const (
	// maxTitleRows is how many rows may stand above a header.
	maxTitleRows = 100
	// maxLayouts is how many different headers one file may have.
	maxLayouts = 100
)

// walker finds the rows of data among a document's titles, headers and totals.
type walker struct {
	doc    *document
	source *config.Source
	// layouts has one entry for each different header, and lasts from pass to pass.
	layouts []*layout
	// The rest is about the latest pass.
	sheets int
	doubts []string
	// titles are the rows above the header, without their digits: a printed list
	// repeats them on each page, with the page's number.
	titles map[string]bool
}

func newWalker(file io.ReaderAt, size int64, source *config.Source) (*walker, error) {
	doc, err := open(file, size, *source, func(cells []string) bool {
		if len(cells) < 2 {
			return false
		}
		l, _ := layoutOf(cells, source)
		return l != nil
	})
	return &walker{doc: doc, source: source}, err
}

// section is one sheet, or a whole file.
type section struct {
	name   string
	layout *layout
	// above holds the rows before its header.
	above       []row
	afterHeader bool
}

// walk visits each row of data, with the layout of the header above it.
func (w *walker) walk(ctx context.Context, visit func(*layout, *row) error) error {
	w.sheets, w.doubts, w.titles = 0, nil, map[string]bool{}
	var s section
	var unread []section
	rows := 0
	err := w.doc.rows(func(r *row) (err error) {
		if rows++; rows%1024 == 1 && ctx.Err() != nil {
			return ctx.Err()
		}
		if r.sheet != s.name {
			unread = appendUnread(unread, s)
			s = section{name: r.sheet}
		}
		switch {
		case isDecoration(r):
			return nil
		case s.layout == nil:
			return w.seekHeader(&s, r)
		case r.flaw == "" && !s.layout.isDated(r):
			if skip, err := w.isFurniture(&s, r); skip || err != nil {
				return err
			}
		case len(w.titles) > 0 && r.filled() <= 4 && w.titles[withoutDigits(r)]:
			return nil
		}
		s.afterHeader = false
		return visit(s.layout, r)
	})
	if err != nil && !errors.Is(err, errEnough) {
		return err
	}
	if unread = appendUnread(unread, s); len(w.layouts) == 0 {
		return w.noHeader(unread)
	}
	for _, s := range unread {
		if slices.ContainsFunc(s.above, func(r row) bool { return r.filled() >= 3 }) {
			w.doubts = append(w.doubts, fmt.Sprintf("Sheet %s has no header that fits this source, and was not read.", quote(s.name)))
		}
	}
	return nil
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
	return append(unread, section{name: s.name, above: []row{*header}})
}

// isDecoration recognises blank rows and ruled lines.
func isDecoration(r *row) bool {
	for _, cell := range r.cells {
		if cell != "" && (cell[0] >= '0' && cell[0] <= '9' || cell[0] >= 'A' && cell[0] <= 'Z' || strings.Trim(cell, "-=_+|*:`~ ") != "") {
			return false
		}
	}
	return r.flaw == "" || len(r.cells) > 0
}

func (w *walker) seekHeader(s *section, r *row) error {
	if len(s.above) > maxTitleRows {
		if s.name == "" {
			return errEnough
		}
		return nil
	}
	l, err := w.layoutFor(r)
	if l == nil {
		kept := row{line: r.line, sheet: r.sheet, unended: r.unended}
		for _, cell := range r.cells {
			kept.cells = append(kept.cells, strings.ToValidUTF8(strings.Clone(cell[:min(len(cell), maxNameBytes)]), ""))
		}
		s.above = append(s.above, kept)
		return err
	}
	s.layout, s.afterHeader = l, true
	w.sheets++
	for _, title := range s.above {
		if title.filled() > len(l.columns)/2 && slices.ContainsFunc(l.dates, func(i int) bool { return isDate(title.cell(i)) }) {
			return refuse(title.line, "a row of data stands above the header, which is on line %d: move the header to the top", r.line)
		}
		w.titles[withoutDigits(&title)] = true
	}
	return nil
}

// layoutFor returns the layout that a row is the header of, or nil.
func (w *walker) layoutFor(r *row) (*layout, error) {
	for _, l := range w.layouts {
		if len(r.cells) >= len(l.columns) && r.filled() <= len(l.columns) &&
			slices.EqualFunc(l.columns, r.cells[:len(l.columns)], func(c column, cell string) bool { return c.name == cell }) {
			return l, nil
		}
	}
	l, _ := layoutOf(r.cells, w.source)
	switch {
	case l == nil:
		return nil, nil
	case len(w.layouts) == maxLayouts:
		return nil, refuse(r.line, "it has more than the limit of %d different headers: export one list at a time", maxLayouts)
	}
	l.shape.header = len(r.cells)
	w.layouts = append(w.layouts, l)
	return l, nil
}

// isDated is the quick test that nearly every row of data passes.
func (l *layout) isDated(r *row) bool {
	for _, i := range l.dates {
		if cell := r.cell(i); cell != "" && (isDigit(cell[0]) && len(cell) >= 5 && !strings.ContainsAny(cell[1:2], " ,") || isDate(cell)) {
			return true
		}
	}
	return false
}

func isDate(cell string) bool {
	s, ok := parseStamp(cell)
	return ok && s.nParts == 3
}

var footer = regexp.MustCompile(`(?i)^(#|(grand |sub-?)?totals?\b|sum\b|summe|gesamt|zwischensumme|ergebnis|count\b|page \d|seite \d|end of|` +
	`(report )?(generated|printed|exported|run (on|at|by|date))\b|number of|records?\b|rows?\b|filters?\b|\(?\d[\d,.]* (rows?|records?|items?|work orders?|entries)\b)`)

// isFurniture recognises, among rows without a date, another header, a title, a
// total or a row of units.
func (w *walker) isFurniture(s *section, r *row) (bool, error) {
	l := s.layout
	first := r.cells[slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })]
	if strings.Trim(first, "*") == "" {
		return true, nil // a printed list's total, which may name what it is the total of
	}
	// An order that lacks its date may be of "Total press" or of "#1 pump".
	isOrder := slices.ContainsFunc(l.codeColumns(), func(i int) bool { return r.cell(i) != first && strings.ContainsFunc(r.cell(i), unicode.IsLetter) }) ||
		slices.ContainsFunc(l.fields[fieldAsset], func(place []int) bool { return r.cell(place[0]) != first && hasAlphanumeric(r.cell(place[0])) })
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
	return s.afterHeader && l.takeUnits(r), nil
}

func hasAlphanumeric(s string) bool {
	return strings.ContainsFunc(s, func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) })
}

// mayBeHeader reports whether a row repeats the name of the asset's column.
func (l *layout) mayBeHeader(r *row) bool {
	name := l.columns[l.fields[fieldAsset][0][0]].name
	return slices.ContainsFunc(r.cells, func(cell string) bool { return strings.EqualFold(cell, name) })
}

// takeUnits reads a row that gives the unit of some columns of numbers, and
// reports whether this is one.
func (l *layout) takeUnits(r *row) bool {
	unit := func(i int) string { return strings.Trim(r.cell(i), "()[]") }
	if slices.ContainsFunc(r.cells, hasDigit) || !slices.ContainsFunc(l.numbers, func(i int) bool { return unitOf(unit(i)) > 0 || isCurrency(unit(i)) }) {
		return false
	}
	for _, i := range l.numbers {
		if hours := unitOf(unit(i)); hours > 0 {
			l.columns[i].unit = hours
		}
	}
	return true
}

func withoutDigits(r *row) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) {
			return c
		}
		return -1
	}, strings.Join(r.cells, ""))
}

// noHeader explains what the likeliest header lacks.
func (w *walker) noHeader(sections []section) error {
	var rows []row
	for _, s := range sections {
		rows = append(rows, s.above...)
	}
	header := likeliestHeader(rows)
	if header == nil {
		return refuse(0, "it holds no table: check the export")
	}
	_, lack := layoutOf(header.cells, w.source)
	if len(header.cells) == 1 && !w.doc.sparse {
		return refuse(header.line, "no comma, semicolon, tab or bar divides %s into columns: export the list as CSV or .xlsx", quote(header.cells[0]))
	}
	return &headerError{header: *header, FileError: FileError{Line: header.line, Reason: fmt.Sprintf(
		"%v (delaytime init drafts the settings for a file). The columns are %s", lack, list(header.cells))}}
}

// headerError refuses a file whose header fits no profile.
type headerError struct {
	FileError
	header row
}

func (e *headerError) Unwrap() error { return &e.FileError }

// likeliestHeader returns the first of the rows with the most names in them.
func likeliestHeader(rows []row) (best *row) {
	most := 0
	for i := range rows {
		names := 0
		for _, cell := range rows[i].cells {
			if strings.ContainsFunc(cell, unicode.IsLetter) && !isDate(cell) {
				names++
			}
		}
		if names > most {
			best, most = &rows[i], names
		}
	}
	return best
}
