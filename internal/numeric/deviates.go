package numeric

import (
	"math"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/mathext"
)

// DrawCount is the number of equally likely parameter sets that stand for a posterior.
const DrawCount = 128

// NormalDeviates are a stratified sample of the standard normal, one for each draw, in an
// order that any run of them, or every fourth, covers evenly.
var NormalDeviates = sync.OnceValue(func() (deviates [DrawCount]float64) {
	const stride = 49 // near DrawCount over the golden ratio squared, and odd
	for n := range deviates {
		deviates[n] = mathext.NormalQuantile((float64(n*stride%DrawCount) + 0.5) / DrawCount)
	}
	return deviates
})

// dimensions is the number of independent quantities that a draw can have.
const dimensions = 128

// uniforms is a Latin hypercube: each dimension has one value in each of DrawCount strata.
var uniforms = sync.OnceValue(func() *[dimensions][DrawCount]float64 {
	u := new([dimensions][DrawCount]float64)
	rng := rand.New(rand.NewPCG(1, 2))
	for d := range u {
		for n, stratum := range rng.Perm(DrawCount) {
			u[d][n] = (float64(stratum) + 0.5) / DrawCount
		}
	}
	return u
})

// Uniform is the nth draw's value in (0, 1) for one of its independent quantities.
func Uniform(n, dimension int) float64 { return uniforms()[dimension%dimensions][n%DrawCount] }

// Deviate is the standard normal deviate at a [Uniform].
func Deviate(n, dimension int) float64 { return normals()[dimension%dimensions][n%DrawCount] }

var normals = sync.OnceValue(func() *[dimensions][DrawCount]float64 {
	z := new(*uniforms())
	for d := range z {
		for n, u := range z[d] {
			z[d][n] = mathext.NormalQuantile(u)
		}
	}
	return z
})

// GammaQuantile is Wilson and Hilferty's approximation for a scale of 1, at a normal deviate.
func GammaQuantile(shape, deviate float64) float64 {
	root := max(1-1/(9*shape)+deviate/(3*math.Sqrt(shape)), 0.05)
	return shape * root * root * root
}

// Lognormal is a factor with a mean of 1, whose log has a variance, at a normal deviate.
func Lognormal(variance, deviate float64) float64 {
	return math.Exp(math.Sqrt(variance)*deviate - variance/2)
}
