package optimise

import (
	"github.com/delaytime/delaytime/internal/lookup"
	"github.com/delaytime/delaytime/model"
)

// defect is the life of a component's defect if no inspection ends it: it fails,
// unless a PM finds it first.
type defect struct {
	// law is the delay of the defects that give any warning, which are warned of all.
	law    model.Law
	warned float64
	// fatal is the share that fails, and mean how long one lasts.
	fatal, mean float64
	// rows, if any, tabulate it at the nodes.
	rows  []defectRow
	nodes lookup.Nodes
}

// defectRow holds a defect's state at one age.
type defectRow struct {
	age float64
	// alive is the chance that it is still there, and doomed that it is and will
	// fail. Area is the integral of alive.
	alive, doomed, area float64
	// perAge is 1 over the time to the next row.
	perAge float64
}

func newDefect(c Component, tabulated bool) defect {
	d := defect{law: c.Delay, warned: 1, fatal: 1, mean: c.Delay.Mean()}
	if zero, ok := c.Delay.(model.ZeroDelay); ok {
		d.law, d.warned = zero.Rest, 1-zero.Fraction
	}
	switch {
	case c.Quick:
		d.tabulate(c, 80)
	case tabulated || c.PMInterval > 0:
		d.tabulate(c, 3000)
	}
	return d
}

func (d *defect) tabulate(c Component, count int) {
	first, last := d.law.Quantile(1e-4), d.law.Quantile(1-1e-7)
	first = max(first, last*1e-12)
	if c.PMInterval > 0 {
		first = min(first, c.PMInterval/1000)
	}
	d.nodes = lookup.NodesBetween(first, last, count)
	unfound := func(age float64) float64 {
		if c.PMInterval > 0 {
			return model.Escape(age/c.PMInterval, c.PMDetection)
		}
		return 1
	}
	// Doomed holds the failures up to each age at first.
	d.rows = append(make([]defectRow, 0, len(d.nodes.Times)), defectRow{alive: d.warned})
	before := d.warned
	for i, age := range d.nodes.Times[1:] {
		d.rows[i].perAge = 1 / (age - d.rows[i].age)
		previous, survival := d.rows[i], d.warned*d.law.Survival(age)
		row := defectRow{age: age, alive: survival * unfound(age)}
		row.doomed = previous.doomed + (before-survival)*unfound((previous.age+age)/2)
		row.area = previous.area + (age-previous.age)*(previous.alive+row.alive)/2
		d.rows = append(d.rows, row)
		before = survival
	}
	end := d.rows[len(d.rows)-1]
	for i := range d.rows {
		d.rows[i].doomed = end.doomed - d.rows[i].doomed
	}
	d.mean = end.area
	if c.PMInterval > 0 {
		d.fatal = 1 - d.warned + end.doomed
	}
}

func (d *defect) at(age float64) (alive, doomed, area float64) {
	if d.rows == nil {
		alive = d.warned * d.law.Survival(age)
		return alive, alive, d.warned * d.law.Area(age)
	}
	i := d.nodes.Below(age)
	if i >= len(d.rows)-1 {
		return 0, 0, d.mean
	}
	a, b := &d.rows[i], &d.rows[i+1]
	t := (age - a.age) * a.perAge
	alive = a.alive + t*(b.alive-a.alive)
	return alive, a.doomed + t*(b.doomed-a.doomed), a.area + (age-a.age)*(a.alive+alive)/2
}
