package model

// ModeDraw is one failure mode of one asset, under one draw. Times are in operating days.
type ModeDraw struct {
	ArrivalRate float64   `json:"arrival_rate"`
	Delay       FittedLaw `json:"delay"`
	// ReportDays, if positive, is the delay at which an operator reports half the defects
	// that the visits miss, in time for a repair.
	ReportDays float64 `json:"report_days,omitempty"`
	// Tasks go with the [Routine]s of the asset.
	Tasks  []TaskEffect `json:"tasks"`
	Habits HabitSizes   `json:"habits,omitzero"`
	// FailureCost and DefectCost are the mean cost, or hours down, of one today, as
	// multiples of the asset's amounts.
	FailureCost float64 `json:"failure_cost"`
	DefectCost  float64 `json:"defect_cost"`
	// Preventable is the cost of a failure that a change of interval adds or
	// removes, over FailureCost.
	Preventable float64 `json:"preventable"`
	// Discrepancy is the standard deviation of what the model may miss in the elasticity of
	// its failures to a task's interval.
	Discrepancy float64 `json:"discrepancy,omitempty"`
}

// TaskEffect is what one visit of a task does to one failure mode.
type TaskEffect struct {
	Detection float64 `json:"detection"`
	// Habitual and Caused are its multiples of the habitual findings and of the defects
	// that a visit causes. Services is true of the task that does the servicing.
	Habitual float64 `json:"habitual,omitempty"`
	Caused   float64 `json:"caused,omitempty"`
	Services bool    `json:"services,omitempty"`
}

// Routine is how one task is done. It is zero for one that an asset does not get.
type Routine struct {
	// GapDays is the mean operating time between its turns, and Variation the squared
	// coefficient of variation of that.
	GapDays   float64 `json:"gap_days"`
	Variation float64 `json:"variation,omitempty"`
	// Includes is one more than the place of the routine whose turn it takes, or 0.
	Includes int `json:"includes,omitempty"`
	// Amount is the cost, or hours down, of one visit.
	Amount float64 `json:"amount"`
}
