package optimise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/optimize"

	"github.com/delaytime/delaytime/model"
)

// Schedule gives the ages at which a part is inspected, from new until it is renewed.
type Schedule struct {
	// Ages are the first few, in rising order. A periodic schedule has none.
	Ages []float64
	// Then is the gap from the last of them on, and +Inf if there are no more.
	Then float64
}

// Periodic returns the schedule with one interval throughout.
func Periodic(interval float64) Schedule { return Schedule{Then: interval} }

// Never reports whether the schedule holds no inspection.
func (s Schedule) Never() bool { return len(s.Ages) == 0 && math.IsInf(s.Then, 1) }

// Age returns the age at inspection n, counting from 1. Age(0) is 0.
func (s Schedule) Age(n int) float64 {
	switch {
	case n == 0:
		return 0
	case n <= len(s.Ages):
		return s.Ages[n-1]
	}
	return s.Age(len(s.Ages)) + float64(n-len(s.Ages))*s.Then
}

// After returns the age for the next inspection of a part that was last found
// clear at some age, on the schedule or off it: one whole step further along.
func (s Schedule) After(age float64) float64 {
	n, _ := slices.BinarySearch(s.Ages, age)
	if n == len(s.Ages) {
		return age + s.Then
	}
	share := (age - s.Age(n)) / (s.Age(n+1) - s.Age(n))
	if share == 0 {
		return s.Age(n + 1)
	}
	return s.Age(n+1) + share*(s.Age(n+2)-s.Age(n+1))
}

// Gaps bounds the time between the inspections of an unequal schedule. A bound
// that is zero does not apply.
type Gaps struct{ Shortest, Longest float64 }

func (g Gaps) clamp(gap float64) float64 {
	if g.Longest > 0 {
		gap = min(gap, g.Longest)
	}
	return max(gap, g.Shortest)
}

const (
	// An unequal schedule is planned until this share of parts is left, or for
	// maxPlanned inspections, and is periodic from there.
	unplannedShare = 1e-4
	maxPlanned     = 400
	// quickPlanned is the most that a quick search plans.
	quickPlanned = 40
)

// upTo returns the schedule that is periodic from inspection n on.
func (s Schedule) upTo(n int) Schedule {
	if n >= len(s.Ages) {
		return s
	}
	return Schedule{Ages: s.Ages[:n], Then: s.Ages[n] - s.Age(n)}
}

// spaced builds a schedule by asking for the gap that follows each age.
func spaced(life model.Law, gaps Gaps, after func(age float64) float64) Schedule {
	var s Schedule
	for age := 0.0; ; {
		s.Then = gaps.clamp(after(age))
		if len(s.Ages) >= 2 && life.Survival(age) < unplannedShare || len(s.Ages) == maxPlanned || math.IsInf(s.Then, 1) {
			return s
		}
		age += s.Then
		s.Ages = append(s.Ages, age)
	}
}

// hazardSpaced has gaps that shrink as a power of the law's mean hazard over
// them, and are about interval long at its mean. A power of ½ is the classical
// approximation to the best schedule, and 1 gives each gap the same risk.
func hazardSpaced(life model.Law, gaps Gaps, interval, power float64) Schedule {
	mean := life.Mean()
	return spaced(life, gaps, func(age float64) float64 {
		alive := life.Survival(age)
		if alive < negligible {
			return interval
		}
		low, high := interval/30, interval*1000
		for range 20 {
			gap := math.Sqrt(low * high)
			if hazard := -math.Log(life.Survival(age+gap)/alive) / gap; gap*math.Pow(hazard*mean, power) < interval {
				low = gap
			} else {
				high = gap
			}
		}
		return high
	})
}

// freeGaps improves a schedule by stretching its gaps, until value falls by less
// than a share, tolerance, of itself.
//
// The first gaps move one by one. Later ones, which few parts reach and whose
// best lengths change slowly, move together between knots.
func freeGaps(start Schedule, life model.Law, gaps Gaps, tolerance float64, value func(Schedule) float64) Schedule {
	const knotGrowth, maxStretch = 1.35, 8.0
	n := len(start.Ages)
	var knots []int
	for k := 0; k < n; k = max(k+1, int(knotGrowth*float64(k))) {
		knots = append(knots, k)
	}
	knots = append(knots, n)
	// Each axis is scaled by the share of the inspections that it moves, so that
	// the search sees them all as about equally curved.
	scales, total := make([]float64, len(knots)), 0.0
	for i, k := range knots {
		scales[i] = max(life.Survival(start.Age(k)), unplannedShare) * float64(knots[min(i+1, len(knots)-1)]-k+1)
		total += scales[i]
	}
	for i := range scales {
		scales[i] = math.Sqrt(total / scales[i])
	}
	stretched := func(x []float64) Schedule {
		s := Schedule{Ages: make([]float64, n)}
		i := 0
		age := 0.0
		for k := range n + 1 {
			if i+1 < len(knots) && knots[i+1] == k {
				i++
			}
			stretch := x[i] * scales[i]
			if k > knots[i] {
				stretch += (x[i+1]*scales[i+1] - stretch) * float64(k-knots[i]) / float64(knots[i+1]-knots[i])
			}
			s.Then = gaps.clamp((start.Age(k+1) - start.Age(k)) * math.Exp(min(max(stretch, -maxStretch), maxStretch)))
			age += s.Then
			if k < n {
				s.Ages[k] = age
			}
		}
		return s
	}

	first := value(start)
	best, least := start, 1.0
	relative := func(x []float64) float64 {
		s := stretched(x)
		v := value(s) / first
		if v < least {
			best, least = s, v
		}
		return v
	}
	problem := optimize.Problem{Func: relative, Grad: func(gradient, x []float64) {
		fd.Gradient(gradient, relative, x, &fd.Settings{Step: 1e-5})
	}}
	// A long schedule is dear to price, and has little to gain from its last steps.
	steps := min(max(100_000/(len(knots)*(n+1)), 15), 100)
	settings := &optimize.Settings{MajorIterations: steps, FuncEvaluations: 4 * steps, Converger: &optimize.FunctionConverge{Absolute: tolerance, Iterations: 3}}
	// A line search that stalls at the optimum is reported as an error. However it
	// ends, the best schedule that was seen stands.
	_, _ = optimize.Minimize(problem, make([]float64, len(knots)), settings, &optimize.BFGS{Linesearcher: &optimize.Backtracking{}})
	return best
}

// cheapest returns the schedule of least value; of equals, the first.
func cheapest(value func(Schedule) float64, schedules ...Schedule) (best Schedule, least float64) {
	for i, s := range schedules {
		if v := value(s); i == 0 || v < least-1e-9*math.Abs(least) {
			best, least = s, v
		}
	}
	return best, least
}
