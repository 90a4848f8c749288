package model

// Outlook is what a year at one inspection interval is expected to bring,
// averaged over the uncertainty. Amounts are in the objective's unit.
type Outlook struct {
	IntervalDays float64 `json:"interval_days"`
	PerYear      float64 `json:"per_year"`
	// Failures, Findings and Inspections are counts a year. A hidden failure
	// counts as both a failure and a finding.
	Failures    float64 `json:"failures"`
	Findings    float64 `json:"findings"`
	Inspections float64 `json:"inspections"`
	// SavingLow and SavingHigh hold 95% of the saving against the current interval.
	SavingLow  float64 `json:"saving_low"`
	SavingHigh float64 `json:"saving_high"`
	// ProbabilityBetter is the chance that it costs less than the current interval.
	ProbabilityBetter float64 `json:"probability_better"`
	// RiskPremium is 0, except in the runs of earlier releases.
	RiskPremium float64 `json:"risk_premium"`
}
