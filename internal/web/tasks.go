package web

import (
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

// adviceOn returns the advice on one task of an analysis, and the task's if it is not the
// one that the recommendation is about.
func adviceOn(a *model.Analysis, task string) (*model.Recommendation, *model.TaskAdvice) {
	i := slices.IndexFunc(a.Tasks, func(t model.TaskAdvice) bool { return t.Task == task })
	if i < 0 || task == a.Recommendation.Task {
		return &a.Recommendation, nil
	}
	own := a.OfTask(&a.Tasks[i]).Recommendation
	own.Grounds = ""
	return &own, &a.Tasks[i]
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

// taskPlot draws the asset's yearly amount against the interval of one task, or returns nil.
// A task keeps no range of the amount itself, so the band is that of the saving.
func taskPlot(advice *model.Recommendation, t *model.TaskAdvice) *plot {
	if t.CurrentIntervalDays == nil {
		return nil
	}
	const reach = 4 // times the intervals that are marked
	from, to := *t.CurrentIntervalDays, *t.CurrentIntervalDays
	today := slices.IndexFunc(t.Outlooks, func(o model.Outlook) bool { return o.IntervalDays >= from*0.999 })
	if today < 0 {
		return nil
	}
	if days := t.RecommendedIntervalDays; days != nil {
		from, to = min(from, *days), max(to, *days)
	}
	a, now := model.Analysis{Recommendation: *advice}, t.Outlooks[today].PerYear
	for _, o := range t.Outlooks {
		if o.IntervalDays >= from/reach && o.IntervalDays <= to*reach {
			a.Curve = append(a.Curve, model.CurvePoint{IntervalDays: o.IntervalDays, PerYear: o.PerYear, PerYearLow: max(now-o.SavingHigh, 0), PerYearHigh: now - o.SavingLow})
		}
	}
	return costPlot(&a, nil)
}
