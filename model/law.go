package model

import (
	"fmt"
	"math"
)

// Law is the distribution of a duration: the time to a defect, the delay from
// defect to failure, or a lifetime. Its methods take any x, negative or
// infinite included, in the unit of the law's own parameters.
type Law interface {
	// Survival is S(x), the chance that the duration exceeds x.
	Survival(x float64) float64
	// CDF is F(x) = 1 − S(x), accurate where F is tiny.
	CDF(x float64) float64
	// Density is F′(x).
	Density(x float64) float64
	// Area is G(x), the integral of S from 0 to x: the mean of the duration
	// cut off at x.
	Area(x float64) float64
	// Mean is G(∞).
	Mean() float64
	// Quantile is the x at which F reaches p, for p in [0, 1].
	Quantile(p float64) float64
}

// Family names a kind of law that can be fitted to records.
type Family string

// The families that can be fitted.
const (
	FamilyExponential Family = "exponential"
	FamilyWeibull     Family = "weibull"
	FamilyLognormal   Family = "lognormal"
	FamilyGamma       Family = "gamma"
)

// Families lists the families that can be fitted, the simplest first.
func Families() []Family {
	return []Family{FamilyExponential, FamilyWeibull, FamilyLognormal, FamilyGamma}
}

// HasShape reports whether the family has a parameter beside its scale.
func (f Family) HasShape() bool { return f != FamilyExponential }

// FittedLaw is a law of one of the [Families] as plain data, for storing.
type FittedLaw struct {
	Family Family `json:"family"`
	// Scale is the exponential's mean, the lognormal's median, or the scale.
	Scale float64 `json:"scale"`
	// Shape is the lognormal's sigma, or the shape. The exponential has none.
	Shape float64 `json:"shape,omitempty"`
	// ZeroFraction is the share of durations that are zero.
	ZeroFraction float64 `json:"zero_fraction,omitempty"`
}

// Law returns the law itself. It panics if the family is not one of [Families].
func (l FittedLaw) Law() Law {
	var law Law
	switch l.Family {
	case FamilyExponential:
		law = Exponential{Scale: l.Scale}
	case FamilyWeibull:
		law = Weibull{Shape: l.Shape, Scale: l.Scale}
	case FamilyLognormal:
		law = Lognormal{Median: l.Scale, Sigma: l.Shape}
	case FamilyGamma:
		law = Gamma{Shape: l.Shape, Scale: l.Scale}
	default:
		panic(fmt.Sprintf("model: unknown family %q", l.Family))
	}
	if l.ZeroFraction > 0 {
		return ZeroDelay{Fraction: l.ZeroFraction, Rest: law}
	}
	return law
}

// ZeroDelay is a delay law in which a share of defects gives no warning.
type ZeroDelay struct {
	Fraction float64 // in [0, 1)
	Rest     Law     // the delay of the other defects
}

// Survival implements [Law].
func (z ZeroDelay) Survival(x float64) float64 { return (1 - z.Fraction) * z.Rest.Survival(x) }

// CDF implements [Law].
func (z ZeroDelay) CDF(x float64) float64 { return z.Fraction + (1-z.Fraction)*z.Rest.CDF(x) }

// Density implements [Law]. It leaves out the mass at zero.
func (z ZeroDelay) Density(x float64) float64 { return (1 - z.Fraction) * z.Rest.Density(x) }

// Area implements [Law].
func (z ZeroDelay) Area(x float64) float64 { return (1 - z.Fraction) * z.Rest.Area(x) }

// Mean implements [Law].
func (z ZeroDelay) Mean() float64 { return (1 - z.Fraction) * z.Rest.Mean() }

// Quantile implements [Law].
func (z ZeroDelay) Quantile(p float64) float64 {
	return z.Rest.Quantile(math.Max(0, (p-z.Fraction)/(1-z.Fraction)))
}

// Escape is the chance that a defect whose delay spans so many inspection
// intervals is missed until it fails: (1−q)^k (1 − rq) for k + r intervals and
// detection q.
func Escape(intervals, detection float64) float64 {
	if intervals < 1 {
		return 1 - intervals*detection
	}
	k := math.Floor(intervals)
	return math.Exp(k*math.Log1p(-detection)) * (1 - (intervals-k)*detection)
}
