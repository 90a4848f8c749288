package plan

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func says(t *testing.T, text, want string) {
	t.Helper()
	if !strings.Contains(text, want) {
		t.Errorf("%q does not say %q", text, want)
	}
}

func TestFiguresMatchTheClosedForm(t *testing.T) {
	s := siteOf(t, neglected, pampered, right)
	s.Register[0].InspectionHours = new(2.0)
	r := s.expect("neglected", 14, model.BoundNone)
	for name, pair := range map[string][2]float64{
		"cost now": {*r.CostPerYearNow, neglected.cost(60)}, "cost": {*r.CostPerYearPlan, neglected.cost(14)},
		"failures": {*r.FailuresPerYearPlan, neglected.failures(14)}, "hours": {r.HoursPerYearPlan, 2 * 365.25 / 14},
	} {
		if math.Abs(pair[0]/pair[1]-1) > 1e-4 {
			t.Errorf("%s: %v, want %v", name, pair[0], pair[1])
		}
	}
	says(t, r.Reason, "Inspections go from 6.1 to 26 a year and failures from 6.8 to 2.4, which saves about 7,000 a year.")
	s.expect("pampered", 14, model.BoundLimits)
	s.expect("right", 30, model.BoundNone)
}

func TestTrivialAndUnsureChangesAreLeftOut(t *testing.T) {
	unsure := neglected.named("unsure")
	unsure.doubt = 3
	s := siteOf(t, machine{name: "yearly", current: 703, delay: 5000, defects: 0.3}, right.every(34), neglected, unsure)
	if r := s.row("yearly"); r.Action != model.Keep || *r.AchievedIntervalDays != 703 {
		t.Errorf("703 days is every two years already: %+v", r)
	}
	s.expect("right", 34, model.BoundMinSaving)
	s.expect("unsure", 60, model.BoundEvidence)
	s.Config.Plan.MinSavingPerYear = new(7500.0)
	s.expect("neglected", 60, model.BoundMinSaving)
}

func TestOnPartialCountsThePlanCutsAnIntervalToAQuarterAtMost(t *testing.T) {
	s := siteOf(t, neglected.every(120))
	r := &s.Analyses[0].Recommendation
	r.Action, r.RecommendedIntervalDays, r.Evidence = model.Shorten, new(30.0), new(model.Weak)
	r.Model, s.Analyses[0].Diagnostics = model.System, []model.Diagnostic{{Code: string(diagnose.NoFollowUps)}}
	s.expect("neglected", 30, model.BoundEvidence)
	s.Analyses[0].Diagnostics = []model.Diagnostic{{Code: string(diagnose.NoCounts)}, {Code: string(diagnose.ClusteredFailures)}}
	s.expect("neglected", 30, model.BoundEvidence)
	testkit.Same(t, "weak changes", Total(Make(s.Input).Rows).Weak, 1)
	s.Register[0].RequiredIntervalDays = new(14.0)
	testkit.Same(t, "with a requirement", *s.row("neglected").PlanIntervalDays, 14)
}

func TestABlockedActionIsNotTaken(t *testing.T) {
	s := siteOf(t, neglected, pampered)
	s.Analyses[0].Diagnostics = []model.Diagnostic{{Blocks: []model.Action{model.Shorten}}}
	s.Analyses[1].Diagnostics = []model.Diagnostic{{Blocks: []model.Action{model.Lengthen}}}
	s.expect("neglected", 60, model.BoundEvidence)
	s.Config.Plan.HoursPerYear.PerYear = new(1.0)
	s.expect("pampered", 7, model.BoundEvidence)
}

func TestARequiredIntervalIsAlwaysMet(t *testing.T) {
	s := siteOf(t, pampered.every(120), right.named("unadvised").every(365), right.named("monthly").every(31), right.named("lapsed"), right.named("odd").every(90), right.named("retired"))
	for i, days := range []float64{30, 100, 30, 30, 0.5, 7} {
		s.Register[i].RequiredIntervalDays = &days
	}
	s.Analyses[1].Recommendation.Action = model.NoAdvice
	s.Analyses[3].Practice.Until = daysAfter(today, 100)
	s.Analyses[5].Practice.Retired = true
	s.Register = append(s.Register, model.Asset{Plant: "p", Name: "unrecorded", RequiredIntervalDays: new(365.0)}, model.Asset{Plant: "p", Name: "spare"})
	s.Config.Plan.HoursPerYear.PerYear = new(0.0)

	says(t, s.expect("pampered", 30, model.BoundRequired).Reason, "must be inspected every 30 days, and the records show 120 days")
	s.expect("unadvised", 90, model.BoundRequired)
	s.expect("odd", 0.5, model.BoundRequired)
	s.expect("retired", 0, model.BoundOutOfService)
	says(t, s.expect("unrecorded", 365, model.BoundRequired).Reason, "no inspection is on record")
	says(t, s.row("lapsed").Reason, "100 days before the records end")
	var breaches []string
	for _, r := range Ranked(Make(s.Input).Rows) {
		if !r.Breach {
			break
		}
		breaches = append(breaches, r.Asset)
	}
	testkit.Same(t, "breaches, first", slices.Sorted(slices.Values(breaches)), []string{"lapsed", "odd", "pampered", "unadvised", "unrecorded"})
}

