package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

const taskDays = 1095

// taskScenario describes a plant whose machines have several failure modes.
type taskScenario struct {
	name string
	// oneTask merges each machine's tasks into one, at the interval of its second.
	oneTask bool
	noCodes bool
	// reported is the share of defects that operators notice.
	reported float64
	// heavyTails spreads the booked costs widely, and leaves the plan no others.
	heavyTails bool
	right      bool
}

var taskScenarios = []taskScenario{
	{name: "One task, several modes", oneTask: true},
	{name: "Several tasks"},
	{name: "No failure codes", noCodes: true},
	{name: "Operators report defects", reported: 0.4},
	{name: "Only booked, heavy-tailed costs", heavyTails: true},
	{name: "Intervals already right", right: true},
}

// design is a type's machine with its delays scaled. The scales are few, so that
// assets share its long runs.
type design struct {
	simulate.Machine
	longRuns map[string]simulate.Yearly
}

type designKey struct {
	name                 string
	delayScale, reported float64
	oneTask              bool
}

var designs = map[designKey]*design{}

func (s taskScenario) design(t machineType, delayScale float64) *design {
	key := designKey{name: t.name, delayScale: delayScale, reported: s.reported, oneTask: s.oneTask}
	if designs[key] != nil {
		return designs[key]
	}
	d, tasks := &design{longRuns: map[string]simulate.Yearly{}}, t.tasks
	if s.oneTask {
		tasks = []typeTask{{"inspection", tasks[1].days, tasks[0].cost + tasks[1].cost}}
	}
	for _, task := range tasks {
		d.Tasks = append(d.Tasks, simulate.Task{Name: task.name, IntervalDays: task.days, Cost: task.cost, Jitter: 0.15, Skipped: 0.03})
	}
	for _, m := range t.modes {
		detection := map[string]float64{"inspection": max(m.detection[0], m.detection[1])}
		for k, task := range t.tasks {
			detection[task.name] = m.detection[k]
		}
		delay := model.Weibull{Shape: m.shape, Scale: delayScale * m.meanDelay / math.Gamma(1+1/m.shape)}
		d.Modes = append(d.Modes, simulate.FailureMode{
			FailureType: m.name, ArrivalRate: m.perYear / model.DaysPerYear, Delay: model.ZeroDelay{Fraction: m.sudden, Rest: delay},
			Detection: detection, Reported: s.reported, FailureCost: m.failure, RepairCost: m.repair,
		})
	}
	designs[key] = d
	return d
}

// intervals are in days, by task.
type intervals map[string]float64

func (in intervals) with(task string, days float64) intervals {
	changed := maps.Clone(in)
	changed[task] = days
	return changed
}

// neighbours are an interval and the next on either side that can be scheduled.
func neighbours(days float64) []float64 {
	all := config.Plan{}.Intervals()
	i := slices.Index(all, days)
	return all[max(0, i-1):min(len(all), i+2)]
}

// tasked is an asset that differs from its design in rates, costs and intervals.
type tasked struct {
	simulate.Machine
	name, class string
	design      *design
	today       intervals
	// records are those of its export.
	records []model.Record
}

// perYear scales the design's long run to the asset.
func (a *tasked) perYear(in intervals) (y simulate.Yearly) {
	key := fmt.Sprint(in)
	base, known := a.design.longRuns[key]
	if !known {
		base = a.design.PerYear(in)
		a.design.longRuns[key] = base
	}
	y.Cost = base.Cost
	for i, m := range a.Modes {
		scale := m.ArrivalRate / a.design.Modes[i].ArrivalRate
		part := simulate.Yearly{Failures: scale * base.Modes[i].Failures, Repairs: scale * base.Modes[i].Repairs}
		y.Failures += part.Failures
		y.Repairs += part.Repairs
		y.Modes = append(y.Modes, part)
		y.Cost += part.Failures*m.FailureCost + part.Repairs*m.RepairCost - base.Modes[i].Cost
	}
	return y
}

func (a *tasked) saving(in intervals) float64 { return a.perYear(a.today).Cost - a.perYear(in).Cost }

// bestStep is the cheapest way to move each task by at most one step.
func (a *tasked) bestStep() intervals {
	ways := []intervals{a.today}
	for _, t := range a.Tasks {
		var more []intervals
		for _, way := range ways {
			for _, days := range neighbours(a.today[t.Name]) {
				more = append(more, way.with(t.Name, days))
			}
		}
		ways = more
	}
	best := a.today
	for _, way := range ways {
		if a.perYear(way).Cost < a.perYear(best).Cost {
			best = way
		}
	}
	return best
}

