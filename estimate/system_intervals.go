package estimate

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
)

// intervals fills in the estimates with their confidence intervals. The scores are
// the members' at the chosen candidate, the first.
//
// An interval from the chosen form alone would be too narrow, since the records chose
// that form too: a share of defects with no warning, above all, is hard to tell
// from missed ones. So the confidence intervals are those of the freest form that is allowed.
func (p *systemPool) intervals(fit *SystemFit, ranked []*candidate, scores []score) {
	chosen := ranked[0]
	freest := freestOf(ranked)
	drop := numeric.Drop95 * fit.Checks.Dispersion
	if freest == chosen {
		p.intervalsOf(fit, chosen, scores, drop)
		return
	}
	if !p.small {
		p.refine(freest)
	}
	wide := SystemFit{Members: make([]SystemMember, len(p.members))}
	p.intervalsOf(&wide, freest, p.scores(thetaOf(freest.values(p)), &exactResolution), drop)

	best := thetaOf(chosen.values(p))
	fit.MeanDelay, fit.Detection = known(best.mean), known(best.detection)
	if p.mixed {
		fit.OtherDetection = new(known(best.other))
	}
	for i, m := range p.members {
		fit.Members[i].ArrivalRate = known(m.events / scores[i].exposure)
	}
	// Only its own profile can say whether the chosen form runs off too.
	if slices.ContainsFunc(wide.allIntervals(), (*Range).open) {
		p.intervalsOf(fit, chosen, scores, drop)
	}
	wider := wide.allIntervals()
	for i, r := range fit.allIntervals() {
		r.widen(*wider[i])
	}
}

// freestOf returns the best family with a shape, if there is one, and with a zero
// share if that is allowed.
func freestOf(ranked []*candidate) *candidate {
	best := ranked[max(0, slices.IndexFunc(ranked, func(c *candidate) bool { return c.delay.HasShape() }))]
	if i := slices.IndexFunc(ranked, func(c *candidate) bool { return c.form == form{delay: best.delay, zero: true} }); i >= 0 {
		return ranked[i]
	}
	return best
}

func (f *SystemFit) allIntervals() []*Range {
	all := []*Range{&f.MeanDelay, &f.Detection}
	if f.OtherDetection != nil {
		all = append(all, f.OtherDetection)
	}
	for i := range f.Members {
		all = append(all, &f.Members[i].ArrivalRate)
	}
	return all
}

// profileOf returns the profile of a candidate, under a likelihood that is the pool's at its maximum.
func (p *systemPool) profileOf(l likelihood, c *candidate, drop float64) *numeric.Profile {
	f, profile := objective(l, c.form, approximate), &numeric.Profile{Max: c.max, Drop: drop}
	profile.Max.F = c.logLikelihood
	lift := c.logLikelihood - f.At(c.max.X)
	if !p.small {
		// So many records make the interval short, and over that the tilt is exact.
		profile.Function = f.Tilted(c.tilt, c.max.X, lift)
		return profile
	}
	profile.Function, profile.Exact = f.Tilted(numeric.Vector{}, c.max.X, lift), new(objective(l, c.form, exact)).At
	if c.delay.HasShape() {
		profile.Restarts = otherSpreads
	}
	return profile
}

func (p *systemPool) intervalsOf(fit *SystemFit, c *candidate, scores []score, drop float64) {
	ps, profile := p.declare(c.form), p.profileOf(p, c, drop)
	fit.MeanDelay, fit.Detection = ps.interval(profile, meanDelay), ps.interval(profile, detection)
	if p.allCaught(scores) {
		fit.MeanDelay.Estimate, fit.MeanDelay.High = math.NaN(), math.NaN()
	}
	if p.mixed {
		fit.OtherDetection = new(ps.interval(profile, otherDetection))
	}
	p.rateIntervals(fit, c, scores, drop)
}

// scaledRates is a pool's likelihood with each rate a common factor times its
// estimate, which is that of the scores.
type scaledRates struct {
	*systemPool
	scores []score
}

func (r scaledRates) declare(f form) parameters {
	const reach = 5
	ps := r.systemPool.declare(f)
	ps[logRateFactor] = parameter{name: "log factor on the rates", low: -reach, high: reach}
	return ps
}

func (r scaledRates) evaluator(a accuracy, decode decoder) numeric.Batch {
	cohorts := r.termsOf(a)
	estimates := make([]float64, len(cohorts))
	for i, c := range cohorts {
		estimates[i] = c.events / c.exposure(r.scores)
	}
	return r.sumOf(cohorts, a, decode, func(i int, m *member, s score, th *theta) float64 {
		rate := estimates[i] * math.Exp(th.logRateFactor)
		return m.constant + s.logs + m.events*math.Log(rate) - rate*s.exposure
	})
}

// rateIntervals gives each member's rate its confidence interval.
//
// It profiles one factor on all the rates, which for one asset is the profile of
// its rate. In a pool that traces the path along which the shared parameters
// move the rates most, and each member's interval is the widest along that path.
func (p *systemPool) rateIntervals(fit *SystemFit, c *candidate, scores []score, drop float64) {
	events, allCounted := 0.0, p.allCounted()
	for i, m := range p.members {
		fit.Members[i].ArrivalRate = Range{Estimate: m.events / scores[i].exposure}
		events += m.events
	}
	// With every finding counted, the exposure is the window whatever the delay.
	var profile *numeric.Profile
	if !allCounted && events > 0 {
		profile = p.profileOf(scaledRates{p, scores}, c, drop)
		profile.Max.Information = profile.Function.Locate(c.max.X).Information
	}
	for _, side := range []float64{-1, 1} {
		there := scores
		fall := 0.0
		open := false
		if profile != nil {
			limit := profile.Limit(logRateFactor, side)
			open = side > 0 && (limit.Open || profile.Function.OnBound(limit.X, meanDelay, 1))
			there = p.scores(thetaOf(p.declare(c.form).decoder(c.form, forEstimates)(&limit.X)), &exactResolution)
			open = open || side > 0 && p.allCaught(there)
			for i, m := range p.members {
				fall += m.profiled(scores[i]) - m.profiled(there[i])
			}
		}
		flood := side > 0 && p.allCaught(scores)
		for i, m := range p.members {
			r := &fit.Members[i].ArrivalRate
			end := m.rateLimit(scores[i].exposure, there[i].exposure, min(max(fall, 0), drop), drop, side)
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
func (p *systemPool) allCaught(scores []score) bool {
	const fewestSeen = 1e-3
	seen, arisen := 0.0, 0.0
	for i, m := range p.members {
		seen += scores[i].exposure
		arisen += m.weightedSpan()
	}
	return seen < fewestSeen*arisen
}

// allCounted reports whether every visit has a count.
func (p *systemPool) allCounted() bool {
	for _, m := range p.members {
		for _, g := range m.gaps[:len(m.gaps)-1] {
			if g.found < 0 {
				return false
			}
		}
	}
	return true
}

// rateLimit returns the furthest rate on one side that is within drop of the maximum,
// along a path on which the exposure goes from here to there while the shared
// parameters lose fall.
func (m *member) rateLimit(here, there, fall, drop, side float64) float64 {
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
		x -= step
		if math.Abs(step) < 1e-9 {
			break
		}
	}
	return math.Exp(x)
}
