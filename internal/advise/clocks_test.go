package advise

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// clockMonday is when the simulated machine starts.
var clockMonday = time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)

func clockTime(days float64) model.Moment {
	return model.Moment{At: clockMonday.Add(time.Duration(days * 24 * float64(time.Hour)))}
}

// clockRecords simulates 2000 days of running, and moves each to a calendar day.
func clockRecords(calendar func(running float64) float64) []model.Record {
	records := simulate.System{
		ArrivalRate: 0.2, Delay: model.FittedLaw{Family: "exponential", Scale: 25, Shape: 1}.Law(),
		Inspections: simulate.Visits{IntervalDays: 20, Detection: 1},
	}.Records(rand.New(rand.NewPCG(1, 1)), clockMonday, 2000)
	for i := range records {
		records[i].Time = clockTime(calendar(records[i].Time.At.Sub(clockMonday).Hours() / 24))
	}
	return records
}

func clockAdvice(t *testing.T, pattern string, assets ...[]model.Record) (rows []model.Recommendation) {
	t.Helper()
	cfg := config.Default()
	cfg.Defaults.Delay, cfg.Defaults.ZeroDelay, cfg.Defaults.Arrivals, cfg.Defaults.Pool = "exponential", "false", "constant", "class"
	cfg.Defaults.Cost = config.Amounts{Inspection: new(200.0), Defect: new(150.0), Failure: new(2500.0)}
	var plant model.Plant
	for _, r := range slices.Concat(assets...) {
		plant.Observe(&r)
	}
	var subjects []*Subject
	for i, records := range assets {
		subjects = append(subjects, Prepare(cfg, plant, model.Asset{Name: string(rune('A' + i)), OperatingPattern: pattern}, records, model.Moment{})...)
	}
	analyses, err := Fleet(t.Context(), subjects, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, a := range analyses {
		rows = append(rows, a.Recommendation)
	}
	return rows
}

// The same running life, spread over the calendar in other ways, must give the
// same fit, and the same interval once that is turned back into running time.
func TestAgeIsOperatingTimeAndAdviceIsCalendarTime(t *testing.T) {
	always := clockAdvice(t, "", clockRecords(func(running float64) float64 { return running }))[0]

	weekdays := clockRecords(func(running float64) float64 { return running + 2*math.Floor(running/5) })
	// A quarter of the time for 1000 days of running, then half of it.
	busier := func(running float64) float64 { return 2*running + 2*min(running, 1000) }
	metered := clockRecords(busier)
	for running := 0.0; running <= 2000; running += 10 {
		metered = append(metered, model.Record{Type: model.Meter, Time: clockTime(busier(running)), MeterHours: new(24 * running)})
	}
	for duty, got := range map[float64]model.Recommendation{5.0 / 7: clockAdvice(t, "Mon-Fri", weekdays)[0], 0.5: clockAdvice(t, "", metered)[0]} {
		if math.Abs(*got.LogLikelihood-*always.LogLikelihood) > 0.5 || got.Action != always.Action || always.Action != model.Shorten {
			t.Errorf("duty %.2f: %s at log-likelihood %g, want %s at %g", duty, got.Action, *got.LogLikelihood, always.Action, *always.LogLikelihood)
		}
		for name, ratio := range map[string]float64{
			"current interval": *always.CurrentIntervalDays / *got.CurrentIntervalDays,
			"optimal interval": *always.OptimalIntervalDays / *got.OptimalIntervalDays,
			"mean delay":       *always.MeanDelayDays / *got.MeanDelayDays,
			"arrival rate":     *got.ArrivalRatePerDay / *always.ArrivalRatePerDay,
		} {
			if math.Abs(ratio/duty-1) > 0.01 {
				t.Errorf("duty %.2f: the %s is in the ratio %.3f", duty, name, ratio)
			}
		}
	}

	pool := clockAdvice(t, "", metered, clockRecords(busier))
	for i, want := range []bool{false, true} {
		if said := strings.Join(pool[i].Warnings, " "); strings.Contains(said, "aged by their hour meters") != want {
			t.Errorf("asset %d of a class with one meter: %q", i, said)
		}
	}
}
