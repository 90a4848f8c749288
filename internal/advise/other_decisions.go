package advise

import (
	"fmt"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/model"
)

// adviseOtherDecisions adds the other decisions that the subject's settings ask for.
func (t *assessment) adviseOtherDecisions() {
	if t.semiMarkov() && t.settings.Model == model.Hidden {
		t.lacks(chainName, "hidden failures have no chain, so method has no effect on them")
	}
	if t.settings.FiniteHorizon.Wanted() && t.inService() {
		t.attempt("finite-horizon plan", t.adviseHorizon)
	}
	if w := t.whole; w != nil && w.inService() && w.settings.SearchOrder.Wanted() {
		t.attempt("search order", w.adviseSearchOrder)
	}
	if w := t.whole; w != nil && w.inService() && w.settings.RepairReplace.Wanted() {
		t.attempt("repair policy", w.adviseRepairPolicy)
	}
}

// attempt runs a decision that returns what it lacks, or "". A fault in it must
// not cost the asset its recommendation.
func (t *assessment) attempt(name string, advise func(*model.Analysis) (lacks string)) {
	defer func() {
		if fault := recover(); fault != nil {
			t.record(diagnose.Finding{Code: diagnose.Fault, Detail: fmt.Sprint(name, ": ", fault)})
		}
	}()
	if lacks := advise(t.Analysis); lacks != "" {
		t.lacks(name, lacks)
	}
}

func (t *assessment) lacks(name, what string) {
	t.record(diagnose.Finding{Code: diagnose.PlanNotMade, Name: name, Detail: what})
}

func (s *Subject) inService() bool { return !s.history.Retired && !s.history.Dormant }
