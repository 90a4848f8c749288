// Package interval reads a schedule from the gaps between visits: where it changed,
// what it is now, and how well it is kept. It knows nothing else of the product.
package interval

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/internal/numeric"
)

const (
	// Today's schedule is read from the gaps of the last recentDays, and at least recentGaps.
	recentDays, recentGaps = 365, 12
	// A new schedule must have lasted so many gaps and days. Two gaps may be a holiday's
	// delays, and a shutdown's burst of work is over within a quarter.
	newGaps, newDays = 3, 90
	// tolerance is the share of an interval by which a visit may be early or late.
	tolerance = 0.3
	// onTime is the share of the gaps that must be whole intervals, to show that the long
	// ones are skipped visits, and unskipped the share that must be one interval.
	onTime, unskipped = 0.8, 0.4
	// haphazard is the log of the gaps' mean over their geometric mean, from which they follow
	// no schedule. Visits at random give 0.58, and a schedule with half of them skipped 0.18.
	haphazard, fewestHaphazard = 0.4, 5
)

// Schedule is how visits are made today. It is zero if there is no gap to go by.
type Schedule struct {
	// Days is the interval at which they fall due, and MeanGap what comes of it once
	// some are skipped or late.
	Days, MeanGap float64
	// Variation is the squared coefficient of variation of the gaps.
	Variation float64
	// Error is the standard error of the log of MeanGap. Doubt is that of Days over MeanGap,
	// which is in doubt where the gaps do not show whether visits are skipped or only irregular.
	Error, Doubt float64
	// Haphazard is true if they are about as irregular as visits at random.
	Haphazard bool
	// Age is the time that it has been in force, or 0 if there was no other before it.
	Age float64
}

// Current reads today's schedule from gaps, oldest first.
func Current(gaps []float64) (s Schedule) {
	if len(gaps) == 0 {
		return s
	}
	segments := Segments(gaps)
	current := segments[len(segments)-1]
	lasting := func(p []float64) bool { return len(p) >= newGaps && floats.Sum(p) >= newDays }
	for i, p := range slices.Backward(segments) {
		if lasting(p) {
			current = p
			if slices.ContainsFunc(segments[:i], lasting) {
				s.Age = floats.Sum(slices.Concat(segments[i:]...))
			}
			break
		}
	}
	from, days := len(current), 0.0
	for ; from > 0 && (len(current)-from < recentGaps || days < recentDays); from-- {
		days += current[from-1]
	}
	recent := slices.Sorted(slices.Values(current[from:]))
	mean, variance := stat.PopMeanVariance(recent, nil)
	s.MeanGap, s.Variation = mean, max(variance, 0)/(mean*mean)
	days, whole := due(recent)
	s.Days = min(days, mean)
	if !whole {
		// Skipping a share of the visits would give that Variation, so any share up to it may be skipped.
		s.Doubt = min(s.Variation, 0.5) / 2
	}
	// With no gap long enough to hold a skipped visit, none was skipped.
	if recent[len(recent)-1] < (2-tolerance)*s.Days {
		s.Days = mean
	}
	// Late dates cancel out of the mean, and skipped visits do not.
	s.Error = math.Sqrt(min(s.Variation, 1-s.Days/mean+s.Doubt) / float64(len(recent)))
	s.Haphazard = len(recent) >= fewestHaphazard && math.Log(mean/stat.GeometricMean(recent, nil)) > haphazard
	return s
}

// due is the interval of which most of some sorted gaps are whole multiples. Failing that
// it is the mean of their middle half.
func due(gaps []float64) (days float64, whole bool) {
	n := float64(len(gaps))
	median := numeric.Median(gaps)
	for _, guess := range []float64{median, gaps[len(gaps)/4]} {
		var multiples, single, days, intervals float64
		for _, gap := range gaps {
			if k := max(math.Round(gap/guess), 1); math.Abs(gap/guess-k) <= tolerance {
				multiples++
				days += gap
				intervals += k
				if k == 1 {
					single++
				}
			}
		}
		if multiples >= onTime*n && single >= unskipped*n {
			return days / intervals, true
		}
	}
	return stat.Mean(gaps[len(gaps)/4:len(gaps)-len(gaps)/4], nil), false
}

// Segments cuts gaps where the schedule changed. It is binary segmentation of their square
// roots, which a few tiny or huge gaps do not rule (Scott and Knott 1974). With S_k the sum of
// the first k of n, it cuts where (S_k − S_n·k/n)²·n / (k·(n − k)) is greatest, if that stands out from the noise.
func Segments(gaps []float64) [][]float64 {
	// A change needs an F statistic that a steady schedule seldom reaches at any of its gaps.
	const threshold, leastGaps = 14, 2
	n := float64(len(gaps))
	var total, squares, sum, best float64
	for _, gap := range gaps {
		total += math.Sqrt(gap)
		squares += gap
	}
	at := 0
	for i := 1; i <= len(gaps)-leastGaps; i++ {
		sum += math.Sqrt(gaps[i-1])
		k := float64(i)
		if gain := (sum - total*k/n) * (sum - total*k/n) * n / (k * (n - k)); i >= leastGaps && gain > best {
			at, best = i, gain
		}
	}
	// Three plans may hide behind the best single cut, so the noise is that between neighbours.
	noise := 0.0
	for i := 1; i < len(gaps); i++ {
		if step := math.Sqrt(gaps[i]) - math.Sqrt(gaps[i-1]); i != at {
			noise += step * step / 2 / (n - 2)
		}
	}
	if at > 0 && best > threshold*(noise+1e-4*squares/n) {
		return append(Segments(gaps[:at]), Segments(gaps[at:])...)
	}
	return [][]float64{gaps}
}

// Between returns the gaps between rising times. Times that coincide are one.
func Between(times []float64) (gaps []float64) {
	for i := 1; i < len(times); i++ {
		if gap := times[i] - times[i-1]; gap > 0 {
			gaps = append(gaps, gap)
		}
	}
	return gaps
}
