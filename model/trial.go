package model

// TrialStatus says how far a trial has come.
type TrialStatus string

// The statuses. The first two are those of a design that has not been started.
const (
	TrialProposed     TrialStatus = "proposed"
	TrialTooSmall     TrialStatus = "too_small" // it is unlikely to give an answer
	TrialWaiting      TrialStatus = "waiting"   // the new interval has not yet had time to act
	TrialRunning      TrialStatus = "running"
	TrialNotFollowed  TrialStatus = "not_followed" // the visits do not keep to the design
	TrialSuccess      TrialStatus = "success"
	TrialLoss         TrialStatus = "loss"
	TrialInconclusive TrialStatus = "inconclusive" // it is over, with no answer
)

// Trial is one row of the trials view: a randomised trial of one interval on one
// class, and what it has shown. Amounts are in the objective's unit.
type Trial struct {
	// ID is 0 until it is started.
	ID        int64     `json:"trial_id"`
	Plant     string    `json:"plant"`
	Class     string    `json:"class"`
	Objective Objective `json:"objective"`

	Status TrialStatus `json:"status"`
	Reason string      `json:"reason"`

	IntervalDays float64 `json:"interval_days"`
	Pairs        int     `json:"pairs"`
	Seed         int64   `json:"seed"`
	Months       int     `json:"months"`
	// Move and Stay name the assets of each arm.
	Move []string `json:"move"`
	Stay []string `json:"stay"`
	// ChanceOfAnswer is that of a success or a loss by its end. WorthPerYear is the
	// expected saving from moving all its assets if it succeeds, and none otherwise.
	ChanceOfAnswer float64 `json:"chance_of_answer"`
	WorthPerYear   float64 `json:"worth_per_year"`
	// The moved assets' saving and their ratio of failures, as the model expected them.
	ExpectedSavingPerYear float64 `json:"expected_saving_per_year"`
	ExpectedFailureRatio  float64 `json:"expected_failure_ratio"`
	// Dispersion is how many times more than by chance the class's failures vary.
	Dispersion float64 `json:"dispersion"`

	// The dates are those of the records. StoppedOn is set if it was ended early.
	StartedOn Moment `json:"started_on"`
	EndsOn    Moment `json:"ends_on"`
	StoppedOn Moment `json:"stopped_on"`
	StartedBy string `json:"started_by"`
	// Over is true once it is stopped, or the records have reached its end.
	Over bool `json:"over"`

	FailuresMoved  int `json:"failures_moved"`
	FailuresStayed int `json:"failures_stayed"`
	// The ranges are 95% confidence sequences: they hold however often they are read.
	// The saving is that of the moved assets.
	FailureRatio      *float64 `json:"failure_ratio"`
	FailureRatioLow   *float64 `json:"failure_ratio_low"`
	FailureRatioHigh  *float64 `json:"failure_ratio_high"`
	SavingPerYear     *float64 `json:"saving_per_year"`
	SavingLowPerYear  *float64 `json:"saving_low_per_year"`
	SavingHighPerYear *float64 `json:"saving_high_per_year"`

	// Task is the name that the tasks which it moves share in their class.
	Task string `json:"task"`
}

// Arm says what a trial does with an asset.
type Arm string

// The arms.
const (
	ArmMove Arm = "move"
	ArmStay Arm = "stay"
)

// TrialAsset is one row of the trial_assets view. It keeps what was known when the
// trial was designed, so that nothing later can bend the comparison.
type TrialAsset struct {
	TrialID   int64  `json:"trial_id"`
	Plant     string `json:"plant"`
	Asset     string `json:"asset"`
	Component string `json:"component"`
	Pair      int    `json:"pair"`
	Arm       Arm    `json:"arm"`

	IntervalBeforeDays float64 `json:"interval_before_days"`
	IntervalDays       float64 `json:"interval_days"`
	// FailuresPerYear were expected at the old interval, on FailuresOnRecord.
	FailuresPerYear  float64 `json:"failures_per_year"`
	FailuresOnRecord int     `json:"failures_on_record"`
	// FailurePrice is that of a failure, less that of the defect that it might have been.
	InspectionPrice float64 `json:"inspection_price"`
	FailurePrice    float64 `json:"failure_price"`
	DecisionID      *int64  `json:"decision_id"`
	Task            string  `json:"task"`
}

// Subject names the asset or component.
func (a *TrialAsset) Subject() Subject { return Subject{a.Plant, a.Asset, a.Component} }
