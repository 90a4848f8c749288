package model

// BacktestVerdict is what a backtest says of a model.
type BacktestVerdict string

// The verdicts.
const (
	Supported    BacktestVerdict = "supported"
	Contradicted BacktestVerdict = "contradicted"
	Unclear      BacktestVerdict = "unclear"
)

// Backtest is one row of the backtests view: how well fits of one class's earlier
// records predicted its later ones. Counts are totals over all the cut-off dates,
// and ranges are 95% prediction intervals.
type Backtest struct {
	Plant     string `json:"plant"`
	Class     string `json:"class"`
	Component string `json:"component"`
	Model     Kind   `json:"model"`

	Verdict BacktestVerdict `json:"verdict"`
	Reason  string          `json:"reason"`

	// Assets are those that were predicted from at least one of the Cutoffs.
	Assets       int    `json:"assets"`
	Cutoffs      int    `json:"cutoffs"`
	FirstCutoff  Moment `json:"first_cutoff"`
	RecordsUntil Moment `json:"records_until"`

	// Under the hidden model, the failures are the tests that found one.
	FailuresSeen     int      `json:"failures_seen"`
	FailuresExpected *float64 `json:"failures_expected"`
	FailuresLow      *float64 `json:"failures_low"`
	FailuresHigh     *float64 `json:"failures_high"`
	// FailuresRival is what each asset's own earlier rate of failure predicted.
	FailuresRival *float64 `json:"failures_rival"`

	// The findings are those of the visits with a count.
	FindingsSeen     *int     `json:"findings_seen"`
	FindingsExpected *float64 `json:"findings_expected"`
	FindingsLow      *float64 `json:"findings_low"`
	FindingsHigh     *float64 `json:"findings_high"`

	// LogScoreGain is the log-likelihood of the failures' times under the model,
	// less that under a steady rate. PValue is the chance that the times would
	// favour the model as much, if visits did nothing.
	LogScoreGain *float64 `json:"log_score_gain"`
	PValue       *float64 `json:"p_value"`

	// These are the cost, or hours down, of the failures. They are nil unless the orders give it.
	CostSeen     *float64 `json:"cost_seen"`
	CostExpected *float64 `json:"cost_expected"`
	CostLow      *float64 `json:"cost_low"`
	CostHigh     *float64 `json:"cost_high"`
}
