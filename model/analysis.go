package model

// Analysis is all that a run concludes about one asset or component.
type Analysis struct {
	Recommendation Recommendation
	// Curve is empty when there is no fit or there are no costs.
	Curve []CurvePoint
	// Candidates are the models that were tried.
	Candidates []Candidate
	// FailureBins compare the model with the failures that were seen.
	FailureBins []FailureBin
	// Basis is nil when there is no fit.
	Basis *Basis
	// Diagnostics are what the checks found.
	Diagnostics []Diagnostic
	// Outlooks are in order of interval, from far below the current one to far
	// above it. There are none when Curve is empty.
	Outlooks []Outlook
	Practice Practice
	// Tasks has each of its tasks, in the order in which their savings are counted. The rest
	// of the analysis is about the one that the recommendation names.
	Tasks []TaskAdvice
	// History is what was analysed.
	History *History
	// Dispersion is how many times more than by chance its class's failures vary.
	Dispersion float64
	// LevelVariance is the squared coefficient of variation of its class's failure rate next year.
	LevelVariance float64
	// Backtest and Review are set on one member of each class.
	Backtest *Backtest
	Review   *Review

	Schedule     []ScheduledInspection
	SearchOrder  []SearchStep
	RepairPolicy []RepairChoice
}

// CurvePoint is the yearly cost, or hours down, at one inspection interval.
type CurvePoint struct {
	IntervalDays float64 `json:"interval_days"`
	// PerYear is averaged over the uncertainty; Low and High hold 95% of it.
	PerYear     float64 `json:"per_year"`
	PerYearLow  float64 `json:"per_year_low"`
	PerYearHigh float64 `json:"per_year_high"`
}

// Candidate is one model that was tried for an asset.
type Candidate struct {
	OnsetFamily   Family   `json:"onset_family"`
	DelayFamily   Family   `json:"delay_family"`
	ZeroDelay     bool     `json:"zero_delay"`
	LogLikelihood *float64 `json:"log_likelihood"`
	AIC           *float64 `json:"aic"`
	Chosen        bool     `json:"chosen"`
	// Note says why a candidate was skipped, or which parameter is at a limit of the search.
	Note string `json:"note"`
}

// FailureBin counts failures in one band of time since the latest inspection.
type FailureBin struct {
	FromDays float64 `json:"from_days"`
	ToDays   float64 `json:"to_days"`
	Observed int     `json:"observed"`
	Expected float64 `json:"expected"`
	// ExposedDays is the time spent in the band, over all the gaps.
	ExposedDays float64 `json:"exposed_days"`
}

// Basis is what the advice rested on: enough to work it out again under other
// costs, and to say what has moved between two runs.
type Basis struct {
	// Amounts are the costs or the hours, as the objective has it. They are nil
	// when neither the settings nor the records give them.
	Amounts *Costs `json:"amounts"`
	// UndetectedPerDay is the amount for each day that a failure stays hidden.
	UndetectedPerDay float64 `json:"undetected_per_day,omitempty"`
	// Exchanged is true if a hidden part is renewed at each test.
	Exchanged bool `json:"exchanged,omitempty"`
	// PMIntervalDays is the gap between PMs that stay beside the inspections.
	PMIntervalDays float64 `json:"pm_interval_days,omitempty"`
	// Duty is the share of calendar time spent operating.
	Duty float64 `json:"duty"`
	// Arrivals is the step or trend in the defect rate, or nil. Unlike the
	// parameters, it is known even when the likelihood has no maximum.
	Arrivals *ArrivalChange `json:"arrivals,omitempty"`
	// MeanCumulative is that of the failures of a system's class, in operating days.
	MeanCumulative []CumulativePoint `json:"mean_cumulative,omitempty"`
	// Survival is that of a part's onset in its class's records, in operating days, with
	// no family assumed. With covariates, each life is scaled to this part's.
	Survival []SurvivalPoint `json:"survival,omitempty"`
	// Support is what the evidence is graded on.
	Support Support `json:"support,omitzero"`
	// Draws are a few equally likely parameter sets that span the uncertainty. A system's
	// are of its commonest failure mode.
	Draws []Parameters `json:"draws"`
	// Modes has a system's draws of each failure mode, which go together one for one.
	Modes [][]ModeDraw `json:"modes,omitempty"`
	// Routines are how its tasks are done, and Routine is the place of the one that is advised on.
	Routines []Routine `json:"routines,omitempty"`
	Routine  int       `json:"routine,omitempty"`
}

// Support is what the records of the assets that were fitted together hold.
type Support struct {
	Failures int `json:"failures"`
	Findings int `json:"findings"`
	// ShortestDays and LongestDays span the intervals that they have been kept to.
	ShortestDays float64 `json:"shortest_days"`
	LongestDays  float64 `json:"longest_days"`
	// Classes is the number of the plant's classes that the prior was learned from.
	Classes int `json:"classes,omitempty"`
}
