package optimise

import (
	"math"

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
	const below, above = 24, 24
	var massSpace, kernelSpace [192]float64

	// mass[j] is the share of defects with a delay near rung j that the PMs miss.
	mass := massSpace[:0]
	delay, edge := first*math.Pow(ratio, -below), math.Sqrt(ratio)
	failed := s.Delay.CDF(delay / edge)
	instant := failed // too short for any visit to catch
	for last := len(shares) + below + above - 1; len(mass) <= last && failed < 1; delay *= ratio {
		next := s.Delay.CDF(delay * edge)
		if len(mass) == last || next > 1-1e-7 {
			next = 1
		}
		m := next - failed
		if s.PMInterval > 0 {
			m *= model.Escape(delay/s.PMInterval, s.PMDetection)
		}
		mass, failed = append(mass, m), next
	}

	// kernel[j] is the escape of rung j at the last interval; each shorter
	// interval reads it one place further on.
	kernel := kernelSpace[:0]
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
