package simulate_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strconv"
	"testing"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

const meanDelay = 40.0

// bearingWith has one defect a day, so that a year's failures give the share that fail.
func bearingWith(detection map[string]float64, tasks ...simulate.Task) simulate.Machine {
	return simulate.Machine{Tasks: tasks, Modes: []simulate.FailureMode{{
		FailureType: "bearing", ArrivalRate: 1, Delay: model.Exponential{Scale: meanDelay}, Detection: detection,
		FailureCost: 2500, RepairCost: 600, CostSigma: 0.5,
	}}}
}

// booked adds up the records of so many years.
func booked(m simulate.Machine, years float64) (y simulate.Yearly) {
	for _, r := range m.Records(rand.New(rand.NewPCG(1, 2)), habitsOpen, years*model.DaysPerYear) {
		if r.Cost == nil {
			continue
		}
		switch y.Cost += *r.Cost / years; r.Type {
		case model.Failure:
			y.Failures += 1 / years
		case model.Defect:
			y.Repairs += 1 / years
		}
	}
	return y
}

// failingUnder is the closed form for one task and an exponential delay.
func failingUnder(interval, detection float64) float64 {
	lasts := math.Exp(-interval / meanDelay)
	return 1 - detection*meanDelay/interval*(1-lasts)/(1-(1-detection)*lasts)
}

func TestMachinesFailAsClosedFormsSay(t *testing.T) {
	// Two perfect tasks in every phase: the wait for either outlasts x with the
	// chance (1 − x/a)(1 − x/b), which is integrated against the delay's density.
	const a, b = 30.0, 30 * math.Sqrt2
	lasts := math.Exp(-a / meanDelay)
	m0 := 1 - lasts
	m1 := meanDelay*m0 - a*lasts
	m2 := 2*meanDelay*m1 - a*a*lasts
	look := simulate.Task{Name: "look", IntervalDays: a}
	for name, c := range map[string]struct {
		simulate.Machine
		failing float64
	}{
		"one task":     {bearingWith(map[string]float64{"look": 0.7}, look), failingUnder(a, 0.7)},
		"no detection": {bearingWith(nil, look), 1},
		"skips":        {bearingWith(map[string]float64{"look": 0.8}, simulate.Task{Name: "look", IntervalDays: a, Skipped: 0.25}), failingUnder(a, 0.6)},
		"two tasks":    {bearingWith(map[string]float64{"look": 1, "test": 1}, look, simulate.Task{Name: "test", IntervalDays: b}), m0 - m1*(1/a+1/b) + m2/(a*b)},
		"a major job":  {bearingWith(map[string]float64{"major": 0.9}, look, simulate.Task{Name: "major", IntervalDays: 95, Includes: "look"}), failingUnder(3*a, 0.9)},
		"what it includes": {
			bearingWith(map[string]float64{"look": 0.7}, look, simulate.Task{Name: "major", IntervalDays: 60, Includes: "look"}), failingUnder(a, 0.7),
		},
	} {
		near(t, name+": the long run", c.PerYear(nil).Failures, c.failing*model.DaysPerYear, 0.01)
		near(t, name+": the records", booked(c.Machine, 200).Failures, c.failing*model.DaysPerYear, 0.025)
	}
}

func TestOtherIntervalsCostWhatASystemDoes(t *testing.T) {
	m := bearingWith(map[string]float64{"look": 0.7}, simulate.Task{Name: "look", IntervalDays: 20, Cost: habitCosts.Inspection})
	s := simulate.System{ArrivalRate: 1, Delay: m.Modes[0].Delay, Inspections: simulate.Visits{IntervalDays: 20, Detection: 0.7}}
	for _, days := range []float64{1, 7, 90, 730} {
		near(t, "the cost", m.PerYear(map[string]float64{"look": days}).Cost, s.CostPerDay(habitCosts, days)*model.DaysPerYear, 0.005)
	}
	near(t, "the cost with no task", m.PerYear(map[string]float64{"look": 0}).Cost, 2500*model.DaysPerYear, 1e-9)
}

func busyMachine() simulate.Machine {
	m := bearingWith(map[string]float64{"look": 0.1, "test": 0.8},
		simulate.Task{Name: "look", PMNumber: "PM-1", IntervalDays: 7, Jitter: 0.2, Skipped: 0.1, Cost: 3000},
		simulate.Task{Name: "test", PMNumber: "PM-2", IntervalDays: 90, Jitter: 0.1, Cost: 20000},
		simulate.Task{Name: "service", Type: model.PM, IntervalDays: 28, Cost: 9000, Includes: "look"})
	m.Modes = append(m.Modes, simulate.FailureMode{
		FailureType: "seal", ArrivalRate: 0.5, Delay: model.ZeroDelay{Fraction: 0.2, Rest: model.Weibull{Shape: 2, Scale: 20}},
		Detection: map[string]float64{"service": 0.6}, Reported: 0.4, FailureCost: 4000, RepairCost: 300, CostSigma: 1,
	})
	return m
}

func TestAMachineBooksItsLongRunFigures(t *testing.T) {
	soon := model.Exponential{Scale: 8}
	for name, h := range map[string]simulate.Habits{
		"none": {}, "backlog": {Backlog: soon}, "repeats": {Repeats: 0.3, RepeatAfter: soon}, "dates": {Seasons: 0.9, LateBooking: soon},
	} {
		m := busyMachine()
		m.Habits = h
		got, want := booked(m, 150), m.PerYear(nil)
		near(t, name+": failures", got.Failures, want.Failures, 0.025)
		near(t, name+": repairs", got.Repairs, want.Repairs, 0.025)
		near(t, name+": cost", got.Cost, want.Cost, 0.025)
	}
}

func TestChangingATaskMovesOnlyTheModesThatItFinds(t *testing.T) {
	before, after := busyMachine().PerYear(nil), busyMachine().PerYear(map[string]float64{"test": 30})
	if after.Modes[0].Failures >= before.Modes[0].Failures || !reflect.DeepEqual(after.Modes[1], before.Modes[1]) {
		t.Errorf("%v became %v", before.Modes, after.Modes)
	}
}

func TestOrdersNameTheirTaskAndFindingsTheirOrder(t *testing.T) {
	m := busyMachine()
	m.Habits.LateBooking = model.Exponential{Scale: 8}
	records := m.Records(rand.New(rand.NewPCG(1, 2)), habitsOpen, 3650)
	seen := map[string]float64{}
	for _, r := range records {
		switch place, _ := strconv.Atoi(r.ParentID); {
		case r.Type.IsVisit():
			seen[string(r.Type)+" "+r.Task+" "+r.PMNumber]++
		case place > 0:
			seen[r.FailureType+" by "+records[place-1].Task]++
		case r.Type == model.Defect:
			seen[r.FailureType+" reported"]++
		}
	}
	near(t, "looks", seen["inspection look PM-1"], 0.9*3650/7*3/4, 0.05)
	near(t, "services", seen["pm service PM-1"], 0.9*3650/28, 0.1)
	for _, kind := range []string{"inspection test PM-2", "bearing by look", "bearing by service", "bearing by test", "seal by service", "seal reported"} {
		if seen[kind] == 0 {
			t.Errorf("there is no %s", kind)
		}
	}
	if len(seen) != 8 {
		t.Errorf("there are other kinds in %v", seen)
	}
}
