package pipeline_test

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

// cmms is a mock. It holds the days between each PM's orders, and loads lists as Maximo or SAP would.
type cmms struct {
	system plan.System
	days   map[[2]string]float64
}

// key is a PM's: SAP knows a plan by its number alone.
func (c *cmms) key(plant, pm string) [2]string {
	if c.system == plan.SAP {
		plant = ""
	}
	return [2]string{plant, pm}
}

const month = model.DaysPerYear / 12

var unitDays = map[string]float64{"DAYS": 1, "DAY": 1, "WEEKS": 7, "WK": 7, "MONTHS": month, "MON": month, "YEARS": model.DaysPerYear}

// load fails the test on a line that a real loader would refuse or misread.
func (c *cmms) load(t *testing.T, list plan.List, part plan.Part) {
	t.Helper()
	file, err := list.File(part, "list.csv")
	testkit.Must(t, err)
	lines, err := csv.NewReader(strings.NewReader(string(file))).ReadAll()
	testkit.Must(t, err)
	loaded := map[[2]string]bool{}
	for _, line := range lines[1:] {
		field := func(names ...string) string {
			return line[slices.IndexFunc(lines[0], func(name string) bool { return slices.Contains(names, name) })]
		}
		key := c.key(field("SITEID", "PLANT"), field("PMNUM", "WARPL"))
		count, err := strconv.Atoi(field("FREQUENCY", "ZYKL1"))
		days := float64(count) * unitDays[field("FREQUNIT", "ZEIEH")]
		if err != nil || days <= 0 || c.days[key] == 0 || loaded[key] {
			t.Fatalf("the CMMS cannot take the line %q", line)
		}
		c.days[key], loaded[key] = days, true
	}
}

// job is one task of a simulated asset. Its defects have an exponential delay, and its visits find them all.
type job struct {
	plant, asset, task, pm, route string
	// orders is how many of its PM's it takes to raise it, and slack how many times more seldom than that it is done.
	orders, slack float64
	required      float64
	// unrecorded is true if only the register knows of it.
	unrecorded     bool
	delay, defects float64

	visits []float64
	// achieved is the interval that the records show, which lags behind a change.
	achieved float64
}

func (j *job) failures(days float64) float64 {
	return j.defects * (1 - j.delay/days*(1-math.Exp(-days/j.delay)))
}

func (j *job) cost(days float64) float64 { return 200*model.DaysPerYear/days + 2500*j.failures(days) }

// plant is simulated: its CMMS raises the jobs, and each month's records show them.
type plant struct {
	rng  *rand.Rand
	cmms cmms
	jobs []*job
	day  float64
	// registered is what the last export of the register said of the CMMS.
	registered map[[2]string]float64
}

func pick[V any](rng *rand.Rand, values ...V) V { return values[rng.IntN(len(values))] }

// newPlant has PMs of one asset and of several, routes, sequences, PMs that are not kept, required
// intervals, assets with no records, and PM numbers that two sites both use.
func newPlant(rng *rand.Rand, system plan.System) *plant {
	p := &plant{rng: rng, cmms: cmms{system, map[[2]string]float64{}}}
	for i := range 14 {
		j := &job{
			plant: pick(rng, "north", "north", "south"), asset: fmt.Sprintf("A-%02d", i), task: "check", pm: fmt.Sprint("PM-", rng.IntN(16)),
			route: pick(rng, "", "", "", "", "round"), orders: 1, slack: pick(rng, 1.0, 1, 1, 1, 1, 1, 3, 0.5), required: pick(rng, 0.0, 0, 0, 0, 30, 90),
			unrecorded: rng.IntN(10) == 0, delay: 8 * math.Pow(30, rng.Float64()), defects: math.Pow(20, rng.Float64()),
		}
		key := p.cmms.key(j.plant, j.pm)
		p.cmms.days[key] = cmp.Or(p.cmms.days[key], pick(rng, 7, 14, 28, 30, month, 60, 3*month))
		p.jobs = append(p.jobs, j)
		if rng.IntN(5) == 0 {
			major := *j
			major.task, major.orders, major.delay, major.defects = "overhaul", pick(rng, 4.0, 6, 12), 400, 1
			major.route, major.required, major.unrecorded = "", 0, j.unrecorded || rng.IntN(3) == 0
			p.jobs = append(p.jobs, &major)
		}
	}
	p.exportRegister()
	for _, j := range p.jobs {
		j.achieved = p.done(j)
		j.visits = []float64{-3 * j.achieved, -2 * j.achieved, -j.achieved, 0}
	}
	return p
}