// ruleOfThumb is what a planner might do with no model. A task goes a step shorter if over one
// visit in four found something, and a step longer if none of its last six did.
func (a *tasked) ruleOfThumb() intervals {
	const oneIn, recent = 4, 6
	fruitful := map[string]bool{}
	for _, r := range a.records {
		if r.ParentID != "" {
			fruitful[r.ParentID] = true
		}
	}
	planned := maps.Clone(a.today)
	for task, days := range a.today {
		var visits, finds, sinceFind int
		for _, r := range a.records {
			if r.Task != task || !r.Type.IsVisit() {
				continue
			}
			visits++
			sinceFind++
			if fruitful[r.ID] {
				finds++
				sinceFind = 0
			}
		}
		switch near := neighbours(days); {
		case finds*oneIn > visits:
			planned[task] = near[0]
		case sinceFind >= recent:
			planned[task] = near[len(near)-1]
		}
	}
	return planned
}

// draw makes a plant that guessed one interval for each type and task.
func (s taskScenario) draw(rng *rand.Rand) (fleet []*tasked) {
	sigma := 0.5
	if s.heavyTails {
		sigma = 1.3
	}
	for _, t := range machineTypes {
		// Every scenario has the same assets, whatever it draws for its tasks.
		guesses, guessed := rand.New(rand.NewPCG(rng.Uint64(), 0)), intervals{}
		for _, task := range s.design(t, 1).Tasks {
			near := neighbours(task.IntervalDays)
			// Nobody guesses at a daily round.
			guessed[task.Name] = max(7, near[guesses.IntN(len(near))])
		}
		for range 20 + rng.IntN(21) {
			d := s.design(t, []float64{0.65, 1, 1.5}[rng.IntN(3)])
			a := &tasked{
				Machine: simulate.Machine{Tasks: slices.Clone(d.Tasks), Modes: slices.Clone(d.Modes)},
				name:    fmt.Sprintf("A-%06d", len(fleet)),
				class:   t.name,
				design:  d,
				today:   guessed,
			}
			duty, criticality := logUniform(rng, 0.45, 2.2), logUniform(rng, 0.4, 2.5)
			for i := range a.Modes {
				m := &a.Modes[i]
				m.ArrivalRate *= duty * logUniform(rng, 0.7, 1.4)
				m.FailureCost *= criticality
				m.CostSigma = sigma
			}
			for s.right && a.saving(a.bestStep()) > 0 {
				a.today = a.bestStep()
			}
			for k := range a.Tasks {
				a.Tasks[k].IntervalDays = a.today[a.Tasks[k].Name]
				a.Tasks[k].PMNumber = fmt.Sprintf("PM-%d-%d", len(fleet), k)
			}
			fleet = append(fleet, a)
		}
	}
	return fleet
}

// export simulates the work orders and writes the register, as tables with headers.
func (s taskScenario) export(rng *rand.Rand, fleet []*tasked) (orders, register [][]string) {
	orders = [][]string{strings.Fields("id asset class type time task pm_number failure_type parent_id cost")}
	register = [][]string{strings.Fields("asset task pm_number planned_interval_days inspection_cost defect_cost failure_cost")}
	known := func(cost float64) string {
		if s.heavyTails {
			return ""
		}
		return fmt.Sprintf("%.0f", cost)
	}
	for _, a := range fleet {
		a.records = a.Records(rng, opens, taskDays)
		for _, r := range a.records {
			if s.noCodes {
				r.FailureType = ""
			}
			if r.ParentID != "" {
				r.ParentID = a.name + "-" + r.ParentID
			}
			orders = append(orders, []string{a.name + "-" + r.ID, a.name, a.class, string(r.Type), r.Time.String(), r.Task, r.PMNumber, r.FailureType, r.ParentID, fmt.Sprintf("%.2f", *r.Cost)})
		}
		// A plant knows only the mean costs of today's repairs and failures.
		var repair, failure float64
		now := a.perYear(a.today)
		for i, m := range a.Modes {
			repair += m.RepairCost * now.Modes[i].Repairs / now.Repairs
			failure += m.FailureCost * now.Modes[i].Failures / now.Failures
		}
		for _, t := range a.Tasks {
			register = append(register, []string{a.name, t.Name, t.PMNumber, fmt.Sprint(t.IntervalDays), known(t.Cost), known(repair), known(failure)})
		}
	}
	return orders, register
}

