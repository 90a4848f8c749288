package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
)

// planSize is the number of assets in a planned fleet.
const planSize = 300

var planScenarios = []scenario{
	{name: "Five years, classes of ten", days: 1825, lowRate: 0.01, highRate: 0.1, classSize: 10},
	{name: "Two years, classes of ten", days: 730, lowRate: 0.01, highRate: 0.1, classSize: 10},
}

// organised is a fleet with routes, hours and required intervals.
type organised struct {
	fleet    []asset
	register []model.Asset
	// groups are the places of the assets that must share an interval.
	groups [][]int
}

// organise puts two fifths of a fleet on routes of five, across classes, and gives
// a tenth a required interval, which some of them now break.
func organise(rng *rand.Rand, fleet []asset) organised {
	o := organised{fleet: fleet, register: make([]model.Asset, len(fleet))}
	order, routed := rng.Perm(len(fleet)), len(fleet)*2/5
	o.groups = slices.Concat(slices.Collect(slices.Chunk(order[:routed], 5)), slices.Collect(slices.Chunk(order[routed:], 1)))
	for n, group := range o.groups {
		for _, i := range group {
			fleet[i].Inspections.IntervalDays = fleet[group[0]].Inspections.IntervalDays
			a := model.Asset{Name: fmt.Sprintf("A-%06d", i), InspectionHours: new(logUniform(rng, 0.5, 4)), PlannedIntervalDays: new(fleet[i].Inspections.IntervalDays)}
			if len(group) > 1 {
				a.Route = fmt.Sprint(n)
			}
			if rng.Float64() < 0.1 {
				a.RequiredIntervalDays = new([]float64{14, 30, 90}[rng.IntN(3)])
			}
			o.register[i] = a
		}
	}
	return o
}

func (o organised) today(i int) float64 { return o.fleet[i].Inspections.IntervalDays }

// at returns the true cost and the hours, a year, of one asset at an interval.
func (o organised) at(i int, days float64) (cost, hours float64) {
	return o.fleet[i].truth().Value(days) * model.DaysPerYear, *o.register[i].InspectionHours * model.DaysPerYear / days
}

// leastCost is a lower bound on the true cost of every plan within the hours that
// stretches no interval more than so many times: the Lagrangian dual. It shares no
// code with the planner.
func (o organised) leastCost(intervals []float64, hours, stretch float64) float64 {
	type way struct{ cost, hours float64 }
	ways := make([][]way, len(o.groups))
	for g, group := range o.groups {
		for _, days := range intervals {
			var w way
			for _, i := range group {
				cost, hours := o.at(i, days)
				if required := o.register[i].RequiredIntervalDays; required != nil && days > *required || days > stretch*o.today(i) {
					cost = math.Inf(1)
				}
				w = way{w.cost + cost, w.hours + hours}
			}
			ways[g] = append(ways[g], w)
		}
	}
	best := math.Inf(-1)
	for price := 0.01; price < 1e5; price *= 1.01 {
		bound := -price * hours
		for _, group := range ways {
			least := math.Inf(1)
			for _, w := range group {
				least = min(least, w.cost+price*w.hours)
			}
			bound += least
		}
		best = max(best, bound)
	}
	return best
}

// planning is how plans did over some fleets.
type planning struct {
	// gained is against the best plan under the same limits, and unlimited against
	// one that may stretch an interval at will.
	gained, unlimited share
	// promised is the expected saving over the true one, and covered counts the
	// fleets whose range of the saving holds it.
	promised, covered share
	// churned counts the rows that a week of new records moves, and afresh those
	// that it would move if the last plan were forgotten.
	churned, afresh share
	broken          int
	gap             float64
}

func (p *planning) run(s scenario, seed uint64, size int, week bool) error {
	rng := rand.New(rand.NewPCG(seed, 16))
	o := organise(rng, s.draw(rng, size))
	var cost, hours float64
	records := make([][]model.Record, size)
	for i := range o.fleet {
		c, h := o.at(i, o.today(i))
		cost += c
		hours += h
		records[i] = o.fleet[i].Records(rng, opens, s.days+7)
	}
	cfg := settings()
	cfg.Plan.HoursPerYear = config.Hours{PerYear: &hours}
	inputAfter := func(days float64) (in plan.Input, err error) {
		in = plan.Input{Config: cfg, Register: o.register}
		in.Analyses, err = adviseOn(cfg, o.fleet, days, func(i int) []model.Record {
			return slices.DeleteFunc(slices.Clone(records[i]), func(r model.Record) bool { return r.Time.At.Sub(opens) > time.Duration(days)*24*time.Hour })
		})
		return in, err
	}
	in, err := inputAfter(s.days)
	if err != nil {
		return err
	}
	made := plan.Make(in)
	saving := cost - p.check(o, made.Rows, cfg.Plan.Intervals(), hours)
	// The plan lets a doubling run over by a tenth, from a fortnight to a month.
	p.gained.yes, p.gained.of = p.gained.yes+saving, p.gained.of+cost-o.leastCost(cfg.Plan.Intervals(), hours, 1.1**cfg.Defaults.Interval.MaxStretch)
	p.unlimited.yes, p.unlimited.of = p.unlimited.yes+saving, p.unlimited.of+cost-o.leastCost(cfg.Plan.Intervals(), hours, math.Inf(1))
	expected := plan.Total(made.Rows).Amounts[0]
	p.promised.yes += expected.Saving()
	p.promised.of += saving
	p.covered.add(expected.Low <= saving && saving <= expected.High)
	p.gap = max(p.gap, made.GapPerYear/saving)
	if !week {
		return nil
	}
	if in, err = inputAfter(s.days + 7); err != nil {
		return err
	}
	fresh := plan.Make(in)
	in.Previous = &made.Plan
	for i, r := range plan.Make(in).Rows {
		p.churned.add(*r.PlanIntervalDays != *made.Rows[i].PlanIntervalDays)
		p.afresh.add(*fresh.Rows[i].PlanIntervalDays != *made.Rows[i].PlanIntervalDays)
	}
	return nil
}

// check counts the constraints that a plan breaks, and returns its true cost.
func (p *planning) check(o organised, rows []model.PlanRow, intervals []float64, budget float64) (cost float64) {
	for _, group := range o.groups {
		for _, i := range group {
			days, required := *rows[i].PlanIntervalDays, o.register[i].RequiredIntervalDays
			if days != *rows[group[0]].PlanIntervalDays || required != nil && days > *required || rows[i].Action != model.Keep && !slices.Contains(intervals, days) {
				p.broken++
			}
			c, h := o.at(i, days)
			cost += c
			budget -= h
		}
	}
	if budget < -1e-6 {
		p.broken++
	}
	return cost
}

func printPlan(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Records | Constraints broken | Gained | With no limit on stretching | Promised / true saving | Range holds it | Largest gap | Moved in a week | If it forgot the last plan |")
	fmt.Fprintln(w, "|---|---|---|---|---|---|---|---|---|")
	for _, s := range planScenarios {
		var p planning
		for seed := range uint64(seeds) {
			if err := p.run(s, seed, planSize, true); err != nil {
				return err
			}
		}
		fmt.Fprintf(w, "| %s | %d | %v | %v | %.2f | %v | %.4f%% | %v | %v |\n", s.name, p.broken, p.gained, p.unlimited, p.promised.value(), p.covered, 100*p.gap, p.churned, p.afresh)
	}
	return nil
}
