package alert

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

// twoTasks has the tasks oil and belts at their best intervals, and a row that is about one of them.
func twoTasks(shown string, oil, belts float64) model.Analysis {
	best := map[string]float64{"oil": oil, "belts": belts}
	a := analysisAt("P-1", best[shown], 1.1)
	a.Recommendation.Task = shown
	for _, name := range []string{"oil", "belts"} {
		own := analysisAt("", best[name], 1.1)
		t := model.TaskAdvice{Task: name, Main: name == "oil", Action: model.Shorten, CurrentIntervalDays: new(120.0), Outlooks: own.Outlooks}
		a.Tasks = append(a.Tasks, t)
	}
	return a
}

func TestEachTaskIsWatchedOnItsOwn(t *testing.T) {
	w := watching(t)
	if got := w.expect(w.publish(twoTasks("oil", 30, 90)), model.AlertSummary)[0]; !strings.Contains(got.Reason, "changes 2 of 2") {
		t.Error(got.Reason)
	}
	w.expect(w.publish(twoTasks("belts", 30, 90)))
	got := w.expect(w.publish(twoTasks("oil", 30, 30)), model.AlertIntervalMoved)[0]
	testkit.Same(t, "the subject", subjectOf(&got.Alert), "P-1 (north), belts")

	w.decide(model.Defer, plan.Target{Asset: "P-1", Task: "belts"})
	testkit.Same(t, "the task", *w.expect(w.publish(twoTasks("belts", 10, 14)), model.AlertIntervalMoved)[0].Task, "oil")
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
		stored, alerts := json.RawMessage(released), 0
		for _, a := range c.nights {
			v := newReview(&plan.Make(plan.Input{Config: config.Default(), Analyses: []model.Analysis{a}}).Plan, 0.2)
			testkit.Must(t, v.consider(&a, stored))
			alerts += len(v.alerts)
			for _, b := range v.baselines {
				stored = b.Stance
			}
		}
		testkit.Same(t, name, alerts, c.want)
	}
}
