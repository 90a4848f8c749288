package plan

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// itemsOf returns, in order, an item for each task of each analysis, and for each task with no records
// that has a required interval or shares a route or a PM with those. The register's other tasks are bystanders.
func itemsOf(in Input) (items, bystanders []*item) {
	register := make(map[model.Subject]model.Asset, len(in.Register))
	parents := map[model.Subject]bool{}
	for _, a := range in.Register {
		register[model.Subject{Plant: a.Plant, Asset: a.Name}] = a
		parents[model.Subject{Plant: a.Plant, Asset: a.Parent}] = true
	}
	analysed, until := map[model.Subject][]*item{}, map[string]model.Moment{}
	for i := range in.Analyses {
		a := &in.Analyses[i]
		whole := model.Subject{Plant: a.Recommendation.Plant, Asset: a.Recommendation.Asset}
		own := taskItems(a, register[whole], in.Config)
		items = append(items, own...)
		analysed[whole] = append(analysed[whole], own...)
		if a.Practice.Until.At.After(until[whole.Plant].At) {
			until[whole.Plant] = a.Practice.Until
		}
	}
	for subject, asset := range register {
		blank := &model.Analysis{Practice: model.Practice{Until: until[asset.Plant]}, Recommendation: model.Recommendation{
			Plant: asset.Plant, Asset: asset.Name, Class: asset.Class, Objective: in.Config.For(asset, "").Objective, Action: model.NoAdvice,
		}}
		if own := analysed[subject]; own != nil {
			blank.Recommendation.Class = own[0].Recommendation.Class
			blank.Recommendation.WindowOpens = own[0].Recommendation.WindowOpens
			blank.Practice.Retired = own[0].practice.Retired
			items = append(items, unrecorded(blank, asset, own, in.Config)...)
			continue
		}
		if !asset.Retired.IsZero() {
			continue
		}
		items = append(items, unrecorded(blank, asset, nil, in.Config)...)
		// A location is not inspected merely because a default or a pattern covers it.
		job := in.Config.For(asset, "").Job
		if parents[subject] {
			job = config.Job{Route: asset.Route, PMNumber: asset.PMNumber, RequiredIntervalDays: asset.RequiredIntervalDays}
		}
		required := job.RequiredIntervalDays
		if required == nil && job.Route == "" && job.PMNumber == "" && !asset.Safety {
			continue
		}
		// It may be inspected as part of an ancestor. The count ends a loop of parents.
		for n := 0; analysed[subject] == nil && register[subject].Parent != "" && n < len(register); n++ {
			subject.Asset = register[subject].Parent
		}
		own := newItem(blank, &model.TaskAdvice{
			Main:                true,
			Action:              model.NoAdvice,
			CurrentIntervalDays: asset.PlannedIntervalDays,
			Practice:            blank.Practice,
		}, asset, in.Config)
		carriers := slices.DeleteFunc(slices.Clone(analysed[subject]), func(it *item) bool {
			elsewhere := job.PMNumber != "" && it.PMNumber != "" && it.pmKey() != pmKeyOf(job.PMNumber) || job.Route != "" && it.Route != job.Route
			return len(it.practice.Visits) == 0 || !it.task.Main || elsewhere
		})
		for _, it := range carriers {
			it.required = leastRequired(it.required, nullable.OrZero(required))
			it.takeGuardOf(own)
		}
		if len(carriers) == 0 {
			items = append(items, own)
		}
	}
	items, bystanders = withoutBystanders(items)
	slices.SortStableFunc(items, func(a, b *item) int {
		return cmp.Or(compareSubjects(a.Subject, b.Subject), cmp.Compare(a.task.Task, b.task.Task))
	})
	for from := 0; from < len(items); {
		to := from + 1
		for to < len(items) && items[to].Subject == items[from].Subject {
			to++
		}
		for _, it := range items[from:to] {
			it.siblings = items[from:to:to]
		}
		from = to
	}
	return items, bystanders
}

// withoutBystanders sets apart the tasks with no records that need nothing, and that no change would move.
func withoutBystanders(all []*item) (items, bystanders []*item) {
	type tie struct{ plant, route, pm string }
	planned := map[tie]bool{}
	for _, it := range all {
		if (it.analysed || it.required > 0) && !it.outOfService() {
			planned[tie{plant: it.Plant, route: it.Route}] = it.Route != ""
			planned[tie{plant: it.Plant, pm: it.pmKey()}] = it.PMNumber != ""
		}
	}
	for _, it := range all {
		if it.analysed || it.required > 0 || planned[tie{plant: it.Plant, route: it.Route}] || planned[tie{plant: it.Plant, pm: it.pmKey()}] {
			items = append(items, it)
		} else {
			bystanders = append(bystanders, it)
		}
	}
	slices.SortStableFunc(bystanders, func(a, b *item) int { return compareSubjects(a.Subject, b.Subject) })
	return items, bystanders
}

