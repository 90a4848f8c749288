package decide

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestASavingOfNormalDrawsHasTheNormalsFigures(t *testing.T) {
	const draws = 4000
	before, after := make([]float64, draws), make([]float64, draws)
	for n := range before {
		before[n] = distuv.Normal{Mu: 100, Sigma: 100}.Quantile((float64(n) + 0.5) / draws)
	}
	s := SavingOf(before, after)
	if math.Abs(s.Mean-100) > 0.1 || math.Abs(s.Low+96) > 1 || math.Abs(s.High-296) > 1 || math.Abs(s.Probability-0.8413) > 0.001 {
		t.Errorf("%+v", s)
	}
	// The loss that is 90% sure not to be exceeded is 1.28 standard deviations under the mean.
	if worth := (Rule{0.9}).Worth(s); math.Abs(worth+28.2) > 1 {
		t.Errorf("a forced change is worth %v", worth)
	}
	if worth := (Rule{0.8}).Worth(s); worth != s.Mean {
		t.Errorf("an allowed change is worth %v", worth)
	}
}

func TestTheRuleTakesTheMostThatIsSureEnough(t *testing.T) {
	changes := []Saving{{Mean: 900, Probability: 0.89}, {Mean: 300, Probability: 0.99}, {Mean: 500, Probability: 0.9}}
	if got := (Rule{0.9}).Choose(changes, 0); got != 2 {
		t.Errorf("it takes %d", got)
	}
	if got := (Rule{0.9}).Choose(changes, 500); got != -1 {
		t.Errorf("it takes %d, which saves no more than the least", got)
	}
}

func TestMiddle95AgreesWithSorting(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for size := 1; size < 300; size += 7 {
		values := make([]float64, size)
		for i := range values {
			values[i] = rng.NormFloat64()
		}
		low, high := Middle95(values)
		if slices.Sort(values); low != values[size/40] || high != values[size-1-size/40] {
			t.Fatalf("of %d: %v to %v", size, low, high)
		}
	}
}
