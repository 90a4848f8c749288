package estimate

import (
	"math"
	"sync"
)

// With each member's rate at its best, the log-likelihood has the term −Σ N_m log E_m, for N_m
// events and an exposure E_m. Members with like schedules have exposures in the proportion of their
// spans s_m, whatever the delay. To first order the term is then −N log Σ (N_m/s_m)·E_m plus a
// constant: that of one member, whose gaps are all of theirs at those rates. So a search costs
// no more for a large pool than for a small one.

// cohort is members with like schedules, as one.
type cohort struct {
	*member
	// places are those of its members in their pool, and rates are their N_m/s_m.
	places []int
	rates  []float64
}

// scheduleKey is equal for members whose exposures stay in proportion.
type scheduleKey struct {
	usualGap, meanGap, weightedGap, counted int16
	mixed                                   bool
}

func (m *member) scheduleKey() scheduleKey {
	const width = 0.2 // in logs, and in the share of the time that ends in a count
	var days, squares, counted float64
	for _, g := range m.gaps {
		days += g.length
		squares += g.length * g.length
		if g.found >= 0 {
			counted += g.length
		}
	}
	return scheduleKey{
		usualGap:    bin(math.Log(m.usualGap), width),
		meanGap:     bin(math.Log(days/float64(len(m.gaps))), width),
		weightedGap: bin(math.Log(squares/days), width),
		counted:     bin(counted/days, width),
		mixed:       m.mixed,
	}
}

// regroup has the cohorts worked out afresh when they are next needed.
func (p *systemPool) regroup() { p.cohorts = sync.OnceValue(p.newCohorts) }

// newCohorts leaves out the members with no events, which say nothing of the delay.
func (p *systemPool) newCohorts() (cohorts []cohort) {
	index := map[scheduleKey]int{}
	for place, m := range p.members {
		if m.events == 0 {
			continue
		}
		key := m.scheduleKey()
		if _, known := index[key]; !known {
			index[key] = len(cohorts)
			cohorts = append(cohorts, cohort{member: m, rates: []float64{1}})
		}
		c := &cohorts[index[key]]
		c.places = append(c.places, place)
	}
	for i := range cohorts {
		if c := &cohorts[i]; len(c.places) > 1 {
			c.merge(p.members)
		}
	}
	return cohorts
}

func (c *cohort) merge(members []*member) {
	c.member, c.rates = &member{usualGap: c.usualGap, mixed: c.mixed}, nil
	for _, place := range c.places {
		m := members[place]
		rate := m.events / m.weightedSpan()
		c.rates = append(c.rates, rate)
		c.events += m.events
		for _, g := range m.gaps {
			g.rate *= rate
			c.gaps = append(c.gaps, g)
		}
	}
	c.refresh()
	c.gaps = nil // its probes have all that a search needs
}

// exposure is its own, given the scores of its pool's members.
func (c *cohort) exposure(scores []score) (sum float64) {
	for i, place := range c.places {
		sum += c.rates[i] * scores[place].exposure
	}
	return sum
}
