package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"time"
)

// overwhelming is how many values written one way it takes to outvote one that
// is written the other way, which is then taken for a slip.
const overwhelming = 10

// DateColumn is a column of dates, with what its values say about their order.
type DateColumn struct {
	// Name is its header.
	Name  string
	order DateOrder
	// dayFirst and monthFirst can be read only so; either can be read both ways.
	dayFirst, monthFirst, either Occurrences
	all, undotted                int
	// swappable is true if some date would change with the order.
	swappable bool
	// With years of two digits, firsts and lasts are the sets of the numbers in
	// those places, and notYearFirst counts the dates that cannot start with one.
	firsts, lasts uint64
	notYearFirst  int
	// typed counts a workbook's true dates, and typedLate those after the 12th.
	typed, typedLate int
	// Serial counts the bare day numbers, and From1904 says whence they count.
	Serial   Occurrences
	From1904 bool
}

// Observe takes note of one cell.
func (c *DateColumn) Observe(r *Row, column, thisYear int) {
	cell := r.Cell(column)
	if len(cell) >= 10 && cell[4] == '-' && cell[7] == '-' {
		c.all++
		if r.IsTyped(column) && cell[5:7] != cell[8:10] {
			c.typed++
			if cell[8:10] > "12" {
				c.typedLate++
			}
		}
		return
	}
	if cell == "" {
		return
	}
	s, ok := ParseTimestamp(cell)
	if !ok || s.nParts == 0 || s.IsPlaceholder() {
		return
	}
	c.all++
	if s.order != UnknownOrder {
		if s.serial {
			c.Serial.Add(r, cell)
			c.From1904 = r.From1904
		}
		return
	}
	_, asDMY := s.date(DMY, thisYear)
	_, asMDY := s.date(MDY, thisYear)
	switch {
	case asDMY && asMDY:
		c.either.Add(r, cell)
		if !c.swappable && s.parts[0] != s.parts[1] {
			c.swappable = true
			c.either.Line = r.Line
			c.either.Value = Clip(cell)
		}
	case asDMY:
		c.dayFirst.Add(r, cell)
	case asMDY:
		c.monthFirst.Add(r, cell)
	}
	if !s.dotted {
		c.undotted++
	}
	if t, ok := s.date(YMD, thisYear); ok && s.digits[0] == 2 && s.digits[2] == 2 && t.Year() <= thisYear {
		c.firsts = c.firsts | 1<<(s.parts[0]%64)
		c.lasts = c.lasts | 1<<s.parts[2]
	} else {
		c.notYearFirst++
	}
}

// shown returns the order that the values themselves show, if any.
func (c *DateColumn) shown() (DateOrder, error) {
	d, m := c.dayFirst, c.monthFirst
	switch {
	case c.notYearFirst == 0 && bits.OnesCount64(c.lasts) > bits.OnesCount64(c.firsts):
		// Years vary less than days do.
		first := d
		if d.N == 0 {
			first = c.either
		}
		return UnknownOrder, c.needsOrder(first.Line, "%q may start with its year or end with it: set date_order to ymd, dmy or mdy for this source", first.Value)
	case d.N > 0 && d.N >= overwhelming*m.N:
		return DMY, nil
	case m.N > 0 && m.N >= overwhelming*d.N:
		return MDY, nil
	case d.N > 0:
		return UnknownOrder, c.needsOrder(max(d.Line, m.Line), "%q on line %d has the day first and %q on line %d the month: export the file again, or set date_order for this source",
			d.Value, d.Line, m.Value, m.Line)
	}
	return UnknownOrder, nil
}

// ErrDateOrder marks the errors that stating the order of dates would cure.
var ErrDateOrder = errors.New("the order of day and month is not known")

type dateOrderError struct{ error }

func (e dateOrderError) Unwrap() []error { return []error{e.error, ErrDateOrder} }

func (c *DateColumn) needsOrder(line int, format string, args ...any) error {
	return dateOrderError{Refuse(line, "%s: %s", Clip(c.Name), fmt.Sprintf(format, args...))}
}

var errAmbiguousDate error = dateOrderError{errors.New(
	"may have the day or the month first, and no date in the file settles it: set date_order to dmy or mdy for this source")}

