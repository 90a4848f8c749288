package counts

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Observation is a count, the exposure that gave rise to it, and its covariates.
type Observation struct {
	Count, Exposure float64
	Covariates      []float64
}

// Regress fits the Poisson regression
//
//	E count = exposure × exp(α + β·covariates)
//
// and returns the fitted rate for any covariates. Each β has a normal prior about
// 0 with the standard deviation given, so that there is always an answer.
func Regress(observations []Observation, prior float64) (rate func(covariates ...float64) float64) {
	var count, exposure float64
	for _, o := range observations {
		count += o.Count
		exposure += o.Exposure
	}
	if count == 0 || exposure == 0 {
		return func(...float64) float64 { return 0 }
	}
	n := 1 + len(observations[0].Covariates)
	beta := make([]float64, n)
	beta[0] = math.Log(count / exposure)
	rate = func(covariates ...float64) float64 { return math.Exp(beta[0] + floats.Dot(beta[1:], covariates)) }

	const steps, converged = 50, 1e-5
	x := make([]float64, n)
	score := make([]float64, n)
	information := make([]float64, n*n)
	var step mat.VecDense
	for range steps {
		clear(score)
		clear(information)
		for i := 1; i < n; i++ {
			score[i], information[i*n+i] = -beta[i]/(prior*prior), 1/(prior*prior)
		}
		for _, o := range observations {
			x[0] = 1
			copy(x[1:], o.Covariates)
			mean := o.Exposure * rate(o.Covariates...)
			for i := range n {
				score[i] += (o.Count - mean) * x[i]
				for j := range n {
					information[i*n+j] += mean * x[i] * x[j]
				}
			}
		}
		if step.SolveVec(mat.NewDense(n, n, information), mat.NewVecDense(n, score)) != nil {
			break
		}
		// A full Newton step can overshoot where the rate is far from its start.
		size := step.Norm(math.Inf(1))
		floats.AddScaled(beta, 1/max(1, size), step.RawVector().Data)
		if size < converged {
			break
		}
	}
	return rate
}
