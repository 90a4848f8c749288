package pipeline_test

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"html"
	"log/slog"
	"maps"
	"math"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/alert"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/internal/web"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

var seeds = flag.Uint64("seeds", 4, "how many random plants the property test follows")

// TestRandomDecisionsMonthsAndBudgets follows simulated plants through random steps, and checks after each what must always hold.
func TestRandomDecisionsMonthsAndBudgets(t *testing.T) {
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			s := newScenario(t, seed)
			s.run()
			for range 30 {
				pick(s.rng, s.decide, s.decide, s.decide, s.loadList, s.loadList, s.nextMonth, s.nextMonth, s.changeBudget, s.changeRequirement)()
				s.checkPlan()
			}
			s.checkPages()
		})
	}
}

type scenario struct {
	*testing.T
	*plant
	pipeline.Results
	// agreed is the budget of today's hours once there has been a decision, or 0.
	agreed float64
	// latest is the last decision on each job, and earlier the intervals that the CMMS has held for it.
	latest  map[*job]model.Decision
	earlier map[*job][]float64
	exports int
}

func newScenario(t *testing.T, seed uint64) *scenario {
	rng, cfg := rand.New(rand.NewPCG(seed, 24)), config.Default()
	cfg.Plan.HoursPerYear.Today, cfg.Alerts.QuietDays = true, new(0.0)
	return &scenario{
		T: t, plant: newPlant(rng, []plan.System{plan.Maximo, plan.SAP}[seed%2]), Results: pipeline.Results{Store: testdb.Open(t), Config: cfg},
		latest: map[*job]model.Decision{}, earlier: map[*job][]float64{},
	}
}

func (s *scenario) saved() *model.Plan {
	p, err := s.Store.LatestPlan(s.Context())
	testkit.Must(s.T, err)
	return p
}

func (s *scenario) jobOf(asset, task string) *job {
	return s.jobs[slices.IndexFunc(s.jobs, func(j *job) bool { return j.asset == asset && j.task == task })]
}

// run publishes the records so far, and checks the alerts against the plan.
func (s *scenario) run() {
	var rows []model.Row
	for _, a := range s.register() {
		rows = append(rows, model.Row{Line: len(rows) + 2, Outcome: model.Registered, Asset: &a})
	}
	s.exports++
	testdb.Load(s.T, s.Store, fmt.Sprint("register ", s.exports), rows)
	run := testdb.Publish(s.T, s.Store, s.analyses(), s.PlanHook(alert.Watcher{Settings: s.Config.Alerts}.Published))
	alerts, err := s.Store.Alerts(s.Context(), store.AlertFilter{RunID: run.ID}, 100)
	testkit.Must(s.T, err)
	p := s.saved()
	for _, a := range alerts {
		if a.Kind == model.AlertSummary {
			s.says("the first mail", a.Reason, append(plan.Warnings(p), plan.Headline(plan.TotalByTask(p.Rows, p.Tasks), ""))...)
			continue
		}
		r := p.Tasks[slices.IndexFunc(p.Tasks, func(r model.TaskRow) bool { return r.Asset == *a.Asset && r.Task == *a.Task })]
		testkit.Same(s.T, "an alert's figures", []*float64{a.RecommendedIntervalDays, a.ExpectedSavingPerYear}, []*float64{r.PlanIntervalDays, r.ExpectedSavingPerYear})
		s.says("an alert", a.Reason, say.Days(*r.PlanIntervalDays))
	}
}

func (s *scenario) says(where, text string, phrases ...string) {
	s.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			s.Fatalf("%s does not say %q:\n%s", where, phrase, text)
		}
	}
}

func (s *scenario) nextMonth() {
	for range pick(s.rng, 1, 1, 4) {
		s.passMonth()
	}
	if s.rng.IntN(2) == 0 {
		s.exportRegister()
	}
	s.Log("on to day", s.day)
	s.run()
}

func (s *scenario) changeBudget() {
	hours := pick(s.rng, config.Hours{Today: true}, config.Hours{}, config.Hours{PerYear: new(s.saved().Today.HoursPerYear * (0.6 + s.rng.Float64()))})
	if !hours.Today {
		s.agreed = 0
	}
	s.Config.Plan.HoursPerYear = hours
	s.run()
}

func (s *scenario) changeRequirement() {
	j := pick(s.rng, s.jobs...)
	if j.orders == 1 && !j.unrecorded {
		j.required = pick(s.rng, 0.0, 30, 90)
		s.Log(j.asset, "requires", j.required)
		s.run()
	}
}

