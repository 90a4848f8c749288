package process

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/numeric/smc"
	"github.com/delaytime/delaytime/internal/opinion"
	"github.com/delaytime/delaytime/model"
)

// In context c, member i has a Poisson count of events with the mean λ_i·a_c·x_ic, where a is the
// table's intensity and x is its exposure. Its own rate λ is gamma-distributed over the class, and the
// log of its own delay is normal. So the log-likelihood of the class is
//
//	w · Σ_i log Σ_l p_l ∫ Π_c Poisson(n_ic | λ·a_cl·x_ic) · gamma(λ) dλ
//
// over three levels l of the delay, where w coarsens it. [marginal] does the integral.

// stream holds the sufficient statistics of one failure mode of a class. Its members differ in
// their defect rates, and somewhat in their delays. It is not safe for concurrent use.
type stream struct {
	*intensities
	mode    int
	members []member
	// finder is the group that finds most of it. The rest are measured against that one.
	finder int
	events float64
	// counted and reported are true if any visit has a count, and if any defect was reported.
	counted, reported bool
	answers           opinion.Answers

	// The likelihood is that of the chosen members, raised to the power of weight.
	chosen []*member
	weight float64

	draw     model.ModeDraw
	tasks    [history.MaxGroups]model.TaskEffect
	expected []expectation
}

// member is an asset's exposure and events in each context.
type member struct {
	// cells with an event come first, and eventful counts them.
	cells    []cell
	eventful int
	// reports are not timed, since they are few and their dates loose.
	reports, events float64
	// recent is the share of its events that speak for today's rate.
	recent float64
}

// cell is days or visits. Own weighs them by the defect rate then, over today's.
type cell struct {
	place               int
	count, own, exposed float64
}

// mostEvents is the number of events that any amount of records is worth. The
// model is never exactly right, and with more it would bend its habits to fit
// every small flaw (Miller and Dunson's coarsened posterior).
const mostEvents = 6000

// ageAt is a member's at the end of the records that a fit may see.
func ageAt(a *history.Asset, until time.Time) float64 {
	if until.IsZero() {
		return a.Span
	}
	return a.AgeAt(until)
}

// streams counts each mode's events up to a time, or all of them if that is zero.
func (d *Design) streams(o *Options, until time.Time) []*stream {
	var failures, findings numeric.PairedDispersion
	for _, a := range d.class.Assets {
		gaps := gapsOf(a)
		if end := slices.IndexFunc(gaps, func(g gap) bool { return g.start+g.length > ageAt(a, until)+simultaneous }); end >= 0 {
			gaps = gaps[:end]
		}
		addPairs(&failures, gaps, func(g *gap) int { return len(g.failures) })
		addPairs(&findings, gaps, func(g *gap) int { return g.found })
	}
	// Events count for these weights, which allow for overdispersion as a quasi-likelihood does.
	weights := [...]float64{history.Failure: 1 / failures.Factor(), history.Report: 1 / failures.Factor(), history.Finding: 1 / findings.Factor()}
	streams := make([]*stream, len(d.class.Modes))
	for mode := range streams {
		s := &stream{intensities: d.intensities(), mode: mode, members: make([]member, len(d.timelines))}
		var found [history.MaxGroups]float64
		cells := make([]cell, d.contexts)
		for i := range s.members {
			s.countEvents(i, ageAt(d.class.Assets[i], until), o, weights, cells, &found)
		}
		for g := range d.class.Groups {
			if better := found[g] > found[s.finder] || d.gaps[s.finder] == 0; better && d.gaps[g] > 0 {
				s.finder = g
			}
		}
		s.choose()
		streams[mode] = s
	}
	// The answers do not say which mode they are of.
	if len(streams) == 1 && until.IsZero() {
		var histories []*model.History
		for _, a := range d.class.Assets {
			histories = append(histories, a.History)
		}
		streams[0].answers = opinion.Gather(histories, func(i int) float64 { return d.usualGap(i, streams[0].finder) })
	}
	return streams
}

// usualGap is that at which a member's defect rate is given, if a group services it.
func (d *Design) usualGap(member, group int) float64 {
	for _, s := range d.timelines[member].series {
		if s.group == group {
			return s.usual
		}
	}
	return d.gaps[group]
}

// countEvents counts a member's events up to an age. Cells is zeroed space for each context, and is left so.
func (s *stream) countEvents(i int, until float64, o *Options, weights [3]float64, cells []cell, found *[history.MaxGroups]float64) {
	a := s.class.Assets[i]
	t := &s.timelines[i]
	m := &s.members[i]
	change := o.changeOf(i, a)
	m.recent = 1
	if t.pieces == nil {
		return
	}
	var used []int
	expose := func(c *context, at, amount float64) {
		if cells[c.place].exposed == 0 && amount > 0 {
			used = append(used, c.place)
		}
		rate, _ := rateAt(change, a.Span, at)
		cells[c.place].own += rate * amount
		cells[c.place].exposed += amount
	}
	for _, p := range t.pieces {
		expose(p.context, (p.from+p.to)/2, weights[history.Failure]*max(min(p.to, until)-p.from, 0))
	}
	for n, v := range a.Visits {
		if v.Counted && v.At <= until {
			expose(t.visits[n], v.At, weights[history.Finding])
			s.counted = true
		}
	}
	var weighted float64
	for _, e := range a.Events {
		if e.Mode != s.mode || e.At > until || until == 0 {
			continue
		}
		count := weights[e.Kind] * e.Count
		switch e.Kind {
		case history.Failure:
			cells[t.pieces[t.pieceAt(min(s.failureTime(i, e.At), until))].place].count += count
		case history.Report:
			m.reports += count
			s.reported = true
		case history.Finding:
			cells[t.visits[e.Visit].place].count += count
			found[a.Visits[e.Visit].Group] += count
		}
		_, worth := rateAt(change, a.Span, e.At)
		m.events += count
		weighted += worth * count
	}
	for _, place := range used {
		c := cells[place]
		c.place, cells[place] = place, (cell{})
		if c.count > 0 {
			m.cells = slices.Insert(m.cells, m.eventful, c)
			m.eventful++
		} else {
			m.cells = append(m.cells, c)
		}
	}
	m.recent = (weighted + 1) / (m.events + 1)
	s.events += m.events
}

