package pipeline

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// fan has a route that is too seldom, a paint check that does nothing, and a dear failure that no task catches.
func fan() simulate.Machine {
	return simulate.Machine{
		Tasks: []simulate.Task{
			{Name: "route", PMNumber: "R", IntervalDays: 90, Jitter: 0.1, Cost: 60},
			{Name: "paint", PMNumber: "P", IntervalDays: 30, Jitter: 0.1, Cost: 200},
		},
		Modes: []simulate.FailureMode{
			{FailureType: "bearing", ArrivalRate: 0.012, Delay: model.Weibull{Shape: 1.5, Scale: 60}, Detection: map[string]float64{"route": 0.85}, FailureCost: 4000, RepairCost: 300, CostSigma: 0.4},
			{FailureType: "winding", ArrivalRate: 0.001, Delay: model.Exponential{Scale: 1}, FailureCost: 15000, RepairCost: 2000, CostSigma: 0.4},
		},
	}
}

// fans is a class of eight. Keep picks the records that are exported, by their day.
type fans struct {
	simulate.Machine
	days               float64
	keep               func(r *model.Record, day float64) bool
	register, settings string
}

type planned struct {
	*testing.T
	*model.Plan
	analyses []model.Analysis
}

func (f fans) work(t *testing.T) planned {
	t.Helper()
	var export strings.Builder
	export.WriteString("id,asset,class,type,time,task,pm_number,failure_type,parent_id,cost\n")
	rng, dir := rand.New(rand.NewPCG(1, 2)), t.TempDir()
	for n := range 8 {
		own := func(text string) string { return map[bool]string{true: fmt.Sprint("F", n, "-", text)}[text != ""] }
		for _, r := range f.Records(rng, simulatedFrom, f.days) {
			if f.keep == nil || f.keep(&r, r.Time.At.Sub(simulatedFrom).Hours()/24) {
				fmt.Fprintf(&export, "%s,F%d,fan,%s,%s,%s,%s,%s,%s,%.0f\n", own(r.ID), n, r.Type, r.Time, r.Task, own(r.PMNumber), r.FailureType, own(r.ParentID), *r.Cost)
			}
		}
	}
	settings := "sources:\n  - path: orders.csv\n"
	if f.register != "" {
		settings += "  - path: register.csv\n"
	}
	for name, text := range map[string]string{"orders.csv": export.String(), "register.csv": f.register, "delaytime.yaml": settings + f.settings} {
		testkit.Must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}
	cfg, err := config.Load(filepath.Join(dir, "delaytime.yaml"))
	testkit.Must(t, err)
	in, err := (&Pipeline{Config: cfg}).PlanInput(t.Context(), nil, model.Moment{}, func(a model.Analysis) model.Analysis { return a })
	testkit.Must(t, err)
	return planned{t, &plan.Make(in).Plan, in.Analyses}
}

// each returns a task's rows, one for each fan.
func (p planned) each(task string) []model.TaskRow {
	p.Helper()
	rows := slices.DeleteFunc(slices.Clone(p.Tasks), func(r model.TaskRow) bool { return r.Task != task })
	if len(rows) != 8 {
		p.Fatalf("%d rows for %q", len(rows), task)
	}
	return rows
}

func (p planned) all(task string, action model.Action) {
	p.Helper()
	for _, r := range p.each(task) {
		if r.Action != action {
			p.Errorf("%s on %s: %s", task, r.Asset, r.Reason)
		}
	}
}

func (p planned) review() *model.Review {
	return p.analyses[slices.IndexFunc(p.analyses, func(a model.Analysis) bool { return a.Review != nil })].Review
}

func (p planned) failuresNow() (perYear float64) {
	for _, r := range p.Rows {
		perYear += *r.FailuresPerYearNow
	}
	return perYear
}

func TestEachTaskGetsItsOwnInterval(t *testing.T) {
	t.Parallel()
	m := fan()
	p := fans{Machine: m, days: 1460}.work(t)
	p.all("route", model.Shorten)
	p.all("paint", model.Lengthen)
	var promised, saved float64
	for i, route := range p.each("route") {
		paint := p.each("paint")[i]
		promised += *route.ExpectedSavingPerYear + *paint.ExpectedSavingPerYear
		saved += m.PerYear(nil).Cost - m.PerYear(map[string]float64{"route": *route.PlanIntervalDays, "paint": *paint.PlanIntervalDays}).Cost
		if route.PMNumber != route.Asset+"-R" || math.Abs(*p.Rows[i].ExpectedSavingPerYear-*route.ExpectedSavingPerYear-*paint.ExpectedSavingPerYear) > 0.01 {
			t.Errorf("the asset's row is %+v, and its route's %+v", p.Rows[i], route)
		}
	}
	if saved/promised < 0.8 || saved/promised > 1.25 {
		t.Errorf("it saves %.0f, and promises %.0f", saved, promised)
	}
	for _, e := range p.review().Evidence {
		if e.Idle != (e.Task == "paint") {
			t.Errorf("%s: %s", e.Task, e.Message)
		}
	}
	for _, mode := range p.review().FailureModes {
		if mode.Uncaught != (mode.FailureType == "winding") {
			t.Errorf("%+v", mode)
		}
	}
	for _, b := range p.review().Books {
		if !b.Agrees {
			t.Errorf("%+v", b)
		}
	}
}

