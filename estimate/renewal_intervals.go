package estimate

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
)

// rivalAIC is how far behind the chosen form another may be, and still widen the confidence intervals.
// Censored lives leave the tail to the family, so for those one within closeAIC always does.
const rivalAIC, closeAIC = 6, 2

// reported are the parameters that have a confidence interval.
var reported = [...]int{meanOnset, meanDelay, detection, otherDetection}

// intervals fills in the estimates, which are best's, with their confidence intervals.
//
// The records chose the form too, so its own intervals are too narrow. They also take in
// those of the best form with both its shapes; of any close rival whose estimates lie
// outside them; and of the exponentials while those are close, for a handful of lives
// or delays can be alike by accident.
func (p *partPool) intervals(fit *RenewalFit, ranked []*candidate, best values) {
	chosen := ranked[0]
	var ranges [len(reported)]Range
	for n, index := range reported {
		ranges[n] = p.declare(chosen.form).interval(p.profileAbout(chosen.form, chosen.max, p.drop()), index)
	}
	takeIn := func(f form, at numeric.Location, drop float64, always bool) {
		v := (&candidate{form: f, max: at}).values(p)
		for n, index := range reported {
			always = always || v.of[index] < ranges[n].Low || v.of[index] > ranges[n].High
		}
		if always {
			ps, profile := p.declare(f), p.profileAbout(f, at, drop)
			for n, index := range reported {
				ranges[n].widen(ps.widened(profile, index, ranges[n]))
			}
		}
	}
	first := func(is func(*candidate) bool) int { return slices.IndexFunc(ranked, is) }
	shaped := first(func(f *candidate) bool { return f.onset.HasShape() && (p.ending != worn || f.delay.HasShape()) })
	plainOnset := first(func(f *candidate) bool { return !f.onset.HasShape() })
	plainDelay := first(func(f *candidate) bool { return !f.delay.HasShape() })
	// A few lives that are nearly tied give a very sharp onset a lead that it has not earned.
	const sharp, few = 0.12, 4
	margin := rivalAIC + 2*min(p.events, few)*max(0, math.Log(sharp)-best.of[logOnsetSpread])
	for i, f := range ranked {
		if i > 0 && (i == shaped || f.aic() < chosen.aic()+margin) {
			takeIn(f.form, f.max, p.drop(), i == shaped || i == plainOnset || i == plainDelay || p.ending == sudden && f.aic() < chosen.aic()+closeAIC)
		}
	}
	for _, at := range chosen.local {
		takeIn(chosen.form, at, p.drop()-(chosen.max.F-at.F), false)
	}
	for n, index := range reported {
		ranges[n] = ranges[n].at(best.of[index])
	}
	fit.MeanOnset = ranges[0]
	fit.MeanDelay = ranges[1]
	fit.Detection = ranges[2]
	if p.mixed {
		fit.OtherDetection = &ranges[3]
	}
	p.describeLives(fit, ranked, best)
}

// profileAbout is the profile likelihood about a local maximum.
func (p *partPool) profileAbout(f form, at numeric.Location, drop float64) *numeric.Profile {
	profile := &numeric.Profile{Function: objective(p, f, approximate), Max: at, Drop: drop}
	if p.ending == worn && f.delay.HasShape() {
		profile.Restarts = otherSpreads
	}
	return profile
}
