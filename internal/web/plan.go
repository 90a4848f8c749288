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

	"github.com/delaytime/delaytime/internal/plan"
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
type planQuery struct{ Search, Plant, Class, Crew, Show string }

// picked returns the latest plan, and the tasks that a query picks in their order.
func (s *site) picked(ctx context.Context, query url.Values) (planQuery, *model.Plan, []planRow, error) {
	q := planQuery{strings.TrimSpace(query.Get("q")), query.Get("plant"), query.Get("class"), query.Get("crew"), query.Get("show")}
	show := slices.IndexFunc(selections, func(s selection) bool { return s.Name == q.Show })
	if show < 0 {
		return q, nil, nil, &problem{http.StatusBadRequest, "This list cannot be shown",
			fmt.Sprintf("There is no list “%s”: use proposed, accepted, held, breach, not_kept or overdue.", q.Show)}
	}
	p, err := s.db.LatestPlan(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return q, nil, nil, errNoPlan
	} else if err != nil {
		return q, nil, nil, err
	}
	words := strings.Fields(strings.ToLower(q.Search))
	return q, p, slices.DeleteFunc(tasksWithin(p, q.Plant, q.Class, true), func(r planRow) bool {
		return q.Crew != "" && r.Crew != q.Crew || !selections[show].holds(r.PlanRow) || slices.ContainsFunc(words, func(word string) bool {
			return !strings.Contains(strings.ToLower(strings.Join([]string{r.Asset, r.Component, r.Class, r.Plant, r.Route, r.PMNumber, r.TaskName()}, " ")), word)
		})
	}), nil
}

type planPage struct {
	frame
	Run                    runView
	Overview               *overview
	Query                  planQuery
	Selections             []selection
	Plants, Classes, Crews []string
	Rows                   []planRow
	Pager                  pager
	Form                   decisionForm
	// Proposed counts the changes to decide among all the rows picked.
	Proposed        int
	Done, CSV, XLSX string
}

func (s *site) plan(w http.ResponseWriter, r *http.Request) error {
	ctx, query := r.Context(), r.URL.Query()
	q, whole, rows, err := s.picked(ctx, query)
	if errors.Is(err, errNoPlan) {
		return render(w, http.StatusOK, "problem", errNoPlan)
	} else if err != nil {
		return err
	}
	p := planPage{frame: frame{"Plan", "plan"}, Query: q, Selections: selections, Done: doneOf(query)}
	if p.Run, err = s.latestRun(ctx); err != nil {
		return err
	}
	p.Overview = overviewOf(whole, within(whole, q.Plant, q.Class), tasksWithin(whole, q.Plant, q.Class, true))
	for _, row := range tasksWithin(whole, "", "", false) {
		p.Plants, p.Classes, p.Crews = append(p.Plants, row.Plant), append(p.Classes, row.Class), append(p.Crews, row.Crew)
	}
	named := func(names []string, chosen string) []string {
		return slices.DeleteFunc(choices(names, chosen), func(name string) bool { return name == "" })
	}
	p.Plants, p.Classes, p.Crews = named(p.Plants, q.Plant), named(p.Classes, q.Class), named(p.Crews, q.Crew)

	p.Pager = pagerOf("plan", query, "page", "#rows", pageSize, len(rows))
	p.Rows = rows[p.Pager.offset():p.Pager.Last]
	if err := s.addAdvice(ctx, whole.RunID, p.Rows); err != nil {
		return err
	}
	p.Form = formOf(r, whole.RunID, query, "plan")
	targets := proposed(rows)
	p.Proposed, p.Form.Listed = len(targets), digestOf(targets)
	query.Del("page")
	p.CSV, p.XLSX = link("plan.csv", query), link("plan.xlsx", query)
	return render(w, http.StatusOK, "plan", p)
}

// addAdvice gives rows their recommendations, and takes the link from any that has none.
func (s *site) addAdvice(ctx context.Context, run int64, rows []planRow) error {
	for i := range rows {
		row := &rows[i]
		err := s.db.Fleet(ctx, run, store.FleetQuery{Plant: row.Plant, Asset: row.Asset}, func(r model.Recommendation) error {
			if r.Component == row.Component {
				row.Advice = &r
			}
			return nil
		})
		if err != nil {
			return err
		}
		if row.Advice == nil {
			row.Link = ""
		} else if row.Several && row.Task != row.Advice.Task {
			a, err := s.db.Analysis(ctx, row.Plant, row.Asset, row.Component)
			if err != nil {
				return err
			}
			row.Advice, _ = adviceOn(&a, row.Task)
		}
	}
	return nil
}