// choose picks the members that the shared parameters are drawn from. Past a few times
// mostEvents, or so many members, the rest would only take time.
func (s *stream) choose() {
	const fewest, most = 40, 600
	var all []*member
	for _, i := range s.inOrder() {
		if s.members[i].cells != nil {
			all = append(all, &s.members[i])
		}
	}
	slices.SortStableFunc(all, func(a, b *member) int { return cmp.Compare(a.events, b.events) })
	every := max(min(int(s.events/mostEvents), len(all)/fewest), min(len(all)/most, int(4*s.events/mostEvents)), 1)
	events := 0.0
	for i := every / 2; i < len(all); i += every {
		s.chosen = append(s.chosen, all[i])
		events += all[i].events
	}
	s.weight = min((s.events+1)/(events+1)/(1+s.events/mostEvents), 1)
}

// scatterShifts and scatterChances are the three-point Gauss-Hermite rule for a member's own delay.
var (
	scatterShifts  = [levels]float64{-math.Sqrt(3), 0, math.Sqrt(3)}
	scatterChances = [levels]float64{1.0 / 6, 2.0 / 3, 1.0 / 6}
)

// setState works out the table for a state, and returns how its members differ.
func (s *stream) setState(state *smc.State) effects {
	s.readState(state)
	shifts := []float64{0}
	if len(s.members) > 1 {
		scatter := numeric.Exp(state.X[delayScatter])
		shifts = []float64{scatter * scatterShifts[0], 0, scatter * scatterShifts[2]}
	}
	s.set(&s.draw, shifts, s.regimes)
	return effectsOf(state)
}

// logLikelihood is that of the state in the table, with what each member has for itself integrated out.
func (s *stream) logLikelihood(e effects) float64 {
	total := float64(len(s.chosen)) * e.logScale()
	var peaks [levels]peak
	for _, m := range s.chosen {
		values := s.marginals(m, &e, &peaks)
		if s.levels == 1 {
			total += values[0]
			continue
		}
		most, sum := atLeast(atLeast(values[0], values[1]), values[2]), 0.0
		for l, value := range &values {
			sum += scatterChances[l] * quickExp(value-most)
		}
		total += most + quickLog(sum)
	}
	return s.weight * total
}

// logLikelihoodOfAnswers is that of what engineers said of their defects, under the state in hand.
func (s *stream) logLikelihoodOfAnswers(state *smc.State) float64 {
	if s.answers == nil {
		return 0
	}
	return s.answers.LogLikelihood(s.draw.Delay.Law(), s.draw.Tasks[s.finder].Detection, numeric.Exp(state.X[stretch]))
}

// marginals is [marginal] for a member at each level of the table. It fills in the peaks too.
func (s *stream) marginals(m *member, e *effects, peaks *[levels]peak) (values [levels]float64) {
	// These are not arrays, which the compiler would keep out of the registers.
	var own0, own1, own2, added, visits float64
	for i := range m.cells {
		c := &m.cells[i]
		row := &s.table[c.place]
		own0 += c.own * row.own[0]
		own1 += c.own * row.own[1]
		own2 += c.own * row.own[2]
		added += c.exposed * row.own[caused]
		visits += c.exposed * row.habitual
	}
	own := [levels]float64{own0, own1, own2}
	var reports [levels]float64
	if s.reported {
		reports = s.expectedReports(m)
	}
	const least = 1e-9 // so that no event is quite impossible
	for l := range s.levels {
		cells := s.expected[:0]
		for _, c := range m.cells[:m.eventful] {
			row := &s.table[c.place]
			habitual := c.exposed * row.habitual
			cells = append(cells, expectation{
				count:  c.count,
				own:    atLeast(c.own*row.own[l], least) + e.habitualPerRate*habitual,
				visits: habitual,
				added:  c.exposed * row.own[caused],
			})
		}
		if m.reports > 0 {
			cells = append(cells, expectation{count: m.reports, own: reports[l] + least})
		}
		s.expected = cells
		all := expectation{count: m.events, own: own[l] + reports[l] + e.habitualPerRate*visits, visits: visits, added: added}
		values[l] = marginal(cells, all, e, &peaks[l])
	}
	return values
}

// expectedReports is what a member with a defect rate of 1 would have, at each level of the table.
func (s *stream) expectedReports(m *member) [levels]float64 {
	var first, second, third float64
	for i := range m.cells {
		c := &m.cells[i]
		rates := &s.table[c.place].reports
		first += c.own * rates[0]
		second += c.own * rates[1]
		third += c.own * rates[2]
	}
	return [levels]float64{first, second, third}
}
