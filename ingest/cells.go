package ingest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// cells reads the fields of one row. It keeps the first fault that it meets, so
// that a caller can read them all and then ask.
type cells struct {
	*layout
	row  *sheet.Row
	zone *time.Location
	year int
	// problem says why the row is rejected, if it is. cause is the same for all
	// rows with a fault of that kind in that column.
	problem, cause string
	// While optional is true, a fault costs only its cell, and is added to unread.
	optional bool
	unread   []cellFault
	// needsDateOrder and needsDecimalMark say that a setting would cure a fault.
	needsDateOrder, needsDecimalMark bool
	// undated is true if the row is planned work, and is rejected for want of a date.
	undated bool
}

type cellFault struct{ cause, message string }

func (c *cells) begin(l *layout, r *sheet.Row) {
	*c = cells{layout: l, row: r, zone: c.zone, year: c.year, unread: c.unread[:0]}
}

// refuse rejects the row, unless it already is.
func (c *cells) refuse(format string, args ...any) {
	if c.problem == "" {
		c.problem, c.cause = fmt.Sprintf(format, args...), format
	}
}

// fail notes what is wrong with a cell.
func (c *cells) fail(column int, format string, args ...any) {
	c.failWith(column, format, fmt.Sprintf(format, args...))
}

func (c *cells) failWith(column int, kind, complaint string) {
	name, cell := sheet.Clip(c.columns[column].name), c.row.Cell(column)
	switch {
	case cell == sheet.Uncalculated:
		kind = "is a formula that was never worked out: open the workbook in a spreadsheet, recalculate it and save it"
		complaint = kind
	case sheet.IsError(cell):
		kind = "is a spreadsheet's error: correct the cell"
		complaint = sheet.Quote(cell) + " " + kind
	default:
		complaint = sheet.Quote(cell) + " " + complaint
	}
	if fault := (cellFault{name + " " + kind, name + " " + complaint}); c.optional {
		c.unread = append(c.unread, fault)
	} else if c.problem == "" {
		c.problem, c.cause = fault.message, fault.cause
	}
}

// failIfError reports whether a cell holds a spreadsheet's error in place of a value.
func (c *cells) failIfError(column int) bool {
	isError := sheet.IsError(c.row.Cell(column))
	if isError {
		c.fail(column, "holds no value")
	}
	return isError
}

// lacks notes that a value which is needed is not there.
func (c *cells) lacks(what string, where places, remedy string) {
	var names []string
	for _, place := range where {
		names = append(names, c.columns[place[0]].name)
	}
	switch {
	case c.problem != "":
	case names == nil:
		c.refuse("no column gives the "+what+" of such a row: %s", remedy)
	case c.row.Cell(where[0][0]) != "":
		c.fail(where[0][0], "gives no %s: %s", what, remedy)
	default:
		c.refuse("there is no "+what+" in column %s: %s", sheet.List(names), remedy)
	}
}

// text returns the first of a field's places that is filled, and its column.
func (c *cells) text(f field) (string, int) {
	for _, place := range c.fields[f] {
		text := ""
		for _, i := range place {
			switch cell := c.row.Cell(i); {
			case cell == "" || f != fieldDescription && sheet.IsBlank(cell):
			case c.failIfError(i):
				return "", -1
			case text == "":
				text = cell
			default:
				text += " " + cell
			}
		}
		if !sheet.IsASCII(text) {
			text = norm.NFC.String(text)
		}
		if text != "" {
			return text, place[0]
		}
	}
	return "", -1
}

// rounded is what a spreadsheet makes of a long number.
var rounded = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)

// name reads an id or a name, by which rows are matched to each other.
func (c *cells) name(f field) string {
	name, column := c.text(f)
	switch {
	case name == "":
		return ""
	case len(name) > sheet.MaxNameBytes:
		c.fail(column, "is longer than the limit of %d bytes: check that it is the right column", sheet.MaxNameBytes)
	case len(name) > 6 && name[len(name)-3] == '+' && rounded.MatchString(name):
		c.fail(column, "is a number that a spreadsheet has rounded: use the export as it came, without saving it again")
	case !sheet.IsPrintableASCII(name):
		return strings.Join(strings.FieldsFunc(name, func(c rune) bool { return unicode.IsSpace(c) || unicode.IsControl(c) }), " ")
	case name[0] == '0' && slices.Contains(c.profile.Padded, len(name)) && strings.Trim(name, "0123456789") == "":
		return strings.TrimLeft(name, "0")
	default:
		return name
	}
	return ""
}

// dressedNumber is a whole number as a spreadsheet or a data frame may write it.
var dressedNumber = regexp.MustCompile(`^(?:(\d+)[.,]0|([1-9]\d{0,2}(?:[,. ']\d{3})+))$`)

// orderID reads the number of an order, which must be the same wherever the order
// is named: 100001.0 and 100,001 are 100001.
func (c *cells) orderID(f field) string {
	id := c.name(f)
	if id != "" && sheet.IsDigit(id[0]) && strings.ContainsAny(id, ",. '") {
		switch m := dressedNumber.FindStringSubmatch(id); {
		case m == nil:
		case m[1] != "":
			id = m[1]
		// A site may well number its orders 24.001.
		case !strings.Contains(id, ".") || !c.dottedIDs:
			id = strings.NewReplacer(",", "", ".", "", " ", "", "'", "").Replace(id)
		}
	}
	return strings.Clone(id)
}

