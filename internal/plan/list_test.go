package plan

import (
	"strings"
	"testing"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

// onPM puts assets on a PM that the register says holds so many days.
func (s *site) onPM(number string, days float64, assets ...int) {
	for _, i := range assets {
		s.Register[i].PMNumber, s.Register[i].PlannedIntervalDays = number, nullable.Positive(days)
	}
}

// lines returns a part of a list as CSV, without its header.
func (s *site) lines(system System, part Part) string {
	file, err := Make(s.Input).List(system).File(part, "list.csv")
	testkit.Must(s.T, err)
	_, lines, _ := strings.Cut(string(file), "\n")
	return lines
}

func TestAPMIsDecidedListedAndUndoneAsOne(t *testing.T) {
	s := siteOf(t, neglected, neglected.named("second"), pampered)
	s.onPM("PM-7", 60, 0, 1)
	s.decide(Request{Verdict: model.Accept}, "second")
	testkit.Same(t, "Maximo", s.lines(Maximo, ToLoad), "PM-7,p,2,WEEKS,60,DAYS,\"neglected, second\"\n")
	testkit.Same(t, "undone", s.lines(Maximo, ToUndo), "PM-7,p,60,DAYS,2,WEEKS,\"neglected, second\"\n")
	s.onPM("PM-7", model.DaysPerYear/6, 0, 1)
	testkit.Same(t, "SAP, undone", s.lines(SAP, ToUndo), "PM-7,2,MON,2,WK,p,\"neglected, second\"\n")
}

func TestAPMThatIsRightIsToBeKeptAndNotListed(t *testing.T) {
	for hours, days := range map[float64]float64{100: 14, 7: 60} {
		s := siteOf(t, neglected.every(90))
		s.onPM("PM-1", 14, 0)
		s.Config.Plan.HoursPerYear.PerYear = &hours
		r := s.row("neglected")
		if r.Action != model.Keep || r.Status != model.PlanProposed || *r.PlanIntervalDays != days || *r.ExpectedSavingPerYear < 1000 {
			t.Errorf("got %+v", r)
		}
		says(t, r.Reason, "Do the PM that you have")
		s.decide(Request{Verdict: model.Accept}, "neglected")
		testkit.Same(t, "the list", s.lines(Native, ToLoad)+s.lines(Native, ByHand), "")
		s.visit(14, 14)
		testkit.Same(t, "once it is done", s.row("neglected").Status, model.PlanApplied)
	}
}

func TestAnAssetWithNoRecordsHoldsItsPM(t *testing.T) {
	s := siteOf(t, pampered)
	s.Register = append(s.Register, model.Asset{Plant: "p", Name: "new"}, model.Asset{Plant: "p", Name: "elsewhere", PMNumber: "PM-2"})
	s.onPM("PM-1", 0, 0, 1)
	says(t, s.expect("pampered", 7, model.BoundRoute).Reason, "no advice on new, so that is not lengthened")
	testkit.Same(t, "rows", len(Make(s.Input).Rows), 2)
}

func TestARegisterInDoubtLengthensNothingAndSaysSo(t *testing.T) {
	s := siteOf(t, pampered)
	s.Register[0].Safety, s.Register[0].Doubt = true, "its limit cannot be read"
	says(t, s.expect("pampered", 7, model.BoundSafety).Reason, "not lengthened, since its limit cannot be read")
	says(t, strings.Join(Make(s.Input).Notes, " "), "may hide a limit on pampered")
}

func TestAPMThatBreaksARequirementIsMendedThoughTheWorkDoesNot(t *testing.T) {
	s := siteOf(t, right)
	s.onPM("PM-1", 90, 0)
	s.Register[0].RequiredIntervalDays = new(30.0)
	says(t, s.row("right").Reason, "and the CMMS plans 90 days")
	s.decide(Request{Verdict: model.Accept, All: true})
	testkit.Same(t, "the list", s.lines(Maximo, ToLoad), "PM-1,p,30,DAYS,90,DAYS,right\n")
}

func TestAListedChangeThatIsDroppedIsReversed(t *testing.T) {
	for name, drop := range map[string]func(*site){
		"rejected":          func(s *site) { s.decide(Request{Verdict: model.Reject}, "pampered") },
		"marked for safety": func(s *site) { s.Register[0].Safety = true },
		"now required":      func(s *site) { s.Register[0].RequiredIntervalDays = new(7.0) },
	} {
		s := siteOf(t, pampered)
		s.onPM("PM-1", 7, 0)
		s.decide(Request{Verdict: model.Accept}, "pampered")
		drop(s)
		testkit.Same(t, name, s.lines(Maximo, ToLoad), "PM-1,p,1,WEEKS,2,WEEKS,pampered\n")
		testkit.Same(t, "its undoing", s.lines(Maximo, ToUndo), "")
		s.visit(7, 7)
		testkit.Same(t, "once the records show it", s.lines(Maximo, ToLoad), "")
	}
}

func TestTheListStartsFromAnAppliedChangeThatTheRegisterLacks(t *testing.T) {
	s := siteOf(t, neglected)
	s.onPM("PM-1", 60, 0)
	s.decide(Request{Verdict: model.Accept}, "neglected")
	s.visit(14, 14, 14)
	s.apply(neglected.every(14))
	testkit.Same(t, "not kept", s.row("neglected").NotKept, false)
	s.decide(Request{Verdict: model.Accept, IntervalDays: new(21.0)}, "neglected")
	testkit.Same(t, "the list", s.lines(Maximo, ToLoad), "PM-1,p,3,WEEKS,2,WEEKS,neglected\n")
}

func TestWhatCannotBeLoadedSafelyIsListedApart(t *testing.T) {
	for want, c := range map[string]struct {
		system System
		days   float64
		change func(*site)
	}{
		"no PM number":    {SAP, 14, func(s *site) { s.onPM("", 60, 0) }},
		"for a formula":   {SAP, 14, func(s *site) { s.onPM("-12", 60, 0) }},
		"a whole number":  {SAP, 10.5, func(*site) {}},
		"what frequency":  {SAP, 14, func(s *site) { s.onPM("PM-1", 0, 0) }},
		"the other way":   {Native, 90, func(s *site) { s.onPM("PM-1", 180, 0) }},
		"Other PMs raise": {Native, 14, func(s *site) { s.Analyses[0].Practice.OtherPMs = true }},
		"no site": {Maximo, 14, func(s *site) {
			s.Register[0].Plant, s.Analyses[0].Recommendation.Plant = model.DefaultPlant, model.DefaultPlant
		}},
		"items in plant q": {SAP, 14, func(s *site) {
			s.Register = append(s.Register, model.Asset{Plant: "q", Name: "twin", PMNumber: "PM-1"})
		}},
		"set that to every 2,800 km": {Maximo, 14, func(s *site) {
			s.onPM("PM-1", 0, 0)
			s.Analyses[0].Recommendation.CurrentIntervalMeter, s.Analyses[0].Recommendation.MeterUnit = new(12000.0), new("km")
		}},
		`an order every 30 days, with "strip" every 12 orders`: {Native, 30, func(s *site) {
			s.Register[0].Tasks = &model.AssetTasks{{Task: "strip", PMNumber: "PM-1", PlannedIntervalDays: new(360.0)}}
		}},
	} {
		s := siteOf(t, neglected)
		s.onPM("PM-1", 60, 0)
		c.change(s)
		s.decide(Request{Verdict: model.Accept, IntervalDays: &c.days}, "neglected")
		list := Make(s.Input).List(c.system)
		if len(list.Load)+len(list.Undo) > 0 || len(list.ByHand) != 1 {
			t.Fatalf("%s: got %+v", want, list)
		}
		says(t, list.ByHand[0].ByHand, want)
	}
}

func TestOneSAPPlanInTwoPlantsIsOneLine(t *testing.T) {
	s := siteOf(t, neglected, neglected.named("twin"))
	s.onPM("PM-1", 60, 0, 1)
	s.Register[1].Plant, s.Analyses[1].Recommendation.Plant = "q", "q"
	s.decide(Request{Verdict: model.Accept, All: true})
	testkit.Same(t, "SAP", s.lines(SAP, ToLoad), "PM-1,2,WK,60,DAY,\"p, q\",\"neglected, twin\"\n")
	s.decide(Request{Verdict: model.Accept, IntervalDays: new(30.0)}, "twin")
	testkit.Same(t, "SAP, if they differ", s.lines(SAP, ToLoad), "")
	testkit.Same(t, "Maximo's lines", strings.Count(s.lines(Maximo, ToLoad), "\n"), 2)
}

func TestFrequencies(t *testing.T) {
	for _, c := range []struct {
		units       units
		days, limit float64
		want        string
	}{
		{plainUnits, 1, 0, "1 day"}, {plainUnits, 45, 0, "45 days"}, {plainUnits, 91, 0, "13 weeks"}, {plainUnits, 180, 365, "6 months"},
		{plainUnits, 730, 0, "2 years"}, {units{month: "month"}, 365, 0, "12 months"}, {plainUnits, 0, 0, ""}, {plainUnits, 91.3125, 0, "3 months"},
		// Three months may be 92 days, and a year 366.
		{plainUnits, 90, 90, "90 days"}, {plainUnits, 365, 365, "365 days"},
	} {
		testkit.Same(t, c.want, c.units.of(c.days, c.limit).String(), c.want)
	}
}

func TestNoLineBreaksALimitOnAnyTaskOfItsPM(t *testing.T) {
	s := siteOf(t, neglected, neglected.named("sharer"))
	s.onPM("PM-1", 60, 0, 1)
	s.decide(Request{Verdict: model.Accept}, "neglected")
	s.Register[1].RequiredIntervalDays = new(10.0)
	testkit.Same(t, "the reversal", s.lines(Maximo, ToLoad), "")
	says(t, s.lines(Maximo, ByHand), "sharer, which may be 10 days at most")

	s = siteOf(t, neglected.every(90))
	s.onPM("PM-1", 14, 0)
	s.Register[0].Safety = true
	_, err := s.try(Request{Verdict: model.Accept, IntervalDays: new(90.0)}, "neglected")
	says(t, err.Error(), "marked for safety, so it cannot go from 14 days to 90")
}

func TestWhateverIsOnAPMGuardsIt(t *testing.T) {
	for name, guard := range map[string]func(*site){
		"a part of it": func(s *site) {
			s.Register = append(s.Register, model.Asset{Plant: "p", Name: "brake", Parent: "pampered", PMNumber: "PM-1", Safety: true})
		},
		"a part of another": func(s *site) {
			s.Register = append(s.Register, model.Asset{Plant: "p", Name: "guard", Parent: "right", PMNumber: "PM-1", RequiredIntervalDays: new(7.0)})
		},
		"a second task": func(s *site) {
			s.Register[0].Tasks = &model.AssetTasks{{Task: "inspection", PMNumber: "PM-1"}, {Task: "damper test", PMNumber: "PM-1", Safety: true}}
		},
		"a silent asset": func(s *site) {
			s.Analyses[1].Practice.Dormant, s.Register[1].Safety, s.Register[1].PMNumber = true, true, "PM-1"
		},
		"another spelling": func(s *site) {
			s.Register = append(s.Register, model.Asset{Plant: "p", Name: "twin", PMNumber: "pm-1", RequiredIntervalDays: new(7.0)})
		},
	} {
		s := siteOf(t, pampered, right)
		s.onPM("PM-1", 7, 0)
		s.onPM("PM-2", 30, 1)
		guard(s)
		testkit.Same(t, name, *s.row("pampered").PlanIntervalDays, 7)
	}
}

func TestALineIsForThePMAndTheFrequencyThatWereDecidedOn(t *testing.T) {
	for want, change := range map[string]func(*site){
		"decided for PM PM-1, and pampered is now on PM-9": func(s *site) { s.onPM("PM-9", 7, 0) },
		"held 7 days when this was accepted":               func(s *site) { s.onPM("PM-1", 3, 0) },
		"decided for PM PM-1": func(s *site) {
			s.onPM("PM-9", 7, 0)
			s.decide(Request{Verdict: model.Reject}, "pampered")
		},
	} {
		s := siteOf(t, pampered)
		s.onPM("PM-1", 7, 0)
		s.decide(Request{Verdict: model.Accept}, "pampered")
		change(s)
		testkit.Same(t, want, s.lines(Maximo, ToLoad), "")
		says(t, s.lines(Maximo, ByHand), want)
	}
}

func TestAnAppliedChangeCanBeUndoneAndMadeAgain(t *testing.T) {
	applied := func() *site {
		s := siteOf(t, neglected.every(28))
		s.onPM("PM-1", 28, 0)
		s.decide(Request{Verdict: model.Accept}, "neglected")
		s.onPM("PM-1", 14, 0)
		s.apply(neglected.every(28))
		return s
	}
	s := applied()
	s.decide(Request{Verdict: model.Accept, IntervalDays: new(28.0)}, "neglected")
	testkit.Same(t, "the list that undoes it", s.lines(Maximo, ToLoad), "PM-1,p,4,WEEKS,2,WEEKS,neglected\n")

	s = applied()
	s.onPM("PM-1", 28, 0)
	s.status("neglected", model.PlanProposed, 14)
}

func TestAReversalIsToTheFrequencyThatWasListedAndLastsWhileItIsNeeded(t *testing.T) {
	s := siteOf(t, neglected.every(28))
	s.onPM("PM-1", 0, 0)
	s.visit(28, 28, 28)
	s.decide(Request{Verdict: model.Accept}, "neglected")
	testkit.Same(t, "the list", s.lines(Maximo, ToLoad), "PM-1,p,2,WEEKS,4,WEEKS,neglected\n")
	s.decide(Request{Verdict: model.Reject}, "neglected")
	testkit.Same(t, "its reversal", s.lines(Maximo, ToLoad), "PM-1,p,4,WEEKS,2,WEEKS,neglected\n")

	s = siteOf(t, pampered)
	s.onPM("PM-1", 7, 0)
	s.decide(Request{Verdict: model.Accept}, "pampered")
	s.decide(Request{Verdict: model.Reject}, "pampered")
	s.visit(14, 14, 14, 14, 14, 14)
	s.apply(pampered.every(14))
	testkit.Same(t, "once the work shows that the first list was loaded", s.lines(Maximo, ToLoad), "PM-1,p,1,WEEKS,2,WEEKS,pampered\n")
}

func TestAPMIsMeteredIfAnyOfItsAssetsIs(t *testing.T) {
	s := siteOf(t, neglected, neglected.named("second"))
	s.onPM("PM-1", 0, 0, 1)
	s.Analyses[1].Recommendation.CurrentIntervalMeter, s.Analyses[1].Recommendation.MeterUnit = new(12000.0), new("km")
	s.decide(Request{Verdict: model.Accept, All: true})
	says(t, s.lines(Maximo, ByHand), "every 2,800 km")
}
