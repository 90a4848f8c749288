package optimise

import (
	"math"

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
	// rows, if any, tabulate it at ages that rise by a factor of exp(1/perLog).
	rows   []defectRow
	perLog float64
}

// defectRow holds a defect's state at one age.
type defectRow struct {
	age float64
	// alive is the chance that it is still there, and doomed that it is and will
	// fail. Area is the integral of alive.
	alive, doomed, area float64
}

func newDefect(c Component, tabulated bool) defect {
	d := defect{law: c.Delay, warned: 1, fatal: 1, mean: c.Delay.Mean()}
	if zero, ok := c.Delay.(model.ZeroDelay); ok {
		d.law, d.warned = zero.Rest, 1-zero.Fraction
	}
	switch {
	case c.Quick:
		d.tabulate(c, 160)
	case tabulated || c.PMInterval > 0:
		d.tabulate(c, 4000)
	}
	return d
}

func (d *defect) tabulate(c Component, count int) {
	first, last := d.law.Quantile(1e-4), d.law.Quantile(1-1e-7)
	first = max(first, last*1e-12)
	if c.PMInterval > 0 {
		first = min(first, c.PMInterval/1000)
	}
	d.perLog = float64(count-1) / math.Log(last/first)
	unfound := func(age float64) float64 {
		if c.PMInterval > 0 {
			return model.Escape(age/c.PMInterval, c.PMDetection)
		}
		return 1
	}
	// Doomed holds the failures up to each age at first.
	d.rows = append(make([]defectRow, 0, count+1), defectRow{alive: d.warned})
	age, ratio, before := first, math.Exp(1/d.perLog), d.warned
	for i := range count {
		previous, survival := d.rows[i], d.warned*d.law.Survival(age)
		row := defectRow{age: age, alive: survival * unfound(age)}
		row.doomed = previous.doomed + (before-survival)*unfound((previous.age+age)/2)
		row.area = previous.area + (age-previous.age)*(previous.alive+row.alive)/2
		d.rows, age, before = append(d.rows, row), age*ratio, survival
	}
	end := d.rows[count]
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
	i := 0
	if age > d.rows[1].age {
		i = 1 + int(math.Log(age/d.rows[1].age)*d.perLog)
	}
	if i >= len(d.rows)-1 {
		return 0, 0, d.mean
	}
	a, b := &d.rows[i], &d.rows[i+1]
	t := (age - a.age) / (b.age - a.age)
	alive = a.alive + t*(b.alive-a.alive)
	return alive, a.doomed + t*(b.doomed-a.doomed), a.area + (age-a.age)*(a.alive+alive)/2
}
