package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Change is one line of the list for the CMMS, in plain form: a PM, or an asset
// that has no PM number.
type Change struct {
	Plant    string `json:"plant"`
	PMNumber string `json:"pm_number"`
	// Assets are those that it inspects, with commas between.
	Assets string `json:"asset"`
	Route  string `json:"route"`
	// OldIntervalDays is the register's planned interval, else the one in force.
	OldIntervalDays       *float64  `json:"old_interval_days"`
	NewIntervalDays       float64   `json:"new_interval_days"`
	OldFrequency          string    `json:"old_frequency"`
	NewFrequency          string    `json:"new_frequency"`
	ExpectedSavingPerYear *float64  `json:"expected_saving_per_year"`
	DecidedBy             string    `json:"decided_by"`
	DecidedAt             time.Time `json:"decided_at"`
	Note                  string    `json:"note"`
	Task                  string    `json:"task"`
	// Sequence, if set, says how its PM must be changed by hand: it raises several jobs in turn, and
	// its frequency alone would move them all.
	Sequence string `json:"sequence"`

	// required is the least of its assets' required intervals, or 0.
	required float64
}

// Changes lists the accepted changes that the records do not yet show, by PM number.
func Changes(p *model.Plan, decisions []model.Decision) []Change {
	rows, sequences := taskRowsOf(p), sequencesOf(p.Tasks)
	byID := make(map[int64]*model.Decision, len(decisions))
	for i := range decisions {
		byID[decisions[i].ID] = &decisions[i]
	}
	changes, places := []Change{}, map[[3]string]int{}
	for i := range rows {
		r := &rows[i]
		if r.Status != model.PlanAccepted || byID[*r.DecisionID] == nil {
			continue
		}
		d, name := byID[*r.DecisionID], r.Asset
		if r.Component != "" {
			name += " (" + r.Component + ")"
		}
		key, sequence := [3]string{r.Plant, r.PMNumber}, sequences[[2]string{r.Plant, r.PMNumber}]
		if sequence != "" {
			key[2] = r.Task
		}
		n, listed := places[key]
		if listed && r.PMNumber != "" {
			if !slices.Contains(strings.Split(changes[n].Assets, ", "), name) {
				changes[n].Assets += ", " + name
			}
		} else {
			n, places[key] = len(changes), len(changes)
			changes = append(changes, Change{
				Plant: r.Plant, PMNumber: r.PMNumber, Assets: name, Task: r.Task, Sequence: sequence, Route: r.Route, NewIntervalDays: d.IntervalDays,
				OldIntervalDays: cmp.Or(r.PlannedIntervalDays, d.CurrentIntervalDays), DecidedBy: d.DecidedBy, DecidedAt: d.DecidedAt, Note: d.Note,
			})
		}
		c := &changes[n]
		if r.RequiredIntervalDays != nil {
			c.required = min(cmp.Or(c.required, math.Inf(1)), *r.RequiredIntervalDays)
		}
		if d.ExpectedSavingPerYear != nil {
			c.ExpectedSavingPerYear = new(orZero(c.ExpectedSavingPerYear) + *d.ExpectedSavingPerYear)
		}
	}
	for i := range changes {
		c := &changes[i]
		before, after := c.frequencies(plainUnits)
		c.OldFrequency, c.NewFrequency = before.String(), after.String()
	}
	slices.SortStableFunc(changes, func(a, b Change) int {
		return cmp.Or(cmp.Compare(a.Plant, b.Plant), cmp.Compare(a.PMNumber, b.PMNumber))
	})
	return changes
}

// sequencesOf describes, by plant and number, each PM that raises a major job every so many orders.
// The intervals are those that have been accepted, or else today's.
func sequencesOf(tasks []model.TaskRow) map[[2]string]string {
	interval := func(r *model.TaskRow) float64 {
		if r.Status == model.PlanAccepted || r.Status == model.PlanApplied {
			return orZero(r.PlanIntervalDays)
		}
		return orZero(r.CurrentIntervalDays)
	}
	follows := func(major, minor *model.TaskRow) bool {
		return major.PMNumber != "" && major.PMNumber == minor.PMNumber && major.Includes == minor.Task && minor.Task != "" ||
			minor.BoundBy != model.BoundOutOfService && history.Sequenced(major.PMNumber, minor.PMNumber, orZero(major.CurrentIntervalDays), orZero(minor.CurrentIntervalDays))
	}
	sequences := map[[2]string]string{}
	for from, to := 0, 0; from < len(tasks); from = to {
		for to < len(tasks) && tasks[to].Subject() == tasks[from].Subject() {
			to++
		}
		own := tasks[from:to]
		for i := range own {
			base := &own[i]
			var majors []string
			for j := range own {
				if major := &own[j]; follows(major, base) && !slices.ContainsFunc(own, func(r model.TaskRow) bool { return follows(base, &r) }) && interval(base) > 0 {
					majors = append(majors, fmt.Sprintf("%q every %s", major.Task, say.Plural(max(int(interval(major)/interval(base)+1e-9), 1), "order")))
				}
			}
			if majors != nil {
				sequences[[2]string{base.Plant, base.PMNumber}] = fmt.Sprintf("an order every %s, with %s", say.Days(interval(base)), strings.Join(majors, " and "))
			}
		}
	}
	return sequences
}

// loadable leaves out the lines that must be changed by hand.
func loadable(changes []Change) []Change {
	return slices.DeleteFunc(slices.Clone(changes), func(c Change) bool { return c.Sequence != "" })
}

// Cautions says what in a list cannot simply be loaded.
func Cautions(changes []Change) (sentences []string) {
	var unnumbered, same int
	for _, c := range changes {
		if c.PMNumber == "" {
			unnumbered++
		}
		if byHand := fmt.Sprintf("PM %s raises several jobs in turn, so it is left out of lists for loading. Change it by hand to %s.", c.PMNumber, c.Sequence); c.Sequence != "" && !slices.Contains(sentences, byHand) {
			sentences = append(sentences, byHand)
		}
		if orZero(c.OldIntervalDays) == c.NewIntervalDays {
			same++
		}
	}
	if unnumbered > 0 {
		sentences = append(sentences, fmt.Sprintf("There is no PM number for %s: give pm_number in the register, or export it with the work orders.", say.Plural(unnumbered, "change")))
	}
	if same > 0 {
		sentences = append(sentences, fmt.Sprintf("For %s the register already has the new frequency: what is needed is to keep to it.", say.Plural(same, "change")))
	}
	return sentences
}
