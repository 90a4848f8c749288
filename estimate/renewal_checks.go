package estimate

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// RenewalChecks sets a fit against the records of its whole pool.
type RenewalChecks struct {
	// Failures and Findings are those that ended a cycle that was used. Of the
	// Visits, Counted have a count, and Clear a count of zero.
	Failures, Findings, Visits, Counted, Clear int

	// SinceVisit compares the failures by time since a visit (Choi 6.5.5), and ByAge
	// the failures and findings by the part's age.
	SinceVisit, ByAge Match

	// EffectRatio is the likelihood ratio against "what visits find would never have
	// failed", and EffectChance its p-value.
	EffectRatio, EffectChance float64

	// EarlyExcess is true if failures are clearly commoner just after a visit that
	// found nothing than later, which neither model can explain.
	EarlyExcess bool

	// Repeats are failures within three days of a failure or a finding, where a
	// constant rate would expect RepeatsExpected.
	Repeats, RepeatsExpected float64
	// RecentFailures were seen in the last quarter of the windows, where the
	// earlier three would lead one to expect RecentExpected.
	RecentFailures, RecentExpected float64

	// Unrecorded looks for parts that were installed before the records begin.
	Unrecorded Unrecorded
}

// Unrecorded describes the time from the pool's installations to its first record of
// any other kind. If the records do not cover it, it passes for time without a failure.
type Unrecorded struct {
	Until time.Time
	// Days is its length, and DaysSince that of the records after it.
	Days, DaysSince float64
	// Expected is the number of failures that the fit expects in it.
	Expected float64
}

// binned holds the events seen and expected in some bands, and the time spent in each.
type binned struct{ seen, expected, exposed [binCount]float64 }

func (b *binned) add(other *binned) {
	floats.Add(b.seen[:], other.seen[:])
	floats.Add(b.expected[:], other.expected[:])
}

func (b *binned) match(fitted int) Match {
	return goodnessOfFit(b.seen, b.expected, int(floats.Sum(b.seen[:])), 1, fitted)
}

// bandOf returns the band that holds a value, given where each band starts.
func bandOf(starts []float64, value float64) int {
	band := 0
	for band+1 < binCount && starts[band+1] <= value {
		band++
	}
	return band
}

// check fills in the checks and each member's bins.
func (p *partPool) check(fit *RenewalFit, best *values, chosen *candidate) {
	onset := fit.Best.Life()
	var ages []float64
	for _, share := range [binCount]float64{0, 0.1, 0.3, 0.5, 0.7, 0.9} {
		ages = append(ages, onset.Quantile(share))
	}
	since, byAge := make([]binned, len(p.parts)), make([]binned, len(p.parts))
	fit.Checks.Unrecorded = p.unrecorded()
	begin, unrecorded := fit.Checks.Unrecorded.Until, make([]float64, len(p.parts))
	parallel.For(len(p.parts), func(i int) {
		m := p.parts[i]
		own, lasting := slices.Clone(ages), p.lasting(fit, best, m)
		floats.Scale(math.Exp(best.shift(m.design)), own)
		for _, c := range m.cycles {
			p.expect(lasting, c, m.gap, own, &since[i], &byAge[i])
		}
		if h := m.history; h.New && len(m.cycles) > 0 && h.Opens.Before(begin) {
			c := m.cycles[0]
			entry, until := atEntry(c), min(c.Age, c.Entry+h.AgeAt(begin))
			unrecorded[i] = math.Log(lasting(entry) / lasting(model.Cycle{Known: true, Clear: entry.Clear, Age: until}))
		}
	})

	c := &fit.Checks
	c.Unrecorded.Expected = floats.Sum(unrecorded)
	var allSince, allAges binned
	for i, m := range p.parts {
		allSince.add(&since[i])
		allAges.add(&byAge[i])
		c.count(m, p.counted)
		for b := 0; b < binCount && p.ending == worn; b++ {
			bin := model.FailureBin{
				FromDays: binEdges[b] * m.gap, ToDays: min(binEdges[b+1]*m.gap, m.longestGap()),
				Observed: int(since[i].seen[b]), Expected: since[i].expected[b], ExposedDays: since[i].exposed[b],
			}
			if bin.ToDays > bin.FromDays {
				fit.Members[i].FailureBins = append(fit.Members[i].FailureBins, bin)
			}
		}
	}
	c.EarlyExcess = p.earlyExcess()
	c.RepeatsExpected = float64(c.Failures) * -math.Expm1(-repeatTime/p.life)
	if fit.Best.Competing != nil { // early failures are then part of the fit
		c.RepeatsExpected = max(c.RepeatsExpected, float64(c.Failures)*onset.CDF(repeatTime))
	}
	c.SinceVisit = Match{Chance: 1}
	c.ByAge = allAges.match(2)
	c.EffectChance = 1
	if p.ending == worn {
		c.SinceVisit = allSince.match(2)
		c.EffectRatio = max(0, 2*(chosen.max.F-p.harmless(chosen, c)))
		c.EffectChance = numeric.ChiSquaredTail(c.EffectRatio, 1)
	}
}

