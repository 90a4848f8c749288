package advise

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/numeric"
)

// gridRatio is the step between the intervals at which costs are worked out.
const gridRatio = 1.2

// grid is a run of intervals, each ratio times the last.
type grid struct {
	first float64
	size  int
	ratio float64
}

// gridAbout spans the intervals worth pricing for a current interval: from a sixtieth
// of it, so that the optimum's range is not cut short, to 25 times it. They are whole
// powers of gridRatio, so that any two such grids line up.
func gridAbout(current float64) grid {
	const below, above = 22, 18
	return grid{math.Pow(gridRatio, math.Round(math.Log(current)/math.Log(gridRatio))-below), below + above + 1, gridRatio}
}

// spanning returns the least grid that holds both. The receiver may be empty.
func (g grid) spanning(other grid) grid {
	if g.size == 0 {
		return other
	}
	offset := g.nearest(other.first)
	return grid{min(g.first, other.first), max(g.size, offset+other.size) - min(0, offset), g.ratio}
}

func (g grid) interval(i float64) float64 { return g.first * math.Exp(i*math.Log(g.ratio)) }

func (g grid) nearest(interval float64) int {
	return int(math.Round(g.position(interval)))
}

func (g grid) intervals() []float64 {
	intervals := make([]float64, g.size)
	for i := range intervals {
		intervals[i] = g.interval(float64(i))
	}
	return intervals
}

// at reads curves between the grid's points.
func (g grid) at(interval float64) numeric.Cubic {
	return numeric.CubicAt(g.position(interval), g.size)
}

// position is how many steps an interval lies from the first.
func (g grid) position(interval float64) float64 {
	return math.Log(interval/g.first) / math.Log(g.ratio)
}

// optimumOf returns the interval at which a curve is lowest: 0 or +Inf if that
// lies off the grid.
func (g grid) optimumOf(curve []float64) float64 {
	i := floats.MinIdx(curve)
	last := curve[len(curve)-1]
	switch {
	case !(last-curve[i] > 1e-9*math.Abs(last)):
		return math.Inf(1)
	case i == 0:
		return 0
	}
	return g.interval(float64(i) + numeric.Vertex(1, 1, curve[i-1], curve[i], curve[i+1]))
}
