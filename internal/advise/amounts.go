package advise

import (
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/model"
)

// tallies totals what records give, for each objective.
type tallies struct{ cost, downtime model.Tallies }

func (t *tallies) add(h *model.History) {
	for to, from := range map[*model.Tallies]*model.Tallies{&t.cost: &h.Cost, &t.downtime: &h.DowntimeHours} {
		sum := func(a, b model.Tally) model.Tally { return model.Tally{Sum: a.Sum + b.Sum, N: a.N + b.N} }
		*to = model.Tallies{
			Inspection: sum(to.Inspection, from.Inspection), PM: sum(to.PM, from.PM), Defect: sum(to.Defect, from.Defect),
			Failure: sum(to.Failure, from.Failure), Replacement: sum(to.Replacement, from.Replacement),
		}
	}
}

// amounts returns the subject's costs or its hours: each from the settings, else the
// mean of its own records, else of its class's. One that none of them gives is nil.
func (s *Subject) amounts(objective model.Objective, class *tallies) config.Amounts {
	amounts := s.settings.Cost
	own := &s.history.Cost
	shared := &class.cost
	if objective == model.Downtime {
		amounts = s.settings.DowntimeHours
		own = &s.history.DowntimeHours
		shared = &class.downtime
	}
	fill := func(amount **float64, own, shared model.Tally) {
		if own.N < fewRecords && shared.N > 0 {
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
	if amounts.Defect == nil && objective == model.Downtime {
		amounts.Defect = new(0.0)
	}
	return amounts
}

// needed is an amount that a model cannot do without, under its key in the settings.
type needed struct {
	key    string
	amount *float64
}

// groupOf is the key of each objective's amounts in the settings.
var groupOf = map[model.Objective]string{model.Cost: "cost", model.Downtime: "downtime_hours"}

// unset names the settings of a group that are needed and nil, or returns "".
func unset(group string, settings ...needed) string {
	var keys []string
	for _, n := range settings {
		if n.amount == nil {
			keys = append(keys, group+"."+n.key)
		}
	}
	return strings.Join(keys, " and ")
}

func threeAmounts(a *config.Amounts, _ model.Objective) []needed {
	a.UndetectedPerDay = nil
	return []needed{{"inspection", a.Inspection}, {"defect", a.Defect}, {"failure", a.Failure}}
}

// priorOf returns what the engineers know of a group. They speak in calendar days,
// which its median duty turns into operating days.
func priorOf(settings *config.Analysis, histories []*model.History) (p estimate.Prior) {
	duties := make([]float64, len(histories))
	for i, h := range histories {
		duties[i] = h.Duty
	}
	slices.Sort(duties)
	if r, duty := settings.Prior.MeanDelayDays, duties[len(duties)/2]; len(r) == 2 {
		p.MeanDelayLow, p.MeanDelayHigh = r[0]*duty, r[1]*duty
	}
	if r := settings.Prior.Detection; len(r) == 2 {
		p.DetectionLow, p.DetectionHigh = r[0], r[1]
	}
	return p
}

// choices translates the settings that are a yes, a no or config.Auto.
var choices = map[string]estimate.Choice{"true": estimate.Always, "false": estimate.Never, "class": estimate.Always, "none": estimate.Never}

// familiesOf returns the families that a setting allows.
func familiesOf(setting model.Family) []model.Family {
	if setting == config.Auto {
		return model.Families()
	}
	return []model.Family{setting}
}
