package plan

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func (s *site) status(name string, want model.PlanStatus, days float64) {
	s.Helper()
	if r := s.row(name); r.Status != want || *r.PlanIntervalDays != days {
		s.Errorf("%s is %s at %v days, want %s at %v", name, r.Status, *r.PlanIntervalDays, want, days)
	}
}

// visit adds visits to the first asset, so many days apart.
func (s *site) visit(gaps ...float64) {
	p := &s.Analyses[0].Practice
	for _, gap := range gaps {
		p.Until = daysAfter(p.Until, gap)
		p.Visits = append(p.Visits, p.Until)
	}
}

// apply gives the first asset a new analysis, and notes what its visits show.
func (s *site) apply(m machine) {
	practice := s.Analyses[0].Practice
	s.Analyses[0] = m.analysis()
	s.Analyses[0].Practice = practice
	for _, d := range Make(s.Input).Applied {
		s.Decisions[d.ID-1] = d
	}
}

func TestAnAcceptedChangeStandsUntilTheRecordsShowIt(t *testing.T) {
	s := siteOf(t, neglected)
	s.decide(Request{Verdict: model.Accept, IntervalDays: new(21.0)}, "neglected")
	d := s.Decisions[0]
	if saving := neglected.cost(60) - neglected.cost(21); *d.PlanIntervalDays != 14 || *d.ExpectedSavingPerYear < saving-1 || *d.ExpectedSavingPerYear > saving+1 {
		t.Errorf("got %+v, want a saving of %v", d, saving)
	}
	// One early visit is no new schedule.
	s.visit(60, 20, 60)
	s.status("neglected", model.PlanAccepted, 21)
	testkit.Same(t, "waiting", len(Make(s.Input).List(Native).Load), 1)

	s.visit(22, 1, 18) // one of them over two days
	p := Make(s.Input)
	testkit.Same(t, "applied on", p.Applied[0].AppliedOn, daysAfter(today, 181))
	testkit.Same(t, "waiting", len(p.List(Native).Load), 0)
	s.Decisions = p.Applied
	s.status("neglected", model.PlanApplied, 21)

	// The planner knew of the plan's 14 days, so those are proposed again only on new evidence.
	s.apply(neglected.every(21))
	s.status("neglected", model.PlanApplied, 21)
	worse := neglected.every(21)
	worse.defects = 30
	s.apply(worse)
	s.status("neglected", model.PlanProposed, 7)
}

func TestTheRegisterShowsAChangeOnlyIfItChanged(t *testing.T) {
	s := siteOf(t, neglected, neglected.named("not kept"))
	s.Register[0].PlannedIntervalDays, s.Register[1].PlannedIntervalDays = new(60.0), new(14.0)
	s.decide(Request{Verdict: model.Accept, All: true})
	s.Register[0].PlannedIntervalDays = new(14.0)
	s.status("neglected", model.PlanApplied, 14)
	s.status("not kept", model.PlanAccepted, 14)
	says(t, Make(s.Input).List(Native).Notes[0], "For not kept nothing is to be changed in the CMMS")
}

func TestARejectionStandsUntilTheFactsChange(t *testing.T) {
	s := siteOf(t, neglected)
	s.decide(Request{Verdict: model.Reject}, "neglected")
	s.Now = s.Now.AddDate(5, 0, 0)
	worse := neglected
	for _, worse.defects = range []float64{10, 15} {
		s.Analyses[0] = worse.analysis()
		s.status("neglected", model.PlanRejected, 60)
	}
	worse.defects = 40
	s.Analyses[0] = worse.analysis()
	s.status("neglected", model.PlanProposed, 7)

	s.Analyses[0] = neglected.analysis()
	s.decide(Request{Verdict: model.Accept}, "neglected")
	s.status("neglected", model.PlanAccepted, 14)
}

func TestADeferralRunsOutAndFreesItsHoursMeanwhile(t *testing.T) {
	lesser := neglected.named("lesser")
	lesser.defects = 10
	s := siteOf(t, neglected, lesser)
	s.Config.Plan.HoursPerYear.PerYear = new(perYear(14) + perYear(30))
	s.status("lesser", model.PlanProposed, 30)
	s.decide(Request{Verdict: model.Defer, DeferDays: new(10.0)}, "neglected")
	s.Now = s.Now.AddDate(0, 0, 9)
	s.status("neglected", model.PlanDeferred, 60)
	s.status("lesser", model.PlanProposed, 14)
	s.Now = s.Now.AddDate(0, 0, 1)
	s.status("neglected", model.PlanProposed, 14)
}

