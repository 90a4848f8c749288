package advise_test

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

var planOpens = time.Date(2010, 1, 1, 0, 0, 0, 0, time.UTC)

// planFor analyses one asset under defaults that are written as in YAML's braces.
func planFor(t *testing.T, defaults string, records []model.Record) model.Analysis {
	t.Helper()
	path := filepath.Join(t.TempDir(), "delaytime.yaml")
	if err := os.WriteFile(path, []byte("defaults: {"+defaults+"}"), 0o600); err != nil {
		t.Fatal(err)
	}
	cfg, err := config.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return advisePumps(t, cfg, records)[0]
}

func planWarns(t *testing.T, a model.Analysis, want string) {
	t.Helper()
	if got := a.Recommendation.Warnings; !slices.ContainsFunc(got, func(w string) bool { return strings.Contains(w, want) }) {
		t.Errorf("the warnings are %q, want one with %q", got, want)
	}
}

func planRecord(kind model.RecordType, day float64) model.Record {
	return model.Record{Type: kind, Time: model.Moment{At: planOpens.Add(time.Duration(day * 24 * float64(time.Hour)))}}
}

// planLine is 1,000 days of a line that is inspected every 50, each time with one
// finding. It has 20 belt, 10 motor and 4 gearbox failures.
func planLine() []model.Record {
	records := []model.Record{planRecord(model.Installed, 0)}
	for day := 50.0; day <= 1000; day += 50 {
		r := planRecord(model.Inspection, day)
		r.DefectsFound = new(1)
		records = append(records, r)
	}
	for _, c := range []struct {
		name               string
		count, cost, hours float64
	}{{"belt", 20, 100, 2}, {"motor", 10, 3000, 12}, {"gearbox", 4, 9000, 96}} {
		for i := range int(c.count) {
			r := planRecord(model.Failure, (float64(i)+0.37)*1000/c.count)
			r.Component, r.Cost, r.DowntimeHours = c.name, &c.cost, &c.hours
			records = append(records, r)
		}
	}
	return records
}

const planSearch = "search_order: {income_per_day: 2400, inspection_hours: 1, components: [{name: belt, inspection_hours: 4}, {name: fuse}]}"

func TestNightlySearchOrder(t *testing.T) {
	t.Parallel()
	got := planFor(t, planSearch, planLine()).SearchOrder
	// Free checks go by hours over failures: 1/10, 4/20, 1/4, and one that never failed.
	var order []string
	for _, step := range got {
		order = append(order, step.Unit)
	}
	if !slices.Equal(order, []string{"motor", "belt", "gearbox", "fuse"}) {
		t.Fatalf("the order is %v", order)
	}
	const searching, repairing, repairs = 10*1 + 20*5 + 4*6, 20*2 + 10*12 + 4*96, 20*100 + 10*3000 + 4*9000
	want := model.SearchStep{
		Position: 1, Unit: "motor", Failures: 10, Share: 10.0 / 34, FailureRatePerDay: 0.01, InspectionHours: 1,
		MeanSearchHours: searching / 34.0, NetIncomePerDay: (2400*1000 - repairs) / (1000 + (searching+repairing)/24.0), Exact: true,
	}
	if diff := cmp.Diff(want, got[0], planClose); diff != "" {
		t.Error(diff)
	}
}

var planClose = cmp.Comparer(func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(a) })

const planRepair = "cost: {inspection: 200, defect: 150}, downtime_hours: {inspection: 3}, repair_replace: {production_per_day: 2400, replacement_cost: 12000, replacement_hours: 24"

