package model

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// Exponential is the law with S(x) = exp(−x/Scale). Scale is its mean.
type Exponential struct{ Scale float64 }

// Survival implements [Law].
func (e Exponential) Survival(x float64) float64 { return math.Exp(-max(x, 0) / e.Scale) }

// CDF implements [Law].
func (e Exponential) CDF(x float64) float64 { return -math.Expm1(-max(x, 0) / e.Scale) }

// Density implements [Law].
func (e Exponential) Density(x float64) float64 {
	if x < 0 {
		return 0
	}
	return e.Survival(x) / e.Scale
}

// Area implements [Law].
func (e Exponential) Area(x float64) float64 { return e.Scale * e.CDF(x) }

// Mean implements [Law].
func (e Exponential) Mean() float64 { return e.Scale }

// Quantile implements [Law].
func (e Exponential) Quantile(p float64) float64 { return -e.Scale * math.Log1p(-p) }

// Weibull is the law with S(x) = exp(−(x/Scale)^Shape). Both are positive.
type Weibull struct{ Shape, Scale float64 }

func (w Weibull) hazard(x float64) float64 {
	if x <= 0 {
		return 0
	}
	return math.Exp(w.Shape * math.Log(x/w.Scale))
}

// Survival implements [Law].
func (w Weibull) Survival(x float64) float64 { return math.Exp(-w.hazard(x)) }

// CDF implements [Law].
func (w Weibull) CDF(x float64) float64 { return -math.Expm1(-w.hazard(x)) }

// Density implements [Law].
func (w Weibull) Density(x float64) float64 {
	if x == 0 {
		return w.Shape / w.Scale * math.Pow(0, w.Shape-1)
	}
	h := w.hazard(x)
	if h == 0 || h > negligibleTail {
		return 0
	}
	return w.Shape / x * h * math.Exp(-h)
}

// Area implements [Law].
func (w Weibull) Area(x float64) float64 {
	h := w.hazard(x)
	if h < 1e-14 {
		return max(x, 0)
	}
	return w.Mean() * lowerGamma(1/w.Shape, h)
}

// Mean implements [Law].
func (w Weibull) Mean() float64 { return w.Scale * math.Gamma(1+1/w.Shape) }

// Quantile implements [Law].
func (w Weibull) Quantile(p float64) float64 { return w.Scale * math.Pow(-math.Log1p(-p), 1/w.Shape) }

// Lognormal is the law whose logarithm is normal, about log Median with
// standard deviation Sigma. Both are positive.
type Lognormal struct{ Median, Sigma float64 }

func (l Lognormal) score(x float64) float64 { return math.Log(max(x, 0)/l.Median) / l.Sigma }

// Survival implements [Law].
func (l Lognormal) Survival(x float64) float64 { return normalCDF(-l.score(x)) }

// CDF implements [Law].
func (l Lognormal) CDF(x float64) float64 { return normalCDF(l.score(x)) }

// Density implements [Law].
func (l Lognormal) Density(x float64) float64 {
	if x <= 0 {
		return 0
	}
	return normalDensity(l.score(x)) / (x * l.Sigma)
}

// Area implements [Law].
func (l Lognormal) Area(x float64) float64 {
	if math.IsInf(x, 1) {
		return l.Mean()
	}
	z := l.score(x)
	return l.Mean()*normalCDF(z-l.Sigma) + max(x, 0)*normalCDF(-z)
}

// Mean implements [Law].
func (l Lognormal) Mean() float64 { return l.Median * math.Exp(l.Sigma*l.Sigma/2) }

// Quantile implements [Law].
func (l Lognormal) Quantile(p float64) float64 {
	return l.Median * math.Exp(l.Sigma*mathext.NormalQuantile(p))
}

// Gamma is the gamma law with mean Shape·Scale. Both are positive.
type Gamma struct{ Shape, Scale float64 }

// Survival implements [Law].
func (g Gamma) Survival(x float64) float64 {
	if math.IsInf(x, 1) {
		return 0
	}
	return mathext.GammaIncRegComp(g.Shape, max(x, 0)/g.Scale)
}

// CDF implements [Law].
func (g Gamma) CDF(x float64) float64 { return lowerGamma(g.Shape, max(x, 0)/g.Scale) }

// Density implements [Law].
func (g Gamma) Density(x float64) float64 {
	if x < 0 || math.IsInf(x, 1) {
		return 0
	}
	if x == 0 {
		return math.Pow(0, g.Shape-1) / g.Scale
	}
	z := x / g.Scale
	norm, _ := math.Lgamma(g.Shape)
	return math.Exp(g.Shape*math.Log(z)-z-norm) / x
}

// Area implements [Law].
func (g Gamma) Area(x float64) float64 {
	if math.IsInf(x, 1) {
		return g.Mean()
	}
	x = max(x, 0)
	return g.Mean()*lowerGamma(g.Shape+1, x/g.Scale) + x*g.Survival(x)
}

// Mean implements [Law].
func (g Gamma) Mean() float64 { return g.Shape * g.Scale }

// Quantile implements [Law].
func (g Gamma) Quantile(p float64) float64 { return g.Scale * mathext.GammaIncRegInv(g.Shape, p) }

// Uniform is the law spread evenly from 0 to Max, which is positive.
type Uniform struct{ Max float64 }

// Survival implements [Law].
func (u Uniform) Survival(x float64) float64 { return 1 - u.CDF(x) }

// CDF implements [Law].
func (u Uniform) CDF(x float64) float64 { return min(max(x/u.Max, 0), 1) }

// Density implements [Law].
func (u Uniform) Density(x float64) float64 {
	if x < 0 || x > u.Max {
		return 0
	}
	return 1 / u.Max
}

// Area implements [Law].
func (u Uniform) Area(x float64) float64 {
	p := u.CDF(x)
	return u.Max * p * (1 - p/2)
}

// Mean implements [Law].
func (u Uniform) Mean() float64 { return u.Max / 2 }

// Quantile implements [Law].
func (u Uniform) Quantile(p float64) float64 { return p * u.Max }

// negligibleTail is a cumulative hazard past which survival underflows.
const negligibleTail = 750

func normalCDF(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

func normalDensity(z float64) float64 { return math.Exp(-z*z/2) / math.Sqrt(2*math.Pi) }

// lowerGamma is the regularised incomplete gamma function, which gonum leaves
// undefined at infinity.
func lowerGamma(shape, x float64) float64 {
	if x > 4*shape+negligibleTail {
		return 1
	}
	return mathext.GammaIncReg(shape, x)
}
