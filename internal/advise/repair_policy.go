package advise

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// adviseRepairPolicy decides, for each type of failure, between repair and a new asset.
//
// Faults that inspections find are one more type, at the cost of a defect. That
// takes the place of the thesis' saving on discovery, which records cannot give.
func (w *wholeAsset) adviseRepairPolicy(a *model.Analysis) (lacks string) {
	settings := w.settings.RepairReplace
	if keys := unset("repair_replace", needed{"production_per_day", settings.ProductionPerDay}, needed{"replacement_cost", settings.ReplacementCost}); keys != "" {
		return "set " + keys
	}
	groups := w.failuresBy(func(f breakdown) string { return f.kind })
	if groups[""].count == len(w.failures) {
		groups = w.failuresBy(func(f breakdown) string { return f.component })
	}
	names := slices.Sorted(maps.Keys(groups))
	decidable := func(name string) bool { return name != "" && len(groups[name].costs) >= pricedFailures }
	if !slices.ContainsFunc(names, decidable) || w.history.Span <= 0 {
		return fmt.Sprintf("it needs %d failures of one type with their costs. Record failure_type and cost on each failure", pricedFailures)
	}
	costs, hours := w.amounts(model.Cost, &tallies{}), w.amounts(model.Downtime, &tallies{})
	if hours.Failure == nil && *settings.ProductionPerDay > 0 {
		return "record downtime_hours on each failure, or set downtime_hours.failure"
	}

	machine := optimise.RepairReplace{
		ProductionRate:  *settings.ProductionPerDay,
		ReplacementCost: *settings.ReplacementCost, ReplacementTime: nullable.OrZero(settings.ReplacementHours) / calendar.HoursPerDay,
	}
	var shares, repairHours []float64
	for i, name := range names {
		g := groups[name]
		shares = append(shares, float64(g.count)/float64(len(w.failures)))
		repairHours = append(repairHours, meanOr(g.hours, nullable.OrZero(hours.Failure)))
		machine.Failures = append(machine.Failures, optimise.FailureType{RepairCost: meanOr(g.costs, nullable.OrZero(costs.Failure)), RepairTime: repairHours[i] / calendar.HoursPerDay})
	}
	machine.Failures = append(machine.Failures, optimise.FailureType{RepairCost: nullable.OrZero(costs.Defect), RepairTime: nullable.OrZero(hours.Defect) / calendar.HoursPerDay})
	faults, schemes := w.schemes()
	for _, s := range schemes {
		cost := cmp.Or(s.InspectionCost, costs.Inspection)
		switch {
		case cost == nil && !math.IsInf(*s.IntervalDays, 1):
			return "set cost.inspection, or record cost on the inspections"
		case costs.Defect == nil && *s.FoundShare > 0:
			return "set cost.defect, or record cost on the defects"
		}
		machine.Schemes = append(machine.Schemes, schemeOf(faults, shares, s, nullable.OrZero(cost), nullable.OrZero(cmp.Or(s.InspectionHours, hours.Inspection))))
	}

	best := machine.Optimum()
	var undecided, doubtful []string
	for i, name := range names {
		g := groups[name]
		if !decidable(name) {
			undecided = append(undecided, cmp.Or(name, "those with no type"))
			continue
		}
		row := model.RepairChoice{
			FailureType: name, Action: "repair", Failures: g.count, Share: shares[i],
			RepairCost: machine.Failures[i].RepairCost, RepairHours: repairHours[i], BreakEvenCost: best.BreakEven[i],
			Scheme: schemes[best.Scheme].Name, CostPerYear: best.Value * model.DaysPerYear,
			Availability: best.Availability, MeanLifeDays: nullable.Finite(best.MeanLife),
		}
		if best.Replace[i] {
			row.Action = "replace"
		}
		a.RepairPolicy = append(a.RepairPolicy, row)
		// Costs and hours tend to rise together, so their margins are added whole.
		if math.Abs(row.RepairCost-row.BreakEvenCost) < marginOf(g.costs)+marginOf(g.hours)*machine.ProductionRate/calendar.HoursPerDay {
			doubtful = append(doubtful, name)
		}
	}
	if undecided != nil {
		warn(a, diagnose.Finding{Code: diagnose.RepairUndecided, Expected: pricedFailures, Name: strings.Join(undecided, ", ")})
	}
	if doubtful != nil {
		warn(a, diagnose.Finding{Code: diagnose.RepairClose, Name: strings.Join(doubtful, ", ")})
	}
	if best.Scheme > 0 {
		warn(a, diagnose.Finding{Code: diagnose.RepairScheme, Name: schemes[best.Scheme].Name})
	}
	return ""
}

// schemes returns the faults per day, whether found or failed, and the scheme
// that the records show followed by those of the settings.
func (w *wholeAsset) schemes() (faults float64, schemes []config.Scheme) {
	h := &w.history
	var findings float64
	if found, counted := h.Findings(); counted > 0 {
		// Visits without a count are taken to be like the others.
		findings = w.perDay(h.Count(model.Inspection)+h.Count(model.PM)) * float64(found) / float64(counted)
	}
	faults = w.perDay(len(w.failures)) + findings
	current := config.Scheme{Name: config.CurrentScheme, IntervalDays: new(cmp.Or(h.InspectionGapDays, h.PMGapDays, nullable.OrZero(w.asset.PlannedIntervalDays), math.Inf(1))), FoundShare: new(findings / faults)}
	if findings > 0 && math.IsInf(*current.IntervalDays, 1) {
		current.IntervalDays = new(1 / w.perDay(h.Count(model.Inspection)+h.Count(model.PM)))
	}
	return faults, append([]config.Scheme{current}, w.settings.RepairReplace.Schemes...)
}

// schemeOf turns rates into the chances of one round, such that failures,
// findings and inspections all come as often in the model as in the plant.
//
// In the model a failure restarts the time to the next inspection, so the round
// is shorter than the interval. And an inspection finds at most one fault, so
// one that finds more is split into several.
func schemeOf(faults float64, shares []float64, s config.Scheme, cost, hours float64) optimise.Scheme {
	failures, findings := faults*(1-*s.FoundShare), faults**s.FoundShare
	gap := min(*s.IntervalDays, 1/faults)
	part := gap / *s.IntervalDays
	scheme := optimise.Scheme{OperatingTime: gap, InspectionCost: cost * part, InspectionTime: hours * part / calendar.HoursPerDay}
	if failures > 0 {
		scheme.OperatingTime = math.Log1p(failures*gap) / failures
	}
	for _, share := range shares {
		scheme.InOperation = append(scheme.InOperation, share*failures*gap/(1+failures*gap))
	}
	scheme.InOperation = append(scheme.InOperation, 0)
	scheme.AtInspection = append(make([]float64, len(shares)), findings*gap)
	return scheme
}

// marginOf is how far the true mean may lie to one side of the values' own,
// with 90% confidence.
func marginOf(values []float64) float64 {
	n := float64(len(values))
	if n < 2 {
		return 0
	}
	return distuv.StudentsT{Sigma: stat.StdErr(stat.StdDev(values, nil), n), Nu: n - 1}.Quantile(0.9)
}
