package main

import (
	"math/rand/v2"
	"testing"

	"github.com/delaytime/delaytime/internal/advise"
)

// BenchmarkParts times the whole analysis of parts with the default settings.
func BenchmarkParts(b *testing.B) {
	for _, s := range []partScenario{componentScenarios[0], componentScenarios[1], hiddenScenarios[0], hiddenScenarios[1]} {
		b.Run(string(s.kind)+"/"+s.name, func(b *testing.B) {
			const size = 40
			rng := rand.New(rand.NewPCG(1, 1))
			subjects := s.prepare(rng, s.draw(rng, size))
			for b.Loop() {
				if _, err := advise.Fleet(b.Context(), subjects, nil); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*size), "ms/part")
		})
	}
}
