package estimate

import (
	"math"
	"slices"
)

// ranges fills in the estimates with their 95% ranges. The scores are the
// members' at the chosen candidate, the first.
//
// A range from the chosen form alone would be too narrow, since the records chose
// that form too: a share of defects with no warning, above all, is hard to tell
// from missed ones. So the ranges are those of the freest form that is allowed.
func (p *pool) ranges(fit *SystemFit, ranked []*candidate, scores []score) {
	chosen, freest, drop := ranked[0], freestOf(ranked), drop95*fit.Checks.Dispersion
	if freest == chosen {
		p.rangesOf(fit, chosen, scores, drop)
		return
	}
	if !p.small {
		p.polish(freest)
	}
	wide := SystemFit{Members: make([]SystemMember, len(p.members))}
	p.rangesOf(&wide, freest, p.scores(p.thetaAt(freest.family, &freest.top.x), &exactDetail), drop)

	best := p.thetaAt(chosen.family, &chosen.top.x)
	fit.MeanDelay, fit.Detection = stated(best.mean), stated(best.detection)
	if p.mixed {
		fit.OtherDetection = new(stated(best.other))
	}
	for i, m := range p.members {
		fit.Members[i].ArrivalRate = stated(m.events / scores[i].exposure)
	}
	// Only its own profile can say whether the chosen form runs off too.
	if slices.ContainsFunc(wide.allRanges(), (*Range).open) {
		p.rangesOf(fit, chosen, scores, drop)
	}
	wider := wide.allRanges()
	for i, r := range fit.allRanges() {
		r.widen(*wider[i])
	}
}

// freestOf returns the best family with a shape, if there is one, and with a zero
// share if that is allowed.
func freestOf(ranked []*candidate) *candidate {
	best := ranked[max(0, slices.IndexFunc(ranked, func(c *candidate) bool { return c.family.HasShape() }))]
	if i := slices.IndexFunc(ranked, func(c *candidate) bool { return c.form == form{best.family, true} }); i >= 0 {
		return ranked[i]
	}
	return best
}

func (f *SystemFit) allRanges() []*Range {
	all := []*Range{&f.MeanDelay, &f.Detection}
	if f.OtherDetection != nil {
		all = append(all, f.OtherDetection)
	}
	for i := range f.Members {
		all = append(all, &f.Members[i].ArrivalRate)
	}
	return all
}

// widen takes in another range. An open end stays open.
func (r *Range) widen(other Range) { r.Low, r.High = min(r.Low, other.Low), max(r.High, other.High) }

func (r *Range) open() bool { return math.IsNaN(r.Estimate + r.Low + r.High) }

// profilerOf returns a candidate's profiler for a likelihood made of term.
func (p *pool) profilerOf(c *candidate, term term, drop float64) *profiler {
	sketch := p.likelihood(c.form, &sketchDetail, term)
	top := c.top
	top.height = c.logLikelihood
	trace, lift := &profiler{top: top, drop: drop}, top.height-sketch.height(top.x)
	if !p.small {
		// So many records make the range short, and over that the tilt is exact.
		trace.surface = tilted(sketch, c.tilt, top.x, lift)
		return trace
	}
	exact := p.likelihood(c.form, &exactDetail, term)
	trace.surface, trace.exact = tilted(sketch, point{}, top.x, lift), exact.height
	if c.family.HasShape() {
		trace.elsewhere = otherSpreads
	}
	return trace
}

// otherSpreads offers wide laws in place of a sharp one, or sharp for wide. A wide
// law needs a longer mean, or better detection, to give as few failures.
func otherSpreads(x point) []point {
	way := -1.0
	if x[axisSpread] < -0.3 {
		way = 1
	}
	x[axisSpread] = way*0.9 - 0.3
	starts := make([]point, 0, 3)
	for _, shift := range []float64{0.2, 0.6, 1.5} {
		start := x
		start[axisMean] += way * shift
		start[axisDetection] += way * shift / 2
		starts = append(starts, start)
	}
	return starts
}

func (p *pool) rangesOf(fit *SystemFit, c *candidate, scores []score, drop float64) {
	trace := p.profilerOf(c, profiledTerm, drop)
	s := &trace.surface
	// An end that only the limits of the search hold back is open too.
	runsOff := func(x point) bool {
		return s.onBound(x, axisMean, 1) || s.onBound(x, axisMean, -1) || s.onBound(x, axisDetection, -1) || s.onBound(x, axisZero, 1)
	}

	var low, high profileEnd
	fit.MeanDelay, low, high = trace.span(axisMean, func(x point) float64 { return p.gap * math.Exp(x[axisMean]) })
	if runsOff(high.x) || s.onBound(high.x, axisSpread, 1) {
		fit.MeanDelay.High = math.NaN()
	}
	if s.onBound(low.x, axisZero, 1) {
		fit.MeanDelay.Low = math.NaN()
	}
	if runsOff(c.top.x) || p.allCaught(scores) || s.onBound(c.top.x, axisSpread, 1) {
		fit.MeanDelay.Estimate, fit.MeanDelay.High = math.NaN(), math.NaN()
	}

	detection := func(axis int) Range {
		r, low := trace.detection(axis)
		if s.onBound(low.x, axisMean, 1) {
			r.Low = math.NaN()
		}
		return r
	}
	if fit.Detection = stated(p.options.Detection); p.options.Detection == 0 {
		fit.Detection = detection(axisDetection)
	}
	if p.mixed {
		fit.OtherDetection = new(detection(axisOther))
	}
	p.rateRanges(fit, c, scores, drop)
}

