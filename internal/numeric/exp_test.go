package numeric

import (
	"math"
	"testing"
)

func TestExpMatchesTheLibrary(t *testing.T) {
	for x := -750.0; x < 750; x += 0.0137 {
		if got, want := Exp(x), math.Exp(x); got != want && !(math.Abs(got/want-1) < 2e-13) {
			t.Fatalf("Exp(%v) is %v, not %v", x, got, want)
		}
	}
	if Exp(0) != 1 || Exp(math.Inf(-1)) != 0 || !math.IsNaN(Exp(math.NaN())) {
		t.Errorf("Exp of 0, −∞ and NaN is %v, %v and %v", Exp(0), Exp(math.Inf(-1)), Exp(math.NaN()))
	}
}

func BenchmarkExp(b *testing.B) {
	for name, exp := range map[string]func(float64) float64{"ours": Exp, "math": math.Exp} {
		b.Run(name, func(b *testing.B) {
			x := 0.5
			for b.Loop() {
				x = exp(-x)
			}
		})
	}
}
