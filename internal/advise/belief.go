package advise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/model"
)

// rungRatio is the step between the intervals at which costs are worked out.
const rungRatio = 1.2

var logRungRatio = math.Log(rungRatio)

// ladder is a run of intervals in calendar days, each rungRatio times the last.
type ladder struct {
	first float64
	rungs int
}

// ladderAbout spans the intervals worth pricing for a current interval: from a
// sixtieth of it, so that the optimum's range is not cut short, to 25 times it.
func ladderAbout(current float64) ladder {
	const below, above = 22, 18
	return ladder{first: current * math.Pow(rungRatio, -below), rungs: below + above + 1}
}

func (l ladder) interval(rung float64) float64 { return l.first * math.Exp(rung*logRungRatio) }

func (l ladder) intervals() []float64 {
	intervals := make([]float64, l.rungs)
	for i := range intervals {
		intervals[i] = l.interval(float64(i))
	}
	return intervals
}

// reading reads curves between the rungs, by a cubic through the nearest four.
type reading struct {
	rung    int
	weights [4]float64
}

func (l ladder) readingAt(interval float64) reading {
	position := math.Log(interval/l.first) / logRungRatio
	rung := min(max(int(position)-1, 0), l.rungs-4)
	t := position - float64(rung)
	return reading{rung, [4]float64{
		-(t - 1) * (t - 2) * (t - 3) / 6, t * (t - 2) * (t - 3) / 2,
		-t * (t - 1) * (t - 3) / 2, t * (t - 1) * (t - 2) / 6,
	}}
}

func (r *reading) of(curve []float64) float64 {
	c := curve[r.rung:][:4]
	return r.weights[0]*c[0] + r.weights[1]*c[1] + r.weights[2]*c[2] + r.weights[3]*c[3]
}

// belief is what an interval may cost: one curve for each equally likely
// parameter set, giving the amount per calendar day at each rung.
type belief struct {
	ladder
	curves [][]float64
}

// beliefFrom prices each draw with a model's curve.
func beliefFrom(kind model.Kind, basis *model.Basis, draws []model.Parameters, current float64) belief {
	b := belief{ladder: ladderAbout(current), curves: make([][]float64, len(draws))}
	intervals := b.intervals()
	for i, p := range draws {
		b.curves[i] = kinds[kind].curve(basis, p, intervals)
	}
	return b
}

func (b belief) mean() []float64 {
	mean := make([]float64, b.rungs)
	for _, curve := range b.curves {
		floats.AddScaled(mean, 1/float64(len(b.curves)), curve)
	}
	return mean
}

// harm is the rise in cost at which an asset counts as worse off.
const harm = 0.02

// chances returns the shares of the curves that are lower at one interval than
// at another, and that are higher by more than harm.
func (b belief) chances(interval, than float64) (better, harmed float64) {
	at, before := b.readingAt(interval), b.readingAt(than)
	for _, curve := range b.curves {
		switch then, now := at.of(curve), before.of(curve); {
		case then < now:
			better++
		case then > (1+harm)*now:
			harmed++
		}
	}
	return chanceFrom(better, len(b.curves)), harmed / float64(len(b.curves))
}

// chanceFrom is the chance of what holds under so many of the draws. Even when
// all agree, a finite sample is not certainty.
func chanceFrom(count float64, draws int) float64 { return (count + 0.25) / (float64(draws) + 0.5) }

// chanceThat is the chance of something that can be tested under each draw.
func chanceThat(draws int, holds func(n int) bool) float64 {
	count := 0.0
	for n := range draws {
		if holds(n) {
			count++
		}
	}
	return chanceFrom(count, draws)
}

// optimumOf returns the interval at which a curve is lowest: 0 or +Inf if that
// lies off the ladder.
func (l ladder) optimumOf(curve []float64) float64 {
	i := floats.MinIdx(curve)
	last := curve[len(curve)-1]
	switch {
	case last-curve[i] <= 1e-9*math.Abs(last):
		return math.Inf(1)
	case i == 0:
		return 0
	}
	before, at, after := curve[i-1], curve[i], curve[i+1]
	return l.interval(float64(i) + (before-after)/(2*(before-2*at+after)))
}

// optimumRange returns the middle 95% of the curves' optima, or the whole of them.
func (b belief) optimumRange(whole bool) (low, high float64) {
	optima := make([]float64, len(b.curves))
	for n, curve := range b.curves {
		optima[n] = b.optimumOf(curve)
	}
	slices.Sort(optima)
	tail := len(optima) / 40
	if whole {
		tail = 0
	}
	return optima[tail], optima[len(optima)-1-tail]
}

// points returns the mean curve and its 95% band, for the rungs from one interval to another.
func (b belief) points(mean []float64, from, to float64) []model.CurvePoint {
	points := make([]model.CurvePoint, 0, b.rungs)
	tail := 1 + len(b.curves)/40
	lowest, highest := make([]float64, tail), make([]float64, tail)
	for i, interval := range b.intervals() {
		if interval < from/rungRatio || interval > to*rungRatio {
			continue
		}
		for n := range tail {
			lowest[n], highest[n] = math.Inf(1), math.Inf(1)
		}
		for _, curve := range b.curves {
			keepLeast(lowest, curve[i])
			keepLeast(highest, -curve[i])
		}
		points = append(points, model.CurvePoint{
			IntervalDays: interval, PerYear: mean[i] * model.DaysPerYear,
			PerYearLow: lowest[tail-1] * model.DaysPerYear, PerYearHigh: -highest[tail-1] * model.DaysPerYear,
		})
	}
	return points
}

// keepLeast puts value into least, which is sorted, if it is among the least so far.
func keepLeast(least []float64, value float64) {
	for i := len(least) - 1; i >= 0 && value < least[i]; i-- {
		if i+1 < len(least) {
			least[i+1] = least[i]
		}
		least[i] = value
	}
}
