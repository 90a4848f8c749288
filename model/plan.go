package model

// Subject names what one row of advice or of the plan is about.
type Subject struct{ Plant, Asset, Component string }

// Practice is how a task has been done of late.
type Practice struct {
	// Visits are the dates of its latest inspections, oldest first.
	Visits []Moment `json:"visits,omitempty"`
	// PMNumber is the latest that their work orders name. OtherPMs is true if other PMs raise some of them too.
	PMNumber string `json:"pm_number,omitempty"`
	OtherPMs bool   `json:"other_pms,omitempty"`
	// Until is the last date that its plant's records speak for.
	Until   Moment `json:"until,omitzero"`
	Retired bool   `json:"retired,omitempty"`
	// Dormant is true if all its records have stopped.
	Dormant bool `json:"dormant,omitempty"`
	// Stopped is true if the task has, while other records go on.
	Stopped bool `json:"stopped,omitempty"`
	// Skipped is the share of the visits that fall due and are not made.
	Skipped float64 `json:"skipped,omitempty"`
	Season  Season  `json:"season,omitzero"`
	// ByCalendar is true if the task is so rare that its interval runs on between seasons.
	ByCalendar bool `json:"by_calendar,omitempty"`
	// These are as in [TaskRow].
	VisitsLastYear   int  `json:"visits_last_year,omitempty"`
	FindingsLastYear *int `json:"findings_last_year,omitempty"`
	FailuresLastYear int  `json:"failures_last_year,omitempty"`
}

// Clock returns the part of the year in which the task's interval runs.
func (p *Practice) Clock() Season {
	if p.ByCalendar {
		return Season{}
	}
	return p.Season
}

// Bound says what keeps an asset from the interval that would cost it least.
type Bound string

// The bounds.
const (
	BoundNone         Bound = "none"
	BoundRequired     Bound = "required"       // its required interval
	BoundAvailability Bound = "availability"   // its availability target
	BoundDecision     Bound = "decision"       // what a planner decided
	BoundRoute        Bound = "route"          // those that share its route or its PM
	BoundHours        Bound = "hours"          // the budget in all
	BoundCrew         Bound = "crew_hours"     // its crew's budget
	BoundLimits       Bound = "limits"         // its interval settings
	BoundMinSaving    Bound = "min_saving"     // a change would save too little
	BoundEvidence     Bound = "evidence"       // the records are not sure enough
	BoundSafety       Bound = "safety"         // it may not be lengthened
	BoundNoAdvice     Bound = "no_advice"      // nothing says what a change would do
	BoundOutOfService Bound = "out_of_service" // it is retired, or its records have stopped
)

// PlanStatus says how far a row of the plan has come.
type PlanStatus string

// The statuses.
const (
	PlanUnchanged PlanStatus = "unchanged" // there is nothing to decide
	PlanProposed  PlanStatus = "proposed"
	PlanAccepted  PlanStatus = "accepted"
	PlanApplied   PlanStatus = "applied" // accepted, and the records show it
	PlanRejected  PlanStatus = "rejected"
	PlanDeferred  PlanStatus = "deferred"
)