// held is the interval at which the CMMS raises a job, and done that at which the crew does it.
func (p *plant) held(j *job) float64 { return p.cmms.days[p.cmms.key(j.plant, j.pm)] * j.orders }
func (p *plant) done(j *job) float64 { return p.held(j) * j.slack }

func (p *plant) exportRegister() { p.registered = maps.Clone(p.cmms.days) }

// passMonth does the work that falls due, and lets the evidence wander.
func (p *plant) passMonth() {
	p.day += 30
	for _, j := range p.jobs {
		days := p.done(j)
		for next := j.visits[len(j.visits)-1] + days; next <= p.day; next += days {
			j.visits = append(j.visits, max(next, p.day-30))
		}
		if n := len(j.visits); math.Abs(j.visits[n-1]-j.visits[n-4]-3*days) < 1 {
			j.achieved = days
		}
		j.defects *= math.Exp(0.1 * p.rng.NormFloat64())
	}
}

func dateOf(day float64) model.Moment {
	return model.Moment{At: time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC).AddDate(0, 0, int(math.Round(day))), DateOnly: true}
}

func (p *plant) register() (assets []model.Asset) {
	for _, j := range p.jobs {
		if j.orders == 1 {
			assets = append(assets, model.Asset{Plant: j.plant, Name: j.asset, Class: "pump", Tasks: &model.AssetTasks{}})
		}
		row := model.AssetTask{Task: j.task, PMNumber: j.pm, Route: j.route, PlannedIntervalDays: new(p.registered[p.cmms.key(j.plant, j.pm)] * j.orders)}
		if j.required > 0 {
			row.RequiredIntervalDays = &j.required
		}
		tasks := assets[len(assets)-1].Tasks
		*tasks = append(*tasks, row)
	}
	return assets
}

// analyses are exact, since the costs have a closed form.
func (p *plant) analyses() (analyses []model.Analysis) {
	recorded := slices.DeleteFunc(slices.Clone(p.jobs), func(j *job) bool { return j.unrecorded })
	for _, j := range recorded {
		t := p.advice(j, recorded)
		if j.orders == 1 {
			analyses = append(analyses, model.Analysis{
				Recommendation: model.Recommendation{
					Plant: j.plant, Asset: j.asset, Class: "pump", Task: j.task, Model: model.System, Objective: model.Cost,
					Action: model.Keep, CurrentIntervalDays: t.CurrentIntervalDays,
				},
				Basis: &model.Basis{Amounts: &model.Costs{Inspection: 200, Failure: 2500}}, Practice: t.Practice, Outlooks: t.Outlooks,
			})
		}
		a := &analyses[len(analyses)-1]
		a.Tasks = append(a.Tasks, t)
	}
	for i := range analyses {
		for _, o := range analyses[i].Outlooks {
			analyses[i].Curve = append(analyses[i].Curve, model.CurvePoint{IntervalDays: o.IntervalDays, PerYear: o.PerYear})
		}
	}
	return analyses
}

func (p *plant) advice(j *job, recorded []*job) model.TaskAdvice {
	t := model.TaskAdvice{
		Task: j.task, Group: j.task, Main: j.orders == 1, Action: model.Keep, CurrentIntervalDays: new(j.achieved), VisitAmount: new(200.0),
		Practice: model.Practice{PMNumber: j.pm, Until: dateOf(p.day)},
	}
	for _, day := range j.visits[max(len(j.visits)-8, 0):] {
		t.Practice.Visits = append(t.Practice.Visits, dateOf(day))
	}
	var cost, failures float64
	for _, other := range recorded {
		if other.asset == j.asset && other != j {
			cost, failures = other.cost(other.achieved), other.failures(other.achieved)
		}
	}
	for rung := -24.0; rung <= 20; rung++ {
		days := j.achieved * math.Pow(1.2, rung)
		saving, spread := j.cost(j.achieved)-j.cost(days), 500*math.Abs(j.failures(days)-j.failures(j.achieved))+1e-9
		t.Outlooks = append(t.Outlooks, model.Outlook{
			IntervalDays: days, PerYear: cost + j.cost(days), Failures: failures + j.failures(days),
			SavingLow: saving - 1.96*spread, SavingHigh: saving + 1.96*spread, ProbabilityBetter: (1 + math.Erf(saving/spread/math.Sqrt2)) / 2,
		})
	}
	return t
}
