package alert

import (
	"testing"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func (w *watched) decide(verdict model.Verdict, target plan.Target) {
	w.Helper()
	_, _, err := w.Decide(w.Context(), plan.Request{Verdict: verdict, Targets: []plan.Target{target}, By: "Ana"}, pipeline.Saved)
	testkit.Must(w.T, err)
}

func TestADecisionSilencesAlertsUntilTheEvidenceMoves(t *testing.T) {
	w := watching(t)
	alerted := func(best float64) []string {
		var fleet []model.Analysis
		for _, asset := range []string{"accept", "defer", "reject", "undecided"} {
			fleet = append(fleet, analysisAt(asset, best, 1.1))
		}
		return testdb.Column[string](t, w.Store, `SELECT concat_ws(' ', asset, moved) FROM delaytime.alerts WHERE run_id = $1 ORDER BY 1`, w.publish(fleet...).ID)
	}
	alerted(22)
	for _, verdict := range []model.Verdict{model.Accept, model.Defer, model.Reject} {
		w.decide(verdict, plan.Target{Asset: string(verdict)})
	}
	testkit.Same(t, "no news", alerted(22), []string{})
	testkit.Same(t, "a small move", alerted(18.5), []string{"undecided plan"})
	testkit.Same(t, "a large one", alerted(5), []string{"accept best", "reject plan", "undecided plan"})
}
