package api

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"slices"
	"strconv"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/store"
)

// proofList answers with one page of a view that can be filtered by plant, and by
// the other columns named.
func proofList[Row any](s *server, list func(*store.Store, context.Context, store.ProofFilter) ([]Row, error), columns ...string) endpoint {
	return func(w http.ResponseWriter, r *http.Request) error {
		q := queryOf(r)
		filter := store.ProofFilter{Plant: q.text("plant")}
		if slices.Contains(columns, "class") {
			filter.Class = q.text("class")
		}
		if slices.Contains(columns, "asset") {
			filter.Asset = q.text("asset")
		}
		if slices.Contains(columns, "trial_id") {
			filter.TrialID = q.number("trial_id")
		}
		offset, limit := int(cursor[uint32](q)), q.limit()
		if err := q.err(); err != nil {
			return err
		}
		filter.Offset, filter.Limit = offset, limit+1
		rows, err := list(s.Store, r.Context(), filter)
		if err != nil {
			return err
		}
		return writeJSON(w, http.StatusOK, page(w, r, rows, limit, func(*Row) int { return offset + limit }))
	}
}

func (s *server) designTrial(w http.ResponseWriter, r *http.Request) error {
	q := queryOf(r)
	request := plan.TrialRequest{
		Plant:  q.text("plant"),
		Class:  q.text("class"),
		Task:   q.text("task"),
		Months: int(q.number("months")),
		Seed:   q.number("seed"),
	}
	if text := q.text("interval_days"); text != "" {
		var err error
		if request.IntervalDays, err = strconv.ParseFloat(text, 64); err != nil {
			q.fail("interval_days is %q: give a number.", text)
		}
	}
	if err := q.err(); err != nil {
		return err
	}
	design, err := s.results().DesignTrial(r.Context(), request)
	if err != nil {
		return trialProblem(err)
	}
	return writeJSON(w, http.StatusOK, design)
}

func (s *server) startTrial(w http.ResponseWriter, r *http.Request) error {
	var request plan.TrialRequest
	if err := readRequest(w, r, &request, `{"class": "pump", "started_by": "NAME"}`); err != nil {
		return err
	}
	request.By, request.Source = s.Access.callerOf(r).Signs(cmp.Or(request.By, "api"))
	design, err := s.results().StartTrial(r.Context(), request)
	if err != nil {
		return trialProblem(err)
	}
	return writeJSON(w, http.StatusCreated, design)
}

func (s *server) stopTrial(w http.ResponseWriter, r *http.Request) error {
	var request plan.StopRequest
	if err := readRequest(w, r, &request, `{"revert": true, "stopped_by": "NAME"}`); err != nil {
		return err
	}
	request.By, request.Source = s.Access.callerOf(r).Signs(cmp.Or(request.By, "api"))
	id, _ := strconv.ParseInt(r.PathValue("trial_id"), 10, 64) // no trial has the number 0
	trial, err := s.results().StopTrial(r.Context(), id, request)
	if errors.Is(err, store.ErrNotFound) {
		return refuse(http.StatusNotFound, "There is no trial %q.", r.PathValue("trial_id"))
	} else if err != nil {
		return trialProblem(err)
	}
	return writeJSON(w, http.StatusOK, trial)
}

// readRequest reads a small JSON body, which may be empty.
func readRequest[Request any](w http.ResponseWriter, r *http.Request, request *Request, example string) error {
	const largest = 64 << 10
	if err := queryOf(r).err(); err != nil {
		return err
	}
	body := json.NewDecoder(http.MaxBytesReader(w, r.Body, largest))
	body.DisallowUnknownFields()
	if err := body.Decode(request); err != nil && !errors.Is(err, io.EOF) {
		return refuse(http.StatusBadRequest, "The body cannot be read (%v): send JSON such as %s.", err, example)
	}
	return nil
}

func trialProblem(err error) error {
	if refusal, refused := errors.AsType[*plan.Refusal](err); refused {
		return refuse(http.StatusUnprocessableEntity, "%s", refusal.Reason)
	} else if errors.Is(err, pipeline.ErrNoPlan) {
		return errNoPlan
	}
	return err
}
