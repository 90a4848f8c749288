package backtest

import (
	"math"

	"github.com/delaytime/delaytime/model"
)

// cell is a stretch of time with no visit inside, or one test of a hidden failure.
type cell struct {
	// exposure is its length, or 1 for a test.
	exposure float64
	seen     int
	// age is a part's when the cell begins, and 0 for a system.
	age float64
	// rate is the failures predicted per unit of exposure, averaged over the draws.
	rate float64
}

// prediction is one member's, for one fold.
type prediction struct {
	cells []cell
	// expected are the failures in each cell, under each draw.
	expected [][]float64
	// findings are those expected of the visits with a count, under each draw.
	findings []float64
	found    int
	counted  bool
}

func (p prediction) failed() (n int) {
	for _, c := range p.cells {
		n += c.seen
	}
	return n
}

// draw returns the member's draw that stands at place n of so many.
func (m Member) draw(n, of int) model.Parameters { return m.Draws[(2*n+1)*len(m.Draws)/(2*of)] }

// detections returns what gives the chance that a visit removes a defect.
func detections(advised model.RecordType, p model.Parameters) func(model.RecordType) float64 {
	return func(visit model.RecordType) float64 {
		if visit == model.PM && advised != model.PM {
			return p.PMDetection
		}
		return p.Detection
	}
}

// cellLength is that of the nth cell after a visit. The first are short, since the
// failure rate changes fastest there. None depends on what came later.
func cellLength(n int, gap float64) float64 {
	shares := [...]float64{0.08, 0.17, 0.25, 0.3, 0.4}
	if n < len(shares) {
		return shares[n] * gap
	}
	return gap * float64(n) / 10
}

// table gives ∫F from 0 to x for a delay, which is the failures within a time x of
// defects that arise at a rate of one. It interpolates between nodes that are evenly
// spaced in the fourth root of x, and works each out when it is first needed.
type table struct {
	delay model.Law
	nodes []node
}

type node struct{ x, area, cdf float64 }

const nodesPerRoot = 8

func (t *table) failed(x float64) float64 {
	if x <= 0 {
		return 0
	}
	i := int(nodesPerRoot * math.Sqrt(math.Sqrt(x)))
	for n := len(t.nodes); n <= i+1; n++ {
		root := float64(n) / nodesPerRoot
		at := root * root * root * root
		t.nodes = append(t.nodes, node{at, max(0, at-t.delay.Area(at)), t.delay.CDF(at)})
	}
	// Cubic Hermite interpolation.
	a, b := &t.nodes[i], &t.nodes[i+1]
	width := b.x - a.x
	s, chord := (x-a.x)/width, (b.area-a.area)/width
	return a.area + (x-a.x)*(a.cdf+s*(3*chord-2*a.cdf-b.cdf+s*(a.cdf+b.cdf-2*chord)))
}

// tables lets the members of a pool share the tables of its draws.
type tables map[model.FittedLaw]*table

func (t tables) of(delay model.FittedLaw) *table {
	const kept = 512
	if t[delay] == nil {
		if len(t) >= kept {
			clear(t)
		}
		t[delay] = &table{delay: delay.Law()}
	}
	return t[delay]
}
