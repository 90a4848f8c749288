package numeric

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// Z95 is the number of standard deviations that hold 95% of a normal distribution.
const Z95 = 1.959963984540054

// Normal is a normal distribution.
type Normal struct{ Mean, StdDev float64 }

// NormalBetween is the normal distribution with 95% of its mass from low to high.
func NormalBetween(low, high float64) Normal {
	return Normal{(low + high) / 2, (high - low) / (2 * Z95)}
}

// LogDensity is the logarithm of the density at x.
func (n Normal) LogDensity(x float64) float64 {
	z := (x - n.Mean) / n.StdDev
	return -z*z/2 - math.Log(n.StdDev*math.Sqrt(2*math.Pi))
}

// Logit is the log-odds of a probability.
func Logit(p float64) float64 { return math.Log(p / (1 - p)) }

// Logistic is the inverse of [Logit].
func Logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// Finite reports whether x is neither infinite nor NaN.
func Finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// WithinRatio reports whether neither of two numbers is more than some multiple of the other.
func WithinRatio(a, b, ratio float64) bool { return a <= b*ratio && b <= a*ratio }

// Indicator is 1 if a condition holds, and otherwise 0.
func Indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// Scattered is the nth of a sequence in [0, 1), any run of which covers that evenly: the
// fractions of the multiples of the golden ratio.
func Scattered(n float64) float64 {
	_, fraction := math.Modf(n * (math.Phi - 1))
	return fraction
}

// Median sorts the values and returns their median, or 0 if there are none.
func Median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// ChiSquaredTail is the p-value of a chi-squared statistic with so many degrees of freedom.
func ChiSquaredTail(x, freedom float64) float64 {
	if !(x > 0 && freedom > 0) {
		return 1
	}
	return mathext.GammaIncRegComp(freedom/2, min(x, 1e9)/2)
}
