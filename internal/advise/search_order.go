package advise

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// adviseSearchOrder orders the components by the rates at which each has failed.
func (w *wholeAsset) adviseSearchOrder(a *model.Analysis) (lacks string) {
	settings := w.settings.SearchOrder
	if keys := unset("search_order", needed{"income_per_day", settings.IncomePerDay}); keys != "" {
		return "set " + keys
	}
	groups := w.failuresBy(func(f breakdown) string { return f.component })
	unnamed := groups[""].count
	named := len(w.failures) - unnamed
	delete(groups, "")
	checks := map[string]config.Check{}
	for _, c := range settings.Components {
		checks[c.Name] = c.Check
		if _, failed := groups[c.Name]; !failed {
			groups[c.Name] = failureGroup{}
		}
	}
	switch {
	case named < fewRecords || w.history.Span <= 0:
		return fmt.Sprintf("it needs %d failures that name their component, and has %d. Record the component on each failure", fewRecords, named)
	case len(groups) < 2:
		return "only one component has failed. List the others under search_order.components"
	}

	names := slices.Sorted(maps.Keys(groups))
	search := optimise.SearchOrder{IncomeRate: *settings.IncomePerDay, DiscountRate: nullable.OrZero(settings.DiscountPerYear) / model.DaysPerYear}
	usualCost := nullable.OrZero(w.amounts(model.Cost, &tallies{}).Failure)
	usualHours := nullable.OrZero(w.amounts(model.Downtime, &tallies{}).Failure)
	checkHours := make([]float64, len(names))
	for i, name := range names {
		hours := cmp.Or(checks[name].InspectionHours, settings.InspectionHours)
		if hours == nil {
			return fmt.Sprintf("set search_order.inspection_hours, or give %q its own under search_order.components", name)
		}
		g := groups[name]
		checkHours[i] = *hours
		search.Units = append(search.Units, optimise.Unit{
			FailureRate:        w.perDay(g.count),
			InspectionTime:     *hours / calendar.HoursPerDay,
			InspectionCostRate: nullable.OrZero(cmp.Or(checks[name].CostPerHour, settings.CostPerHour)) * calendar.HoursPerDay,
			RepairTime:         meanOr(g.hours, usualHours) / calendar.HoursPerDay,
			RepairCost:         meanOr(g.costs, usualCost),
		})
	}
	best := search.Optimum()
	if !(best.Value > 0) {
		// The objective would then favour a slow search, which puts off the next loss.
		return "its failures cost more than it earns. Check search_order.income_per_day"
	}
	for position, i := range best.Order {
		count := groups[names[i]].count
		a.SearchOrder = append(a.SearchOrder, model.SearchStep{
			Position: position + 1, Unit: names[i], Failures: count, Share: float64(count) / float64(named),
			FailureRatePerDay: search.Units[i].FailureRate, InspectionHours: checkHours[i],
			MeanSearchHours: best.MeanSearchTime * calendar.HoursPerDay, NetIncomePerDay: best.Value, Exact: best.Exact,
		})
	}
	if unnamed > 0 {
		warn(a, diagnose.Finding{Code: diagnose.SearchUnnamed, Seen: float64(unnamed), Expected: float64(len(w.failures))})
	}
	if named < steadyOrder {
		warn(a, diagnose.Finding{Code: diagnose.SearchRough, Seen: float64(named)})
	}
	if !best.Exact {
		warn(a, diagnose.Finding{Code: diagnose.SearchLocal, Expected: optimise.MaxExactUnits})
	}
	return ""
}
