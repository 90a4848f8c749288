package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
)

// printPlan prints a plan's row for each asset.
func printPlan(_ context.Context, w io.Writer, f format, r planned) error {
	if f != formatTable || len(r.plan.Rows) == 0 {
		return printPlanRows(w, f, r.plan, r.plan.Rows)
	}
	s := newPlanTable(w, r.plan)
	lines := [][]string{{"asset", "route", "days now", "days planned", "saves a year", "status", "bound by", "action"}}
	for _, row := range plan.Ranked(r.plan.Rows) {
		lines = append(lines, []string{s.taskName(&row), row.Route, daysText(row.CurrentIntervalDays), daysText(row.PlanIntervalDays), savingText(&row), string(row.Status), string(row.BoundBy), string(row.Action)})
	}
	var notes []string
	if len(r.plan.Tasks) > len(r.plan.Rows) {
		notes = []string{"An asset with several tasks shows the one with most at stake, and the saving of them all. 'delaytime tasks' lists each."}
	}
	return s.print(w, lines, append(notes, s.unadvised()...))
}

// unadvised gives the commonest reasons for having no advice, each with whom it is about.
func (s planTable) unadvised() (sentences []string) {
	const shown, named = 8, 3
	var groups groups
	for i := range s.plan.Rows {
		if r := &s.plan.Rows[i]; r.BoundBy == model.BoundNoAdvice && !r.Changed() {
			groups.add(r.Reason, s.assetName(r))
		}
	}
	for _, g := range groups.commonestFirst()[:min(shown, len(groups.all))] {
		sentences = append(sentences, say.Some(g.names, named)+": "+g.text)
	}
	return sentences
}

// printPlanRows prints every column as JSON or CSV. It is given a table only if there are no rows.
func printPlanRows[Row any](w io.Writer, f format, p *model.Plan, rows []Row) error {
	if f == formatTable {
		notify("There are no records to plan on.")
		return nil
	}
	for _, sentence := range plan.Warnings(p) {
		notify(sentence)
	}
	return printRows(w, f, rows)
}

// planTable lays a plan out for a planner.
type planTable struct {
	adviceTable
	plan *model.Plan
	// tasks are ranked, and counts has the number of each asset's.
	tasks  []model.TaskRow
	counts map[model.Subject]int
}

func newPlanTable(w io.Writer, p *model.Plan) planTable {
	s := planTable{plan: p, tasks: plan.RankedTasks(p.Tasks), counts: map[model.Subject]int{}}
	s.width, s.plants = widthOf(w), slices.ContainsFunc(p.Rows, func(r model.PlanRow) bool { return r.Plant != p.Rows[0].Plant })
	for i := range p.Tasks {
		s.counts[p.Tasks[i].Subject()]++
	}
	return s
}

func (s planTable) assetName(r *model.PlanRow) string {
	return s.name(model.Recommendation{Plant: r.Plant, Asset: r.Asset, Component: r.Component})
}

// taskName adds the task, if the asset has several.
func (s planTable) taskName(r *model.PlanRow) string {
	if s.counts[r.Subject()] < 2 {
		return s.assetName(r)
	}
	return withTask(s.assetName(r), r.Task)
}

func savingText(r *model.PlanRow) string {
	if !r.Changed() || r.ExpectedSavingPerYear == nil {
		return blankCell
	}
	return say.TableAmount(*r.ExpectedSavingPerYear, r.Objective)
}

