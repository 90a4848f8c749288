package plan

import (
	"errors"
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
	testkit.Same(t, "waiting", len(Changes(&Make(s.Input).Plan, s.Decisions)), 1)

	s.visit(22, 1, 18) // one of them over two days
	p := Make(s.Input)
	testkit.Same(t, "applied on", p.Applied[0].AppliedOn, daysAfter(today, 181))
	testkit.Same(t, "waiting", len(Changes(&p.Plan, s.Decisions)), 0)
	s.Decisions = p.Applied
	s.status("neglected", model.PlanApplied, 21)

	// Once the advice starts from the new interval, the next step may be proposed.
	practice := s.Analyses[0].Practice
	s.Analyses[0] = neglected.every(21).analysis()
	s.Analyses[0].Practice = practice
	s.status("neglected", model.PlanProposed, 14)
}

func TestTheRegisterShowsAChangeOnlyIfItChanged(t *testing.T) {
	s := siteOf(t, neglected, neglected.named("not kept"))
	s.Register[0].PlannedIntervalDays, s.Register[1].PlannedIntervalDays = new(60.0), new(14.0)
	s.decide(Request{Verdict: model.Accept, All: true})
	s.Register[0].PlannedIntervalDays = new(14.0)
	s.status("neglected", model.PlanApplied, 14)
	s.status("not kept", model.PlanAccepted, 14)
	says(t, Cautions(Changes(&Make(s.Input).Plan, s.Decisions))[1], "already has the new frequency")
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

func TestARouteIsDecidedAndListedAsOne(t *testing.T) {
	s := siteOf(t, neglected, neglected.named("second"), pampered)
	for i := range 2 {
		s.Register[i].PMNumber, s.Register[i].PlannedIntervalDays = "PM-7", new(60.0)
	}
	s.decide(Request{Verdict: model.Accept}, "second")
	changes := Changes(&Make(s.Input).Plan, s.Decisions)
	testkit.Same(t, "Maximo", ForMaximo(changes), []MaximoChange{{"PM-7", "p", new(2.0), "WEEKS", new(2.0), "MONTHS", "neglected, second"}})
	testkit.Same(t, "SAP", ForSAP(changes), []SAPChange{{"PM-7", new(2.0), "WK", new(2.0), "MON", "p", "neglected, second"}})
}

func TestFrequencies(t *testing.T) {
	for _, c := range []struct {
		units       units
		days, limit float64
		want        string
	}{
		{plainUnits, 1, 0, "1 day"}, {plainUnits, 45, 0, "45 days"}, {plainUnits, 91, 0, "13 weeks"}, {plainUnits, 180, 365, "6 months"},
		{plainUnits, 730, 0, "2 years"}, {units{month: "month"}, 365, 0, "12 months"}, {plainUnits, 0, 0, ""},
		// Three months may be 92 days, and a year 366.
		{plainUnits, 90, 90, "90 days"}, {plainUnits, 365, 365, "365 days"},
	} {
		testkit.Same(t, c.want, c.units.of(c.days, c.limit).String(), c.want)
	}
}
