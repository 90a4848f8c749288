package web

import (
	"context"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// fleetView is the summary and the table, on the page and in the report.
type fleetView struct {
	Run runView
	// Saving totals the changes that save, and Extra those that cost more.
	Saving, Extra yearly
	// Low and High bound Saving, and Replacing is what Replacements would save besides.
	Low, High, Replacing yearly
	Replacements         int
	// Weak counts the changes whose evidence is weak.
	Weak int
	// Inspections and Failures are now and as advised.
	Inspections, Failures plan.Pair
	// Assets and Changes count the rows that the query picks, and Warned the
	// changes that have a warning.
	Assets, Changes, Warned int
	// ForTargets counts the changes that are made to meet an availability target,
	// and so have no probability of being better.
	ForTargets int
	// RecordsUntil is the last day of the records that those rows rest on.
	RecordsUntil string
	// Noun is what the rows are, in the singular and the plural.
	Noun, Nouns      string
	LeastProbability *float64
	Tiles            []tile
	Plants, Classes  []string
	Columns          []column
	Rows             []fleetRow
	// Notes are the rows' warnings, each once. Only the report has them, since
	// paper cannot unfold a row.
	Notes []string
}

// yearly is an amount under each objective, since they cannot be added.
type yearly struct{ Money, Hours float64 }

func (y *yearly) add(objective model.Objective, amount float64) {
	if objective == model.Downtime {
		y.Hours += amount
	} else {
		y.Money += amount
	}
}

// tile counts the rows that have one action.
type tile struct {
	Action model.Action
	Rows   int
	Link   string
	Chosen bool
}

type fleetRow struct {
	model.Recommendation
	// Where names the class and, if there are several, the plant.
	Where, Link string
	// Share is the saving as a percentage of the largest in the table.
	Share float64
	// Notes are the places of its warnings in the view's notes, from 1.
	Notes []int
	// Plan is its row of the plan, if there is one.
	Plan *planRow
	// Tasks counts its tasks, and PlanIntervalDays is the plan's for the one that is advised on.
	Tasks            int
	PlanIntervalDays *float64
}

// TaskName names the task that the advice is about, if there are several.
func (r fleetRow) TaskName() string {
	if r.Tasks < 2 {
		return ""
	}
	return taskName(r.Task, "", true) + ", of " + say.Plural(r.Tasks, "task")
}

// Changed reports whether the advice is to change the interval.
func (r fleetRow) Changed() bool { return changed(&r.Recommendation) }

// Range is that of the saving, or "".
func (r fleetRow) Range() string {
	if r.ExpectedSavingLowPerYear == nil || r.ExpectedSavingHighPerYear == nil {
		return ""
	}
	return figures(*r.ExpectedSavingLowPerYear, 2) + " to " + figures(*r.ExpectedSavingHighPerYear, 2)
}

// summarise totals the groups that the query picks. The tiles ignore its
// action, since they are the way to choose another.
func (s *site) summarise(groups []store.FleetGroup, q store.FleetQuery) fleetView {
	v := fleetView{Noun: "asset", Nouns: "assets", Columns: slices.Clone(fleetColumns)}
	rows, least := map[model.Action]int{}, 1.0
	var until time.Time
	for _, g := range groups {
		v.Plants = append(v.Plants, g.Plant)
		if q.Plant != "" && g.Plant != q.Plant {
			continue
		}
		if g.Class != "" {
			v.Classes = append(v.Classes, g.Class)
		}
		if !g.Found || q.Class != "" && g.Class != q.Class {
			continue
		}
		rows[g.Action] += g.Rows
		if q.Action != "" && g.Action != q.Action {
			continue
		}
		v.Assets += g.Rows
		if g.RecordsUntil != nil && g.RecordsUntil.After(until) {
			until = *g.RecordsUntil
			v.RecordsUntil = lastDay(s.cfg.Zone(g.Plant), until)
		}
		if g.Components > 0 {
			v.Noun, v.Nouns = "component", "assets and components"
		}
		if g.Action == model.Shorten || g.Action == model.Lengthen {
			v.Changes, v.Warned = v.Changes+g.Rows, v.Warned+g.Warned
			v.ForTargets, v.Weak = v.ForTargets+g.Rows-g.Rated, v.Weak+g.Weak
			least, v.LeastProbability = min(least, g.LeastProbability), &least
		}
		v.Saving.add(g.Objective, g.SavingPerYear)
		v.Extra.add(g.Objective, g.ExtraPerYear)
		v.Low.add(g.Objective, g.SavingLowPerYear)
		v.High.add(g.Objective, g.SavingHighPerYear)
		v.Replacing.add(g.Objective, g.ReplacementSavingPerYear)
		v.Replacements += g.Replacements
		v.Inspections.Add(g.InspectionsNow, g.InspectionsAdvised)
		v.Failures.Add(g.FailuresNow, g.FailuresAdvised)
	}
	v.Plants, v.Classes = choices(v.Plants, q.Plant), choices(v.Classes, q.Class)
	for _, a := range actions {
		v.Tiles = append(v.Tiles, tile{Action: a, Rows: rows[a], Chosen: a == q.Action})
	}
	return v
}

// choices sorts the names of a filter. The chosen one is always among them, so
// that the form shows why a list is empty.
func choices(names []string, chosen string) []string {
	if chosen != "" {
		names = append(names, chosen)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Counted writes the number of rows with their noun.
func (v fleetView) Counted() string {
	if v.Assets == 1 {
		return "1 " + v.Noun
	}
	return say.Count(v.Assets) + " " + v.Nouns
}

func (s *site) recommendations(ctx context.Context, run int64, q store.FleetQuery) (rows []model.Recommendation, err error) {
	err = s.db.Fleet(ctx, run, q, func(r model.Recommendation) error {
		rows = append(rows, r)
		return nil
	})
	return rows, err
}

func (v *fleetView) setRows(rows []model.Recommendation) {
	largest := map[model.Objective]float64{}
	for _, r := range rows {
		if r.ExpectedSavingPerYear != nil {
			largest[r.Objective] = max(largest[r.Objective], *r.ExpectedSavingPerYear)
		}
	}
	for _, r := range rows {
		row := fleetRow{Recommendation: r, Where: r.Class}
		if len(v.Plants) > 1 {
			row.Where = joined(r.Class, r.Plant)
		}
		if saving := r.ExpectedSavingPerYear; saving != nil && *saving > 0 {
			row.Share = math.Ceil(100 * *saving / largest[r.Objective])
		}
		v.Rows = append(v.Rows, row)
	}
}

// joined sets the parts that are not empty side by side.
func joined(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// runView says which run is shown.
type runView struct {
	ID             int64
	Finished, AsOf string
	// Failure is the error of a later run that failed.
	Failure string
	// Rejections is true if rows or files were left out.
	Rejections bool
}

// latestRun returns [store.ErrNotFound] before the first complete run, with the
// Failure of any attempt.
func (s *site) latestRun(ctx context.Context) (runView, error) {
	var v runView
	// A few, since the newest may be still waiting or under way.
	recent, err := s.db.Runs(ctx, store.RunFilter{}, 3)
	if err != nil {
		return v, err
	}
	if i := slices.IndexFunc(recent, store.Run.Over); i >= 0 && recent[i].Error != nil {
		v.Failure = *recent[i].Error
	}
	run, err := s.db.LatestRun(ctx)
	if err != nil {
		return v, err
	}
	v.ID, v.Finished = run.ID, s.clock().Time(*run.FinishedAt)
	if !run.AsOf.IsZero() {
		v.AsOf = dateIn(s.cfg.Location(""), run.AsOf)
	}
	v.Rejections, err = s.db.HasRejections(ctx)
	return v, err
}
