package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/parallel"
)

// splitOff decides who may share a delay and a detection.
//
// Each member is fitted alone, from the pool's estimates. Those that gain far more
// by it than chance allows leave, the worst first. If the rest still differ
// among themselves, or a third would have to go, the class is no class: a
// sparse asset would borrow confidence that nobody has earned.
func splitOff[M any](members []M, events func(M) float64, ownGains func([]M) (ratios []float64, freedom float64)) (pooled, apart []M) {
	const maxRounds, oddChance, mixedChance = 6, 0.01, 0.005
	// The ratios are only roughly chi-squared, and in a class of thousands that
	// alone would be significant. So they must also total this much more.
	const mixedExcess = 1.2
	pooled = members
	for round := 0; ; round++ {
		if len(pooled) < 2 {
			return pooled, apart
		}
		ratios, freedom := ownGains(pooled)
		order := make([]int, len(pooled))
		var total, totalFreedom float64
		for i, m := range pooled {
			// A member with a handful of events cannot use all its freedom.
			order[i], total, totalFreedom = i, total+ratios[i], totalFreedom+min(freedom, events(m))
		}
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ratios[b], ratios[a]) })
		odd := 0
		for odd < len(order) && chiSquaredTail(ratios[order[odd]], freedom) < oddChance/float64(len(order)) {
			odd++
		}
		if odd == 0 || round == maxRounds {
			expected := max(totalFreedom-freedom, 1)
			if total < mixedExcess*expected || chiSquaredTail(total, expected) > mixedChance {
				return pooled, apart
			}
			break
		}
		// An odd member drags the pool away from the others, who then look odd too.
		leaving := order[:min(odd, max(1, len(order)/8))]
		var staying []M
		for i, m := range pooled {
			if slices.Contains(leaving, i) {
				apart = append(apart, m)
			} else {
				staying = append(staying, m)
			}
		}
		if pooled = staying; 3*len(apart) > len(members) {
			break
		}
	}
	return nil, members
}

// ownGains returns each member's likelihood ratio for a mean delay and detection
// of its own against the pool's, and the degrees of freedom of each.
func ownGains(members []*member, options *SystemOptions) (ratios []float64, freedom float64) {
	p := newPool(members, options)
	defer p.release()
	// A shape, if one is allowed, keeps a wrong family from passing for an odd asset.
	f := form{flexible(options.Families), options.ZeroDelay == Always}
	s := p.likelihood(f, &sketchDetail, profiledTerm)
	shared := s.climb(p.pilot().x, 0.05).x

	ratios = make([]float64, len(members))
	parallel.For(len(members), func(i int) {
		if members[i].events == 0 {
			return
		}
		alone := newPool(members[i:i+1], options)
		defer alone.release()
		alone.gap, alone.mixed = p.gap, p.mixed
		own := alone.likelihood(f, &sketchDetail, profiledTerm)
		for _, axis := range []int{axisOther, axisZero, axisSpread} {
			own = own.holding(axis, shared[axis])
		}
		if gain := own.climb(shared, 0.05).height - own.height(shared); !math.IsNaN(gain) {
			ratios[i] = 2 * gain
		}
	})
	if options.Detection > 0 {
		return ratios, 1
	}
	return ratios, 2
}
