package web

import (
	"fmt"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// sensitivity says where a plan's costs come from, and what hangs on them.
type sensitivity struct {
	HangsOn string
	// Changes is false of a plan that saves nothing whatever the costs.
	Changes bool
	Rows    []sensitivityRow
}

type sensitivityRow struct {
	Of, Amount, From, IfHalf, IfDouble string
	Reversed                           int
}

// sensitivityOf returns nil if no task has advice.
func sensitivityOf(p *model.Plan) *sensitivity {
	if len(p.Sensitivities) == 0 {
		return nil
	}
	write := func(v float64) string { return money{say.Currency(p.Currency)}.amount(p.Objective, v) }
	v := &sensitivity{HangsOn: plan.HangsOn(p)}
	for _, s := range p.Sensitivities {
		row := sensitivityRow{
			Of:       capitalised(plan.CostName(s.Cost)),
			Amount:   write(s.Least),
			From:     "Assumed",
			IfHalf:   write(s.SavingIfHalf),
			IfDouble: write(s.SavingIfDouble),
			Reversed: s.Reversed,
		}
		if most := write(s.Most); most != row.Amount {
			row.Amount += " to " + most
		}
		switch {
		case s.Assumed == 0:
			row.From = "Booked on the work orders"
		case s.Assumed < s.Tasks:
			row.From = fmt.Sprintf("Assumed for %s of %s tasks, else booked", say.Count(s.Assumed), say.Count(s.Tasks))
		}
		v.Changes = v.Changes || s.SavingIfHalf != 0 || s.SavingIfDouble != 0
		v.Rows = append(v.Rows, row)
	}
	return v
}
