package web

import (
	"fmt"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/testbrowser"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

func TestTheProofPage(t *testing.T) {
	t.Parallel()
	db := testdb.Open(t)
	server := httptest.NewServer(serverOf(t, db, config.Default()))
	t.Cleanup(server.Close)
	b := testbrowser.New(t, server.URL+"/")
	b.Load(chromedp.Navigate(server.URL + "/proof"))
	b.Shows("#backtests", "No class has been tested yet.")
	b.Shows("#outcomes", "no change of interval yet")

	const class = `<i>pump</i>`
	day := model.Moment{At: time.Date(2024, 3, 5, 0, 0, 0, 0, time.UTC), DateOnly: true}
	var outcomes []model.ChangeOutcome
	for n := range 25 {
		outcomes = append(outcomes, model.ChangeOutcome{
			Asset: fmt.Sprint("P-", n), Class: class, ChangedOn: day, IntervalBeforeDays: 60, IntervalAfterDays: 14, Effect: model.EffectTooShort,
		})
	}
	loss := &outcomes[24]
	loss.Effect, loss.SavingPerYear, loss.SavingLowPerYear, loss.SavingHighPerYear = model.EffectLoss, new(-4000.0), new(-7000.0), new(-1000.0)
	testkit.Must(t, db.ChangePlan(t.Context(), func(log store.PlanLog) error {
		ctx := t.Context()
		testkit.Must(t, log.SaveBacktests(ctx, 0, []model.Backtest{
			{Class: "fan", Verdict: model.Unclear, Reason: "Too few."},
			{Class: class, Verdict: model.Contradicted, Cutoffs: 3, FailuresSeen: 1200, FailuresExpected: new(400.0), FailuresLow: new(350.0), FailuresHigh: new(455.0)},
		}))
		testkit.Must(t, log.SaveOutcomes(ctx, outcomes, []model.OutcomeTotal{{
			Changes: 1, Effect: model.EffectLoss, SavingPerYear: -4000, SavingLowPerYear: -7000, SavingHighPerYear: -1000,
			PromisedChanges: 1, PromisedSavingPerYear: new(2500.0), DeliveredPerYear: new(-4000.0),
		}}))
		testkit.Must(t, log.AddTrial(ctx, &model.Trial{
			Class: class, Status: model.TrialRunning, IntervalDays: 14, StartedOn: day, EndsOn: day, Move: []string{"P-1", "P-2"}, Stay: []string{"P-3"},
			SavingPerYear: new(900.0), SavingHighPerYear: new(3000.0),
		}))
		return log.SaveForecasts(ctx, []model.Forecast{
			{Class: class, Scenario: model.ScenarioToday, Failures: 40, FailuresLow: 28, FailuresHigh: 53},
			{Class: class, Scenario: model.ScenarioPlan, Failures: 20, FailuresLow: 11, FailuresHigh: 31},
		})
	}))
	b.Load(chromedp.Click(chromedp.CSS(`nav a[href="proof"]`)))
	for selector, texts := range map[string][]string{
		"#backtests tbody tr":                {class, "Contradicted", "1,200", "350 to 455"},
		"#outcomes":                          {"The saving of 1 change is −4,000 a year (−7,000 to −1,000). For 1 of them 2,500 was promised"},
		"#outcomes tbody tr":                 {"P-24", "60 days → 14 days", "Loss"},
		"#trials":                            {"Trial 1 of 14 days", "Running", "up to 3,000"},
		"#forecasts tbody td:nth-of-type(2)": {"11 to 31"},
	} {
		for _, text := range texts {
			b.Shows(selector, text)
		}
	}
	b.Load(chromedp.Click(chromedp.CSS(`#outcomes a[rel="next"]`)))
	b.Shows("#outcomes", "21 to 25 of 25")
}
