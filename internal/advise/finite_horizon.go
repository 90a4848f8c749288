package advise

import (
	"cmp"
	"fmt"
	"math"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// farthestDays keeps the dates of a plan within reason.
const farthestDays = 100 * model.DaysPerYear

// adviseHorizon schedules the tests and the retirement of the part now in service,
// from the fit of the hidden model.
func (t *assessment) adviseHorizon(a *model.Analysis) (lacks string) {
	settings := t.settings.FiniteHorizon
	r := &a.Recommendation
	h := &t.history
	if t.settings.Model != model.Hidden {
		return "it needs model: hidden"
	}
	if keys := unset("finite_horizon", needed{"revenue_per_day", settings.RevenuePerDay}, needed{"idle_per_day", settings.IdlePerDay}); keys != "" {
		return "set " + keys
	}
	testCost := t.amounts(model.Cost, t.tallies).Inspection
	switch {
	case testCost == nil:
		return "set cost.inspection, or record cost on the tests"
	case r.Parameters == nil || r.Parameters.Onset == nil || r.MeanOnsetLowDays == nil || r.MeanOnsetHighDays == nil:
		return "the records do not yet bound its life. Record the result of each test, and wait for more failures"
	case !Decidable(a):
		return "the fitted life is not sound enough to plan on"
	case t.terms.exchanged:
		return "it takes a part to stay in place, and these are exchanged at each test"
	case t.terms.coverage > 0:
		return "it takes a test to reveal every kind of failure, and coverage says otherwise"
	case !t.present.Known:
		return "its age is unknown. Record when it was installed or replaced, and the result of each test since"
	}

	// The distribution is in operating days, and the settings in calendar days. A test
	// that lasts min_days while the part runs keeps the results that far apart.
	machine := optimise.FiniteHorizon{
		Life: r.Parameters.Onset.Law(), Detection: r.Parameters.Detection,
		RevenueRate: *settings.RevenuePerDay / h.Duty, IdleRate: *settings.IdlePerDay / h.Duty,
		InspectionCost: *testCost, NetPurchase: -nullable.OrZero(settings.Salvage), Tolerance: horizonTolerance,
		InspectionTime: *t.settings.Interval.MinDays * h.Duty, Even: settings.Policy == "periodic",
		Age: t.present.Age, Failed: failedUnseen(t.present, r.Parameters, h.Advised()),
	}
	goal := machine
	if settings.Objective == "profit_rate" {
		// Each day that this part stays keeps a successor from earning its rate.
		successor := machine
		successor.Age = 0
		successor.Failed = 0
		successor.PerTime = true
		successor.NetPurchase += nullable.OrZero(settings.Purchase)
		if successor.NetPurchase <= 0 {
			return "profit_rate needs a finite_horizon.purchase above the salvage value"
		}
		best := t.pool.successors.get(successor, func() optimise.HorizonPlan { return bestHorizon(successor) })
		if best.Value <= 0 {
			return "a new one would never earn its purchase price. Use objective: profit"
		}
		goal.RevenueRate -= best.Value
		goal.IdleRate += best.Value
	}
	if !settings.RetireOn.IsZero() {
		goal.Horizon = settings.RetireOn.Start(t.zone).Sub(h.Closes).Hours() / calendar.HoursPerDay * h.Duty
		if goal.Horizon <= 0 {
			return fmt.Sprintf("finite_horizon.retire_on, %s, has come", settings.RetireOn)
		}
	}
	plan := bestHorizon(goal)
	if !(plan.Horizon/h.Duty < farthestDays) {
		return "it would not be retired within a century. Set finite_horizon.retire_on"
	}
	t.addHorizon(a, machine, plan)
	return ""
}

func bestHorizon(machine optimise.FiniteHorizon) optimise.HorizonPlan {
	plan, _ := machine.Optimum() // only a fixed number of inspections can fail to fit
	return plan
}

func (t *assessment) addHorizon(a *model.Analysis, machine optimise.FiniteHorizon, plan optimise.HorizonPlan) {
	r := &a.Recommendation
	duty := t.history.Duty
	present := t.present
	profit := nullable.Finite(machine.Evaluate(plan.Times, plan.Horizon).Profit)
	var longest, before float64
	add := func(position int, task string, at float64) {
		a.Schedule = append(a.Schedule, model.ScheduledInspection{
			Policy: "finite-horizon", Position: position, Task: task,
			AgeDays: (present.Age + at) / duty, Due: t.dateAt(present.Age + at), ExpectedProfit: profit,
		})
		longest = max(longest, (at-before)/duty)
		before = at
	}
	for i, start := range plan.Times {
		add(i+1, "inspect", start+machine.InspectionTime)
	}
	add(len(plan.Times)+1, "retire", plan.Horizon)
	if fixed := t.settings.FiniteHorizon.RetireOn; fixed.DateOnly {
		a.Schedule[len(a.Schedule)-1].Due = fixed
	}

	limits := t.settings.Interval
	if allowed := min(*limits.MaxDays, *limits.MaxStretch*cmp.Or(nullable.OrZero(t.Recommendation.CurrentIntervalDays), math.Inf(1))); longest > allowed {
		warn(a, diagnose.Finding{Code: diagnose.HorizonGap, Days: longest, OtherDays: allowed})
	}
	if t.settings.AvailabilityTarget != nil {
		warn(a, diagnose.Finding{Code: diagnose.HorizonTarget})
	}
	if low, high := *r.MeanOnsetLowDays, *r.MeanOnsetHighDays; high > roughLife*low {
		warn(a, diagnose.Finding{Code: diagnose.HorizonRough, Days: low, OtherDays: high})
	}
}

// failedUnseen is the chance, given the tests that a part has passed, that it has
// failed all the same. Only a test of the advised type is sure to have its own
// detection fitted; any other counts for its PMDetection, which may be 0.
func failedUnseen(present model.Cycle, p *model.Parameters, advised model.RecordType) float64 {
	life := p.Onset.Law()
	failed := 0.0
	working := 1.0
	for _, test := range present.Clear {
		detection := p.Detection
		if test.Type != advised {
			detection = p.PMDetection
		}
		failed = (failed + working - life.Survival(test.At)) * (1 - detection)
		working = life.Survival(test.At)
	}
	failed += working - life.Survival(present.Age)
	working = life.Survival(present.Age)
	if working == 0 {
		return 1
	}
	return failed / (failed + working)
}
