package plan

import (
	"slices"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/proof/forecast"
	"github.com/delaytime/delaytime/model"
)

// forecasts returns each class's next twelve months, as today and under the plan.
func (m *Made) forecasts() []model.Forecast {
	var items []forecast.Item
	for i := range m.Rows {
		r := &m.Rows[i]
		tasks := m.find(r.Subject(), r.Task, "").siblings
		it := tasks[max(slices.IndexFunc(tasks, func(it *item) bool { return it.advised }), 0)]
		// One that has no records gives nothing to go by.
		if it.practice.Retired || it.practice.Dormant || it.Recommendation.WindowCloses.IsZero() {
			continue
		}
		item := forecast.Item{Analysis: it.Analysis, InspectionsToday: r.InspectionsPerYearNow, InspectionsPlan: r.InspectionsPerYearPlan}
		for _, task := range tasks {
			amount := task.visitAmount()
			item.VisitsToday += amount * task.result.InspectionsPerYearNow
			item.VisitsPlan += amount * task.result.InspectionsPerYearPlan
			if !task.priced {
				continue
			}
			if item.Today == nil {
				item.Today, item.Plan = new(task.now), new(task.now)
			}
			then, plan := task.expected(nullable.OrZero(task.result.PlanIntervalDays)), item.Plan
			plan.PerYear += then.PerYear - task.now.PerYear
			plan.Failures = max(plan.Failures+then.Failures-task.now.Failures, 0)
			plan.Findings = max(plan.Findings+then.Findings-task.now.Findings, 0)
			plan.SavingLow = nullable.OrZero(r.ExpectedSavingLowPerYear)
			plan.SavingHigh = nullable.OrZero(r.ExpectedSavingHighPerYear)
		}
		items = append(items, item)
	}
	return forecast.Make(items)
}
