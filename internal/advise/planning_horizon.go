package advise

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

const (
	// horizonTolerance is the share of the revenue that is too little to plan
	// more tests for. A fitted law is not known nearly as well as that.
	horizonTolerance = 1e-4
	// farthestDays keeps the dates of a plan within reason.
	farthestDays = 100 * model.DaysPerYear
)

// planHorizon schedules the tests and the retirement of the part now in service,
// from the fit of the hidden model.
func (s *Subject) planHorizon(a *model.Analysis, class []*Subject) (lacks string) {
	settings, r, h := s.settings.FiniteHorizon, &a.Recommendation, &s.history
	if s.settings.Model != model.Hidden {
		return "it needs model: hidden"
	}
	if lacks := unset("finite_horizon", needed{"revenue_per_day", settings.RevenuePerDay}, needed{"idle_per_day", settings.IdlePerDay}); lacks != "" {
		return lacks
	}
	testCost := s.amountsIn(model.Cost, talliesOf(class)).Inspection
	switch {
	case testCost == nil:
		return "set cost.inspection, or record cost on the tests"
	case r.Parameters == nil || r.Parameters.Onset == nil || r.MeanOnsetLowDays == nil || r.MeanOnsetHighDays == nil:
		return "the records do not yet bound its life. Record the result of each test, and wait for more failures"
	case a.Basis == nil || len(a.Basis.Draws) == 0:
		return "the fitted life is not sound enough to plan on"
	}

	// The law is in operating days, and the settings in calendar days.
	machine := optimise.FiniteHorizon{
		Life: r.Parameters.Onset.Law(), Detection: r.Parameters.Detection,
		RevenueRate: *settings.RevenuePerDay / h.Duty, IdleRate: *settings.IdlePerDay / h.Duty,
		InspectionCost: *testCost, NetPurchase: -orZero(settings.Salvage), Tolerance: horizonTolerance,
	}
	var known bool
	if machine.Age, machine.Failed, known = presentState(h, machine.Life, machine.Detection); !known {
		return "its age is unknown. Add an installed or replacement record"
	}
	machine.Even = settings.Policy == "periodic"
	goal := machine
	if settings.Objective == "profit_rate" {
		// Each day that this part stays keeps a successor from earning its rate.
		successor := machine
		successor.Age, successor.Failed, successor.PerTime = 0, 0, true
		if successor.NetPurchase += orZero(settings.Purchase); successor.NetPurchase <= 0 {
			return "profit_rate needs a finite_horizon.purchase above the salvage value"
		}
		best, _ := successor.Optimum() // inspections that take no time always fit
		if best.Value <= 0 {
			return "a new one would never earn its purchase price. Use objective: profit"
		}
		goal.RevenueRate, goal.IdleRate = goal.RevenueRate-best.Value, goal.IdleRate+best.Value
	}
	if !settings.RetireOn.IsZero() {
		if goal.Horizon = settings.RetireOn.Start(s.zone).Sub(h.Closes).Hours() / hoursPerDay * h.Duty; goal.Horizon <= 0 {
			return fmt.Sprintf("finite_horizon.retire_on, %s, has come", settings.RetireOn)
		}
	}
	plan, _ := goal.Optimum()
	if !(plan.Horizon/h.Duty < farthestDays) {
		return "it would not be retired within a century. Set finite_horizon.retire_on"
	}
	s.addHorizon(a, machine, plan)
	return ""
}

func (s *Subject) addHorizon(a *model.Analysis, machine optimise.FiniteHorizon, plan optimise.HorizonPlan) {
	h := &s.history
	profit := number(machine.Evaluate(plan.Times, plan.Horizon).Profit)
	var longest, before float64
	for i, at := range append(slices.Clone(plan.Times), plan.Horizon) {
		// The second added keeps rounding from moving midnight to the day before.
		year, month, day := h.Closes.Add(time.Duration(at/h.Duty*hoursPerDay*float64(time.Hour)) + time.Second).In(s.zone).Date()
		row := model.ScheduledInspection{
			Policy: "finite-horizon", Position: i + 1, Task: "inspect", AgeDays: (machine.Age + at) / h.Duty,
			Due: model.Moment{At: time.Date(year, month, day, 0, 0, 0, 0, time.UTC), DateOnly: true}, ExpectedProfit: profit,
		}
		if i == len(plan.Times) {
			row.Task = "retire"
		}
		a.Schedule = append(a.Schedule, row)
		longest, before = max(longest, (at-before)/h.Duty), at
	}
	limits := s.settings.Interval
	if allowed := min(*limits.MaxDays, *limits.MaxStretch*cmp.Or(s.currentInterval(), math.Inf(1))); longest > allowed {
		warnOfPlan(a, "The finite-horizon plan goes %s without a test, where the interval limits allow %s. It takes the fitted life as exact and weighs only money.", spanOf(longest), spanOf(allowed))
	}
}

// presentState returns the age of the part in service when the window closed,
// and the chance, given the tests that it passed, that it has failed unseen.
func presentState(h *model.History, life model.Law, detection float64) (age, failed float64, known bool) {
	born, known := 0.0, h.New
	var passed []float64
	for _, e := range h.Events {
		switch {
		case !e.Type.IsVisit() || e.Found > 0:
			born, known, passed = e.At, true, nil
		case e.Found == 0:
			passed = append(passed, e.At-born)
		}
	}
	age, working := h.Span-born, 1.0
	for _, at := range passed {
		failed, working = (failed+working-life.Survival(at))*(1-detection), life.Survival(at)
	}
	failed, working = failed+working-life.Survival(age), life.Survival(age)
	if working == 0 {
		return age, 1, known
	}
	return age, failed / (failed + working), known
}
