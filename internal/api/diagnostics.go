package api

import (
	"net/http"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// diagnostics are kept for the latest run only, so its pages end when that is replaced.
func (s *server) diagnostics(w http.ResponseWriter, r *http.Request) error {
	q := queryOf(r)
	filter := store.DiagnosticFilter{
		Plant: q.text("plant"), Asset: q.text("asset"), Component: q.text("component"), Code: q.text("code"),
		Severity: choice(q, "severity", model.SeverityNote, model.SeverityWarning, model.SeverityBlocks),
		After:    cursor[store.DiagnosticKey](q),
	}
	limit := q.limit()
	if err := q.err(); err != nil {
		return err
	}
	rows, err := s.Store.Diagnostics(r.Context(), filter, limit+1)
	if err != nil {
		return err
	}
	// A link is given only if a row follows, so a later page of the same run has one.
	if run := filter.After.RunID; run != 0 && (len(rows) == 0 || rows[0].Key.RunID != run) {
		return refuse(http.StatusGone, "A new run has replaced the one that these pages came from: start again without the cursor.")
	}
	return writeJSON(w, http.StatusOK, page(w, r, rows, limit, func(d *store.KeyedDiagnostic) store.DiagnosticKey { return d.Key }))
}
