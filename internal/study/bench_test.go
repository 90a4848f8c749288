package main

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/delaytime/delaytime/internal/advise"
)

func benchmarkFleet(b *testing.B, s scenario, size int) {
	rng := rand.New(rand.NewPCG(1, 1))
	subjects := prepare(settings(), rng, s.draw(rng, size), s.days)
	for b.Loop() {
		if _, err := advise.Fleet(b.Context(), subjects, nil); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*size), "ms/asset")
}

// BenchmarkFleet times the whole analysis of assets with five years of records.
// Run it with -cpu 1,2 for the gain from a second core.
func BenchmarkFleet(b *testing.B) {
	for _, size := range []int{200, 2000} {
		b.Run(fmt.Sprintf("alone/%d", size), func(b *testing.B) { benchmarkFleet(b, scenarios[0], size) })
		pooled := scenarios[0]
		pooled.classSize = size
		b.Run(fmt.Sprintf("one-class/%d", size), func(b *testing.B) { benchmarkFleet(b, pooled, size) })
	}
}

// BenchmarkHistory times the same assets with ten times the history.
func BenchmarkHistory(b *testing.B) {
	for _, years := range []float64{5, 50} {
		s := scenarios[0]
		s.days = 365 * years
		b.Run(fmt.Sprintf("years/%v", years), func(b *testing.B) { benchmarkFleet(b, s, 100) })
	}
}
