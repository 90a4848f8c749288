package process

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

var delays = map[string]model.FittedLaw{
	"bearing": {Family: model.FamilyWeibull, Scale: 70, Shape: 1.5},
	"seal":    {Family: model.FamilyLognormal, Scale: 120, Shape: 0.7},
	"trip":    {Family: model.FamilyExponential, Scale: 50},
}

// pump has a route, a service, and an overhaul that takes every fourth of the service's turns.
func pump() simulate.Machine {
	return simulate.Machine{
		Tasks: []simulate.Task{
			{Name: "route", IntervalDays: 30, Jitter: 0.1, Skipped: 0.1},
			{Name: "service", PMNumber: "P", IntervalDays: 91, Jitter: 0.1},
			{Name: "overhaul", IntervalDays: 364, Includes: "service"},
		},
		Modes: []simulate.FailureMode{
			{FailureType: "bearing", ArrivalRate: 0.012, Delay: delays["bearing"].Law(), Detection: map[string]float64{"route": 0.8, "overhaul": 0.9}},
			{FailureType: "seal", ArrivalRate: 0.008, Delay: delays["seal"].Law(), Detection: map[string]float64{"service": 0.7, "overhaul": 0.9}},
			{FailureType: "trip", ArrivalRate: 0.004, Delay: delays["trip"].Law()},
		},
	}
}

func machines(m simulate.Machine, size int, days float64) *history.Class {
	rng, histories := rand.New(rand.NewPCG(1, 2)), make([]*model.History, size)
	for i := range histories {
		records, plant := m.Records(rng, opens, days), model.Plant{}
		for n := range records {
			plant.Observe(&records[n])
		}
		histories[i] = new(model.AssetHistory(model.Asset{}, records, model.Period{Zone: time.UTC, Plant: plant}))
	}
	return together(histories)
}

// truthOf returns a machine's modes and routines, in the order of a class's.
func truthOf(m simulate.Machine, c *history.Class) (draws []model.ModeDraw, routines []model.Routine) {
	draws, routines = make([]model.ModeDraw, len(c.Modes)), make([]model.Routine, len(c.Groups))
	for _, mode := range m.Modes {
		d := &draws[c.ModeOf(mode.FailureType)]
		d.ArrivalRate, d.Delay = mode.ArrivalRate, delays[mode.FailureType]
		for _, g := range c.Groups {
			d.Tasks = append(d.Tasks, model.TaskEffect{Detection: max(mode.Detection[g.Name], 1e-6)})
		}
	}
	for _, task := range m.Tasks {
		routines[groupOf(c, task.Name)] = model.Routine{GapDays: task.IntervalDays / (1 - task.Skipped), Variation: task.Skipped, Includes: groupOf(c, task.Includes) + 1}
	}
	return draws, routines
}

func groupOf(c *history.Class, task string) int {
	return slices.IndexFunc(c.Groups, func(g *history.Group) bool { return g.Name == task })
}

func TestPredictionsMatchAMachineWithNestedTasks(t *testing.T) {
	c := machines(pump(), 1, 90_000)
	draws, _ := truthOf(pump(), c)
	failures, findings := NewDesign(c).Predict(knowing(draws...), 0).Counts(0, c.Assets[0].Span)
	if math.Abs(failures.Seen-failures.Expected) > 3*math.Sqrt(failures.Expected) || math.Abs(findings.Seen-findings.Expected) > 3*math.Sqrt(findings.Expected) {
		t.Errorf("failures %+v, findings %+v", failures, findings)
	}
}

func TestRatesMatchAMachineAtOtherIntervals(t *testing.T) {
	m := pump()
	c := machines(m, 1, 9000)
	draws, routines := truthOf(m, c)
	for task, first := range map[string]float64{"route": 15, "service": 45.5} {
		k := groupOf(c, task)
		kept := 1 - routines[k].Variation
		worker, rates := NewRates(routines, k, first/kept, 5), make([]Rate, 5)
		for _, i := range []int{0, 2, 4} {
			truth := m.PerYear(map[string]float64{task: worker.gaps[i] * kept})
			for n, mode := range m.Modes {
				worker.Of(&draws[c.ModeOf(mode.FailureType)], rates)
				// Nested tasks are priced as if they kept no step, which flatters them by up to 6 points at a ratio of two.
				if got, want := rates[i].Failures*model.DaysPerYear, truth.Modes[n].Failures; math.Abs(got-want) > 0.06*mode.ArrivalRate*model.DaysPerYear {
					t.Errorf("%s every %.0f days: %.2f %s failures a year, not %.2f", task, worker.gaps[i], got, mode.FailureType, want)
				}
			}
		}
	}
}

func TestAMajorJobTakesTheMinorOnesTurn(t *testing.T) {
	visits := make([]float64, 2)
	Visits([]model.Routine{{GapDays: 25}, {GapDays: 100, Includes: 1}}, visits)
	if math.Abs(visits[0]-0.03) > 1e-12 || visits[1] != 0.01 {
		t.Errorf("%v visits a day", visits)
	}
}

func TestAFitTellsWhichTaskCatchesWhichMode(t *testing.T) {
	m := pump()
	c := machines(m, 12, 1825)
	fit := NewDesign(c).Fit(Options{})
	for _, mode := range m.Modes {
		for _, task := range []string{"route", "service"} {
			var caught float64
			for _, d := range fit.OfClass(c.ModeOf(mode.FailureType)) {
				caught += d.Tasks[groupOf(c, task)].Detection * (1 - d.Delay.ZeroFraction) / float64(len(fit.OfClass(0)))
			}
			if math.Abs(caught-mode.Detection[task]) > 0.25 {
				t.Errorf("%s is taken to catch %.2f of %s, not %v", task, caught, mode.FailureType, mode.Detection[task])
			}
		}
	}
}
