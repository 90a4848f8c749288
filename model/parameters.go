package model

// Parameters is one full set of a model's parameters, in operating days.
type Parameters struct {
	// ArrivalRate is today's, under the system model.
	ArrivalRate float64 `json:"arrival_rate,omitempty"`
	// Arrivals says how that rate has changed, if it has.
	Arrivals    *ArrivalChange `json:"arrivals,omitempty"`
	Onset       *FittedLaw     `json:"onset,omitempty"`
	Delay       *FittedLaw     `json:"delay,omitempty"`
	Detection   float64        `json:"detection"`
	PMDetection float64        `json:"pm_detection,omitempty"`
	// Habits is set only in draws, and there only if some habit is on.
	Habits *HabitSizes `json:"habits,omitempty"`
	// Competing is set if the failure types of an uninspected part differ in how they go with
	// age. Onset is then only the one distribution that comes nearest.
	Competing *CompetingRisks `json:"competing,omitempty"`
}

// Life is the distribution of a part's onset, of whatever failure type.
func (p *Parameters) Life() Law {
	if p.Competing != nil {
		return p.Competing
	}
	return p.Onset.Law()
}

// Arrivals names the way a defect rate changes over the years.
type Arrivals string

// The patterns of arrivals.
const (
	Constant Arrivals = "constant"
	Trend    Arrivals = "trend"
	Step     Arrivals = "step"
)

// ArrivalChange describes a defect rate that is not constant.
type ArrivalChange struct {
	Pattern Arrivals `json:"pattern"`
	// Factor is today's rate over the rate when the window opened.
	Factor float64 `json:"factor"`
	// StepAt is when a step came, in operating days since the window opened.
	StepAt float64 `json:"step_at,omitempty"`
}

// Costs is what each kind of work costs, in money or in time out of service.
type Costs struct {
	Inspection float64 `json:"inspection"`
	Defect     float64 `json:"defect"`
	Failure    float64 `json:"failure"`
}

// Of totals the cost of so many inspections, defects put right and failures.
func (c Costs) Of(inspections, defects, failures float64) float64 {
	return c.Inspection*inspections + c.Defect*defects + c.Failure*failures
}
