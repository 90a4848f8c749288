package web

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// proposal is like changes that wait for one decision, ready to be shown.
type proposal struct {
	plan.Proposal
	// Link leads to its rows.
	Link string
}

// proposalsOn returns those of a plan that touch some of its tasks.
func proposalsOn(p *model.Plan, tasks []planRow) (proposals []proposal) {
	touched := map[string]bool{}
	for _, t := range tasks {
		if t.Counts != nil {
			touched[t.Counts.Proposal] = true
		}
	}
	for _, q := range plan.Proposals(p) {
		if touched[q.ID] {
			proposals = append(proposals, proposal{q, link("plan", nil, "proposal", q.ID) + "#rows"})
		}
	}
	return proposals
}

// acceptedAmong gathers the like changes among some tasks that have been accepted.
func acceptedAmong(tasks []planRow) (accepted []proposal) {
	for _, q := range plan.Accepted(taskRows(tasks)) {
		accepted = append(accepted, proposal{Proposal: q})
	}
	return accepted
}

// largest returns the few that save or add most.
func largest(proposals []proposal) []proposal {
	size := func(q proposal) float64 { return math.Abs(nullable.OrZero(q.ExpectedSavingPerYear)) }
	slices.SortStableFunc(proposals, func(a, b proposal) int { return cmp.Compare(size(b), size(a)) })
	return proposals[:min(len(proposals), shownFindings)]
}

// SavingRange writes the 95% credible interval of the saving, or "".
func (q proposal) SavingRange() string {
	if q.ExpectedSavingLowPerYear == nil || *q.ExpectedSavingLowPerYear == *q.ExpectedSavingHighPerYear {
		return ""
	}
	return figures(*q.ExpectedSavingLowPerYear, 2) + " to " + figures(*q.ExpectedSavingHighPerYear, 2)
}

// Why says what a reader might ask of it: why it is there if it does not pay, and how sure it is.
func (q proposal) Why() string {
	var why []string
	switch loses := q.ExpectedSavingPerYear != nil && *q.ExpectedSavingPerYear < 0; {
	case q.Required:
		why = append(why, "A required interval or an availability target needs it.")
	case loses && q.HoursPerYearPlan < q.HoursPerYearNow:
		why = append(why, "It frees hours that do more good elsewhere.")
	case loses:
		why = append(why, "Tasks on one route or PM must share an interval.")
	case q.Action == model.Keep:
		why = append(why, "The CMMS needs no change.")
	}
	switch {
	case q.Weak == q.Tasks:
		why = append(why, "The evidence is weak: try it first.")
	case q.Weak > 0:
		why = append(why, fmt.Sprintf("The evidence is weak for %s of them.", say.Count(q.Weak)))
	}
	return strings.Join(why, " ")
}
