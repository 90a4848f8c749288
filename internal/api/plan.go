package api

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// largestDecision is room to name every asset of a very large plant.
const largestDecision = 8 << 20

var errNoPlan = refuse(http.StatusNotFound, "There is no plan yet: start a run.")

func (s *server) results() pipeline.Results {
	return pipeline.Results{Store: s.Store, Config: s.Config}
}

// planKey is a row's place, and its run so that a client never stitches two together.
type planKey struct {
	RunID int64
	model.Subject
	Task string `json:",omitempty"`
}

func (s *server) plan(w http.ResponseWriter, r *http.Request) error {
	return planList(w, r, s.Store.PlanRows, func(row *model.PlanRow) planKey { return planKey{RunID: row.RunID, Subject: row.Subject()} })
}

func (s *server) tasks(w http.ResponseWriter, r *http.Request) error {
	return planList(w, r, s.Store.TaskRows, func(row *model.TaskRow) planKey { return planKey{row.RunID, row.Subject(), row.Task} })
}

func planList[Row any](w http.ResponseWriter, r *http.Request, list func(context.Context, store.PlanFilter, int) ([]Row, error), keyOf func(*Row) planKey) error {
	q := queryOf(r)
	filter := store.PlanFilter{
		Plant:     q.text("plant"),
		Asset:     q.text("asset"),
		Component: q.text("component"),
		Class:     q.text("class"),
		Route:     q.text("route"),
		Crew:      q.text("crew"),
		Task:      q.text("task"),
		Action:    choice(q, "action", model.Shorten, model.Lengthen, model.Keep),
		Status:    choice(q, "status", model.PlanUnchanged, model.PlanProposed, model.PlanAccepted, model.PlanApplied, model.PlanRejected, model.PlanDeferred),
	}
	after, limit := cursor[planKey](q), q.limit()
	if err := q.err(); err != nil {
		return err
	}
	filter.After, filter.AfterTask = after.Subject, after.Task
	rows, err := list(r.Context(), filter, limit+1)
	if err != nil {
		return err
	}
	if after.RunID != 0 && len(rows) > 0 && keyOf(&rows[0]).RunID != after.RunID {
		return refuse(http.StatusGone, "A later run has replaced the plan that these pages came from: start again without the cursor.")
	}
	return writeJSON(w, http.StatusOK, page(w, r, rows, limit, keyOf))
}

func (s *server) planSummary(w http.ResponseWriter, r *http.Request) error {
	if err := queryOf(r).err(); err != nil {
		return err
	}
	p, err := s.Store.LatestPlan(r.Context())
	if errors.Is(err, store.ErrNotFound) {
		return errNoPlan
	} else if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, p)
}

func (s *server) decisions(w http.ResponseWriter, r *http.Request) error {
	q := queryOf(r)
	filter := store.DecisionFilter{
		Plant: q.text("plant"), Asset: q.text("asset"), Component: q.text("component"),
		Verdict: choice(q, "decision", model.Accept, model.Reject, model.Defer), Before: cursor[int64](q),
	}
	limit := q.limit()
	if err := q.err(); err != nil {
		return err
	}
	rows, err := s.Store.Decisions(r.Context(), filter, limit+1)
	if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, page(w, r, rows, limit, func(d *model.Decision) int64 { return d.ID }))
}

func (s *server) decide(w http.ResponseWriter, r *http.Request) error {
	if err := queryOf(r).err(); err != nil {
		return err
	}
	var request plan.Request
	body := json.NewDecoder(http.MaxBytesReader(w, r.Body, largestDecision))
	body.DisallowUnknownFields()
	if err := body.Decode(&request); err != nil {
		return refuse(http.StatusBadRequest, `The body cannot be read (%v): send JSON such as {"decision": "accept", "assets": [{"asset": "P-101"}], "decided_by": "NAME"}.`, err)
	}
	request.By, request.Source = s.Access.callerOf(r).Signs(cmp.Or(request.By, "api"))
	decisions, _, err := s.results().Decide(r.Context(), request, pipeline.Saved)
	switch refusal, refused := errors.AsType[*plan.Refusal](err); {
	case refused && refusal.Stale:
		return refuse(http.StatusConflict, "%s", refusal.Reason)
	case refused && refusal.Loss:
		return refuse(http.StatusUnprocessableEntity, `%s To accept it all the same, send "confirm_loss": true.`, refusal.Reason)
	case refused:
		return refuse(http.StatusUnprocessableEntity, "%s", refusal.Reason)
	case errors.Is(err, pipeline.ErrNoPlan):
		return errNoPlan
	case err != nil:
		return err
	}
	return writeJSON(w, http.StatusCreated, decisions)
}

func (s *server) changes(w http.ResponseWriter, r *http.Request) error {
	q := queryOf(r)
	system, part := choice(q, "for", plan.Systems()...), choice(q, "part", plan.Parts()...)
	if err := q.err(); err != nil {
		return err
	}
	list, err := s.results().List(r.Context(), cmp.Or(system, plan.Native))
	if err != nil && !errors.Is(err, pipeline.ErrNoPlan) {
		return err
	}
	return writeJSON(w, http.StatusOK, list.Table(cmp.Or(part, plan.ToLoad)))
}

func (s *server) proposals(w http.ResponseWriter, r *http.Request) error {
	if err := queryOf(r).err(); err != nil {
		return err
	}
	p, err := s.Store.LatestPlan(r.Context())
	if errors.Is(err, store.ErrNotFound) {
		p = &model.Plan{}
	} else if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, plan.Proposals(p))
}