func TestSafetyAndARequiredIntervalBindOnlyTheirOwnTask(t *testing.T) {
	t.Parallel()
	p := fans{Machine: fan(), days: 1460, settings: "overrides:\n  - match: {task: paint}\n    safety: true\n"}.work(t)
	p.all("route", model.Shorten)
	p.all("paint", model.Keep)

	// The route is done more often than that, and does not stand in for the paint check.
	p = fans{Machine: fan(), days: 1460, register: "asset,task,required_interval_days\nF0,paint,14\n"}.work(t)
	if paint, route := p.each("paint"), p.each("route"); *paint[0].PlanIntervalDays != 14 || paint[0].BoundBy != model.BoundRequired || route[0].BoundBy == model.BoundRequired || paint[1].Action != model.Lengthen {
		t.Errorf("%q, %q and %q", paint[0].Reason, route[0].Reason, paint[1].Reason)
	}
}

func TestAPMThatRaisesTwoJobsIsChangedByHand(t *testing.T) {
	t.Parallel()
	m := fan()
	m.Tasks = append(m.Tasks, simulate.Task{Name: "strip", IntervalDays: 180, Cost: 500, Includes: "paint"})
	p := fans{Machine: m, days: 1460}.work(t)
	paint := p.each("paint")[0]
	if strip := p.each("strip")[0]; strip.Includes != "paint" || math.Abs(*paint.CurrentIntervalDays-30) > 1.5 || math.Abs(paint.InspectionsPerYearNow-10.1) > 0.5 {
		t.Fatalf("%+v and %+v", paint, strip)
	}
	made := plan.Make(plan.Input{Config: config.Default(), Analyses: p.analyses})
	decisions, err := made.Decide(&made.Plan, plan.Request{Verdict: model.Accept, By: "planner", Targets: []plan.Target{{Asset: "F0", Task: "paint"}}}, time.Now())
	testkit.Must(t, err)
	decisions[0].ID = 1
	changes := plan.Make(plan.Input{Config: config.Default(), Analyses: p.analyses, Decisions: decisions}).List(plan.Native).ByHand
	if len(changes) != 1 || !strings.Contains(changes[0].ByHand, `with "strip" every`) {
		t.Errorf("%+v", changes)
	}
}

func TestUnderAYearOfRecordsLengthensNothing(t *testing.T) {
	t.Parallel()
	fans{Machine: fan(), days: 330}.work(t).all("paint", model.Keep)
	fans{Machine: fan(), days: 500}.work(t).all("paint", model.Lengthen)
}

func TestAFallThatAClassSharesIsFollowed(t *testing.T) {
	t.Parallel()
	m, rng := fan(), rand.New(rand.NewPCG(3, 4))
	m.Modes[0].ArrivalRate *= 3
	var lately float64
	p := fans{Machine: m, days: 1825, keep: func(r *model.Record, day float64) bool {
		kept := r.Type.IsVisit() || day < 1095 || rng.Float64() < 0.5
		if kept && r.Type == model.Failure && day >= 1095 {
			lately += 0.5
		}
		return kept
	}}.work(t)
	if got := p.failuresNow(); math.Abs(got-lately) > 0.15*lately+3 {
		t.Errorf("%.1f failures a year, where the last two years had %.1f", got, lately)
	}
}

func TestABreakdownCodeThatFallsOutOfUseBlocksTheAdvice(t *testing.T) {
	t.Parallel()
	p := fans{Machine: fan(), days: 1825, keep: func(r *model.Record, day float64) bool { return r.Type != model.Failure || day < 900 }}.work(t)
	for _, a := range p.analyses {
		if a.Recommendation.Action != model.NoAdvice || !a.Diagnosed(string(diagnose.FailuresDriedUp)) {
			t.Error(a.Recommendation.Reason)
		}
	}
	p.all("paint", model.Keep)
}

func TestASeasonalAssetIsPricedForItsSeason(t *testing.T) {
	t.Parallel()
	m := fan()
	m.Tasks[0].IntervalDays, m.Tasks[1].IntervalDays, m.Modes[0].ArrivalRate = 28, 7, 0.08
	for _, settings := range []string{"", "defaults:\n  operating_pattern: May-Sep\n"} {
		var failures float64
		p := fans{Machine: m, days: 1460, settings: settings, keep: func(r *model.Record, _ float64) bool {
			summer := r.Time.At.Month() >= time.May && r.Time.At.Month() <= time.September
			if summer && r.Type == model.Failure {
				failures += 0.25
			}
			return summer
		}}.work(t)
		if visits, want := p.each("paint")[0].InspectionsPerYearNow, 153.0/7; math.Abs(visits/want-1) > 0.1 {
			t.Errorf("%q: %.1f visits a year, not %.1f", settings, visits, want)
		}
		if got := p.failuresNow(); math.Abs(got/failures-1) > 0.15 {
			t.Errorf("%q: %.1f failures a year, not %.1f", settings, got, failures)
		}
	}
}

func TestASafetyTaskThatNoOrderNamesGuardsThoseThatItMayBe(t *testing.T) {
	t.Parallel()
	p := fans{Machine: fan(), days: 1460, register: "asset,task,safety\nF0,PAINT,yes\nF1,paint check,yes\n"}.work(t)
	for i, r := range p.each("paint") {
		if (r.Action == model.Lengthen) != (i > 1) {
			t.Errorf("%s: %s", r.Asset, r.Reason)
		}
	}
}

func TestTwoJobsOnOnePMKeepTheirOwnIntervals(t *testing.T) {
	t.Parallel()
	m := fan()
	m.Tasks = append(m.Tasks, simulate.Task{Name: "annual", PMNumber: "P", IntervalDays: 360, Cost: 900})
	m.Tasks[1].Jitter = 0
	for _, r := range (fans{Machine: m, days: 1460}).work(t).each("annual") {
		if *r.PlanIntervalDays < 360 {
			t.Errorf("%s: %s", r.Asset, r.Reason)
		}
	}
}
