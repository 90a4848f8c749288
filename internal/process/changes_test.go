package process

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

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
		// Its classmates, which kept their intervals, show the habit.
		class := likeAssets(rng, 8, func(s *simulate.System) {
			s.Delay, s.Inspections.Detection, s.Habits.Habitual = model.Exponential{Scale: 40}, 0.8, 1
		})
		o := Options{Known: map[model.Habit]float64{model.HabitualFindings: 1}, Changes: make([]*model.ArrivalChange, 9)}
		o.Changes[8] = &model.ArrivalChange{Pattern: model.Step, Factor: 3 * factor, StepAt: h.Span - (days - turn)}
		got := designOf(append(class, &h)...).Recheck(o)[8]
		if (got != nil) != changed || changed && (got.Factor < 1.2 || got.Factor > 5) {
			t.Errorf("a true factor of %v is taken as %+v", factor, got)
		}
	}
}

func TestAFallThatRestsOnAFewEventsIsNotTakenWhole(t *testing.T) {
	var records []model.Record
	for day := 0; day <= 400; day += 50 {
		records = append(records, model.Record{Type: model.Inspection, Time: model.Moment{At: opens.AddDate(0, 0, day)}, DefectsFound: new(max(4-day/50, 0))})
		if day < 150 {
			records = append(records, model.Record{Type: model.Failure, Time: model.Moment{At: opens.AddDate(0, 0, day+30)}})
		}
	}
	h := model.AssetHistory(model.Asset{}, records, model.Period{Zone: time.UTC, Plant: model.Plant{Last: model.Moment{At: opens.AddDate(0, 0, 400)}, LogsFailures: true}})
	mean := meanRate(designOf(&h).Fit(Options{
		Modes: []ModeOptions{{Detection: map[int][2]float64{0: {0.8, 0.8}}}}, Known: map[model.Habit]float64{model.HabitualFindings: 0, model.VisitsCauseDefects: 0},
		Changes: []*model.ArrivalChange{{Pattern: model.Trend, Factor: 0.001}},
	}), 0)
	// Nine events in 400 days. Taken whole, the trend would leave under a hundredth of that rate.
	if mean < 0.1*9/400 {
		t.Errorf("today's rate is %v", mean)
	}
}
