package plan

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/rank"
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
	return r.Changed() && r.Action != model.Lengthen && (r.BoundBy == model.BoundAvailability || r.Breach && max(nullable.OrZero(r.CurrentIntervalDays), nullable.OrZero(r.PlannedIntervalDays)) > *r.RequiredIntervalDays)
}

// weak reports whether a row is a change that had better be tried first.
func weak(r *model.PlanRow) bool {
	return r.Changed() && !forced(r) && r.Evidence != nil && *r.Evidence == model.Weak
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
		count(&t.Changes, r.Changed())
		count(&t.Weak, weak(r))
		count(&t.Breaches, r.Breach)
		count(&t.NotKept, r.NotKept)
		count(&t.Unpriced, r.CostPerYearNow == nil && r.BoundBy != model.BoundOutOfService)
		t.Inspections.Add(r.InspectionsPerYearNow, r.InspectionsPerYearPlan)
		t.Hours.Add(r.HoursPerYearNow, r.HoursPerYearPlan)
		if r.CostPerYearNow == nil {
			continue
		}
		count(&t.Hidden, r.FailuresPerYearNow == nil)
		t.Failures.Add(nullable.OrZero(r.FailuresPerYearNow), nullable.OrZero(r.FailuresPerYearPlan))
		n := slices.IndexFunc(t.Amounts, func(a Amounts) bool { return a.Objective == r.Objective })
		if n < 0 {
			n = len(t.Amounts)
			t.Amounts = append(t.Amounts, Amounts{Objective: r.Objective})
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
		t.Rows = n.Rows
		t.Changes = n.Changes
		t.Weak = n.Weak
		t.Breaches = n.Breaches
		t.NotKept = n.NotKept
		t.Statuses = n.Statuses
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
		saving[r.Group] += nullable.OrZero(r.ExpectedSavingPerYear)
	}
	urgency := func(r *model.PlanRow) int {
		return rank.First(r.Breach, r.Changed(), r.NotKept, r.Status != model.PlanUnchanged, r.CostPerYearNow != nil, r.Group != 0)
	}
	order := make([]*Row, len(rows))
	for i := range rows {
		order[i] = &rows[i]
	}
	slices.SortStableFunc(order, func(x, y *Row) int {
		a, b := planOf(x), planOf(y)
		return cmp.Or(cmp.Compare(urgency(a), urgency(b)), cmp.Compare(a.Objective, b.Objective), cmp.Compare(saving[b.Group], saving[a.Group]),
			cmp.Compare(a.Group, b.Group), cmp.Compare(nullable.OrZero(b.ExpectedSavingPerYear), nullable.OrZero(a.ExpectedSavingPerYear)))
	})
	sorted := make([]Row, len(rows))
	for i, r := range order {
		sorted[i] = *r
	}
	return sorted
}
