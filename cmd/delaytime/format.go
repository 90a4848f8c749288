package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"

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
	if f != formatJSON {
		return tabular.WriteAll(f.writer(w, tabular.Header[Row]()), rows)
	}
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	_ = out.WriteByte('[')
	for i, row := range rows {
		text, err := json.Marshal(row)
		if err != nil {
			return err
		}
		if i > 0 {
			_ = out.WriteByte(',')
		}
		_ = out.WriteByte('\n')
		_, _ = out.Write(text)
	}
	_, _ = out.WriteString("\n]\n")
	return out.Flush()
}
