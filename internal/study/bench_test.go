package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
)

func benchmarkFleet(b *testing.B, s scenario, size, cores int) {
	// The -cpu flag does not reach the first run of a b.Loop.
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	rng := rand.New(rand.NewPCG(1, 1))
	fleet := s.draw(rng, size)
	subjects := prepare(settings(), fleet, s.days, func(i int) []model.Record { return fleet[i].Records(rng, opens, s.days) })
	for b.Loop() {
		prior, err := advise.Learn(subjects)
		if err != nil {
			b.Fatal(err)
		}
		advise.SetPrior(subjects, prior)
		if _, err := advise.Fleet(b.Context(), subjects, nil); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*size), "ms/asset")
}

// BenchmarkFleet times the whole analysis of assets with five years of records.
func BenchmarkFleet(b *testing.B) {
	for _, run := range []struct{ size, cores int }{{200, 1}, {2000, 1}, {2000, 2}} {
		for _, classSize := range []int{1, run.size} {
			s := scenarios[0]
			s.classSize = classSize
			b.Run(fmt.Sprintf("assets=%d/class=%d/cores=%d", run.size, classSize, run.cores), func(b *testing.B) { benchmarkFleet(b, s, run.size, run.cores) })
		}
	}
}

// BenchmarkHistory times the same assets with ten times the history.
func BenchmarkHistory(b *testing.B) {
	for _, years := range []float64{5, 50} {
		s := scenarios[0]
		s.days = 365 * years
		b.Run(fmt.Sprintf("years=%v", years), func(b *testing.B) { benchmarkFleet(b, s, 100, 1) })
	}
}
