package history

import (
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

// rowOf returns the register's row on a task, or nil.
func rowOf(asset model.Asset, task, pmNumber string) *model.AssetTask {
	if asset.Tasks == nil {
		return nil
	}
	rows := *asset.Tasks
	for _, names := range []func(model.AssetTask) bool{
		func(row model.AssetTask) bool { return row.Task == task && row.PMNumber == pmNumber },
		func(row model.AssetTask) bool { return row.Task == task && task != "" },
		func(row model.AssetTask) bool { return strings.EqualFold(row.Task, task) && task != "" },
		// Where the orders have only the number, the row may give a name too.
		func(row model.AssetTask) bool {
			return row.PMNumber == pmNumber && pmNumber != "" && (row.Task == "" || task == pmNumber)
		},
	} {
		if i := slices.IndexFunc(rows, names); i >= 0 {
			return &rows[i]
		}
	}
	return nil
}

// Named returns a task as the settings know it. A row that names only a PM is about that PM's
// most frequent job, and not about a major one that takes its turn.
func Named(asset model.Asset, task, pmNumber string, main, major bool) config.Task {
	named := config.Task{Name: task, PMNumber: pmNumber, Main: main, Row: rowOf(asset, task, pmNumber)}
	if major && named.Row != nil && named.Row.Task == "" && task != pmNumber {
		named.Row = nil
	}
	return named
}

// Named is [Named] for one of its tasks.
func (a *Asset) Named(t *Task) config.Task {
	major := slices.ContainsFunc(a.Tasks, func(minor *Task) bool {
		return !minor.Stopped && Sequenced(t.PMNumber, minor.PMNumber, t.Days, minor.Days)
	})
	return Named(a.Register, t.Name, t.PMNumber, t.Main, major || t.Includes != nil && t.Includes.PMNumber == t.PMNumber)
}

// Planned is the interval that the register plans for a task, or nil.
func Planned(asset model.Asset, task config.Task) *float64 {
	if task.Row != nil && task.Row.PlannedIntervalDays != nil {
		return task.Row.PlannedIntervalDays
	}
	if task.Main {
		return asset.PlannedIntervalDays
	}
	return nil
}

// Sequenced reports whether one task of an asset is raised by another's PM, every so many orders.
func Sequenced(pmNumber, minorPMNumber string, days, minorDays float64) bool {
	return pmNumber != "" && pmNumber == minorPMNumber && minorDays > 0 && days >= majorRatio*minorDays
}
