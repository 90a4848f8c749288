package trial

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

// question asks whether so many assets that fail 20 times a year should go from 60
// days to 30. That costs 1,217 in visits, and is expected to halve their failures.
func question(assets int) Question {
	q := Question{Objective: model.Cost, IntervalDays: 30, Dispersion: 1, Seed: 1}
	for i := range assets {
		q.Units = append(q.Units, Unit{{
			TrialAsset: model.TrialAsset{
				Asset: fmt.Sprintf("A%02d", i), IntervalBeforeDays: 60, FailuresPerYear: 20 + float64(i)/100, FailuresOnRecord: 60, InspectionPrice: 200, FailurePrice: 500,
			},
			Saving: 3800, Low: 0, High: 6000,
		}})
	}
	return q
}

func TestADesignMatchesNeighboursAndDrawsFromItsSeed(t *testing.T) {
	q := question(21)
	d := Make(q)
	if d.Status != model.TrialProposed || d.Pairs != 10 || len(d.Move) != 10 || d.ChanceOfAnswer < leastChance || d.Months == 36 || d.WorthPerYear <= 0 || d.WorthPerYear > 20*3800 {
		t.Fatalf("got %+v", d.Trial)
	}
	for two := range slices.Chunk(d.Assets, 2) {
		if two[0].Arm == two[1].Arm || two[0].Pair != two[1].Pair || math.Abs(two[0].FailuresPerYear-two[1].FailuresPerYear) > 0.011 {
			t.Errorf("%+v is no pair", two)
		}
	}
	slices.Reverse(q.Units)
	testkit.Same(t, "the design from the same seed", Make(q), d)

	moves := map[string]int{}
	for q.Seed = 1; q.Seed <= 400; q.Seed++ {
		for _, name := range Make(q).Move {
			moves[name]++
		}
	}
	for name, n := range moves {
		if len(moves) != 20 || n < 165 || n > 235 {
			t.Errorf("%s, of %d, moves under %d seeds of 400", name, len(moves), n)
		}
	}
}

func TestAClassThatIsTooSmallSaysSo(t *testing.T) {
	rare := question(8)
	for _, u := range rare.Units {
		u[0].FailuresPerYear, u[0].FailuresOnRecord, u[0].FailurePrice = 1, 3, 10000
	}
	for want, q := range map[string]Question{"the class has 5": question(5), "would take about": rare} {
		if d := Make(q); d.Status != model.TrialTooSmall || !strings.Contains(d.Reason, want) {
			t.Errorf("want %q, got %s: %s", want, d.Status, d.Reason)
		}
	}
}

func TestReadings(t *testing.T) {
	start := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		want model.TrialStatus
		// The moved assets are visited every interval days, and fail ratio times as often.
		days, interval, ratio float64
	}{
		{model.TrialWaiting, 100, 30, 0.1},
		{model.TrialRunning, 130, 30, 0.9},
		{model.TrialSuccess, 600, 30, 0.4},
		{model.TrialLoss, 600, 30, 1.5},
		{model.TrialInconclusive, 800, 30, 0.88},
		{model.TrialNotFollowed, 600, 60, 0.4},
	} {
		q := question(20)
		q.Months = 24
		d := Make(q)
		d.Start(model.Moment{At: start, DateOnly: true}, "")
		var fleet track.Fleet
		for _, a := range d.Assets {
			// Another task goes on weekly, and a major job takes every third turn of the one on trial.
			other, tried := &track.Task{Identity: history.Identity{Name: "grease"}}, &track.Task{Identity: history.Identity{Name: "inspect", Main: true}}
			major := &track.Task{Identity: history.Identity{Name: "overhaul"}, Includes: tried}
			work := &track.Track{Asset: a.Asset, Tasks: []*track.Task{other, tried, major}, Closes: calendar.Day(start) + c.days}
			interval, gap := 60.0, model.DaysPerYear/a.FailuresPerYear
			if a.Arm == model.ArmMove {
				interval, gap = c.interval, gap/c.ratio
			}
			for day := calendar.Day(start); day < work.Closes; day += interval {
				work.Visits = append(work.Visits, track.Visit{Day: day + 2, Task: []*track.Task{tried, tried, major}[len(work.Visits)%3]})
			}
			for day := calendar.Day(start); day < work.Closes; day += 7 {
				work.Visits = append(work.Visits, track.Visit{Day: day, Task: other})
			}
			slices.SortFunc(work.Visits, func(a, b track.Visit) int { return cmp.Compare(a.Day, b.Day) })
			for day := calendar.Day(start); day < work.Closes; day += gap {
				work.Failures = append(work.Failures, day)
			}
			fleet.Add(work)
		}
		got := d.Read(&fleet)
		if got.Status != c.want || got.Over != (c.days > 731) {
			t.Errorf("want %s, got %s: %s", c.want, got.Status, got.Reason)
		}
		if c.want == model.TrialSuccess {
			const saving = 10 * (20*0.6*500 - 200*model.DaysPerYear/60)
			if math.Abs(*got.FailureRatio/c.ratio-1) > 0.1 || math.Abs(*got.SavingPerYear/saving-1) > 0.1 || *got.SavingLowPerYear > saving || *got.SavingHighPerYear < saving {
				t.Errorf("a ratio of %v saves %v (%v to %v), not %v", *got.FailureRatio, *got.SavingPerYear, *got.SavingLowPerYear, *got.SavingHighPerYear, saving)
			}
		}
	}
}
