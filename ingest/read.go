// Package ingest reads exports into records.
package ingest

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"hash/crc64"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/delaytime/delaytime/model"
)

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

// Read passes each row of a native CSV file to emit.
func Read(_ context.Context, in Input, emit func(model.Row) error) (s Summary, _ error) {
	f, err := os.Open(in.Path)
	if err != nil {
		return s, &FileError{Name: in.Name, Reason: errors.Unwrap(err).Error()}
	}
	defer f.Close()
	r := csv.NewReader(f)
	header, _ := r.Read()
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return s, nil
		} else if err != nil {
			return s, &FileError{Name: in.Name, Reason: err.Error()}
		}
		cell := func(name string) string {
			if i := slices.Index(header, name); i >= 0 {
				return cells[i]
			}
			return ""
		}
		row := model.Row{Origin: crc64.Checksum([]byte(strings.Join(cells, "\x00")), crc64.MakeTable(crc64.ISO)), Record: model.Record{
			ID: cell("id"), Plant: model.DefaultPlant, Asset: cell("asset"), Class: cell("class"), Component: cell("component"), Type: model.RecordType(cell("type")),
		}}
		row.Line, _ = r.FieldPos(0)
		if n, err := strconv.Atoi(cell("defects_found")); err == nil {
			row.Record.DefectsFound = &n
		}
		s.Read++
		if row.Record.Time, err = model.ParseMoment(cell("time")); err != nil {
			row.Outcome, row.Reason = model.Rejected, err.Error()
			s.Rejected++
		} else {
			s.Loaded++
		}
		if err := emit(row); err != nil {
			return s, err
		}
	}
}