func (s *scenario) decide() {
	before := s.saved()
	r := pick(s.rng, before.Tasks...)
	q := plan.Request{Verdict: pick(s.rng, model.Accept, model.Accept, model.Reject, model.Defer), By: "Ana", ConfirmLoss: true}
	switch proposals, how := plan.Proposals(before), s.rng.IntN(6); {
	case how == 0:
		q.All = true
	case how < 3 && len(proposals) > 0:
		q.Proposals = []string{pick(s.rng, proposals...).ID}
	case how == 3:
		q.Verdict, q.IntervalDays = model.Accept, new(pick(s.rng, 7, 10.5, 21, 30, 90, 365))
		fallthrough
	default:
		q.Targets = []plan.Target{{Asset: r.Asset, Task: r.Task}}
	}
	decisions, _, err := s.Decide(s.Context(), q, pipeline.Saved)
	if errors.As(err, new(*plan.Refusal)) {
		return
	}
	testkit.Must(s.T, err)
	for _, d := range decisions {
		s.Log(d.Verdict, d.Asset, d.Task, d.PMNumber, d.IntervalDays)
		s.latest[s.jobOf(d.Asset, d.Task)] = d
	}
	if q.All {
		return // that now stands for whatever is proposed next
	}
	if _, _, err := s.Decide(s.Context(), q, pipeline.Saved); !errors.As(err, new(*plan.Refusal)) {
		s.Fatalf("the same decision was taken twice: %v", err)
	}
}

// same allows for a month of 30 days against one of 30.4.
func same(a, b float64) bool { return math.Abs(a/b-1) < 0.02 }

// loadList loads it, tries the one that undoes it, and checks every job that has moved.
func (s *scenario) loadList() {
	list, err := s.List(s.Context(), s.cmms.system)
	testkit.Must(s.T, err)
	before, held := maps.Clone(s.cmms.days), map[*job]float64{}
	for _, j := range s.jobs {
		held[j] = s.held(j)
	}
	s.cmms.load(s.T, list, plan.ToLoad)
	for _, j := range s.jobs {
		if now := s.held(j); !same(now, held[j]) {
			s.Log("loaded", j.asset, j.task, j.pm, held[j], now)
			s.checkMove(j, held[j], now)
			s.earlier[j] = append(s.earlier[j], held[j])
		}
	}
	undone := cmms{s.cmms.system, maps.Clone(s.cmms.days)}
	undone.load(s.T, list, plan.ToUndo)
	for _, c := range list.Undo {
		// The CMMS may hold a line that was loaded before, and is then taken back to before that.
		j := s.jobs[slices.IndexFunc(s.jobs, func(j *job) bool { return strings.HasPrefix(c.Assets, j.asset) })]
		key := s.cmms.key(j.plant, j.pm)
		if !slices.ContainsFunc(append(s.earlier[j], before[key]), func(days float64) bool { return same(days, undone.days[key]) }) {
			s.Fatalf("undoing %s leaves it at %v days, which it never held", j.pm, undone.days[key])
		}
	}
}

func (s *scenario) checkMove(j *job, from, to float64) {
	d, decided := s.latest[j]
	accepted := decided && d.Verdict == model.Accept && same(to, d.IntervalDays)
	restored := slices.ContainsFunc(s.earlier[j], func(days float64) bool { return same(days, to) })
	switch {
	case j.required > 0 && to > j.required*1.02 && to > from:
		s.Fatalf("%s goes from %v to %v days, and requires %v", j.asset, from, to, j.required)
	case !accepted && !restored:
		s.Fatalf("%s %s goes from %v to %v days, which was not accepted: %+v", j.asset, j.task, from, to, d)
	case accepted && !restored && d.WithdrawnIntervalDays == nil && (to-from)*(d.IntervalDays-*d.CurrentIntervalDays) < 0:
		s.Fatalf("%s goes from %v to %v days, the other way from the accepted %v to %v", j.asset, from, to, *d.CurrentIntervalDays, d.IntervalDays)
	}
}

