package plan

import (
	"strings"
	"testing"

	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func (s *site) notes(words string) {
	s.Helper()
	if notes := strings.Join(Make(s.Input).Notes, " "); !strings.Contains(notes, words) {
		s.Errorf("the notes are %q, want %q", notes, words)
	}
}

func TestAChangeIsGivenInTheUnitOfTheMeter(t *testing.T) {
	s := siteOf(t, neglected)
	r := &s.Analyses[0].Recommendation
	r.MeterUnit, r.CurrentIntervalMeter = new("km"), new(300*neglected.current)
	if reason := s.expect("neglected", 14, model.BoundNone).Reason; !strings.Contains(reason, "every 4,200 km") {
		t.Errorf("the reason is %q", reason)
	}
}

func TestThePlanTellsOfAdviceToReplace(t *testing.T) {
	s := siteOf(t, neglected, right)
	s.Analyses[0].Recommendation.ReplacementAction = new(model.StartReplacing)
	s.notes("For 1 part the advice is to replace")
}

func TestNobodyIsToldToTryARequiredChangeFirst(t *testing.T) {
	s := siteOf(t, right)
	s.Analyses[0].Recommendation.Evidence, s.Register[0].RequiredIntervalDays = new(model.Weak), new(14.0)
	totals := Total(Make(s.Input).Rows)
	testkit.Same(t, "changes, and weak ones", []int{totals.Changes, totals.Weak}, []int{1, 0})
}
