package interval

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func every(days float64, n int) []float64 { return slices.Repeat([]float64{days}, n) }

func TestCurrent(t *testing.T) {
	for name, c := range map[string]struct {
		gaps           []float64
		days, mean     float64
		new, haphazard bool
	}{
		"steady":                       {gaps: every(30, 20), days: 30, mean: 30},
		"one late visit is no skip":    {gaps: append(every(30, 11), 42), days: 31, mean: 31},
		"one gap":                      {gaps: every(365, 1), days: 365, mean: 365},
		"a quarter are skipped":        {gaps: slices.Repeat([]float64{29, 31, 60}, 8), days: 30, mean: 40},
		"weekdays only":                {gaps: slices.Repeat([]float64{1, 1, 1, 1, 3}, 52), days: 1, mean: 1.4},
		"a burst is no new interval":   {gaps: append(every(28, 30), every(2, 14)...), days: 28, mean: 28},
		"nor are three weeks":          {gaps: append(every(28, 20), every(7, 3)...), days: 28, mean: 28},
		"a quarter at a shorter one":   {gaps: append(every(28, 20), every(7, 13)...), days: 7, mean: 7, new: true},
		"two long gaps may be delays":  {gaps: append(every(30, 20), 60, 60), days: 30, mean: 30},
		"three are a longer interval":  {gaps: append(every(28, 20), 56, 54, 58), days: 56, mean: 56, new: true},
		"work that comes when it will": {gaps: []float64{2, 80, 5, 1, 33, 150, 12, 3, 60, 14}, days: 127.0 / 6, mean: 36, haphazard: true},
	} {
		s := Current(c.gaps)
		if math.Abs(s.Days/c.days-1) > 0.01 || math.Abs(s.MeanGap/c.mean-1) > 0.01 || s.Age > 0 != c.new || s.Haphazard != c.haphazard {
			t.Errorf("%s: %+v", name, s)
		}
	}
}

func TestPlansAreFoundInTheGaps(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var gaps []float64
	for _, plan := range []struct{ days, gaps float64 }{{90, 12}, {30, 10}, {7, 40}, {14, 20}} {
		for range int(plan.gaps) {
			gaps = append(gaps, plan.days*(0.8+0.4*rng.Float64()))
		}
	}
	// Late dates make no plan, however much they scatter the gaps.
	for late := 0.0; len(gaps) < 200; {
		next := min(4*rng.ExpFloat64(), 13)
		gaps, late = append(gaps, 14+next-late), next
	}
	var sizes []int
	for _, plan := range Segments(gaps) {
		sizes = append(sizes, len(plan))
	}
	if !slices.Equal(sizes, []int{12, 10, 40, 138}) {
		t.Errorf("the plans have %v gaps", sizes)
	}
}
