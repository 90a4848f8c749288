package plan

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

var today = model.Moment{At: time.Date(2025, 6, 30, 0, 0, 0, 0, time.UTC), DateOnly: true}

// machine has an exponential delay and perfect inspections, so its cost has a closed form.
type machine struct {
	name string
	// current and delay are in days, and defects is a count a year.
	current, delay, defects float64
	// doubt is the standard deviation of a saving, as a share of the change in the cost of failures.
	doubt float64
}

const inspectionCost, failureCost = 200, 2500

func (m machine) failures(days float64) float64 {
	return m.defects * (1 - m.delay/days*(1-math.Exp(-days/m.delay)))
}

func (m machine) cost(days float64) float64 {
	return inspectionCost*model.DaysPerYear/days + failureCost*m.failures(days)
}

func (m machine) analysis() model.Analysis {
	a := model.Analysis{
		Recommendation: model.Recommendation{Plant: "p", Asset: m.name, Objective: model.Cost, Action: model.Keep, CurrentIntervalDays: &m.current},
		Basis:          &model.Basis{Amounts: &model.Costs{Inspection: inspectionCost, Failure: failureCost}},
		Practice:       model.Practice{Until: today, Visits: []model.Moment{daysAfter(today, -m.current), today}},
	}
	for rung := -22.0; rung <= 18; rung++ {
		days := m.current * math.Pow(1.2, rung)
		saving, spread := m.cost(m.current)-m.cost(days), m.doubt*failureCost*math.Abs(m.failures(days)-m.failures(m.current))
		a.Outlooks = append(a.Outlooks, model.Outlook{
			IntervalDays: days, PerYear: m.cost(days), Failures: m.failures(days), Inspections: model.DaysPerYear / days, SavingLow: saving - 1.96*spread, SavingHigh: saving + 1.96*spread,
			ProbabilityBetter: (1 + math.Erf(saving/(spread+1e-9)/math.Sqrt2)) / 2,
		})
	}
	return a
}

// Of the intervals that can be scheduled, these are cheapest at 14, 90 and 30 days.
var (
	neglected = machine{name: "neglected", current: 60, delay: 30, defects: 12}
	pampered  = machine{name: "pampered", current: 7, delay: 200, defects: 2}
	right     = machine{name: "right", current: 30, delay: 60, defects: 5}
)

func (m machine) named(name string) machine  { m.name = name; return m }
func (m machine) every(days float64) machine { m.current = days; return m }

// site is a plant under test.
type site struct {
	*testing.T
	Input
}

func inputOf(machines ...machine) Input {
	in := Input{Config: config.Default(), RunID: 1, Now: today.At}
	for _, m := range machines {
		in.Analyses = append(in.Analyses, m.analysis())
		in.Register = append(in.Register, model.Asset{Plant: "p", Name: m.name})
	}
	return in
}

func siteOf(t *testing.T, machines ...machine) *site { return &site{t, inputOf(machines...)} }

func (s *site) row(name string) model.PlanRow {
	s.Helper()
	rows := Make(s.Input).Rows
	return rows[slices.IndexFunc(rows, func(r model.PlanRow) bool { return r.Asset == name })]
}

// expect checks a row's interval and what bounds it.
func (s *site) expect(name string, days float64, bound model.Bound) model.PlanRow {
	s.Helper()
	r := s.row(name)
	if nullable.OrZero(r.PlanIntervalDays) != days || r.BoundBy != bound {
		s.Errorf("%s: every %v days, bound by %s; want %v and %s. %s", name, nullable.OrZero(r.PlanIntervalDays), r.BoundBy, days, bound, r.Reason)
	}
	return r
}

func (s *site) try(q Request, assets ...string) ([]model.Decision, error) {
	q.By = "ana"
	for _, name := range assets {
		q.Targets = append(q.Targets, Target{Asset: name})
	}
	made := Make(s.Input)
	s.Previous = &made.Plan
	return made.Decide(&made.Plan, q, s.Now)
}

func (s *site) decide(q Request, assets ...string) {
	s.Helper()
	decisions, err := s.try(q, assets...)
	testkit.Must(s.T, err)
	for _, d := range decisions {
		d.ID = int64(len(s.Decisions) + 1)
		s.Decisions = append(s.Decisions, d)
	}
}

// randomSite has routes across crews, required intervals, and a budget for each crew and in all.
func randomSite(rng *rand.Rand, size int, doubt float64) (Input, []machine) {
	var machines []machine
	for i := range size {
		machines = append(machines, machine{
			fmt.Sprintf("A-%05d", i), []float64{7, 14, 30, 60, 90}[rng.IntN(5)], 8 * math.Pow(20, rng.Float64()), 3 * math.Pow(10, rng.Float64()), doubt * rng.Float64(),
		})
	}
	in := inputOf(machines...)
	var hours [2]float64
	for i := range in.Register {
		a, crew := &in.Register[i], rng.IntN(2)
		a.Crew, a.InspectionHours = fmt.Sprint(crew), new(0.5+3*rng.Float64())
		hours[crew] += *a.InspectionHours * model.DaysPerYear / machines[i].current
		if rng.IntN(5) < 2 {
			a.Route = fmt.Sprint(rng.IntN(1 + size/10))
		}
		if rng.IntN(8) == 0 {
			a.RequiredIntervalDays = new(30.0)
		}
	}
	some := func(hours float64) config.Hours { return config.Hours{PerYear: new(hours * (0.9 + rng.Float64()))} }
	in.Config.Plan = config.Plan{HoursPerYear: some(hours[0] + hours[1]), Crews: []config.Crew{{Name: "0", HoursPerYear: some(hours[0])}, {Name: "1", HoursPerYear: some(hours[1])}}}
	return in, machines
}
