package advise

import (
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// With one interval and no wear, failures that tests cause look just like any others.
func TestASuspicionOfHarmfulTestsLeavesATargetInReach(t *testing.T) {
	t.Parallel()
	const availability = 0.97
	valve := simulate.Hidden{Lifetime: model.Weibull{Shape: 1, Scale: 700}, Tests: simulate.Visits{IntervalDays: 180, Jitter: 0.2, Detection: 1}, New: true}
	a := partClass{kind: model.Hidden, records: valve.Records, set: func(d *config.Analysis) {
		d.Onset, d.Detection.Found, d.Cost, d.AvailabilityTarget = model.FamilyExponential, new(1.0), config.Amounts{}, new(availability)
	}}.first(t)
	partSays(t, a, model.Shorten, "availability target of 97%")
	// The unavailability is about half the interval over the mean life.
	r := &a.Recommendation
	if life := *r.RecommendedIntervalDays / 2 / (1 - availability); life < *r.MeanOnsetLowDays || life > *r.MeanOnsetDays {
		t.Errorf("%v days suits a mean life of %.0f, want one from %.0f to %.0f", *r.RecommendedIntervalDays, life, *r.MeanOnsetLowDays, *r.MeanOnsetDays)
	}
}

func TestATargetThatHarmfulTestsPutOutOfReach(t *testing.T) {
	t.Parallel()
	harmful := model.Parameters{Onset: &model.FittedLaw{Family: model.FamilyExponential, Scale: 700}, Detection: 1, Habits: &model.HabitSizes{VisitsCauseDefects: 0.1}}
	subject := assessment{
		Subject:  &Subject{settings: config.Default().Defaults},
		Analysis: &model.Analysis{Recommendation: model.Recommendation{CurrentIntervalDays: new(180.0)}, Basis: &model.Basis{Duty: 1}},
		pool:     &pool{}, draws: []model.Parameters{harmful},
	}
	subject.settings.Model, subject.settings.AvailabilityTarget = model.Hidden, new(0.97)
	subject.target().decide(subject.Analysis, subject.settings.Interval, nil)
	enforce(subject.Analysis)
	partSays(t, subject.Analysis, model.NoAdvice, "No interval is likely to meet the availability target of 97%, since tests seem to leave some parts failed. Check that")
}
