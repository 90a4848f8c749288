package ingest

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"time"
)

// overwhelming is how many values written one way it takes to outvote one that
// is written the other way, which is then taken for a slip.
const overwhelming = 10

// witness counts the values that show something, and keeps the first.
type witness struct {
	n, line int
	value   string
}

func (w *witness) add(r *row, value string) {
	if w.n++; w.n == 1 {
		w.line, w.value = r.line, clip(value)
	}
}

// survey is the first pass. It settles how each column writes its dates and
// numbers, and refuses a file that is not whole.
func (w *walker) survey(ctx context.Context, now time.Time) error {
	year := now.Year()
	err := w.walk(ctx, func(l *layout, r *row) error {
		if r.unended {
			if sign := l.cutShort(r); sign != "" {
				return truncated(r.line, sign)
			}
		}
		l.shape.observe(r, len(l.columns))
		if r.flaw != "" {
			return nil
		}
		for _, i := range l.dates {
			l.columns[i].dates.observe(r, i, year)
		}
		for _, i := range l.numbers {
			l.columns[i].marks.observe(r, i)
		}
		return nil
	})
	if err != nil {
		return err
	}
	w.settleMarks()
	return w.settleDates()
}

// each visits the columns of dates, or of numbers, under every header.
func (w *walker) each(of func(*layout) []int, visit func(*column)) {
	for _, l := range w.layouts {
		for _, i := range of(l) {
			visit(&l.columns[i])
		}
	}
}

// dateEvidence is what a column's values say about their order.
type dateEvidence struct {
	order dateOrder
	// dayFirst and monthFirst can be read only so; either can be read both ways.
	dayFirst, monthFirst, either witness
	all, undotted                int
	// swappable is true if some date would change with the order.
	swappable bool
	// With years of two digits, firsts and lasts are the sets of the numbers in
	// those places, and notYearFirst counts the dates that cannot start with one.
	firsts, lasts uint64
	notYearFirst  int
	// typed counts a workbook's true dates, and typedLate those after the 12th.
	typed, typedLate int
	serial           witness
}

func (e *dateEvidence) observe(r *row, column, thisYear int) {
	cell := r.cell(column)
	if len(cell) >= 10 && cell[4] == '-' && cell[7] == '-' {
		if e.all++; r.isTyped(column) && cell[5:7] != cell[8:10] {
			if e.typed++; cell[8:10] > "12" {
				e.typedLate++
			}
		}
		return
	}
	if cell == "" {
		return
	}
	s, ok := parseStamp(cell)
	if !ok || s.nParts == 0 || s.isPlaceholder() {
		return
	}
	if e.all++; s.order != unsettled {
		if whole, _, _ := strings.Cut(strings.Replace(cell, ",", ".", 1), "."); len(whole) == 5 && strings.Trim(whole, "0123456789") == "" {
			e.serial.add(r, cell)
		}
		return
	}
	_, asDMY := s.date(dmy, thisYear)
	_, asMDY := s.date(mdy, thisYear)
	switch {
	case asDMY && asMDY:
		if e.either.add(r, cell); !e.swappable && s.parts[0] != s.parts[1] {
			e.swappable, e.either.line, e.either.value = true, r.line, clip(cell)
		}
	case asDMY:
		e.dayFirst.add(r, cell)
	case asMDY:
		e.monthFirst.add(r, cell)
	}
	if !s.dotted {
		e.undotted++
	}
	if t, ok := s.date(ymd, thisYear); ok && s.digits[0] == 2 && s.digits[2] == 2 && t.Year() <= thisYear {
		e.firsts, e.lasts = e.firsts|1<<(s.parts[0]%64), e.lasts|1<<s.parts[2]
	} else {
		e.notYearFirst++
	}
}

