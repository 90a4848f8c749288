package numeric

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Pearson is the statistic of the chi-squared test of goodness of fit,
//
//	X² = Σ (seen − expected)² / expected
type Pearson struct {
	Statistic float64
	// Classes is the number of its terms.
	Classes float64
	// Misplaced is the number of events that would have to move for the counts to match.
	Misplaced float64
}

// PearsonOf merges neighbouring bins until each class expects five events (Cochran's rule).
func PearsonOf(seen, expected []float64) (p Pearson) {
	const enough = 5
	var count, due float64
	later := floats.Sum(expected)
	for b := range seen {
		count += seen[b]
		due += expected[b]
		later -= expected[b]
		if due >= enough && later >= enough || b == len(seen)-1 && due > 0 {
			p.Statistic += (count - due) * (count - due) / due
			p.Classes++
			p.Misplaced += math.Abs(count-due) / 2
			count, due = 0, 0
		}
	}
	return p
}
