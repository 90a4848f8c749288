package optimise

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Life is one simulated machine, from new to the end of its replacement.
type Life struct {
	Length, Downtime float64
	// Cost includes lost production.
	Cost float64
}

// Simulate follows so many machines under a policy from [RepairReplace.Optimum].
// The same seed gives the same lives.
//
// A life is cut off after maxFailures, which must be positive. Under a policy
// that never replaces, every one is.
func (r RepairReplace) Simulate(policy RepairPolicy, lives, maxFailures int, seed uint64) []Life {
	random, s := rand.New(rand.NewPCG(seed, 0)), r.Schemes[policy.Scheme]
	stops := floats.Sum(s.InOperation)
	// ends accumulates the chances that a round ends with each type in operation,
	// and then with each type at the inspection.
	ends := slices.Clone(s.InOperation)
	for _, chance := range s.AtInspection {
		ends = append(ends, (1-stops)*chance)
	}
	floats.CumSum(ends, ends)
	eventful := ends[len(ends)-1]

	all := make([]Life, lives)
	for i := range all {
		life := &all[i]
		for range maxFailures {
			// The rounds in which nothing happens are geometric in number.
			inspections := math.Floor(random.ExpFloat64() / -math.Log1p(-min(eventful, 1)))
			end, _ := slices.BinarySearch(ends, eventful*(1-random.Float64()))
			failure, rounds := end%len(r.Failures), inspections
			if end < len(r.Failures) {
				rounds += math.Log1p(-stops*(1-random.Float64())) / math.Log1p(-stops)
			} else {
				rounds++
				inspections++
				life.Cost -= r.saving(failure)
			}
			answer := r.answer(failure, policy.Replace[failure])
			down := inspections*s.InspectionTime + answer.time
			life.Length += rounds*s.OperatingTime + down
			life.Downtime += down
			life.Cost += inspections*(s.InspectionCost+r.ProductionRate*s.InspectionTime) + answer.cost
			if policy.Replace[failure] {
				break
			}
		}
	}
	return all
}
