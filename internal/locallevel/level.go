// Package locallevel follows a rate that a whole class or plant shares, as it rises and falls.
//
// It is the local level model, on the ratio of the events seen to those that a steady rate
// would give (Durbin and Koopman 2012, chapter 2):
//
//	ratio_t = level_t + passing_t + Poisson noise
//	level_t = level_t−1 + step_t
//
// for each quarter t. The records say how large the steps and the passing deviations are, so a
// class whose rate has wandered gets wide prediction intervals, and a steady one narrow ones.
package locallevel

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"
)

// QuarterDays is the length of a period, and Quarters the most that are looked back over.
const (
	QuarterDays = 365.25 / 4
	Quarters    = 48
)

// Count is a number of events, and what was expected of it.
type Count struct{ Seen, Expected float64 }

// Add takes in another.
func (c *Count) Add(other Count) { c.Seen, c.Expected = c.Seen+other.Seen, c.Expected+other.Expected }

// Series has a count for each quarter, the latest first.
type Series [Quarters]Count

// Add takes in another.
func (s *Series) Add(other *Series) {
	for q := range s {
		s[q].Add(other[q])
	}
}

// Sum is that of so many of the latest quarters.
func (s *Series) Sum(quarters int) (sum Count) {
	for _, c := range s[:quarters] {
		sum.Add(c)
	}
	return sum
}

// Level is the rate over its mean in the records.
type Level struct {
	// Path has it for each quarter, and Today is about its mean over the last four.
	Path  [Quarters]float64
	Today float64
	// These are variances, over Today squared: of its error, of a quarter's step, and of
	// a quarter's passing deviation.
	doubt, step, passing float64
}

// Steady is a level that never moves.
func Steady() Level {
	return Level{Path: [Quarters]float64(slices.Repeat([]float64{1}, Quarters)), Today: 1}
}

// Lasting is the squared coefficient of variation of the mean level over some coming quarters.
func (l *Level) Lasting(quarters float64) float64 {
	// Today is centred two quarters back, and the mean of a random walk has a third of its variance.
	return l.doubt + l.step*(4+quarters)/3
}

// Variation is Lasting, with those quarters' passing deviations too.
func (l *Level) Variation(quarters float64) float64 {
	return l.Lasting(quarters) + l.passing/max(quarters, 1)
}

// The standard deviations that the step and the passing deviation may have, and their prior
// probabilities. Half of all classes are taken to be steady.
var (
	steps, stepChances       = [...]float64{0, 0.02, 0.04, 0.08, 0.16, 0.32}, [...]float64{0.5, 0.18, 0.15, 0.1, 0.05, 0.02}
	passings, passingChances = [...]float64{0, 0.05, 0.1, 0.2, 0.4}, [...]float64{0.4, 0.25, 0.2, 0.1, 0.05}
)

// Follow estimates the level, for counts that vary so many times more than by chance.
func Follow(s *Series, dispersion float64) Level {
	all := s.Sum(Quarters)
	if !(all.Seen > 0 && all.Expected > 0) {
		return Steady()
	}
	var levels [len(steps) * len(passings)]Level
	var weights [len(levels)]float64
	for i, step := range steps {
		for j, passing := range passings {
			n := i*len(passings) + j
			levels[n].step, levels[n].passing = step*step, passing*passing
			weights[n] = levels[n].smooth(s, all, dispersion) + math.Log(stepChances[i]*passingChances[j])
		}
	}
	total := floats.LogSumExp(weights[:])
	var mean Level
	for n := range levels {
		l, w := &levels[n], math.Exp(weights[n]-total)
		floats.AddScaled(mean.Path[:], w, l.Path[:])
		mean.Today += w * l.Today
		mean.step += w * l.step
		mean.passing += w * l.passing
		mean.doubt += w * l.Today * l.Today * (1 + l.doubt)
	}
	mean.doubt = max(mean.doubt/(mean.Today*mean.Today)-1, 0)
	mean.benchmark(s, all)
	return mean
}

// benchmark brings Today within a standard error of the plain count of the last year, or of the last two. A
// level that swings is smoothed towards years that nobody would call today. What it moves by is doubt.
func (l *Level) benchmark(s *Series, all Count) {
	const few = 4 // events, which no count can tell from none
	year, two := s.Sum(4), s.Sum(8)
	if !(year.Expected > 0) {
		return
	}
	ratio := func(c Count) float64 { return c.Seen / c.Expected * all.Expected / all.Seen }
	chance := (math.Sqrt(two.Seen) + few) / two.Expected * all.Expected / all.Seen
	today := min(max(l.Today, min(ratio(year), ratio(two))-chance), max(ratio(year), ratio(two))+chance)
	moved := math.Log(today / l.Today)
	l.Today = today
	l.doubt += moved * moved
}

// smooth fills in a level of known variances by Kalman's filter and smoother. It returns the log-likelihood.
func (l *Level) smooth(s *Series, all Count, dispersion float64) (logLikelihood float64) {
	const least = 0.03 // a level of nothing could never rise again
	var variances, ahead [Quarters]float64
	level, variance := 1.0, 1.0
	for q := Quarters - 1; q >= 0; q-- {
		c := s[q]
		ahead[q] = variance
		if c.Expected > 0 {
			// The variances go with the level, which lies between the last one and this count's.
			expected := c.Expected * all.Seen / all.Expected
			ratio := c.Seen / expected
			usual := max(level+(ratio-level)*variance/(variance+dispersion/expected)/2, least)
			total := variance + dispersion*usual/expected + l.passing*usual*usual
			logLikelihood -= ((ratio-level)*(ratio-level)/total + math.Log(total)) / 2
			level += (ratio - level) * variance / total
			variance *= 1 - variance/total
		}
		l.Path[q], variances[q] = level, variance
		if variance < 1 {
			variance += l.step * max(level*level, least*least)
		}
	}
	last := variances[0]
	for q := 1; q < Quarters; q++ {
		l.Path[q] += variances[q] / ahead[q-1] * (l.Path[q-1] - l.Path[q])
	}
	var mean float64
	for q, c := range s {
		l.Path[q] = max(l.Path[q], least)
		mean += l.Path[q] * c.Expected / all.Expected
	}
	floats.Scale(1/mean, l.Path[:])
	l.Today = floats.Sum(l.Path[:4]) / 4
	if l.step > 0 {
		// The error of the mean is already in the fit that gave the expected counts.
		l.doubt = max(last/(l.Today*l.Today)-dispersion/all.Seen, 0)
	}
	return logLikelihood
}

// Bounds returns the start and the end of a quarter, counted back from an instant.
func Bounds(end time.Time, quarter int) [2]time.Time {
	const length = time.Duration(QuarterDays * 24 * float64(time.Hour))
	end = end.Add(-time.Duration(quarter) * length)
	return [2]time.Time{end.Add(-length), end}
}
