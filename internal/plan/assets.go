package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/rank"
	"github.com/delaytime/delaytime/model"
)

// taskRows returns one for each item, in order.
func (m *Made) taskRows() []model.TaskRow {
	rows := make([]model.TaskRow, len(m.items))
	for i, it := range m.items {
		p := &it.practice
		rows[i] = model.TaskRow{
			PlanRow:          it.result,
			Includes:         it.task.Includes,
			VisitsLastYear:   p.VisitsLastYear,
			FindingsLastYear: p.FindingsLastYear,
			FailuresLastYear: p.FailuresLastYear,
		}
		rows[i].TaskGroup, rows[i].Proposal = it.task.Group, it.proposal
		rows[i].UnbudgetedIntervalDays = nullable.Positive(it.unbudgeted)
		rows[i].BudgetVisitsPerYear = it.budgetVisits
		for _, other := range it.siblings {
			rows[i].FailuresLastYear = max(rows[i].FailuresLastYear, other.practice.FailuresLastYear)
		}
		if amount := it.task.VisitAmount; amount != nil {
			rows[i].VisitCostPerYearNow = new(*amount * it.result.InspectionsPerYearNow)
		}
	}
	return rows
}

// assetRows returns one for each asset and component, in order.
func (m *Made) assetRows() []model.PlanRow {
	rows := make([]model.PlanRow, 0, len(m.items))
	for _, it := range m.items {
		if it == it.siblings[0] {
			rows = append(rows, sumOf(it.siblings))
		}
	}
	return rows
}

// mostAtStake picks the task that an asset's row is about: a breach, else the change that saves or costs most.
func mostAtStake(tasks []*item) *item {
	order := func(it *item) int {
		r := &it.result
		return rank.First(r.Breach, r.Changed(), r.Status != model.PlanUnchanged, it.advised && r.Group != 0, r.Group != 0)
	}
	stake := func(it *item) float64 { return math.Abs(nullable.OrZero(it.result.ExpectedSavingPerYear)) }
	return slices.MinFunc(tasks, func(a, b *item) int { return cmp.Or(order(a)-order(b), cmp.Compare(stake(b), stake(a))) })
}

// sumOf is the row of an asset's task with most at stake, with the figures of them all.
func sumOf(tasks []*item) model.PlanRow {
	first := mostAtStake(tasks)
	r := first.result
	add := func(sum **float64, more float64) { *sum = new(nullable.OrZero(*sum) + more) }
	for _, it := range tasks {
		own := &it.result
		if it == first {
			continue
		}
		r.InspectionsPerYearNow += own.InspectionsPerYearNow
		r.InspectionsPerYearPlan += own.InspectionsPerYearPlan
		r.HoursPerYearNow += own.HoursPerYearNow
		r.HoursPerYearPlan += own.HoursPerYearPlan
		if own.CostPerYearNow == nil {
			continue
		}
		if r.CostPerYearNow == nil {
			r.CostPerYearPlan = own.CostPerYearNow
			r.CostPerYearNow = own.CostPerYearNow
			r.FailuresPerYearPlan = own.FailuresPerYearNow
			r.FailuresPerYearNow = own.FailuresPerYearNow
		}
		saving := *own.ExpectedSavingPerYear
		if own.ExpectedSavingLowPerYear != nil || r.ExpectedSavingLowPerYear != nil {
			r.ExpectedSavingLowPerYear = new(nullable.OrZero(cmp.Or(r.ExpectedSavingLowPerYear, r.ExpectedSavingPerYear)) + *cmp.Or(own.ExpectedSavingLowPerYear, &saving))
			r.ExpectedSavingHighPerYear = new(nullable.OrZero(cmp.Or(r.ExpectedSavingHighPerYear, r.ExpectedSavingPerYear)) + *cmp.Or(own.ExpectedSavingHighPerYear, &saving))
		}
		add(&r.ExpectedSavingPerYear, saving)
		add(&r.CostPerYearPlan, -saving)
		if r.FailuresPerYearPlan != nil {
			r.FailuresPerYearPlan = new(max(*r.FailuresPerYearPlan+*own.FailuresPerYearPlan-*own.FailuresPerYearNow, 0))
		}
	}
	return r
}
