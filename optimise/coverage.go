package optimise

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// UnrevealedShare is the share of time that a part spends failed in ways that no test can
// reveal, for [Hidden.Unrevealed]. Revealed is its time to a failure that a test can, coverage
// the share of the hazard that those make up, and overhaul the time between the overhauls that
// put the rest right. With c for the coverage and T for that time, it is
//
//	1 − (1/T) ∫₀ᵀ S(t)^((1−c)/c) dt
//
// For a constant total rate λ that is about (1−c)·λ·T/2, as in IEC 61508-6, B.3.2.5.
func UnrevealedShare(revealed model.Law, coverage, overhaul float64) float64 {
	if coverage >= 1 {
		return 0
	}
	ratio := (1 - coverage) / coverage
	survival := func(age float64) float64 { return math.Exp(-ratio * model.CumulativeHazard(revealed, age)) }
	// The survival may be far from 0 at the last quantile, so the overhaul is one too.
	return 1 - numeric.SurvivalArea(survival, overhaul, revealed.Quantile, func(p float64) float64 { return 2 * p * overhaul })/overhaul
}
