package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// The fan of simulate's --tasks. Its vibration test is too rare, its overhaul is
// useless, and nothing catches its dearest failure.
var (
	fanTasks = []simulate.Task{
		{Name: "look", PMNumber: "PM1", IntervalDays: 7, Skipped: 0.05, Cost: 15},
		{Name: "vibration", PMNumber: "PM2", IntervalDays: 90, Cost: 90},
		{Name: "overhaul", PMNumber: "PM3", Type: model.PM, IntervalDays: 365, Cost: 1800},
	}
	fanModes = []simulate.FailureMode{
		fanMode("belt", 1.5, 20, 0.2, 2000, 200, map[string]float64{"look": 0.7}),
		fanMode("bearing", 0.8, 70, 0.1, 9000, 900, map[string]float64{"look": 0.02, "vibration": 0.85}),
		fanMode("imbalance", 0.5, 120, 0.1, 4000, 500, map[string]float64{"vibration": 0.9}),
		fanMode("winding", 0.15, 10, 0, 18000, 3000, nil),
	}
)

func fanMode(name string, perYear, meanDelay, reported, failure, repair float64, detection map[string]float64) simulate.FailureMode {
	return simulate.FailureMode{
		FailureType: name, ArrivalRate: perYear / model.DaysPerYear, Delay: lawFlags{"weibull", meanDelay, 1.5}.law(0),
		Detection: detection, Reported: reported, FailureCost: failure, RepairCost: repair, CostSigma: 0.4,
	}
}

func fanHelp() string {
	text := `With --tasks, each asset is a fan with these tasks and failure modes. Delays are
Weibull with shape 1.5, and the costs of failures and repairs lognormal. A finding
is a defect record with a parent_id, and an operator's report is one without.`
	for _, t := range fanTasks {
		text += fmt.Sprintf("\n  %-9s  every %v days, at a cost of %v; %.0f%% are skipped", t.Name, t.IntervalDays, t.Cost, 100*t.Skipped)
	}
	text += "\n\n  mode       a year  mean delay  failure  repair  reported  detection"
	for _, m := range fanModes {
		var finders []string
		for _, t := range fanTasks {
			if chance := m.Detection[t.Name]; chance > 0 {
				finders = append(finders, fmt.Sprint(t.Name, " ", chance))
			}
		}
		if finders == nil {
			finders = []string{"none"}
		}
		text += fmt.Sprintf("\n  %-9s  %6.2f  %5.0f days  %7v  %6v  %7.0f%%  %s", m.FailureType, m.ArrivalRate*model.DaysPerYear,
			m.Delay.Mean(), m.FailureCost, m.RepairCost, 100*m.Reported, strings.Join(finders, ", "))
	}
	return text
}

// checkTasks refuses the flags and habits that the fan would ignore.
func (s *simulation) checkTasks(flags *pflag.FlagSet) (err error) {
	for _, name := range strings.Fields(`arrival-rate step-factor step-day onset mean-onset onset-shape delay mean-delay
		delay-shape zero-delay interval detection pm-interval pm-detection uncounted new`) {
		if flags.Changed(name) {
			err = errors.Join(err, fmt.Errorf("--%s does not apply to the fan of --tasks: leave one of them out", name))
		}
	}
	if s.model != string(model.System) {
		err = errors.Join(err, errors.New("--tasks is for --model system"))
	}
	allowed := []string{string(model.UnwrittenFindings), string(model.Backlog), "late_booking", "repeat_failures", "seasons"}
	for name := range s.habits {
		if !slices.Contains(allowed, string(name)) {
			return errors.Join(err, fmt.Errorf("with --tasks, --habit takes only %s", strings.Join(allowed, ", ")))
		}
	}
	return err
}

func (s *simulation) fan() simulate.Machine {
	fan := simulate.Machine{Tasks: slices.Clone(fanTasks), Modes: fanModes}
	for k := range fan.Tasks {
		fan.Tasks[k].Jitter = s.inspections.Jitter
	}
	if habits := s.habits.applyTo(simulate.System{}).Habits; habits != nil {
		fan.Habits = *habits
	}
	return fan
}

// taskRecord has the columns that tasks and failure modes add.
type taskRecord struct {
	simulatedRecord
	Task        string   `json:"task"`
	PMNumber    string   `json:"pm_number"`
	FailureType string   `json:"failure_type"`
	ParentID    string   `json:"parent_id"`
	Cost        *float64 `json:"cost"`
}

func taskRecordOf(r model.Record) taskRecord {
	return taskRecord{
		simulatedRecord: simulatedRecordOf(r),
		Task:            r.Task,
		PMNumber:        r.PMNumber,
		FailureType:     r.FailureType,
		ParentID:        r.ParentID,
		Cost:            r.Cost,
	}
}
