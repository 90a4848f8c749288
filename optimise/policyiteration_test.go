package optimise

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"
)

// rateByEquations solves v(i) + rate·time = cost + Σ chance·v(j) with v(0) = 0,
// whose place among the unknowns the rate takes.
func rateByEquations(t *testing.T, p process, policy []int) float64 {
	t.Helper()
	a, costs := mat.NewDense(len(p), len(p), nil), mat.NewVecDense(len(p), nil)
	for state := range p {
		c := p[state][policy[state]]
		a.Set(state, state, 1)
		a.Set(state, 0, c.time)
		for _, m := range c.moves {
			a.Set(state, m.to, -m.chance)
		}
		costs.SetVec(state, c.cost)
	}
	var unknowns mat.VecDense
	if err := unknowns.SolveVec(a, costs); err != nil {
		t.Fatal(err)
	}
	return unknowns.AtVec(0)
}

func TestPolicyIterationFindsTheBestOfAllPolicies(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		p := make(process, 1+random.IntN(6))
		counts := make([]int, len(p))
		for state := range p {
			counts[state] = 1 + random.IntN(3)
			for range counts[state] {
				c := choice{cost: 10*random.Float64() - 2, time: 0.1 + random.Float64()}
				for to, left := state+1, 1.0; to < len(p); to++ {
					chance := left * random.Float64()
					c.moves, left = append(c.moves, move{to, chance}), left-chance
				}
				p[state] = append(p[state], c)
			}
		}
		least := math.Inf(1)
		for _, policy := range combin.Cartesian(counts) {
			least = min(least, rateByEquations(t, p, policy))
		}
		if policy, rate := p.solve(); math.Abs(rate-least) > 1e-9 || math.Abs(rateByEquations(t, p, policy)-least) > 1e-9 {
			t.Errorf("%+v: policy %v has rate %v, but the least is %v", p, policy, rate, least)
		}
	}
}