// shown returns the order that the values themselves show, if any.
func (e *dateEvidence) shown() (dateOrder, error) {
	d, m := e.dayFirst, e.monthFirst
	switch {
	case e.notYearFirst == 0 && bits.OnesCount64(e.lasts) > bits.OnesCount64(e.firsts):
		// Years vary less than days do.
		first := d
		if d.n == 0 {
			first = e.either
		}
		return unsettled, refuse(first.line, "%q may start with its year or end with it: set date_order to ymd, dmy or mdy for this source", first.value)
	case d.n > 0 && d.n >= overwhelming*m.n:
		return dmy, nil
	case m.n > 0 && m.n >= overwhelming*d.n:
		return mdy, nil
	case d.n > 0:
		return unsettled, refuse(max(d.line, m.line), "%q on line %d has the day first and %q on line %d the month: export the file again, or set date_order for this source",
			d.value, d.line, m.value, m.line)
	}
	return unsettled, nil
}

// settleDates gives each column the order that is set, else the one it shows,
// else the one that the file's other columns show.
func (w *walker) settleDates() (err error) {
	dates := func(l *layout) []int { return l.dates }
	fail := func(c *column, e error) {
		var refusal *FileError
		if err == nil && errors.As(e, &refusal) {
			err = refuse(refusal.Line, "%s: %s", clip(c.name), refusal.Reason)
		}
	}
	var shown []dateOrder
	w.each(dates, func(c *column) {
		e := &c.dates
		order, conflict := e.shown()
		// A spreadsheet that expects the other order swaps the dates that it can,
		// and leaves the rest as text.
		if late := e.dayFirst.n + e.monthFirst.n; e.typed >= 2 && e.typedLate == 0 && late >= 2 && e.either.n == 0 {
			fail(c, refuse(max(e.dayFirst.line, e.monthFirst.line), "days after the 12th are text and the others are dates, "+
				"so a spreadsheet has swapped day and month in those: use the export as it came, without saving it again"))
		}
		switch stated := dateOrder(w.source.DateOrder); {
		case stated != dmy && stated != mdy && stated != ymd:
			e.order = order
			fail(c, conflict)
		case stated != ymd && order != unsettled && order != stated && e.dayFirst.n*e.monthFirst.n == 0 && e.dayFirst.n+e.monthFirst.n > 1:
			against := e.dayFirst
			if order == mdy {
				against = e.monthFirst
			}
			fail(c, refuse(against.line, "%q and others like it are %s, but date_order is %s: correct the setting", against.value, order, stated))
		default:
			e.order = stated
		}
		if e.order != unsettled && !slices.Contains(shown, e.order) {
			shown = append(shown, e.order)
		}
	})
	w.each(dates, func(c *column) {
		switch e := &c.dates; {
		case e.order != unsettled:
		case len(shown) == 1:
			e.order = shown[0]
		case e.undotted == 0:
			e.order = dmy // nobody writes 03.04.2024 for 4 March
		case e.either.n*2 > e.all && e.swappable:
			fail(c, refuse(e.either.line, "%q %s", e.either.value, ambiguousDate))
		}
	})
	return err
}

const ambiguousDate = "may have the day or the month first, and no date in the file settles it: set date_order to dmy or mdy for this source"

// markEvidence is what a column's values say about their decimal mark.
type markEvidence struct {
	// mark is the settled one, or 0.
	mark         byte
	point, comma int
}

func (e *markEvidence) observe(r *row, column int) {
	cell := r.cell(column)
	if r.isTyped(column) || strings.IndexByte(cell, '.') < 0 && strings.IndexByte(cell, ',') < 0 {
		return
	}
	cell = strings.TrimFunc(plain(cell), func(c rune) bool { return c < '0' || c > '9' })
	_, point := numberWith(cell, '.')
	_, comma := numberWith(cell, ',')
	switch {
	case point && !comma:
		e.point++
	case comma && !point:
		e.comma++
	}
}

func (e *markEvidence) shown() byte {
	switch {
	case e.point > 0 && e.point >= overwhelming*e.comma:
		return '.'
	case e.comma > 0 && e.comma >= overwhelming*e.point:
		return ','
	}
	return 0
}

