package web

import (
	"errors"
	"mime"
	"net/http"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

func attach(w http.ResponseWriter, name, contentType string) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}

// sendCSV streams the rows that produce gives to its argument.
func sendCSV[Row any](s *site, w http.ResponseWriter, r *http.Request, name string, produce func(each func(Row) error) error) error {
	attach(w, name, "text/csv; charset=utf-8")
	// Without a byte-order mark, Excel reads UTF-8 in the local code page.
	_, _ = w.Write([]byte("\uFEFF")) // Flush reports a reader that has gone
	out := tabular.NewCSV(w, tabular.Header[Row]())
	err := produce(func(row Row) error { return out.Write(tabular.Cells(row)) })
	if err = errors.Join(err, out.Flush()); err != nil {
		if r.Context().Err() == nil {
			s.log.Error("a download failed", "path", r.URL.Path, "error", err)
		}
		// Cutting the connection keeps half a file from passing for the whole.
		panic(http.ErrAbortHandler)
	}
	return nil
}

func all[Row any](rows []Row) func(func(Row) error) error {
	return func(each func(Row) error) error {
		for _, row := range rows {
			if err := each(row); err != nil {
				return err
			}
		}
		return nil
	}
}

// fleetRows returns the producer of every row that the fleet page's query picks.
func (s *site) fleetRows(r *http.Request) (func(func(model.Recommendation) error) error, error) {
	q, err := fleetQueryOf(r.URL.Query())
	if err != nil {
		return nil, err
	}
	run, err := s.db.LatestRun(r.Context())
	if errors.Is(err, store.ErrNotFound) {
		err = &problem{http.StatusNotFound, "There is nothing to download yet", "No run has finished. The fleet page says how to start one."}
	}
	return func(each func(model.Recommendation) error) error { return s.db.Fleet(r.Context(), run.ID, q, each) }, err
}

func (s *site) fleetCSV(w http.ResponseWriter, r *http.Request) error {
	rows, err := s.fleetRows(r)
	if err != nil {
		return err
	}
	return sendCSV(s, w, r, "recommendations.csv", rows)
}

func (s *site) fleetXLSX(w http.ResponseWriter, r *http.Request) error {
	rows, err := s.fleetRows(r)
	if err != nil {
		return err
	}
	book := excelize.NewFile()
	defer book.Close()
	if err := fillSheet(book, "Recommendations", rows); err != nil {
		return err
	}
	attach(w, "recommendations.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
	if err := book.Write(w); err != nil {
		panic(http.ErrAbortHandler)
	}
	return nil
}

// fillSheet writes numbers as numbers and all else as strings, which a
// spreadsheet never runs as formulae.
func fillSheet(book *excelize.File, name string, produce func(func(model.Recommendation) error) error) error {
	if err := book.SetSheetName(book.GetSheetName(0), name); err != nil {
		return err
	}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(name)
	if err != nil {
		return err
	}
	var values []any
	for i, heading := range tabular.Header[model.Recommendation]() {
		width := max(len(heading)+2, 16)
		if heading == "reason" || heading == "warnings" {
			width = 80
		}
		err = errors.Join(err, sheet.SetColWidth(i+1, i+1, float64(width)))
		values = append(values, excelize.Cell{StyleID: bold, Value: heading})
	}
	line := 0
	writeValues := func() error {
		line++
		return sheet.SetRow("A"+strconv.Itoa(line), values)
	}
	frozen := &excelize.Panes{Freeze: true, XSplit: 2, YSplit: 1, TopLeftCell: "C2", ActivePane: "bottomRight"}
	if err = errors.Join(err, sheet.SetPanes(frozen), writeValues()); err != nil {
		return err
	}
	err = produce(func(r model.Recommendation) error {
		for i, cell := range tabular.Cells(r) {
			switch {
			case cell.Text == "":
				values[i] = nil
			case cell.Number:
				values[i], _ = strconv.ParseFloat(cell.Text, 64) // it reads what Cells wrote
			default:
				values[i] = cell.Text
			}
		}
		return writeValues()
	})
	if err != nil {
		return err
	}
	return sheet.Flush()
}

// curveCSV sends the curve that the asset page shows for the same query.
func (s *site) curveCSV(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	a, err := s.analysis(r.Context(), query)
	if err != nil {
		return err
	}
	name := "cost-curve.csv"
	switch whatIf := s.whatIf(a, query); {
	case whatIf == nil:
	case whatIf.Refused:
		return &problem{http.StatusBadRequest, "The what-if cannot be read", "Correct its figures on the asset's page."}
	case whatIf.Outcome != nil:
		a, name = whatIf.Outcome, "what-if-curve.csv"
	}
	return sendCSV(s, w, r, name, all(a.Curve))
}

func (s *site) recordsCSV(w http.ResponseWriter, r *http.Request) error {
	a, err := s.analysis(r.Context(), r.URL.Query())
	if err != nil {
		return err
	}
	records, err := s.records(r.Context(), &a.Recommendation)
	if err != nil {
		return err
	}
	return sendCSV(s, w, r, "work-orders.csv", all(records))
}
