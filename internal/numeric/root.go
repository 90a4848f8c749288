package numeric

import "math"

// Root finds where a function crosses zero between two points at which its signs
// differ, by the Illinois form of false position.
func Root(f func(float64) float64, a, b float64) float64 {
	const maxSteps, tolerance = 60, 1e-10
	fa, fb := f(a), f(b)
	for step := 0; step < maxSteps && math.Abs(b-a) > tolerance && math.Abs(fb) > tolerance/100; step++ {
		x := b - fb*(b-a)/(fb-fa)
		fx := f(x)
		if (fx > 0) != (fb > 0) {
			a, fa = b, fb
		} else {
			fa /= 2
		}
		b, fb = x, fx
	}
	return b
}

// Bisect halves a bracket so many times about the point at which a condition starts to hold, and
// returns the bracket that is left. Unlike [Root] it needs no continuous function.
func Bisect(low, high float64, steps int, holds func(float64) bool) (below, above float64) {
	for range steps {
		middle := (low + high) / 2
		if holds(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return low, high
}

// Vertex returns how far the vertex of the parabola through three points lies from the middle one.
// The others lie left before it and right after it, and the three must not be in line.
func Vertex(left, right, before, at, after float64) float64 {
	fall := (before - at) / left
	rise := (after - at) / right
	return (fall*right - rise*left) / (2 * (fall + rise))
}
