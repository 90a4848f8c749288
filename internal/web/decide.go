package web

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/delaytime/delaytime/internal/api"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
)

// decisionForm is what every form that decides has in common.
type decisionForm struct {
	// Key is empty if the reader may not decide, and Locked then says why.
	Key, Locked string
	Action, By  string
	// Vouched is true if By is known, and so is not to be typed.
	Vouched bool
	RunID   int64
	// Listed is a digest of the changes that "all" stands for.
	Listed string
}

// formOf makes a form that leads back to a page with a query.
func formOf(r *http.Request, run int64, query url.Values, page string) decisionForm {
	caller := api.CallerOf(r)
	f := decisionForm{Key: caller.FormKey, RunID: run, Action: link("decide", query, "from", page), By: caller.Name, Vouched: caller.Name != ""}
	if !f.Vouched {
		f.By, _, _ = r.BasicAuth()
	}
	if f.Key == "" {
		f.Locked = "To decide here you need the password for deciding. Whoever runs the server sets it, as server.decide_token. Give it when the browser asks."
	}
	return f
}

func (s *site) decide(w http.ResponseWriter, r *http.Request) error {
	refuse := func(status int, remedy string) error {
		return &problem{status, "Nothing was decided", remedy + " " + goBack}
	}
	if err := s.readForm(w, r); err != nil {
		return err
	}
	query := r.URL.Query()
	q, err := s.requestOf(r, query)
	var decisions []model.Decision
	if err == nil {
		decisions, _, err = s.results.Decide(r.Context(), q, pipeline.Saved)
	}
	switch refusal, refused := errors.AsType[*plan.Refusal](err); {
	case refused && refusal.Stale:
		return &problem{http.StatusConflict, "Nothing was decided", refusal.Reason}
	case refused && refusal.Loss:
		return refuse(http.StatusBadRequest, refusal.Reason+" To accept it all the same, tick “Even at a large loss”.")
	case refused:
		return refuse(http.StatusBadRequest, refusal.Reason)
	case errors.Is(err, pipeline.ErrNoPlan):
		return errNoPlan
	case err != nil:
		return err
	}
	page := "plan"
	if query.Get("from") == "asset" {
		page = "asset"
	}
	redirect(w, link(page, query, "from", "", "done", string(q.Verdict), "n", strconv.Itoa(len(decisions)), "proposal", "")+"#outcome")
	return nil
}

// requestOf reads the form. Its query is that of the page that it was on.
func (s *site) requestOf(r *http.Request, query url.Values) (q plan.Request, err error) {
	form := r.PostForm
	q = plan.Request{
		Verdict:     model.Verdict(form.Get("decision")),
		Note:        form.Get("note"),
		Proposals:   form["proposal"],
		ConfirmLoss: form.Has("loss"),
	}
	q.By, q.Source = api.CallerOf(r).Signs(form.Get("by"))
	q.RunID, _ = strconv.ParseInt(form.Get("run"), 10, 64) // without it, the intervals are still checked
	values := form["row"]
	if form.Has("all") {
		_, _, rows, err := s.picked(r.Context(), query)
		if err != nil {
			return q, err
		}
		q.Verdict, values = model.Accept, proposed(rows)
		if digestOf(values) != form.Get("all") {
			return q, &plan.Refusal{Reason: "The plan has changed since it was shown. Look at the new plan, and decide again.", Stale: true}
		}
	}
	if len(values)+len(q.Proposals) == 0 {
		return q, &plan.Refusal{Reason: "Tick the rows to decide on."}
	}
	for _, value := range values {
		row, _ := url.ParseQuery(value) // what cannot be read names no asset
		seen, _ := strconv.ParseFloat(row.Get("days"), 64)
		decision, _ := strconv.ParseInt(row.Get("decision"), 10, 64)
		q.Targets = append(q.Targets, plan.Target{
			Plant:        row.Get("plant"),
			Asset:        row.Get("asset"),
			Component:    row.Get("component"),
			Task:         row.Get("task"),
			SeenDays:     &seen,
			SeenDecision: &decision,
		})
	}
	number := func(name string) (*float64, error) {
		text := strings.TrimSpace(form.Get(name))
		days, err := strconv.ParseFloat(text, 64)
		switch {
		case text == "":
			return nil, nil
		case err != nil:
			return nil, &plan.Refusal{Reason: fmt.Sprintf("“%s” is not a number of days.", text)}
		}
		return &days, nil
	}
	q.IntervalDays, err = number("days")
	if q.IntervalDays != nil && form.Has("all") {
		return q, &plan.Refusal{Reason: "Another interval is for ticked rows only."}
	}
	if err == nil && q.Verdict == model.Defer {
		q.DeferDays, err = number("defer_days")
	}
	return q, err
}

// decisionRow is a decision, ready to be shown.
type decisionRow struct {
	model.Decision
	When, What, Link string
}

// TaskName is "" where the asset's name says enough.
func (d decisionRow) TaskName() string { return listedTask(d.Task, d.PMNumber) }

func (s *site) decisionRows(decisions []model.Decision) (rows []decisionRow) {
	for _, d := range decisions {
		what := fmt.Sprintf("%s → %s", orUnknown(dayCount)(d.CurrentIntervalDays), days(d.IntervalDays))
		switch {
		case !d.AppliedOn.IsZero():
			what += ", applied " + d.AppliedOn.At.Format(dateLayout)
		case !d.DeferredUntil.IsZero():
			what += ", until " + d.DeferredUntil.At.Format(dateLayout)
		}
		rows = append(rows, decisionRow{Decision: d, When: s.clock().Time(d.DecidedAt), What: what, Link: taskLink(d.Subject(), d.Task)})
	}
	return rows
}
