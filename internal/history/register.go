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
func Named(asset model.Asset, id Identity) config.Task {
	named := config.Task{Name: id.Name, PMNumber: id.PMNumber, Main: id.Main, Row: rowOf(asset, id.Name, id.PMNumber)}
	if id.InSequence && named.Row != nil && named.Row.Task == "" && id.Name != id.PMNumber {
		named.Row = nil
	}
	return named
}

// Named is [Named] for one of its tasks.
func (a *Asset) Named(t *Task) config.Task { return Named(a.Register, a.identityOf(t)) }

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
