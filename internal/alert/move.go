package alert

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// estimate is a value and its 95% range. Nil is unknown, or an open side. It is
// stored in baselines, so its JSON names must last.
type estimate struct {
	Value *float64 `json:"value,omitempty"`
	Low   *float64 `json:"low,omitempty"`
	High  *float64 `json:"high,omitempty"`
}

func (e estimate) excludes(v float64) bool {
	return e.Low != nil && v < *e.Low || e.High != nil && v > *e.High
}

// differs reports whether two ranges do not overlap. It is not enough that one
// leaves out the other's value: that happens whenever a vague estimate sharpens.
func (e estimate) differs(from estimate) bool {
	below := func(a, b estimate) bool { return a.High != nil && b.Low != nil && *a.High < *b.Low }
	return e.Value != nil && from.Value != nil && (below(e, from) || below(from, e))
}

// stance is what a run holds about one task, as far as alerts care.
type stance struct {
	// Plan is nil in one that release 0.2.0 stored.
	Plan *place `json:"plan,omitempty"`
	// Best is the interval of least expected cost. Its value is nil if none pays.
	Best      estimate `json:"best"`
	Rate      estimate `json:"rate,omitzero"`
	Onset     estimate `json:"onset,omitzero"`
	Delay     estimate `json:"delay,omitzero"`
	Detection estimate `json:"detection,omitzero"`
	// RateFactor is the rate over that of the first records: 1 unless the fit
	// found a step or a trend. It is set only if findings are not counted, since
	// the rate's own range is then too wide to show a change.
	RateFactor float64 `json:"rate_factor,omitempty"`

	Model            model.Kind      `json:"model"`
	Objective        model.Objective `json:"objective"`
	Amounts          model.Costs     `json:"amounts"`
	UndetectedPerDay float64         `json:"undetected_per_day,omitempty"`
	PMIntervalDays   float64         `json:"pm_interval_days,omitempty"`
	Duty             float64         `json:"duty,omitempty"`
}

// advised reports whether it has estimates.
func (s *stance) advised() bool { return s.Model != "" }

// place is a task's in the plan. An interval that it lacks is 0. It is stored too.
type place struct {
	Days       float64 `json:"days"`
	Unbudgeted float64 `json:"unbudgeted"`
	Required   float64 `json:"required,omitempty"`
	Proposed   bool    `json:"proposed,omitempty"`
	Decided    bool    `json:"decided,omitempty"`
}

func placeOf(r *model.TaskRow) place {
	return place{
		Days:       nullable.OrZero(r.PlanIntervalDays),
		Unbudgeted: nullable.OrZero(r.UnbudgetedIntervalDays),
		Required:   nullable.OrZero(r.RequiredIntervalDays),
		Proposed:   r.Status == model.PlanProposed,
		Decided:    r.DecisionID != nil,
	}
}

// stanceOf reports false for an analysis that gives no advice.
func stanceOf(a *model.Analysis) (stance, bool) {
	r := &a.Recommendation
	if r.Action == model.NoAdvice || len(a.Curve) == 0 {
		return stance{}, false
	}
	s := stance{
		Best:      estimate{lowestPoint(a.Curve), r.OptimalIntervalLowDays, r.OptimalIntervalHighDays},
		Rate:      estimate{r.ArrivalRatePerDay, r.ArrivalRateLowPerDay, r.ArrivalRateHighPerDay},
		Onset:     estimate{r.MeanOnsetDays, r.MeanOnsetLowDays, r.MeanOnsetHighDays},
		Delay:     estimate{r.MeanDelayDays, r.MeanDelayLowDays, r.MeanDelayHighDays},
		Detection: estimate{r.Detection, r.DetectionLow, r.DetectionHigh},
		Model:     r.Model, Objective: r.Objective,
	}
	if b := a.Basis; b != nil {
		if r.DefectsFound == nil {
			s.RateFactor = cmp.Or(b.Arrivals, &model.ArrivalChange{Factor: 1}).Factor
		}
		s.UndetectedPerDay = b.UndetectedPerDay
		s.PMIntervalDays = b.PMIntervalDays
		s.Duty = b.Duty
		if b.Amounts != nil {
			s.Amounts = *b.Amounts
		}
	}
	return s, true
}

