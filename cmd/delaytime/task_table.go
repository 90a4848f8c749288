package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// printTasks prints a plan's row for each task, and below a table what the reviews found.
func printTasks(ctx context.Context, w io.Writer, f format, r planned) error {
	if f != formatTable || len(r.plan.Tasks) == 0 {
		return printPlanRows(w, f, r.plan, r.plan.Tasks)
	}
	review, err := r.review(ctx)
	if err != nil {
		return err
	}
	s := newPlanTable(w, r.plan)
	lines := [][]string{{"asset", "task", "days now", "days planned", "saves a year", "visits", "findings", "failures", "status", "bound by"}}
	for i := range s.tasks {
		t, findings := &s.tasks[i], blankCell
		if t.FindingsLastYear != nil {
			findings = say.Count(*t.FindingsLastYear)
		}
		lines = append(lines, []string{s.assetName(&t.PlanRow), cmp.Or(t.Task, blankCell), daysText(t.CurrentIntervalDays), daysText(t.PlanIntervalDays), savingText(&t.PlanRow),
			say.Count(t.VisitsLastYear), findings, say.Count(t.FailuresLastYear), string(t.Status), string(t.BoundBy)})
	}
	return s.print(w, lines, append([]string{"Visits, findings and failures are plain counts of the last year. The failures are the whole asset's."}, s.findings(review)...))
}

// findings names the idle tasks, the uncaught failure types, and the figures that the books do not bear out.
func (s planTable) findings(r model.Review) []string {
	class := func(plant, class, component string) string {
		if s.plants {
			return plant + ": " + say.Class(class, component)
		}
		return say.Class(class, component)
	}
	var idle, uncaught, books []string
	for _, e := range r.Evidence {
		if e.Idle {
			idle = append(idle, fmt.Sprintf("Idle task %q in %s: %s %s", e.Task, class(e.Plant, e.Class, e.Component), e.Message, e.NextStep))
		}
	}
	for _, m := range r.FailureModes {
		if m.Uncaught {
			uncaught = append(uncaught, fmt.Sprintf("Uncaught failures in %s: %s", class(m.Plant, m.Class, ""), m.Message))
		}
	}
	for _, b := range r.Books {
		figure := plan.Yearly
		if b.Measure == model.MeasureSpending {
			figure = func(v float64) string { return say.TableAmount(v, b.Objective) }
		}
		if !b.Agrees {
			books = append(books, fmt.Sprintf("The books differ in %s: the model has %s of %s a year, and the records %s in the last year and %s a year over two.",
				class(b.Plant, b.Class, b.Component), b.Measure, figure(b.ModelPerYear), figure(b.LastYear), figure(b.LastTwoYears)))
		}
	}
	// Files and the database give the classes in different orders.
	for _, sentences := range [][]string{idle, uncaught, books} {
		slices.Sort(sentences)
	}
	return slices.Concat(idle, uncaught, books)
}
