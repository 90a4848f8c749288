package sheet

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

// The limits on a file. They are far above real exports, and keep a wrong or
// hostile file from using up the machine.
const (
	MaxFileBytes = 2 << 30 // also once unzipped
	MaxRowBytes  = 1 << 20
	MaxColumns   = 2000
	// maxHeldBytes bounds what must be held in memory: the texts of a workbook,
	// or a workbook inside a gzip file or an archive.
	maxHeldBytes = 256 << 20
	// Past smallBytes, a file may not unzip to over maxRatio times its size.
	SmallBytes = 64 << 20
	maxRatio   = 250
	// MaxTitleRows is how many rows may stand above a header.
	MaxTitleRows = 100
	// MaxNameBytes bounds ids and names, which are keys in the database.
	MaxNameBytes = 500
)

// Table passes every row of a file to yield, and may be called again. The row
// is reused between calls. It stops at yield's first error and returns that.
type Table func(yield func(*Row) error) error

// ErrStop stops a table early.
var ErrStop = errors.New("enough rows")

// Origin is what the rows of one table have in common.
type Origin struct {
	// Member is the file within an archive, and Sheet the sheet within a workbook.
	Member, Sheet string
	// Sparse is true if rows leave out their last cells when those are empty.
	Sparse bool
	// DefaultPoint is true if 1.234 is taken to have a decimal point unless other
	// numbers say otherwise.
	DefaultPoint bool
	// From1904 is true in a workbook that counts its days from 1904.
	From1904 bool
}

// Name says where in a file the table is. It is empty if the file is the table.
func (o Origin) Name() string {
	switch {
	case o.Member == "" && o.Sheet == "":
		return ""
	case o.Member == "":
		return "sheet " + Quote(o.Sheet)
	case o.Sheet == "":
		return "file " + Quote(o.Member)
	}
	return "sheet " + Quote(o.Sheet) + " of " + Quote(o.Member)
}

// Row is one row of a table.
type Row struct {
	Origin
	Line int
	// Cells are valid UTF-8 and trimmed. They may share memory with much of the
	// file, so clone one to keep it.
	Cells []string
	// typed is true for the cells that the file itself marks as a number or a
	// date, which are written as 1234.5 and 2024-03-05. It may be short.
	typed []bool
	// Text is the row as it stood in a text file.
	Text string
	// Flaw says why the row's cells cannot be trusted.
	Flaw string
	// Unended is true for a last row that no line end follows.
	Unended bool
}

// Cell returns a cell, or nothing if the row does not reach it.
func (r *Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// IsTyped reports whether the file itself marks a cell as a number or a date.
func (r *Row) IsTyped(i int) bool { return i < len(r.typed) && r.typed[i] }

// set puts a cell in its column, leaving empty cells before it if need be.
func (r *Row) set(i int, cell string, typed bool) error {
	if i >= MaxColumns {
		return tooWide(r.Line)
	}
	for len(r.Cells) <= i {
		r.Cells = append(r.Cells, "")
		r.typed = append(r.typed, false)
	}
	r.Cells[i], r.typed[i] = Trim(cell), typed
	return nil
}

// Prepend makes r a copy of from, with some cells before its own.
func (r *Row) Prepend(cells []string, from *Row) {
	all, typed := append(append(r.Cells[:0], cells...), from.Cells...), r.typed[:0]
	for range cells {
		typed = append(typed, false)
	}
	*r = *from
	r.Cells, r.typed = all, append(typed, from.typed...)
}

func (r *Row) reset(line int) {
	*r = Row{Line: line, Origin: r.Origin, Cells: r.Cells[:0], typed: r.typed[:0]}
}

// Filled counts the cells that are not empty.
func (r *Row) Filled() int {
	n := 0
	for _, cell := range r.Cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// Trim drops spaces of every kind from both ends, and NUL bytes from anywhere.
func Trim(s string) string {
	if s == "" {
		return s
	}
	if strings.IndexByte(s, 0) >= 0 {
		return Trim(strings.ReplaceAll(s, "\x00", ""))
	}
	if first, last := s[0], s[len(s)-1]; first > ' ' && first < 0x80 && last > ' ' && last < 0x80 {
		return s
	}
	return strings.TrimFunc(s, func(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' || c == '\u200b' || c == '\x1a' })
}

// Error says why a whole file cannot be read.
type Error struct {
	// Line is 0 if no one line is at fault.
	Line   int
	Reason string
	// noTable is true for a file that is no export at all.
	noTable bool
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// Refuse returns an [*Error].
func Refuse(line int, format string, args ...any) error {
	return &Error{Line: line, Reason: Escaped(fmt.Sprintf(format, args...))}
}

// Truncated refuses a file that is not whole, of which sign is the evidence.
func Truncated(line int, sign string) error {
	return Refuse(line, "the file looks truncated or half-written (%s), so none of it is loaded: export or copy it again", sign)
}

func tooLong(line int) error {
	return Refuse(line, "a row is longer than the limit of %d MiB: check that this is an export, and leave out its long texts", MaxRowBytes>>20)
}

func tooWide(line int) error {
	return Refuse(line, "a row has more than the limit of %d columns: export fewer", MaxColumns)
}

// checkUnzipped refuses what unzips to too much.
func checkUnzipped(zipped, unzipped int64) error {
	switch {
	case unzipped > MaxFileBytes:
		return Refuse(0, "unzipped, it is larger than the limit of %d GiB: export it in parts", MaxFileBytes>>30)
	case unzipped > SmallBytes && unzipped/maxRatio > zipped:
		return Refuse(0, "it unzips to more than the limit of %d times its size, which no export does: check the file", maxRatio)
	}
	return nil
}

// Occurrences counts the values that show something, and keeps the first.
type Occurrences struct {
	N, Line int
	Value   string
}

// Add counts a value.
func (w *Occurrences) Add(r *Row, value string) {
	w.N++
	if w.N == 1 {
		w.Line, w.Value = r.Line, Clip(value)
	}
}
