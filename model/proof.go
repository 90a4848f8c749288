package model

// Effect is what the records say of a change of interval.
type Effect string

// The effects. A saving or a loss is one whose 95% interval leaves out zero.
const (
	EffectSaving   Effect = "saving"
	EffectLoss     Effect = "loss"
	EffectUnclear  Effect = "unclear"
	EffectUnpriced Effect = "unpriced"  // there are no costs to measure it in
	EffectTooShort Effect = "too_short" // too little time before or after it
)

// ChangeOutcome is one row of the outcomes view: a change of interval that the
// records show, and what has come of it. Amounts are in the objective's unit.
type ChangeOutcome struct {
	Plant     string    `json:"plant"`
	Asset     string    `json:"asset"`
	Component string    `json:"component"`
	Class     string    `json:"class"`
	Objective Objective `json:"objective"`

	// ChangedOn is the date of the last visit at the old interval.
	ChangedOn          Moment  `json:"changed_on"`
	IntervalBeforeDays float64 `json:"interval_before_days"`
	IntervalAfterDays  float64 `json:"interval_after_days"`
	DaysSince          float64 `json:"days_since"`

	Effect                Effect   `json:"effect"`
	SavingPerYear         *float64 `json:"saving_per_year"`
	SavingLowPerYear      *float64 `json:"saving_low_per_year"`
	SavingHighPerYear     *float64 `json:"saving_high_per_year"`
	PromisedSavingPerYear *float64 `json:"promised_saving_per_year"`

	// FailuresPerYearUnchanged is what the old interval would have brought since.
	FailuresPerYearBefore    float64  `json:"failures_per_year_before"`
	FailuresPerYearUnchanged *float64 `json:"failures_per_year_unchanged"`
	FailuresPerYearAfter     float64  `json:"failures_per_year_after"`
	// Controls are the assets of its class that kept their interval.
	Controls int `json:"controls"`
	// Task is the one whose interval changed.
	Task string `json:"task"`
	// Note is what is needed to read the row beside the plan or the asset's other changes.
	Note string `json:"note"`
}

// OutcomeTotal is one row of the outcome_totals view: a plant's measured changes together.
type OutcomeTotal struct {
	Plant     string    `json:"plant"`
	Objective Objective `json:"objective"`
	Changes   int       `json:"changes"`

	Effect            Effect  `json:"effect"`
	SavingPerYear     float64 `json:"saving_per_year"`
	SavingLowPerYear  float64 `json:"saving_low_per_year"`
	SavingHighPerYear float64 `json:"saving_high_per_year"`

	// The rest cover only the changes for which a saving was promised.
	PromisedChanges       int      `json:"promised_changes"`
	PromisedSavingPerYear *float64 `json:"promised_saving_per_year"`
	DeliveredPerYear      *float64 `json:"delivered_per_year"`
}

// Scenario names the intervals that a forecast assumes.
type Scenario string

// The scenarios.
const (
	ScenarioToday Scenario = "today"
	ScenarioPlan  Scenario = "plan"
)

// Forecast is one row of the forecasts view: a class's next twelve months. Ranges
// are 95% prediction intervals.
type Forecast struct {
	Plant     string    `json:"plant"`
	Class     string    `json:"class"`
	Component string    `json:"component"`
	Objective Objective `json:"objective"`
	Scenario  Scenario  `json:"scenario"`
	Assets    int       `json:"assets"`
	// Unmodelled are the assets whose own past rates stand in for a model.
	Unmodelled int `json:"unmodelled"`

	Inspections  float64 `json:"inspections"`
	Failures     float64 `json:"failures"`
	FailuresLow  float64 `json:"failures_low"`
	FailuresHigh float64 `json:"failures_high"`
	// The rest are nil unless they are known for every asset.
	Findings     *float64 `json:"findings"`
	FindingsLow  *float64 `json:"findings_low"`
	FindingsHigh *float64 `json:"findings_high"`
	// Parts are the repairs to supply: one for each failure and each finding.
	Parts     *float64 `json:"parts"`
	PartsLow  *float64 `json:"parts_low"`
	PartsHigh *float64 `json:"parts_high"`
	Cost      *float64 `json:"cost"`
	CostLow   *float64 `json:"cost_low"`
	CostHigh  *float64 `json:"cost_high"`
}