// The model's cost must be what the same 1,000 days would have cost with each
// gearbox failure answered by a new line, added up by hand.
func TestNightlyRepairPolicy(t *testing.T) {
	t.Parallel()
	got := planFor(t, planRepair+"}", planLine()).RepairPolicy
	const down = (20*3 + 20*2 + 10*12 + 4*24) / 24.0
	const rate = (20*200 + 20*150 + 20*100 + 10*3000 + 4*12000 + 2400*down) / (1000 + down)
	want := model.RepairChoice{
		FailureType: "gearbox", Action: "replace", Failures: 4, Share: 4.0 / 34, RepairCost: 9000, RepairHours: 96,
		BreakEvenCost: 12000 + (2400-rate)*(1-4), Scheme: "current", CostPerYear: rate * model.DaysPerYear,
		Availability: 1000 / (1000 + down), MeanLifeDays: new((1000 + down) / 4),
	}
	if len(got) != 3 || got[0].Action != "repair" || got[2].Action != "repair" {
		t.Fatalf("got %+v, want to repair belts and motors", got)
	}
	if diff := cmp.Diff(want, got[1], planClose); diff != "" {
		t.Error(diff)
	}

	// Of 54 faults, this finds 45 for the price of 50 inspections.
	a := planFor(t, planRepair+", schemes: [{name: often, interval_days: 20, found_share: 0.8333333333333}]}", planLine())
	const often = (50*3 + 9.0/34*(20*2+10*12+4*24)) / 24
	cost := (50*200 + 45*150 + 9.0/34*(20*100+10*3000+4*12000) + 2400*often) / (1000 + often) * model.DaysPerYear
	if row := a.RepairPolicy[0]; row.Scheme != "often" || !cmp.Equal(row.CostPerYear, cost, planClose) {
		t.Errorf("got %+v, want the scheme often at %v", row, cost)
	}
	planWarns(t, a, "only if it finds as many defects as the settings say")
}

func TestNightlyRepairPolicyGoesByFailureTypeAndStatesItsDoubts(t *testing.T) {
	t.Parallel()
	records := planLine()
	for i := range records {
		switch r := &records[i]; r.Component {
		case "motor":
			r.FailureType, r.Cost = "burnt", new(6000+float64(i%2)*14000)
		case "gearbox":
			r.FailureType, r.Cost = "seized", nil
		}
	}
	a := planFor(t, planRepair+"}", records)
	if len(a.RepairPolicy) != 1 || a.RepairPolicy[0].FailureType != "burnt" {
		t.Errorf("got %+v, want an action for burnt alone", a.RepairPolicy)
	}
	planWarns(t, a, "those with no type, seized")
	planWarns(t, a, "too close to call for burnt")
}

func TestPlansDoNotDependOnTheOrderOfRecords(t *testing.T) {
	t.Parallel()
	records := planLine()
	for i := range records {
		records[i].Cost = new(1000 / float64(1+i))
	}
	want := planFor(t, planSearch+", "+planRepair+"}", records)
	slices.Reverse(records)
	got := planFor(t, planSearch+", "+planRepair+"}", records)
	if len(got.SearchOrder) == 0 || len(got.RepairPolicy) == 0 || !cmp.Equal(got.SearchOrder, want.SearchOrder) || !cmp.Equal(got.RepairPolicy, want.RepairPolicy) {
		t.Errorf("got %+v and %+v, want %+v and %+v", got.SearchOrder, got.RepairPolicy, want.SearchOrder, want.RepairPolicy)
	}
}

var planLife = model.Weibull{Shape: 3, Scale: 200}

// planValve is forty years of a simulated valve. The present one is 60 days old,
// and has just passed its second test.
func planValve() []model.Record {
	const days = 14_600
	valve := simulate.Hidden{Lifetime: planLife, Tests: simulate.Visits{IntervalDays: 30, Jitter: 0.2, Detection: 1}, New: true}
	records := append(valve.Records(rand.New(rand.NewPCG(1, 1)), planOpens, days), planRecord(model.Replacement, days+1.5))
	for _, age := range []float64{30, 60} {
		r := planRecord(model.Inspection, days+1.5+age)
		r.DefectsFound = new(0)
		records = append(records, r)
	}
	return records
}

const planHidden = "model: hidden, onset: weibull, detection: 1, cost: {inspection: 400}, finite_horizon: {revenue_per_day: 100, idle_per_day: 50, salvage: 500"

