// Package lookup tabulates functions of a positive time, for loops in which the
// exponentials and logarithms of a distribution would be most of the work.
package lookup

import (
	"math"

	"github.com/delaytime/delaytime/model"
)

// Nodes are times that start at 0, and then divide each doubling into equal steps. So
// the bits of a time say which two it lies between, with no logarithm.
type Nodes struct {
	Times []float64
	shift uint
	first uint64
}

// NodesBetween returns at least so many nodes that cover low to high, and at least
// eight to each doubling.
func NodesBetween(low, high float64, least int) Nodes {
	const mantissa, coarsest, finest = 52, 3, 16
	if !(high > 1e-200 && high < 1e200) {
		high = 1e200
	}
	if !(low > high*1e-12) {
		low = high * 1e-12
	}
	low = min(low, high*0.999)
	bits := min(max(math.Ceil(math.Log2(float64(least)/math.Log2(high/low))), coarsest), finest)
	n := Nodes{Times: make([]float64, 1, 2*least+4), shift: mantissa - uint(bits)}
	n.first = math.Float64bits(low) >> n.shift
	for i := n.first; i <= math.Float64bits(high)>>n.shift+1; i++ {
		n.Times = append(n.Times, math.Float64frombits(i<<n.shift))
	}
	return n
}

// Below returns the index of the last node that is not above a time of 0 or more. From
// the last node on, that is len(Times)−1 or more.
func (n *Nodes) Below(time float64) int {
	return max(0, int(math.Float64bits(time)<<1>>1>>n.shift)-int(n.first)+1)
}

// Distribution is a [model.Law] whose Survival, CDF and Area come from a table, to
// about one part in a thousand.
type Distribution struct {
	model.Law
	nodes Nodes
	rows  []row
}

type row struct{ time, survival, slope, area float64 }

// Tabulate returns a distribution's table.
func Tabulate(law model.Law) *Distribution {
	d := &Distribution{Law: law, nodes: NodesBetween(law.Quantile(1e-5), law.Quantile(1-1e-7), 96)}
	d.rows = make([]row, len(d.nodes.Times))
	d.rows[0].survival = law.Survival(0)
	for i, time := range d.nodes.Times[1:] {
		before, survival := &d.rows[i], law.Survival(time)
		before.slope = (survival - before.survival) / (time - before.time)
		d.rows[i+1] = row{time: time, survival: survival, area: before.area + (time-before.time)*(before.survival+survival)/2}
	}
	return d
}

// Survival implements [model.Law].
func (d *Distribution) Survival(x float64) float64 {
	if x <= 0 {
		return d.rows[0].survival
	}
	if i := d.nodes.Below(x); i < len(d.rows)-1 {
		r := &d.rows[i]
		return r.survival + r.slope*(x-r.time)
	}
	return 0
}

// CDF implements [model.Law].
func (d *Distribution) CDF(x float64) float64 { return 1 - d.Survival(x) }

// Area implements [model.Law].
func (d *Distribution) Area(x float64) float64 {
	if x <= 0 {
		return 0
	}
	if i := d.nodes.Below(x); i < len(d.rows)-1 {
		r := &d.rows[i]
		return r.area + (x-r.time)*(r.survival+r.slope*(x-r.time)/2)
	}
	return d.rows[len(d.rows)-1].area
}

// Curve is a function of a time that is straight between its nodes, and flat after the last.
type Curve struct {
	nodes  Nodes
	values []float64
}

// At reads it at a time of 0 or more.
func (c *Curve) At(time float64) float64 {
	i, times := c.nodes.Below(time), c.nodes.Times
	if i >= len(times)-1 {
		return c.values[len(times)-1]
	}
	return c.values[i] + (c.values[i+1]-c.values[i])*(time-times[i])/(times[i+1]-times[i])
}

// Incidence tabulates the cumulative incidence of one of the competing risks that make up a life:
// the chance of failing of it by some age. Each step's failures divide as its hazards do.
func Incidence(life, risk model.Law) *Curve {
	c := &Curve{nodes: NodesBetween(life.Quantile(1e-5), life.Quantile(1-1e-7), 256), values: []float64{0}}
	var allBefore, ownBefore float64
	for i, time := range c.nodes.Times[1:] {
		all, own := model.CumulativeHazard(life, time), model.CumulativeHazard(risk, time)
		var failed float64
		if all > allBefore && !math.IsInf(all, 1) {
			failed = (math.Exp(-allBefore) - math.Exp(-all)) * (own - ownBefore) / (all - allBefore)
		}
		c.values = append(c.values, c.values[i]+failed)
		allBefore, ownBefore = all, own
	}
	return c
}
