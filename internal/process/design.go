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
	// gaps are those between the lead's visits.
	gaps spreadOfGaps
	// misdated is the share of its failures that seem to fall at random.
	misdated float64

	factorAt  map[factorKey]int
	contextAt map[contextKey]*context
}

type spreadOfGaps struct{ count, sum, squares float64 }

func (s *spreadOfGaps) add(gap float64) {
	s.count++
	s.sum += gap
	s.squares += gap * gap
}

func (s *spreadOfGaps) variance() float64 { return s.squares/s.count - s.sum*s.sum/(s.count*s.count) }

// context is time, or visits, with each task in one band of time since its last visit.
type context struct {
	contextKey
	regime *regime
	// place is its own among the design's, and factors are places in its regime's.
	place   int
	factors []int
	// exposure is its days, or its number of visits. Ends counts the lead's visits that end it.
	exposure, ends float64
	// share is its part of the exposure of its chain, or of its group's visits in its regime.
	share float64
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
		t.series = seriesOf(a, len(class.Groups), visitTimes(a))
		for _, s := range t.series {
			if len(s.times) > 1 {
				usual[s.group] = append(usual[s.group], s.usual)
				shortest = min(shortest, s.usual)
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
	visited := slices.DeleteFunc(d.inOrder(), func(i int) bool { return d.timelines[i].series == nil })
	var space []piece
	for _, i := range visited {
		space = d.cut(class.Assets[i], &d.timelines[i], regimes, space)
	}
	for _, i := range visited {
		d.timelines[i].pickInstants(class.Assets[i])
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

// finish tabulates a regime's factors, and puts its contexts in order.
func (r *regime) finish(g *grid) {
	sums := new(visitCounts)
	for key, place := range r.factorAt {
		f := r.factors[place]
		f.tabulate(g, key.rank == 0, sums)
		if f.to == 0 {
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
	for _, chain := range r.chains {
		shareOut(chain)
	}
	for group := range history.MaxGroups {
		shareOut(slices.DeleteFunc(slices.Clone(r.visits), func(c *context) bool { return c.doing != group }))
	}
}

func shareOut(contexts []*context) {
	var total float64
	for _, c := range contexts {
		total += c.exposure
	}
	for _, c := range contexts {
		c.share = c.exposure / total
	}
}

// pieceAt returns the place of the piece that holds a time.
func (t *timeline) pieceAt(at float64) int {
	return min(sort.Search(len(t.pieces), func(i int) bool { return t.pieces[i].to >= at }), len(t.pieces)-1)
}
