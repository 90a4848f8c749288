package web

import (
	"errors"
	"mime"
	"net/http"
	"path"

	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

var contentTypes = map[string]string{
	".csv":  "text/csv; charset=utf-8",
	".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
	".zip":  "application/zip",
	".html": "text/html; charset=utf-8",
}

// attach makes the answer a file to save under a name.
func attach(w http.ResponseWriter, name string) {
	w.Header().Set("Content-Type", contentTypes[path.Ext(name)])
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
}

// Without a byteOrderMark, Excel reads UTF-8 in the local code page.
const byteOrderMark = "\uFEFF"

// sendCSV streams the rows that produce gives to its argument.
func sendCSV[Row any](s *site, w http.ResponseWriter, r *http.Request, name string, produce func(each func(Row) error) error) error {
	attach(w, name)
	_, _ = w.Write([]byte(byteOrderMark)) // Flush reports a reader that has gone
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

func sendXLSX[Row any](w http.ResponseWriter, name, sheet string, produce func(each func(Row) error) error) error {
	book, err := tabular.Workbook(sheet, produce)
	if err != nil {
		return err
	}
	attach(w, name)
	if _, err := book.WriteTo(w); err != nil {
		panic(http.ErrAbortHandler)
	}
	return nil
}

// fleetRows returns the producer of the advice that the fleet page's query picks.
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
	return sendXLSX(w, "recommendations.xlsx", "Recommendations", rows)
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
	return sendCSV(s, w, r, name, tabular.All(a.Curve))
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
	return sendCSV(s, w, r, "work-orders.csv", tabular.All(records))
}
