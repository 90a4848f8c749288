package problem

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// revealedLife returns the time to a failure of the kinds that make up a share of a life's hazard.
func revealedLife(life model.Law, share float64) model.Law {
	switch l := life.(type) {
	case model.Exponential:
		return model.Exponential{Scale: l.Scale / share}
	case model.Weibull:
		return model.Weibull{Shape: l.Shape, Scale: l.Scale * math.Pow(share, -1/l.Shape)}
	}
	p := proportionalHazards{base: life, ratio: share}
	p.mean = p.Area(math.Inf(1))
	return p
}

// proportionalHazards is a [model.Law] whose survival is a power of another's.
type proportionalHazards struct {
	base        model.Law
	ratio, mean float64
}

func (p proportionalHazards) Survival(x float64) float64 {
	return math.Exp(-p.ratio * model.CumulativeHazard(p.base, x))
}

func (p proportionalHazards) CDF(x float64) float64 {
	return -math.Expm1(-p.ratio * model.CumulativeHazard(p.base, x))
}

func (p proportionalHazards) Density(x float64) float64 {
	if p.base.Survival(x) == 0 {
		return 0
	}
	return p.ratio * p.base.Density(x) / p.base.Survival(x) * p.Survival(x)
}

func (p proportionalHazards) Area(x float64) float64 {
	return numeric.SurvivalArea(p.Survival, x, p.Quantile)
}

func (p proportionalHazards) Mean() float64 { return p.mean }

// Quantile goes by bisection, since the base's own would be asked for shares that round to 1.
func (p proportionalHazards) Quantile(share float64) float64 {
	low := p.base.Quantile(share)
	if !(low > 0) || share >= 1 {
		return low
	}
	high := 2 * low
	for p.Survival(high) > 1-share {
		low = high
		high *= 2
	}
	_, high = numeric.Bisect(low, high, 40, func(x float64) bool { return p.Survival(x) <= 1-share })
	return high
}