// unrecorded finds the pool's first record that is no installation.
func (p *partPool) unrecorded() (u Unrecorded) {
	var installed, last, lastEvent time.Time
	for i, m := range p.parts {
		h, first := m.history, m.history.Closes
		if !h.New && h.Span > 0 || len(h.Earlier) > 0 {
			first = h.Opens
		} else if len(h.Events) > 0 {
			first = h.TimeAt(h.Events[0].At)
		}
		if i == 0 || first.Before(u.Until) {
			u.Until = first
		}
		if h.New && h.AgeAtOpening == 0 && (installed.IsZero() || h.Opens.Before(installed)) {
			installed = h.Opens
		}
		if n := len(h.Events); n > 0 && h.TimeAt(h.Events[n-1].At).After(lastEvent) {
			lastEvent = h.TimeAt(h.Events[n-1].At)
		}
		if h.Closes.After(last) {
			last = h.Closes
		}
	}
	// Lives that all end on one date are a table of ages, and no log that began late.
	if lastEvent.Sub(u.Until) < 48*time.Hour {
		return Unrecorded{}
	}
	u.DaysSince = calendar.Days(last.Sub(u.Until))
	if !installed.IsZero() {
		u.Days = max(0, calendar.Days(u.Until.Sub(installed)))
	}
	return u
}

// lasting returns a part's probability of lasting through a censored cycle.
func (p *partPool) lasting(fit *RenewalFit, best *values, m *part) func(model.Cycle) float64 {
	if p.ending == sudden {
		life, shift := logSurvivalOf(&fit.Best), best.shift(m.design)
		return func(c model.Cycle) float64 { return max(math.Exp(life(math.Log(c.Age)-shift)), tiny) }
	}
	dists := new(partModel)
	dists.set(best, p.ending)
	dists.setFor(best, m)
	return func(c model.Cycle) float64 { return max(dists.chance(new(p.layOut(c, m.gap, approximate))), tiny) }
}

// earlyExcess sets the failures in the first quarter of a gap after a clear visit
// against the share of the time that is spent there.
func (p *partPool) earlyExcess() bool {
	var failures, early, total, earlyTime float64
	for _, m := range p.parts {
		for _, c := range m.cycles {
			until := c.Age
			for n, visit := range slices.Backward(c.Clear) {
				if visit.At < c.Entry {
					break
				}
				gap := until - visit.At
				total += gap
				earlyTime += min(gap, m.gap/4)
				until = visit.At
				if c.End == model.Failure && n == len(c.Clear)-1 {
					failures++
					if gap <= m.gap/4 {
						early++
					}
				}
			}
		}
	}
	return earlyExcess(early, failures, earlyTime/total, 1, 0.5)
}

// repeatTime is how soon, in days, a second failure looks like the same breakdown.
const repeatTime = 3

