package track

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/model"
)

// Task is one recurring job on an asset.
type Task struct {
	history.Identity
	// Includes is the minor job whose turn it takes, or nil.
	Includes *Task
	// Price is that of one visit, and nil if it is not known.
	Price *float64
}

// tasksOf returns an analysis's tasks. One that lists none is about the type of visit that is advised on.
func tasksOf(a *model.Analysis) (tasks []*Task) {
	for _, t := range a.Tasks {
		tasks = append(tasks, &Task{Identity: history.IdentityOf(a, &t), Price: t.VisitAmount})
	}
	for i, t := range a.Tasks {
		if t.Includes != "" {
			tasks[i].Includes = named(tasks, t.Includes)
		}
	}
	if tasks == nil {
		name := cmp.Or(a.Recommendation.Task, string(a.History.Advised()))
		tasks = []*Task{{Identity: history.Identity{Name: name, Main: true}}}
		if a.Basis != nil && a.Basis.Amounts != nil {
			tasks[0].Price = &a.Basis.Amounts.Inspection
		}
	}
	return tasks
}

func named(tasks []*Task, name string) *Task {
	if i := slices.IndexFunc(tasks, func(t *Task) bool { return t.Name == name }); i >= 0 {
		return tasks[i]
	}
	return nil
}

// Task returns the one that a trial is about, as [history.Find] does. It may return nil.
func (t *Track) Task(name string) *Task {
	return history.Find(t.Tasks, func(task *Task) history.Identity { return task.Identity }, name, "")
}

// TurnPrice is what one more turn adds: its price, less that of the minor job that it displaces.
func (t *Task) TurnPrice() (price float64, known bool) {
	switch {
	case t.Price == nil:
		return 0, false
	case t.Includes != nil && t.Includes.Price != nil:
		return *t.Price - *t.Includes.Price, true
	}
	return *t.Price, true
}

// Turns returns the days of a task's visits, and of those of the jobs that include it,
// after one day and up to and including another.
func (t *Track) Turns(task *Task, from, to Day) (days []Day) {
	for _, v := range t.between(from, to) {
		for job := v.Task; job != nil; job = job.Includes {
			if job == task {
				days = append(days, v.Day)
			}
		}
	}
	return days
}

// Renewed reports whether a part was renewed from one day up to another, which may have restarted its schedule.
func (t *Track) Renewed(from, to Day) bool {
	i, _ := slices.BinarySearch(t.renewals, from)
	return i < len(t.renewals) && t.renewals[i] < to
}
