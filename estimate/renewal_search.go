package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
)

// flexibleFit fits the form from which every other search starts.
func (p *partPool) flexibleFit() *candidate {
	f := form{onset: flexible(p.forms().onsets)}
	if p.ending == worn {
		f.delay, f.zero = flexible(p.options.Delays), p.options.ZeroDelay == Always
	}
	s := objective(p, f, approximate)
	// Short delays that are often found, and long ones often missed, can each make a local maximum.
	var best numeric.Location
	for i, q := range []float64{0.85, 0.3} {
		var starts []numeric.Vector
		for _, onset := range []float64{-0.9, -0.2, 0.5} {
			for _, delay := range []float64{-1.5, 0, 1.5} {
				starts = append(starts, numeric.Vector{meanOnset: onset, meanDelay: delay, detection: math.Log(q), otherDetection: math.Log(q), zeroShare: 0.1, logOnsetSpread: -0.2})
			}
		}
		if at := s.Maximise(s.Best(starts), searchTolerance); i == 0 || at.F > best.F {
			best = at
		}
		if !s.Free(detection) {
			break
		}
	}
	return &candidate{form: f, max: best}
}

// refit maximises a form, starting near the maximum of another.
func (p *partPool) refit(from *candidate, f form) numeric.Location {
	s := objective(p, f, approximate)
	// A search that ran off is a poor start for a form that may not need to.
	tame := from.max.X
	for _, i := range []int{meanDelay, meanOnset} {
		tame[i] = min(max(tame[i], -2), 2)
	}
	tame[logDelaySpread] = min(max(tame[logDelaySpread], -0.7), 0.3)
	tame[logOnsetSpread] = min(max(tame[logOnsetSpread], -0.7), 0.3)
	tame[detection] = max(tame[detection], -1.5)
	tame[otherDetection] = max(tame[otherDetection], -1.5)
	return s.Maximise(s.Best([]numeric.Vector{from.max.X, tame}), searchTolerance)
}

// explore looks for other local maxima of a form, and moves it to the highest. Defects
// that come early and are often missed can pass for ones that come late and are
// found, and a wide delay for a sharp one.
func (p *partPool) explore(f *candidate) {
	s := objective(p, f.form, approximate)
	found := []numeric.Location{f.max}
	for _, q := range []float64{0.95, 0.5, 0.15} {
		var starts []numeric.Vector
		for _, onset := range []float64{-1.2, -0.6, -0.25, 0} {
			for _, delay := range []float64{-0.5, 0.7, 2} {
				for _, spread := range []float64{-0.7, 0.4} {
					x := f.max.X
					x[meanOnset] = onset
					x[meanDelay] = delay
					x[logDelaySpread] = spread
					x[detection] = math.Log(q)
					x[logOnsetSpread] = min(max(x[logOnsetSpread], -0.7), 0.3)
					starts = append(starts, s.Clamp(x))
				}
			}
		}
		at := s.Maximise(s.Best(slices.Compact(starts)), searchTolerance)
		same := func(other numeric.Location) bool { return numeric.MaxNorm(numeric.Along(other.X, at.X, -1)) < 0.2 }
		if !slices.ContainsFunc(found, same) {
			found = append(found, at)
		}
	}
	slices.SortStableFunc(found, func(a, b numeric.Location) int { return cmp.Compare(b.F, a.F) })
	f.max = found[0]
	f.local = slices.DeleteFunc(found[1:], func(other numeric.Location) bool { return !(f.max.F-other.F < 0.9*numeric.Drop95) })
}
