package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/model"
)

// resolution says how finely a member's records are put to the likelihood.
//
// The likelihood at an instant averages F or G over the time back to each
// earlier visit. Visits far back are taken in bands, at their mean time.
type resolution struct {
	// ends[b] is the number of visits back at which band b ends.
	ends []int
	// cutoff is the chance of missing every visit at which looking back stops.
	cutoff float64
	// If merge is true, failures of much the same age, and gaps of much the same
	// length, share one probe. That keeps the likelihood to first order, at a
	// cost that hardly grows with the records.
	merge bool
}

// maxBands is the most bands that a detail has.
const maxBands = 64

var (
	// exactResolution gives the likelihood that is reported.
	exactResolution = resolution{ends: bandEnds(14, 1.12), cutoff: 1e-5}
	// approximateResolution is for searching and for averaging.
	approximateResolution = resolution{ends: bandEnds(3, 1.5), cutoff: 3e-4, merge: true}
)

// bandEnds lists so many single visits, then growing bands, far enough back for
// the least detection.
func bandEnds(singles int, growth float64) []int {
	var ends []int
	for end := 1; end < int(12/minDetection); {
		ends = append(ends, end)
		end++
		if end > singles {
			end = max(end, int(math.Round(float64(end-1)*growth)))
		}
	}
	return ends
}

// lookback holds the times from the start and the end of a gap back to one band.
type lookback struct{ start, logStart, end, logEnd float64 }

// gapProbe stands for one gap, or for several that are alike.
type gapProbe struct {
	// weight totals the gaps' rates, and found their findings.
	weight, found          float64
	counted, endsWithOther bool
}

// probes are the places at which the likelihood of one member is worked out.
// The flat slices hold `bands` entries for each probe in turn.
type probes struct {
	bands int

	failureCounts []float64
	failureLogs   []float64
	gaps          []gapProbe
	lookbacks     []lookback
	// For a mixed member: how many visits of the other type lie within each band's end.
	failureOthers, gapOthers []float64

	failureKeys, gapKeys []probeKey
}

// probeKey is equal for failures, or gaps, that may share a probe.
type probeKey struct {
	age, before, latestUnlike              int16
	counted, opensWithOther, endsWithOther bool
}

// latestUnlike is the first band that holds a visit of another type than the latest. The types may
// catch very different shares, so the chance of a miss cannot be averaged over gaps that differ in it.
func latestUnlike(ends []int, others []float64) int16 {
	for b, count := range others {
		if math.Abs(count-others[0]*float64(ends[b])) >= 0.5 {
			return int16(b)
		}
	}
	return -1
}

