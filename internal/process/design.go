package process

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
)

// Design is a class's time and visits, sorted into contexts. It holds nothing that depends
// on the parameters, and is safe for concurrent use.
type Design struct {
	class   *history.Class
	grid    grid
	regimes []*regime
	// contexts counts those of all the regimes.
	contexts  int
	timelines []timeline
	// gaps has the members' median time between the visits of each group.
	gaps [history.MaxGroups]float64
	// sameDay is true if failures on the day of a visit are taken to follow it.
	sameDay bool
	// spare holds intensities.
	spare sync.Pool
}

// timeline is one member's part of a design. It is empty if the member has had no visit.
type timeline struct {
	series []series
	pieces []piece
	// visits has the context of each of its visits.
	visits  []*context
	regimes []*regime
	gaps    []gap
}

// piece is a stretch of time within one context.
type piece struct {
	from, to float64
	*context
}

// regime is the time in which each task keeps to about one spacing. Its first task is its lead.
type regime struct {
	factors []*factor
	// chains are the contexts of its time. Those of a chain differ only in the time
	// since the lead's visit, and are in order of that.
	chains [][]*context
	// visits are the contexts of its visits.
	visits []*context
	// edges end the bands of time since each task's visit, and gapEdges those of the lead's gaps.
	edges    [][]float64
	gapEdges []float64
	// gapSums are the number of the lead's gaps, their sum, and the sum of their squares.
	gapSums [3]float64

	factorAt  map[factorKey]int
	contextAt map[contextKey]*context
}

// context is time, or visits, with each task in one band of time since its last visit.
type context struct {
	contextKey
	// place is its own among the design's, and factors are places in its regime's.
	place   int
	factors []int
	// exposure is its days, or its number of visits. Ends counts the lead's visits that end it.
	exposure, ends float64
}

type contextKey struct {
	// doing is the group of its visits, and covers those that they include. It is between for time.
	doing  int
	covers uint
	bands  [history.MaxGroups]uint8
}

const between = -1

type factorKey struct{ rank, band, doing int }

type regimeKey struct {
	groups   uint
	stretch  int
	spacings [history.MaxGroups]int
}

// The lead's bands end at these shares of its spacing, and those of its gaps likewise. So many
// other tasks have two bands; the rest have one, or the contexts would be too many.
var (
	leadEdges = [...]float64{1.0 / 32, 1.0 / 16, 1.0 / 8, 0.25, 0.5, 0.71, 1, 1.41, 2, 4}
	gapEdges  = [...]float64{0.35, 0.71, 1, 1.41, 2.83}
)

const bandedOthers, otherEdge = 2, 0.35

// NewDesign returns nil if no asset of the class has two visits.
func NewDesign(class *history.Class) *Design {
	d := &Design{class: class, timelines: make([]timeline, len(class.Assets))}
	var usual [history.MaxGroups][]float64
	shortest := math.Inf(1)
	for i, a := range class.Assets {
		if a.Span <= 0 {
			continue
		}
		t := &d.timelines[i]
		t.series, t.gaps = seriesOf(a, len(class.Groups), visitTimes(a)), gapsOf(a)
		for _, s := range t.series {
			if len(s.times) > 1 {
				usual[s.group], shortest = append(usual[s.group], s.usual), min(shortest, s.usual)
			}
		}
	}
	if math.IsInf(shortest, 1) {
		return nil
	}
	for g := range usual {
		d.gaps[g] = numeric.Median(usual[g])
	}
	d.grid, d.sameDay = gridFor(shortest), d.bookedOnVisitDays()
	d.spare.New = func() any { return d.intensities() }
	regimes := map[regimeKey]*regime{}
	// By their records and not their names, which must not matter.
	for _, i := range d.inOrder() {
		if d.timelines[i].series != nil {
			d.cut(class.Assets[i], &d.timelines[i], regimes)
		}
	}
	parallel.For(len(d.regimes), func(n int) { d.regimes[n].finish(&d.grid) })
	return d
}

func (d *Design) inOrder() []int {
	places := make([]int, len(d.timelines))
	for i := range places {
		places[i] = i
	}
	slices.SortStableFunc(places, func(i, j int) int {
		a, b := d.class.Assets[i], d.class.Assets[j]
		return cmp.Or(cmp.Compare(a.Span, b.Span), len(a.Visits)-len(b.Visits), len(a.Events)-len(b.Events))
	})
	return places
}

