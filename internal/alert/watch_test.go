package alert

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

type watched struct {
	*testing.T
	Watcher
	pipeline.Results
}

func watching(t *testing.T) *watched {
	t.Parallel()
	return &watched{t, Watcher{Settings: config.Alerts{MinShift: 0.2, Webhooks: []config.Webhook{{Name: "hook"}}}}, pipeline.Results{Store: testdb.Open(t), Config: config.Default()}}
}

// expect returns a run's alerts in the order raised, which must be of these kinds.
func (w *watched) expect(run store.Run, kinds ...model.AlertKind) []model.AlertRow {
	w.Helper()
	alerts, err := w.Store.Alerts(w.Context(), store.AlertFilter{RunID: run.ID}, 100)
	testkit.Must(w.T, err)
	slices.Reverse(alerts)
	if !slices.EqualFunc(alerts, kinds, func(a model.AlertRow, kind model.AlertKind) bool { return a.Kind == kind }) {
		w.Fatalf("run %d raised %+v, want %v", run.ID, alerts, kinds)
	}
	return alerts
}

func (w *watched) publish(analyses ...model.Analysis) store.Run {
	w.Helper()
	return testdb.Publish(w.T, w.Store, analyses, w.PlanHook(w.Published))
}

// load gives a plant a record on each of so many days ago.
func (w *watched) load(plant string, daysAgo ...int) {
	var rows []model.Row
	for _, days := range daysAgo {
		at := model.Moment{At: time.Now().UTC().Truncate(time.Second).AddDate(0, 0, -days)}
		rows = append(rows, model.Row{Line: 2, Record: model.Record{ID: fmt.Sprint(days), Plant: plant, Asset: "P-1", Type: model.Failure, Time: at}})
	}
	testdb.Load(w.T, w.Store, fmt.Sprint(plant, daysAgo), rows)
}

func TestTheFirstRunWithResultsSendsOneSummary(t *testing.T) {
	w := watching(t)
	w.expect(w.publish())
	w.load("north", 400)
	fleet := []model.Analysis{analysisAt("P-1", 30, 1.1), analysisAt("P-2", 14, 1.1), analysisAt("P-3", 14, 1.1)}
	got := w.expect(w.publish(fleet...), model.AlertSummary)[0]
	// They cost 1,417 and twice 6,206 today, and 667 and twice 1,429 at their best.
	for _, want := range []string{"saves about 10,000 a year", "2 decisions to make. Start here. The inspection on P-2 and P-3: every 2 weeks", "no recent records from: north"} {
		if !strings.Contains(got.Reason, want) {
			t.Errorf("%q lacks %q", got.Reason, want)
		}
	}
	if got.DeliveryState != model.DeliveryPending || got.Asset != nil {
		t.Errorf("got %+v", got)
	}
	w.expect(w.publish(fleet...))
}

func TestAnAlertFiresWhenThePlanMoves(t *testing.T) {
	w := watching(t)
	w.publish(analysisAt("P-1", 30, 1.1))
	// The best interval moves clearly, but 30 days is still the best that can be scheduled.
	w.expect(w.publish(analysisAt("P-1", 22, 1.1)))
	got := w.expect(w.publish(analysisAt("P-1", 15, 1.1)), model.AlertIntervalMoved)[0]
	testkit.Same(t, "from, to and the plan", []float64{*got.PreviousIntervalDays, *got.NewIntervalDays, *got.RecommendedIntervalDays}, []float64{30, 14, 14})
	testkit.Same(t, "what moved", *got.Moved, model.MovedPlan)
	w.expect(w.publish(analysisAt("P-1", 13, 1.1)))

	unadvised := analysisAt("P-1", 5, 1.1)
	unadvised.Recommendation.Action = model.NoAdvice
	if got := w.expect(w.publish(unadvised), model.AlertIntervalMoved)[0]; !strings.Contains(got.Reason, "no longer any advice on it. Stay at every 120 days.") {
		t.Error(got.Reason)
	}
	w.expect(w.publish(unadvised))
}

func TestAnAlertSaysWhenOnlyTheHoursHoldThePlan(t *testing.T) {
	w := watching(t)
	w.Config.Plan.HoursPerYear.PerYear = new(13.0)
	w.publish(analysisAt("P-1", 30, 1.1))
	got := w.expect(w.publish(analysisAt("P-1", 7, 1.1)), model.AlertIntervalMoved)[0]
	if *got.Moved != model.MovedBest || !strings.HasPrefix(got.Reason, "The plan stays at 30 days, but with more hours it would now be 7 days") {
		t.Errorf("got %+v", got)
	}
	w.expect(w.publish(analysisAt("P-1", 7, 1.1)))
	w.Config.Plan.HoursPerYear.PerYear = nil
	got = w.expect(w.publish(analysisAt("P-1", 7, 1.1)), model.AlertIntervalMoved)[0]
	testkit.Same(t, "with the hours", got.Causes, []model.Cause{model.CauseHours})
}

