package tabular

import (
	"encoding/json"
	"io"
)

// Table is rows of one type, for a caller that need not know which.
type Table interface {
	// MarshalJSON writes an array.
	json.Marshaler
	// Write writes every row to the writer that open returns for its header.
	Write(open func(header []string) Writer) error
	// Workbook is the function of that name.
	Workbook(name string) (io.WriterTo, error)
}

// TableOf returns the table of some rows.
func TableOf[Row any](rows []Row) Table { return table[Row](rows) }

type table[Row any] []Row

func (t table[Row]) MarshalJSON() ([]byte, error) { return json.Marshal(append([]Row{}, t...)) }

func (t table[Row]) Write(open func(header []string) Writer) error {
	out := open(Header[Row]())
	for _, row := range t {
		if err := out.Write(Cells(row)); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (t table[Row]) Workbook(name string) (io.WriterTo, error) { return Workbook(name, All(t)) }