// cut divides a member's time at its visits and at the ends of their bands.
func (d *Design) cut(a *history.Asset, t *timeline, regimes map[regimeKey]*regime) {
	c := cutter{Design: d, timeline: t, asset: a, regimeAt: regimes, installed: installations(a)}
	from := 0.0
	for i, at := range append(visitTimes(a), a.Span) {
		r := c.regimeFrom(from)
		for from < at {
			key, to := c.bandsFrom(r, from)
			to = min(to, at)
			t.pieces, from = append(t.pieces, piece{from, to, c.add(r, key, from, to)}), to
		}
		if i == len(a.Visits) {
			break
		}
		v, key := a.Visits[i], contextKey{}
		key.doing, key.covers = v.Group, v.Covers
		_, since := t.series[0].before(at)
		if key.bands[0] = uint8(sort.SearchFloat64s(r.gapEdges, since)); v.Covers&(1<<t.series[0].group) != 0 && len(t.pieces) > 0 && !math.IsInf(since, 1) {
			t.pieces[len(t.pieces)-1].ends++
			r.gapSums = [3]float64{r.gapSums[0] + 1, r.gapSums[1] + since, r.gapSums[2] + since*since}
		}
		t.visits = append(t.visits, c.add(r, key, at, at))
	}
}

// cutter is the state of one cut.
type cutter struct {
	*Design
	*timeline
	asset     *history.Asset
	regimeAt  map[regimeKey]*regime
	installed []float64
	spacings  [history.MaxGroups]float64
}

// soonAfter is just past a time, and short of the next visit at the same instant.
func soonAfter(t float64) float64 { return t + simultaneous/4 }

// regimeFrom returns the regime of the time that follows an instant.
func (c *cutter) regimeFrom(t float64) *regime {
	var key regimeKey
	for rank := range c.series {
		s := &c.series[rank]
		place, _ := s.before(soonAfter(t))
		spacing, width := s.spacings[max(place, 0)], 2*logStep
		if rank == 0 {
			width, key.stretch = logStep, int(math.Round(math.Log(spacing/s.usual)/logStep))
		} else if rank > bandedOthers {
			spacing, width = s.usual, 4*logStep
		}
		c.spacings[rank], key.spacings[rank] = spacing, int(math.Round(math.Log(spacing/month)/width))
		key.groups |= 1 << s.group
	}
	r := c.regimeAt[key]
	if r == nil {
		r = c.newRegime()
		c.regimeAt[key], c.Design.regimes = r, append(c.Design.regimes, r)
	}
	if !slices.Contains(c.timeline.regimes, r) {
		c.timeline.regimes = append(c.timeline.regimes, r)
	}
	return r
}

func (c *cutter) newRegime() *regime {
	r := &regime{edges: make([][]float64, len(c.series)), factorAt: map[factorKey]int{}, contextAt: map[contextKey]*context{}}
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
		if key.bands[rank] = uint8(band); band < len(edges) {
			until = min(until, soonAfter(t)+edges[band]-since)
		}
	}
	return key, until
}

// add counts a stretch of time, or a visit, into a context and its factors.
func (c *cutter) add(r *regime, key contextKey, from, to float64) *context {
	ctx := r.contextAt[key]
	if ctx == nil {
		ctx = &context{contextKey: key, place: c.contexts}
		r.contextAt[key], c.contexts = ctx, c.contexts+1
		for rank := range c.series {
			ctx.factors = append(ctx.factors, r.factorOf(factorKey{rank, int(key.bands[rank]), key.doing}, c.series[rank].group))
		}
	}
	if ctx.exposure += to - from; key.doing != between {
		ctx.exposure++
	}
	for rank, place := range ctx.factors {
		f := r.factors[place]
		f.spans = append(f.spans, span{&c.series[rank], c.installed, from, to, c.spacings[rank]})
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
		place, r.factorAt[key], r.factors = len(r.factors), len(r.factors), append(r.factors, f)
	}
	return place
}

// finish tabulates a regime's factors, and puts its contexts in order.
func (r *regime) finish(g *grid) {
	sums := new(tally)
	for key, place := range r.factorAt {
		f := r.factors[place]
		if f.tabulate(g, key.rank == 0, sums); f.to == 0 {
			f.to = max(f.spacing, 1.5*f.from)
		}
	}
	var all []*context
	for _, c := range r.contextAt {
		all = append(all, c)
	}
	slices.SortFunc(all, func(a, b *context) int {
		return cmp.Or(a.doing-b.doing, cmp.Compare(a.covers, b.covers), slices.Compare(a.bands[1:], b.bands[1:]), cmp.Compare(a.bands[0], b.bands[0]))
	})
	for i, c := range all {
		switch {
		case c.doing != between:
			r.visits = append(r.visits, c)
		case i > 0 && slices.Equal(c.bands[1:], all[i-1].bands[1:]):
			r.chains[len(r.chains)-1] = append(r.chains[len(r.chains)-1], c)
		default:
			r.chains = append(r.chains, []*context{c})
		}
	}
	r.factorAt, r.contextAt = nil, nil
}

// pieceAt returns the place of the piece that holds a time.
func (t *timeline) pieceAt(at float64) int {
	return min(sort.Search(len(t.pieces), func(i int) bool { return t.pieces[i].to >= at }), len(t.pieces)-1)
}
