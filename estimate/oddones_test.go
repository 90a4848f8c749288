package estimate

import (
	"math/rand/v2"
	"testing"
)

// Each member here is its own likelihood ratio: chi-squared with two degrees of
// freedom, times an excess.
func TestOnlyAPlainDisagreementBreaksUpALargeClass(t *testing.T) {
	for excess, wantPooled := range map[float64]bool{1.08: true, 1.5: false} {
		rng, members := rand.New(rand.NewPCG(1, 1)), make([]float64, 10_000)
		for i := range members {
			members[i] = excess * 2 * rng.ExpFloat64()
		}
		pooled, apart := splitOff(members, func(float64) float64 { return 100 }, func(m []float64) ([]float64, float64) { return m, 2 })
		if (len(pooled) > 9_990) != wantPooled || len(pooled)+len(apart) != len(members) {
			t.Errorf("at an excess of %v, %d are pooled and %d apart", excess, len(pooled), len(apart))
		}
	}
}
