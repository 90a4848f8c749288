package model

// ScheduledInspection is one row of the inspection_schedule view.
type ScheduledInspection struct {
	// Policy is sequential, equal-risk, periodic or finite-horizon.
	Policy string `json:"policy"`
	// Position counts from 1, the next thing due, within each policy.
	Position int `json:"position"`
	// Task is "inspect", or "retire" at the end of a finite horizon.
	Task string `json:"task"`
	// AgeDays is the part's age when the task is due.
	AgeDays float64 `json:"age_days"`
	Due     Moment  `json:"due"`
	// ExpectedProfit is that of the whole of a finite horizon, from today to
	// retirement. It is nil under the other policies.
	ExpectedProfit *float64 `json:"expected_profit"`
}

// SearchStep is one row of the search_orders view: one component's place in
// the order of checks after its asset stops.
type SearchStep struct {
	// Position counts from 1, the first to check.
	Position int    `json:"position"`
	Unit     string `json:"unit"`
	Failures int    `json:"failures"`
	// Share is the chance that this unit is the cause of a stop.
	Share             float64 `json:"share"`
	FailureRatePerDay float64 `json:"failure_rate_per_day"`
	// InspectionHours is the time that it takes to check this unit.
	InspectionHours float64 `json:"inspection_hours"`

	// The rest describe the whole order. Exact is false if a better one may exist.
	MeanSearchHours float64 `json:"mean_search_hours"`
	NetIncomePerDay float64 `json:"net_income_per_day"`
	Exact           bool    `json:"exact"`
}

// RepairChoice is one row of the repair_policies view: what to do about one
// type of failure of an asset.
type RepairChoice struct {
	FailureType string `json:"failure_type"`
	// Action is "repair" or "replace".
	Action   string `json:"action"`
	Failures int    `json:"failures"`
	// Share is this type's part of the asset's failures.
	Share float64 `json:"share"`
	// RepairCost and RepairHours are the means of its records.
	RepairCost  float64 `json:"repair_cost"`
	RepairHours float64 `json:"repair_hours"`
	// BreakEvenCost is the repair cost above which replacing is cheaper.
	BreakEvenCost float64 `json:"break_even_cost"`

	// The rest describe the whole policy. Scheme is the best inspection scheme,
	// and CostPerYear includes lost production.
	Scheme       string  `json:"scheme"`
	CostPerYear  float64 `json:"cost_per_year"`
	Availability float64 `json:"availability"`
	// MeanLifeDays is the time between replacements: nil if there are none.
	MeanLifeDays *float64 `json:"mean_life_days"`
}