func (c *RenewalChecks) count(m *part, counted []model.RecordType) {
	h := m.history
	for n, cycle := range m.cycles {
		switch {
		case cycle.End == model.Failure:
			c.Failures++
			if n > 0 && m.cycles[n-1].End != "" && cycle.Age < repeatTime {
				c.Repeats++
			}
		case cycle.End != "":
			c.Findings++
		}
	}
	for _, events := range [][]model.Event{h.Earlier, h.Events} {
		for n, e := range events {
			// The count of a visit that opens a window is never used.
			if !slices.Contains(counted, e.Type) || n == 0 && e.At == 0 {
				continue
			}
			c.Visits++
			if e.Found != model.NotRecorded {
				c.Counted++
			}
			if e.Found == 0 {
				c.Clear++
			}
		}
	}
	for _, e := range h.Events {
		if e.Type == model.Failure && e.At > 0.75*h.Span {
			c.RecentFailures++
		} else if e.Type == model.Failure {
			c.RecentExpected += 1.0 / 3
		}
	}
}

func (m *part) longestGap() (longest float64) {
	for _, c := range m.cycles {
		from := 0.0
		for _, v := range c.Clear {
			longest = max(longest, v.At-from)
			from = v.At
		}
		longest = max(longest, c.Age-from)
	}
	return longest
}

// harmless returns the best log-likelihood if no failure gives warning, and no
// defect that is found would ever have failed.
func (p *partPool) harmless(chosen *candidate, c *RenewalChecks) float64 {
	s := objective(p, form{onset: chosen.onset, delay: model.FamilyExponential, zero: true}, approximate).Fix(meanDelay, 2*meanReach)
	start := chosen.max.X
	start[zeroShare] = (float64(c.Failures) + 0.5) / (p.events + 1)
	plain := start
	plain[meanOnset] = 0
	plain[logOnsetSpread] = 0
	plain[detection] = -0.1
	return s.Maximise(s.Best([]numeric.Vector{start, plain}), 0.01).F
}

// expect goes through a cycle, setting what was seen against what was expected
// given all that went before: the fall in the log of its chance of lasting.
func (p *partPool) expect(probability func(model.Cycle) float64, c model.Cycle, gap float64, ages []float64, since, byAge *binned) {
	lasting := func(visits []model.Event, age float64) float64 {
		return probability(model.Cycle{Known: c.Known, Clear: visits, Age: age})
	}
	if !c.Known {
		byAge = new(binned)
	}
	visits := c.Clear
	if c.End.IsVisit() {
		visits = append(slices.Clip(visits), model.Event{At: c.Age, Type: c.End})
	}
	entry := atEntry(c)
	from, before := c.Entry, probability(entry)
	var band, ageBand int
	for n := len(entry.Clear); n <= len(visits); n++ {
		visited, until := from, c.Age
		if n < len(visits) {
			until = visits[n].At
		}
		for band = 0; from < until && p.ending != unseen; {
			for band+1 < binCount && visited+binEdges[band+1]*gap <= from {
				band++
			}
			to := min(until, visited+binEdges[band+1]*gap)
			ageBand = bandOf(ages, from)
			if ageBand+1 < binCount {
				to = min(to, ages[ageBand+1])
			}
			after := lasting(visits[:n], to)
			expected := max(0, math.Log(before/after))
			since.expected[band] += expected
			since.exposed[band] += to - from
			byAge.expected[ageBand] += expected
			from, before = to, after
		}
		if n == len(visits) {
			break
		}
		if p.ending == unseen {
			before = lasting(visits[:n], until)
		}
		after := lasting(visits[:n+1], until)
		ageBand = bandOf(ages, until)
		byAge.expected[ageBand] += max(0, 1-after/before)
		from, before = until, after
	}
	switch {
	case c.End.IsVisit():
		byAge.seen[ageBand]++
	case c.End == model.Failure && p.ending != unseen:
		since.seen[band]++
		byAge.seen[ageBand]++
	}
}
