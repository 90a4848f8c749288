package model

// ScheduledInspection is one row of the inspection_schedule view.
type ScheduledInspection struct {
	// Policy is sequential, equal-risk, periodic or finite-horizon.
	Policy string `json:"policy"`
	// Position counts from 1, the next thing due.
	Position int `json:"position"`
	// Task is "inspect", or "retire" at the end of a finite horizon.
	Task    string  `json:"task"`
	AgeDays float64 `json:"age_days"`
	Due     Moment  `json:"due"`
}

// SearchStep is one row of the search_orders view.
type SearchStep struct {
	Position          int     `json:"position"`
	Unit              string  `json:"unit"`
	Failures          int     `json:"failures"`
	FailureRatePerDay float64 `json:"failure_rate_per_day"`
	InspectionHours   float64 `json:"inspection_hours"`
	// NetIncomePerDay and Exact describe the whole order.
	NetIncomePerDay float64 `json:"net_income_per_day"`
	Exact           bool    `json:"exact"`
}

// RepairChoice is one row of the repair_policies view.
type RepairChoice struct {
	FailureType string `json:"failure_type"`
	// Action is "repair" or "replace".
	Action      string  `json:"action"`
	Failures    int     `json:"failures"`
	Share       float64 `json:"share"`
	RepairCost  float64 `json:"repair_cost"`
	RepairHours float64 `json:"repair_hours"`
	// Scheme and CostPerYear describe the whole policy.
	Scheme      string  `json:"scheme"`
	CostPerYear float64 `json:"cost_per_year"`
}