// PlanRow is one row of the plan view. Now is under CurrentIntervalDays, and
// Plan under PlanIntervalDays. Costs are in the objective's unit, and nil where
// there is no advice.
type PlanRow struct {
	RunID     int64     `json:"run_id"`
	Plant     string    `json:"plant"`
	Asset     string    `json:"asset"`
	Component string    `json:"component"`
	Class     string    `json:"class"`
	Objective Objective `json:"objective"`
	Route     string    `json:"route"`
	Crew      string    `json:"crew"`
	PMNumber  string    `json:"pm_number"`

	// Action is Shorten, Lengthen or Keep. Keep with another plan interval than the current
	// one is to keep to a PM that is not being kept.
	Action Action     `json:"action"`
	Status PlanStatus `json:"status"`
	// CurrentIntervalDays is AchievedIntervalDays, rounded to the planned interval
	// or to one that can be scheduled where that is close.
	CurrentIntervalDays *float64 `json:"current_interval_days"`
	PlanIntervalDays    *float64 `json:"plan_interval_days"`
	BoundBy             Bound    `json:"bound_by"`
	Reason              string   `json:"reason"`

	RequiredIntervalDays *float64 `json:"required_interval_days"`
	// Breach is true if the records show the required interval not being met.
	Breach bool `json:"breach"`
	// PlannedIntervalDays is what the CMMS holds, and AchievedIntervalDays what the records show.
	PlannedIntervalDays  *float64 `json:"planned_interval_days"`
	AchievedIntervalDays *float64 `json:"achieved_interval_days"`
	// NotKept is true if those two are far apart.
	NotKept        bool   `json:"not_kept"`
	LastInspection Moment `json:"last_inspection"`
	NextDue        Moment `json:"next_due"`
	// Overdue is true if NextDue was missed: a proposal alone makes nothing overdue.
	Overdue      bool   `json:"overdue"`
	RecordsUntil Moment `json:"records_until"`

	InspectionHours        float64  `json:"inspection_hours"`
	InspectionsPerYearNow  float64  `json:"inspections_per_year_now"`
	InspectionsPerYearPlan float64  `json:"inspections_per_year_plan"`
	HoursPerYearNow        float64  `json:"hours_per_year_now"`
	HoursPerYearPlan       float64  `json:"hours_per_year_plan"`
	FailuresPerYearNow     *float64 `json:"failures_per_year_now"`
	FailuresPerYearPlan    *float64 `json:"failures_per_year_plan"`
	CostPerYearNow         *float64 `json:"cost_per_year_now"`
	CostPerYearPlan        *float64 `json:"cost_per_year_plan"`

	ExpectedSavingPerYear     *float64 `json:"expected_saving_per_year"`
	ExpectedSavingLowPerYear  *float64 `json:"expected_saving_low_per_year"`
	ExpectedSavingHighPerYear *float64 `json:"expected_saving_high_per_year"`
	ProbabilityBetter         *float64 `json:"probability_better"`
	// HourValue is what one more hour a year for its crew would save.
	HourValue float64 `json:"hour_value"`

	// Group numbers the rows that share one interval, within this plan.
	Group int `json:"interval_group"`
	// DecisionID is that of the decision behind Status, if there is one.
	DecisionID *int64 `json:"decision_id"`
	// Evidence is that of its advice.
	Evidence *Evidence `json:"evidence"`
	// Task is the one with most at stake, which the intervals, the status and the reason are
	// about. The inspections, hours, failures, costs and saving are the whole asset's.
	Task string `json:"task"`
}

// Subject names the row.
func (r *PlanRow) Subject() Subject { return Subject{r.Plant, r.Asset, r.Component} }

// Changed reports whether it asks for anything else than what is done and held today.
func (r *PlanRow) Changed() bool { return r.Action != Keep || r.KeepsToPM() }

// KeepsToPM reports whether the work is to change, and the PM that asks for it is not.
func (r *PlanRow) KeepsToPM() bool {
	return r.Action == Keep && r.PlanIntervalDays != nil && r.CurrentIntervalDays != nil && *r.PlanIntervalDays != *r.CurrentIntervalDays
}

