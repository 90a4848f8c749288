package estimate

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// SystemChecks sets a fit against the records of its whole pool.
type SystemChecks struct {
	// These are the pool's totals. Counted is the visits that have a count.
	Failures, Visits, Counted int

	// SinceVisit compares the failures by time since a visit (Choi 6.5.5).
	SinceVisit Match
	// EarlyExcess is true if failures are clearly commoner just after a visit
	// than later, which no delay distribution can explain.
	EarlyExcess bool

	// EffectRatio is the likelihood ratio of the failure times against "visits do
	// nothing", and EffectChance its p-value.
	EffectRatio, EffectChance float64

	// Dispersion is the overdispersion: how many times more the counts vary from gap
	// to gap than chance explains. It is 1 unless the excess is clear. The confidence
	// intervals and the draws are widened to match.
	Dispersion float64
	// Clustering is the same for the failures alone.
	Clustering float64

	// RecentFailures were seen in the last quarter of the windows, where the
	// earlier three would lead one to expect RecentExpected.
	RecentFailures, RecentExpected float64
}

// memberChecks is one member's part in the checks.
type memberChecks struct {
	failures, findings numeric.FittedDispersion
	cumulative         cumulative
	bins               [binCount]model.FailureBin
	// exposed is the time spent in each bin, weighted by the rate.
	exposed                [binCount]float64
	recent, recentExpected float64
}

// check fills in the checks and each member's bins, and returns the members' scores.
func (p *systemPool) check(fit *SystemFit, th theta, shared int) []score {
	scores, all := make([]score, len(p.members)), make([]memberChecks, len(p.members))
	width := 0.0
	for _, m := range p.members {
		width = max(width, m.history.Span/cumulativeBands)
	}
	p.eachAt(th, &exactResolution, func(i int, m *member, t *point, at *probes) {
		scores[i] = t.score(at)
		all[i].weigh(m, t, at, m.events/scores[i].exposure, width)
	})
	p.eachAt(th, &approximateResolution, func(i int, m *member, t *point, _ *probes) {
		all[i].fillBins(m, t, m.events/scores[i].exposure*scores[i].failing)
	})

	fit.MeanCumulative = meanCumulative(all, width)
	c := &fit.Checks
	var failures, findings numeric.FittedDispersion
	var seen, expected, exposed [binCount]float64
	for i, m := range p.members {
		e := &all[i]
		_, counted := m.history.Findings()
		c.Failures += int(m.failures)
		c.Counted += counted
		c.Visits += m.history.Count(model.Inspection) + m.history.Count(model.PM)
		c.RecentFailures += e.recent
		c.RecentExpected += e.recentExpected
		failures.Merge(e.failures, 1)
		findings.Merge(e.findings, 1)
		span := m.weightedSpan()
		if m.failures > 0 {
			c.EffectRatio += 2 * (scores[i].failureLogs - m.failures*math.Log(scores[i].failing/span))
		}
		for b, bin := range e.bins {
			seen[b] += float64(bin.Observed)
			expected[b] += bin.Expected
			exposed[b] += m.failures * e.exposed[b] / span
			if bin.ToDays > bin.FromDays {
				fit.Members[i].FailureBins = append(fit.Members[i].FailureBins, bin)
			}
		}
	}
	c.Clustering = failures.ClearFactor()
	both := failures
	both.Merge(findings, 0)
	c.Dispersion = max(both.ClearFactor(), c.Clustering)
	c.EffectRatio = max(c.EffectRatio, 0)
	c.EffectChance = numeric.ChiSquaredTail(c.EffectRatio/c.Clustering, 2)
	c.SinceVisit = goodnessOfFit(seen, expected, c.Failures, c.Clustering, shared)

	// The first two bins hold the first quarter of a gap.
	c.EarlyExcess = earlyExcess(seen[0]+seen[1], float64(c.Failures), (exposed[0]+exposed[1])/max(float64(c.Failures), 1), c.Clustering, 0)
	return scores
}

// weigh goes through a member's gaps, setting what was seen against what was expected.
func (e *memberChecks) weigh(m *member, t *point, at *probes, rate, width float64) {
	var space gapSpace
	var earlier, earlierExposure, recentExposure float64
	for n, g := range m.gaps {
		failures, finds := t.expect(at, n, &space)
		seen := float64(len(g.failures))
		e.failures.Add(seen, rate*g.rate*failures)
		e.cumulative.add(&m.gaps[n], rate*g.rate*failures, width)
		if g.found != model.NotRecorded {
			e.findings.Add(float64(g.found), rate*g.rate*finds)
		}
		if g.start+g.length/2 > 0.75*m.history.Span {
			e.recent += seen
			recentExposure += failures
		} else {
			earlier += seen
			earlierExposure += failures
		}
	}
	if earlierExposure < recentExposure {
		e.recent = 0
		return
	}
	e.recentExpected = earlier / earlierExposure * recentExposure
}

// fillBins counts a member's failures by time since a visit, and shares out the
// total that the model expects.
func (e *memberChecks) fillBins(m *member, t *point, total float64) {
	longest := 0.0
	for _, g := range m.gaps {
		longest = max(longest, g.length)
	}
	edge := func(b int) float64 {
		days := binEdges[b] * m.usualGap
		// Records with only a date put every failure at midday.
		if m.usualGap >= 1 {
			days = math.Round(days)
		}
		return min(days, longest)
	}
	p := &m.approximate
	var space gapSpace
	var cut [maxBands]lookback
	reached := 0.0
	for b := range e.bins {
		bin := &e.bins[b]
		bin.FromDays, bin.ToDays = edge(b), edge(b+1)
		for _, g := range m.gaps {
			exposed := max(0, min(g.length, bin.ToDays)-bin.FromDays)
			e.exposed[b] += g.rate * exposed
			bin.ExposedDays += exposed
			for _, age := range g.failures {
				if age <= bin.ToDays && bin.ToDays > 0 && (age > bin.FromDays || bin.FromDays == 0) {
					bin.Observed++
				}
			}
		}
		if bin.ToDays == bin.FromDays {
			continue
		}
		upTo := 0.0
		for n, g := range p.gaps {
			weights := t.weightsOf(p.gapOthers, n, p.bands, &space.weights)
			copy(cut[:], p.lookbacks[n*p.bands:][:len(weights)])
			if bin.ToDays < cut[0].end {
				for i := range weights {
					cut[i].end = cut[i].start + bin.ToDays
					cut[i].logEnd = math.Log(cut[i].end)
				}
			}
			t.overGap(cut[:len(weights)], &space.terms)
			failures, _ := t.through(cut[0].end, weights, &space.terms)
			upTo += g.weight * failures
		}
		bin.Expected, reached = max(0, upTo-reached), upTo
	}
	for b := range e.bins {
		if reached > 0 {
			e.bins[b].Expected *= total / reached
		}
	}
}
