package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// A change's saving is linear in each cost, so the effect of another cost needs no new fit:
//
//	saving at k times a cost = saving + (k − 1) × the part of the saving that is due to that cost.

// costKinds are in the order of a [perCost].
var costKinds = [...]model.CostKind{model.CostOfVisit, model.CostOfRepair, model.CostOfFailure}

// perCost has a figure for each of the costKinds.
type perCost[T any] [len(costKinds)]T

// assumedCosts reports which of a task's costs a person gave, rather than the work orders.
func assumedCosts(cfg *config.Config, settings *config.Analysis, visit *float64) perCost[bool] {
	amounts := settings.Cost
	if settings.Objective == model.Downtime {
		amounts = settings.DowntimeHours
	}
	assumed := perCost[bool]{
		amounts.Inspection != nil && (visit == nil || *visit == *amounts.Inspection),
		amounts.Defect != nil,
		amounts.Failure != nil || amounts.UndetectedPerDay != nil,
	}
	for i := range cfg.Overrides {
		if o := &cfg.Overrides[i]; o.Match.FailureType != "" {
			assumed[1] = assumed[1] || o.Cost.Defect != nil
			assumed[2] = assumed[2] || o.Cost.Failure != nil
		}
	}
	return assumed
}

// savingByCost divides what its change saves. The failures' part is what the others leave,
// since those that a change prevents need not cost what the mean one does.
func (it *item) savingByCost(amounts *model.Costs) perCost[float64] {
	then := it.expected(nullable.OrZero(it.result.PlanIntervalDays))
	visits := amounts.Inspection * (it.now.Inspections - then.Inspections)
	repairs := amounts.Defect * (it.now.Findings - then.Findings)
	return perCost[float64]{visits, repairs, it.now.PerYear - then.PerYear - visits - repairs}
}

// sensitivities says how the plan's saving depends on each cost.
func (m *Made) sensitivities() []model.Sensitivity {
	var all perCost[model.Sensitivity]
	for i, kind := range costKinds {
		all[i] = model.Sensitivity{Cost: kind, Least: math.Inf(1)}
	}
	for _, it := range m.items {
		if !it.priced || it.outOfService() || it.Recommendation.Objective != m.Objective || it.Basis == nil || it.Basis.Amounts == nil {
			continue
		}
		amounts := it.Basis.Amounts
		parts := it.savingByCost(amounts)
		saving := parts[0] + parts[1] + parts[2]
		each := perCost[float64]{amounts.Inspection, amounts.Defect, amounts.Failure}
		for i, amount := range each {
			s := &all[i]
			s.Tasks++
			if it.assumed[i] {
				s.Assumed++
			}
			s.Least = min(s.Least, amount)
			s.Most = max(s.Most, amount)
			ifHalf, ifDouble := saving-parts[i]/2, saving+parts[i]
			s.SavingIfHalf += ifHalf
			s.SavingIfDouble += ifDouble
			if saving > 0 && min(ifHalf, ifDouble) < 0 {
				s.Reversed++
			}
		}
	}
	return slices.DeleteFunc(all[:], func(s model.Sensitivity) bool { return s.Tasks == 0 })
}

// HangsOn says which assumed cost reverses most changes, or else moves the saving most. It is empty if none does either.
func HangsOn(p *model.Plan) string {
	var most model.Sensitivity
	swing := func(s model.Sensitivity) float64 { return math.Abs(s.SavingIfDouble - s.SavingIfHalf) }
	for _, s := range p.Sensitivities {
		if s.Assumed > 0 && cmp.Or(s.Reversed-most.Reversed, cmp.Compare(swing(s), swing(most))) > 0 {
			most = s
		}
	}
	switch {
	case most.Cost == "":
		return ""
	case most.Reversed == 0:
		return fmt.Sprintf("The saving depends most on what %s is assumed to cost. No change stops paying if one assumed cost is half or twice as much.", CostName(most.Cost))
	}
	return fmt.Sprintf("The plan hangs most on what %s is assumed to cost: at half or at twice that, %s would no longer pay.", CostName(most.Cost), say.Plural(most.Reversed, "change"))
}

// CostName says what a cost is that of.
func CostName(kind model.CostKind) string {
	return map[model.CostKind]string{model.CostOfVisit: "a visit", model.CostOfRepair: "a repair before failure", model.CostOfFailure: "a failure"}[kind]
}
