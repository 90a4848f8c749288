package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"slices"

	"github.com/delaytime/delaytime/internal/tabular"
)

// format is the value of --format.
type format string

const (
	formatTable format = "table"
	formatJSON  format = "json"
	formatCSV   format = "csv"
)

func (f *format) String() string { return string(*f) }
func (f *format) Type() string   { return "format" }

func (f *format) Set(name string) error {
	switch format(name) {
	case formatTable, formatJSON, formatCSV:
		*f = format(name)
		return nil
	}
	return errors.New("use table, json or csv")
}

// writer returns the writer of a format other than JSON.
func (f format) writer(w io.Writer, header []string) tabular.Writer {
	if f == formatCSV {
		return tabular.NewCSV(w, header)
	}
	return tabular.NewTable(w, header)
}

// printRows prints every column of the rows. JSON is an array with a row a line.
func printRows[Row any](w io.Writer, f format, rows []Row) error {
	return printStream(w, f, slices.Values(rows))
}

// printTable is printRows for rows of any one type.
func printTable(w io.Writer, f format, table tabular.Table) error {
	if f != formatJSON {
		return table.Write(func(header []string) tabular.Writer { return f.writer(w, header) })
	}
	var rows []json.RawMessage
	text, err := table.MarshalJSON()
	if err == nil {
		err = json.Unmarshal(text, &rows)
	}
	if err != nil {
		return err
	}
	return printRows(w, f, rows)
}

// printStream is printRows for more rows than memory should hold.
func printStream[Row any](w io.Writer, f format, rows iter.Seq[Row]) error {
	if f != formatJSON {
		out := f.writer(w, tabular.Header[Row]())
		for row := range rows {
			if err := out.Write(tabular.Cells(row)); err != nil {
				return err
			}
		}
		return out.Flush()
	}
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	_ = out.WriteByte('[')
	separator := "\n"
	for row := range rows {
		text, err := json.Marshal(row)
		if err != nil {
			return err
		}
		_, _ = out.WriteString(separator)
		_, _ = out.Write(text)
		separator = ",\n"
	}
	_, _ = out.WriteString("\n]\n")
	return out.Flush()
}