// planFrom plans from some tables as the plan command does, with the default settings.
func planFrom(tables ...[][]string) (*model.Plan, error) {
	folder, err := os.MkdirTemp("", "delaytime-study")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	var paths []string
	for i, table := range tables {
		paths = append(paths, filepath.Join(folder, fmt.Sprint(i, ".csv")))
		file, err := os.Create(paths[i])
		if err != nil {
			return nil, err
		}
		if err := errors.Join(csv.NewWriter(file).WriteAll(table), file.Close()); err != nil {
			return nil, err
		}
	}
	in, err := (&pipeline.Pipeline{Config: config.Default()}).PlanInput(context.Background(), paths, model.Moment{}, plan.Slim)
	if err != nil {
		return nil, err
	}
	return &plan.Make(in).Plan, nil
}

// rowOf returns the plan's row on one task, or nil.
func rowOf(made *model.Plan, asset string, task simulate.Task) *model.PlanRow {
	for i := range made.Tasks {
		if r := &made.Tasks[i].PlanRow; r.Asset == asset && r.PMNumber == task.PMNumber {
			return r
		}
	}
	return nil
}

// taskResults score plans against the truth.
type taskResults struct {
	// These judge all of an asset's changes together. Saved is of today's cost, gained
	// of the best step's saving, and delivered of the promised one.
	saved, gained, harmed, delivered share
	// Changed is of all tasks. The rest judge each change as if it were made alone.
	changed, stated, better, covered share
	// These are saved and harmed, for the rule of thumb.
	thumbSaved, thumbHarmed share
}

func (t *taskResults) run(s taskScenario, seed uint64) error {
	rng := rand.New(rand.NewPCG(seed, 31))
	fleet := s.draw(rng)
	made, err := planFrom(s.export(rng, fleet))
	if err != nil {
		return err
	}
	for _, a := range fleet {
		t.score(a, made)
	}
	return nil
}

func (t *taskResults) score(a *tasked, made *model.Plan) {
	planned := a.today
	for _, task := range a.Tasks {
		r := rowOf(made, a.name, task)
		changed := r != nil && r.Changed() && r.PlanIntervalDays != nil
		t.changed.add(changed)
		if !changed {
			continue
		}
		planned = planned.with(task.Name, *r.PlanIntervalDays)
		if r.ExpectedSavingPerYear == nil || r.ProbabilityBetter == nil {
			continue
		}
		alone := a.saving(a.today.with(task.Name, *r.PlanIntervalDays))
		t.delivered.of += *r.ExpectedSavingPerYear
		t.stated = share{t.stated.yes + *r.ProbabilityBetter, t.stated.of + 1}
		t.better.add(alone > 0)
		t.covered.add(within(alone, r.ExpectedSavingLowPerYear, r.ExpectedSavingHighPerYear))
	}
	saving, cost := a.saving(planned), a.perYear(a.today).Cost
	t.saved = share{t.saved.yes + saving, t.saved.of + cost}
	t.gained = share{t.gained.yes + saving, t.gained.of + a.saving(a.bestStep())}
	t.harmed.add(saving < -0.02*cost)
	t.delivered.yes += saving

	saving = a.saving(a.ruleOfThumb())
	t.thumbSaved = share{t.thumbSaved.yes + saving, t.thumbSaved.of + cost}
	t.thumbHarmed.add(saving < -0.02*cost)
}

func printTasks(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Plant | Tasks changed | Cost saved | Gained | Harmed | True / promised saving | Stated probability | Truly better | In the 95% interval | Rule of thumb: saved | harmed |")
	fmt.Fprintln(w, "|---|---|---|---|---|---|---|---|---|---|---|")
	for _, s := range taskScenarios {
		if !rows.MatchString(s.name) {
			continue
		}
		var t taskResults
		for seed := range uint64(seeds) {
			if err := t.run(s, seed); err != nil {
				return err
			}
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v | %v | %v | %v | %v | %v | %v |\n", s.name,
			t.changed, t.saved, t.gained, t.harmed, t.delivered, t.stated, t.better, t.covered, t.thumbSaved, t.thumbHarmed)
	}
	return nil
}