// planDays returns the days from now to each test of a plan, and to the retirement.
func planDays(t *testing.T, a model.Analysis) (tests []float64, retire float64, last model.ScheduledInspection) {
	t.Helper()
	for _, row := range a.Schedule {
		if row.Policy != "finite-horizon" {
			continue
		}
		tests, last = append(tests, row.AgeDays-60), row
		due := a.Recommendation.WindowCloses.At.Add(time.Duration((row.AgeDays - 60) * 24 * float64(time.Hour)))
		if row.Position != len(tests) || due.Sub(row.Due.At.Add(12*time.Hour)).Abs() > 13*time.Hour {
			t.Errorf("row %d is %+v, want it due on %v", len(tests), row, due)
		}
	}
	if last.Task != "retire" {
		t.Fatalf("the plan %+v does not end in retirement: %q", a.Schedule, a.Recommendation.Warnings)
	}
	return tests[:len(tests)-1], tests[len(tests)-1], last
}

func TestNightlyHorizonEarnsNearlyTheTrueOptimum(t *testing.T) {
	t.Parallel()
	truth := optimise.FiniteHorizon{Life: planLife, RevenueRate: 100, IdleRate: 50, InspectionCost: 400, NetPurchase: -500, Detection: 1, Age: 60}
	best, _ := truth.Optimum()
	tests, retire, last := planDays(t, planFor(t, planHidden+"}", planValve()))
	earned := truth.Evaluate(tests, retire).Profit
	if earned < 0.99*best.Profit || math.Abs(*last.ExpectedProfit/earned-1) > 0.15 {
		t.Errorf("it promises %.0f and earns %.0f, where %.0f can be had", *last.ExpectedProfit, earned, best.Profit)
	}

	// With a successor waiting to earn, the present part must go sooner.
	if _, sooner, _ := planDays(t, planFor(t, planHidden+", objective: profit_rate, purchase: 3000}", planValve())); sooner > 0.8*retire {
		t.Errorf("for profit_rate it retires in %v days, and for profit in %v", sooner, retire)
	}
}

func TestNightlyHorizonKeepsToItsSettings(t *testing.T) {
	t.Parallel()
	tests, retire, last := planDays(t, planFor(t, planHidden+", policy: periodic, retire_on: 2050-12-01}", planValve()))
	if last.Due.String() != "2050-12-01" || len(tests) < 2 {
		t.Errorf("it retires on %v, after %d tests", last.Due, len(tests))
	}
	for i, day := range tests {
		if want := retire * float64(i+1) / float64(len(tests)+1); math.Abs(day-want) > 1e-6 {
			t.Errorf("test %d is in %v days, want %v", i+1, day, want)
		}
	}

	cheap := strings.Replace(planHidden, "inspection: 400", "inspection: 1", 1)
	tests, _, _ = planDays(t, planFor(t, "interval: {min_days: 20}, "+cheap+"}", planValve()))
	before := 0.0
	for _, day := range tests {
		if math.Abs(day-before-20) > 0.01 {
			t.Errorf("cheap tests fall on days %v, want them 20 apart", tests)
		}
		before = day
	}
	if len(tests) < 5 {
		t.Errorf("only %d cheap tests are planned", len(tests))
	}
}