// InferDateOrders gives each column of a file the order that is stated, else the
// one it shows, else the one that the others show. It goes on past an error, and
// returns the first.
func InferDateOrders(columns []*DateColumn, stated DateOrder) (err error) {
	var shown []DateOrder
	for _, c := range columns {
		err = cmp.Or(err, c.checkSwapped(), c.inferOrder(stated))
		if c.order != UnknownOrder && !slices.Contains(shown, c.order) {
			shown = append(shown, c.order)
		}
	}
	for _, c := range columns {
		switch {
		case c.order != UnknownOrder:
		case len(shown) == 1:
			c.order = shown[0]
		case c.undotted == 0:
			c.order = DMY // nobody writes 03.04.2024 for 4 March
		case c.either.N*2 > c.all && c.swappable:
			err = cmp.Or(err, c.needsOrder(c.either.Line, "%q %v", c.either.Value, errAmbiguousDate))
		}
	}
	return err
}

// checkSwapped notices a spreadsheet that expected the other order: it swaps the
// dates that it can, and leaves the rest as text.
func (c *DateColumn) checkSwapped() error {
	if late := c.dayFirst.N + c.monthFirst.N; c.typed < 2 || c.typedLate > 0 || late < 2 || c.either.N > 0 {
		return nil
	}
	return Refuse(max(c.dayFirst.Line, c.monthFirst.Line), "%s: days after the 12th are text and the others are dates, "+
		"so a spreadsheet has swapped day and month in those: use the export as it came, without saving it again", Clip(c.Name))
}

func (c *DateColumn) inferOrder(stated DateOrder) error {
	order, conflict := c.shown()
	switch {
	case stated != DMY && stated != MDY && stated != YMD:
		c.order = order
		return conflict
	case stated != YMD && order != UnknownOrder && order != stated && c.dayFirst.N*c.monthFirst.N == 0 && c.dayFirst.N+c.monthFirst.N > 1:
		against := c.dayFirst
		if order == MDY {
			against = c.monthFirst
		}
		return c.needsOrder(against.Line, "%q and others like it are %s, but date_order is %s: correct the setting", against.Value, order, stated)
	}
	c.order = stated
	return nil
}

// Time returns the instant of one of the column's values, in UTC. A date alone
// gives midnight. An error is worded to follow the value.
func (c *DateColumn) Time(s *Timestamp, from Origin, zone *time.Location, thisYear int) (time.Time, error) {
	order := s.order
	if order == UnknownOrder || c.order == YMD && order == DMY && s.digits[2] == 2 {
		order = c.order
	}
	if order == YMD && s.digits[2] == 4 {
		order = UnknownOrder
	}
	date, ok := s.date(order, thisYear)
	if s.serial && from.From1904 {
		date = date.AddDate(0, 0, serialOf1904)
	}
	switch {
	case order == UnknownOrder && s.parts[0] != s.parts[1] && ok:
		return time.Time{}, errAmbiguousDate
	case !ok && order != UnknownOrder && s.order == UnknownOrder:
		return time.Time{}, fmt.Errorf("is not a date in the order %s of this column: correct it, or set date_order for this source", order)
	case !ok:
		return time.Time{}, errors.New("is not a date in the calendar: correct it")
	case s.nClock == 0:
		return date, nil
	case s.hasOffset || zone == time.UTC && s.abbreviation == "":
		return date.Add(time.Duration(s.clock[0]*3600+s.clock[1]*60+s.clock[2]-s.offset) * time.Second), nil
	}
	y, m, d := date.Date()
	at := time.Date(y, m, d, s.clock[0], s.clock[1], s.clock[2], 0, zone)
	if s.abbreviation == "" {
		return at.UTC(), nil
	}
	// In the hour that repeats, the abbreviation says which one is meant.
	for _, shift := range []time.Duration{0, time.Hour, -time.Hour} {
		if name, _ := at.Add(shift).Zone(); name == s.abbreviation && at.Add(shift).Hour() == at.Hour() {
			return at.Add(shift).UTC(), nil
		}
	}
	return time.Time{}, fmt.Errorf("is not in the time zone %s: set timezone for this source", zone)
}
