package advise

import (
	"fmt"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/model"
)

// fewRecords is the number of its own records under which a subject takes the
// mean cost of its class.
const fewRecords = 5

// classTallies totals the records of a group, for each objective.
type classTallies struct{ cost, downtime model.Tallies }

func talliesOf(subjects []*Subject) *classTallies {
	var class classTallies
	add := func(to, from *model.Tallies) {
		for _, pair := range [][2]*model.Tally{
			{&to.Inspection, &from.Inspection}, {&to.PM, &from.PM}, {&to.Defect, &from.Defect},
			{&to.Failure, &from.Failure}, {&to.Replacement, &from.Replacement},
		} {
			pair[0].Sum += pair[1].Sum
			pair[0].N += pair[1].N
		}
	}
	for _, s := range subjects {
		add(&class.cost, &s.history.Cost)
		add(&class.downtime, &s.history.DowntimeHours)
	}
	return &class
}

// amounts returns the costs or the hours that the subject's objective needs:
// each from the settings, else the mean of its own records, else of its class's.
// One that none of them gives is nil.
func (s *Subject) amounts(class *classTallies) config.Amounts {
	amounts, own, shared := s.settings.Cost, &s.history.Cost, &class.cost
	if s.settings.Objective == model.Downtime {
		amounts, own, shared = s.settings.DowntimeHours, &s.history.DowntimeHours, &class.downtime
	}
	fill := func(amount **float64, own, shared model.Tally) {
		if own.N < fewRecords {
			own = shared
		}
		// Exports write 0 where nobody booked anything, so that is no price.
		if *amount == nil && own.Sum > 0 {
			*amount = new(own.Sum / float64(own.N))
		}
	}
	if s.history.Advised() == model.PM {
		fill(&amounts.Inspection, own.PM, shared.PM)
	} else {
		fill(&amounts.Inspection, own.Inspection, shared.Inspection)
	}
	fill(&amounts.Defect, own.Defect, shared.Defect)
	fill(&amounts.Failure, own.Failure, shared.Failure)
	fill(&amounts.Replacement, own.Replacement, shared.Replacement)
	// A defect that is put right during the visit adds no downtime.
	if amounts.Defect == nil && s.settings.Objective == model.Downtime {
		amounts.Defect = new(0.0)
	}
	return amounts
}

// needed is an amount that a model cannot do without, under its key in the settings.
type needed struct {
	key    string
	amount *float64
}

// missingAmounts is the reason for no advice if any of the amounts is nil, or "".
func missingAmounts(objective model.Objective, amounts ...needed) string {
	group := "cost"
	if objective == model.Downtime {
		group = "downtime_hours"
	}
	keys := unsetKeys(group, amounts)
	if keys == "" {
		return ""
	}
	return fmt.Sprintf("Advice needs %s: set that in the settings, or record %s on the work orders.", keys, group)
}

// unset asks for the settings of a group that are needed and nil, or returns "".
func unset(group string, settings ...needed) string {
	if keys := unsetKeys(group, settings); keys != "" {
		return "set " + keys
	}
	return ""
}

func unsetKeys(group string, settings []needed) string {
	var keys []string
	for _, n := range settings {
		if n.amount == nil {
			keys = append(keys, group+"."+n.key)
		}
	}
	return strings.Join(keys, " and ")
}

// costsOf returns the three amounts that the system and component models need, or
// the reason that there can be no advice without them.
func costsOf(amounts config.Amounts, objective model.Objective) (*model.Costs, string) {
	if reason := missingAmounts(objective, needed{"inspection", amounts.Inspection}, needed{"defect", amounts.Defect}, needed{"failure", amounts.Failure}); reason != "" {
		return nil, reason
	}
	return &model.Costs{Inspection: *amounts.Inspection, Defect: *amounts.Defect, Failure: *amounts.Failure}, ""
}

// prior returns what the engineers know, in operating days.
func (s *Subject) prior() estimate.Prior {
	var p estimate.Prior
	if r := s.settings.Prior.MeanDelayDays; len(r) == 2 {
		p.MeanDelayLow, p.MeanDelayHigh = r[0]*s.history.Duty, r[1]*s.history.Duty
	}
	if r := s.settings.Prior.Detection; len(r) == 2 {
		p.DetectionLow, p.DetectionHigh = r[0], r[1]
	}
	return p
}

// familiesOf returns the families that a setting allows.
func familiesOf(setting model.Family) []model.Family {
	if setting == config.Auto {
		return model.Families()
	}
	return []model.Family{setting}
}

// amountsIn returns the subject's costs or its hours, whatever its own objective.
func (s Subject) amountsIn(objective model.Objective, class *classTallies) config.Amounts {
	s.settings.Objective = objective
	return s.amounts(class)
}

func orZero(amount *float64) float64 {
	if amount == nil {
		return 0
	}
	return *amount
}
