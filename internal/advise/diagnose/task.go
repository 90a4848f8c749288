package diagnose

import (
	"math"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/model"
)

// These leave one of an asset's tasks without advice.
const (
	VisitsStopped Code = "visits_stopped"
	TaskNotDone   Code = "task_not_done"
	TaskFewVisits Code = "task_few_visits"
	NoSchedule    Code = "no_schedule"
	TooManyTasks  Code = "too_many_tasks"
	BesideTheLead Code = "second_task_of_part"
)

// These hold a task back from some changes.
const (
	Safety       Code = "safety"
	ShortHistory Code = "short_history"
	UnlikeBooks  Code = "visits_unlike_books"
)

// Holds lists the codes that leave the choice to be made among the actions that they do not block.
var Holds = []Code{Safety, ShortHistory, UnlikeBooks, FailuresFellAlone, FewFindings}

// Task is one task of an asset.
type Task struct {
	*history.Task
	Asset *history.Asset
	Model model.Kind
	// From and Until number the first and last dates of the plant's records.
	From, Until int32
	// Odd is true if its class has no group left for it, and HasTarget if it must meet an availability.
	Odd, Safety, HasTarget bool
}

// Check returns the findings on a task.
func (t *Task) Check() []Finding { return onTask.run(t.Model, t, nil) }

var longer, either = []model.Action{model.Lengthen}, []model.Action{model.Shorten, model.Lengthen}

func init() {
	onTask.add(bookkeeping, func(t *Task) Finding {
		f := Finding{Blocks: All, Name: t.Name, Seen: float64(len(t.Orders)), Expected: fewestOwn}
		several := len(t.Asset.Tasks) > 1
		switch {
		case len(t.Orders) == 0:
			if several {
				f.Code = TaskNotDone
			}
		case t.Stopped:
			f.Code = VisitsStopped
		case t.Model != model.System && t.Task != t.Asset.Lead():
			f.Code = BesideTheLead
		case len(t.Orders) < fewestOwn && (t.Model == model.System || several):
			f.Code = TaskFewVisits
		case t.Odd:
			f.Code, f.Expected = TooManyTasks, history.MaxGroups-1
		case t.Haphazard:
			f.Code, f.Days = NoSchedule, t.MeanGap
		}
		return f
	})
	onTask.add(remark, func(t *Task) Finding { return when(t.Safety, Finding{Code: Safety, Blocks: longer, Note: true}) })
	onTask.add(remark, func(t *Task) Finding {
		days := t.Asset.Observed(t.Until, history.Year)
		return when(len(t.Orders) > 0 && days < history.Year, Finding{Code: ShortHistory, Blocks: longer, Note: true, Days: days})
	})
	onTask.add(remark, func(t *Task) Finding {
		if t.Days == 0 || t.Stopped || t.Haphazard || t.HasTarget {
			return Finding{}
		}
		var counts [2]float64
		for i := range counts {
			days := min((i+1)*history.Year, int(t.Until-t.From)+1)
			counts[i] = t.Asset.Yearly(history.Occasions(history.Recent(t.Turns(), t.Until, days)), t.Until, float64(days))
		}
		stated := model.DaysPerYear / t.MeanGap
		if !t.ByCalendar {
			stated *= t.Asset.Season.Share()
		}
		unlike := stated < (1-unlikeShare)*math.Min(counts[0], counts[1])-1 || stated > (1+unlikeShare)*math.Max(counts[0], counts[1])+1
		return when(unlike, Finding{Code: UnlikeBooks, Blocks: either, Note: true, Seen: counts[0], Expected: stated, Days: t.Days})
	}, model.Component, model.Hidden)
}
