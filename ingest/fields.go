package ingest

import (
	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/sheet"
)

// field is something that a row can say.
type field int

const (
	fieldID field = iota
	fieldPlant
	fieldAsset
	fieldClass
	fieldComponent
	fieldType
	fieldTime
	fieldDefectsFound
	fieldParentID
	fieldDowntime
	fieldCost
	fieldDescription
	fieldFailureType
	fieldMeter
	fieldReading
	fieldHowLongAgo
	fieldHowMuchLonger
	fieldPMNumber
	fieldTask
	fieldInService
	fieldRetired
	fieldPlannedInterval
	fieldInspectionCost
	fieldDefectCost
	fieldFailureCost
	fieldOperatingPattern
	fieldParent
	fieldMeterUnit
	fieldRoute
	fieldCrew
	fieldInspectionHours
	fieldRequiredInterval
	fieldSafety
	fieldCount
)

// kind is the way in which a field's cells are read.
type kind int

const (
	kindText kind = iota
	kindDate
	kindCount
	kindMoney
	kindHours
	kindDowntime
	kindDays
	kindCycle
	kindReading
)

func (k kind) isNumber() bool { return k >= kindCount }

// unit is the hours in one of what the kind counts.
func (k kind) unit() float64 {
	if k == kindDays || k == kindCycle {
		return sheet.Day
	}
	return sheet.Hour
}

type fieldSpec struct {
	name string
	kind kind
	in   func(*config.Columns) *config.Headers
	// everywhere is true for a name so particular that a column which bears it is
	// read in any export of work orders.
	everywhere bool
}

var fields = [fieldCount]fieldSpec{
	fieldID:               {"id", kindText, func(c *config.Columns) *config.Headers { return &c.ID }, false},
	fieldPlant:            {"plant", kindText, func(c *config.Columns) *config.Headers { return &c.Plant }, false},
	fieldAsset:            {"asset", kindText, func(c *config.Columns) *config.Headers { return &c.Asset }, false},
	fieldClass:            {"class", kindText, func(c *config.Columns) *config.Headers { return &c.Class }, false},
	fieldComponent:        {"component", kindText, func(c *config.Columns) *config.Headers { return &c.Component }, false},
	fieldType:             {"type", kindText, func(c *config.Columns) *config.Headers { return &c.Type }, false},
	fieldTime:             {"time", kindDate, func(c *config.Columns) *config.Headers { return &c.Time }, false},
	fieldDefectsFound:     {"defects_found", kindCount, func(c *config.Columns) *config.Headers { return &c.DefectsFound }, true},
	fieldParentID:         {"parent_id", kindText, func(c *config.Columns) *config.Headers { return &c.ParentID }, false},
	fieldDowntime:         {"downtime_hours", kindDowntime, func(c *config.Columns) *config.Headers { return &c.DowntimeHours }, true},
	fieldCost:             {"cost", kindMoney, func(c *config.Columns) *config.Headers { return &c.Cost }, false},
	fieldDescription:      {"description", kindText, func(c *config.Columns) *config.Headers { return &c.Description }, false},
	fieldFailureType:      {"failure_type", kindText, func(c *config.Columns) *config.Headers { return &c.FailureType }, false},
	fieldMeter:            {"meter_hours", kindHours, func(c *config.Columns) *config.Headers { return &c.MeterHours }, true},
	fieldReading:          {"meter", kindReading, func(c *config.Columns) *config.Headers { return &c.Meter }, false},
	fieldHowLongAgo:       {"how_long_ago_days", kindDays, func(c *config.Columns) *config.Headers { return &c.HowLongAgoDays }, true},
	fieldHowMuchLonger:    {"how_much_longer_days", kindDays, func(c *config.Columns) *config.Headers { return &c.HowMuchLongerDays }, true},
	fieldPMNumber:         {"pm_number", kindText, func(c *config.Columns) *config.Headers { return &c.PMNumber }, true},
	fieldTask:             {"task", kindText, func(c *config.Columns) *config.Headers { return &c.Task }, false},
	fieldInService:        {"in_service", kindDate, func(c *config.Columns) *config.Headers { return &c.InService }, false},
	fieldRetired:          {"retired", kindDate, func(c *config.Columns) *config.Headers { return &c.Retired }, false},
	fieldPlannedInterval:  {"planned_interval_days", kindCycle, func(c *config.Columns) *config.Headers { return &c.PlannedIntervalDays }, false},
	fieldInspectionCost:   {"inspection_cost", kindMoney, func(c *config.Columns) *config.Headers { return &c.InspectionCost }, false},
	fieldDefectCost:       {"defect_cost", kindMoney, func(c *config.Columns) *config.Headers { return &c.DefectCost }, false},
	fieldFailureCost:      {"failure_cost", kindMoney, func(c *config.Columns) *config.Headers { return &c.FailureCost }, false},
	fieldOperatingPattern: {"operating_pattern", kindText, func(c *config.Columns) *config.Headers { return &c.OperatingPattern }, false},
	fieldParent:           {"parent", kindText, func(c *config.Columns) *config.Headers { return &c.Parent }, false},
	fieldMeterUnit:        {"meter_unit", kindText, func(c *config.Columns) *config.Headers { return &c.MeterUnit }, false},
	fieldRoute:            {"route", kindText, func(c *config.Columns) *config.Headers { return &c.Route }, false},
	fieldCrew:             {"crew", kindText, func(c *config.Columns) *config.Headers { return &c.Crew }, false},
	fieldInspectionHours:  {"inspection_hours", kindHours, func(c *config.Columns) *config.Headers { return &c.InspectionHours }, false},
	fieldRequiredInterval: {"required_interval_days", kindCycle, func(c *config.Columns) *config.Headers { return &c.RequiredIntervalDays }, false},
	fieldSafety:           {"safety", kindText, func(c *config.Columns) *config.Headers { return &c.Safety }, false},
}
