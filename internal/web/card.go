package web

import (
	"net/http"
	"net/url"
	"slices"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
)

// planCard is the row of one task, on its asset's page.
type planCard struct {
	planRow
	Facts []fact
	Form  decisionForm
	Done  string
	// Warnings are the whole plan's, to be shown with a decision.
	Warnings  []string
	Decisions []decisionRow
}

// mostRows is more decisions than any asset has.
const mostRows = 1000

// tasksOf returns the rows that a plan has for a subject.
func tasksOf(p *model.Plan, subject model.Subject) []planRow {
	if len(p.Tasks) == 0 {
		return uncounted(slices.DeleteFunc(slices.Clone(p.Rows), func(r model.PlanRow) bool { return r.Subject() != subject }), true)
	}
	var own []model.TaskRow
	for i := range p.Tasks {
		if p.Tasks[i].Subject() == subject {
			own = append(own, p.Tasks[i])
		}
	}
	return rankedTasks(own, true)
}

// addForm lets a card be decided on, and gives it the decisions on its asset.
func (s *site) addForm(r *http.Request, card *planCard) error {
	subject := card.Subject()
	back := url.Values{"plant": {subject.Plant}, "asset": {subject.Asset}, "component": {subject.Component}}
	if card.Several {
		back.Set("task", card.Task)
	}
	card.Done, card.Form = doneOf(r.URL.Query()), formOf(r, card.RunID, back, "asset")
	decisions, err := s.results.decisions(r.Context(), subject, mostRows)
	card.Decisions = s.decisionRows(decisions)
	return err
}

// cardAmong returns the card of a task, else that of the first, or nil if there are none.
func (m money) cardAmong(tasks []planRow, task string) *planCard {
	if len(tasks) == 0 {
		return nil
	}
	return m.cardOf(tasks[max(slices.IndexFunc(tasks, func(r planRow) bool { return r.Task == task }), 0)])
}

func (m money) cardOf(r planRow) *planCard {
	c := &planCard{planRow: r}
	add := func(label string, value *float64, note string) {
		if value != nil {
			c.Facts = append(c.Facts, fact{label, days(*value), note})
		}
	}
	add("Required", r.RequiredIntervalDays, "at most")
	add("In the CMMS", r.PlannedIntervalDays, "")
	add("Really done", r.AchievedIntervalDays, "by the records")
	add("The plan", r.PlanIntervalDays, "")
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
		c.Facts = append(c.Facts, fact{"Saving a year", m.amount(r.Objective, *r.ExpectedSavingPerYear), "95% sure: " + span})
	}
	if r.Evidence != nil {
		c.Facts = append(c.Facts, fact{"Evidence", sentenceCase(string(*r.Evidence)), evidenceNotes[*r.Evidence]})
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
func (c *planCard) Headline() string { return plan.Instruction(c.PlanRow) }
