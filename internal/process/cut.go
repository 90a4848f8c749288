package process

import (
	"math"
	"slices"
	"sort"

	"github.com/delaytime/delaytime/internal/history"
)

// cut divides a member's time at its visits and at the ends of their bands. It returns the space that it worked in.
func (d *Design) cut(a *history.Asset, t *timeline, regimes map[regimeKey]*regime, space []piece) []piece {
	c := cutter{Design: d, timeline: t, asset: a, regimeAt: regimes}
	t.pieces, t.visits = space[:0], make([]*context, 0, len(a.Visits))
	from := 0.0
	for i, at := range append(visitTimes(a), a.Span) {
		r := c.regimeFrom(from)
		for from < at {
			key, to := c.bandsFrom(r, from)
			to = min(to, at)
			t.pieces = append(t.pieces, piece{from, to, c.add(r, key, from, to)})
			from = to
		}
		if i == len(a.Visits) {
			break
		}
		v, key := a.Visits[i], contextKey{}
		key.doing, key.covers = v.Group, v.Covers
		_, since := t.series[0].before(at)
		key.bands[0] = uint8(sort.SearchFloat64s(r.gapEdges, since))
		if v.Covers&(1<<t.series[0].group) != 0 && len(t.pieces) > 0 && !math.IsInf(since, 1) {
			t.pieces[len(t.pieces)-1].ends++
			r.gaps.add(since)
		}
		t.visits = append(t.visits, c.add(r, key, at, at))
	}
	space = t.pieces
	t.pieces = slices.Clone(t.pieces)
	return space
}

// cutter is the state of one cut.
type cutter struct {
	*Design
	*timeline
	asset    *history.Asset
	regimeAt map[regimeKey]*regime
	spacings [history.MaxGroups]float64
}

// soonAfter is just past a time, and short of the next visit at the same instant.
func soonAfter(t float64) float64 { return t + simultaneous/4 }

// spacingFrom is that of a task in the time that follows an instant. One with no bands is taken to keep to its usual.
func (t *timeline) spacingFrom(rank int, at float64) float64 {
	s := &t.series[rank]
	if rank > bandedOthers {
		return s.usual
	}
	place, _ := s.before(soonAfter(at))
	return s.spacings[max(place, 0)]
}

// regimeFrom returns the regime of the time that follows an instant.
func (c *cutter) regimeFrom(t float64) *regime {
	var key regimeKey
	for rank := range c.series {
		s := &c.series[rank]
		spacing, width := c.spacingFrom(rank, t), 2*logStep
		if rank == 0 {
			width, key.stretch = logStep, int(math.Round(math.Log(spacing/s.usual)/logStep))
		} else if rank > bandedOthers {
			width = 4 * logStep
		}
		c.spacings[rank] = spacing
		key.spacings[rank] = int(math.Round(math.Log(spacing/month) / width))
		key.groups |= 1 << s.group
	}
	r := c.regimeAt[key]
	if r == nil {
		r = c.newRegime()
		c.regimeAt[key] = r
		c.Design.regimes = append(c.Design.regimes, r)
	}
	if !slices.Contains(c.timeline.regimes, r) {
		c.timeline.regimes = append(c.timeline.regimes, r)
	}
	return r
}

func (c *cutter) newRegime() *regime {
	r := &regime{edges: make([][]float64, len(c.series)), factorAt: map[factorKey]int{}, contextAt: map[contextKey]*context{}}
	r.misdated = max(leastMisdated, c.class.Misdated(c.spacings[0]/c.asset.Duty))
	// A date places a failure only to within its day, so a band holds whole days unless
	// visits are so frequent that times must be exact.
	const frequentDays = 3
	day := c.asset.Duty
	edgesAt := func(shares []float64, spacing, offset float64) (edges []float64) {
		for _, share := range shares {
			edge := share * spacing
			if !c.asset.Timed || spacing >= frequentDays*day {
				edge = day * (math.Round(edge/day-offset) + offset)
			}
			if edge > 0 && (edges == nil || edge > edges[len(edges)-1]) {
				edges = append(edges, edge)
			}
		}
		return edges
	}
	r.edges[0], r.gapEdges = edgesAt(leadEdges[:], c.spacings[0], 0), edgesAt(gapEdges[:], c.spacings[0], 0.5)
	for rank := 1; rank < len(c.series) && rank <= bandedOthers; rank++ {
		// Counts show what a task finds, and far better than the lull after it does.
		if !c.class.Counted {
			r.edges[rank] = edgesAt([]float64{otherEdge}, c.spacings[rank], 0)
		}
	}
	return r
}

// bandsFrom returns the context of the time that follows an instant, and when that ends if no visit comes.
func (c *cutter) bandsFrom(r *regime, t float64) (key contextKey, until float64) {
	key.doing, until = between, math.Inf(1)
	for rank, edges := range r.edges {
		if edges == nil {
			continue
		}
		_, since := c.series[rank].before(soonAfter(t))
		if rank == 0 && c.asset.New {
			since = min(since, soonAfter(t))
		}
		band := sort.SearchFloat64s(edges, since)
		key.bands[rank] = uint8(band)
		if band < len(edges) {
			until = min(until, soonAfter(t)+edges[band]-since)
		}
	}
	return key, until
}

// add counts a stretch of time, or a visit, into a context and its factors.
func (c *cutter) add(r *regime, key contextKey, from, to float64) *context {
	ctx := r.contextAt[key]
	if ctx == nil {
		ctx = &context{contextKey: key, regime: r, place: c.contexts}
		r.contextAt[key] = ctx
		c.contexts++
		for rank := range c.series {
			ctx.factors = append(ctx.factors, r.factorOf(factorKey{rank, int(key.bands[rank]), key.doing}, c.series[rank].group))
		}
	}
	ctx.exposure += to - from
	if key.doing != between {
		ctx.exposure++
	}
	for _, place := range ctx.factors {
		r.factors[place].exposure += max(to-from, simultaneous)
	}
	return ctx
}

func (r *regime) factorOf(key factorKey, group int) int {
	place, known := r.factorAt[key]
	if !known {
		f, edges := &factor{group: group}, r.edges[key.rank]
		if key.doing == between && key.band > 0 {
			f.from = edges[key.band-1]
		}
		if key.doing == between && key.band < len(edges) {
			f.to = edges[key.band]
		}
		place = len(r.factors)
		r.factorAt[key] = len(r.factors)
		r.factors = append(r.factors, f)
	}
	return place
}
