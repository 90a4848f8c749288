package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Pair is a yearly figure now and under the plan.
type Pair struct{ Now, Plan float64 }

// Add adds to both.
func (p *Pair) Add(now, plan float64) { p.Now, p.Plan = p.Now+now, p.Plan+plan }

// Amounts totals the rows under one objective.
type Amounts struct {
	Objective model.Objective
	Cost      Pair
	// Low and High add up the ends of the rows' 95% ranges of the saving, as if all
	// erred together. Assets that are fitted together nearly do.
	Low, High float64
}

// Saving is negative if the plan costs more.
func (a Amounts) Saving() float64 { return a.Cost.Now - a.Cost.Plan }

// Totals sums up rows of a plan.
type Totals struct {
	Rows, Changes, Breaches, NotKept int
	// Weak counts the changes whose evidence is weak, but for those that a requirement forces.
	Weak int
	// Unpriced counts the rows in service that have no advice, and so no part in
	// Failures and Amounts. Hidden counts those that have a part in Amounts only.
	Unpriced, Hidden             int
	Statuses                     map[model.PlanStatus]int
	Inspections, Hours, Failures Pair
	// Amounts has money before hours down.
	Amounts []Amounts
}

// forced reports whether a row must change whatever the evidence, so that trying it first is no option.
func forced(r *model.PlanRow) bool {
	return r.Action == model.Shorten && (r.BoundBy == model.BoundAvailability || r.RequiredIntervalDays != nil && orZero(r.CurrentIntervalDays) > *r.RequiredIntervalDays)
}

// Total sums up the rows.
func Total(rows []model.PlanRow) Totals {
	t := Totals{Rows: len(rows), Statuses: map[model.PlanStatus]int{}}
	count := func(n *int, holds bool) {
		if holds {
			*n++
		}
	}
	for i := range rows {
		r := &rows[i]
		t.Statuses[r.Status]++
		count(&t.Changes, r.Action != model.Keep)
		count(&t.Weak, r.Action != model.Keep && !forced(r) && r.Evidence != nil && *r.Evidence == model.Weak)
		count(&t.Breaches, r.Breach)
		count(&t.NotKept, r.NotKept)
		count(&t.Unpriced, r.CostPerYearNow == nil && r.BoundBy != model.BoundOutOfService)
		t.Inspections.Add(r.InspectionsPerYearNow, r.InspectionsPerYearPlan)
		t.Hours.Add(r.HoursPerYearNow, r.HoursPerYearPlan)
		if r.CostPerYearNow == nil {
			continue
		}
		count(&t.Hidden, r.FailuresPerYearNow == nil)
		t.Failures.Add(orZero(r.FailuresPerYearNow), orZero(r.FailuresPerYearPlan))
		n := slices.IndexFunc(t.Amounts, func(a Amounts) bool { return a.Objective == r.Objective })
		if n < 0 {
			n, t.Amounts = len(t.Amounts), append(t.Amounts, Amounts{Objective: r.Objective})
		}
		a := &t.Amounts[n]
		a.Cost.Add(*r.CostPerYearNow, *r.CostPerYearPlan)
		a.Low += *cmp.Or(r.ExpectedSavingLowPerYear, r.ExpectedSavingPerYear)
		a.High += *cmp.Or(r.ExpectedSavingHighPerYear, r.ExpectedSavingPerYear)
	}
	slices.SortFunc(t.Amounts, func(a, b Amounts) int { return cmp.Compare(a.Objective, b.Objective) })
	return t
}

// TotalByTask is [Total] with the rows, changes, breaches and statuses counted over the
// rows' tasks, since those are what a planner changes. Other assets' tasks are passed over.
func TotalByTask(rows []model.PlanRow, tasks []model.TaskRow) Totals {
	t, listed := Total(rows), make(map[model.Subject]bool, len(rows))
	for i := range rows {
		listed[rows[i].Subject()] = true
	}
	var own []model.PlanRow
	for i := range tasks {
		if listed[tasks[i].Subject()] {
			own = append(own, tasks[i].PlanRow)
		}
	}
	if own != nil {
		n := Total(own)
		t.Rows, t.Changes, t.Weak, t.Breaches, t.NotKept, t.Statuses = n.Rows, n.Changes, n.Weak, n.Breaches, n.NotKept, n.Statuses
	}
	return t
}

// Ranked returns the rows in the order that a planner should read them: breaches,
// then changes by the size of their saving with each group together, then the rest.
func Ranked(rows []model.PlanRow) []model.PlanRow {
	return ranked(rows, func(r *model.PlanRow) *model.PlanRow { return r })
}

// RankedTasks is [Ranked] for tasks.
func RankedTasks(rows []model.TaskRow) []model.TaskRow {
	return ranked(rows, func(r *model.TaskRow) *model.PlanRow { return &r.PlanRow })
}

