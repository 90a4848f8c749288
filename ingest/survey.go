package ingest

import (
	"context"
	"errors"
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

// survey is the first pass. It learns how each column writes its dates and
// numbers, and refuses a file that is not whole.
func (w *walker) survey(ctx context.Context, now time.Time) error {
	year := now.Year()
	return w.walk(ctx, func(l *layout, r *row) error {
		if r.unended {
			if sign := l.cutShort(r); sign != "" {
				return refuse(r.line, "the file looks truncated or half-written (%s), so none of it is loaded: "+
					"export or copy it again or, if it is whole, end its last line", sign)
			}
		}
		l.shape.observe(r, len(l.columns), slices.Contains(l.dates, len(l.columns)-1))
		if r.flaw != "" {
			return nil
		}
		for _, place := range l.fields[fieldID] {
			l.dottedIDs = l.dottedIDs || strings.Contains(r.cell(place[0]), ".")
		}
		for _, i := range l.dates {
			l.columns[i].dates.observe(r, i, year)
		}
		for _, i := range l.numbers {
			l.columns[i].marks.observe(r, i)
		}
		return nil
	})
}

// settle draws the conclusions from the survey.
func (w *walker) settle() error {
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
	if !isDigit(cell[0]) || !isDigit(cell[len(cell)-1]) || !isASCII(cell) {
		cell = strings.TrimFunc(plain(cell), func(c rune) bool { return c < '0' || c > '9' })
	}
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