// print writes the breaches, the totals, a table whose first line is its header, and the notes.
func (s planTable) print(w io.Writer, lines [][]string, notes []string) error {
	// On a terminal, a long list would scroll the breaches out of sight.
	most := len(s.tasks)
	if s.width > 0 {
		most = min(most, 20)
	}
	var out strings.Builder
	totals := plan.TotalByTask(s.plan.Rows, s.tasks)
	for i := range min(totals.Breaches, most) {
		r := &s.tasks[i].PlanRow
		out.WriteString(s.sentence("Breach at " + s.taskName(r) + ": " + plan.Breach(r)))
	}
	if more := totals.Breaches - most; more > 0 {
		out.WriteString("And " + say.Count(more) + " more in breach.\n")
	}
	currency := say.Currency(s.plan.Currency)
	for _, sentence := range append(plan.Warnings(s.plan), plan.Headline(totals, currency), plan.Outcome(totals, currency)) {
		if sentence != "" {
			out.WriteString(s.sentence(sentence))
		}
	}
	out.WriteString("\n" + s.proposals(most) + s.replacements(most))
	table, rows := tabular.NewTable(&out, lines[0]), lines[1:]
	for _, cells := range rows[:min(most, len(rows))] {
		_ = table.Write(tabular.Texts(cells...))
	}
	_ = table.Flush() // a strings.Builder never fails
	if most < len(rows) {
		out.WriteString(s.sentence("And " + say.Plural(len(rows)-most, "more row") + ". To see them all, add '| less' or '> plan.txt'."))
	}
	out.WriteString("\n")
	for _, sentence := range slices.Concat(notes, plan.HourValues(s.plan), s.notKept(), s.plan.Notes) {
		out.WriteString(s.sentence(sentence))
	}
	out.WriteString(s.sentence("For each row's figures and reason, use --format csv or json."))
	_, err := io.WriteString(w, out.String())
	return err
}

// proposals lists up to so many of the decisions to make, and ends in an empty line if there are any.
func (s planTable) proposals(most int) string {
	proposals := plan.Proposals(s.plan)
	if len(proposals) == 0 {
		return ""
	}
	var out strings.Builder
	table := tabular.NewTable(&out, []string{"proposal", "saves a year", "change"})
	for _, q := range proposals[:min(most, len(proposals))] {
		saving, title := blankCell, q.Title
		if q.ExpectedSavingPerYear != nil {
			saving = say.TableAmount(*q.ExpectedSavingPerYear, q.Objective)
		}
		if s.plants {
			title = q.Plant + ": " + title
		}
		_ = table.Write(tabular.Texts(q.ID, saving, title))
	}
	_ = table.Flush() // a strings.Builder never fails
	if more := len(proposals) - most; more > 0 {
		out.WriteString("And " + say.Plural(more, "more proposal") + ".\n")
	}
	return out.String() + "\n"
}

// replacements lists up to so many of those that fall due, in the same way.
func (s planTable) replacements(most int) string {
	due := s.plan.Replacements
	if len(due) == 0 {
		return ""
	}
	var out strings.Builder
	table := tabular.NewTable(&out, []string{"replace", "due", "at an age of", "fails in a year if left"})
	for _, r := range due[:min(most, len(due))] {
		when, chance := r.Due.String(), blankCell
		if r.Overdue {
			when = "now"
		}
		if r.FailureProbabilityNextYear != nil {
			chance = say.Percent(*r.FailureProbabilityNextYear)
		}
		name := s.name(model.Recommendation{Plant: r.Plant, Asset: r.Asset, Component: r.Component})
		_ = table.Write(tabular.Texts(name, when, plan.ReplacementAge(&r), chance))
	}
	_ = table.Flush() // a strings.Builder never fails
	if more := len(due) - most; more > 0 {
		out.WriteString("And " + say.Plural(more, "more replacement") + " within a year.\n")
	}
	return out.String() + "\n"
}

func (s planTable) notKept() []string {
	var g group
	for i := range s.tasks {
		if r := &s.tasks[i].PlanRow; r.NotKept {
			g.names = append(g.names, fmt.Sprintf("%s (the CMMS plans %s, the records show %s)", s.taskName(r), say.Round(*r.PlannedIntervalDays), say.Days(*r.AchievedIntervalDays)))
		}
	}
	if g.names == nil {
		return nil
	}
	return []string{"The PM is not being kept for " + say.Some(g.names, 3) + "."}
}
