package optimise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/delaytime/delaytime/model"
)

// stop is a time from now, with the survival there and the area under the
// survival curve beyond it.
type stop struct{ time, survival, beyond float64 }

// until returns the chance that a machine which works at s still does at a later
// stop, and how long it is expected to work in between.
func (s stop) until(later stop) (survives, up float64) {
	if s.survival == 0 {
		return 0, 0
	}
	scale := 1 / s.survival
	return later.survival * scale, (s.beyond - later.beyond) * scale
}

// remainingLife is a law seen from some age.
//
// Late inspections concern one machine in billions, for which the mean less
// [model.Law.Area] is all rounding error. So the tail's area is summed from its
// far end, over a table of knots.
type remainingLife struct {
	law       model.Law
	age, mean float64
	// end is the time from now past which survival is taken as zero.
	end            float64
	knots, beyond  []float64
	nodes, weights [4]float64
}

func newRemainingLife(law model.Law, age float64) *remainingLife {
	l := &remainingLife{law: law, age: age, mean: law.Mean()}
	quad.Legendre{}.FixedLocations(l.nodes[:], l.weights[:], 0, 1)
	// Each knot is about half a unit of cumulative hazard past the one before.
	for x := law.Quantile(1 - 1e-4); ; {
		l.knots = append(l.knots, x)
		survival := law.Survival(x)
		next := x + min(survival/law.Density(x), x)/2
		if survival < 1e-250 || !(next > x*(1+1e-13)) || math.IsInf(next, 1) {
			break
		}
		x = next
	}
	last := len(l.knots) - 1
	l.beyond, l.end = make([]float64, last+1), max(0, l.knots[last]-age)
	for i := last - 1; i >= 0; i-- {
		l.beyond[i] = l.beyond[i+1] + l.area(l.knots[i], l.knots[i+1])
	}
	return l
}

func (l *remainingLife) area(from, to float64) float64 {
	sum := 0.0
	for i, x := range l.nodes {
		sum += l.weights[i] * l.law.Survival(from+x*(to-from))
	}
	return sum * (to - from)
}

func (l *remainingLife) at(time float64) stop {
	x := l.age + time
	switch i, _ := slices.BinarySearch(l.knots, x); i {
	case 0:
		return stop{time, l.law.Survival(x), l.mean - l.law.Area(x)}
	case len(l.knots):
		return stop{time: time}
	default:
		return stop{time, l.law.Survival(x), l.beyond[i] + l.area(x, l.knots[i])}
	}
}

// when returns the time from now by which so much hazard has built up.
func (l *remainingLife) when(hazard float64) float64 {
	survival := l.law.Survival(l.age) * math.Exp(-hazard)
	low, high := l.end*1e-300, l.end
	for high > low*(1+1e-9) && low > 0 {
		if middle := math.Sqrt(low) * math.Sqrt(high); l.law.Survival(l.age+middle) > survival {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
