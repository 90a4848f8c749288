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
	// lesser are its other summits that are high enough to be inside a range.
	lesser []summit
}

func (f *fittedForm) aic() float64 { return 2*float64(f.parameters) - 2*f.logLikelihood }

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
	ranked := byAIC(tried)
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

// explore looks for other summits of a form, and moves its top to the highest. Defects
// that come early and are often missed can pass for ones that come late and are
// found, and a wide delay for a sharp one.
func (p *partPool) explore(f *fittedForm) {
	s := p.surface(f.partForm, coarse)
	found := []summit{f.top}
	for _, q := range []float64{0.95, 0.5, 0.15} {
		var starts []point
		for _, onset := range []float64{-1.2, -0.6, -0.25, 0} {
			for _, delay := range []float64{-0.5, 0.7, 2} {
				for _, spread := range []float64{-0.7, 0.4} {
					x := f.top.x
					x[axisOnset], x[axisMean], x[axisSpread], x[axisDetection] = onset, delay, spread, math.Log(q)
					x[axisOnsetSpread] = min(max(x[axisOnsetSpread], -0.7), 0.3)
					starts = append(starts, s.clamp(x))
				}
			}
		}
		top := s.climb(s.best(slices.Compact(starts)), searchTolerance)
		same := func(other summit) bool { return longest(along(other.x, top.x, -1)) < 0.2 }
		if !slices.ContainsFunc(found, same) {
			found = append(found, top)
		}
	}
	slices.SortStableFunc(found, func(a, b summit) int { return cmp.Compare(b.height, a.height) })
	f.top = found[0]
	f.lesser = slices.DeleteFunc(found[1:], func(other summit) bool { return !(f.top.height-other.height < 0.9*drop95) })
}

// describe lists the forms for analysts.
func (p *partPool) describe(tried []*fittedForm, chosen *fittedForm) []model.Candidate {
	list := make([]model.Candidate, len(tried))
	for i, f := range tried {
		list[i] = scored(model.Candidate{OnsetFamily: f.onset, DelayFamily: f.delay, ZeroDelay: f.zero, Chosen: f == chosen}, f.logLikelihood, f.aic())
	}
	return list
}
