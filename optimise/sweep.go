package optimise

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/model"
)

// Escapes fills shares with the share of defects that end in a failure at the
// intervals first, first·ratio, first·ratio², and so on. It uses only the delay,
// the detection and the PMs.
//
// It is for pricing many parameter sets. With the delays lumped on the same
// ladder as the intervals, the whole curve is one convolution. At a ratio of
// 1.2 it is within 0.005 of [System.Cycle], and hundreds of times faster.
func (s System) Escapes(first, ratio float64, shares []float64) {
	// The delays run this many rungs below the first interval and above the last.
	const below, above = 16, 24
	space := sweepSpaces.Get().(*[2][192]float64)
	defer sweepSpaces.Put(space)

	// mass[j] is the share of defects with a delay near rung j that the PMs miss.
	mass := space[0][:0]
	delay := first * math.Pow(ratio, -below)
	edges := newLadder(s.Delay, delay/math.Sqrt(ratio), ratio)
	failed := edges.next()
	instant := failed // too short for any visit to catch
	for last := len(shares) + below + above - 1; len(mass) <= last && failed < 1; delay *= ratio {
		next := edges.next()
		if len(mass) == last || next > 1-1e-7 {
			next = 1
		}
		m := next - failed
		if s.PMInterval > 0 {
			m *= model.Escape(delay/s.PMInterval, s.PMDetection)
		}
		mass = append(mass, m)
		failed = next
	}

	// kernel[j] is the escape of rung j at the last interval; each shorter
	// interval reads it one place further on.
	kernel := space[1][:0]
	intervals, chance := math.Pow(ratio, -float64(below+len(shares)-1)), 1.0
	for ; len(kernel) < len(mass)+len(shares) && chance > 1e-7; intervals *= ratio {
		chance = model.Escape(intervals, s.Detection)
		kernel = append(kernel, chance)
	}
	for i := range shares {
		window := kernel[min(len(shares)-1-i, len(kernel)):]
		n := min(len(window), len(mass))
		shares[i] = floats.Dot(window[:n], mass[:n]) + instant
	}
}

// sweepSpaces spares each draw an allocation: floats.Dot makes its slices escape.
var sweepSpaces = sync.Pool{New: func() any { return new([2][192]float64) }}

// ladder reads a law's CDF at times that grow by a ratio. For the two families
// that most draws have, that takes no logarithm.
type ladder struct {
	law model.Law
	// at is the time, or the Weibull's hazard, or the lognormal's deviate.
	at, step, zero float64
}

func newLadder(law model.Law, first, ratio float64) ladder {
	l := ladder{law: law, at: first, step: ratio}
	if z, ok := law.(model.ZeroDelay); ok {
		l.law, l.zero = z.Rest, z.Fraction
	}
	switch law := l.law.(type) {
	case model.Weibull:
		l.at = math.Exp(law.Shape * math.Log(first/law.Scale))
		l.step = math.Exp(law.Shape * math.Log(ratio))
	case model.Lognormal:
		l.at, l.step = math.Log(first/law.Median)/law.Sigma, math.Log(ratio)/law.Sigma
	}
	return l
}

// next returns the CDF, to within 1e-6, and moves up a rung.
func (l *ladder) next() float64 {
	at, failed := l.at, 0.0
	l.at *= l.step
	switch l.law.(type) {
	case model.Weibull:
		failed = at * (1 - at/2*(1-at/3))
		if at > 0.06 {
			failed = 1 - math.Exp(-at)
		}
	case model.Lognormal:
		l.at = at + l.step
		if at > -5 {
			failed = math.Erfc(-at/math.Sqrt2) / 2
		}
	default:
		failed = l.law.CDF(at)
	}
	return l.zero + (1-l.zero)*failed
}
