package web

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

var errNoPlan = &problem{http.StatusNotFound, "There is no plan yet", "Each run makes one. Start a run with 'delaytime run', or wait for the schedule."}

// selection is one of the lists that the plan page can show.
type selection struct {
	Name, Label string
	holds       func(*model.PlanRow) bool
}

func withStatus(statuses ...model.PlanStatus) func(*model.PlanRow) bool {
	return func(r *model.PlanRow) bool { return slices.Contains(statuses, r.Status) }
}

var selections = []selection{
	{"", "All rows", func(*model.PlanRow) bool { return true }},
	{"proposed", "To decide", withStatus(model.PlanProposed)},
	{"accepted", "Accepted or applied", withStatus(model.PlanAccepted, model.PlanApplied)},
	{"held", "Rejected or deferred", withStatus(model.PlanRejected, model.PlanDeferred)},
	{"breach", "In breach", func(r *model.PlanRow) bool { return r.Breach }},
	{"not_kept", "Plan not kept", func(r *model.PlanRow) bool { return r.NotKept }},
	{"overdue", "Overdue", func(r *model.PlanRow) bool { return r.Overdue }},
}

// planQuery is what the plan's form and links send.
type planQuery struct{ Search, Plant, Class, Crew, Show, Proposal, Hours string }

// picked returns the latest plan, and the tasks that a query picks in their order.
func (s *site) picked(ctx context.Context, query url.Values) (planQuery, *model.Plan, []planRow, error) {
	q := planQuery{
		Search:   strings.TrimSpace(query.Get("q")),
		Plant:    query.Get("plant"),
		Class:    query.Get("class"),
		Crew:     query.Get("crew"),
		Show:     query.Get("show"),
		Proposal: query.Get("proposal"),
		Hours:    strings.TrimSpace(query.Get("hours")),
	}
	show := slices.IndexFunc(selections, func(s selection) bool { return s.Name == q.Show })
	if show < 0 {
		return q, nil, nil, &problem{http.StatusBadRequest, "This list cannot be shown",
			fmt.Sprintf("There is no list “%s”: use proposed, accepted, held, breach, not_kept or overdue.", q.Show)}
	}
	p, err := s.planWithin(ctx, q.Hours)
	if errors.Is(err, store.ErrNotFound) || errors.Is(err, pipeline.ErrNoPlan) {
		return q, nil, nil, errNoPlan
	} else if err != nil {
		return q, nil, nil, err
	}
	return q, p, slices.DeleteFunc(tasksWithin(p, q.Plant, q.Class, true), func(r planRow) bool {
		inProposal := q.Proposal == "" || r.Counts != nil && r.Counts.Proposal == q.Proposal
		return q.Crew != "" && r.Crew != q.Crew || !selections[show].holds(r.PlanRow) || !inProposal ||
			!holdsWords(q.Search, r.Asset, r.Component, r.Class, r.Plant, r.Route, r.PMNumber, r.TaskName())
	}), nil
}

// planWithin returns the plan, or the one that a budget would give if that is not empty.
func (s *site) planWithin(ctx context.Context, budget string) (*model.Plan, error) {
	if budget == "" {
		return s.results.plan(ctx)
	}
	var hours config.Hours
	if err := hours.UnmarshalText([]byte(budget)); err != nil {
		return nil, &problem{http.StatusBadRequest, "This budget cannot be tried", err.Error() + "."}
	}
	return s.results.Within(ctx, hours)
}

// shownProposals is as many decisions as a meeting can get through.
const shownProposals = 25

type planPage struct {
	frame
	Run                    runView
	Overview               *overview
	Findings               *findings
	Query                  planQuery
	Selections             []selection
	Plants, Classes, Crews []string
	Rows                   []planRow
	Pager                  pager
	Proposals              listing[proposal]
	Form                   decisionForm
	// Proposed counts the changes to decide among all the rows picked.
	Proposed                int
	Done, CSV, XLSX, Report string
}

