package advise

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/locallevel"
	"github.com/delaytime/delaytime/model"
)

// followLevel finds the rise or fall in the failure rate that a class of systems shares, on
// top of its plant's, and gives each member the factor that brings its rates to today's.
func (c *class) followLevel() {
	var members []*member
	var failures, findings, bare locallevel.Series
	for _, p := range c.pools {
		for i := range p.members {
			if m := &p.members[i]; m.byQuarter != nil {
				members = append(members, m)
			}
		}
		findings.Add(&p.findings)
	}
	for _, m := range members {
		m.level, m.subject.rateChanged = 1, m.Change != nil
		for q, count := range m.steady {
			bare[q].Add(count)
		}
		// One whose own change is known has no need of the plant's.
		if prior := m.subject.plantPrior; prior != nil && len(prior.Levels) == locallevel.Quarters && m.Change == nil {
			m.follow(prior.Levels, floats.Sum(prior.Levels[:4])/4)
		}
		failures.Add(m.byQuarter)
	}
	level := locallevel.Follow(&failures, c.dispersion)
	found := locallevel.Follow(&findings, c.dispersion)
	var today float64
	for _, m := range members {
		m.follow(level.Path[:], level.Today)
		m.levelVariance = level.Lasting(4)
		m.subject.LevelVariance = level.Variation(4)
		m.byQuarter = nil
		m.steady = nil
		today += m.level / float64(len(members))
	}
	if members != nil {
		c.findings = append(c.findings, (&diagnose.Level{
			Failures:   today,
			Findings:   found.Today,
			Counted:    findings.Sum(locallevel.Quarters).Seen,
			Steady:     &bare,
			Dispersion: c.dispersion,
		}).Check()...)
	}
}

// follow takes in a level. The member's rate was fitted to its own quarters, so that is what today is set against.
func (m *member) follow(path []float64, today float64) {
	var mean, total float64
	for q, count := range m.byQuarter {
		mean += path[q] * count.Expected
		total += count.Expected
	}
	if !(mean > 0) {
		return
	}
	for q := range m.byQuarter {
		m.byQuarter[q].Expected *= path[q] * total / mean
	}
	m.level *= today * total / mean
}

// steadyQuarters returns a member's quarters as they would be expected with no change in its own rate.
func steadyQuarters(quarters *locallevel.Series, h *model.History, c *class) *locallevel.Series {
	steady, all := *quarters, quarters.Sum(locallevel.Quarters)
	var days float64
	for q := range steady {
		ages := locallevel.Bounds(c.end, q)
		steady[q].Expected = math.Max(h.AgeAt(ages[1])-h.AgeAt(ages[0]), 0)
		days += steady[q].Expected
	}
	for q := 0; q < len(steady) && days > 0; q++ {
		steady[q].Expected *= all.Seen / days
	}
	return &steady
}