func TestANewRequirementOnAnAssetWithNoRecordsIsToldOnce(t *testing.T) {
	w := watching(t)
	pump := analysisAt("P-1", 30, 2)
	w.publish(pump)
	testdb.Load(t, w.Store, "register", []model.Row{{Line: 2, Outcome: model.Registered, Asset: &model.Asset{Plant: "north", Name: "V-1", RequiredIntervalDays: new(90.0)}}})
	testkit.Same(t, "the asset", *w.expect(w.publish(pump), model.AlertFirstAdvice)[0].Asset, "V-1")
	w.expect(w.publish(pump))
}

func TestABusyNightIsOneMessageWithTheLargestSavingFirst(t *testing.T) {
	w := watching(t)
	w.publish(analysisAt("P-1", 30, 2))
	dearer, content := analysisAt("P-1", 18, 2), analysisAt("P-3", 120, 2)
	dearer.Basis.Amounts.Failure = 7500
	content.Recommendation.Action = model.Keep
	got := w.expect(w.publish(dearer, analysisAt("P-2", 7, 2), content), model.AlertFirstAdvice, model.AlertIntervalMoved)
	if got[0].MessageID != got[1].MessageID {
		t.Errorf("two messages: %+v", got)
	}
	const want = "The plan has moved from 30 days to 14 days: the cost of a failure rose from 2500 to 7500. Schedule it every 14 days instead of every 120 days."
	if !strings.HasPrefix(got[1].Reason, want) || !slices.Equal(got[1].Causes, []model.Cause{model.CauseCosts}) || math.Abs(*got[1].ExpectedSavingPerYear-2641) > 5 {
		t.Errorf("got %+v", got[1])
	}
}

func TestAlertsRollBackWithTheirTransaction(t *testing.T) {
	w := watching(t)
	w.publish(analysisAt("P-1", 30, 1.1))
	moved := []model.Analysis{analysisAt("P-1", 10, 1.1)}
	w.expect(testdb.Publish(t, w.Store, moved, func(ctx context.Context, tx pgx.Tx, run store.Run) error {
		inner, err := tx.Begin(ctx)
		testkit.Must(t, err)
		return errors.Join(w.PlanHook(w.Published)(ctx, inner, run), inner.Rollback(ctx))
	}))
	w.expect(w.publish(moved...), model.AlertIntervalMoved)
}

func TestAQuietFeedIsReportedOnce(t *testing.T) {
	w := watching(t)
	pump := analysisAt("P-1", 30, 2)
	w.publish(pump)
	w.load("busy", 12, 11, 10)
	w.load("monthly", 80, 50, 20)
	w.load("mistyped", 31, 30, -3000)
	w.load("fresh", 2, 1)
	got := w.expect(w.publish(pump), model.AlertFeedQuiet, model.AlertFeedQuiet)
	if *got[0].Plant != "busy" || *got[1].Plant != "mistyped" {
		t.Errorf("quiet: %s, %s", *got[0].Plant, *got[1].Plant)
	}
	w.expect(w.publish(pump))

	w.Settings.QuietDays = new(15.0)
	if got := w.expect(w.publish(pump), model.AlertFeedQuiet); *got[0].Plant != "monthly" {
		t.Errorf("quiet: %s", *got[0].Plant)
	}
	// Busy was not quiet by that limit, so it can go quiet again.
	w.Settings.QuietDays = new(5.0)
	w.expect(w.publish(pump), model.AlertFeedQuiet)
	w.Settings.QuietDays = new(0.0)
	w.expect(w.publish(pump))
}

func TestAStringOfFailuresIsReportedOnce(t *testing.T) {
	w := watching(t)
	fail := func() store.Run {
		run, err := w.Store.QueueRun(t.Context(), nil)
		testkit.Must(t, err)
		testkit.Must(t, w.Store.Fail(t.Context(), run.ID, errors.New("the disk is full"), w.Failed))
		return run
	}
	if got := w.expect(fail(), model.AlertRunFailed)[0]; !strings.Contains(got.Reason, "the disk is full") {
		t.Error(got.Reason)
	}
	w.expect(fail())
	w.publish()
	w.expect(fail(), model.AlertRunFailed)
}
