package outcome

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
)

// idleClass is one whose visits do nothing. After four years, those that
// failed most in the last pickYears go from monthly to fortnightly.
type idleClass struct {
	assets, picked, pickYears int
	// spread is the deviation of the logarithm of an asset's rate.
	spread float64
}

// credit returns what an asset is said to save a year in failures, which is truly nothing.
func (c idleClass) credit(rng *rand.Rand) float64 {
	const year, day, end, perYear = 360, 4 * 360, 6 * 360, 10.0
	histories, recent := make([]*model.History, c.assets), map[*model.History]int{}
	for i := range histories {
		h, rate := &model.History{Opens: opens, Span: end, Duty: 1}, perYear/year*math.Exp(c.spread*rng.NormFloat64())
		for at := rng.ExpFloat64() / rate; at < end; at += rng.ExpFloat64() / rate {
			if h.Events = append(h.Events, model.Event{At: at, Type: model.Failure}); at < day && at > day-float64(c.pickYears*year) {
				recent[h]++
			}
		}
		h.Closes, histories[i] = h.TimeAt(end), h
	}
	slices.SortStableFunc(histories, func(a, b *model.History) int { return recent[b] - recent[a] })
	var tracks []*track.Track
	dispersion := track.DispersionOf(histories)
	for i, h := range histories {
		for at := 0.0; at <= end; at += 15 {
			if int(at)%30 == 0 || i < c.picked && at > day {
				h.Events = append(h.Events, model.Event{At: at, Type: model.Inspection, Found: model.NotRecorded})
			}
		}
		slices.SortStableFunc(h.Events, func(a, b model.Event) int { return cmp.Compare(a.At, b.At) })
		tracks = append(tracks, track.Of(&model.Analysis{
			Recommendation: model.Recommendation{Asset: fmt.Sprint(i), Model: model.System, Objective: model.Cost},
			History:        h, Basis: &model.Basis{Amounts: &prices}, Dispersion: dispersion,
		}))
	}
	total := Measure(tracks, time.UTC).Totals()[0]
	return total.SavingPerYear/float64(total.Changes) + prices.Inspection*model.DaysPerYear/30
}

func TestABadRunIsNotCreditedToTheChangeThatFollowsIt(t *testing.T) {
	t.Parallel()
	// A plain before and after would credit each asset with about 9,000 a year.
	const classes, tolerance = 1000, 500
	for _, c := range []idleClass{
		{assets: 10, picked: 3, pickYears: 1},
		{assets: 10, picked: 3, pickYears: 4},
		{assets: 10, picked: 3, pickYears: 1, spread: 0.5},
		{assets: 5, picked: 2, pickYears: 4},
	} {
		rng, credits := rand.New(rand.NewPCG(1, 2)), make([]float64, classes)
		for i := range credits {
			credits[i] = c.credit(rng)
		}
		if mean := stat.Mean(credits, nil); math.Abs(mean) > tolerance {
			t.Errorf("%+v: each is credited %.0f a year", c, mean)
		}
	}
}
