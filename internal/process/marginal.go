package process

import "math"

// gamma is the distribution of some quantity over the members of a class.
type gamma struct{ shape, mean float64 }

// logScale is the log of the constant that normalises its density.
func (g gamma) logScale() float64 {
	logGamma, _ := math.Lgamma(g.shape)
	return g.shape*math.Log(g.shape/g.mean) - logGamma
}

// effects are the distributions of what each member has for itself: its defect
// rate and, if their mean is not 0, its habitual findings at each visit.
type effects struct {
	rates, habitual gamma
	// habitualPerRate, if not 0, adds habitual findings in proportion to the rate.
	habitualPerRate float64
}

// logScale is the constant that [marginal] leaves out for each member.
func (e effects) logScale() float64 {
	if e.habitual.mean > 0 {
		return e.rates.logScale() + e.habitual.logScale() + math.Log(2*math.Pi)/2
	}
	return e.rates.logScale()
}

// mode is the peak of a member's own effects, and the curvature there in their logs.
type mode struct {
	rate, habitual             float64
	byRate, byBoth, byHabitual float64
}

// expectation is a count of events, and what is expected of it.
type expectation struct{ count, own, visits, added float64 }

// marginal integrates a member's Poisson likelihood against the gamma densities of
// its rate λ and its habitual findings φ, less their constants. Cells are those with
// an event, and all is the sum of every one. A cell expects
//
//	λ·own + φ·visits + added
//
// It is Laplace's method in the logs of λ and φ, with Stirling's correction, which
// makes it all but exact where there is only the first term.
func marginal(cells []expectation, all expectation, e effects) (value float64, at mode) {
	additive := all.added > 0
	exposure, visits := all.own+e.rates.shape/e.rates.mean, 0.0
	at = mode{habitual: e.habitual.mean, byRate: e.rates.shape + all.count, byHabitual: 1}
	if at.rate = at.byRate / exposure; at.habitual > 0 {
		additive, visits = true, all.visits+e.habitual.shape/e.habitual.mean
		at.rate = max(at.rate-at.habitual*all.visits/exposure, at.rate/4)
	}
	// The log is concave in λ and φ, so Newton's method is safe if it keeps them positive.
	const maxSteps, closeEnough = 30, 0.2
	for step := 0; additive && step < maxSteps; step++ {
		own, habitual := e.rates.shape, e.habitual.shape
		at.byRate, at.byBoth, at.byHabitual = own, 0, habitual
		for _, c := range cells {
			a, b := at.rate*c.own, at.habitual*c.visits
			inverse := 1 / (a + b + c.added)
			a, b = a*inverse, b*inverse
			own, habitual = own+c.count*a, habitual+c.count*b
			at.byRate, at.byBoth, at.byHabitual = at.byRate+c.count*a*a, at.byBoth+c.count*a*b, at.byHabitual+c.count*b*b
		}
		own, habitual = own-at.rate*exposure, habitual-at.habitual*visits
		if at.habitual == 0 {
			habitual, at.byHabitual = 0, 1
		}
		inverse := 1 / at.determinant()
		u, v := (own*at.byHabitual-habitual*at.byBoth)*inverse, (habitual*at.byRate-own*at.byBoth)*inverse
		at.rate, at.habitual = grown(at.rate, u), grown(at.habitual, v)
		if u*own+v*habitual < closeEnough {
			break
		}
	}
	value = e.rates.shape*quickLog(at.rate) - at.rate*exposure - all.added - quickLog(at.determinant())/2 + stirling(at.byRate)
	if at.habitual > 0 {
		value += e.habitual.shape*quickLog(at.habitual) - at.habitual*visits + stirling(at.byHabitual)
	}
	for _, c := range cells {
		value += c.count * quickLog(at.rate*c.own+at.habitual*c.visits+c.added)
	}
	return value, at
}

// stirling is what Stirling's formula leaves out of log Γ(k). The usual 1/(12k) grows
// without bound for an asset with no events, whose k may be small.
func stirling(k float64) float64 { return 1 / (12*k + 2/(5*k+2.5)) }

func (m *mode) determinant() float64 { return m.byRate*m.byHabitual - m.byBoth*m.byBoth }

// grown is x·(1 + share) to first order, and always positive.
func grown(x, share float64) float64 {
	if share < 0 {
		return x / (1 - share)
	}
	return x * (1 + share)
}
