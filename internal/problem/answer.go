package problem

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/delaytime/delaytime/internal/tabular"
)

// Answer is a pointer to one model's own struct, which embeds a [Summary].
//
// Its JSON tags name the fields in every format. For people, a list of structs
// is a table, lists of values with the same "table" tag stand side by side, and
// a "null" tag says what nil means.
type Answer interface{ summary() *Summary }

// Summary is what every answer holds.
type Summary struct {
	// Model is filled in by [Solve].
	Model     string `json:"model"`
	Objective string `json:"objective"`
	// Value is the optimum of the objective.
	Value    float64  `json:"value"`
	Warnings []string `json:"warnings" table:"-"`
}

func (s *Summary) summary() *Summary { return s }

// Warnings returns the doubts about an answer.
func Warnings(a Answer) []string { return a.summary().Warnings }

// WriteJSON writes an answer as one object.
func WriteJSON(w io.Writer, a Answer) error {
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(a)
}

// WriteCSV writes a row for each value, under a name such as "order[0]".
func WriteCSV(w io.Writer, a Answer) error {
	out := tabular.NewCSV(w, []string{"field", "value"})
	for _, e := range flatten(a) {
		cell := tabular.Cell{Number: e.value.CanFloat() || e.value.CanInt()}
		if e.value.Kind() != reflect.Pointer {
			cell.Text = fmt.Sprint(e.value)
		}
		if err := out.Write([]tabular.Cell{{Text: e.path}, cell}); err != nil {
			return err
		}
	}
	return out.Flush()
}

// WriteTable writes an answer for people: its single values, then its lists.
// It leaves out the warnings.
func WriteTable(w io.Writer, a Answer) error {
	var singles [][]string
	var tables []*table
	for _, e := range flatten(a) {
		if e.table == "" {
			singles = append(singles, []string{e.path, e.text()})
			continue
		} else if e.table == "-" {
			continue
		}
		i := slices.IndexFunc(tables, func(t *table) bool { return t.name == e.table })
		if i < 0 {
			i = len(tables)
			tables = append(tables, &table{name: e.table, rows: [][]string{{"#"}}})
		}
		tables[i].add(e)
	}
	err := writeRows(w, singles)
	for _, t := range tables {
		if err == nil {
			_, err = fmt.Fprintln(w)
		}
		if err == nil {
			err = writeRows(w, t.rows)
		}
	}
	return err
}

// table is a header and numbered rows.
type table struct {
	name string
	rows [][]string
}

func (t *table) add(e entry) {
	column := slices.Index(t.rows[0], e.column)
	if column < 0 {
		column = len(t.rows[0])
		t.rows[0] = append(t.rows[0], e.column)
	}
	for len(t.rows) <= e.row {
		t.rows = append(t.rows, []string{strconv.Itoa(len(t.rows))})
	}
	for len(t.rows[e.row]) <= column {
		t.rows[e.row] = append(t.rows[e.row], "")
	}
	t.rows[e.row][column] = e.text()
}

func writeRows(w io.Writer, rows [][]string) error {
	out := tabular.NewTable(w, rows[0])
	for _, row := range rows[1:] {
		if err := out.Write(tabular.Texts(row...)); err != nil {
			return err
		}
	}
	return out.Flush()
}

// entry is one value of an answer.
type entry struct {
	path string
	// value is a number, text, a boolean or a nil pointer.
	value reflect.Value
	tag   reflect.StructTag
	// table, column and row, which counts from 1, place an item of a list.
	table, column string
	row           int
}

// text rounds a number to six figures, or to two decimals if that is finer.
func (e entry) text() string {
	switch {
	case e.value.Kind() == reflect.Pointer:
		return cmp.Or(e.tag.Get("null"), "-")
	case !e.value.CanFloat():
		return fmt.Sprint(e.value)
	case math.Abs(e.value.Float()) >= 1e4:
		return strings.TrimSuffix(strconv.FormatFloat(e.value.Float(), 'f', 2, 64), ".00")
	}
	return strconv.FormatFloat(e.value.Float(), 'g', 6, 64)
}

// flatten lists the values that the JSON of an answer holds, in its order.
func flatten(a Answer) []entry { return entry{value: reflect.ValueOf(a)}.appendTo(nil) }

func (e entry) appendTo(entries []entry) []entry {
	if e.value.Kind() == reflect.Pointer && !e.value.IsNil() {
		e.value = e.value.Elem()
	}
	switch e.value.Kind() {
	case reflect.Slice:
		for i := range e.value.Len() {
			item := e
			item.path, item.value = fmt.Sprintf("%s[%d]", e.path, i), e.value.Index(i)
			item.table, item.row = cmp.Or(e.tag.Get("table"), e.path), i+1
			entries = item.appendTo(entries)
		}
	case reflect.Struct:
		for _, f := range reflect.VisibleFields(e.value.Type()) {
			name, option, _ := strings.Cut(f.Tag.Get("json"), ",")
			value, err := e.value.FieldByIndexErr(f.Index) // fails inside a nil embedded pointer
			if name == "" || name == "-" || err != nil || option != "" && value.IsZero() {
				continue
			}
			field := e
			field.path = join(e.path, name)
			field.value = value
			field.tag = f.Tag
			field.column = name
			entries = field.appendTo(entries)
		}
	default:
		entries = append(entries, e)
	}
	return entries
}
