package config

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// Task names one of an asset's tasks, for [Config.ForTask].
type Task struct {
	// Name is the task's, and PMNumber that of the PM which raises it. A match may give either.
	Name, PMNumber string
	// Main is true of the task that a setting is about if it names none.
	Main bool
	// Row is the register's on it, or nil.
	Row *model.AssetTask
}

// ForTask returns the settings of one task: those of [Config.For], then the task's row
// in the register where no override of the asset says otherwise, then the overrides that
// name the task. The asset's route, PM and required interval are the main task's alone.
// If the asset, the row and those overrides require different intervals, the shortest stands.
func (c *Config) ForTask(asset model.Asset, component string, task Task) Analysis {
	a, whole := c.For(asset, component), c.overridden(asset, component, nil, "")
	if !task.Main {
		a.Job, whole.Job = a.inheritable(), whole.inheritable()
	}
	row, named := task.registered(), c.overridden(asset, component, &task, "")
	required := shortest(a.RequiredIntervalDays, row.RequiredIntervalDays, named.RequiredIntervalDays)
	a.apply(row)
	a.apply(whole)
	a.apply(named)
	a.RequiredIntervalDays = required
	return a
}

// OfTask returns only what the task's row in the register, and then the overrides that
// name the task, have set. Of their required intervals, the shorter stands.
func (c *Config) OfTask(asset model.Asset, component string, task Task) Analysis {
	a, named := task.registered(), c.overridden(asset, component, &task, "")
	named.RequiredIntervalDays = shortest(a.RequiredIntervalDays, named.RequiredIntervalDays)
	a.apply(named)
	return a
}

// OfFailureType returns only what the overrides that name the failure type have set.
// None names the empty type.
func (c *Config) OfFailureType(asset model.Asset, component, failureType string) Analysis {
	if failureType == "" {
		return Analysis{}
	}
	return c.overridden(asset, component, nil, failureType)
}

// FailureTypesOf lists the failure types, or patterns of them, that overrides name for an asset
// which they also pick by name or by class.
func (c *Config) FailureTypesOf(asset model.Asset, component string) (types []string) {
	for _, o := range c.Overrides {
		m, lists := o.Match, *cmp.Or(o.Match.Lists, &MatchLists{})
		if m.namesFailureType() && m.picksAsset(asset, component) && (m.Asset+m.Class != "" || len(lists.Asset)+len(lists.Class) > 0) {
			types = append(append(types, lists.FailureType...), m.FailureType)
		}
	}
	return types
}

// OfPair returns only what the overrides that name both the task and the failure type
// have set. They have no say in the settings of either alone.
func (c *Config) OfPair(asset model.Asset, component string, task Task, failureType string) Analysis {
	if failureType == "" {
		return Analysis{}
	}
	return c.overridden(asset, component, &task, failureType)
}

// registered returns the settings in the task's row.
func (t Task) registered() Analysis {
	r := t.Row
	if r == nil {
		return Analysis{}
	}
	return Analysis{
		Cost: Amounts{Inspection: r.InspectionCost}, Safety: ifTrue(r.Safety),
		Job: Job{
			Route:                r.Route,
			Crew:                 r.Crew,
			InspectionHours:      r.InspectionHours,
			PMNumber:             r.PMNumber,
			RequiredIntervalDays: r.RequiredIntervalDays,
		},
	}
}

// inheritable leaves out what can be true of only one of an asset's tasks.
func (j Job) inheritable() Job {
	j.Route = ""
	j.PMNumber = ""
	j.RequiredIntervalDays = nil
	return j
}

// shortest returns the least of those that are set, or nil.
func shortest(days ...*float64) (least *float64) {
	for _, d := range days {
		if d != nil && (least == nil || *d < *least) {
			least = d
		}
	}
	return least
}

func (m Match) namesTask() bool { return m.Task != "" || m.Lists != nil && len(m.Lists.Task) > 0 }

func (m Match) namesFailureType() bool {
	return m.FailureType != "" || m.Lists != nil && len(m.Lists.FailureType) > 0
}

// picksTask reports whether the match names a task or, for nil, names none.
func (m Match) picksTask(task *Task) bool {
	if task == nil || !m.namesTask() {
		return task == nil && !m.namesTask()
	}
	return slices.ContainsFunc([]string{task.Name, task.PMNumber}, func(name string) bool {
		return name != "" && matches(m.Task, name) && (m.Lists == nil || matchesAny(m.Lists.Task, name))
	})
}

// picksFailureType reports whether the match names a type or, for the empty one, names none.
func (m Match) picksFailureType(name string) bool {
	if name == "" || !m.namesFailureType() {
		return name == "" && !m.namesFailureType()
	}
	return matches(m.FailureType, name) && (m.Lists == nil || matchesAny(m.Lists.FailureType, name))
}
