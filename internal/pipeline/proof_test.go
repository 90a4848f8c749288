package pipeline_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/alert"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
	"github.com/delaytime/delaytime/store"
)

// site is a simulated class of pumps, whose intervals can be changed between runs.
type site struct {
	pipeline.Results
	t         *testing.T
	export    string
	pumps     []*simulate.Run
	intervals map[string]float64
}

func nameOf(pump int) string { return fmt.Sprintf("P-%02d", pump) }

func newSite(t *testing.T, pumps int, interval float64, settings string) *site {
	t.Parallel()
	folder := t.TempDir()
	path := filepath.Join(folder, "delaytime.yaml")
	testkit.Must(t, os.WriteFile(path, []byte(`
sources: [{path: orders.csv}]
runs: {settle: 0s}
alerts: {quiet_days: 0}
defaults: {delay: exponential, cost: {inspection: 200, defect: 150, failure: 2500}}
`+settings), 0o644))
	cfg, err := config.Load(path)
	testkit.Must(t, err)
	s := &site{Results: pipeline.Results{Store: testdb.Open(t), Config: cfg}, t: t, export: filepath.Join(folder, "orders.csv"), intervals: map[string]float64{}}
	system := simulate.System{ArrivalRate: 0.1, Delay: model.Exponential{Scale: 30}, Inspections: simulate.Visits{IntervalDays: interval, Jitter: 0.1, Detection: 0.9}}
	for i := range pumps {
		s.pumps = append(s.pumps, system.Start(rand.New(rand.NewPCG(1, uint64(i))), time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)))
		s.intervals[nameOf(i)] = interval
	}
	return s
}

// runOn exports the records up to a day, and does the night's run.
func (s *site) runOn(day float64) {
	s.t.Helper()
	var export strings.Builder
	export.WriteString("id,asset,class,type,time,defects_found\n")
	for i, pump := range s.pumps {
		pump.Until(day, s.intervals[nameOf(i)])
		for n, r := range pump.Records() {
			found := ""
			if r.DefectsFound != nil {
				found = fmt.Sprint(*r.DefectsFound)
			}
			fmt.Fprintf(&export, "%d-%d,%s,pump,%s,%s,%s\n", i, n, nameOf(i), r.Type, r.Time, found)
		}
	}
	testkit.Must(s.t, os.WriteFile(s.export, []byte(export.String()), 0o644))
	p := pipeline.Pipeline{Config: s.Config, Store: s.Store, Published: alert.Watcher{Settings: s.Config.Alerts}.Published}
	_, err := p.Run(s.t.Context(), nil, model.Moment{})
	testkit.Must(s.t, err)
}

func (s *site) column(query string) []string { return testdb.Column[string](s.t, s.Store, query) }

func (s *site) changes() (assets []string) {
	list, err := s.List(s.t.Context(), plan.Native)
	testkit.Must(s.t, err)
	for _, c := range list.Load {
		assets = append(assets, strings.FieldsFunc(c.Assets, func(r rune) bool { return strings.ContainsRune(" ,;", r) })...)
	}
	slices.Sort(assets)
	return assets
}

