package process

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// classOf simulates five years of like assets, at guessed intervals. Edit changes each.
func classOf(rng *rand.Rand, size int, edit func(*simulate.System)) (c Class) {
	c.Options.Visit = model.Inspection
	delay, detection := model.Exponential{Scale: 15 + 60*rng.Float64()}, 0.5+0.4*rng.Float64()
	for i := range size {
		s := simulate.System{ArrivalRate: 0.03 + 0.1*rng.Float64(), Delay: delay, Inspections: simulate.Visits{IntervalDays: []float64{7, 14, 30, 60}[i%4], Jitter: 0.2, Detection: detection}}
		s.Habits = &simulate.Habits{}
		edit(&s)
		c.Members = append(c.Members, Member{History: historyOf(s, rng, 1825)})
	}
	return c
}

func TestLearnFindsAPlantsHabitAndNoOther(t *testing.T) {
	for habit, c := range map[model.Habit]struct {
		edit func(*simulate.System)
		size float64
	}{
		"":                        {func(*simulate.System) {}, 0},
		model.HabitualFindings:    {func(s *simulate.System) { s.Habits.Habitual = 1 }, 1},
		model.VisitsCauseDefects:  {func(s *simulate.System) { s.Habits.Caused, s.Habits.CausedDelay = 0.3, model.Exponential{Scale: 5} }, 0.3},
		model.Servicing:           {func(s *simulate.System) { s.Habits.Servicing = 1 }, 1},
		model.FollowUpsAsFailures: {func(s *simulate.System) { s.Habits.FollowUps, s.Uncounted = model.Uniform{Max: 5}, 1 }, 1},
		model.LateBooking:         {func(s *simulate.System) { s.Habits.LateBooking = model.Exponential{Scale: 2} }, 2},
		model.UselessVisits:       {func(s *simulate.System) { s.Inspections.Detection, s.Uncounted = 0, 1 }, 1},
	} {
		t.Run(string(habit), func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(5, 6))
			var classes []Class
			for range 12 {
				classes = append(classes, classOf(rng, 8, c.edit))
			}
			for _, h := range Learn(classes).Habits {
				if found := h.Probability >= model.LikelyHabit; found != (h.Habit == habit) || found && math.Abs(h.Size/c.size-1) > 0.3 {
					t.Errorf("%s has probability %.2f and size %.2f", h.Habit, h.Probability, h.Size)
				}
			}
		})
	}
}

func TestOneClassTeachesNoPriorButIsToldItsHabits(t *testing.T) {
	prior := Learn([]Class{classOf(rand.New(rand.NewPCG(7, 8)), 8, func(s *simulate.System) { s.Habits.Habitual = 1 })})
	if priorOf(prior) != priorOf(nil) || prior.Habits[habitual].Probability < model.LikelyHabit {
		t.Errorf("%+v", prior)
	}
	if Learn([]Class{{Members: []Member{{History: &model.History{Span: 100, Duty: 1}}}}}) != nil {
		t.Error("an asset with no visits taught a prior")
	}
}

func TestAlikeTellsUnlikeAssetsFromAHabit(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for alike, edit := range map[bool]func(*simulate.System){
		true:  func(s *simulate.System) { s.Habits.Habitual = 1 },
		false: func(s *simulate.System) { s.Delay = model.Exponential{Scale: 8 * math.Pow(20, rng.Float64())} },
	} {
		rng = rand.New(rand.NewPCG(9, 10))
		if c := classOf(rng, 10, edit); Sample(c.Members, c.Options).Alike() != alike {
			t.Errorf("Alike is not %v", alike)
		}
	}
}

func TestSameDayFailuresFollowTheVisitUnlessItWasBroughtForward(t *testing.T) {
	whileDown := classOf(rand.New(rand.NewPCG(1, 1)), 8, func(s *simulate.System) { s.Habits.WhileDown = 0.4 })
	booked := classOf(rand.New(rand.NewPCG(1, 1)), 8, func(*simulate.System) {})
	for _, m := range booked.Members {
		var events []model.Event
		for _, e := range m.History.Events {
			events = append(append(events, slices.Repeat([]model.Event{{At: e.At - 0.01, Type: model.Failure}}, max(e.Found, 0))...), e)
		}
		m.History.Events = events
	}
	if newPool(whileDown.Members, model.Inspection).sameDay || !newPool(booked.Members, model.Inspection).sameDay {
		t.Error("the two causes are not told apart")
	}
}