func compareSubjects(a, b model.Subject) int {
	return cmp.Or(cmp.Compare(a.Plant, b.Plant), cmp.Compare(a.Asset, b.Asset), cmp.Compare(a.Component, b.Component))
}

// taskItems returns those of one analysis. One that an earlier release made has a single task, with no name.
func taskItems(a *model.Analysis, asset model.Asset, cfg *config.Config) (items []*item) {
	for i := range a.Tasks {
		items = append(items, newItem(a, &a.Tasks[i], asset, cfg))
	}
	if r := &a.Recommendation; items == nil {
		t := &model.TaskAdvice{
			Task: r.Task, Main: true, Practice: a.Practice, Action: r.Action, Reason: r.Reason, Evidence: r.Evidence, Outlooks: a.Outlooks,
			CurrentIntervalDays: r.CurrentIntervalDays, RecommendedIntervalDays: r.RecommendedIntervalDays,
		}
		for _, d := range a.Diagnostics {
			t.Blocks = append(t.Blocks, d.Blocks...)
		}
		items = append(items, newItem(a, t, asset, cfg))
	}
	for _, it := range items {
		it.analysed = true
	}
	return items
}

// unrecorded returns an item for each of the register's tasks that is none of an asset's own. The visits of
// a required one may go by no name, or by one that the register lacks, so those are not lengthened.
func unrecorded(blank *model.Analysis, asset model.Asset, own []*item, cfg *config.Config) (items []*item) {
	var rows []*item
	for _, row := range *cmp.Or(asset.Tasks, &model.AssetTasks{}) {
		if slices.ContainsFunc(own, func(it *item) bool {
			return it.row != nil && it.row.Task == row.Task && it.row.PMNumber == row.PMNumber
		}) {
			continue
		}
		t := &model.TaskAdvice{
			Task:                cmp.Or(row.Task, row.PMNumber),
			Action:              model.NoAdvice,
			CurrentIntervalDays: row.PlannedIntervalDays,
			Practice:            blank.Practice,
		}
		t.Practice.PMNumber = row.PMNumber
		it := newItem(blank, t, asset, cfg)
		rows = append(rows, it)
		for _, other := range own {
			other.safety = other.safety || (it.required > 0 || it.safety) && (history.IsUnnamed(other.task.Task) || other.row == nil)
		}
	}
	for _, it := range rows {
		major := history.Recurrence{PMNumber: it.PMNumber, Days: it.planned}
		it.inSequence = slices.ContainsFunc(slices.Concat(own, rows), func(minor *item) bool {
			return major.RaisedBy(history.Recurrence{PMNumber: minor.PMNumber, Days: cmp.Or(minor.planned, minor.current)})
		})
		// A row on the PM of a recorded task, and at about its interval, is that task under another name.
		renamed := false
		for _, other := range own {
			if it.PMNumber != "" && other.pmKey() == it.pmKey() && (it.planned == 0 || numeric.WithinRatio(it.planned, cmp.Or(other.planned, other.current), apart)) {
				renamed = true
				other.takeGuardOf(it)
			}
		}
		if it.required > 0 || !renamed {
			items = append(items, it)
		}
	}
	return items
}

// takeGuardOf keeps it from being lengthened if another, which is done with it, may not be.
func (it *item) takeGuardOf(other *item) {
	it.safety = it.safety || other.safety
	it.doubt = cmp.Or(it.doubt, other.doubt)
}

// taskAmong is [history.Find] for an asset's items.
func taskAmong(items []*item, task, pmNumber string) *item {
	identity := func(it *item) history.Identity {
		return history.Identity{Name: it.task.Task, PMNumber: it.PMNumber, Main: it.task.Main, InSequence: it.inSequence}
	}
	return history.Find(items, identity, task, pmNumber)
}

// find returns the item of a subject's task, or nil.
func (m *Made) find(s model.Subject, task, pmNumber string) *item {
	i, found := slices.BinarySearchFunc(m.items, s, func(it *item, s model.Subject) int { return compareSubjects(it.Subject, s) })
	if !found {
		return nil
	}
	return taskAmong(m.items[i].siblings, task, pmNumber)
}
