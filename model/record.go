package model

// RecordType says what a work order means for the models.
type RecordType string

// The record types.
const (
	Failure     RecordType = "failure"     // it broke
	Inspection  RecordType = "inspection"  // a chance to find and remove defects
	PM          RecordType = "pm"          // the same, during preventive maintenance
	Defect      RecordType = "defect"      // found before it broke, and put right
	Replacement RecordType = "replacement" // a component renewed for another reason
	Installed   RecordType = "installed"   // new at this time
	Retired     RecordType = "retired"     // out of service from this time
	Meter       RecordType = "meter"       // a meter reading and nothing else
)

// RecordTypes lists every record type.
func RecordTypes() []RecordType {
	return []RecordType{Failure, Inspection, PM, Defect, Replacement, Installed, Retired, Meter}
}

// IsVisit reports whether a record of this type is a chance to find defects.
func (t RecordType) IsVisit() bool { return t == Inspection || t == PM }

// DefaultPlant is the plant of a record whose source names none.
const DefaultPlant = "default"

// Record is one work order. Nil and empty fields were not recorded.
type Record struct {
	ID            string     `json:"id"`
	Plant         string     `json:"plant"`
	Asset         string     `json:"asset"`
	Class         string     `json:"class"`
	Component     string     `json:"component"`
	Type          RecordType `json:"type"`
	Time          Moment     `json:"time"`
	DefectsFound  *int       `json:"defects_found"`
	ParentID      string     `json:"parent_id"`
	DowntimeHours *float64   `json:"downtime_hours"`
	Cost          *float64   `json:"cost"`
	Description   string     `json:"description"`
	// FailureType is the site's code for the way it failed.
	FailureType string `json:"failure_type"`
	// MeterHours is the asset's meter at Time, in hours unless [Asset.MeterUnit]
	// says otherwise.
	MeterHours *float64 `json:"meter_hours"`
	// HowLongAgoDays is the engineer's view of how long ago the defect could
	// first have been noticed.
	HowLongAgoDays *float64 `json:"how_long_ago_days"`
	// HowMuchLongerDays is the engineer's view of how much longer a defect
	// that was found could have been left.
	HowMuchLongerDays *float64 `json:"how_much_longer_days"`
	// PMNumber is the CMMS's schedule that raised a visit.
	PMNumber string `json:"pm_number"`
	// Task is the job plan, task list or name of a visit.
	Task string `json:"task"`
}