func TestNoDecisionStandsAgainstARequirement(t *testing.T) {
	for _, q := range []Request{{Verdict: model.Reject}, {Verdict: model.Defer}, {Verdict: model.Accept, IntervalDays: new(90.0)}} {
		s := siteOf(t, neglected)
		s.decide(q, "neglected")
		s.Register[0].RequiredIntervalDays = new(30.0)
		s.status("neglected", model.PlanProposed, 14)
		_, err := s.try(q, "neglected")
		says(t, err.Error(), "its required interval allows 30 days at most")
	}
}

func TestRequestsThatAreRefused(t *testing.T) {
	s := siteOf(t, neglected, right, right.named("twin"), right.named("twin"))
	s.Analyses[3].Recommendation.Plant = "q"
	accept := Request{Verdict: model.Accept}
	for want, c := range map[string]struct {
		Request
		assets []string
		stale  bool
	}{
		"not a decision":      {Request{Verdict: "approve"}, []string{"neglected"}, false},
		"Name the assets":     {accept, nil, false},
		`no row for "Right"`:  {accept, []string{"neglected", "Right"}, false},
		"proposes no change":  {accept, []string{"right"}, false},
		"name the plant":      {accept, []string{"twin"}, false},
		"out of range":        {Request{Verdict: model.Accept, IntervalDays: new(-1.0)}, []string{"right"}, false},
		"reject the change":   {Request{Verdict: model.Accept, IntervalDays: new(60.0)}, []string{"neglected"}, false},
		"only be accepted":    {Request{Verdict: model.Reject, IntervalDays: new(7.0)}, []string{"neglected"}, false},
		"Run 1 has replaced":  {Request{Verdict: model.Accept, RunID: 7}, []string{"neglected"}, true},
		"since it was shown.": {Request{Verdict: model.Accept, Targets: []Target{{Asset: "neglected", SeenDays: new(30.0)}}}, nil, true},
	} {
		_, err := s.try(c.Request, c.assets...)
		if refusal, ok := errors.AsType[*Refusal](err); !ok || refusal.Stale != c.stale {
			t.Errorf("%s: got %v", want, err)
		} else {
			says(t, refusal.Reason, want)
		}
	}
}

func TestAnAppliedChangeIsNotUndoneForItsHours(t *testing.T) {
	lesser := neglected.named("lesser")
	s := siteOf(t, neglected, lesser, pampered)
	s.Config.Plan.HoursPerYear.Today = true
	budget := *Make(s.Input).Budgets[0].BudgetHoursPerYear
	// The change that would have paid for it is rejected.
	s.decide(Request{Verdict: model.Accept, All: true})
	s.decide(Request{Verdict: model.Reject}, "pampered")
	days := *s.row("neglected").PlanIntervalDays
	s.visit(days, days, days)
	s.apply(neglected.every(days))
	s.status("neglected", model.PlanApplied, days)
	p := Make(s.Input)
	testkit.Same(t, "the budget", *p.Budgets[0].BudgetHoursPerYear, budget)
	says(t, Warnings(&p.Plan)[0], "cannot be met")

	// Evidence undoes it.
	mended := neglected.every(days)
	mended.defects = 1
	s.apply(mended)
	s.status("neglected", model.PlanProposed, 60)
}

func TestAPlanThatLosesSaysWhatForcesIt(t *testing.T) {
	s := siteOf(t, right)
	testkit.Same(t, "left alone", Make(s.Input).Forced, "")
	s.Config.Plan.HoursPerYear.PerYear = new(7.0)
	says(t, Make(s.Input).Forced, "more than leaving things alone. They are forced by the budget of hours.")
	s.Config.Plan.HoursPerYear.PerYear, s.Register[0].RequiredIntervalDays = nil, new(7.0)
	says(t, Make(s.Input).Forced, "forced by a required interval")
}

func TestAnotherIntervalIsPricedOrRefused(t *testing.T) {
	s := siteOf(t, neglected.every(14))
	_, err := s.try(Request{Verdict: model.Accept, IntervalDays: new(731.0), ConfirmLoss: true}, "neglected")
	says(t, err.Error(), "cannot be priced at 731 days")
	q := Request{Verdict: model.Accept, IntervalDays: new(365.0)}
	_, err = s.try(q, "neglected")
	says(t, err.Error(), "about 16,000 a year more, on today's 11,000") // the closed form gives 16,400 and 11,200
	q.ConfirmLoss = true
	s.decide(q, "neglected")
}

