package model

import (
	"cmp"
	"slices"
)

// Asset is what an asset register says of one asset. Only Plant and Name are
// always set.
type Asset struct {
	Plant               string   `json:"plant"`
	Name                string   `json:"asset"`
	Class               string   `json:"class"`
	InService           Moment   `json:"in_service"`
	Retired             Moment   `json:"retired"`
	PlannedIntervalDays *float64 `json:"planned_interval_days"`
	InspectionCost      *float64 `json:"inspection_cost"`
	DefectCost          *float64 `json:"defect_cost"`
	FailureCost         *float64 `json:"failure_cost"`
	// OperatingPattern is the week's running hours, such as "Mon-Fri 06:00-22:00".
	OperatingPattern string `json:"operating_pattern"`
	// Parent is the line or location that it is part of.
	Parent string `json:"parent,omitempty"`
	// MeterUnit is what its meter counts, such as km or cycles: hours if empty.
	MeterUnit string `json:"meter_unit,omitempty"`

	// Route names a round, whose assets share one interval.
	Route string `json:"route,omitempty"`
	Crew  string `json:"crew,omitempty"`
	// InspectionHours is the labour in one inspection.
	InspectionHours *float64 `json:"inspection_hours,omitempty"`
	// PMNumber is the CMMS's schedule for its inspections.
	PMNumber string `json:"pm_number,omitempty"`
	// RequiredIntervalDays is the longest that a law, an insurer or a maker allows.
	RequiredIntervalDays *float64 `json:"required_interval_days,omitempty"`
	// Covariates is nil if it has none.
	Covariates *Covariates `json:"covariates,omitempty"`
	// Safety is true if none of its tasks may be lengthened.
	Safety bool `json:"safety,omitempty"`
	// Tasks is nil unless some of its rows name a task, or several name a PM. The
	// interval, cost, route, crew, hours and PM above are then those of the row that names
	// neither, and unset if there is none.
	Tasks *AssetTasks `json:"tasks,omitempty"`
	// Doubt says why the register may hide a limit on its tasks. Safety is then true.
	Doubt string `json:"doubt,omitempty"`
}

// AssetTasks are the register's rows on one asset's tasks, by Task and then PMNumber.
type AssetTasks []AssetTask

// AssetTask is what the register says of one task. Task or PMNumber is set.
type AssetTask struct {
	Task                 string   `json:"task,omitempty"`
	PMNumber             string   `json:"pm_number,omitempty"`
	Route                string   `json:"route,omitempty"`
	Crew                 string   `json:"crew,omitempty"`
	InspectionHours      *float64 `json:"inspection_hours,omitempty"`
	InspectionCost       *float64 `json:"inspection_cost,omitempty"`
	PlannedIntervalDays  *float64 `json:"planned_interval_days,omitempty"`
	RequiredIntervalDays *float64 `json:"required_interval_days,omitempty"`
	// Safety is true if it may not be lengthened.
	Safety bool `json:"safety,omitempty"`
	// Doubt says why the register may hide a limit on it. Safety is then true.
	Doubt string `json:"doubt,omitempty"`
}

// WithLimitsOf returns the entry with the required intervals and safety markings of an earlier
// one. A register that has no column for those does not lift them.
func (a Asset) WithLimitsOf(earlier Asset) Asset {
	if earlier.RequiredIntervalDays != nil || earlier.Safety {
		a.RequiredIntervalDays = earlier.RequiredIntervalDays
		a.PMNumber = cmp.Or(a.PMNumber, earlier.PMNumber)
		a.Safety, a.Doubt = earlier.Safety, earlier.Doubt
	}
	tasks := slices.Clone(*cmp.Or(a.Tasks, &AssetTasks{}))
	for _, limited := range *cmp.Or(earlier.Tasks, &AssetTasks{}) {
		if limited.RequiredIntervalDays == nil && !limited.Safety {
			continue
		}
		i := slices.IndexFunc(tasks, func(t AssetTask) bool {
			return t.Task == limited.Task && (t.Task != "" || t.PMNumber == limited.PMNumber)
		})
		if i < 0 {
			tasks = append(tasks, limited)
		} else {
			tasks[i].RequiredIntervalDays = limited.RequiredIntervalDays
			tasks[i].Safety, tasks[i].Doubt = limited.Safety, limited.Doubt
		}
		a.Tasks = &tasks
	}
	return a
}
