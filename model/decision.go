package model

import "time"

// Verdict is what a planner says to a proposed change.
type Verdict string

// The verdicts.
const (
	Accept Verdict = "accept"
	Reject Verdict = "reject"
	Defer  Verdict = "defer"
)

// NameSource says how the name of whoever decided is known.
type NameSource string

// The sources of a name.
const (
	NameTyped   NameSource = "typed"   // nothing vouches for it
	NameAccount NameSource = "account" // the operating system's user
	NameProxy   NameSource = "proxy"   // a sign-in proxy's user
)

// Decision is one row of the decisions view. It keeps what the plan said at the
// time, since it outlives its run.
type Decision struct {
	ID        int64     `json:"decision_id"`
	DecidedAt time.Time `json:"decided_at"`
	DecidedBy string    `json:"decided_by"`
	RunID     int64     `json:"run_id"`
	Plant     string    `json:"plant"`
	Asset     string    `json:"asset"`
	Component string    `json:"component"`
	Verdict   Verdict   `json:"decision"`
	Note      string    `json:"note"`

	// CurrentIntervalDays was in force, PlannedIntervalDays stood in the register,
	// and PlanIntervalDays was proposed.
	CurrentIntervalDays *float64 `json:"current_interval_days"`
	PlannedIntervalDays *float64 `json:"planned_interval_days"`
	PlanIntervalDays    *float64 `json:"plan_interval_days"`
	// IntervalDays is the one decided on: the proposal, unless another was accepted.
	IntervalDays float64 `json:"interval_days"`
	// The rest of the figures are what IntervalDays promised.
	Objective                 Objective `json:"objective"`
	ExpectedSavingPerYear     *float64  `json:"expected_saving_per_year"`
	ExpectedSavingLowPerYear  *float64  `json:"expected_saving_low_per_year"`
	ExpectedSavingHighPerYear *float64  `json:"expected_saving_high_per_year"`
	FailuresPerYearNow        *float64  `json:"failures_per_year_now"`
	FailuresPerYearPlan       *float64  `json:"failures_per_year_plan"`

	// RecordsUntil is where the records ended at the time.
	RecordsUntil  Moment `json:"records_until"`
	DeferredUntil Moment `json:"deferred_until"`
	// AppliedOn is when the records first showed an accepted interval.
	AppliedOn Moment `json:"applied_on"`
	// Task and PMNumber say which of the asset's tasks it is about.
	Task     string `json:"task"`
	PMNumber string `json:"pm_number"`
	// NameSource is that of DecidedBy.
	NameSource NameSource `json:"name_source"`
	// CMMSIntervalDays is what the CMMS held, if that was known. A register may lag behind it.
	CMMSIntervalDays *float64 `json:"cmms_interval_days"`
	// ListedIntervalDays is what it puts on the list for the CMMS, if anything. WithdrawnIntervalDays
	// is what an earlier decision had put there, and may have been loaded.
	ListedIntervalDays    *float64 `json:"listed_interval_days"`
	WithdrawnIntervalDays *float64 `json:"withdrawn_interval_days"`
}

// Subject names what was decided on.
func (d *Decision) Subject() Subject { return Subject{d.Plant, d.Asset, d.Component} }
