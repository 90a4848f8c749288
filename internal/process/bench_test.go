package process

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/delaytime/delaytime/simulate"
)

// BenchmarkFit times the draws of a class with five years of records, in a plant with no habits.
func BenchmarkFit(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	var classes []Class
	for range 20 {
		classes = append(classes, classOf(rng, 4, func(*simulate.System) {}))
	}
	prior := Learn(classes, opens.AddDate(5, 0, 0))
	for _, size := range []int{1, 10} {
		c := classOf(rng, size, func(*simulate.System) {})
		c.Options.Plant = prior
		b.Run(fmt.Sprint("assets=", size), func(b *testing.B) {
			for b.Loop() {
				NewDesign(c.Class).Fit(c.Options)
			}
		})
	}
}