// settleMarks gives each column the mark that is set, else the one it shows,
// else the one that the file's other columns show.
func (w *walker) settleMarks() {
	numbers := func(l *layout) []int { return l.numbers }
	var all markEvidence
	w.each(numbers, func(c *column) { all.point, all.comma = all.point+c.marks.point, all.comma+c.marks.comma })
	w.each(numbers, func(c *column) {
		switch e := &c.marks; {
		case w.source.DecimalMark == "point":
			e.mark = '.'
		case w.source.DecimalMark == "comma":
			e.mark = ','
		case e.point+e.comma > 0:
			e.mark = e.shown()
		default:
			e.mark = all.shown()
		}
	})
	w.doc.pointed = w.doc.pointed && all.comma == 0
}

// shape is what the rows under a header have in common, which shows up a row
// that is damaged.
type shape struct {
	// header is the number of cells in the header, empty ones too.
	header int
	rows   int
	// short rows have fewer cells than there are names, and padded ones have more
	// than the header, but only empty ones. endEmpty counts the others whose last
	// cell is empty.
	short, padded, endEmpty int
	// lasts holds the first few values of the last column, and lastLength their
	// length while they all have the same.
	lasts      []string
	lastLength int
}

func (s *shape) observe(r *row, names int) {
	s.rows++
	switch n := len(r.cells); {
	case n < names:
		s.short++
	case r.cells[n-1] != "":
	case n > s.header:
		s.padded++
	default:
		s.endEmpty++
	}
	last := r.cell(names - 1)
	switch {
	case last == "":
		return
	case s.lasts == nil:
		s.lastLength = len(last)
	case s.lastLength != len(last):
		s.lastLength = 0
	}
	if len(s.lasts) < 32 && s.rows < 1000 && !slices.Contains(s.lasts, last) {
		s.lasts = append(s.lasts, clip(last))
	}
}

// isRagged reports whether whatever wrote the file leaves out a row's last
// cells when they are empty.
func (s *shape) isRagged() bool { return s.short > 1 && s.endEmpty == 0 }

// cutShort looks for signs that the file ends inside its last row.
func (l *layout) cutShort(r *row) (sign string) {
	s, last := &l.shape, len(l.columns)-1
	cell := r.cell(last)
	switch {
	case r.flaw != "":
		return "its last row is unfinished"
	case len(r.cells) <= last && (s.short == 0 || len(r.cells) < l.decisive && !s.isRagged()):
		return fmt.Sprintf("its last row has %d of %d cells and no line end", len(r.cells), last+1)
	case len(r.cells) != last+1 || cell == "":
		return ""
	case slices.Contains(l.dates, last):
		if len(cell) < s.lastLength && len(s.lasts) >= 3 || !isDate(cell) && len(s.lasts) > 0 && len(cell) < len(s.lasts[0]) {
			return "it ends inside the date " + quote(cell)
		}
	case last == l.status || slices.Contains(l.codes, last):
		v := l.judge(r)
		if v.kind == "" || v.oddStatus {
			if !slices.Contains(s.lasts, cell) && slices.ContainsFunc(s.lasts, func(whole string) bool { return strings.HasPrefix(whole, cell) }) {
				return "it ends inside the code " + quote(cell)
			}
		}
	}
	return ""
}

// misshapen says why a row's cells cannot be matched to the header, if so.
func (l *layout) misshapen(r *row, sparse bool) string {
	s, n := &l.shape, len(r.cells)
	switch {
	case r.flaw != "":
		return r.flaw
	case sparse:
	case n < l.decisive && !s.isRagged():
		return fmt.Sprintf("the row has %d cells and the header %d: look for a missing separator, or a line break in a text without quotes", n, len(l.columns))
	case n > s.header && (s.padded*2 <= s.rows || slices.ContainsFunc(r.cells[s.header:], func(cell string) bool { return cell != "" })):
		return fmt.Sprintf("the row has %d cells and the header %d: look for a separator in a text or a number, and put that cell in quotes", n, s.header)
	}
	return ""
}
