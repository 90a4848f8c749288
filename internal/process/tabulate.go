package process

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
)

// A factor's tables are means over a systematic sample of the instants that it stands for.
const instantsPerFactor = 96

// instant is a time in one member's records, as one of its tasks sees it.
type instant struct {
	series *series
	// installed is when the member was last new, and spacing is that of the task's plan.
	at, installed, spacing float64
}

// pickInstants offers all of a member's time and visits to their factors.
func (t *timeline) pickInstants(a *history.Asset) {
	installed := installations(a)
	offer := func(c *context, from, to, planned float64) {
		for rank, place := range c.factors {
			f := c.regime.factors[place]
			f.passed += max(to-from, simultaneous)
			for n := len(f.instants); n < instantsPerFactor && (float64(n)+0.5)/instantsPerFactor*f.exposure <= f.passed; n++ {
				// Where an instant falls within its piece must not go with its place in the order.
				share := numeric.Scattered(float64(n) + 0.5)
				p := instant{series: &t.series[rank], at: from + (to-from)*share, installed: math.Inf(-1), spacing: t.spacingFrom(rank, planned)}
				if i := sort.SearchFloat64s(installed, p.at); i > 0 {
					p.installed = installed[i-1]
				}
				f.instants = append(slices.Grow(f.instants, instantsPerFactor-n), p)
			}
		}
	}
	for _, p := range t.pieces {
		offer(p.context, p.from, p.to, p.from)
	}
	before := 0.0
	for i, at := range visitTimes(a) {
		offer(t.visits[i], at, at, before)
		before = at
	}
}

// Numbers of visits are exact below exactCounts, and from there go by quarters of an octave.
const exactCounts, counts = 16, 44

func countClass(n int) int { return int(countClasses[min(n, len(countClasses)-1)]) }

var countClasses = func() (classes [exactCounts << ((counts - exactCounts) / 4)]uint8) {
	for n := range classes {
		classes[n] = uint8(n)
		if n > exactCounts {
			classes[n] = uint8(exactCounts + 4*math.Log2(float64(n)/exactCounts) + 1e-6)
		}
	}
	return classes
}()

// missedBy is the chance that so many visits all miss, at each of the detections.
var missedBy = func() (table [counts][detections]float64) {
	for class := range table {
		n := float64(class)
		if class >= exactCounts {
			n = exactCounts * math.Exp2((n-exactCounts+0.4)/4)
		}
		for i, x := range hazards {
			table[class][i] = math.Exp(-n * x)
		}
	}
	return table
}()

// visitCounts holds, for each bin and number of visits, the sums of the terms of servicing.
type visitCounts struct {
	terms [binCount][counts][degrees]float64
	// used has, for each bin, the numbers that have come up, as bits.
	used [binCount]uint64
}

// tabulate fills in a factor from its instants. The lead's also takes in that an asset has
// no defects from before it was new. Sums is zeroed space, and is left so.
func (f *factor) tabulate(g *grid, lead bool, sums *visitCounts) {
	for n := range f.instants {
		const stride = 37 // spreads the births evenly over each bin
		p := &f.instants[n]
		p.count(g, (float64(n*stride%instantsPerFactor)+0.5)/instantsPerFactor, lead, sums)
		f.spacing += p.spacing / instantsPerFactor
		f.logStretch += math.Log(p.spacing/p.series.usual) / instantsPerFactor
	}
	f.instants = nil
	var born bins
	for j := range binCount {
		var missed [degrees][detections]float64
		if sums.used[j] == 0 {
			missed = [degrees][detections]float64{missedBy[0], missedBy[0], missedBy[0]}
		}
		for ; sums.used[j] != 0; sums.used[j] &= sums.used[j] - 1 {
			class := bits.TrailingZeros64(sums.used[j])
			terms := &sums.terms[j][class]
			born[j] += terms[0]
			for d, term := range terms {
				floats.AddScaled(missed[d][:], term, missedBy[class][:])
			}
			*terms = [degrees]float64{}
		}
		perInstant := 1 / max(born[j], 1)
		for d := range missed {
			for x, sum := range &missed[d] {
				f.missed[d][x][j] = sum * perInstant
			}
		}
		born[j] /= instantsPerFactor
	}
	if born[binCount-1] < 1 {
		f.born = new(born)
	}
}

// count counts the visits back from an instant to a birth in each bin, at some share of its width.
func (p *instant) count(g *grid, share float64, lead bool, sums *visitCounts) {
	const longestGap = 3 // spacings; servicing has worn off by then
	last, _ := p.series.before(p.at)
	place, perSpacing := last, 1/p.spacing
	for j, to := range &g.edges {
		birth := p.at - to + (to-g.lower(j))*share
		if lead && birth < p.installed {
			return
		}
		var since float64
		place, since = p.series.back(place, birth)
		if birth > p.installed {
			since = atMost(since, birth-p.installed)
		}
		y, class := atMost(since*perSpacing, longestGap), countClass(last-place)
		terms := &sums.terms[j][class]
		terms[0]++
		terms[1] += 2 * y
		terms[2] += 3 * y * y
		sums.used[j] |= 1 << class
	}
}
