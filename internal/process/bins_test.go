package process

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
)

// On amd64 the first of each pair is assembly, which takes the size of bins and the levels as given.
func TestOperationsOnBinsMatchGonum(t *testing.T) {
	const tolerance = 1e-14
	rng := rand.New(rand.NewPCG(1, 1))
	var weights [levels]bins
	var x, got, want bins
	for j := range x {
		x[j] = rng.Float64()
		for l := range weights {
			weights[l][j] = rng.Float64()
		}
	}
	y := weights[0]

	floats.AddScaled(floats.ScaleTo(want[:], 0.3, x[:]), 0.9, y[:])
	for _, f := range []func(*bins, float64, *bins, float64, *bins){blend, blendGo} {
		got = x
		f(&got, 0.3, &got, 0.9, &y)
		if !floats.EqualApprox(got[:], want[:], tolerance) {
			t.Errorf("a blend is %v, want %v", got, want)
		}
	}
	floats.MulTo(want[:], x[:], y[:])
	for _, f := range []func(_, _, _ *bins){multiply, multiplyGo} {
		got = x
		f(&got, &got, &y)
		if got != want {
			t.Errorf("a product is %v, want %v", got, want)
		}
	}
	for _, f := range []func(_, _ *bins) float64{dot, dotGo} {
		if got, want := f(&x, &y), floats.Dot(x[:], y[:]); !scalar.EqualWithinRel(got, want, tolerance) {
			t.Errorf("an inner product is %v, want %v", got, want)
		}
	}
	for _, f := range []func(*[levels]float64, float64, *[levels]bins, *bins){dots, dotsGo} {
		var each [levels]float64
		f(&each, 2, &weights, &x)
		for l, got := range each {
			if want := 2 * floats.Dot(weights[l][:], x[:]); !scalar.EqualWithinRel(got, want, tolerance) {
				t.Errorf("level %d has %v, want %v", l, got, want)
			}
		}
	}
}