// build fills the probes for so many bands, reusing their space.
func (p *probes) build(m *member, d *resolution, bands int) {
	*p = probes{
		bands:         bands,
		failureCounts: p.failureCounts[:0],
		failureLogs:   p.failureLogs[:0],
		gaps:          p.gaps[:0],
		lookbacks:     p.lookbacks[:0],
		failureOthers: p.failureOthers[:0],
		gapOthers:     p.gapOthers[:0],
		failureKeys:   p.failureKeys[:0],
		gapKeys:       p.gapKeys[:0],
	}
	// An event at the very instant of a visit would otherwise be impossible.
	least := 1e-5 * m.usualGap
	logGap := math.Log(m.usualGap)
	// What merging loses grows as the events times the square of a bin's width.
	width := min(max(2/math.Sqrt(m.events+1), 0.04), 0.33)
	var backSpace, otherSpace, logSpace [maxBands]float64
	back := backSpace[:bands]
	others := otherSpace[:bands]
	logs := logSpace[:bands]
	if !m.mixed {
		others = nil
	}
	for i := range m.gaps {
		g := &m.gaps[i]
		g.lookBack(d.ends, back, others)
		var key probeKey
		if d.merge && m.mixed {
			key.opensWithOther, key.latestUnlike = others[0] > 0, latestUnlike(d.ends, others)
		}
		for _, age := range g.failures {
			age = max(age, least)
			for b := range logs {
				logs[b] = math.Log(age + back[b])
			}
			if d.merge {
				key.age, key.before = bin(logs[0]-logGap, width), bin(logs[1]-logGap, 2.5*width)
			}
			n := place(&p.failureKeys, key, d.merge, len(p.failureCounts))
			accumulate(&p.failureCounts, n, []float64{1}, 1)
			accumulate(&p.failureLogs, n, logs, 1)
			accumulate(&p.failureOthers, n, others, 1)
		}

		length := max(g.length, least)
		key.counted, key.endsWithOther = g.found != model.NotRecorded, g.endsWithOther
		if d.merge {
			key.age = bin(math.Log(length)-logGap, 0.6*width)
			key.before = bin(math.Log(length+back[1])-logGap-0.3, 2.5*width)
		}
		n := place(&p.gapKeys, key, d.merge, len(p.gaps))
		if n == len(p.gaps) {
			p.gaps = append(p.gaps, gapProbe{counted: key.counted, endsWithOther: key.endsWithOther})
			p.lookbacks = append(p.lookbacks, make([]lookback, bands)...)
		}
		p.gaps[n].weight += g.rate
		p.gaps[n].found += float64(max(g.found, 0))
		for b := range back {
			l := &p.lookbacks[n*bands+b]
			l.start += g.rate * back[b]
			l.end += g.rate * (back[b] + length)
		}
		accumulate(&p.gapOthers, n, others, g.rate)
	}
	p.average()
}

// lookBack gives, for each band, the mean time from its visits to the gap's
// start, and the number of visits of the other type up to its end.
func (g *gap) lookBack(ends []int, back, others []float64) {
	next := g.opener + 1
	nearer, sum := 0, g.life.sumBefore(next)
	for b := range back {
		earlier := g.life.sumBefore(next - ends[b])
		back[b] = max(0, g.start-(sum-earlier)/float64(ends[b]-nearer))
		nearer, sum = ends[b], earlier
	}
	back[0] = 0
	for b := range others {
		others[b] = g.life.othersBefore(next) - g.life.othersBefore(next-ends[b])
	}
}

// average turns the probes' totals into means.
func (p *probes) average() {
	divide := func(values []float64, n int, by float64) {
		if len(values) > 0 && by != 1 {
			floats.Scale(1/by, values[n*p.bands:][:p.bands])
		}
	}
	for n, count := range p.failureCounts {
		divide(p.failureLogs, n, count)
		divide(p.failureOthers, n, count)
	}
	for n, g := range p.gaps {
		divide(p.gapOthers, n, g.weight)
		for b := range p.bands {
			l := &p.lookbacks[n*p.bands+b]
			l.start /= g.weight
			l.end /= g.weight
			l.logEnd = math.Log(l.end)
			if l.start > 0 {
				l.logStart = math.Log(l.start)
			}
		}
	}
}

// bin is nudged so that a value on an edge, as every gap of a regular schedule
// is, does not fall either side by rounding.
func bin(x, width float64) int16 { return int16(math.Floor(x/width - 1e-6)) }

// place returns the probe that a key belongs to, which is next if it is new.
func place(keys *[]probeKey, key probeKey, merge bool, next int) int {
	if !merge {
		return next
	}
	if n := slices.Index(*keys, key); n >= 0 {
		return n
	}
	*keys = append(*keys, key)
	return next
}

// accumulate adds values to probe n of a flat slice, which grows if n is new.
func accumulate(flat *[]float64, n int, values []float64, weight float64) {
	if n*len(values) == len(*flat) {
		*flat = append(*flat, make([]float64, len(values))...)
	}
	into := (*flat)[n*len(values):][:len(values)]
	for b, v := range values {
		into[b] += weight * v
	}
}
