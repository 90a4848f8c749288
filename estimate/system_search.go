package estimate

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// pilot fits the exponential, from which every other search starts.
func (p *systemPool) pilot() *candidate {
	c := &candidate{form: form{delay: model.FamilyExponential, zero: p.options.ZeroDelay == Always}}
	f := objective(p, c.form, approximate)
	var starts []numeric.Vector
	for _, mean := range []float64{-2.5, -1, 0.3, 2} {
		for _, q := range []float64{0.25, 0.8} {
			starts = append(starts, numeric.Vector{meanDelay: mean, detection: math.Log(q), otherDetection: math.Log(q), zeroShare: 0.1})
		}
	}
	c.max = f.Maximise(f.Best(starts), searchTolerance)
	return c
}

func (p *systemPool) flexibleFit() *candidate {
	c := p.pilot()
	c.delay = flexible(p.options.Families)
	f := objective(p, c.form, approximate)
	c.max = f.Maximise(c.max.X, 0.05)
	return c
}

// refitter fits the families with a shape. A sharp delay often makes a second local
// maximum. Once found, each is a start for the next family.
func (p *systemPool) refitter() func(*candidate, form) numeric.Location {
	var found []numeric.Vector
	return func(pilot *candidate, to form) numeric.Location {
		f, start := objective(p, to, approximate), pilot.max.X
		// A pilot that ran off is a poor start for a family that may not need to.
		start[meanDelay] = min(max(start[meanDelay], -3), 3)
		best := f.Maximise(f.Best(append(found, start)), searchTolerance)
		if len(found) == 0 {
			other := f.Maximise(f.Best(sharpStarts(start)), 10*searchTolerance)
			found = append(found, best.X, other.X)
			if other.F > best.F {
				best = f.Maximise(other.X, searchTolerance)
			}
		}
		return best
	}
}

// sharpStarts offers sharp distributions in place of the exponential: with about its mean,
// or with one a little over the gap.
func sharpStarts(pilot numeric.Vector) []numeric.Vector {
	var starts []numeric.Vector
	for _, mean := range []float64{pilot[meanDelay] - 0.3, min(pilot[meanDelay], 0.7) - 0.6, min(pilot[meanDelay], 0.8)} {
		for _, shift := range []float64{0, -0.35} {
			x := pilot
			x[meanDelay], x[logDelaySpread] = mean, -1.2
			x[detection] += shift
			starts = append(starts, x)
		}
	}
	return starts
}

// refine moves a candidate to the maximum of the exact likelihood.
func (p *systemPool) refine(c *candidate) {
	f := objective(p, c.form, exact)
	c.max.F = c.logLikelihood
	c.max, c.tilt = f.Refine(new(objective(p, c.form, approximate)), c.max)
	c.logLikelihood = c.max.F
}
