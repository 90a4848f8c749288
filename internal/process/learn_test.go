package process

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

func classOf(rng *rand.Rand, size int, edit func(*simulate.System)) Class {
	return Class{Class: together(likeAssets(rng, size, edit))}
}

func meanRate(f *Fit, member int) (mean float64) {
	draws := f.Of(member)[0]
	for _, d := range draws {
		mean += d.ArrivalRate / float64(len(draws))
	}
	return mean
}

// likeAssets simulates five years of each, at guessed intervals. Edit changes each.
func likeAssets(rng *rand.Rand, size int, edit func(*simulate.System)) (histories []*model.History) {
	delay, detection := model.Exponential{Scale: 15 + 60*rng.Float64()}, 0.5+0.4*rng.Float64()
	for i := range size {
		s := simulate.System{ArrivalRate: 0.03 + 0.1*rng.Float64(), Delay: delay, Inspections: simulate.Visits{IntervalDays: []float64{7, 14, 30, 60}[i%4], Jitter: 0.2, Detection: detection}}
		s.Habits = &simulate.Habits{}
		edit(&s)
		histories = append(histories, historyOf(s, rng, 1825))
	}
	return histories
}

func TestLearnFindsAPlantsHabitAndNoOther(t *testing.T) {
	cases := map[model.Habit]struct {
		edit func(*simulate.System)
		size float64
	}{
		// Only the times of many failures can show that the visits prevent more than is written.
		model.UnwrittenFindings: {func(s *simulate.System) { s.Habits.Unwritten, s.ArrivalRate = 0.8, 4*s.ArrivalRate }, 0.8},
		model.Backlog:           {func(s *simulate.System) { s.Habits.Backlog = model.Exponential{Scale: 15} }, 15},
		model.UnseenFailures:    {func(s *simulate.System) { s.Delay = model.ZeroDelay{Fraction: 0.35, Rest: s.Delay} }, 0.35},
		model.TimeOutOfUse: {func(s *simulate.System) {
			s.Habits.OutOfUse, s.Habits.HideDowntime = 3, true
		}, 3},
		"":                        {func(*simulate.System) {}, 0},
		model.HabitualFindings:    {func(s *simulate.System) { s.Habits.Habitual = 1 }, 1},
		model.VisitsCauseDefects:  {func(s *simulate.System) { s.Habits.Caused, s.Habits.CausedDelay = 0.3, model.Exponential{Scale: 5} }, 0.3},
		model.Servicing:           {func(s *simulate.System) { s.Habits.Servicing = 1 }, 1},
		model.FollowUpsAsFailures: {func(s *simulate.System) { s.Habits.FollowUps, s.Uncounted = model.Uniform{Max: 5}, 1 }, 1},
		model.LateBooking:         {func(s *simulate.System) { s.Habits.LateBooking = model.Exponential{Scale: 2} }, 2},
		model.UselessVisits:       {func(s *simulate.System) { s.Inspections.Detection, s.Uncounted = 0, 1 }, 1},
	}
	for _, habit := range append(model.Habits(), "") {
		c, covered := cases[habit]
		if !covered {
			t.Fatalf("no plant has the habit %s", habit)
		}
		t.Run(string(habit), func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(5, 6))
			var classes []Class
			for range 12 {
				classes = append(classes, classOf(rng, 8, c.edit))
			}
			for _, h := range Learn(classes, opens.AddDate(5, 0, 0)).Habits {
				if found := h.Probability >= model.LikelyHabit; found != (h.Habit == habit) || found && math.Abs(h.Size/c.size-1) > 0.3 {
					t.Errorf("%s has probability %.2f and size %.2f", h.Habit, h.Probability, h.Size)
				}
			}
		})
	}
}

func TestOneClassTeachesNoPriorButIsToldItsHabits(t *testing.T) {
	prior := Learn([]Class{classOf(rand.New(rand.NewPCG(7, 8)), 8, func(s *simulate.System) { s.Habits.Habitual = 1 })}, opens.AddDate(5, 0, 0))
	if priorOf(prior) != priorOf(nil) || prior.Habits[habitual].Probability < model.LikelyHabit {
		t.Errorf("%+v", prior)
	}
	if Learn([]Class{{Class: together([]*model.History{{Span: 100, Duty: 1}})}}, opens) != nil {
		t.Error("an asset with no visits taught a prior")
	}
}

func TestUnlikeAssetsGetTheirOwnDelays(t *testing.T) {
	n := 0
	fit := designOf(likeAssets(rand.New(rand.NewPCG(9, 10)), 10, func(s *simulate.System) {
		s.Delay, s.Inspections.IntervalDays, n = model.Exponential{Scale: []float64{15, 90}[n%2]}, 30, n+1
	})...).Fit(Options{})
	var delays [2]float64
	for member := range 10 {
		for _, d := range fit.Of(member)[0] {
			delays[member%2] += math.Log(d.Delay.Scale) / 5 / numeric.DrawCount
		}
	}
	if ratio := math.Exp(delays[1] - delays[0]); ratio < 3 || ratio > 12 {
		t.Errorf("delays that differ sixfold are taken to differ by %.1f", ratio)
	}
}

