package model

// Kind names the model that an asset is analysed under.
type Kind string

// The models of the nightly run.
const (
	System    Kind = "system"    // many parts, defects pooled
	Component Kind = "component" // one part, renewed when found worn or failed
	Hidden    Kind = "hidden"    // a failure that shows only when tested
)

// Objective names what the advice minimises.
type Objective string

// The objectives. Amounts are money under Cost and hours under Downtime.
const (
	Cost     Objective = "cost"
	Downtime Objective = "downtime"
)

// Action is what to do about the inspection interval.
type Action string

// The actions.
const (
	Shorten  Action = "shorten"
	Lengthen Action = "lengthen"
	Keep     Action = "keep"
	NoAdvice Action = "no_advice"
)

// DaysPerYear converts daily rates to the yearly amounts that are reported.
const DaysPerYear = 365.25

// Recommendation is one row of the recommendations view, with the same names
// in SQL, JSON and CSV. A nil number is unknown or unbounded; no number is ever
// NaN or infinite. Days are calendar days.
type Recommendation struct {
	Plant     string    `json:"plant"`
	Asset     string    `json:"asset"`
	Component string    `json:"component"`
	Class     string    `json:"class"`
	Model     Kind      `json:"model"`
	Objective Objective `json:"objective"`

	Action                  Action   `json:"action"`
	Reason                  string   `json:"reason"`
	CurrentIntervalDays     *float64 `json:"current_interval_days"`
	RecommendedIntervalDays *float64 `json:"recommended_interval_days"`
	ExpectedSavingPerYear   *float64 `json:"expected_saving_per_year"`
	ProbabilityBetter       *float64 `json:"probability_better"`

	OptimalIntervalDays     *float64 `json:"optimal_interval_days"`
	OptimalIntervalLowDays  *float64 `json:"optimal_interval_low_days"`
	OptimalIntervalHighDays *float64 `json:"optimal_interval_high_days"`

	ArrivalRatePerDay     *float64 `json:"arrival_rate_per_day"`
	ArrivalRateLowPerDay  *float64 `json:"arrival_rate_low_per_day"`
	ArrivalRateHighPerDay *float64 `json:"arrival_rate_high_per_day"`
	MeanOnsetDays         *float64 `json:"mean_onset_days"`
	MeanOnsetLowDays      *float64 `json:"mean_onset_low_days"`
	MeanOnsetHighDays     *float64 `json:"mean_onset_high_days"`
	MeanDelayDays         *float64 `json:"mean_delay_days"`
	MeanDelayLowDays      *float64 `json:"mean_delay_low_days"`
	MeanDelayHighDays     *float64 `json:"mean_delay_high_days"`
	Detection             *float64 `json:"detection"`
	DetectionLow          *float64 `json:"detection_low"`
	DetectionHigh         *float64 `json:"detection_high"`
	// PMDetection is set when the asset has PMs beside its inspections.
	PMDetection *float64 `json:"pm_detection"`

	DelayFamily   *Family     `json:"delay_family"`
	Parameters    *Parameters `json:"parameters"`
	LogLikelihood *float64    `json:"log_likelihood"`
	// PoolSize is the number of histories that were fitted together.
	PoolSize int `json:"pool_size"`

	Failures    int `json:"failures"`
	Inspections int `json:"inspections"`
	// DefectsFound is nil when no inspection has a count.
	DefectsFound *int     `json:"defects_found"`
	WindowOpens  Moment   `json:"window_opens"`
	WindowCloses Moment   `json:"window_closes"`
	Warnings     []string `json:"warnings"`

	// The next eight apply to components and hidden failures. Yearly amounts are in
	// the objective's unit, at the maximum-likelihood estimates.
	NextInspectionDate       Moment   `json:"next_inspection_date"`
	CheapestPolicy           *Policy  `json:"cheapest_policy"`
	InspectionCostPerYear    *float64 `json:"inspection_cost_per_year"`
	ReplacementAgeDays       *float64 `json:"replacement_age_days"`
	ReplacementCostPerYear   *float64 `json:"replacement_cost_per_year"`
	RunToFailureCostPerYear  *float64 `json:"run_to_failure_cost_per_year"`
	Unavailability           *float64 `json:"unavailability"`
	AvailabilityIntervalDays *float64 `json:"availability_interval_days"`

	// Grounds is Reason without the intervals, the saving and its probability, for
	// places where those stand beside it.
	Grounds  string    `json:"grounds"`
	Evidence *Evidence `json:"evidence"`
	// These two bound the 95% credible interval of the saving.
	ExpectedSavingLowPerYear  *float64 `json:"expected_saving_low_per_year"`
	ExpectedSavingHighPerYear *float64 `json:"expected_saving_high_per_year"`
	// These four are averaged over the uncertainty, at the current interval and
	// at the recommended one.
	FailuresPerYearNow        *float64 `json:"failures_per_year_now"`
	FailuresPerYearAdvised    *float64 `json:"failures_per_year_advised"`
	InspectionsPerYearNow     *float64 `json:"inspections_per_year_now"`
	InspectionsPerYearAdvised *float64 `json:"inspections_per_year_advised"`

	// MeterUnit is that of the meter that the asset is aged by, if any. The two
	// intervals are in that unit, at its recent use.
	MeterUnit                *string  `json:"meter_unit"`
	CurrentIntervalMeter     *float64 `json:"current_interval_meter"`
	RecommendedIntervalMeter *float64 `json:"recommended_interval_meter"`

	// These describe the life of a part, each with its 95% confidence interval.
	OnsetShape         *float64          `json:"onset_shape"`
	OnsetShapeLow      *float64          `json:"onset_shape_low"`
	OnsetShapeHigh     *float64          `json:"onset_shape_high"`
	OnsetScaleDays     *float64          `json:"onset_scale_days"`
	OnsetScaleLowDays  *float64          `json:"onset_scale_low_days"`
	OnsetScaleHighDays *float64          `json:"onset_scale_high_days"`
	B10Days            *float64          `json:"b10_days"`
	B10LowDays         *float64          `json:"b10_low_days"`
	B10HighDays        *float64          `json:"b10_high_days"`
	CovariateEffects   []CovariateEffect `json:"covariate_effects"`
	// These advise on replacing a part at a set age. The saving is on top of that of the interval.
	ReplacementAction             *ReplacementAction `json:"replacement_action"`
	CurrentReplacementAgeDays     *float64           `json:"current_replacement_age_days"`
	RecommendedReplacementAgeDays *float64           `json:"recommended_replacement_age_days"`
	ReplacementDate               Moment             `json:"replacement_date"`
	ReplacementSavingPerYear      *float64           `json:"replacement_saving_per_year"`
	ReplacementSavingLowPerYear   *float64           `json:"replacement_saving_low_per_year"`
	ReplacementSavingHighPerYear  *float64           `json:"replacement_saving_high_per_year"`
	ReplacementProbabilityBetter  *float64           `json:"replacement_probability_better"`

	// Task is the one with most at stake, which the action, the intervals and the probability
	// are about. The saving, the failures and the inspections are those of all its tasks.
	Task string `json:"task"`

	// A lognormal onset has a sigma in place of a shape.
	OnsetSigma     *float64 `json:"onset_sigma"`
	OnsetSigmaLow  *float64 `json:"onset_sigma_low"`
	OnsetSigmaHigh *float64 `json:"onset_sigma_high"`
	// These two are for a part of known age, if nothing is done. The second is the median.
	FailureProbabilityNextYear *float64 `json:"failure_probability_next_year"`
	RemainingLifeDays          *float64 `json:"remaining_life_days"`
	// RecommendedReplacementAgeMeter is in MeterUnit, at its recent use.
	RecommendedReplacementAgeMeter *float64 `json:"recommended_replacement_age_meter"`
}

// Evidence grades how far advice rests on the records, and how far on the prior
// or on intervals that were never tried.
type Evidence string

// The grades of evidence.
const (
	Strong   Evidence = "strong"
	Moderate Evidence = "moderate"
	Weak     Evidence = "weak"
)

// Policy names a way of maintaining a part.
type Policy string

// The policies that are compared for a component.
const (
	Inspect        Policy = "inspect"
	AgeReplacement Policy = "age_replacement"
	RunToFailure   Policy = "run_to_failure"
)
