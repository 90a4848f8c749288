package alert

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// baseline is what was last announced of an asset or a component. It is stored, so its JSON names must last.
type baseline struct {
	Tasks          map[string]stance `json:"tasks"`
	ReplacementAge float64           `json:"replacement_age,omitempty"`
}

// readBaseline takes the one stance that release 0.2.0 stored for that of a task with no name.
func readBaseline(stored json.RawMessage) (b baseline, err error) {
	b.Tasks = map[string]stance{}
	if stored == nil {
		return b, nil
	}
	var whole stance
	err = errors.Join(json.Unmarshal(stored, &b), json.Unmarshal(stored, &whole))
	if whole.Model != "" {
		b.Tasks[""] = whole
	}
	return b, err
}

// followNames keeps a change of names from being news. An asset's only task keeps its
// stance. Where visits have been told apart afresh, each task starts from today's.
func (b *baseline) followNames(rows []*model.TaskRow, stances map[string]stance) {
	gone := maps.Clone(b.Tasks)
	for _, r := range rows {
		delete(gone, r.Task)
	}
	renamed := false
	for _, r := range rows {
		if _, known := b.Tasks[r.Task]; known || len(gone) == 0 {
			continue
		}
		now := stances[r.Task]
		now.Plan = new(placeOf(r))
		if len(rows) == 1 && len(gone) == 1 {
			now = slices.Collect(maps.Values(gone))[0]
		}
		b.Tasks[r.Task], renamed = now, true
	}
	if renamed {
		for name := range gone {
			delete(b.Tasks, name)
		}
	}
}

// stancesOf returns those of an analysis's tasks that have advice, by name.
func stancesOf(a *model.Analysis) map[string]stance {
	stances := map[string]stance{}
	for _, own := range eachTask(a) {
		if s, advised := stanceOf(&own); advised {
			stances[own.Recommendation.Task] = s
		}
	}
	return stances
}

// eachTask returns an analysis for each task alone. Several are all read from their
// outlooks, so that it makes no difference which of them the asset's row is about.
func eachTask(a *model.Analysis) []model.Analysis {
	if len(a.Tasks) < 2 {
		return []model.Analysis{*a}
	}
	tasks := make([]model.Analysis, len(a.Tasks))
	for i := range tasks {
		own := a.OfTask(&a.Tasks[i])
		r := &own.Recommendation
		if r.Task != a.Recommendation.Task {
			r.Detection = nil
		}
		if own.Basis != nil {
			// Its PMs are tasks, with stances of their own.
			own.Basis = new(*own.Basis)
			own.Basis.PMIntervalDays = 0
		}
		own.Curve = nil
		for _, o := range own.Outlooks {
			own.Curve = append(own.Curve, model.CurvePoint{IntervalDays: o.IntervalDays, PerYear: o.PerYear})
		}
		r.OptimalIntervalLowDays, r.OptimalIntervalHighDays = ruledOut(own.Outlooks)
		tasks[i] = own
	}
	return tasks
}

// ruledOut returns the nearest interval on each side of the cheapest that surely saves less, or nil.
func ruledOut(outlooks []model.Outlook) (below, above *float64) {
	if len(outlooks) == 0 {
		return nil, nil
	}
	best := slices.MinFunc(outlooks, func(a, b model.Outlook) int { return cmp.Compare(a.PerYear, b.PerYear) })
	for _, o := range outlooks {
		switch {
		case o.SavingHigh >= best.SavingLow:
		case o.IntervalDays < best.IntervalDays:
			below = &o.IntervalDays
		case o.IntervalDays > best.IntervalDays && above == nil:
			above = &o.IntervalDays
		}
	}
	return below, above
}