// Value names the row, and the interval that it shows, to the decision form.
func (r planRow) Value() string {
	seen := "0"
	if r.PlanIntervalDays != nil {
		seen = strconv.FormatFloat(*r.PlanIntervalDays, 'g', -1, 64)
	}
	return url.Values{"plant": {r.Plant}, "asset": {r.Asset}, "component": {r.Component}, "task": {r.Task}, "days": {seen}}.Encode()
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

// planCard is the row of one task, on its asset's page.
type planCard struct {
	planRow
	Facts     []fact
	Form      decisionForm
	Done      string
	Decisions []decisionRow
}

// mostRows is more tasks, or decisions, than any asset has.
const mostRows = 1000

// tasksOf returns the rows that the plan has for a subject.
func (s *site) tasksOf(ctx context.Context, subject model.Subject) ([]planRow, error) {
	filter := store.PlanFilter{Plant: subject.Plant, Asset: subject.Asset, Component: subject.Component}
	tasks, err := s.db.TaskRows(ctx, filter, mostRows)
	if len(tasks) > 0 || err != nil {
		return rankedTasks(slices.DeleteFunc(tasks, func(t model.TaskRow) bool { return t.Subject() != subject }), true), err
	}
	rows, err := s.db.PlanRows(ctx, filter, 1)
	return uncounted(slices.DeleteFunc(rows, func(r model.PlanRow) bool { return r.Subject() != subject }), true), err
}

// addForm lets a card be decided on, and gives it the decisions on its asset.
func (s *site) addForm(r *http.Request, card *planCard) error {
	subject := card.Subject()
	back := url.Values{"plant": {subject.Plant}, "asset": {subject.Asset}, "component": {subject.Component}}
	if card.Several {
		back.Set("task", card.Task)
	}
	card.Done, card.Form = doneOf(r.URL.Query()), formOf(r, card.RunID, back, "asset")
	decisions, err := s.db.Decisions(r.Context(), store.DecisionFilter{Plant: subject.Plant, Asset: subject.Asset, Component: subject.Component}, mostRows)
	card.Decisions = s.decisionRows(slices.DeleteFunc(decisions, func(d model.Decision) bool { return d.Subject() != subject }))
	return err
}

// cardAmong returns the card of a task, else that of the first, or nil if there are none.
func cardAmong(tasks []planRow, task string) *planCard {
	if len(tasks) == 0 {
		return nil
	}
	return cardOf(tasks[max(slices.IndexFunc(tasks, func(r planRow) bool { return r.Task == task }), 0)])
}

func cardOf(r planRow) *planCard {
	c := &planCard{planRow: r}
	add := func(label string, value *float64, note string) {
		if value != nil {
			c.Facts = append(c.Facts, fact{label, days(*value), note})
		}
	}
	add("Required", r.RequiredIntervalDays, "at most")
	add("Planned", r.PlannedIntervalDays, "by the register")
	add("Achieved", r.AchievedIntervalDays, "by the records")
	if r.Group != 0 {
		hours := plan.Yearly(r.HoursPerYearNow)
		if c.Changed() {
			hours += " → " + plan.Yearly(r.HoursPerYearPlan)
		}
		c.Facts = append(c.Facts, fact{"Hours a year", hours, r.Crew})
	}
	if counted := r.VisitsCounted(); counted != nil {
		c.Facts = append(c.Facts, fact{"Visits a year", r.Visits(), joined(counted.String(), r.Findings())})
	}
	if r.FailuresPerYearNow != nil {
		c.Facts = append(c.Facts, fact{"Expected failures", c.Failures(), joined("a year", r.FailuresCounted().String())})
	}
	if span := c.SavingRange(); span != "" {
		c.Facts = append(c.Facts, fact{"Saving a year", amount(r.Objective, *r.ExpectedSavingPerYear), "95% credible interval " + span})
	}
	if !r.NextDue.IsZero() {
		due := fact{"Next due", r.NextDue.At.Format(dateLayout), ""}
		if r.Overdue {
			due.Label, due.Note = "Overdue since", "the records end on "+r.RecordsUntil.At.Format(dateLayout)
		}
		c.Facts = append(c.Facts, due)
	}
	return c
}

// Headline is the plan for it in one short sentence.
func (c *planCard) Headline() string {
	switch {
	case c.PlanIntervalDays == nil:
		return "No inspection is planned."
	case !c.Changed():
		return "Stay at every " + days(*c.PlanIntervalDays) + "."
	case c.CurrentIntervalDays == nil:
		return "Schedule it every " + days(*c.PlanIntervalDays) + "."
	}
	return fmt.Sprintf("Schedule it every %s instead of every %s.", days(*c.PlanIntervalDays), days(*c.CurrentIntervalDays))
}