func TestAPartsRequirementPassesToTheLineThatItIsInspectedWith(t *testing.T) {
	s := siteOf(t, right.named("line"))
	s.Register = append(s.Register,
		model.Asset{Plant: "p", Name: "skid", Parent: "line"}, model.Asset{Plant: "p", Name: "valve", Parent: "skid", RequiredIntervalDays: new(14.0)},
		model.Asset{Plant: "p", Name: "loop", Parent: "loop", RequiredIntervalDays: new(90.0)})
	s.expect("line", 14, model.BoundRequired)
	s.expect("loop", 90, model.BoundRequired)
	testkit.Same(t, "rows", len(Make(s.Input).Rows), 2)
}

func TestAnAvailabilityTargetIsMetWithOrWithoutCosts(t *testing.T) {
	s := siteOf(t, pampered.every(90), right.named("uncosted"))
	s.Analyses[0].Recommendation.AvailabilityIntervalDays = new(45.0)
	s.expect("pampered", 30, model.BoundAvailability)
	a := &s.Analyses[1]
	a.Outlooks, a.Basis = nil, nil
	a.Recommendation.Action, a.Recommendation.RecommendedIntervalDays, a.Recommendation.AvailabilityIntervalDays = model.Lengthen, new(60.0), new(70.0)
	s.expect("uncosted", 60, model.BoundAvailability)
}

func TestHiddenFailuresArePricedButNotCounted(t *testing.T) {
	s := siteOf(t, neglected, right)
	s.Analyses[0].Recommendation.Model = model.Hidden
	says(t, s.expect("neglected", 14, model.BoundNone).Reason, "a hidden failure is found sooner, which saves about 7,000")
	p := Make(s.Input)
	for _, got := range []float64{Total(p.Rows).Failures.Now, p.Today.FailuresPerYear, p.Chosen.FailuresPerYear} {
		if math.Abs(got-right.failures(30)) > 1e-9 {
			t.Errorf("%v failures, want %v", got, right.failures(30))
		}
	}
}

func TestARouteOrAPMSharesOneInterval(t *testing.T) {
	s := siteOf(t, neglected, pampered.every(60), right.every(60), right.named("a").every(28), right.named("b").every(33), pampered.named("c"), right.named("unadvised").every(7))
	s.Register[0].Route, s.Register[1].Route, s.Register[1].PMNumber, s.Analyses[2].Practice.PMNumber = "r", "r", "PM1", "PM1"
	best := slices.MinFunc(s.Config.Plan.Intervals(), func(a, b float64) int {
		return int(neglected.cost(a) + pampered.cost(a) + right.cost(a) - neglected.cost(b) - pampered.cost(b) - right.cost(b))
	})
	for _, name := range []string{"neglected", "pampered", "right"} {
		testkit.Same(t, name, *s.row(name).PlanIntervalDays, best)
	}
	says(t, s.expect("pampered", best, model.BoundRoute).Reason, "with 2 others on route r")

	s.Register[3].Route, s.Register[4].Route = "scattered", "scattered"
	if a, b := s.row("a"), s.row("b"); a.Action != model.Keep || b.Action != model.Keep || *a.PlanIntervalDays != *b.PlanIntervalDays {
		t.Errorf("scatter in a route's dates made a change: %s %s", a.Reason, b.Reason)
	}
	// Nothing says that the one without advice could be left for longer.
	s.Register[5].Route, s.Register[6].Route, s.Analyses[6].Recommendation.Action = "held", "held", model.NoAdvice
	s.expect("c", 7, model.BoundRoute)
}

func TestHoursGoWhereTheyDoMostGood(t *testing.T) {
	s := siteOf(t, neglected, right.every(14))
	s.Config.Plan.HoursPerYear.Today = true
	p := Make(s.Input)
	s.expect("neglected", 30, model.BoundHours)
	s.expect("right", 30, model.BoundNone)
	// The next hours would take the neglected one from 30 days to 14.
	worth := (neglected.cost(30) - neglected.cost(14)) / (perYear(14) - perYear(30))
	if got := p.Budgets[0].HourValue; math.Abs(got/worth-1) > 1e-3 {
		t.Errorf("an hour is worth %v, want %v", got, worth)
	}
	says(t, Headline(Total(p.Rows), "£"), "The plan saves about £6,200 a year, in 24 hours of inspection against today's 32.")

	s.Config.Plan = config.Plan{Crews: []config.Crew{{Name: "fitters", HoursPerYear: config.Hours{PerYear: new(13.0)}}, {Name: "nobody", HoursPerYear: config.Hours{Today: true}}}}
	s.Register[0].Crew = "fitters"
	s.expect("neglected", 30, model.BoundCrew)
	says(t, strings.Join(Make(s.Input).Notes, " "), `No asset has the crew "nobody"`)
}

