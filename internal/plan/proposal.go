package plan

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/rank"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Proposal is like changes that wait for one decision: one task of one class going to one interval.
type Proposal struct {
	// ID stands for exactly these changes, so that deciding on it is never deciding on others.
	ID    string `json:"proposal"`
	Plant string `json:"plant"`
	// Title says what changes, in a sentence.
	Title  string       `json:"title"`
	Action model.Action `json:"action"`
	// Required is true if a required interval or an availability target forces it.
	Required         bool     `json:"required"`
	Tasks            int      `json:"tasks"`
	Assets           []string `json:"assets"`
	PlanIntervalDays float64  `json:"plan_interval_days"`
	HoursPerYearNow  float64  `json:"hours_per_year_now"`
	HoursPerYearPlan float64  `json:"hours_per_year_plan"`
	// The saving is that of its tasks under the objective, and nil if none has advice.
	Objective                 model.Objective `json:"objective"`
	ExpectedSavingPerYear     *float64        `json:"expected_saving_per_year"`
	ExpectedSavingLowPerYear  *float64        `json:"expected_saving_low_per_year"`
	ExpectedSavingHighPerYear *float64        `json:"expected_saving_high_per_year"`
	// Weak counts its changes whose evidence is weak.
	Weak int `json:"weak"`

	Rows []*model.TaskRow `json:"-"`
}

// propose gives each proposed change the ID of its proposal.
func propose(groups []*group) {
	like := map[string][]*item{}
	for _, g := range groups {
		proposed := slices.DeleteFunc(slices.Clone(g.items), func(it *item) bool { return it.result.Status != model.PlanProposed })
		var kinds []string
		for _, it := range proposed {
			kinds = append(kinds, likeness(&it.result, it.task.Group))
		}
		slices.Sort(kinds)
		kind := strings.Join(slices.Compact(kinds), "\n")
		like[kind] = append(like[kind], proposed...)
	}
	for kind, items := range like {
		hash := sha256.New()
		fmt.Fprintln(hash, kind)
		for _, it := range items {
			fmt.Fprintf(hash, "%q %q %d\n", it.Asset, it.task.Task, cmp.Or(it.decision, &model.Decision{}).ID)
		}
		id := fmt.Sprintf("%.5x", hash.Sum(nil))
		for _, it := range items {
			it.proposal = id
		}
	}
}

// Proposals returns those of a plan: what is required first, and then the most valuable.
func Proposals(p *model.Plan) []Proposal {
	return gather(p.Tasks, func(r *model.TaskRow) string { return r.Proposal })
}

// Accepted gathers the changes that wait for the CMMS, as they were gathered to be decided on.
func Accepted(tasks []model.TaskRow) []Proposal {
	return gather(tasks, func(r *model.TaskRow) string {
		if r.Status != model.PlanAccepted || !r.Changed() {
			return ""
		}
		return likeness(&r.PlanRow, r.TaskGroup)
	})
}

// likeness is the same for the changes that a planner would take as one.
func likeness(r *model.PlanRow, taskGroup string) string {
	return fmt.Sprintf("%q %v %v", []string{r.Plant, r.Class, r.Component, taskGroup, string(r.Objective), string(r.Action)}, *r.PlanIntervalDays, forced(r))
}

// gather makes one proposal of the tasks that have one ID, and leaves out those that have none.
func gather(tasks []model.TaskRow, idOf func(*model.TaskRow) string) []Proposal {
	proposals, places := []Proposal{}, map[string]int{}
	tasksOfAsset := map[model.Subject]int{}
	for i := range tasks {
		r := &tasks[i]
		tasksOfAsset[r.Subject()]++
		id := idOf(r)
		if id == "" {
			continue
		}
		if _, seen := places[id]; !seen {
			places[id] = len(proposals)
			proposals = append(proposals, Proposal{
				ID:               id,
				Plant:            r.Plant,
				Action:           r.Action,
				Objective:        r.Objective,
				PlanIntervalDays: *r.PlanIntervalDays,
			})
		}
		proposals[places[id]].add(r)
	}
	for i := range proposals {
		q := &proposals[i]
		q.Assets = slices.Compact(q.Assets)
		q.Title = q.what(tasksOfAsset[q.Rows[0].Subject()] > 1) + ": " + q.change() + "."
	}
	order := func(q Proposal) int { return rank.First(q.Required) }
	slices.SortStableFunc(proposals, func(a, b Proposal) int {
		return cmp.Or(order(a)-order(b), cmp.Compare(a.Objective, b.Objective), cmp.Compare(nullable.OrZero(b.ExpectedSavingPerYear), nullable.OrZero(a.ExpectedSavingPerYear)))
	})
	return proposals
}

