package estimate

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// pool is histories that share parameters, under a model whose result is an F.
type pool[F any] interface {
	likelihood
	// roster lists its members.
	roster() []membership
	// informative reports whether there is anything to fit.
	informative() bool
	// subset returns some members, by their places in the roster, on the same coordinates.
	subset(places []int) pool[F]
	// flexibleFit fits a form with shapes, if those are allowed, so that a wrong
	// family does not pass for an outlier.
	flexibleFit() *candidate
	// fit marks its members as apart from their class if it is told to.
	fit(apart bool) F
}

// membership is a member's index among the histories, the number of events that it
// is worth, and its place in the roster.
type membership struct {
	index  int
	events float64
	place  int
}

// fitPools divides histories into pools and fits each. Build makes a pool of some
// of them, and gives the results of those that can be in none.
func fitPools[F any](histories []*model.History, choice Choice, build func(group []int) (pool[F], []F)) []F {
	fitEach := func(groups [][]int, apart func(g int) bool) []F {
		fits := make([][]F, len(groups))
		parallel.For(len(groups), func(g int) {
			p, unfit := build(groups[g])
			fits[g] = unfit
			if len(p.roster()) > 0 {
				fits[g] = append(unfit, p.fit(apart(g)))
			}
		})
		return slices.Concat(fits...)
	}
	all := make([]int, len(histories))
	for i := range all {
		all[i] = i
	}
	if choice == Never || len(all) < 2 {
		return fitEach(slices.Collect(slices.Chunk(all, 1)), func(int) bool { return false })
	}
	// Sums are rounded by their order, so that must come from the records alone.
	slices.SortStableFunc(all, func(a, b int) int { return compareHistories(histories[a], histories[b]) })
	p, unfit := build(all)
	pooled, outliers := p.roster(), []membership(nil)
	if choice == Auto && p.informative() {
		pooled, outliers = splitOutliers(pooled, func(m []membership) ([]float64, float64) { return likelihoodRatios(p, m) })
	}
	if len(outliers) == 0 && len(pooled) > 0 {
		return append(unfit, p.fit(false))
	}
	groups := [][]int{nil}
	for _, m := range pooled {
		groups[0] = append(groups[0], m.index)
	}
	for _, m := range outliers {
		groups = append(groups, []int{m.index})
	}
	return append(unfit, fitEach(groups, func(g int) bool { return g > 0 })...)
}

func compareHistories(a, b *model.History) int {
	byTime := func(a, b model.Event) int {
		return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(a.Type, b.Type), a.Found-b.Found)
	}
	return cmp.Or(cmp.Compare(a.Span, b.Span), cmp.Compare(a.AgeAtOpening, b.AgeAtOpening), slices.CompareFunc(a.Events, b.Events, byTime), slices.CompareFunc(a.Earlier, b.Earlier, byTime))
}

// splitOutliers is the test of homogeneity: it decides who may share parameters.
//
// Members whose likelihood ratios are far more than chance allows leave, the worst
// first. If the rest still differ among themselves, or a third would have to go, the
// class is no class: a sparse asset would borrow confidence that nobody has earned.
func splitOutliers(members []membership, ratiosOf func([]membership) (ratios []float64, freedom float64)) (pooled, apart []membership) {
	const maxRounds, outlierPValue, mixedPValue = 6, 0.01, 0.005
	// The ratios are only roughly chi-squared, and in a class of thousands that
	// alone would be significant. So they must also total this much more.
	const mixedExcess = 1.2
	pooled = members
	for round := 0; ; round++ {
		if len(pooled) < 2 {
			return pooled, apart
		}
		ratios, freedom := ratiosOf(pooled)
		order := make([]int, len(pooled))
		var total, totalFreedom float64
		for i, m := range pooled {
			// A member with a handful of events cannot use all its freedom.
			order[i] = i
			total += ratios[i]
			totalFreedom += min(freedom, m.events)
		}
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ratios[b], ratios[a]) })
		outliers := 0
		for outliers < len(order) && numeric.ChiSquaredTail(ratios[order[outliers]], freedom) < outlierPValue/float64(len(order)) {
			outliers++
		}
		if outliers == 0 || round == maxRounds {
			expected := max(totalFreedom-freedom, 1)
			if sparse(pooled) || total < mixedExcess*expected || numeric.ChiSquaredTail(total, expected) > mixedPValue {
				return pooled, apart
			}
			break
		}
		// An outlier drags the pool away from the others, who then look like outliers too.
		leaving := order[:min(outliers, max(1, len(order)/8))]
		var staying []membership
		for i, m := range pooled {
			if slices.Contains(leaving, i) {
				apart = append(apart, m)
			} else {
				staying = append(staying, m)
			}
		}
		pooled = staying
		if 3*len(apart) > len(members) {
			break
		}
	}
	return nil, members
}

// fewestEvents is how many a member must be worth for its likelihood ratio to be near
// chi-squared. With one life each, unlike parts cannot be told from a wide distribution.
const fewestEvents = 3

// sparse reports whether members are, on average, worth too few events to be tested.
func sparse(members []membership) bool {
	total := 0.0
	for _, m := range members {
		total += m.events
	}
	return total < fewestEvents*float64(len(members))
}

// likelihoodRatios sets each member's own values of the individual parameters against
// those that the members would share, and returns the degrees of freedom of each ratio.
func likelihoodRatios[F any](whole pool[F], members []membership) (ratios []float64, freedom float64) {
	places := make([]int, len(members))
	for i, m := range members {
		places[i] = m.place
	}
	shared := whole.subset(places).flexibleFit()
	ps := whole.declare(shared.form)
	bounds, decode := ps.within(forEstimates, nil), ps.decoder(shared.form, forEstimates)
	for i := range ps {
		if !ps[i].individual {
			bounds = bounds.Fix(i, shared.max.X[i])
		}
	}
	ratios = make([]float64, len(members))
	few := sparse(members)
	parallel.For(len(members), func(i int) {
		if few && members[i].events < fewestEvents {
			return
		}
		own := bounds
		own.Eval = whole.subset(places[i:i+1]).evaluator(approximate, decode)
		if gain := own.Maximise(shared.max.X, 0.05).F - own.At(shared.max.X); numeric.Finite(gain) {
			ratios[i] = 2 * gain
		}
	})
	return ratios, float64(bounds.Dim())
}

// pick returns the items at some places.
func pick[T any](items []T, places []int) []T {
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = items[place]
	}
	return picked
}
