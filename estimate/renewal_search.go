package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// fittedForm is a form at its maximum likelihood.
type fittedForm struct {
	partForm
	// top is on the coarse surface, and logLikelihood on the fine one.
	top           summit
	logLikelihood float64
	parameters    int
}

func (f *fittedForm) aic() float64 { return 2*float64(f.parameters) - 2*f.logLikelihood }

func orAll(families []model.Family) []model.Family {
	if len(families) == 0 {
		return model.Families()
	}
	return families
}

// flexible returns the family to search with first: one with a shape, if allowed.
func flexible(families []model.Family) model.Family {
	if slices.Contains(orAll(families), model.FamilyWeibull) {
		return model.FamilyWeibull
	}
	return families[0]
}

// pilot fits the form from which every other search starts.
func (p *partPool) pilot() *fittedForm {
	f := partForm{onset: flexible(p.options.Onsets)}
	if p.ending == worn {
		f.delay, f.zero = flexible(p.options.Delays), p.options.ZeroDelay == Always
	}
	s := p.surface(f, coarse)
	// Short delays that are often found, and long ones often missed, can each make a summit.
	var best summit
	for i, q := range []float64{0.85, 0.3} {
		var starts []point
		for _, onset := range []float64{-0.9, -0.2, 0.5} {
			for _, delay := range []float64{-1.5, 0, 1.5} {
				starts = append(starts, point{axisOnset: onset, axisMean: delay, axisDetection: math.Log(q), axisOther: math.Log(q), axisZero: 0.1, axisOnsetSpread: -0.2})
			}
		}
		if top := s.climb(s.best(starts), searchTolerance); i == 0 || top.height > best.height {
			best = top
		}
		if s.low[axisDetection] == s.high[axisDetection] {
			break
		}
	}
	return &fittedForm{partForm: f, top: best}
}

// climbFrom fits a form, starting near the top of another.
func (p *partPool) climbFrom(from *fittedForm, f partForm) *fittedForm {
	s := p.surface(f, coarse)
	if f.zero && !from.zero {
		return &fittedForm{partForm: f, top: withZeroDelay(&s, from.top)}
	}
	// A search that ran off is a poor start for a form that may not need to.
	tame := from.top.x
	for _, axis := range []int{axisMean, axisOnset} {
		tame[axis] = min(max(tame[axis], -2), 2)
	}
	tame[axisSpread], tame[axisOnsetSpread] = min(max(tame[axisSpread], -0.7), 0.3), min(max(tame[axisOnsetSpread], -0.7), 0.3)
	tame[axisDetection], tame[axisOther] = max(tame[axisDetection], -1.5), max(tame[axisOther], -1.5)
	return &fittedForm{partForm: f, top: s.climb(s.best([]point{from.top.x, tame}), searchTolerance)}
}

// candidates chooses the onset's family with a flexible delay, then the delay's
// with that onset. The two hardly bear on each other, and this is 11 fits, not 32.
// The pilot comes first.
func (p *partPool) candidates() []*fittedForm {
	var tried []*fittedForm
	add := func(f *fittedForm) *fittedForm {
		exact := p.surface(f.partForm, fine)
		f.logLikelihood, f.parameters = exact.height(f.top.x), exact.free().n
		tried = append(tried, f)
		return f
	}
	pilot := add(p.pilot())
	for _, onset := range orAll(p.options.Onsets) {
		if onset != pilot.onset {
			add(p.climbFrom(pilot, partForm{onset, pilot.delay, pilot.zero}))
		}
	}
	ranked := rankForms(tried)
	if p.ending != worn || len(ranked) == 0 {
		return tried
	}
	for _, delay := range orAll(p.options.Delays) {
		plain := ranked[0]
		if delay != plain.delay {
			plain = add(p.climbFrom(plain, partForm{plain.onset, delay, plain.zero}))
		}
		if p.options.ZeroDelay == Auto {
			add(p.climbFrom(plain, partForm{plain.onset, delay, true}))
		}
	}
	return tried
}

// rankForms returns the usable forms, least AIC first.
func rankForms(tried []*fittedForm) []*fittedForm {
	usable := slices.DeleteFunc(slices.Clone(tried), func(f *fittedForm) bool { return !finite(f.logLikelihood) })
	slices.SortStableFunc(usable, func(a, b *fittedForm) int { return cmp.Compare(a.aic(), b.aic()) })
	return usable
}

// describe lists the forms for analysts.
func (p *partPool) describe(tried []*fittedForm, chosen *fittedForm) []model.Candidate {
	list := make([]model.Candidate, len(tried))
	for i, f := range tried {
		list[i] = model.Candidate{OnsetFamily: f.onset, DelayFamily: f.delay, ZeroDelay: f.zero, Chosen: f == chosen}
		if finite(f.logLikelihood) {
			list[i].LogLikelihood, list[i].AIC = new(f.logLikelihood), new(f.aic())
		} else {
			list[i].Note = "Skipped: its likelihood could not be worked out."
		}
	}
	return list
}

// ranges fills in the estimates, which are best's, with their 95% ranges.
//
// The records chose the form too. So if they chose an exponential, the ranges also
// take in those of the best form with both its shapes. And a handful of lives can
// be alike by accident, so those of a sharp onset take in the exponential's.
func (p *partPool) ranges(fit *RenewalFit, ranked []*fittedForm, best partValues) {
	chosen := ranked[0]
	ranges := p.rangesOf(chosen)
	shaped := func(f *fittedForm) bool {
		return f.onset.HasShape() == flexible(p.options.Onsets).HasShape() && (p.ending != worn || f.delay.HasShape() == flexible(p.options.Delays).HasShape())
	}
	const handful = 10
	plain := func(f *fittedForm) bool { return p.events < handful && !f.onset.HasShape() }
	for _, i := range []int{slices.IndexFunc(ranked, shaped), slices.IndexFunc(ranked, plain)} {
		if i > 0 {
			for n, other := range p.rangesOf(ranked[i]) {
				ranges[n].widen(other)
			}
		}
	}
	for n, value := range [...]float64{best.meanOnset, best.meanDelay, best.detection, best.other} {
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

// rangesOf returns those of the mean onset, the mean delay and the two detections.
// They are NaN where they do not apply.
func (p *partPool) rangesOf(f *fittedForm) [4]Range {
	trace := profiler{surface: p.surface(f.partForm, coarse), top: f.top, drop: drop95}
	s, none := &trace.surface, stated(math.NaN())
	mean := func(axis, spreadAxis int, scale float64) Range {
		r, _, high := trace.span(axis, func(x point) float64 { return scale * math.Exp(x[axis]) })
		// An end that only the limits of the search hold back is open too.
		if s.onBound(high.x, spreadAxis, 1) || axis == axisMean && s.onBound(high.x, axisDetection, -1) {
			r.High = math.NaN()
		}
		if s.onBound(f.top.x, spreadAxis, 1) {
			r.Estimate, r.High = math.NaN(), math.NaN()
		}
		return r
	}
	detection := func(axis int) Range {
		r, low, high := trace.span(axis, func(x point) float64 { return math.Exp(x[axis]) })
		// Certain detection is a value like any other, not a limit of the search.
		if high.open {
			r.High = 1
		}
		if !low.level {
			r.Estimate = math.Exp(f.top.x[axis])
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
		ranges[2] = detection(axisDetection)
	}
	if p.mixed {
		ranges[3] = detection(axisOther)
	}
	return ranges
}
