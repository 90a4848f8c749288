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

// This is a small sample of the study.
func TestAdviceOnPartsSeldomDoesHarm(t *testing.T) {
	for _, s := range []partScenario{componentScenarios[2], hiddenScenarios[1]} {
		t.Run(string(s.kind), func(t *testing.T) {
			t.Parallel()
			var d partResults
			if err := d.run(s, 0, 120); err != nil {
				t.Fatal(err)
			}
			if d.harmed.value() > 0.025 || d.scheduleHarmed.value() > 0.025 || d.gained.value() < 0.3 {
				t.Errorf("the advice harms %v of parts, its schedules harm %v, and it gains %v of the saving", d.harmed, d.scheduleHarmed, d.gained)
			}
		})
	}
}

// BenchmarkLives times the whole analysis of one class of 12,000 lives that entered late.
func BenchmarkLives(b *testing.B) {
	s := lifeScenario{classSize: 12_000, old: true, oneLife: true}
	subjects, _ := s.lifeClass(rand.New(rand.NewPCG(1, 1)), s.settings(replacementCost), "A")
	for b.Loop() {
		if _, err := advise.Fleet(b.Context(), subjects, nil); err != nil {
			b.Fatal(err)
		}
	}
}

func TestLivesWithSurvivorsAndLateEntryAreCoveredAndSeldomHarmed(t *testing.T) {
	t.Parallel()
	var d lifeResults
	if err := d.run(lifeScenarios[1], 0, 100); err != nil {
		t.Fatal(err)
	}
	if d.mean.value() < 0.9 || d.pooled.value() < 0.98 || d.harmed.value() > 0.025 || d.gained.value() < 0.6 {
		t.Errorf("the intervals hold %v of the means, %v stay pooled, %v are harmed and %v is gained", d.mean, d.pooled, d.harmed, d.gained)
	}
}
