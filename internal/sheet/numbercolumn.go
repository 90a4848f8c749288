package sheet

import (
	"strings"
	"unicode"
)

// NumberColumn is a column of numbers, with what its values say about their decimal mark.
type NumberColumn struct {
	// mark is the settled one, or 0. fileHasComma is true if any column shows a decimal comma.
	mark         byte
	fileHasComma bool
	point, comma int
}

// Observe takes note of one cell.
func (c *NumberColumn) Observe(r *Row, column int) {
	cell := r.Cell(column)
	if r.IsTyped(column) || strings.IndexByte(cell, '.') < 0 && strings.IndexByte(cell, ',') < 0 {
		return
	}
	if !IsDigit(cell[0]) || !IsDigit(cell[len(cell)-1]) || !IsASCII(cell) {
		cell = strings.TrimFunc(Normalise(cell), func(d rune) bool { return d < '0' || d > '9' })
	}
	_, point := numberWith(cell, '.')
	_, comma := numberWith(cell, ',')
	switch {
	case point && !comma:
		c.point++
	case comma && !point:
		c.comma++
	}
}

// shown returns the mark that the values themselves show, or 0.
func (c *NumberColumn) shown() byte {
	switch {
	case c.point > 0 && c.point >= overwhelming*c.comma:
		return '.'
	case c.comma > 0 && c.comma >= overwhelming*c.point:
		return ','
	}
	return 0
}

// InferDecimalMarks gives each column of a file the mark that is stated, if that
// is not 0, else the one it shows, else the one that the others show.
func InferDecimalMarks(columns []*NumberColumn, stated byte) {
	var all NumberColumn
	for _, c := range columns {
		all.point += c.point
		all.comma += c.comma
	}
	for _, c := range columns {
		c.fileHasComma = all.comma > 0
		switch {
		case stated != 0:
			c.mark = stated
		case c.point+c.comma > 0:
			c.mark = c.shown()
		default:
			c.mark = all.shown()
		}
	}
}

// Mark returns the decimal mark of a row's cell in this column, or 0 if that is not known.
func (c *NumberColumn) Mark(r *Row, column int) byte {
	// An amount with its currency speaks for itself.
	isDoubtful := func(d rune) bool { return d == ',' || unicode.Is(unicode.Sc, d) }
	if r.IsTyped(column) || c.mark == 0 && r.DefaultPoint && !c.fileHasComma && !strings.ContainsFunc(r.Cell(column), isDoubtful) {
		return '.'
	}
	return c.mark
}
