package model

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
}

// Plant is what the records of a whole plant say that one asset's do not. It
// covers only the records that a run may see.
type Plant struct {
	// First and Last are the times of its earliest and latest work orders.
	First, Last Moment
	// LogsDefects is true if it has any [Defect] record.
	LogsDefects bool
	// LogsFailures is true if it has any [Failure] record.
	LogsFailures bool
	// Gaps are found by an [Activity].
	Gaps []Gap `json:",omitempty"`
}

// Observe takes one more of the plant's records into account.
func (p *Plant) Observe(r *Record) {
	// Meters may be read on days for which no work orders were exported.
	if r.Type == Meter {
		return
	}
	if p.First.IsZero() || r.Time.At.Before(p.First.At) {
		p.First = r.Time
	}
	if r.Time.At.After(p.Last.At) || r.Time.At.Equal(p.Last.At) && r.Time.DateOnly {
		p.Last = r.Time
	}
	p.LogsDefects = p.LogsDefects || r.Type == Defect
	p.LogsFailures = p.LogsFailures || r.Type == Failure
}

// Costs is what each kind of work costs, in money or in time out of service.
type Costs struct {
	Inspection float64 `json:"inspection"`
	Defect     float64 `json:"defect"`
	Failure    float64 `json:"failure"`
}

// Of totals the cost of so many inspections, defects put right and failures.
func (c Costs) Of(inspections, defects, failures float64) float64 {
	return c.Inspection*inspections + c.Defect*defects + c.Failure*failures
}