// Plan is an interval for every asset, within the constraints.
type Plan struct {
	// RunID is 0 for a plan made straight from files.
	RunID int64 `json:"run_id"`
	// Rows are in order of plant, asset and component.
	Rows []PlanRow `json:"-"`
	// Tasks are in the same order, and then in that of their names.
	Tasks []TaskRow `json:"-"`
	// Forecasts are nil in a plan that was read from the database: see the view.
	Forecasts []Forecast `json:"-"`
	// Budgets has the hours in all, and then those of each crew that has a budget.
	Budgets []Budget `json:"budgets"`
	// Objective is the unit of the figures below and of an hour's value: Downtime
	// if every row has that objective, else Cost.
	Objective Objective `json:"objective"`
	// Today is what is done now, and SameHours the best plan within those hours.
	Today     PlanPoint `json:"today"`
	SameHours PlanPoint `json:"same_hours"`
	Chosen    PlanPoint `json:"chosen"`
	// Curve has the best plan for each of several budgets, from the least that will do.
	Curve []PlanPoint `json:"curve"`
	// GapPerYear is the most that another plan could save beyond this one, with
	// the same caution: 0 if this one is proved the best.
	GapPerYear float64 `json:"gap_per_year"`
	// Notes are what a reader should know of the whole plan.
	Notes []string `json:"notes"`
	// Settings is a digest of the plan's own settings.
	Settings string `json:"settings"`
	// Currency is the symbol or code of its money, or empty.
	Currency string `json:"currency"`
	// Forced is set if the proposed changes cost more than leaving things alone, and says what forces them.
	Forced string `json:"forced"`
	// Sensitivities has one for each cost, if any task has advice.
	Sensitivities []Sensitivity `json:"sensitivities"`
	// Replacements are those that fall due within a year, the soonest first. Their costs are in no total.
	Replacements []ReplacementDue `json:"replacements"`
}

// PlanPoint is the yearly totals of one plan. Cost and failures are those of
// the assets that have advice.
type PlanPoint struct {
	HoursPerYear    float64 `json:"hours_per_year"`
	CostPerYear     float64 `json:"cost_per_year"`
	FailuresPerYear float64 `json:"failures_per_year"`
}

// Budget is one row of the plan_budgets view.
type Budget struct {
	// Crew is empty for the hours in all.
	Crew string `json:"crew"`
	// BudgetHoursPerYear is nil if there is no limit.
	BudgetHoursPerYear *float64 `json:"budget_hours_per_year"`
	HoursPerYearNow    float64  `json:"hours_per_year_now"`
	HoursPerYearPlan   float64  `json:"hours_per_year_plan"`
	// LeastHoursPerYear is the least that meets every other constraint.
	LeastHoursPerYear float64 `json:"least_hours_per_year"`
	// Met is false if the budget is below that, and the plan takes that instead.
	Met bool `json:"met"`
	// HourValue is what one more hour a year would save.
	HourValue float64 `json:"hour_value"`
}

// CostKind names one of the [Costs], as the settings do.
type CostKind string

// The kinds.
const (
	CostOfVisit   CostKind = "inspection"
	CostOfRepair  CostKind = "defect"
	CostOfFailure CostKind = "failure"
)

// Sensitivity says how a plan's saving depends on one cost, with the plan's intervals held.
type Sensitivity struct {
	Cost CostKind `json:"cost"`
	// Tasks counts those that have advice. For Assumed of them the settings or the
	// register give the cost, and for the rest the work orders do.
	Tasks   int `json:"tasks"`
	Assumed int `json:"assumed"`
	// Least and Most span the cost over those tasks.
	Least float64 `json:"least"`
	Most  float64 `json:"most"`
	// The plan's yearly saving, were the cost half or twice what it is taken for.
	SavingIfHalf   float64 `json:"saving_if_half"`
	SavingIfDouble float64 `json:"saving_if_double"`
	// Reversed counts the changes that pay now, and would lose at one of those.
	Reversed int `json:"reversed"`
}

// ReplacementDue is a part that is about to reach the age at which it should be replaced.
type ReplacementDue struct {
	Plant     string `json:"plant"`
	Asset     string `json:"asset"`
	Component string `json:"component"`
	Class     string `json:"class"`
	// Due is the day that the records end, if it is Overdue.
	Due     Moment `json:"due"`
	Overdue bool   `json:"overdue"`
	// These are as in [Recommendation].
	AgeDays                    float64  `json:"recommended_replacement_age_days"`
	AgeMeter                   *float64 `json:"recommended_replacement_age_meter"`
	MeterUnit                  *string  `json:"meter_unit"`
	FailureProbabilityNextYear *float64 `json:"failure_probability_next_year"`
}