func TestWhatIsKnownHoldsInEveryDraw(t *testing.T) {
	c := classOf(rand.New(rand.NewPCG(2, 2)), 2, func(*simulate.System) {})
	c.Options.Detection, c.Options.Family = 0.8, model.FamilyExponential
	c.Options.Known = map[model.Habit]float64{model.UnwrittenFindings: 0.25, model.VisitsCauseDefects: 0, model.Servicing: UnknownSize}
	// The dates of follow-up orders show a backlog that the failures could not.
	c.Members[0].History.RepairWaits = []float64{10, 20, 30, 15, 25}
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }
	for _, d := range Sample(c.Members, c.Options).Of(1) {
		h := d.Habits
		if !near(d.Detection, 0.8) || !near(d.Delay.Shape, 1) || !near(h.UnwrittenFindings, 0.25) || h.VisitsCauseDefects != 0 || h.Servicing == 0 || h.BacklogDays < 8 || h.BacklogDays > 60 {
			t.Fatalf("%+v, with %+v and %+v", d, d.Delay, h)
		}
	}
}

func TestBurstsOfFailuresAreOverdispersed(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, copies := range []int{1, 3} {
		var d dispersion
		for _, m := range classOf(rng, 40, func(*simulate.System) {}).Members {
			d.add(gapsOf(m.History, model.Inspection, 0), func(g *gap) int { return copies * len(g.failures) })
		}
		if got := d.ratio(); math.Abs(got/float64(copies)-1) > 0.2 {
			t.Errorf("each failure booked %d times gives a dispersion of %.2f", copies, got)
		}
	}
}

// In a class where many have never failed, none is taken to be unable to.
func TestAnAssetWithNoEventsKeepsARate(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	c := classOf(rng, 100, func(s *simulate.System) { s.ArrivalRate *= math.Pow(1000, -rng.Float64()) })
	post := Sample(c.Members, c.Options)
	for i, m := range c.Members {
		mean := 0.0
		for _, d := range post.Of(i) {
			mean += d.ArrivalRate / drawCount
		}
		if mean*m.History.Span < 0.1 {
			t.Fatalf("with %d failures, it is expected to have %v defects", m.History.Count(model.Failure), mean*m.History.Span)
		}
	}
}

// Short records of a few like classes leave much open, and the EM algorithm must not close it by chance.
func TestASmallCleanPlantIsToldOfNoHabit(t *testing.T) {
	for seed := range uint64(8) {
		rng := rand.New(rand.NewPCG(seed, 1))
		classes := make([]Class, 6)
		for i := range 24 {
			s := simulate.System{ArrivalRate: 0.03, Delay: model.Exponential{Scale: 30}, Inspections: simulate.Visits{IntervalDays: 60, Jitter: 0.2, Detection: 0.8}}
			c := &classes[i%len(classes)]
			c.Options.Visit, c.Members = model.Inspection, append(c.Members, Member{History: historyOf(s, rng, 400)})
		}
		for _, h := range Learn(classes).Habits {
			if h.Probability >= model.LikelyHabit {
				t.Errorf("seed %d: %s has probability %.2f", seed, h.Habit, h.Probability)
			}
		}
	}
}

// Findings that every asset has equally could be habitual, or caused by the visits. But so they
// would be if the assets were simply alike.
func TestAssetsThatAreAllAlikeShowNoHabit(t *testing.T) {
	for seed := range uint64(6) {
		rng, members := rand.New(rand.NewPCG(seed, 2)), make([]Member, 60)
		for i := range members {
			s := simulate.System{ArrivalRate: 0.03, Delay: model.Exponential{Scale: 30}, Inspections: simulate.Visits{IntervalDays: 60, Jitter: 0.2, Detection: 0.8}}
			members[i].History = historyOf(s, rng, 400)
		}
		for _, h := range Sample(members, Options{Visit: model.Inspection}).Habits {
			if h.Probability >= model.LikelyHabit {
				t.Errorf("seed %d: %+v", seed, h)
			}
		}
	}
}
