package locallevel

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// seriesOf simulates five years, and the total of the sixth. The log of the rate takes a step of some size each quarter.
func seriesOf(rng *rand.Rand, perQuarter, step float64) (s Series, next float64) {
	rate := perQuarter
	for q := 19; q >= -4; q-- {
		rate *= math.Exp(step * rng.NormFloat64())
		if seen := (distuv.Poisson{Lambda: rate, Src: rng}).Rand(); q >= 0 {
			s[q] = Count{seen, 1}
		} else {
			next += seen
		}
	}
	return s, next
}

// Twenty quarters cannot always tell the two apart, so the steady get more than 95% and the rest less.
func TestPredictionIntervalsHoldWhetherTheRateWandersOrNot(t *testing.T) {
	const classes = 300
	for _, c := range []struct{ perQuarter, step, held, widest float64 }{{200, 0, 0.94, 0.07}, {10, 0, 0.94, 0.3}, {200, 0.05, 0.85, 0.14}, {50, 0.15, 0.85, 0.35}} {
		rng := rand.New(rand.NewPCG(1, 2))
		var held, width float64
		for range classes {
			s, next := seriesOf(rng, c.perQuarter, c.step)
			level, all := Follow(&s, 1), s.Sum(Quarters).Seen
			mean := level.Today * all / 5
			sd := math.Sqrt(mean + mean*mean*(level.Variation(4)+1/all))
			if width += sd / mean / classes; math.Abs(next-mean) < 1.96*sd {
				held += 1.0 / classes
			}
		}
		if held < c.held || width > c.widest {
			t.Errorf("%+v: %.2f hold, with a standard error of %.2f", c, held, width)
		}
	}
}

func TestALastingFallIsFollowed(t *testing.T) {
	var s Series
	for q := range 20 {
		if s[q] = (Count{60, 1}); q < 8 {
			s[q].Seen = 20
		}
	}
	if today := Follow(&s, 1).Today * 44; math.Abs(today-20) > 2 {
		t.Errorf("today is %.1f a quarter", today)
	}
}

func TestALevelThatSwingsStaysNearThePlainCount(t *testing.T) {
	var s Series
	for q, seen := range []float64{9, 3, 7, 4, 5, 12, 15, 10, 30, 8, 28, 40, 2, 1, 35, 25, 3, 40, 30, 22} {
		s[q] = Count{seen, 1}
	}
	// The last year has 23, and the last two 32.5 a year.
	if year := Follow(&s, 6).Today * s.Sum(Quarters).Seen / 5; year < 23 || year > 1.2*32.5 {
		t.Errorf("today is %.1f a year", year)
	}
}

func TestTwoQuietYearsOfARareFailureMoveLittle(t *testing.T) {
	var s Series
	for q := range 20 {
		if s[q].Expected = 1; q >= 8 && q%2 == 0 {
			s[q].Seen = 1
		}
	}
	if today := Follow(&s, 1).Today; today < 0.7 {
		t.Errorf("today is %.2f of the mean", today)
	}
}
