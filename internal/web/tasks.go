package web

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// taskName is what to call a task, or "" for an asset's only one if the records give it no name.
func taskName(task, pmNumber string, several bool) string {
	if !several && (task == pmNumber || model.RecordType(task).IsVisit()) {
		return ""
	}
	if task == string(model.PM) {
		return "PM"
	}
	return task
}

// listedTask is taskName for a list that does not know what other tasks an asset has.
func listedTask(task, pmNumber string) string {
	return taskName(task, pmNumber, task == string(model.PM))
}

// tasksWithin is [within] with a row for each task. A plan of an earlier release has only its assets'.
func tasksWithin(p *model.Plan, plant, class string, linked bool) []planRow {
	if len(p.Tasks) == 0 {
		return uncounted(within(p, plant, class), linked)
	}
	return slices.DeleteFunc(rankedTasks(p.Tasks, linked), func(r planRow) bool { return !inScope(r.Plant, r.Class, plant, class) })
}

func uncounted(assets []model.PlanRow, linked bool) []planRow {
	rows := make([]planRow, len(assets))
	for i := range assets {
		rows[i] = planRowOf(&assets[i], linked)
	}
	return rows
}

// rankedTasks must be given all the tasks of an asset, or none.
func rankedTasks(tasks []model.TaskRow, linked bool) []planRow {
	ranked, siblings := plan.RankedTasks(tasks), map[model.Subject]int{}
	for i := range ranked {
		siblings[ranked[i].Subject()]++
	}
	rows := make([]planRow, len(ranked))
	for i := range rows {
		r := &rows[i]
		*r = planRowOf(&ranked[i].PlanRow, linked)
		r.Counts, r.Several = &ranked[i], siblings[r.Subject()] > 1
		if linked && r.Several {
			r.Link = taskLink(r.Subject(), r.Task)
		}
	}
	return rows
}

func taskLink(s model.Subject, task string) string {
	return link("asset", nil, "plant", s.Plant, "asset", s.Asset, "component", s.Component, "task", task)
}

// TaskName is "" where the asset's name says enough.
func (r planRow) TaskName() string { return taskName(r.Task, r.PMNumber, r.Several) }

// lastYear is a plain count, to stand beside the model's figure.
type lastYear struct {
	Count int
	// Differs is true if the two are further apart than chance explains.
	Differs bool
}

// String is "" if nothing was counted.
func (l *lastYear) String() string {
	switch {
	case l == nil:
		return ""
	case l.Differs:
		return "but " + say.Count(l.Count) + " last year"
	}
	return say.Count(l.Count) + " last year"
}

func (r planRow) lastYear(figure *float64, count func(*model.TaskRow) int) *lastYear {
	if r.Counts == nil || r.BoundBy == model.BoundOutOfService {
		return nil
	}
	// The check expects two years of records, and one year's count varies twice as much.
	const dispersion = 2
	n := count(r.Counts)
	return &lastYear{n, figure != nil && !diagnose.AgreesWithBooks(*figure, float64(n), float64(n), 1, dispersion)}
}

// VisitsCounted are the task's own.
func (r planRow) VisitsCounted() *lastYear {
	return r.lastYear(&r.InspectionsPerYearNow, func(t *model.TaskRow) int { return t.VisitsLastYear })
}

// FailuresCounted are the whole asset's.
func (r planRow) FailuresCounted() *lastYear {
	return r.lastYear(r.FailuresPerYearNow, func(t *model.TaskRow) int { return t.FailuresLastYear })
}

// Findings writes those of last year's visits, or "" if they were not counted.
func (r planRow) Findings() string {
	if r.Counts == nil || r.Counts.FindingsLastYear == nil {
		return ""
	}
	return say.Plural(*r.Counts.FindingsLastYear, "finding")
}

// Visits writes those of a year, before and after.
func (r planRow) Visits() string {
	if !r.Changed() {
		return say.Round(r.InspectionsPerYearNow)
	}
	return say.Round(r.InspectionsPerYearNow) + " → " + say.Round(r.InspectionsPerYearPlan)
}

// planPlot draws the asset's yearly amount against the interval of a task, with the plan's marked, or returns nil.
func planPlot(a *model.Analysis, row *model.PlanRow) *plot {
	marked := model.Analysis{Curve: a.Curve, Recommendation: model.Recommendation{
		Objective: row.Objective, Action: model.Keep, CurrentIntervalDays: row.CurrentIntervalDays, RecommendedIntervalDays: row.PlanIntervalDays,
	}}
	if row.CurrentIntervalDays == nil || row.PlanIntervalDays == nil {
		return costPlot(&marked, nil, "")
	}
	if *row.PlanIntervalDays != *row.CurrentIntervalDays {
		marked.Recommendation.Action = model.Shorten // any change
	}
	if i := slices.IndexFunc(a.Tasks, func(t model.TaskAdvice) bool { return t.Task == row.Task }); i >= 0 && row.Task != a.Recommendation.Task {
		marked.Curve = curveAround(a.Tasks[i].Outlooks, *row.CurrentIntervalDays, *row.PlanIntervalDays)
	}
	return costPlot(&marked, nil, "Plan:")
}

// curveAround is a task's near two intervals. A task keeps no range of the amount itself, so the band is that of the saving.
func curveAround(outlooks []model.Outlook, current, planned float64) (curve []model.CurvePoint) {
	const reach = 4 // times the intervals that are marked
	if len(outlooks) == 0 {
		return nil
	}
	width := func(o model.Outlook) float64 { return o.SavingHigh - o.SavingLow }
	now := slices.MinFunc(outlooks, func(a, b model.Outlook) int { return cmp.Compare(width(a), width(b)) }).PerYear
	for _, o := range outlooks {
		if o.IntervalDays >= min(current, planned)/reach && o.IntervalDays <= max(current, planned)*reach {
			curve = append(curve, model.CurvePoint{
				IntervalDays: o.IntervalDays,
				PerYear:      o.PerYear,
				PerYearLow:   max(now-o.SavingHigh, 0),
				PerYearHigh:  now - o.SavingLow,
			})
		}
	}
	return curve
}
