package model

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
)

// CompetingRisks is the life of a part that fails of whichever of several causes comes first.
// Their hazards add, so
//
//	S(t) = S₁(t) · S₂(t) · …
//
// It implements [Law]. See Meeker and Escobar (1998), section 15.2.
type CompetingRisks struct {
	// Risks are in order of their failures, the most first.
	Risks []Risk `json:"risks"`
}

// Risk is one cause of failure.
type Risk struct {
	// FailureType is empty for the rare types and the failures with none, together.
	FailureType string `json:"failure_type"`
	Failures    int    `json:"failures"`
	// Life is the time to failure if there were no other cause.
	Life FittedLaw `json:"life"`
}

// Survival implements [Law].
func (c *CompetingRisks) Survival(x float64) float64 { return math.Exp(-c.cumulativeHazard(x)) }

// CDF implements [Law].
func (c *CompetingRisks) CDF(x float64) float64 { return -math.Expm1(-c.cumulativeHazard(x)) }

func (c *CompetingRisks) cumulativeHazard(x float64) (sum float64) {
	for _, r := range c.Risks {
		sum += CumulativeHazard(r.Life.Law(), x)
	}
	return sum
}

// CumulativeHazard is −log S(x), accurate in both tails.
func CumulativeHazard(l Law, x float64) float64 {
	if failed := l.CDF(x); failed < 0.5 {
		return -math.Log1p(-failed)
	}
	return -math.Log(l.Survival(x))
}

// Density implements [Law].
func (c *CompetingRisks) Density(x float64) float64 {
	density, survival := 0.0, 1.0
	for _, r := range c.Risks {
		life := r.Life.Law()
		own := life.Survival(x)
		density = density*own + survival*life.Density(x)
		survival *= own
	}
	return density
}

// Area implements [Law].
func (c *CompetingRisks) Area(x float64) float64 {
	var quantiles []func(float64) float64
	end := math.Inf(1)
	for _, r := range c.Risks {
		life := r.Life.Law()
		quantiles = append(quantiles, life.Quantile)
		end = min(end, life.Quantile(1-1e-15))
	}
	return numeric.SurvivalArea(c.Survival, min(x, end), quantiles...)
}

// Mean implements [Law].
func (c *CompetingRisks) Mean() float64 { return c.Area(math.Inf(1)) }

// Quantile implements [Law].
func (c *CompetingRisks) Quantile(p float64) float64 {
	// It comes before any one cause's own, and after each has done only its share.
	low, high := math.Inf(1), math.Inf(1)
	for _, r := range c.Risks {
		life := r.Life.Law()
		low = min(low, life.Quantile(p/float64(len(c.Risks)+1)))
		high = min(high, life.Quantile(p))
	}
	if !(high > 0) || math.IsInf(high, 1) {
		return high
	}
	wanted := math.Log(-math.Log1p(-p))
	excess := func(logAge float64) float64 { return math.Log(c.cumulativeHazard(math.Exp(logAge))) - wanted }
	return math.Exp(numeric.Root(excess, math.Log(max(low, 1e-300)), math.Log(high)))
}

// Times returns the same risks, with every life multiplied by a factor.
func (c *CompetingRisks) Times(factor float64) *CompetingRisks {
	scaled := &CompetingRisks{}
	for _, r := range c.Risks {
		r.Life.Scale *= factor
		scaled.Risks = append(scaled.Risks, r)
	}
	return scaled
}
