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

// peak is where a member's own effects are likeliest, and the curvature there in their logs.
type peak struct {
	rate, habitual             float64
	byRate, byBoth, byHabitual float64
}

// expectation is a count of events, and what is expected of it.
type expectation struct{ count, own, visits, added float64 }

// marginal is the log of a member's Poisson likelihood, integrated against the gamma densities of
// its rate λ and its habitual findings φ, less their constants. It also finds their peak. Cells are
// those with an event, and all is the sum of every one. A cell expects
//
//	μ = λ·own + φ·visits + added
//
// so with gamma shapes a and b, and means m and n, the log of the integrand over log λ and log φ is
//
//	Σ count·log μ − Σ μ + a·log λ − λ·a/m + b·log φ − φ·b/n
//
// Laplace's method takes its value at the peak, less half the log of the determinant of its
// curvature. Stirling's correction makes that all but exact where μ has only its first term.
func marginal(cells []expectation, all expectation, e *effects, at *peak) float64 {
	exposure, visits := all.own+e.rates.shape/e.rates.mean, 0.0
	*at = peak{habitual: e.habitual.mean, byRate: e.rates.shape + all.count, byHabitual: 1}
	at.rate = at.byRate / exposure
	if at.habitual > 0 {
		visits = all.visits + e.habitual.shape/e.habitual.mean
		at.rate = atLeast(at.rate-at.habitual*all.visits/exposure, at.rate/4)
	}
	if at.habitual > 0 || all.added > 0 {
		at.climb(cells, e, exposure, visits)
	}
	value := e.rates.shape*quickLog(at.rate) - at.rate*exposure - all.added - quickLog(at.determinant())/2 + stirling(at.byRate)
	if at.habitual > 0 {
		value += e.habitual.shape*quickLog(at.habitual) - at.habitual*visits + stirling(at.byHabitual)
	}
	for _, c := range cells {
		value += c.count * quickLog(at.rate*c.own+at.habitual*c.visits+c.added)
	}
	return value
}

// climb moves to the peak by Newton's method. The log is concave in λ and φ, so that is safe if it keeps them positive.
func (p *peak) climb(cells []expectation, e *effects, exposure, visits float64) {
	const maxSteps, closeEnough = 30, 0.2
	for range maxSteps {
		rateSlope, habitualSlope := e.rates.shape, e.habitual.shape
		byRate := e.rates.shape
		byBoth := 0.0
		byHabitual := e.habitual.shape
		for _, c := range cells {
			// These are the shares of the cell's events that the rate and the habit account for.
			a, b := p.rate*c.own, p.habitual*c.visits
			inverse := 1 / (a + b + c.added)
			a *= inverse
			b *= inverse
			rateSlope += c.count * a
			habitualSlope += c.count * b
			byRate += c.count * a * a
			byBoth += c.count * a * b
			byHabitual += c.count * b * b
		}
		rateSlope -= p.rate * exposure
		habitualSlope -= p.habitual * visits
		if p.habitual == 0 {
			habitualSlope, byHabitual = 0, 1
		}
		p.byRate = byRate
		p.byBoth = byBoth
		p.byHabitual = byHabitual
		inverse := 1 / p.determinant()
		rateStep := (rateSlope*byHabitual - habitualSlope*byBoth) * inverse
		habitualStep := (habitualSlope*byRate - rateSlope*byBoth) * inverse
		p.rate = grown(p.rate, rateStep)
		p.habitual = grown(p.habitual, habitualStep)
		if rateStep*rateSlope+habitualStep*habitualSlope < closeEnough {
			return
		}
	}
}

// stirling is what Stirling's formula leaves out of log Γ(k). The usual 1/(12k) grows
// without bound for an asset with no events, whose k may be small.
func stirling(k float64) float64 { return (5*k + 2.5) / (12*k*(5*k+2.5) + 2) }

func (p *peak) determinant() float64 { return p.byRate*p.byHabitual - p.byBoth*p.byBoth }

// grown is x·(1 + share) to first order, and always positive.
func grown(x, share float64) float64 {
	if share < 0 {
		return x / (1 - share)
	}
	return x * (1 + share)
}
