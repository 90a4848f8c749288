// Package tabular turns rows into text: an aligned table for people, or
// CSV that is safe to open in a spreadsheet.
package tabular

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"text/tabwriter"
	"time"
	"unicode"
)

// Cell is one value as text.
type Cell struct {
	Text string
	// Number is true if Text is a number, which a spreadsheet may read as one.
	Number bool
}

// Header returns the column names of a row type: its fields' JSON names.
func Header[Row any]() []string {
	var names []string
	for _, f := range columns(reflect.TypeFor[Row]()) {
		name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		names = append(names, name)
	}
	return names
}

// Cells returns the values of a row in the order of [Header]. Nil is empty.
func Cells[Row any](row Row) []Cell {
	v := reflect.ValueOf(row)
	var cells []Cell
	for _, f := range columns(v.Type()) {
		cells = append(cells, cellOf(v.FieldByIndex(f.Index)))
	}
	return cells
}

var columnsByType sync.Map

func columns(t reflect.Type) []reflect.StructField {
	if known, ok := columnsByType.Load(t); ok {
		return known.([]reflect.StructField)
	}
	var fields []reflect.StructField
	for _, f := range reflect.VisibleFields(t) {
		if tag := f.Tag.Get("json"); f.IsExported() && tag != "" && tag != "-" {
			fields = append(fields, f)
		}
	}
	columnsByType.Store(t, fields)
	return fields
}

func cellOf(v reflect.Value) Cell {
	if v.Kind() == reflect.Pointer {
		if v.IsNil() {
			return Cell{}
		}
		v = v.Elem()
	}
	switch value := v.Interface().(type) {
	case time.Time:
		return Cell{Text: value.UTC().Format(time.RFC3339)}
	case fmt.Stringer:
		return Cell{Text: value.String()}
	case []string:
		return Cell{Text: strings.Join(value, " ")}
	}
	switch {
	case v.Kind() == reflect.Slice && v.IsNil():
		return Cell{}
	case v.Kind() == reflect.String:
		return Cell{Text: v.String()}
	case v.CanFloat():
		return Cell{Text: strconv.FormatFloat(v.Float(), 'f', -1, 64), Number: true}
	case v.CanInt():
		return Cell{Text: strconv.FormatInt(v.Int(), 10), Number: true}
	}
	text, _ := json.Marshal(v.Interface()) // row types hold only what JSON can
	return Cell{Text: string(text)}
}

// Writer writes rows under a header. Flush must follow the last row.
type Writer interface {
	Write(cells []Cell) error
	Flush() error
}

type csvWriter struct {
	out    *csv.Writer
	fields []string
}

// NewCSV returns a writer of CSV. Text that a spreadsheet would run as a
// formula gets a leading apostrophe.
func NewCSV(w io.Writer, header []string) Writer {
	c := &csvWriter{out: csv.NewWriter(w)}
	_ = c.Write(Texts(header...)) // the writer is buffered: Flush reports a failure
	return c
}

func (c *csvWriter) Write(cells []Cell) error {
	c.fields = c.fields[:0]
	for _, cell := range cells {
		text := cell.Text
		if !cell.Number && LooksLikeFormula(text) {
			text = "'" + text
		}
		c.fields = append(c.fields, text)
	}
	return c.out.Write(c.fields)
}

// LooksLikeFormula reports whether a spreadsheet would run some text, were it a field of a CSV file.
func LooksLikeFormula(text string) bool {
	bare := strings.TrimLeft(text, " ")
	return bare != "" && strings.IndexByte("=+-@\t\r\n", bare[0]) >= 0
}

func (c *csvWriter) Flush() error {
	c.out.Flush()
	return c.out.Error()
}

type tableWriter struct{ *tabwriter.Writer }

// NewTable returns a writer of aligned columns. Control characters become
// spaces, so that a description can neither break a row nor drive the terminal.
func NewTable(w io.Writer, header []string) Writer {
	t := tableWriter{tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)}
	_ = t.Write(Texts(header...)) // the writer is buffered: Flush reports a failure
	return t
}

func (t tableWriter) Write(cells []Cell) error {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = Printable(cell.Text)
	}
	_, err := fmt.Fprintln(t.Writer, strings.Join(texts, "\t"))
	return err
}

// Printable replaces control characters with spaces.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Texts makes a row of text cells.
func Texts(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}