func TestAnImpossibleBudgetGetsTheLeastThatWouldDo(t *testing.T) {
	s := siteOf(t, neglected, right)
	s.Register[0].RequiredIntervalDays, s.Config.Plan.HoursPerYear.PerYear = new(7.0), new(10.0)
	p := Make(s.Input)
	if b, least := p.Budgets[0], perYear(7)+perYear(60); b.Met || b.LeastHoursPerYear != least || b.HoursPerYearPlan != least {
		t.Errorf("got %+v, want %v hours", b, least)
	}
	testkit.Same(t, "shortfalls", Warnings(&p.Plan)[:1], []string{"The budget, 10 hours a year, cannot be met. The least that will do is 59, with what is required and decided, and the plan takes that."})
}

func TestAPlanThatIsNotKeptIsAFinding(t *testing.T) {
	s := siteOf(t, neglected.every(90), right.every(33))
	s.Register[0].PlannedIntervalDays, s.Register[1].PlannedIntervalDays = new(14.0), new(30.0)
	says(t, s.row("neglected").Reason, "the CMMS plans every 14 days, and the records show 90 days")
	if r := s.row("right"); r.NotKept || *r.CurrentIntervalDays != 30 {
		t.Errorf("got %+v", r)
	}
}

func TestAProposalAloneMakesNothingOverdue(t *testing.T) {
	s := siteOf(t, neglected)
	for idle, want := range map[float64]struct {
		due     float64
		overdue bool
	}{5: {14, false}, 50: {50, false}, 80: {60, true}} {
		s.Analyses[0].Practice.Until = daysAfter(today, idle)
		if r := s.expect("neglected", 14, model.BoundNone); r.NextDue != daysAfter(today, want.due) || r.Overdue != want.overdue {
			t.Errorf("after %v days: due %v, overdue %v", idle, r.NextDue, r.Overdue)
		}
	}
}

func TestOneBrokenCurveSpoilsNoOther(t *testing.T) {
	for _, broken := range []float64{math.NaN(), math.Inf(-1)} {
		s := siteOf(t, neglected, right)
		s.Config.Plan.HoursPerYear.PerYear = new(40.0)
		for i := range s.Analyses[1].Outlooks {
			s.Analyses[1].Outlooks[i].SavingLow = broken
		}
		s.expect("neglected", 14, model.BoundNone)
		s.expect("right", 30, model.BoundNoAdvice)
		_, err := json.Marshal(Make(s.Input).Plan)
		testkit.Must(t, err)
	}
}

func TestHoursDownAndMoneyAreNeverAdded(t *testing.T) {
	s := siteOf(t, neglected, neglected.named("press"))
	s.Analyses[1].Recommendation.Objective = model.Downtime
	s.Config.Plan.HoursPerYear.PerYear = new(perYear(14) + perYear(30))
	for cost, first := range map[float64]string{0.5: "neglected", 2: "press"} {
		s.Config.Plan.DowntimeCostPerHour = &cost
		s.expect(first, 14, model.BoundNone)
	}
	testkit.Same(t, "objectives", len(Total(Make(s.Input).Rows).Amounts), 2)
}

func TestNoiseDoesNotMoveThePlan(t *testing.T) {
	// At about 6.67 defects a year, 14 and 30 days cost the same.
	moves := func(remember bool) (n int) {
		rng := rand.New(rand.NewPCG(1, 1))
		var last *model.Plan
		for range 50 {
			in := inputOf(machine{name: "A", current: 90, delay: 30, defects: 6.67 * (0.98 + 0.04*rng.Float64())})
			if remember {
				in.Previous = last
			}
			p := Make(in)
			if last != nil && *p.Rows[0].PlanIntervalDays != *last.Rows[0].PlanIntervalDays {
				n++
			}
			last = &p.Plan
		}
		return n
	}
	if with, without := moves(true), moves(false); with > 0 || without < 10 {
		t.Errorf("it moved %d times, and %d with no memory", with, without)
	}
	s := siteOf(t, machine{name: "A", current: 90, delay: 30, defects: 4})
	s.Previous, s.Analyses[0] = &Make(s.Input).Plan, machine{name: "A", current: 90, delay: 30, defects: 12}.analysis()
	s.expect("A", 14, model.BoundNone)
}

