package model

import "slices"

// TaskAdvice is what a run concludes about one recurring job on an asset or a component.
type TaskAdvice struct {
	// Task is its orders' task, else their PM number, else their type. It is empty
	// for an asset with no visit on record.
	Task string `json:"task"`
	// Group is the name that it shares with like tasks in its class.
	Group string `json:"group"`
	// Main is true of the task that a setting is about if it names none.
	Main bool `json:"main,omitempty"`
	// Safety is true if it may not be lengthened.
	Safety bool `json:"safety,omitempty"`
	// Includes is the minor task whose turn it takes, if any.
	Includes string   `json:"includes,omitempty"`
	Practice Practice `json:"practice"`

	// These are as in [Recommendation]. The savings of an asset's tasks add up: each is on
	// top of those of the tasks before it.
	Action                    Action    `json:"action"`
	Reason                    string    `json:"reason"`
	Evidence                  *Evidence `json:"evidence"`
	CurrentIntervalDays       *float64  `json:"current_interval_days"`
	RecommendedIntervalDays   *float64  `json:"recommended_interval_days"`
	ExpectedSavingPerYear     *float64  `json:"expected_saving_per_year"`
	ExpectedSavingLowPerYear  *float64  `json:"expected_saving_low_per_year"`
	ExpectedSavingHighPerYear *float64  `json:"expected_saving_high_per_year"`
	ProbabilityBetter         *float64  `json:"probability_better"`

	// VisitAmount is the cost, or hours down, of one visit. It is nil if nothing gives it.
	VisitAmount *float64 `json:"visit_amount"`
	// Blocks lists the actions that its diagnostics rule out.
	Blocks []Action `json:"blocks,omitempty"`
	// Outlooks are the whole asset's, at each interval of this task. Their Inspections are its own.
	Outlooks []Outlook `json:"-"`
}

// OfTask returns the analysis as it is for one of its tasks alone.
func (a *Analysis) OfTask(t *TaskAdvice) Analysis {
	own := *a
	r := &own.Recommendation
	if r.CurrentIntervalMeter != nil && t.CurrentIntervalDays != nil && r.CurrentIntervalDays != nil {
		r.CurrentIntervalMeter = new(*r.CurrentIntervalMeter * *t.CurrentIntervalDays / *r.CurrentIntervalDays)
	} else {
		r.CurrentIntervalMeter = nil
	}
	if t.Task != r.Task {
		r.AvailabilityIntervalDays = nil
		r.RecommendedIntervalMeter = nil
		r.ReplacementAction = nil
	}
	r.Task = t.Task
	r.Action = t.Action
	r.Reason = t.Reason
	r.Evidence = t.Evidence
	r.CurrentIntervalDays = t.CurrentIntervalDays
	r.RecommendedIntervalDays = t.RecommendedIntervalDays
	r.ProbabilityBetter = t.ProbabilityBetter
	r.ExpectedSavingPerYear = t.ExpectedSavingPerYear
	r.ExpectedSavingLowPerYear = t.ExpectedSavingLowPerYear
	r.ExpectedSavingHighPerYear = t.ExpectedSavingHighPerYear
	own.Tasks = nil
	own.Practice = t.Practice
	own.Outlooks = t.Outlooks
	own.Diagnostics = slices.Clone(a.Diagnostics)
	for i := range own.Diagnostics {
		own.Diagnostics[i].Blocks = nil
	}
	if t.Blocks != nil {
		own.Diagnostics = append(own.Diagnostics, Diagnostic{Severity: SeverityBlocks, Blocks: t.Blocks})
	}
	if a.Basis != nil && a.Basis.Amounts != nil && t.VisitAmount != nil {
		own.Basis = new(*a.Basis)
		own.Basis.Amounts = &Costs{*t.VisitAmount, a.Basis.Amounts.Defect, a.Basis.Amounts.Failure}
	}
	return own
}

// TaskRow is one row of the tasks view. Its costs and failures are the whole asset's, now and
// after this task's change alone, and its inspections, hours and saving are its own.
type TaskRow struct {
	PlanRow
	// Includes is the minor task whose turn it takes, if any.
	Includes string `json:"includes"`
	// These are plain counts of the last 365 days of records. The failures are the asset's,
	// and the findings are nil if none of those visits has a count.
	VisitsLastYear   int  `json:"visits_last_year"`
	FindingsLastYear *int `json:"findings_last_year"`
	FailuresLastYear int  `json:"failures_last_year"`
	// VisitCostPerYearNow is what its visits alone cost, or keep the asset down.
	VisitCostPerYearNow *float64 `json:"visit_cost_per_year_now"`
	// TaskGroup is the name that it shares with like tasks in its class.
	TaskGroup string `json:"task_group"`
	// Proposal is the same on the like changes that wait for one decision, and empty on other rows.
	Proposal string `json:"proposal"`
	// UnbudgetedIntervalDays is what the plan would choose with hours to spare.
	UnbudgetedIntervalDays *float64 `json:"unbudgeted_interval_days"`
	// BudgetVisitsPerYear is what it adds to a budget of today's hours, and nil if there is none.
	BudgetVisitsPerYear *float64 `json:"budget_visits_per_year"`
}