// number reads the first of a field's places that is filled, adding up its columns.
func (c *cells) number(f field) *float64 {
	for _, place := range c.fields[f] {
		sum, filled := 0.0, false
		place, unit := c.withoutUnit(f, place)
		for _, i := range place {
			if cell := c.row.Cell(i); !sheet.IsBlank(cell) && cell != "NA" {
				n, ok := c.amount(i, fields[f].kind, unit)
				if !ok {
					return nil
				}
				sum += n
				filled = true
			}
		}
		if filled {
			return new(sum)
		}
	}
	return nil
}

// withoutUnit returns the columns of a place that hold numbers, and the hours in the
// unit that another cell of the row gives them, or 0.
func (c *cells) withoutUnit(f field, place []int) (numbers []int, unit float64) {
	switch {
	case f == fieldDowntime && c.downtimeUnit >= 0 && c.columns[place[0]].unit == 0:
		return place, sheet.UnitOf(c.row.Cell(c.downtimeUnit))
	case fields[f].kind == kindCycle && len(place) == 2 && !sheet.HasDigit(c.row.Cell(place[1])):
		// A CMMS keeps a cycle's number and its unit apart.
		unit = sheet.CycleUnit(c.row.Cell(place[1]))
		if unit > 0 {
			return place[:1], unit
		}
	}
	return place, 0
}

const (
	// mostDefects is more than any inspection finds.
	mostDefects = 100000
	// longestDowntime is ten years, in hours.
	longestDowntime = 10 * model.DaysPerYear * sheet.Day
)

func (c *cells) amount(column int, k kind, unit float64) (float64, bool) {
	mark := c.columns[column].marks.Mark(c.row, column)
	n, err := c.parse(column, k, mark, unit)
	switch {
	case errors.Is(err, sheet.ErrAmbiguous):
		c.needsDecimalMark = true
		c.fail(column, "may have a decimal mark or a thousands mark, and no number in the file settles it: set decimal_mark to point or comma for this source")
	case errors.Is(err, sheet.ErrOtherMark):
		c.fail(column, "does not have the decimal mark %q of this column: correct it, or set decimal_mark for this source", string(mark))
	case k == kindCount && (err != nil || n < 0 || n != math.Trunc(n) || n > mostDefects):
		c.fail(column, "is not a count: write a whole number from 0, or nothing if it was not recorded")
	case k == kindMoney && err != nil:
		c.fail(column, "is not an amount: write a number such as 1250.50, or nothing")
	case k == kindReading && (err != nil || n < 0):
		c.fail(column, "is not a meter reading: write a number from 0, or nothing")
	case k == kindCycle && (err != nil || n < 0 || n > 0 && n < sheet.Hour/sheet.Day): // 2S is semanas, not seconds
		c.fail(column, "is not a length of time: write it as 90, 3M or quarterly, or write nothing")
	case k == kindDowntime && err == nil && n > longestDowntime:
		c.fail(column, `is over ten years, which no stop lasts: correct it or, if the column holds no downtime, set columns: {downtime_hours: ""}`)
	case err != nil || n < 0 && k != kindMoney:
		c.fail(column, "is not a length of time: write it as 2.5, 2:30 or 150 min, or write nothing")
	default:
		return n, true
	}
	return 0, false
}

func (c *cells) parse(column int, k kind, mark byte, unit float64) (float64, error) {
	switch cell := c.row.Cell(column); k {
	case kindCount:
		return sheet.ParseNumber(sheet.Normalise(cell), mark)
	case kindReading: // 53,749 km
		return sheet.ParseNumber(strings.TrimRightFunc(sheet.Normalise(c.row.Cell(column)), func(c rune) bool { return unicode.IsLetter(c) || c == ' ' }), mark)
	case kindMoney:
		return sheet.ParseMoney(cell, mark)
	default:
		unit = cmp.Or(unit, c.columns[column].unit, k.unit())
		if n, err := sheet.ParseNumber(cell, mark); err == nil && unit == k.unit() {
			return n, nil // spared the rounding of a conversion there and back
		}
		parse := sheet.ParseDuration
		if k == kindCycle {
			parse = sheet.ParseCycle
		}
		hours, err := parse(cell, mark, unit)
		return hours / k.unit(), err
	}
}

// moment reads the first of some places that holds a date, and returns its column.
func (c *cells) moment(where places) (model.Moment, int) {
	for _, place := range where {
		column := place[0]
		cell := c.row.Cell(column)
		if sheet.IsBlank(cell) || cell[0] == '0' && strings.Trim(cell, "0") == "" {
			continue
		}
		s, ok := sheet.ParseTimestamp(cell)
		if !ok && len(where) > 1 {
			_, ok = sheet.ParseClock(cell) // the date may be in the next place
		}
		if !ok {
			c.fail(column, "is not a date: write it as 2024-03-05 or 2024-03-05 14:00")
			break
		}
		if !s.HasDate() || s.IsPlaceholder() {
			continue
		}
		if len(place) > 1 {
			c.addClock(&s, place[1])
		}
		at, err := c.columns[column].dates.Time(&s, c.row.Origin, c.zone, c.year)
		if err != nil {
			c.needsDateOrder = errors.Is(err, sheet.ErrDateOrder)
			c.failWith(column, err.Error(), err.Error())
			return model.Moment{}, column
		}
		return model.Moment{At: at, DateOnly: !s.HasClock()}, column
	}
	return model.Moment{}, -1
}

// addClock reads a time of day from a column of its own. The date stands without it.
func (c *cells) addClock(s *sheet.Timestamp, column int) {
	cell := c.row.Cell(column)
	if sheet.IsBlank(cell) {
		return
	}
	if clock, ok := sheet.ParseClock(cell); ok {
		s.SetClock(clock)
		return
	}
	was := c.optional
	c.optional = true
	c.fail(column, "is not a time of day: write it as 14:00")
	c.optional = was
}
