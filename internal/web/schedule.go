package web

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// shownTasks is how many of a schedule's next tasks are listed.
const shownTasks = 12

// schedule is the next tasks under one policy.
type schedule struct {
	Title string
	Tasks []model.ScheduledInspection
	More  int
	// Overdue is true if its first task was due before the records end.
	Overdue bool
}

var scheduleTitles = map[string]string{
	"sequential":     "Best spacing for its age",
	"equal-risk":     "Equal risk in each interval",
	"periodic":       "Even spacing",
	"finite-horizon": "Up to its retirement",
}

// plannedSchedule is a part's coming inspections under the plan, or nil. The
// advice's own schedules know nothing of routes, requirements or decisions.
func (v assetView) plannedSchedule() []schedule {
	r := v.planned
	if r == nil || r.NextDue.IsZero() || len(v.Analysis.Schedule) == 0 {
		return nil
	}
	s := schedule{Title: "Every " + days(*r.PlanIntervalDays) + ", as the plan has it", Overdue: r.Overdue}
	from := r.NextDue.At
	if r.Overdue {
		from = r.RecordsUntil.At
	}
	for i := range shownTasks / 2 {
		due := model.Moment{At: from.AddDate(0, 0, int(float64(i)**r.PlanIntervalDays)), DateOnly: true}
		s.Tasks = append(s.Tasks, model.ScheduledInspection{Task: "inspect", Due: due})
	}
	s.Tasks[0].Due = r.NextDue
	return []schedule{s}
}

// Schedules sorts the scheduled tasks by policy. The first is the one to follow.
func (v assetView) Schedules() []schedule {
	schedules := v.plannedSchedule()
	for _, task := range v.Analysis.Schedule {
		title := cmp.Or(scheduleTitles[task.Policy], sentenceCase(task.Policy))
		i := slices.IndexFunc(schedules, func(s schedule) bool { return s.Title == title })
		if i < 0 {
			i = len(schedules)
			schedules = append(schedules, schedule{Title: title})
		}
		if s := &schedules[i]; len(s.Tasks) < shownTasks || task.Task == "retire" {
			s.Tasks = append(s.Tasks, task)
		} else {
			s.More++
		}
	}
	// A finite horizon is worked out only if the settings ask for it.
	if i := slices.IndexFunc(schedules, func(s schedule) bool {
		return s.Title == scheduleTitles["finite-horizon"]
	}); i > 0 && (v.planned == nil || v.planned.RequiredIntervalDays == nil) {
		schedules[0], schedules[i] = schedules[i], schedules[0]
	}
	return schedules
}
