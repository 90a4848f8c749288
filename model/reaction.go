package model

import (
	"errors"
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"

	"github.com/delaytime/delaytime/internal/numeric"
)

// ReactionRate is the time that a noisy degradation takes to cross a threshold
// (Okumura 1997, equations 2 to 4):
//
//	F(t) = Φ((D(t) − threshold) / (cv·D(t))),  D(t) = ∫ rate
//
// That never reaches 1 and has no mean, so it is cut off where D reaches ten
// thresholds, and scaled to make up for it.
type ReactionRate struct {
	cv, mass float64
	// D and G are cubics between the knots.
	knots []reactionKnot
}

// reactionKnot holds the law at one time. Degradation is in thresholds.
type reactionKnot struct{ time, degradation, rate, area, survival float64 }

const lastDegradation = 10

// ErrNeverDegrades means that a rate dies away, or overflows, before the
// degradation has reached ten thresholds.
var ErrNeverDegrades = errors.New("the degradation does not reach ten times the threshold")

// NewReactionRate returns the law for a positive threshold and coefficient of
// variation, and a rate of degradation that is positive and continuous in time.
// Bends lists, in order, any times at which the rate has a corner.
func NewReactionRate(threshold, cv float64, rate func(time float64) float64, bends ...float64) (*ReactionRate, error) {
	const maxTries, tolerance = 200_000, 1e-9
	r := &ReactionRate{cv: cv, mass: normalCDF((1 - 1.0/lastDegradation) / cv)}
	scaled := func(t float64) float64 { return rate(t) / threshold }
	from := reactionKnot{rate: scaled(0), survival: 1}
	r.knots = append(r.knots, from)
	step := 0.01 / from.rate
	for range maxTries {
		for len(bends) > 0 && bends[0] <= from.time {
			bends = bends[1:]
		}
		end := from.time + step
		if len(bends) > 0 {
			end = min(end, bends[0])
		}
		to := reactionKnot{time: end, degradation: from.degradation + gauss3(scaled, from.time, end), rate: scaled(end)}
		middle := (from.time + end) / 2
		guess, _ := from.towards(to, middle)
		miss := math.Abs(guess - from.degradation - gauss3(scaled, from.time, middle))
		// A step may not cross much of the normal curve, nor of the degradation.
		stride := min(r.score(to.degradation), 9) - max(r.score(from.degradation), -9)
		if !(miss < tolerance && stride < 0.05 && to.degradation < 1.05*from.degradation+0.02) {
			step = (end - from.time) / 2
			continue
		}
		last := to.degradation >= lastDegradation
		if last {
			end = from.reaches(to, lastDegradation)
			to = reactionKnot{time: end, degradation: lastDegradation, rate: scaled(end)}
		}
		to.survival = r.survivalAt(to.degradation)
		to.area = from.area + gauss3(func(t float64) float64 {
			d, _ := from.towards(to, t)
			return r.survivalAt(d)
		}, from.time, end)
		r.knots = append(r.knots, to)
		if last {
			return r, nil
		}
		from = to
		step = 1.5 * step
	}
	return nil, ErrNeverDegrades
}

// gauss3 integrates f from a to b, exactly if it is a quintic.
func gauss3(f func(float64) float64, a, b float64) float64 {
	middle, offset := (a+b)/2, (b-a)/2*math.Sqrt(0.6)
	return (b - a) * (5*f(middle-offset) + 8*f(middle) + 5*f(middle+offset)) / 18
}

// hermite returns the value and slope, at x, of the cubic that has the given
// values and slopes at 0 and at width.
func hermite(x, width, value0, slope0, value1, slope1 float64) (value, slope float64) {
	t, chord := x/width, (value1-value0)/width
	b, c := 3*chord-2*slope0-slope1, slope0+slope1-2*chord
	return value0 + x*(slope0+t*(b+t*c)), slope0 + t*(2*b+3*t*c)
}

func (k reactionKnot) towards(next reactionKnot, time float64) (degradation, rate float64) {
	return hermite(time-k.time, next.time-k.time, k.degradation, k.rate, next.degradation, next.rate)
}

// reaches returns the time, up to the next knot, at which a degradation is reached.
func (k reactionKnot) reaches(next reactionKnot, degradation float64) float64 {
	_, high := numeric.Bisect(k.time, next.time, 50, func(time float64) bool {
		reached, _ := k.towards(next, time)
		return reached >= degradation
	})
	return high
}

func (r *ReactionRate) score(degradation float64) float64 { return (1 - 1/max(degradation, 0)) / r.cv }

func (r *ReactionRate) survivalAt(degradation float64) float64 {
	return max(0, normalCDF(-r.score(degradation))-normalCDF(-r.score(lastDegradation))) / r.mass
}

func (r *ReactionRate) end() reactionKnot { return r.knots[len(r.knots)-1] }

// about returns the knots on either side of a time inside the law's span.
func (r *ReactionRate) about(time float64) (before, after reactionKnot) {
	i := sort.Search(len(r.knots)-1, func(i int) bool { return r.knots[i].time > time })
	return r.knots[i-1], r.knots[i]
}

func (r *ReactionRate) at(time float64) (degradation, rate float64) {
	switch {
	case !(time > 0):
		return 0, 0
	case time >= r.end().time:
		return lastDegradation, 0
	}
	before, after := r.about(time)
	return before.towards(after, time)
}

// Survival implements [Law].
func (r *ReactionRate) Survival(x float64) float64 {
	d, _ := r.at(x)
	return min(1, r.survivalAt(d))
}

// CDF implements [Law].
func (r *ReactionRate) CDF(x float64) float64 {
	d, _ := r.at(x)
	return min(1, normalCDF(r.score(d))/r.mass)
}

// Density implements [Law].
func (r *ReactionRate) Density(x float64) float64 {
	d, rate := r.at(x)
	if d*d == 0 {
		return 0
	}
	return normalDensity(r.score(d)) * rate / (r.cv * d * d * r.mass)
}

// Area implements [Law].
func (r *ReactionRate) Area(x float64) float64 {
	switch {
	case !(x > 0):
		return 0
	case x >= r.end().time:
		return r.Mean()
	}
	before, after := r.about(x)
	area, _ := hermite(x-before.time, after.time-before.time, before.area, before.survival, after.area, after.survival)
	return area
}

// Mean implements [Law].
func (r *ReactionRate) Mean() float64 { return r.end().area }

// Quantile implements [Law].
func (r *ReactionRate) Quantile(p float64) float64 {
	if p <= 0 {
		return 0
	}
	degradation := 1 / max(1-r.cv*mathext.NormalQuantile(p*r.mass), 1.0/lastDegradation)
	i := max(1, sort.Search(len(r.knots)-1, func(i int) bool { return r.knots[i].degradation >= degradation }))
	return r.knots[i-1].reaches(r.knots[i], degradation)
}