func (q *Proposal) add(r *model.TaskRow) {
	q.Rows = append(q.Rows, r)
	q.Assets = append(q.Assets, r.Asset)
	q.Tasks++
	q.Required = q.Required || forced(&r.PlanRow)
	q.HoursPerYearNow += r.HoursPerYearNow
	q.HoursPerYearPlan += r.HoursPerYearPlan
	if weak(&r.PlanRow) {
		q.Weak++
	}
	if saving := r.ExpectedSavingPerYear; saving != nil && r.Objective == q.Objective {
		q.ExpectedSavingPerYear = new(nullable.OrZero(q.ExpectedSavingPerYear) + *saving)
		q.ExpectedSavingLowPerYear = new(nullable.OrZero(q.ExpectedSavingLowPerYear) + *cmp.Or(r.ExpectedSavingLowPerYear, saving))
		q.ExpectedSavingHighPerYear = new(nullable.OrZero(q.ExpectedSavingHighPerYear) + *cmp.Or(r.ExpectedSavingHighPerYear, saving))
	}
}

// common returns what all its rows have, or "" if they differ.
func (q *Proposal) common(text func(*model.TaskRow) string) string {
	first := text(q.Rows[0])
	if slices.ContainsFunc(q.Rows, func(r *model.TaskRow) bool { return text(r) != first }) {
		return ""
	}
	return first
}

// what names its tasks and their assets.
func (q *Proposal) what(amongOthers bool) string {
	task := cmp.Or(q.common(func(r *model.TaskRow) string { return r.Task }), q.common(func(r *model.TaskRow) string { return r.TaskGroup }))
	switch {
	case task == "" && amongOthers:
		task = say.Plural(q.Tasks, "task")
	case task == string(model.PM):
		task = "The PM"
	case history.IsUnnamed(task):
		task = "The inspection"
	default:
		task = fmt.Sprintf("%q", task)
	}
	const mostNamed = 2
	assets := strings.Join(q.Assets, " and ")
	if len(q.Assets) > mostNamed {
		assets = say.Plural(len(q.Assets), strings.TrimSpace(q.common(func(r *model.TaskRow) string { return r.Class })+" asset"))
	}
	if component := q.common(func(r *model.TaskRow) string { return r.Component }); component != "" {
		assets = "the " + component + " of " + assets
	}
	if route := q.common(func(r *model.TaskRow) string { return r.Route }); route != "" {
		assets += " (route " + route + ")"
	}
	return task + " on " + assets
}

// change says what they go to, and from what.
func (q *Proposal) change() string {
	var today []float64
	for _, r := range q.Rows {
		if r.CurrentIntervalDays != nil {
			today = append(today, *r.CurrentIntervalDays)
		}
	}
	text := every(q.PlanIntervalDays)
	if first := q.Rows[0]; first.KeepsToPM() {
		text = "do the PM that you have, " + text
		if *first.PlannedIntervalDays*sameFrequency < q.PlanIntervalDays {
			text += " at least"
		}
	}
	if today == nil {
		return text
	}
	shortest, longest := slices.Min(today), slices.Max(today)
	switch {
	case shortest != longest:
		return fmt.Sprintf("%s instead of every %s to %s", text, say.Round(shortest), say.Days(longest))
	case shortest == q.PlanIntervalDays:
		return text + " in the CMMS too"
	}
	return text + " instead of " + every(shortest)
}

// every writes an interval as a planner would say it.
func every(days float64) string {
	f := plainUnits.of(days, 0)
	if !f.whole() {
		return "every " + say.Days(days)
	}
	return "every " + strings.TrimPrefix(f.String(), "1 ")
}