func (s *site) plan(w http.ResponseWriter, r *http.Request) error {
	ctx, query := r.Context(), r.URL.Query()
	q, whole, rows, err := s.picked(ctx, query)
	if errors.Is(err, errNoPlan) {
		return render(s, w, http.StatusOK, "problem", errNoPlan)
	} else if err != nil {
		return err
	}
	p := planPage{frame: frame{"Plan", "plan"}, Query: q, Selections: selections, Done: doneOf(query)}
	if p.Run, err = s.results.run(ctx); err != nil {
		return err
	}
	from, err := s.results.sources(ctx, q.Plant, q.Class)
	if err != nil {
		return err
	}
	assets := within(whole, q.Plant, q.Class)
	p.Overview, p.Findings = s.overviewOf(whole, assets, tasksWithin(whole, q.Plant, q.Class, true)), s.findingsIn(assets, from)
	p.Findings.Books = nil
	p.Findings.Link = link("proof", nil, "plant", q.Plant, "class", q.Class)
	p.Proposals.Rows = p.Overview.Proposals
	p.Proposals.show(pagerOf("plan", query, "decisions", "#decisions", shownProposals, len(p.Proposals.Rows)))
	p.Plants = choices(whole.Rows, q.Plant, func(r *model.PlanRow) string { return r.Plant })
	p.Classes = choices(whole.Rows, q.Class, func(r *model.PlanRow) string { return r.Class })
	var tasks []model.PlanRow
	for i := range whole.Tasks {
		tasks = append(tasks, whole.Tasks[i].PlanRow)
	}
	p.Crews = choices(tasks, q.Crew, func(r *model.PlanRow) string { return r.Crew })

	p.Pager = pagerOf("plan", query, "page", "#rows", pageSize, len(rows))
	p.Rows = rows[p.Pager.offset():p.Pager.Last]
	if err := s.addAdvice(ctx, p.Rows); err != nil {
		return err
	}
	p.Form = formOf(r, whole.RunID, query, "plan")
	if q.Hours != "" {
		p.Form.Key, p.Form.Locked = "", ""
	}
	targets := proposed(rows)
	p.Proposed, p.Form.Listed = len(targets), digestOf(targets)
	query.Del("page")
	p.CSV, p.XLSX = link("plan.csv", query), link("plan.xlsx", query)
	p.Report = link("report.html", nil, "plant", q.Plant, "class", q.Class, "hours", q.Hours)
	return render(s, w, http.StatusOK, "plan", p)
}

// addAdvice gives rows their assets' recommendations, and takes the link from any that has none.
func (s *site) addAdvice(ctx context.Context, rows []planRow) error {
	for i := range rows {
		row := &rows[i]
		all, err := s.results.advice(ctx, row.Plant, row.Asset)
		if err != nil {
			return err
		}
		if n := slices.IndexFunc(all, func(r model.Recommendation) bool { return r.Component == row.Component }); n >= 0 {
			row.Advice = &all[n]
		} else {
			row.Link = ""
		}
	}
	return nil
}

// Value names the row, and the interval and the decision that it shows, to the decision form.
func (r planRow) Value() string {
	seen := "0"
	if r.PlanIntervalDays != nil {
		seen = strconv.FormatFloat(*r.PlanIntervalDays, 'g', -1, 64)
	}
	return url.Values{
		"plant": {r.Plant}, "asset": {r.Asset}, "component": {r.Component}, "task": {r.Task}, "days": {seen},
		"decision": {strconv.FormatInt(*cmp.Or(r.DecisionID, new(int64(0))), 10)},
	}.Encode()
}

// proposed returns the values of the rows that wait for a decision.
func proposed(rows []planRow) (values []string) {
	for i := range rows {
		if rows[i].Status == model.PlanProposed {
			values = append(values, rows[i].Value())
		}
	}
	return values
}

// digestOf lets "all" mean those that the planner was shown.
func digestOf(values []string) string {
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(values, "\n"))))
}

// doneOf takes from the query what a decision left there, and says it.
func doneOf(query url.Values) string {
	done := map[model.Verdict]string{model.Accept: "Accepted", model.Reject: "Rejected", model.Defer: "Deferred"}[model.Verdict(query.Get("done"))]
	n, _ := strconv.Atoi(query.Get("n")) // anything else is none
	query.Del("done")
	query.Del("n")
	if done == "" || n < 1 {
		return ""
	}
	return done + " " + say.Plural(n, "change") + "."
}

// taskRows are what a download holds, and what is totalled.
func taskRows(rows []planRow) []model.TaskRow {
	tasks := make([]model.TaskRow, len(rows))
	for i, r := range rows {
		tasks[i] = *cmp.Or(r.Counts, &model.TaskRow{PlanRow: *r.PlanRow})
	}
	return tasks
}

func (s *site) planCSV(w http.ResponseWriter, r *http.Request) error {
	_, _, rows, err := s.picked(r.Context(), r.URL.Query())
	if err != nil {
		return err
	}
	return sendCSV(s, w, r, "plan.csv", tabular.All(taskRows(rows)))
}

func (s *site) planXLSX(w http.ResponseWriter, r *http.Request) error {
	_, _, rows, err := s.picked(r.Context(), r.URL.Query())
	if err != nil {
		return err
	}
	return sendXLSX(w, "plan.xlsx", "Plan", tabular.All(taskRows(rows)))
}