// The search below knows only the closed form and the rules as the manual states them.
func TestSmallFleetsMatchBruteForce(t *testing.T) {
	intervals := []float64{7, 14, 30, 60, 90}
	for seed := range uint64(25) {
		in, machines := randomSite(rand.New(rand.NewPCG(seed, 2)), 6, 0)
		in.Config.Plan.IntervalsDays = intervals
		p := Make(in)
		// total is infinite for a plan that breaks a rule.
		total := func(days []float64) (cost float64) {
			hours, shared, changed := map[string]float64{}, map[string]float64{}, map[string]bool{}
			group := func(i int) string {
				return fmt.Sprint("route ", in.Register[i].Route, map[bool]int{true: i + 1}[in.Register[i].Route == ""])
			}
			for i, m := range machines {
				a := in.Register[i]
				if other := shared[group(i)]; other != 0 && other != days[i] || days[i] > 2.2*m.current || a.RequiredIntervalDays != nil && days[i] > *a.RequiredIntervalDays {
					return math.Inf(1)
				}
				shared[group(i)], changed[group(i)] = days[i], changed[group(i)] || days[i] != m.current
				hours[a.Crew] += *a.InspectionHours * 365.25 / days[i]
				hours[""] += *a.InspectionHours * 365.25 / days[i]
			}
			for _, b := range p.Budgets {
				if hours[b.Crew] > max(*b.BudgetHoursPerYear, b.LeastHoursPerYear)+1e-6 {
					return math.Inf(1)
				}
			}
			for i, m := range machines {
				if cost += m.cost(days[i]); changed[group(i)] {
					cost += 0.02 * m.cost(m.current)
				}
			}
			return cost
		}
		best, days := math.Inf(1), make([]float64, len(machines))
		for n := range int(math.Pow(5, 6)) {
			for i := range days {
				days[i], n = intervals[n%5], n/5
			}
			best = min(best, total(days))
		}
		for i, r := range p.Rows {
			days[i] = *r.PlanIntervalDays
		}
		if got := total(days); !(got <= best*1.0002) || p.GapPerYear != 0 {
			t.Errorf("seed %d: the plan %v costs %v with a gap of %v, and the best %v", seed, days, got, p.GapPerYear, best)
		}
	}
}

func TestLargeFleetsKeepEveryConstraint(t *testing.T) {
	for seed := range uint64(4) {
		in, _ := randomSite(rand.New(rand.NewPCG(seed, 3)), 500, 1)
		p := Make(in)
		hours, routes := map[string]float64{}, map[string]float64{}
		for _, r := range p.Rows {
			days := *r.PlanIntervalDays
			hours[r.Crew], hours[""] = hours[r.Crew]+r.HoursPerYearPlan, hours[""]+r.HoursPerYearPlan
			if other := routes[r.Route]; r.Route != "" && other != 0 && other != days || r.RequiredIntervalDays != nil && days > *r.RequiredIntervalDays {
				t.Fatalf("seed %d: %+v", seed, r)
			}
			routes[r.Route] = days
		}
		for _, b := range p.Budgets {
			if hours[b.Crew] > max(*b.BudgetHoursPerYear, b.LeastHoursPerYear)+1e-6 {
				t.Errorf("seed %d: %v hours against %+v", seed, hours[b.Crew], b)
			}
		}
		if p.GapPerYear > 1e-4*p.Chosen.CostPerYear {
			t.Errorf("seed %d: a gap of %v in %v", seed, p.GapPerYear, p.Chosen.CostPerYear)
		}
		// Neither the order of the input nor planning again changes it.
		slices.Reverse(in.Analyses)
		in.Previous = &p.Plan
		again := Make(in)
		testkit.Same(t, "today's hours moved, and an hour's value", []string{fmt.Sprint(again.SameHours), fmt.Sprint(again.Budgets)}, []string{fmt.Sprint(p.SameHours), fmt.Sprint(p.Budgets)})
		for i, r := range again.Rows {
			if *r.PlanIntervalDays != *p.Rows[i].PlanIntervalDays {
				t.Fatalf("seed %d: planning again moved %s", seed, r.Asset)
			}
		}
	}
}

func BenchmarkTenThousandAssets(b *testing.B) {
	in, _ := randomSite(rand.New(rand.NewPCG(1, 4)), 10_000, 1)
	in.Config.Plan.HoursPerYear.PerYear = new(0.98 * Make(in).Chosen.HoursPerYear)
	in.Previous = &Make(in).Plan
	b.ReportAllocs()
	var p *Made
	for b.Loop() {
		p = Make(in)
	}
	b.ReportMetric(1e6*p.GapPerYear/p.Chosen.CostPerYear, "gap-ppm")
}
