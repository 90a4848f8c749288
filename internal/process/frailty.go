package process

import (
	"math"

	"github.com/delaytime/delaytime/internal/locallevel"
	"github.com/delaytime/delaytime/internal/numeric"
)

// frailty is the factor that all of an asset's defect rates share: one that is hard on its
// bearings is hard on its seals. The modes are sampled apart, so it is brought in afterwards,
// as what a member's other modes say of each one's rate (Bühlmann's credibility).
//
// With N the events of a member's mode and E those expected of an average member, the factor's
// variance v is the weighted sum of (N − E)(N′ − E′) over pairs of modes, over that of E·E′. Given the
// other modes, its mean is (1/v + Σ w·N) / (1/v + Σ w·E), where w discounts what is a mode's own.
type frailty struct {
	// variance is that of the factor over the class, and each has that of each mode's whole rate.
	variance float64
	each     []float64
	seen     [][]locallevel.Count
}

func frailtyOf(seen [][]locallevel.Count, posteriors []*posterior) *frailty {
	f := &frailty{seen: seen}
	var products, weights float64
	for m, p := range posteriors {
		f.each = append(f.each, 1/medianOf(p.states, rateShape))
		for other := range m {
			for i, a := range seen[m] {
				b := seen[other][i]
				weight := 1 / ((1 + f.each[m]*a.Expected) * (1 + f.each[other]*b.Expected))
				products += weight * (a.Seen - a.Expected) * (b.Seen - b.Expected)
				weights += weight * a.Expected * b.Expected
			}
		}
	}
	// A few pairs of events must not make much of it.
	const doubt = 10
	f.variance = max(products/(weights+doubt), 0)
	return f
}

// share is the part of a mode's variance that the factor accounts for.
func (f *frailty) share(mode int) float64 { return min(f.variance/f.each[mode], 0.8) }

// of returns a mode's effects for one member, given its other modes.
func (f *frailty) of(mode, member int, e effects) effects {
	if f.variance == 0 {
		return e
	}
	seen, expected := 1/f.variance, 1/f.variance
	for m := range f.seen {
		if c := f.seen[m][member]; m != mode {
			weight := 1 / (1 + (1-f.share(m))*f.each[m]*c.Expected)
			seen += weight * c.Seen
			expected += weight * c.Expected
		}
	}
	share := f.share(mode)
	loading := min(math.Sqrt(share*f.each[mode]/f.variance), 1)
	e.rates.mean *= 1 + loading*(seen/expected-1)
	e.rates.shape /= 1 - share + share/(f.variance*seen)
	return e
}

// deviate is the normal deviate of a mode's rate in a draw. What is still unknown of the factor is in them all.
func (f *frailty) deviate(mode, n int) float64 {
	const unknown = 0.6
	common := unknown * f.share(mode)
	return math.Sqrt(common)*numeric.Deviate(n, 4) + math.Sqrt(1-common)*numeric.Deviate(n, 5+mode)
}
