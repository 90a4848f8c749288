package ingest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/sheet"
)

// rowStats is what the rows under a header have in common, which shows up a row
// that is damaged.
type rowStats struct {
	// header is the number of cells in the header, empty ones too.
	header int
	rows   int
	// short rows have fewer cells than there are names, and padded ones have more
	// than the header, but only empty ones. endEmpty counts the others whose last
	// cell is empty.
	short, padded, endEmpty int
	// lasts holds the first few values of the last column, and filled counts all.
	lasts  []string
	filled int
	// fewestWords and shortestEnd are the least that any date there has had.
	fewestWords, shortestEnd int
}

// wordsOf counts the runs of digits and of letters in a date, and the length of the last.
func wordsOf(date string) (words, end int) {
	var before byte
	for i := range len(date) {
		var class byte
		if c := date[i]; sheet.IsDigit(c) {
			class = '0'
		} else if c >= 'A' {
			class = 'A'
		}
		if class != 0 && class != before {
			words++
			end = 0
		}
		before = class
		if class != 0 {
			end++
		}
	}
	return words, end
}

func (s *rowStats) observe(r *sheet.Row, names int, endsInDate bool) {
	s.rows++
	switch n := len(r.Cells); {
	case n < names:
		s.short++
	case r.Cells[n-1] != "":
	case n > s.header:
		s.padded++
	default:
		s.endEmpty++
	}
	last := r.Cell(names - 1)
	if last == "" {
		return
	}
	s.filled++
	if endsInDate {
		words, end := wordsOf(last)
		if s.filled == 1 {
			s.fewestWords, s.shortestEnd = words, end
		}
		s.fewestWords = min(s.fewestWords, words)
		s.shortestEnd = min(s.shortestEnd, end)
	}
	if len(s.lasts) < 32 && s.rows < 1000 && !slices.Contains(s.lasts, last) {
		s.lasts = append(s.lasts, sheet.Clip(last))
	}
}

// isRagged reports whether whatever wrote the file leaves out a row's last
// cells when they are empty.
func (s *rowStats) isRagged() bool { return s.short > 1 && s.endEmpty == 0 }

// fewestRows is how many rows it takes to show how a file's rows end.
const fewestRows = 5

// isCutDate reports whether a date in the last column is too short, beside the others there, to be whole.
func (s *rowStats) isCutDate(cell string) bool {
	words, end := wordsOf(cell)
	lacksWords := words < s.fewestWords
	endsShort := words == s.fewestWords && end < s.shortestEnd
	switch {
	case !lacksWords && !endsShort:
		return false
	case s.filled > 0 && !sheet.IsDate(cell) && sheet.IsDigit(cell[0]):
		return true
	}
	// A day may have one digit by chance, but a year does not have two.
	endsInYear := s.shortestEnd == 4
	return s.filled >= fewestRows && (lacksWords || endsInYear || s.filled >= 6*fewestRows)
}

// truncation looks for signs that the file ends inside its last row.
func (l *layout) truncation(r *sheet.Row) (sign string) {
	s, last := &l.stats, len(l.columns)-1
	cell := r.Cell(last)
	switch {
	case r.Flaw != "":
		return "its last row is unfinished"
	case len(r.Cells) <= last && (s.short == 0 || len(r.Cells) < l.decisive && !s.isRagged()):
		return fmt.Sprintf("its last row has %d of %d cells and no line end", len(r.Cells)-len(l.derived), l.width())
	case len(r.Cells) != last+1:
	case cell == "":
		if s.rows >= fewestRows && s.filled == s.rows && last+1 == l.decisive {
			return "its last row ends before " + sheet.Quote(l.columns[last].name)
		}
	case slices.Contains(l.dates, last):
		if s.isCutDate(cell) {
			return "it ends inside the date " + sheet.Quote(cell)
		}
	case last == l.status || slices.Contains(l.codes, last):
		v := l.classify(r)
		if v.kind == "" || v.oddStatus {
			if !slices.Contains(s.lasts, cell) && slices.ContainsFunc(s.lasts, func(whole string) bool { return strings.HasPrefix(whole, cell) }) {
				return "it ends inside the code " + sheet.Quote(cell)
			}
		}
	}
	return ""
}

// checkShape rejects a row whose cells cannot be matched to the header.
func (c *cells) checkShape() {
	r, s := c.row, &c.stats
	n, derived := len(r.Cells), len(c.derived)
	switch {
	case r.Flaw != "":
		c.refuse("%s", r.Flaw)
	case r.Sparse:
	case n < c.decisive && !s.isRagged():
		c.refuse("the row has %s and the header %d: look for a missing separator, or a line break in a text without quotes", say.Plural(n-derived, "cell"), c.width())
	case n > s.header && (s.padded*2 <= s.rows || slices.ContainsFunc(r.Cells[s.header:], func(cell string) bool { return cell != "" })):
		c.refuse("the row has %d cells and the header %d: look for a separator in a text or a number, and put that cell in quotes", n-derived, s.header-derived)
	}
}
