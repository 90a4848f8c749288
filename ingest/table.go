package ingest

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
)

// The limits on a file. They are far above real exports, and keep a wrong or
// hostile file from using up the machine.
const (
	maxFileBytes = 2 << 30 // also once unzipped
	maxRowBytes  = 1 << 20
	maxColumns   = 2000
	// maxHeldBytes bounds what must be held in memory: the texts of a workbook,
	// or a workbook inside a gzip file.
	maxHeldBytes = 256 << 20
	// Past smallBytes, a file may not unzip to over maxRatio times its size.
	smallBytes = 64 << 20
	maxRatio   = 250
	// maxNameBytes bounds ids and names, which are keys in the database.
	maxNameBytes = 500
)

// table passes every row of a file to yield, and may be called again. The row
// is reused between calls. It stops at yield's first error and returns that.
type table func(yield func(*row) error) error

// errEnough stops a table early.
var errEnough = errors.New("enough rows")

// row is one row of a table.
type row struct {
	line  int
	sheet string
	// cells are valid UTF-8 and trimmed. They may share memory with much of the
	// file, so clone one to keep it.
	cells []string
	// typed is true for the cells that the file itself marks as a number or a
	// date, which are written as 1234.5 and 2024-03-05. It may be short.
	typed []bool
	// text is the row as it stood in a text file.
	text string
	// flaw says why the row's cells cannot be trusted.
	flaw string
	// unended is true for a last row that no line end follows.
	unended bool
}

func (r *row) cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return r.cells[i]
}

func (r *row) isTyped(i int) bool { return i < len(r.typed) && r.typed[i] }

// set puts a cell in its column, leaving empty cells before it if need be.
func (r *row) set(i int, cell string, typed bool) error {
	if i >= maxColumns {
		return tooWide(r.line)
	}
	for len(r.cells) <= i {
		r.cells, r.typed = append(r.cells, ""), append(r.typed, false)
	}
	r.cells[i], r.typed[i] = trim(cell), typed
	return nil
}

func (r *row) reset(line int) {
	*r = row{line: line, sheet: r.sheet, cells: r.cells[:0], typed: r.typed[:0]}
}

// filled counts the cells that are not empty.
func (r *row) filled() int {
	n := 0
	for _, cell := range r.cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// trim drops spaces of every kind from both ends, and NUL bytes from anywhere.
func trim(s string) string {
	if s == "" {
		return s
	}
	if strings.IndexByte(s, 0) >= 0 {
		return trim(strings.ReplaceAll(s, "\x00", ""))
	}
	if first, last := s[0], s[len(s)-1]; first > ' ' && first < 0x80 && last > ' ' && last < 0x80 {
		return s
	}
	return strings.TrimFunc(s, func(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' || c == '\u200b' || c == '\x1a' })
}

// FileError says why a whole file is refused.
type FileError struct {
	Name string
	// Line is 0 if no one line is at fault.
	Line   int
	Reason string
}

func (e *FileError) Error() string {
	if e.Line == 0 {
		return e.Name + ": " + e.Reason
	}
	return fmt.Sprintf("%s:%d: %s", e.Name, e.Line, e.Reason)
}

func refuse(line int, format string, args ...any) error {
	return &FileError{Line: line, Reason: printable(fmt.Sprintf(format, args...))}
}

func truncated(line int, sign string) error {
	return refuse(line, "the file looks truncated or half-written (%s), so none of it is loaded: export or copy it again", sign)
}

func tooLong(line int) error {
	return refuse(line, "a row is longer than the limit of %d MiB: check that this is an export, and leave out its long texts", maxRowBytes>>20)
}

func tooWide(line int) error {
	return refuse(line, "a row has more than the limit of %d columns: export fewer", maxColumns)
}

// checkUnzipped refuses what unzips to too much.
func checkUnzipped(zipped, unzipped int64) error {
	switch {
	case unzipped > maxFileBytes:
		return refuse(0, "unzipped, it is larger than the limit of %d GiB: export it in parts", maxFileBytes>>30)
	case unzipped > smallBytes && unzipped/maxRatio > zipped:
		return refuse(0, "it unzips to more than the limit of %d times its size, which no export does: check the file", maxRatio)
	}
	return nil
}