func TestAStaleOrRepeatedDecisionIsRefused(t *testing.T) {
	s := siteOf(t, neglected)
	proposal := Proposals(&Make(s.Input).Plan)[0].ID
	s.decide(Request{Verdict: model.Accept, Proposals: []string{proposal}})
	row := Target{Asset: "neglected"}
	seen := func(decision int64) []Target { return []Target{{Asset: "neglected", SeenDecision: &decision}} }
	for name, c := range map[string]struct {
		Request
		refused bool
	}{
		"the same again":           {Request{Verdict: model.Accept, By: "ana", Targets: []Target{row}}, true},
		"its proposal":             {Request{Verdict: model.Reject, By: "ben", Proposals: []string{proposal}}, true},
		"from an old page":         {Request{Verdict: model.Reject, By: "ana", Targets: seen(0)}, true},
		"another's, from that run": {Request{Verdict: model.Reject, By: "ben", RunID: 1, Targets: []Target{row}}, true},
		"a change of mind":         {Request{Verdict: model.Reject, By: "ana", RunID: 1, Targets: []Target{row}}, false},
		"from a new page":          {Request{Verdict: model.Reject, By: "ben", RunID: 1, Targets: seen(1)}, false},
	} {
		made := Make(s.Input)
		_, err := made.Decide(&made.Plan, c.Request, s.Now)
		if refusal, _ := errors.AsType[*Refusal](err); c.refused != (err != nil) || c.refused && !refusal.Stale {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestLikeChangesAreOneProposal(t *testing.T) {
	s := siteOf(t, pampered.named("a"), pampered.named("b"), pampered.named("c"), neglected, right.every(90))
	for i := range 3 {
		s.Analyses[i].Recommendation.Class = "pump"
	}
	s.Register[4].RequiredIntervalDays = new(30.0)
	var titles []string
	proposals := Proposals(&Make(s.Input).Plan)
	for _, q := range proposals {
		titles = append(titles, q.Title)
	}
	testkit.Same(t, "what is required, then by value", titles, []string{
		"The inspection on right: every month instead of every 3 months.",
		"The inspection on 3 pump assets: every 2 weeks instead of every week.",
		"The inspection on neglected: every 2 weeks instead of every 2 months.",
	})
	if got, want := *proposals[1].ExpectedSavingPerYear, 3*(pampered.cost(7)-pampered.cost(14)); math.Abs(got/want-1) > 1e-3 {
		t.Errorf("it saves %v, want %v", got, want)
	}
	s.decide(Request{Verdict: model.Accept, Proposals: []string{proposals[1].ID}})
	testkit.Same(t, "decisions", len(s.Decisions), 3)
}

func TestAcceptingAfterARejectionTakesThePlansInterval(t *testing.T) {
	s := siteOf(t, neglected)
	s.decide(Request{Verdict: model.Accept, IntervalDays: new(365.0), ConfirmLoss: true}, "neglected")
	s.decide(Request{Verdict: model.Reject}, "neglected")
	s.decide(Request{Verdict: model.Accept}, "neglected")
	s.status("neglected", model.PlanAccepted, 14)
}

func TestARequestForAnAssetMovesNoTaskThatItDidNotMean(t *testing.T) {
	twoTasks := func() *site {
		s := siteOf(t, neglected)
		a := &s.Analyses[0]
		for name, m := range map[string]machine{"look": neglected, "strip": pampered} {
			a.Tasks = append(a.Tasks, model.TaskAdvice{Task: name, Group: name, Action: model.Keep, Practice: m.analysis().Practice, Outlooks: m.analysis().Outlooks, CurrentIntervalDays: &m.current})
		}
		return s
	}
	s := twoTasks()
	q := Request{Verdict: model.Accept, IntervalDays: new(56.0)}
	s.decide(q, "neglected")
	_, err := s.try(q, "neglected")
	says(t, err.Error(), "has that decision already")

	s = twoTasks()
	s.decide(Request{Verdict: model.Reject, Targets: []Target{{Asset: "neglected", Task: "strip"}}})
	s.decide(Request{Verdict: model.Accept}, "neglected")
	testkit.Same(t, "decided on", []string{s.Decisions[0].Task, s.Decisions[len(s.Decisions)-1].Task, fmt.Sprint(len(s.Decisions))}, []string{"strip", "look", "2"})
}
