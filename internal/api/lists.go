package api

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

func historyFilter(q *query) store.HistoryFilter {
	return store.HistoryFilter{
		Plant: q.text("plant"), Asset: q.text("asset"), Component: q.text("component"), Class: q.text("class"),
		Model:  choice(q, "model", model.System, model.Component, model.Hidden),
		Action: choice(q, "action", model.Shorten, model.Lengthen, model.Keep, model.NoAdvice),
		After:  cursor[store.HistoryKey](q),
	}
}

// recommendations keeps to the run that its first page came from, so that a
// client never stitches two runs together.
func (s *server) recommendations(w http.ResponseWriter, r *http.Request) error {
	q := queryOf(r)
	filter, limit := historyFilter(q), q.limit()
	if err := q.err(); err != nil {
		return err
	}
	filter.RunID = filter.After.RunID
	if filter.RunID == 0 {
		run, err := s.Store.LatestRun(r.Context())
		if errors.Is(err, store.ErrNotFound) {
			return writeJSON(w, http.StatusOK, []model.Recommendation{})
		} else if err != nil {
			return err
		}
		filter.RunID = run.ID
	}
	rows, err := s.Store.History(r.Context(), filter, limit+1)
	if err != nil {
		return err
	}
	if len(rows) == 0 && filter.After.RunID != 0 {
		return refuse(http.StatusGone, "The run that these pages came from is no longer kept: start again without the cursor.")
	}
	recommendations := []model.Recommendation{}
	for _, row := range page(w, r, rows, limit, (*store.HistoryRow).Key) {
		recommendations = append(recommendations, row.Recommendation)
	}
	return writeJSON(w, http.StatusOK, recommendations)
}

func (s *server) history(w http.ResponseWriter, r *http.Request) error {
	q := queryOf(r)
	filter, limit := historyFilter(q), q.limit()
	filter.RunID = q.number("run_id")
	if err := q.err(); err != nil {
		return err
	}
	rows, err := s.Store.History(r.Context(), filter, limit+1)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, page(w, r, rows, limit, (*store.HistoryRow).Key))
}

func (s *server) alerts(w http.ResponseWriter, r *http.Request) error {
	q := queryOf(r)
	filter := store.AlertFilter{
		Plant: q.text("plant"), Asset: q.text("asset"), Component: q.text("component"), RunID: q.number("run_id"),
		Kind:          choice(q, "kind", model.AlertSummary, model.AlertIntervalMoved, model.AlertFirstAdvice, model.AlertReplacementAdvised, model.AlertChangeHarmful, model.AlertTrialAnswered, model.AlertRunFailed, model.AlertFeedQuiet),
		DeliveryState: choice(q, "delivery_state", model.DeliveryPending, model.DeliveryDelivered, model.DeliveryFailed, model.DeliveryNotSent),
		Before:        cursor[int64](q),
	}
	limit := q.limit()
	if err := q.err(); err != nil {
		return err
	}
	rows, err := s.Store.Alerts(r.Context(), filter, limit+1)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, page(w, r, rows, limit, func(a *model.AlertRow) int64 { return a.ID }))
}

var runStatuses = []store.Status{store.Queued, store.Running, store.Complete, store.Failed}

func (s *server) runs(w http.ResponseWriter, r *http.Request) error {
	q := queryOf(r)
	filter := store.RunFilter{Status: choice(q, "status", runStatuses...), Before: cursor[int64](q)}
	limit := q.limit()
	if err := q.err(); err != nil {
		return err
	}
	rows, err := s.Store.Runs(r.Context(), filter, limit+1)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, page(w, r, rows, limit, func(run *store.Run) int64 { return run.ID }))
}

func (s *server) run(w http.ResponseWriter, r *http.Request) error {
	if err := queryOf(r).err(); err != nil {
		return err
	}
	missing := refuse(http.StatusNotFound, "There is no run %q.", r.PathValue("run_id"))
	id, err := strconv.ParseInt(r.PathValue("run_id"), 10, 64)
	if err != nil {
		return missing
	}
	run, err := s.Store.Run(r.Context(), id)
	if errors.Is(err, store.ErrNotFound) {
		return missing
	} else if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, run)
}

func (s *server) startRun(w http.ResponseWriter, r *http.Request) error {
	if err := queryOf(r).err(); err != nil {
		return err
	}
	run, err := s.StartRun(r.Context())
	if err != nil {
		return err
	}
	w.Header().Set("Location", fmt.Sprintf("/api/v1/runs/%d", run.ID))
	return writeJSON(w, http.StatusAccepted, run)
}
