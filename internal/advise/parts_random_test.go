package advise

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
)

// jumbledRecords are of any type, at any spacing, with or without counts and times.
func jumbledRecords(rng *rand.Rand, opens time.Time, _ float64) (records []model.Record) {
	types := []model.RecordType{model.Inspection, model.Inspection, model.Inspection, model.Inspection, model.Failure, model.Replacement, model.PM, model.Defect, model.Installed}
	types = types[:4+rng.IntN(6)]
	gap, dated, regular := math.Exp(7*rng.Float64()-2), rng.IntN(2) == 0, rng.IntN(2) == 0
	at := opens.AddDate(0, 0, 1825)
	for range 1 + rng.IntN(30) {
		r := model.Record{Type: types[rng.IntN(len(types))], Time: model.Moment{At: at}}
		if dated {
			r.Time = model.Moment{At: at.Truncate(24 * time.Hour), DateOnly: true}
		}
		if r.Type.IsVisit() && rng.IntN(8) > 0 {
			r.DefectsFound = new(rng.IntN(5) / 4)
		}
		days := gap
		if !regular {
			days *= rng.ExpFloat64() * float64(min(rng.IntN(5), 1))
		}
		records, at = append(records, r), at.Add(-time.Duration(days*24*float64(time.Hour)))
	}
	return records
}

func TestAnyRecordsOfPartsGiveASoundRow(t *testing.T) {
	t.Parallel()
	for seed := range uint64(30) {
		rng := rand.New(rand.NewPCG(seed, 9))
		amount := func() *float64 { return new([]float64{0, 1, 200, 1e6}[rng.IntN(4)]) }
		analyses, settings := partClass{
			kind: []model.Kind{model.Component, model.Hidden}[seed%2], size: 1 + rng.IntN(3),
			records: func(_ *rand.Rand, opens time.Time, days float64) []model.Record {
				return jumbledRecords(rng, opens, days)
			},
			set: func(d *config.Analysis) {
				d.Cost = config.Amounts{Inspection: amount(), Defect: amount(), Failure: amount(), Replacement: amount(), UndetectedPerDay: amount()}
				if rng.IntN(2) == 0 {
					d.Onset, d.Delay, d.ZeroDelay, d.Pool = config.Auto, config.Auto, config.Auto, config.Auto
				}
				if rng.IntN(3) == 0 {
					d.AvailabilityTarget = new(0.9)
				}
			},
		}.analyse(t)
		for _, a := range analyses {
			r := &a.Recommendation
			ordered := func(values ...*float64) bool {
				least := 0.0
				for _, v := range values {
					if v != nil && *v < least {
						return false
					}
					least = max(least, nullable.OrZero(v))
				}
				return true
			}
			switch {
			case r.Reason == "" || strings.Contains(r.Reason, "fault in delaytime") || strings.Contains(r.Reason, "NaN") || strings.Contains(r.Reason, "Inf") || strings.Contains(r.Reason, "could not be worked out"):
				t.Errorf("seed %d: the reason is %q", seed, r.Reason)
			case (r.Action == model.NoAdvice) != (r.RecommendedIntervalDays == nil) || (r.Action == model.NoAdvice) != r.NextInspectionDate.IsZero():
				t.Errorf("seed %d: %s with an interval of %v, next on %v", seed, r.Action, r.RecommendedIntervalDays, r.NextInspectionDate)
			case r.Action == model.Lengthen && *r.RecommendedIntervalDays > 1.001*max(*settings.Interval.MaxStretch**r.CurrentIntervalDays,
				min(*settings.Interval.MaxStretchInClass**r.CurrentIntervalDays, a.Basis.Support.LongestDays)):
				t.Errorf("seed %d: %s", seed, r.Reason)
			case !ordered(r.MeanOnsetLowDays, r.MeanOnsetDays, r.MeanOnsetHighDays) || !ordered(r.MeanDelayLowDays, r.MeanDelayDays, r.MeanDelayHighDays) ||
				!ordered(r.DetectionLow, r.Detection, r.DetectionHigh, new(1.0)) || !ordered(r.OptimalIntervalLowDays, r.OptimalIntervalDays, r.OptimalIntervalHighDays):
				t.Errorf("seed %d: an estimate is outside its range", seed)
			}
		}
	}
}