func TestAPlanThatCannotBeMadeSaysWhy(t *testing.T) {
	t.Parallel()
	line, valve := planLine(), planValve()
	unnamed := slices.Clone(line)
	for i := range unnamed {
		unnamed[i].Component = ""
	}
	for _, c := range []struct {
		defaults string
		records  []model.Record
		want     string
	}{
		{"search_order: {inspection_hours: 1}", line, "No search order: set search_order.income_per_day."},
		{"search_order: {income_per_day: 2400}", line, "set search_order.inspection_hours"},
		{"search_order: {income_per_day: 1, inspection_hours: 1}", line, "its failures cost more than it earns"},
		{planSearch, unnamed, "Record the component on each failure"},
		{"search_order: {income_per_day: 2400, inspection_hours: 1}", line[:41], "only one component has failed"},
		{"repair_replace: {enabled: true}", line, "set repair_replace.production_per_day and repair_replace.replacement_cost"},
		{"repair_replace: {production_per_day: 1, replacement_cost: 1}", line, "set cost.inspection"},
		{planRepair + "}", unnamed, "Record failure_type and cost"},
		{"finite_horizon: {enabled: true}", line, "No finite-horizon plan: it needs model: hidden."},
		{"model: hidden, finite_horizon: {idle_per_day: 1}", valve[:30], "set finite_horizon.revenue_per_day"},
		{planHidden + "}", valve[:3], "Record the result of each test"},
		{planHidden + "}", append(slices.Clip(valve), planRecord(model.Inspection, 14_690)), "its age is unknown"},
		{planHidden + ", retire_on: 2020-01-01}", valve, "retire_on, 2020-01-01, has come"},
		{planHidden + ", objective: profit_rate}", valve, "needs a finite_horizon.purchase"},
		{planHidden + ", objective: profit_rate, purchase: 1e6}", valve, "never earn its purchase price"},
		{strings.Replace(planHidden, "idle_per_day: 50", "idle_per_day: 0", 1) + "}", valve, "Set finite_horizon.retire_on"},
		{"model: hidden, method: semi-markov", valve[:3], "hidden failures have no chain"},
	} {
		a := planFor(t, c.defaults, c.records)
		planWarns(t, a, c.want)
		if len(a.SearchOrder)+len(a.RepairPolicy)+len(a.Schedule) > 0 {
			t.Errorf("%s: there is a plan all the same", c.defaults)
		}
	}
}

func TestNightlySemiMarkovForASystem(t *testing.T) {
	t.Parallel()
	const system = "delay: exponential, zero_delay: false, cost: {inspection: 200, defect: 150, failure: 2500}"
	records := pumpRecords(pumpEvery(45))
	free := planFor(t, system, records).Recommendation
	for settings, step := range map[string]float64{"": 1, ", step_days: 7": 7} {
		got := planFor(t, system+", method: semi-markov"+settings, records).Recommendation
		if days := *got.OptimalIntervalDays; math.Mod(days, step) != 0 || math.Abs(days-*free.OptimalIntervalDays) >= step {
			t.Errorf("on a grid of %v the optimum is %v, and off it %v", step, days, *free.OptimalIntervalDays)
		}
		if got.Reason != free.Reason {
			t.Errorf("the advice changes with the method: %q, from %q", got.Reason, free.Reason)
		}
	}
}

func TestNightlySemiMarkovForAComponentWarnsOfWearOut(t *testing.T) {
	t.Parallel()
	const part = "model: component, delay: exponential, zero_delay: false, detection: 1, cost: {inspection: 100, defect: 150, failure: 2500}, onset: "
	bearing := simulate.Component{Onset: model.Exponential{Scale: 100}, Delay: model.Exponential{Scale: 40}, Inspections: simulate.Visits{IntervalDays: 30, Detection: 1}, New: true}
	records := bearing.Records(rand.New(rand.NewPCG(1, 1)), planOpens, 7300)
	free := planFor(t, part+"exponential", records).Recommendation
	got := planFor(t, part+"exponential, method: semi-markov", records).Recommendation
	if days := *got.OptimalIntervalDays; days != math.Round(days) || math.Abs(days-*free.OptimalIntervalDays) > 1 || !slices.Equal(got.Warnings, free.Warnings) {
		t.Errorf("the chain gives %v and %q, and the delay-time model %v", days, got.Warnings, *free.OptimalIntervalDays)
	}
	planWarns(t, planFor(t, part+"weibull, method: semi-markov", records), "The onset is not exponential")
	planWarns(t, planFor(t, strings.Replace(part, "detection: 1", "detection: 0.8", 1)+"exponential, method: semi-markov", records), "takes inspections to be perfect")
}