// lowestPoint returns where a curve is least, or nil if it still falls at its end.
//
// The curve is averaged over the uncertainty. Its minimum is what the advice
// aims at, and unlike the optimum at the point estimates it does not jump about
// as those slide along a ridge of the likelihood.
func lowestPoint(curve []model.CurvePoint) *float64 {
	i := slices.Index(curve, slices.MinFunc(curve, func(a, b model.CurvePoint) int { return cmp.Compare(a.PerYear, b.PerYear) }))
	switch i {
	case -1, len(curve) - 1:
		return nil
	case 0:
		return new(curve[0].IntervalDays)
	}
	// The vertex of a parabola through three points, in log days.
	before := curve[i-1]
	at := curve[i]
	after := curve[i+1]
	left := math.Log(at.IntervalDays / before.IntervalDays)
	right := math.Log(after.IntervalDays / at.IntervalDays)
	return new(at.IntervalDays * math.Exp(numeric.Vertex(left, right, before.PerYear, at.PerYear, after.PerYear)))
}

func (s *stance) days() float64 {
	if s.Best.Value == nil {
		return math.Inf(1)
	}
	return *s.Best.Value
}

// shifted reports whether a value has moved by at least a share of what it was.
func shifted(was, now, share float64) bool {
	return was != now && (math.IsInf(was, 1) || math.Abs(now-was) >= share*was)
}

// change is one thing that differs between two stances.
type change struct {
	cause model.Cause
	words string
}

// moveBetween returns why the best interval has moved, or nil if it has not
// moved by minShift, or not by more than its noise.
//
// Most of an interval's range is doubt about delay and detection, which the two
// runs share and which cancels between them. So a move also counts as real when
// something that the interval rests on has itself clearly changed.
func moveBetween(was, now *stance, minShift float64) []change {
	if !shifted(was.days(), now.days(), minShift) {
		return nil
	}
	changes := changesBetween(was, now, clearShift(minShift))
	if changes == nil && now.Best.excludes(was.days()) {
		return []change{{model.CauseEvidence, "the records now rule out the earlier figure"}}
	}
	return changes
}

// clearShift is how far a figure with no range must move to be a cause.
func clearShift(minShift float64) float64 { return min(max(minShift, 0.05), 0.2) }

// changesBetween lists what has clearly changed. A figure with no range, such as
// a cost that is the mean of the records, has to move by clearShift.
func changesBetween(was, now *stance, clearShift float64) (changes []change) {
	if was.Model != now.Model || was.Objective != now.Objective {
		return []change{{model.CauseSettings, "the settings now ask for the " + string(now.Model) + " model and least " + string(now.Objective)}}
	}
	note := func(cause model.Cause, what string, from, to float64, unit string) {
		changes = append(changes, change{cause, wentFrom(what, from, to, unit)})
	}
	for _, e := range []struct {
		cause    model.Cause
		what     string
		was, now estimate
		scale    float64
		unit     string
	}{
		{model.CauseDefectRate, "the defect rate", was.Rate, now.Rate, model.DaysPerYear, " a year"},
		{model.CauseDefectRate, "the mean time to a fault", was.Onset, now.Onset, 1, " days"},
		{model.CauseDelay, "the mean delay from defect to failure", was.Delay, now.Delay, 1, " days"},
		{model.CauseDetection, "the share of defects that an inspection finds", was.Detection, now.Detection, 100, "%"},
	} {
		if e.now.differs(e.was) {
			note(e.cause, e.what, *e.was.Value*e.scale, *e.now.Value*e.scale, e.unit)
		}
	}
	const clearFactor = 1.5
	if factor := now.RateFactor / was.RateFactor; was.RateFactor > 0 && now.RateFactor > 0 && max(factor, 1/factor) >= clearFactor && !now.Rate.differs(was.Rate) {
		changes = append(changes, change{model.CauseDefectRate, "the failures point to " + say.Round(factor) + " times the earlier defect rate"})
	}
	amount, unit := "the cost of ", ""
	if now.Objective == model.Downtime {
		amount, unit = "the downtime of ", " hours"
	}
	for _, f := range []struct {
		cause    model.Cause
		what     string
		was, now float64
		unit     string
	}{
		{model.CauseCosts, amount + "an inspection", was.Amounts.Inspection, now.Amounts.Inspection, unit},
		{model.CauseCosts, amount + "a repair", was.Amounts.Defect, now.Amounts.Defect, unit},
		{model.CauseCosts, amount + "a failure", was.Amounts.Failure, now.Amounts.Failure, unit},
		{model.CauseCosts, amount + "a day of hidden failure", was.UndetectedPerDay, now.UndetectedPerDay, unit},
		{model.CauseSettings, "the gap between PMs", was.PMIntervalDays, now.PMIntervalDays, " days"},
		{model.CauseSettings, "the share of time in use", 100 * was.Duty, 100 * now.Duty, "%"},
	} {
		if shifted(f.was, f.now, clearShift) {
			note(f.cause, f.what, f.was, f.now, f.unit)
		}
	}
	return changes
}