func ranked[Row any](rows []Row, planOf func(*Row) *model.PlanRow) []Row {
	saving := map[int]float64{}
	for i := range rows {
		r := planOf(&rows[i])
		saving[r.Group] += orZero(r.ExpectedSavingPerYear)
	}
	rank := func(r *model.PlanRow) int {
		return slices.Index([]bool{r.Breach, r.Action != model.Keep, r.NotKept, r.Status != model.PlanUnchanged, r.CostPerYearNow != nil, r.Group != 0, true}, true)
	}
	order := make([]*Row, len(rows))
	for i := range rows {
		order[i] = &rows[i]
	}
	slices.SortStableFunc(order, func(x, y *Row) int {
		a, b := planOf(x), planOf(y)
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Objective, b.Objective), cmp.Compare(saving[b.Group], saving[a.Group]), cmp.Compare(a.Group, b.Group))
	})
	sorted := make([]Row, len(rows))
	for i, r := range order {
		sorted[i] = *r
	}
	return sorted
}

// Yearly writes a yearly number of hours, inspections or failures.
func Yearly(count float64) string { return say.Grouped(say.Round(count)) }

// Headline says what today's hours could do, or returns "" if nothing has a cost.
func Headline(p *model.Plan) string {
	saving, today := p.Today.CostPerYear-p.SameHours.CostPerYear, Yearly(p.Today.HoursPerYear)
	amount := say.Amount(math.Abs(saving), p.Objective)
	if p.Objective == model.Downtime {
		amount += " of downtime"
	}
	switch least := p.Budgets[0].LeastHoursPerYear; {
	case p.Today.CostPerYear == 0:
		return ""
	case least > p.Today.HoursPerYear*(1+rounding):
		return fmt.Sprintf("Today's %s hours a year are not enough: the required intervals, routes and decisions take at least %s.", today, Yearly(math.Ceil(least)))
	case saving < -rounding*p.Today.CostPerYear:
		return fmt.Sprintf("Within today's %s hours a year, meeting the required intervals, routes and decisions adds about %s a year.", today, amount)
	case saving <= rounding*p.Today.CostPerYear:
		return fmt.Sprintf("No way of moving today's %s hours a year is sure to save anything.", today)
	}
	return fmt.Sprintf("With today's %s hours a year, moved to where they do most good, you save about %s a year.", today, amount)
}

// Shortfalls says which budgets cannot be met, and what would do.
func Shortfalls(p *model.Plan) (sentences []string) {
	for _, b := range p.Budgets {
		if b.Met {
			continue
		}
		whose := "The budget"
		if b.Crew != "" {
			whose = fmt.Sprintf("The budget of crew %s", b.Crew)
		}
		sentences = append(sentences, fmt.Sprintf("%s, %s hours a year, cannot be met. The least that will do is %s, and the plan takes that.",
			whose, Yearly(*b.BudgetHoursPerYear), Yearly(math.Ceil(b.LeastHoursPerYear))))
	}
	return sentences
}

// Outcome sums up what some rows of a plan do.
func Outcome(t Totals) string {
	if t.Changes == 0 && t.Amounts == nil {
		return "The plan changes no interval, since no asset has advice on one. 'delaytime fit' says why."
	} else if t.Changes == 0 {
		return "The plan changes no interval."
	}
	text := fmt.Sprintf("The plan changes %s of %s. Inspections go from %s to %s a year, and their hours from %s to %s.",
		say.Count(t.Changes), say.Plural(t.Rows, "interval"), Yearly(t.Inspections.Now), Yearly(t.Inspections.Plan), Yearly(t.Hours.Now), Yearly(t.Hours.Plan))
	if t.Failures.Now > 0 {
		text += fmt.Sprintf(" Expected failures go from %s to %s.", Yearly(t.Failures.Now), Yearly(t.Failures.Plan))
	}
	for _, a := range t.Amounts {
		verb, saving, low, high := "saves", a.Saving(), a.Low, a.High
		if saving < 0 {
			verb, saving, low, high = "adds", -saving, -high, -low
		}
		amount := say.Amount(saving, a.Objective)
		if a.Objective == model.Downtime {
			amount += " of downtime"
		}
		text += fmt.Sprintf(" It %s about %s a year (95%% credible interval %s to %s).", verb, amount, say.Amount(low, model.Cost), say.Amount(high, a.Objective))
	}
	if t.Weak > 0 {
		text += fmt.Sprintf(" The evidence is weak for %s of the changes: try those on a few assets first.", say.Count(t.Weak))
	}
	return text
}

// HourValues says what one more hour is worth, under each budget that presses.
func HourValues(p *model.Plan) (sentences []string) {
	for _, b := range p.Budgets {
		switch worth := say.Amount(b.HourValue, p.Objective); {
		case b.Crew == "" && b.HourValue > 0:
			sentences = append(sentences, "One more inspection hour a year would save about "+worth+".")
		case b.HourValue > p.Budgets[0].HourValue:
			sentences = append(sentences, "One more hour a year for crew "+b.Crew+" would save about "+worth+".")
		}
	}
	return sentences
}
