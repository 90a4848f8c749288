package model

import "time"

// AlertKind says what an alert is about.
type AlertKind string

// The kinds of alert.
const (
	AlertSummary            AlertKind = "summary"             // the first run with results
	AlertIntervalMoved      AlertKind = "interval_moved"      // an interval has moved: see [Moved]
	AlertFirstAdvice        AlertKind = "first_advice"        // an asset that had no advice should change its interval
	AlertChangeHarmful      AlertKind = "change_harmful"      // a change of interval is surely losing money
	AlertTrialAnswered      AlertKind = "trial_answered"      // a trial has its answer, or has ended without one
	AlertReplacementAdvised AlertKind = "replacement_advised" // a part should be replaced at a set age, or at another
	AlertRunFailed          AlertKind = "run_failed"
	AlertFeedQuiet          AlertKind = "feed_quiet" // a plant's records have stopped coming
)

// Cause names something that has moved an interval.
type Cause string

// The causes.
const (
	CauseDefectRate Cause = "defect_rate"
	CauseDelay      Cause = "delay"
	CauseDetection  Cause = "detection"
	CauseCosts      Cause = "costs"
	CauseSettings   Cause = "settings" // the model, the objective, the PMs or the hours worked
	CauseEvidence   Cause = "evidence" // more records, though no one estimate has clearly moved
	CauseHours      Cause = "hours"    // the budget, or what other tasks need of it
)

// Moved says which interval an alert is about.
type Moved string

// What can move.
const (
	MovedPlan Moved = "plan" // the plan's interval
	MovedBest Moved = "best" // the best interval, while the hours or a decision hold the plan's
)

// Alert is something that a planner should be told. What does not apply to its
// kind is nil.
type Alert struct {
	ID        int64     `json:"alert_id"`
	RunID     int64     `json:"run_id"`
	CreatedAt time.Time `json:"created_at"`
	// AsOf is that of its run.
	AsOf      Moment    `json:"as_of"`
	Kind      AlertKind `json:"kind"`
	Plant     *string   `json:"plant"`
	Asset     *string   `json:"asset"`
	Component *string   `json:"component"`

	// The intervals are those that Moved names, as last announced and now.
	// One is nil where there is none, or none pays.
	PreviousIntervalDays *float64 `json:"previous_interval_days"`
	NewIntervalDays      *float64 `json:"new_interval_days"`
	// These are the plan's interval and saving, as in [TaskRow].
	RecommendedIntervalDays *float64 `json:"recommended_interval_days"`
	ExpectedSavingPerYear   *float64 `json:"expected_saving_per_year"`

	Causes []Cause `json:"causes"`
	Reason string  `json:"reason"`
	// Task is nil unless it is about one that has a name.
	Task *string `json:"task"`
	// Moved is nil unless it is about an interval.
	Moved *Moved `json:"moved"`
}

// DeliveryState says how far a message has come.
type DeliveryState string

// The states of delivery.
const (
	DeliveryPending   DeliveryState = "pending"
	DeliveryDelivered DeliveryState = "delivered"
	DeliveryFailed    DeliveryState = "failed"
	DeliveryNotSent   DeliveryState = "not_sent" // there was no receiver, or the run was a look back
)

// AlertRow is one row of the alerts view: an alert, and what became of the
// message that carries it, taken over all its receivers.
type AlertRow struct {
	Alert
	MessageID        string        `json:"message_id"`
	DeliveryState    DeliveryState `json:"delivery_state"`
	DeliveryAttempts int           `json:"delivery_attempts"`
	DeliveredAt      *time.Time    `json:"delivered_at"`
	DeliveryError    *string       `json:"delivery_error"`
}
