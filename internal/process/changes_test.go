package process

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

func TestPlansAreFoundInTheGaps(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var lengths, want []float64
	for _, plan := range []struct{ days, gaps float64 }{{90, 12}, {30, 10}, {7, 40}, {14, 20}} {
		for range int(plan.gaps) {
			lengths, want = append(lengths, plan.days*(0.8+0.4*rng.Float64())), append(want, plan.days)
		}
	}
	// Late dates make no plan, however much they scatter the gaps.
	for late := 0.0; len(want) < 200; want = append(want, 14) {
		next := min(4*rng.ExpFloat64(), 13)
		lengths, late = append(lengths, 14+next-late), next
	}
	segment(lengths)
	for i := range want {
		if math.Abs(lengths[i]/want[i]-1) > 0.15 {
			t.Fatalf("gap %d is put in a plan of %.1f days, not %v", i, lengths[i], want[i])
		}
	}
}

// With a habitual finding at each visit, more visits triple what is booked in a year.
func TestAHabitIsNoChangeOfRate(t *testing.T) {
	const turn, days = 1500, 2200
	for factor, changed := range map[float64]bool{1: false, 4: true} {
		s := simulate.System{ArrivalRate: 0.04, Delay: model.Exponential{Scale: 40}, Inspections: simulate.Visits{IntervalDays: 60, Jitter: 0.2, Detection: 0.8}, Habits: &simulate.Habits{Habitual: 1}}
		rng := rand.New(rand.NewPCG(2, 2))
		records := s.Records(rng, opens, turn)
		s.ArrivalRate, s.Inspections.IntervalDays = factor*s.ArrivalRate, 7
		for _, r := range s.Records(rng, opens.AddDate(0, 0, turn), days-turn) {
			r.ID += "b"
			records = append(records, r)
		}
		plant := model.Plant{Last: model.Moment{At: opens.AddDate(0, 0, days)}, LogsFailures: true}
		h := model.AssetHistory(model.Asset{}, records, model.Period{Zone: time.UTC, Plant: plant})
		m := Member{&h, &model.ArrivalChange{Pattern: model.Step, Factor: 3 * factor, StepAt: h.Span - (days - turn)}}
		// Its classmates, which kept their intervals, show the habit.
		class := classOf(rng, 8, func(s *simulate.System) {
			s.Delay, s.Inspections.Detection, s.Habits.Habitual = model.Exponential{Scale: 40}, 0.8, 1
		})
		class.Options.Known = map[model.Habit]float64{model.HabitualFindings: 1}
		got := Recheck(append(class.Members, m), class.Options)[8].Change
		if (got != nil) != changed || changed && (got.Factor < 1.2 || got.Factor > 5) {
			t.Errorf("a true factor of %v is taken as %+v", factor, got)
		}
	}
}

func TestAFallThatRestsOnAFewEventsIsNotTakenWhole(t *testing.T) {
	h := &model.History{Span: 400, Duty: 1}
	for day := 0.0; day < h.Span; day += 50 {
		h.Events = append(h.Events, model.Event{At: day, Type: model.Inspection, Found: max(3-int(day/50), 0)})
		if day < 150 {
			h.Events = append(h.Events, model.Event{At: day + 30, Type: model.Failure})
		}
	}
	known := Options{Visit: model.Inspection, Detection: 0.8, Known: map[model.Habit]float64{model.HabitualFindings: 0, model.VisitsCauseDefects: 0}}
	mean := 0.0
	for _, d := range Sample([]Member{{h, &model.ArrivalChange{Pattern: model.Trend, Factor: 0.001}}}, known).Of(0) {
		mean += d.ArrivalRate / drawCount
	}
	// Nine events in 400 days. Taken whole, the trend would leave under a hundredth of that rate.
	if mean < 0.1*9/400 {
		t.Errorf("today's rate is %v", mean)
	}
}
