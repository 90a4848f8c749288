package model

// Review is what a run concludes about a class as a whole.
type Review struct {
	FailureModes []FailureMode  `json:"failure_modes"`
	Coverage     []TaskCoverage `json:"task_coverage"`
	Evidence     []TaskEvidence `json:"task_evidence"`
	Books        []BookCheck    `json:"books"`
}

// Append adds the rows of another class's review.
func (r *Review) Append(other Review) {
	r.FailureModes = append(r.FailureModes, other.FailureModes...)
	r.Coverage = append(r.Coverage, other.Coverage...)
	r.Evidence = append(r.Evidence, other.Evidence...)
	r.Books = append(r.Books, other.Books...)
}

// FailureMode is one row of the failure_modes view: one failure type in a class of systems.
// Each estimate is a posterior median, with its 95% credible interval.
type FailureMode struct {
	Plant       string    `json:"plant"`
	Class       string    `json:"class"`
	FailureType string    `json:"failure_type"`
	Objective   Objective `json:"objective"`

	// These are plain counts. Reports are defects that came to light between visits.
	Failures         int `json:"failures"`
	Findings         int `json:"findings"`
	Reports          int `json:"reports"`
	FailuresLastYear int `json:"failures_last_year"`

	// FittedAlone is false if the type shares its delay and detection with others.
	FittedAlone bool `json:"fitted_alone"`
	// The defect rate is that of an average asset.
	DefectsPerYear     *float64 `json:"defects_per_year"`
	DefectsLowPerYear  *float64 `json:"defects_low_per_year"`
	DefectsHighPerYear *float64 `json:"defects_high_per_year"`
	// The delay is nil if the type probably gives no warning that a visit could catch.
	MeanDelayDays     *float64 `json:"mean_delay_days"`
	MeanDelayLowDays  *float64 `json:"mean_delay_low_days"`
	MeanDelayHighDays *float64 `json:"mean_delay_high_days"`
	FailureCost       *float64 `json:"failure_cost"`
	FailureCostLow    *float64 `json:"failure_cost_low"`
	FailureCostHigh   *float64 `json:"failure_cost_high"`

	// Uncaught is true of a dear type that no task catches, and Message then says so.
	Uncaught bool   `json:"uncaught"`
	Message  string `json:"message"`
}

// TaskCoverage is one row of the task_coverage view: the chance that one visit of a task
// finds a defect of one type, with its 95% credible interval.
type TaskCoverage struct {
	Plant       string `json:"plant"`
	Class       string `json:"class"`
	Task        string `json:"task"`
	FailureType string `json:"failure_type"`

	Findings      int     `json:"findings"`
	Detection     float64 `json:"detection"`
	DetectionLow  float64 `json:"detection_low"`
	DetectionHigh float64 `json:"detection_high"`
}

// TaskEvidence is one row of the task_evidence view: what the records show of the like tasks of
// a class, with no model. Intervals are medians over the assets in service, and the rest totals.
type TaskEvidence struct {
	Plant     string    `json:"plant"`
	Class     string    `json:"class"`
	Component string    `json:"component"`
	Task      string    `json:"task"`
	Objective Objective `json:"objective"`

	Assets               int      `json:"assets"`
	PlannedIntervalDays  *float64 `json:"planned_interval_days"`
	AchievedIntervalDays *float64 `json:"achieved_interval_days"`
	VisitsLastYear       int      `json:"visits_last_year"`
	CostLastYear         *float64 `json:"cost_last_year"`
	// Visits and Findings are of all the records. Findings is nil if no visit has a count.
	Visits           int      `json:"visits"`
	Findings         *int     `json:"findings"`
	FindingsPerVisit *float64 `json:"findings_per_visit"`
	// SinceVisit is the failure rate by time since the task was done.
	SinceVisit []FailureRate `json:"since_visit"`

	// Idle is true if it finds nothing and prevents nothing.
	Idle bool `json:"idle"`
	// Message says what these figures show, and NextStep what to record or try.
	Message  string `json:"message"`
	NextStep string `json:"next_step"`
}

// FailureRate is the failures of an asset in a year, in one band of time since a visit, with its
// 95% confidence interval. ToDays is nil for the last band.
type FailureRate struct {
	FromDays    float64  `json:"from_days"`
	ToDays      *float64 `json:"to_days"`
	Failures    int      `json:"failures"`
	PerYear     float64  `json:"per_year"`
	LowPerYear  float64  `json:"low_per_year"`
	HighPerYear float64  `json:"high_per_year"`
}

// Measure names what a [BookCheck] counts.
type Measure string

// The measures. Spending is in the objective's unit.
const (
	MeasureVisits   Measure = "visits"
	MeasureFailures Measure = "failures"
	MeasureSpending Measure = "spending"
)

// BookCheck is one row of the books view: the model's figure for a year as things are, beside a
// plain count. Both are over the assets of a class that the model prices.
type BookCheck struct {
	Plant     string    `json:"plant"`
	Class     string    `json:"class"`
	Component string    `json:"component"`
	Objective Objective `json:"objective"`
	Measure   Measure   `json:"measure"`

	Assets       int     `json:"assets"`
	ModelPerYear float64 `json:"model_per_year"`
	// These are yearly rates, over the last 365 and 730 days or as much of them as is on record.
	LastYear     float64 `json:"last_year"`
	LastTwoYears float64 `json:"last_two_years"`
	// Agrees is false if the model's figure differs from both by more than chance explains.
	Agrees bool `json:"agrees"`
}
