package history

import (
	"slices"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
)

// Identity is what the register, the settings, decisions and trials know a task by.
type Identity struct {
	Name, PMNumber string
	Main           bool
	// InSequence is true of a major job that its minor's PM raises every so many orders.
	// The number then stands for the minor.
	InSequence bool
}

// Recurrence says how a task comes round.
type Recurrence struct {
	Name, PMNumber string
	// Includes names the minor job whose turn it takes, if any.
	Includes string
	Days     float64
	Stopped  bool
}

// RaisedBy reports whether a task is a major job in a sequence on another's PM.
func (r Recurrence) RaisedBy(minor Recurrence) bool {
	if r.PMNumber == "" || r.PMNumber != minor.PMNumber {
		return false
	}
	if r.Includes != "" && r.Includes == minor.Name {
		return true
	}
	return !minor.Stopped && minor.Days > 0 && r.Days >= majorRatio*minor.Days
}

func (t *Task) recurrence() Recurrence {
	r := Recurrence{Name: t.Name, PMNumber: t.PMNumber, Days: t.Days, Stopped: t.Stopped}
	if t.Includes != nil {
		r.Includes = t.Includes.Name
	}
	return r
}

func recurrenceOf(t *model.TaskAdvice) Recurrence {
	return Recurrence{
		Name:     t.Task,
		PMNumber: t.Practice.PMNumber,
		Includes: t.Includes,
		Days:     nullable.OrZero(t.CurrentIntervalDays),
		Stopped:  t.Practice.Stopped,
	}
}

func (a *Asset) identityOf(t *Task) Identity {
	raises := func(minor *Task) bool { return t.recurrence().RaisedBy(minor.recurrence()) }
	return Identity{Name: t.Name, PMNumber: t.PMNumber, Main: t.Main, InSequence: slices.ContainsFunc(a.Tasks, raises)}
}

// IdentityOf returns that of one of an analysis's tasks.
func IdentityOf(a *model.Analysis, t *model.TaskAdvice) Identity {
	raises := func(minor model.TaskAdvice) bool { return recurrenceOf(t).RaisedBy(recurrenceOf(&minor)) }
	return Identity{Name: t.Task, PMNumber: t.Practice.PMNumber, Main: t.Main, InSequence: slices.ContainsFunc(a.Tasks, raises)}
}

// IsUnnamed reports whether a task is known only by the type of its visits, if at all.
func IsUnnamed(task string) bool { return task == "" || model.RecordType(task).IsVisit() }

// Find returns the one of an asset's tasks that a decision or a trial is about, or nil. Tasks get new
// names as a plant maps more columns, and release 0.2.0 knew none, so the name alone may not do.
func Find[T any](tasks []*T, identity func(*T) Identity, name, pmNumber string) *T {
	for _, matches := range []func(Identity) bool{
		func(id Identity) bool { return id.Name == name },
		func(id Identity) bool {
			return !id.InSequence && id.PMNumber != "" && (id.PMNumber == name || id.PMNumber == pmNumber)
		},
		func(id Identity) bool { return id.Main && IsUnnamed(name) },
	} {
		if i := slices.IndexFunc(tasks, func(t *T) bool { return matches(identity(t)) }); i >= 0 {
			return tasks[i]
		}
	}
	return nil
}
