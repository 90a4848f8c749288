package estimate

import (
	"math"
	"slices"
)

// rivalAIC is how far behind the chosen form another may be, and still widen the ranges.
const rivalAIC = 6

// ranges fills in the estimates, which are best's, with their 95% ranges.
//
// The records chose the form too, so its own ranges are too narrow. They also take in
// those of the best form with both its shapes; of any close rival whose estimates lie
// outside them; and of the exponentials while those are close, for a handful of lives
// or delays can be alike by accident.
func (p *partPool) ranges(fit *RenewalFit, ranked []*fittedForm, best partValues) {
	chosen := ranked[0]
	ranges := p.rangesAbout(chosen.partForm, chosen.top, drop95)
	takeIn := func(f partForm, top summit, drop float64, always bool) {
		for n, value := range p.valuesAt(f, &top.x).reported() {
			always = always || value < ranges[n].Low || value > ranges[n].High
		}
		if always {
			for n, other := range p.rangesAbout(f, top, drop) {
				ranges[n].widen(other)
			}
		}
	}
	first := func(is func(*fittedForm) bool) int { return slices.IndexFunc(ranked, is) }
	shaped := first(func(f *fittedForm) bool { return f.onset.HasShape() && (p.ending != worn || f.delay.HasShape()) })
	plainOnset := first(func(f *fittedForm) bool { return !f.onset.HasShape() })
	plainDelay := first(func(f *fittedForm) bool { return !f.delay.HasShape() })
	for i, f := range ranked {
		if i > 0 && (i == shaped || f.aic() < chosen.aic()+rivalAIC) {
			takeIn(f.partForm, f.top, drop95, i == shaped || i == plainOnset || i == plainDelay)
		}
	}
	for _, top := range chosen.lesser {
		takeIn(chosen.partForm, top, drop95-(chosen.top.height-top.height), false)
	}
	for n, value := range best.reported() {
		if !math.IsNaN(ranges[n].Estimate) {
			ranges[n].Estimate = value
			ranges[n].widen(stated(value))
		}
	}
	fit.MeanOnset, fit.MeanDelay, fit.Detection = ranges[0], ranges[1], ranges[2]
	if p.mixed {
		fit.OtherDetection = &ranges[3]
	}
}

// reported are the values that have a range.
func (v partValues) reported() [4]float64 {
	return [...]float64{v.meanOnset, v.meanDelay, v.detection, v.other}
}

// rangesAbout traces the ranges of the reported values out from a summit, until the
// likelihood has fallen by drop. They are NaN where they do not apply.
func (p *partPool) rangesAbout(f partForm, top summit, drop float64) [4]Range {
	trace := profiler{surface: p.surface(f, coarse), top: top, drop: drop}
	if p.ending == worn && f.delay.HasShape() {
		trace.elsewhere = otherSpreads
	}
	s, none := &trace.surface, stated(math.NaN())
	mean := func(axis, spreadAxis int, scale float64) Range {
		r, _, high := trace.span(axis, func(x point) float64 { return scale * math.Exp(x[axis]) })
		// An end that only the limits of the search hold back is open too.
		if s.onBound(high.x, spreadAxis, 1) || axis == axisMean && s.onBound(high.x, axisDetection, -1) {
			r.High = math.NaN()
		}
		if s.onBound(top.x, spreadAxis, 1) {
			r.Estimate, r.High = math.NaN(), math.NaN()
		}
		return r
	}
	ranges := [4]Range{mean(axisOnset, axisOnsetSpread, p.life), none, none, none}
	if p.ending == sudden {
		return ranges
	}
	if p.ending == worn {
		ranges[1] = mean(axisMean, axisSpread, p.gap)
	}
	if ranges[2] = stated(p.options.Detection); p.options.Detection == 0 {
		ranges[2], _ = trace.detection(axisDetection)
	}
	if p.mixed {
		ranges[3], _ = trace.detection(axisOther)
	}
	return ranges
}