func TestATrialFromItsDesignToItsAnswer(t *testing.T) {
	s := newSite(t, 16, 60, `overrides:
  - {match: {asset: P-00}, route: north}
  - {match: {asset: P-01}, route: north}
  - {match: {asset: P-02}, required_interval_days: 30}
`)
	request := plan.TrialRequest{Class: "pump", IntervalDays: 14, Months: 18, By: "Ana"}
	if _, err := s.DesignTrial(t.Context(), request); !errors.Is(err, pipeline.ErrNoPlan) {
		t.Fatalf("before any run: %v", err)
	}
	s.runOn(730)
	designed, err := s.DesignTrial(t.Context(), request)
	testkit.Must(t, err)
	d, err := s.StartTrial(t.Context(), request)
	testkit.Must(t, err)
	testkit.Same(t, "the assets that move", d.Move, designed.Move)
	both := slices.Concat(d.Move, d.Stay)
	if d.Pairs != 7 || slices.Contains(both, "P-02") || slices.Contains(d.Move, "P-00") != slices.Contains(d.Move, "P-01") || !strings.Contains(designed.Reason, "required interval") {
		t.Fatalf("%s Move %v, and leave %v.", designed.Reason, d.Move, d.Stay)
	}
	testkit.Same(t, "the list of changes", s.changes(), d.Move)
	if _, err := s.StartTrial(t.Context(), request); !errors.As(err, new(*plan.Refusal)) || !strings.Contains(err.Error(), "another trial") {
		t.Errorf("a second trial on the same assets: %v", err)
	}

	for _, asset := range d.Move {
		s.intervals[asset] = 14
	}
	const held = `SELECT DISTINCT concat_ws(' ', arm, status, plan_interval_days) FROM delaytime.trial_assets JOIN delaytime.plan USING (plant, asset, component) ORDER BY 1`
	s.runOn(790)
	testkit.Same(t, "the status", s.column(`SELECT status FROM delaytime.trials WHERE trial_id = 1`), []string{"waiting"})
	s.runOn(1200)
	s.runOn(1201)
	testkit.Same(t, "the plan during the trial", s.column(held), []string{"move applied 14", "stay deferred 60"})
	testkit.Same(t, "the status", s.column(`SELECT status FROM delaytime.trials WHERE trial_id = 1`), []string{"success"})
	testkit.Same(t, "the alerts", s.column(`SELECT kind FROM delaytime.alerts WHERE kind IN ('trial_answered', 'change_harmful')`), []string{"trial_answered"})

	outcomes, err := s.Store.Outcomes(t.Context(), store.ProofFilter{})
	testkit.Must(t, err)
	totals, err := s.Store.OutcomeTotals(t.Context(), store.ProofFilter{})
	testkit.Must(t, err)
	if total := totals[0]; len(outcomes) != len(d.Move) || total.PromisedChanges != len(d.Move) || total.Effect != model.EffectSaving ||
		*total.PromisedSavingPerYear < total.SavingLowPerYear || *total.PromisedSavingPerYear > total.SavingHighPerYear {
		t.Errorf("%d outcomes total %+v", len(outcomes), total)
	}

	stopped, err := s.StopTrial(t.Context(), d.ID, plan.StopRequest{Revert: true, By: "Ana"})
	testkit.Must(t, err)
	if !stopped.Over || stopped.Status != model.TrialSuccess {
		t.Errorf("got %+v", stopped)
	}
	testkit.Same(t, "the changes back", s.changes(), d.Move)
	if plan := s.column(held); len(plan) < 2 || plan[0] != "move accepted 60" || !strings.HasPrefix(plan[1], "stay proposed") {
		t.Errorf("the plan after the trial is %q", plan)
	}
	if _, err := s.StopTrial(t.Context(), d.ID, plan.StopRequest{By: "Ana"}); !errors.As(err, new(*plan.Refusal)) {
		t.Errorf("stopping it again: %v", err)
	}
}

func TestAHarmfulChangeRaisesOneAlertAndAdviceIsAPromise(t *testing.T) {
	s := newSite(t, 12, 21, "")
	s.runOn(730)
	recommendations, err := s.Store.RunRecommendations(t.Context(), 1)
	testkit.Must(t, err)
	for i := range 5 {
		s.intervals[nameOf(i)] = 120
	}
	followed := recommendations[11]
	s.intervals[followed.Asset] = *followed.RecommendedIntervalDays
	s.runOn(1300)
	// The promise must outlive the run that made it.
	s.column(`DELETE FROM delaytime_data.runs WHERE id = 1 RETURNING status`)
	s.runOn(1301)

	alerts := s.column(`SELECT reason FROM delaytime.alerts WHERE kind = 'change_harmful'`)
	if len(alerts) != 1 || !strings.HasPrefix(alerts[0], "The latest 6 changes of interval in class pump are costing about") {
		t.Errorf("got %q", alerts)
	}
	outcomes, err := s.Store.Outcomes(t.Context(), store.ProofFilter{})
	testkit.Must(t, err)
	for _, o := range outcomes {
		if o.Asset == followed.Asset {
			testkit.Same(t, "the promise", o.PromisedSavingPerYear, followed.ExpectedSavingPerYear)
		} else if o.Effect != model.EffectLoss || o.PromisedSavingPerYear != nil || o.Controls != 6 {
			t.Errorf("got %+v", o)
		}
	}
}

func TestForecastsAreThePlansOwnAndFollowItsDecisions(t *testing.T) {
	s := newSite(t, 6, 90, "")
	s.runOn(730)
	const agree = `
		SELECT concat_ws(' ', scenario, round(abs(failures - CASE scenario WHEN 'today' THEN now ELSE plan END)), failures_low < failures, cost < cost_high, round(100 * failures / now) = 100)
		FROM delaytime.forecasts, (SELECT sum(failures_per_year_now) AS now, sum(failures_per_year_plan) AS plan FROM delaytime.plan) p ORDER BY 1`
	testkit.Same(t, "forecasts", s.column(agree), []string{"plan 0 t t f", "today 0 t t t"})
	_, _, err := s.Decide(t.Context(), plan.Request{Verdict: model.Reject, All: true, By: "Ana"}, pipeline.Saved)
	testkit.Must(t, err)
	testkit.Same(t, "with every change rejected", s.column(agree), []string{"plan 0 t t t", "today 0 t t t"})
}
