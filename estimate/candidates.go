package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// candidate is a form at its maximum likelihood.
type candidate struct {
	form
	// top is on the sketch until the candidate is polished.
	top summit
	// logLikelihood is exact.
	logLikelihood float64
	parameters    int
	// tilt is the slope of the exact likelihood less the sketch's, at the top.
	tilt point
}

func (c *candidate) aic() float64 { return 2*float64(c.parameters) - 2*c.logLikelihood }

// searchTolerance is how much log-likelihood a search may leave ungained.
const searchTolerance = 2e-3

// pilot fits the exponential, from which every other search starts.
func (p *pool) pilot() summit {
	s := p.likelihood(form{model.FamilyExponential, p.options.ZeroDelay == Always}, &sketchDetail, profiledTerm)
	var starts []point
	for _, mean := range []float64{-2.5, -1, 0.3, 2} {
		for _, q := range []float64{0.25, 0.8} {
			starts = append(starts, point{axisMean: mean, axisDetection: math.Log(q), axisOther: math.Log(q), axisZero: 0.1})
		}
	}
	return s.climb(s.best(starts), searchTolerance)
}

// candidates fits every form that the options allow, and returns them in order.
func (p *pool) candidates(pilot summit) []*candidate {
	var fits []*candidate
	start := pilot.x
	// A pilot that ran off is a poor start for a law that may not need to.
	start[axisMean] = min(max(start[axisMean], -3), 3)
	var starts []point
	for _, family := range orAll(p.options.Families) {
		for _, zero := range p.options.ZeroDelay.values() {
			c := &candidate{form: form{family, zero}}
			s := p.likelihood(c.form, &sketchDetail, profiledTerm)
			free := s.free()
			c.parameters = free.n + len(p.members)
			switch first := zero == (p.options.ZeroDelay == Always); {
			case first && !family.HasShape():
				c.top = pilot
			case first:
				c.top = s.climb(s.best(append(starts, start)), searchTolerance)
				// A sharp law often makes a second summit. Once found, each is a
				// start for the next family.
				if len(starts) == 0 {
					starts = append(starts, c.top.x)
					other := s.climb(s.best(sharpStarts(start)), 10*searchTolerance)
					if starts = append(starts, other.x); other.height > c.top.height {
						c.top = s.climb(other.x, searchTolerance)
					}
				}
			default:
				c.top = withZeroDelay(&s, fits[len(fits)-1].top)
			}
			fits = append(fits, c)
		}
	}

	thetas := make([]theta, len(fits))
	for i, c := range fits {
		thetas[i] = p.thetaAt(c.family, &c.top.x)
	}
	// The first axis carries the index of the candidate.
	indices, heights := make([]point, len(fits)), make([]float64, len(fits))
	for i := range indices {
		indices[i][0] = float64(i)
	}
	p.heights(func(x *point) theta { return thetas[int(x[0])] }, &exactDetail, profiledTerm)(indices, heights)
	for i, c := range fits {
		c.logLikelihood = heights[i]
	}
	return fits
}

// sharpStarts offers sharp laws in place of the exponential: with about its mean,
// or with one a little over the gap.
func sharpStarts(pilot point) []point {
	var starts []point
	for _, mean := range []float64{pilot[axisMean] - 0.3, min(pilot[axisMean], 0.7) - 0.6, min(pilot[axisMean], 0.8)} {
		for _, detection := range []float64{0, -0.35} {
			x := pilot
			x[axisMean], x[axisSpread] = mean, -1.2
			x[axisDetection] += detection
			starts = append(starts, x)
		}
	}
	return starts
}

// withZeroDelay climbs from the top without a zero share. Such a share trades
// against missed defects and against a wide spread, so the start gives up both.
func withZeroDelay(s *surface, without summit) summit {
	var starts []point
	for _, zero := range []float64{0.02, 0.1, 0.25} {
		x := without.x
		x[axisZero] = zero
		x[axisDetection] += zero
		starts = append(starts, x)
		x[axisSpread] -= 2 * zero
		starts = append(starts, x)
	}
	top := s.climb(s.best(starts), searchTolerance)
	if top.height < without.height {
		top.x, top.height = without.x, without.height
	}
	return top
}

// byAIC returns the usable fits, least AIC first; of equals, the earlier.
func byAIC[F interface{ aic() float64 }](fits []F) []F {
	usable := slices.DeleteFunc(slices.Clone(fits), func(f F) bool { return !finite(f.aic()) })
	slices.SortStableFunc(usable, func(a, b F) int { return cmp.Compare(a.aic(), b.aic()) })
	return usable
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// tilted returns a surface plus a plane that is level at origin's height.
func tilted(s surface, tilt, origin point, lift float64) surface {
	at := s.at
	lift -= dot(&tilt, &origin)
	s.at = func(points []point, heights []float64) {
		at(points, heights)
		for i := range points {
			heights[i] += lift + dot(&tilt, &points[i])
		}
	}
	return s
}

// polish moves a candidate from the top of the sketch to the top of the exact
// likelihood. The two differ by so smooth an amount that tilting the sketch by
// the slope of the difference, and climbing again, soon gets there.
func (p *pool) polish(c *candidate) {
	const maxRounds, tolerance = 6, 1e-4
	sketch, exact := p.likelihood(c.form, &sketchDetail, profiledTerm), p.likelihood(c.form, &exactDetail, profiledTerm)
	free := sketch.free()
	steps := make([]point, free.n+1)
	rough, fine := make([]float64, free.n+1), make([]float64, free.n+1)
	for range maxRounds {
		x := c.top.x
		for n := range steps {
			steps[n] = x
		}
		for n, axis := range free.all() {
			steps[n+1][axis] += sketch.inward(x, axis)
		}
		sketch.at(steps, rough)
		exact.at(steps[1:], fine[1:])
		for n, axis := range free.all() {
			c.tilt[axis] = (fine[n+1] - c.logLikelihood - (rough[n+1] - rough[0])) / sketch.inward(x, axis)
		}
		likeness := tilted(sketch, c.tilt, x, c.logLikelihood-rough[0])
		next := likeness.climb(x, tolerance)
		gain := 0.0
		// The tilt holds only nearby, so a long move may have to be cut short.
		for try := 0; try < 3 && !(gain > 0) && next.height > c.logLikelihood+tolerance; try++ {
			if gain = exact.height(next.x) - c.logLikelihood; gain > 0 {
				c.top, c.logLikelihood = next, c.logLikelihood+gain
			}
			for i := range next.x {
				next.x[i] = x[i] + (next.x[i]-x[i])/3
			}
		}
		if !(gain > 20*tolerance) {
			break
		}
	}
	c.top.height = c.logLikelihood
}

// describe lists the candidates for analysts.
func describe(fits []*candidate, chosen *candidate) []model.Candidate {
	list := make([]model.Candidate, len(fits))
	for i, c := range fits {
		list[i] = scored(model.Candidate{DelayFamily: c.family, ZeroDelay: c.zero, Chosen: c == chosen}, c.logLikelihood, c.aic())
	}
	return list
}

func scored(c model.Candidate, logLikelihood, aic float64) model.Candidate {
	if finite(logLikelihood) {
		c.LogLikelihood, c.AIC = &logLikelihood, &aic
	} else {
		c.Note = "Skipped: its likelihood could not be worked out."
	}
	return c
}
