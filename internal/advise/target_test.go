package advise

import (
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/model"
)

// The target allows 10.9 days, so no change may go past 10; but 10.8 meets it.
func TestATargetIsNotCalledMaxDays(t *testing.T) {
	const current = 10.8
	g := gridAbout(current)
	p := newPosterior(g, current, model.DaysPerYear, 1, func(_, i int) rates { days := g.interval(float64(i)); return rates{amount: 100/days + days/10} })
	a := model.Analysis{Recommendation: model.Recommendation{Model: model.Hidden, CurrentIntervalDays: new(current)}}
	explain.Reason(&a, (&target{availability: 0.99, longest: []float64{10.9}}).decide(&a, config.Default().Defaults.Interval, p))
	if r := a.Recommendation; r.Action != model.Keep || !strings.Contains(r.Reason, "the availability target of 99% allow") || strings.Contains(r.Reason, "max_days") {
		t.Errorf("%s: %q, want it kept on account of the target", r.Action, r.Reason)
	}
}