func (s *scenario) checkPlan() {
	p := s.saved()
	var hours, proposed float64
	for _, r := range p.Tasks {
		if required := s.jobOf(r.Asset, r.Task).required; required > 0 && *r.PlanIntervalDays > required {
			s.Fatalf("%s is planned at %v days, and requires %v", r.Asset, *r.PlanIntervalDays, required)
		}
		hours += r.HoursPerYearPlan
		if r.Status == model.PlanProposed && r.ExpectedSavingPerYear != nil {
			proposed += *r.ExpectedSavingPerYear
		}
	}
	warnings, b := strings.Join(plan.Warnings(p), " "), p.Budgets[0]
	if b.BudgetHoursPerYear != nil && hours > *b.BudgetHoursPerYear+1e-6 {
		s.says("a plan over its budget", warnings, "cannot be met")
	}
	if proposed < 0 {
		s.says("a plan that loses", warnings, "more than leaving things alone")
		if b.BudgetHoursPerYear == nil && strings.Contains(p.Forced, "budget") {
			s.Fatal("it blames a budget that it does not have:", p.Forced)
		}
	}
	if s.Config.Plan.HoursPerYear.Today && len(s.latest) > 0 {
		if s.agreed > 0 && math.Abs(*b.BudgetHoursPerYear-s.agreed) > 1e-6 {
			s.Fatalf("the budget crept from %v to %v hours", s.agreed, *b.BudgetHoursPerYear)
		}
		s.agreed = *b.BudgetHoursPerYear
	}
	again, err := s.Preview(s.Context())
	testkit.Must(s.T, err)
	testkit.Same(s.T, "the plan, made again", intervalsOf(again), intervalsOf(p))
}

func intervalsOf(p *model.Plan) (rows []string) {
	for _, r := range p.Tasks {
		row, _ := json.Marshal([]*float64{r.PlanIntervalDays, r.ExpectedSavingPerYear})
		rows = append(rows, fmt.Sprint(r.Asset, r.Task, r.Status, r.Proposal, string(row)))
	}
	return rows
}

var tags = regexp.MustCompile(`(\s|<style>[^<]*|<[^>]*>)+`)

// textOf gives each row of a table its own line.
func textOf(page string) string {
	rows := strings.Split(page, "<tr>")
	for i := range rows {
		rows[i] = strings.ReplaceAll(html.UnescapeString(tags.ReplaceAllString(rows[i], " ")), "−", "-")
	}
	return strings.Join(rows, "\n")
}

// checkPages takes the views' figures, and looks for them on the pages and in the report.
func (s *scenario) checkPages() {
	pages := web.New(s.Store, s.Config, slog.New(slog.NewTextHandler(s.Output(), nil)))
	get := func(path string) string {
		w := httptest.NewRecorder()
		pages.ServeHTTP(w, httptest.NewRequestWithContext(s.Context(), http.MethodGet, path, nil))
		return textOf(w.Body.String())
	}
	var report strings.Builder
	testkit.Must(s.T, web.WriteReport(s.Context(), &report, s.Store, s.Config, web.ReportOptions{Rows: 100, Top: 100}))
	total := func(column, view string) float64 {
		return testdb.Column[float64](s.T, s.Store, fmt.Sprintf(`SELECT sum(%s) FROM delaytime.%s`, column, view))[0]
	}
	texts := map[string]string{"the fleet": get("/"), "the plan": get("/plan"), "the report": textOf(report.String())}
	for where, text := range texts {
		if !slices.ContainsFunc(s.saved().Tasks, func(r model.TaskRow) bool { return r.Changed() }) {
			s.says(where, text, "The plan changes no interval.")
			continue
		}
		for _, view := range []string{"plan", "tasks"} {
			s.says(where, text, "about "+say.Amount(math.Abs(total("expected_saving_per_year", view)), model.Cost)+" a year",
				"in "+plan.Yearly(total("hours_per_year_plan", view))+" hours of inspection against today's "+plan.Yearly(total("hours_per_year_now", view)))
		}
	}
	tasks, err := s.Store.TaskRows(s.Context(), store.PlanFilter{}, 100)
	testkit.Must(s.T, err)
	for _, r := range tasks {
		if r.ExpectedSavingPerYear == nil || !r.Changed() {
			continue
		}
		days, saving := say.Grouped(say.Days(*r.PlanIntervalDays)), say.TableAmount(*r.ExpectedSavingPerYear, model.Cost)
		row := regexp.MustCompile(r.Asset + ` · ` + r.Task + ` .* ` + days + ` .* ` + saving + ` `)
		for _, where := range []string{"the plan", "the report"} {
			if !row.MatchString(texts[where]) {
				s.Fatalf("%s has no row like %s:\n%s", where, row, texts[where])
			}
		}
		s.says("its own page", get("/asset?"+url.Values{"plant": {r.Plant}, "asset": {r.Asset}, "task": {r.Task}}.Encode()), plan.Instruction(&r.PlanRow))
	}
}
