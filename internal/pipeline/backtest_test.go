package pipeline

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
	"github.com/delaytime/delaytime/store"
)

var (
	simulatedFrom = time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	halfWay       = model.Moment{At: time.Date(2021, 12, 31, 0, 0, 0, 0, time.UTC), DateOnly: true}
	steady        = simulate.System{ArrivalRate: 0.1, Delay: model.Exponential{Scale: 40}, Inspections: simulate.Visits{IntervalDays: 60, Jitter: 0.2, Detection: 0.9}}
)

// spliced returns four years of six assets, which are one system up to halfWay and another after.
func spliced(class string, before, after simulate.System) (all []*model.Record) {
	for n := range uint64(6) {
		for i, system := range []simulate.System{before, after} {
			for _, r := range system.Records(rand.New(rand.NewPCG(n, uint64(i))), simulatedFrom, 1460) {
				if r.Time.After(halfWay, time.UTC) == (i == 1) {
					r.ID, r.Plant, r.Asset, r.Class = fmt.Sprint(class, len(all)), model.DefaultPlant, fmt.Sprint(class, n), class
					all = append(all, &r)
				}
			}
		}
	}
	return all
}

func priced(cfg *config.Config) *config.Config {
	cfg.Defaults.Cost = config.Amounts{Inspection: new(200.0), Defect: new(150.0), Failure: new(2500.0)}
	return cfg
}

func TestNothingAfterACutoffReachesItsFit(t *testing.T) {
	t.Parallel()
	records := slices.Concat(spliced("a", steady, steady), spliced("b", steady, steady))
	// The same visits, which now find more, and between which far more goes wrong.
	worse := slices.Clone(records)
	for i, r := range records {
		if again := *r; r.Time.After(halfWay, time.UTC) && r.Type == model.Failure {
			again.ID, again.Time.At = r.ID+"+", r.Time.At.Add(-time.Duration(i%40)*time.Hour*24)
			if again.Time.After(halfWay, time.UTC) {
				worse = append(worse, &again)
			}
		} else if r.Time.After(halfWay, time.UTC) {
			again.DefectsFound = new(*r.DefectsFound + 3)
			worse[i] = &again
		}
	}
	backtest := func(records []*model.Record) model.Backtest {
		rows, err := (&Pipeline{Config: config.Default()}).Backtest(t.Context(), ContentsOf(records), model.Moment{}, []model.Moment{halfWay}, 0)
		testkit.Must(t, err)
		return rows[0]
	}
	plain, changed := backtest(records), backtest(worse)
	predictions := func(b model.Backtest) []float64 {
		return []float64{*b.FailuresExpected, *b.FailuresLow, *b.FailuresHigh, *b.FailuresRival, *b.FindingsExpected}
	}
	testkit.Same(t, "the predictions", predictions(changed), predictions(plain))
	testkit.Same(t, "the verdicts", []model.BacktestVerdict{plain.Verdict, changed.Verdict}, []model.BacktestVerdict{model.Supported, model.Contradicted})
}

func TestAContradictedClassIsDoubtedAlikeByFitAndRun(t *testing.T) {
	s := newSite(t)
	priced(s.Config)
	stopped := steady
	stopped.ArrivalRate, stopped.Inspections.Detection = 0.3, 0
	var export strings.Builder
	export.WriteString("id,asset,class,type,time,defects_found\n")
	for _, r := range slices.Concat(spliced("sound", steady, steady), spliced("stopped", steady, stopped)) {
		found := ""
		if r.DefectsFound != nil {
			found = fmt.Sprint(*r.DefectsFound)
		}
		fmt.Fprintf(&export, "%s,%s,%s,%s,%s,%s\n", r.ID, r.Asset, r.Class, r.Type, r.Time, found)
	}
	testkit.Must(t, os.WriteFile(filepath.Join(s.dir, "orders.csv"), []byte(export.String()), 0o644))

	fitted, err := s.Fit(t.Context(), nil, model.Moment{})
	testkit.Must(t, err)
	run, err := s.Run(t.Context(), nil, model.Moment{})
	testkit.Must(t, err)
	stored, err := s.Store.RunRecommendations(t.Context(), run.ID)
	testkit.Must(t, err)
	testkit.Same(t, "the advice of a run", stored, fitted)
	for _, r := range fitted {
		doubted := slices.ContainsFunc(r.Warnings, func(w string) bool { return strings.Contains(w, "did not predict its later ones") })
		if doubted != (r.Class == "stopped") || doubted && r.Action != model.NoAdvice && *r.Evidence != model.Weak || !doubted && r.Action != model.Shorten {
			t.Errorf("%s: %s, with %q", r.Asset, r.Reason, r.Warnings)
		}
	}
	testkit.Same(t, "the verdicts", s.column(`SELECT class || ' ' || verdict FROM delaytime.backtests ORDER BY 1`), []string{"sound supported", "stopped contradicted"})

	doubted, err := s.Store.Analysis(t.Context(), model.DefaultPlant, "stopped0", "")
	testkit.Must(t, err)
	dearVisits := advise.WhatIf(s.Config.For(model.Asset{}, ""), &doubted, model.Costs{Inspection: 1e5, Defect: 150, Failure: 2500}, 0).Recommendation
	if dearVisits.Action != model.NoAdvice && *dearVisits.Evidence != model.Weak {
		t.Errorf("a what-if forgets the backtest: %s", *dearVisits.Evidence)
	}

	// A look back shows no verdict that rests on later records.
	_, err = s.Run(t.Context(), nil, halfWay)
	testkit.Must(t, err)
	earlier, err := s.Store.Backtests(t.Context(), store.ProofFilter{Class: "stopped"})
	if err != nil || len(earlier) != 1 || earlier[0].Verdict == model.Contradicted || earlier[0].RecordsUntil.At.After(halfWay.At) {
		t.Errorf("got %+v, %v", earlier, err)
	}
}
