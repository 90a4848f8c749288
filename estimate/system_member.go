package estimate

import (
	"cmp"
	"math"

	"github.com/delaytime/delaytime/model"
)

// gap is the time from one visit to the next, or to the end of the window.
type gap struct {
	// life and opener say which visit opens it.
	life   *life
	opener int
	start  float64
	length float64
	// failures are the times since the opener.
	failures []float64
	// found is the count at the visit that ends it, or model.NotRecorded.
	found int
	// endsWithOther is true if that visit is of the pool's other type.
	endsWithOther bool
	// rate is the defect rate in this gap over today's.
	rate float64
}

// life holds the visits since an asset was last new, or since its records began.
type life struct {
	// sums[i] totals the times of the visits before visit i, and others[i] counts
	// those of them that are of the pool's other type.
	sums, others []float64
	// Before visit 0, visits are taken to have gone on for ever at this spacing,
	// with this share of the other type. For a new asset the spacing is 0: all
	// the weight of the past then falls on the instant of installation.
	spacing, otherShare float64
}

func (l *life) add(at float64, other bool) {
	if l.sums == nil {
		l.sums, l.others = []float64{0}, []float64{0}
	}
	n := len(l.sums) - 1
	l.sums = append(l.sums, l.sums[n]+at)
	l.others = append(l.others, l.others[n])
	if other {
		l.others[n+1]++
	}
}

// sumBefore extends sums to the visits before the records began.
func (l *life) sumBefore(i int) float64 {
	if i >= 0 {
		return l.sums[i]
	}
	n := float64(-i)
	return l.spacing*n*(n+1)/2 - n*l.sums[1]
}

func (l *life) othersBefore(i int) float64 {
	if i >= 0 {
		return l.others[i]
	}
	return float64(i) * l.otherShare
}

// member is one asset of a pool under the system model.
type member struct {
	index   int
	history *model.History
	gaps    []gap
	// usualGap is its median gap, or failing that its pool's.
	usualGap float64
	// mixed is true if it has visits of the pool's other type.
	mixed bool
	// events counts its failures and its recorded findings.
	events, failures float64
	// constant is the part of its log-likelihood that only its arrivals affect.
	constant float64
	// worth is the number of events that its present rate rests on.
	worth  float64
	change *model.ArrivalChange

	approximate probes
	// exact is kept only in small pools.
	exact *probes
}

// newMember cuts a history into gaps. It returns nil if it has none: with no
// visit and no installation, no failure's age can be told.
func newMember(index int, h *model.History, primary model.RecordType, poolGap float64) *member {
	m := &member{index: index, history: h}
	other := model.PM
	if primary == model.PM {
		other = model.Inspection
	}
	own, others := h.MedianGap(primary), h.MedianGap(other)
	m.usualGap = cmp.Or(own, others, poolGap)
	current := &life{spacing: m.usualGap}
	switch {
	case own > 0 && others > 0:
		current.spacing, current.otherShare = 1/(1/own+1/others), own/(own+others)
	case others > 0:
		current.otherShare = 1
	}

	events := h.Events
	switch {
	case h.New:
		current = &life{}
		current.add(0, false)
	case len(events) > 0 && events[0].Type.IsVisit():
		m.mixed = events[0].Type != primary
		current.add(0, m.mixed)
		events = events[1:]
	default:
		return nil
	}
	m.gaps = make([]gap, 0, len(events)-h.Count(model.Failure)+1)
	lags := make([]float64, 0, h.Count(model.Failure))
	g := gap{life: current}
	closeGap := func(at float64, found int, withOther bool) {
		g.length = at - g.start
		g.found = found
		g.endsWithOther = withOther
		g.rate = 1
		g.failures = lags
		lags = lags[len(lags):]
		m.failures += float64(len(g.failures))
		m.events += float64(len(g.failures) + max(found, 0))
		m.gaps = append(m.gaps, g)
	}
	for _, e := range events {
		switch {
		case e.Type == model.Failure:
			lags = append(lags, e.At-g.start)
		case e.Type == model.Installed:
			closeGap(e.At, model.NotRecorded, false)
			g = gap{life: &life{}, start: e.At}
			g.life.add(e.At, false)
		case e.Type.IsVisit():
			closeGap(e.At, e.Found, e.Type != primary)
			m.mixed = m.mixed || g.endsWithOther
			g.life.add(e.At, g.endsWithOther)
			g = gap{life: g.life, opener: g.opener + 1, start: e.At}
		}
	}
	if h.Span > g.start || len(lags) > 0 {
		closeGap(h.Span, model.NotRecorded, false)
	}
	if !(h.Span > 0) {
		return nil
	}
	m.worth = m.events
	m.refresh()
	return m
}

// refresh works out what depends on the gaps' rates.
func (m *member) refresh() {
	m.constant, m.exact = 0, nil
	for _, g := range m.gaps {
		if n := len(g.failures) + max(g.found, 0); n > 0 && g.rate != 1 {
			m.constant += float64(n) * math.Log(g.rate)
		}
		if g.found > 1 {
			factorial, _ := math.Lgamma(float64(g.found) + 1)
			m.constant -= factorial
		}
	}
	m.approximate = probes{}
	m.approximate.build(m, &approximateResolution, len(approximateResolution.ends))
}

// profiled is the log-likelihood at the best rate, given what the probes gave.
func (m *member) profiled(s score) float64 {
	if m.events == 0 {
		return 0
	}
	return m.constant + s.logs + m.events*(math.Log(m.events/s.exposure)-1)
}

// idle is the log-likelihood if visits catch nothing, so that failures come
// at random. It is −Inf if anything was found.
func (m *member) idle() float64 {
	if m.events > m.failures {
		return math.Inf(-1)
	}
	return m.profiled(score{exposure: m.weightedSpan()})
}

// weightedSpan is the window's length in days at today's defect rate.
func (m *member) weightedSpan() float64 {
	span := 0.0
	for _, g := range m.gaps {
		span += g.rate * g.length
	}
	return span
}