// rateRanges gives each member's rate its range.
//
// It profiles one factor on all the rates, which for one asset is the profile of
// its rate. In a pool that traces the path along which the shared parameters
// move the rates most, and each member's range is the widest along that path.
func (p *pool) rateRanges(fit *SystemFit, c *candidate, scores []score, drop float64) {
	events, allCounted := 0.0, p.allCounted()
	for i, m := range p.members {
		fit.Members[i].ArrivalRate = Range{Estimate: m.events / scores[i].exposure}
		events += m.events
	}
	trace := p.profilerOf(c, func(i int, m *member, s score, x *point) float64 {
		if m.events == 0 {
			return 0
		}
		rate := m.events / scores[i].exposure * math.Exp(x[axisExtra])
		return m.constant + s.logs + m.events*math.Log(rate) - rate*s.exposure
	}, drop)
	const reach = 5
	trace.surface.low[axisExtra], trace.surface.high[axisExtra] = -reach, reach
	free := trace.surface.free()
	if !allCounted {
		_, trace.top.curvature = trace.surface.slopes(c.top.x, trace.surface.height(c.top.x), &free)
	}

	for _, side := range []float64{-1, 1} {
		there, fall, open := scores, 0.0, false
		// With every finding counted, the exposure is the window whatever the delay.
		if !allCounted && events > 0 {
			end := trace.end(axisExtra, side)
			open = side > 0 && (end.open || trace.surface.onBound(end.x, axisMean, 1))
			there = p.scores(p.thetaAt(c.family, &end.x), &exactDetail)
			open = open || side > 0 && p.allCaught(there)
			for i, m := range p.members {
				fall += m.profiled(scores[i]) - m.profiled(there[i])
			}
		}
		flood := side > 0 && p.allCaught(scores)
		for i, m := range p.members {
			r := &fit.Members[i].ArrivalRate
			end := m.rateEnd(scores[i].exposure, there[i].exposure, min(max(fall, 0), drop), drop, side)
			switch {
			case side < 0:
				r.Low = end
			case open || !allCounted && events == 0:
				r.High = math.NaN()
			default:
				r.High = end
			}
			if flood || math.IsNaN(fit.MeanDelay.Estimate) && math.IsNaN(r.High) {
				r.Estimate, r.High = math.NaN(), math.NaN()
			}
		}
	}
}

// allCaught reports whether the scores explain the failures as the last few of a
// flood of defects that nobody counted. That is the rate running off.
func (p *pool) allCaught(scores []score) bool {
	const fewestSeen = 1e-3
	seen, arisen := 0.0, 0.0
	for i, m := range p.members {
		seen, arisen = seen+scores[i].exposure, arisen+m.weightedSpan()
	}
	return seen < fewestSeen*arisen
}

// allCounted reports whether every visit has a count.
func (p *pool) allCounted() bool {
	for _, m := range p.members {
		for _, g := range m.gaps[:len(m.gaps)-1] {
			if g.found < 0 {
				return false
			}
		}
	}
	return true
}

// rateEnd returns the furthest rate on one side that is within drop of the top,
// along a path on which the exposure goes from here to there while the shared
// parameters lose fall.
func (m *member) rateEnd(here, there, fall, drop, side float64) float64 {
	const stops = 8
	furthest := math.NaN()
	for n := stops; n >= 0; n-- {
		t := float64(n) / stops
		exposure, left := here*math.Pow(there/here, t), drop-t*t*fall
		rate := max(side, 0) * left / exposure
		if m.events > 0 {
			rate = m.events / exposure * poissonFactor(left/m.worth, side)
		}
		if !(side*furthest > side*rate) {
			furthest = rate
		}
		if there == here {
			break
		}
	}
	return furthest
}

// poissonFactor solves f − 1 − log f = fall, for f above or below 1.
func poissonFactor(fall, side float64) float64 {
	if fall < 1e-12 {
		return 1
	}
	x := side * math.Sqrt(2*fall)
	for range 30 {
		step := (math.Expm1(x) - x - fall) / math.Expm1(x)
		if x -= step; math.Abs(step) < 1e-9 {
			break
		}
	}
	return math.Exp(x)
}
