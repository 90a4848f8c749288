package alert

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/planner"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// twoTasks has the tasks oil and belts at their best intervals, and a row that is about one of them.
func twoTasks(shown string, oil, belts float64) model.Analysis {
	best := map[string]float64{"oil": oil, "belts": belts}
	a := analysisAt("P-1", best[shown], 1.1)
	a.Recommendation.Task = shown
	for _, name := range []string{"oil", "belts"} {
		own := analysisAt("", best[name], 1.1)
		t := model.TaskAdvice{Task: name, Main: name == "oil", Action: model.Shorten, CurrentIntervalDays: new(120.0), RecommendedIntervalDays: new(best[name])}
		for _, p := range own.Curve {
			t.Outlooks = append(t.Outlooks, model.Outlook{IntervalDays: p.IntervalDays, PerYear: p.PerYear, SavingLow: -p.PerYear - 1, SavingHigh: -p.PerYear + 1})
		}
		a.Tasks = append(a.Tasks, t)
	}
	return a
}

func TestEachTaskIsWatchedOnItsOwn(t *testing.T) {
	w := watching(t)
	p := planner.Planner{Store: w.Store, Config: config.Default()}
	publish := func(a model.Analysis) store.Run {
		return testdb.Publish(t, w.Store, []model.Analysis{a}, p.Then(w.Published))
	}
	if got := w.expect(publish(twoTasks("oil", 30, 90)), model.AlertSummary)[0]; !strings.Contains(got.Reason, "to shorten: 2.") {
		t.Error(got.Reason)
	}
	w.expect(publish(twoTasks("belts", 30, 90)))
	got := w.expect(publish(twoTasks("oil", 30, 45)), model.AlertIntervalMoved)[0]
	testkit.Same(t, "the subject", subjectOf(&got.Alert), "P-1 (north), belts")

	testkit.Must(t, w.Store.ChangePlan(t.Context(), func(log store.PlanLog) error {
		return p.Record(t.Context(), log, []model.Decision{{
			Plant: "north", Asset: "P-1", Task: "belts", Verdict: model.Defer, CurrentIntervalDays: new(120.0), IntervalDays: 45,
			DeferredUntil: model.Moment{At: time.Now().AddDate(0, 1, 0), DateOnly: true},
		}})
	}))
	testkit.Same(t, "the task", *w.expect(publish(twoTasks("belts", 10, 20)), model.AlertIntervalMoved)[0].Task, "oil")
}

func TestGainingTaskNamesIsNoNews(t *testing.T) {
	one := func(best float64) model.Analysis {
		a := analysisAt("P-1", best, 1.1)
		a.Recommendation.Task = "inspection"
		return a
	}
	was, _ := stanceOf(new(one(30)))
	released, err := json.Marshal(was)
	testkit.Must(t, err)
	for name, c := range map[string]struct {
		nights []model.Analysis
		want   int
	}{
		"one task":             {[]model.Analysis{one(30), one(30)}, 0},
		"one that has moved":   {[]model.Analysis{one(10), one(10)}, 1},
		"two":                  {[]model.Analysis{twoTasks("oil", 60, 90), twoTasks("oil", 60, 90)}, 0},
		"two, and then a move": {[]model.Analysis{twoTasks("oil", 60, 90), twoTasks("oil", 60, 30)}, 1},
	} {
		v := review{minShift: 0.2, baselines: []store.Baseline{{Stance: released}}}
		for _, a := range c.nights {
			testkit.Must(t, v.consider(&a, v.baselines[len(v.baselines)-1].Stance))
		}
		testkit.Same(t, name, len(v.alerts), c.want)
	}
}