func TestSameDayFailuresFollowTheVisitUnlessItWasBroughtForward(t *testing.T) {
	whileDown := classOf(rand.New(rand.NewPCG(1, 1)), 8, func(s *simulate.System) { s.Habits.WhileDown = 0.4 })
	booked := classOf(rand.New(rand.NewPCG(1, 1)), 8, func(*simulate.System) {})
	for _, a := range booked.Assets {
		var events []history.Event
		for _, e := range a.Events {
			if e.Kind == history.Finding {
				events = append(events, slices.Repeat([]history.Event{{At: e.At - 0.01, Count: 1}}, int(e.Count))...)
			}
			events = append(events, e)
		}
		a.Events = events
	}
	if NewDesign(whileDown.Class).sameDay || !NewDesign(booked.Class).sameDay {
		t.Error("the two causes are not told apart")
	}
}

func TestWhatIsKnownHoldsInEveryDraw(t *testing.T) {
	c := classOf(rand.New(rand.NewPCG(2, 2)), 2, func(*simulate.System) {})
	c.Options.Modes = []ModeOptions{{Family: model.FamilyExponential, Detection: map[int][2]float64{0: {0.8, 0.8}}}}
	c.Options.Known = map[model.Habit]float64{model.UnwrittenFindings: 0.25, model.VisitsCauseDefects: 0, model.Servicing: UnknownSize}
	// The dates of follow-up orders show a backlog that the failures could not.
	c.Assets[0].RepairWaits = []float64{10, 20, 30, 15, 25}
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }
	for _, d := range NewDesign(c.Class).Fit(c.Options).Of(1)[0] {
		h := d.Habits
		if !near(d.Tasks[0].Detection, 0.8) || !near(d.Delay.Shape, 1) || !near(h.UnwrittenFindings, 0.25) || h.VisitsCauseDefects != 0 || h.Servicing == 0 || h.BacklogDays < 8 || h.BacklogDays > 60 {
			t.Fatalf("%+v, with %+v and %+v", d, d.Delay, h)
		}
	}
}

func TestBurstsOfFailuresAreOverdispersed(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for _, copies := range []int{1, 3} {
		var d numeric.PairedDispersion
		for _, a := range classOf(rng, 40, func(*simulate.System) {}).Assets {
			addPairs(&d, gapsOf(a), func(g *gap) int { return copies * len(g.failures) })
		}
		if got := d.Factor(); math.Abs(got/float64(copies)-1) > 0.2 {
			t.Errorf("each failure booked %d times gives a dispersion of %.2f", copies, got)
		}
	}
}

// In a class where many have never failed, none is taken to be unable to.
func TestAnAssetWithNoEventsKeepsARate(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	c := classOf(rng, 100, func(s *simulate.System) { s.ArrivalRate *= math.Pow(1000, -rng.Float64()) })
	fit := NewDesign(c.Class).Fit(c.Options)
	for i, m := range c.Assets {
		if mean := meanRate(fit, i); mean*m.Span < 0.1 {
			t.Fatalf("with %d failures, it is expected to have %v defects", m.Count(model.Failure), mean*m.Span)
		}
	}
}

// Short records of a few like classes leave much open, and the EM algorithm must not close it by chance.
func TestASmallCleanPlantIsToldOfNoHabit(t *testing.T) {
	for seed := range uint64(8) {
		rng := rand.New(rand.NewPCG(seed, 1))
		histories, classes := make([][]*model.History, 6), make([]Class, 6)
		for i := range 24 {
			s := simulate.System{ArrivalRate: 0.03, Delay: model.Exponential{Scale: 30}, Inspections: simulate.Visits{IntervalDays: 60, Jitter: 0.2, Detection: 0.8}}
			histories[i%6] = append(histories[i%6], historyOf(s, rng, 400))
		}
		for i := range classes {
			classes[i].Class = together(histories[i])
		}
		for _, h := range Learn(classes, opens.AddDate(5, 0, 0)).Habits {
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
		rng, members := rand.New(rand.NewPCG(seed, 2)), make([]*model.History, 60)
		for i := range members {
			s := simulate.System{ArrivalRate: 0.03, Delay: model.Exponential{Scale: 30}, Inspections: simulate.Visits{IntervalDays: 60, Jitter: 0.2, Detection: 0.8}}
			members[i] = historyOf(s, rng, 400)
		}
		for _, h := range designOf(members...).Fit(Options{}).Habits {
			if h.Probability >= model.LikelyHabit {
				t.Errorf("seed %d: %+v", seed, h)
			}
		}
	}
}
