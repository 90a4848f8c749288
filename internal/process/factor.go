package process

import (
	"math"
	"sort"
)

// factor is one task's part in m(t, h), averaged over some of a class's time.
type factor struct {
	group int
	// from and to bound the time since the task's last visit, and spacing is the usual gap.
	from, to, spacing float64
	// logStretch is the log of the spacing over that at which the defect rate is given.
	logStretch float64
	// missed has, for each term of servicing and each of the detections, the mean of that term
	// at a defect's birth times the chance that the task has missed it since.
	missed [degrees][detections]bins
	// born, if not nil, is the share of the time at which the asset was as old as each bin.
	born *bins

	spans []span
}

// span is a stretch of one member's time, or with no length one of its visits.
type span struct {
	series    *series
	installed []float64
	from, to  float64
	spacing   float64
}

// A factor is tabulated at so many detections r. The first is 0, and the rest have
// −log(1 − r) in geometric steps, from 0.01 to 5.
const (
	detections                = 18
	leastHazard, hazardFactor = 0.01, 1.475
)

var hazards = func() (x [detections]float64) {
	for i := 1; i < detections; i++ {
		x[i] = leastHazard * math.Pow(hazardFactor, float64(i-1))
	}
	return x
}()

// reading is the place of a detection among those.
type reading struct {
	below  int
	weight float64
}

func readingOf(detection float64) reading {
	x := -math.Log1p(-min(detection, 1-1e-9))
	below := min(sort.SearchFloat64s(hazards[1:], x), detections-2)
	// By the chance that one visit misses, which makes that exact.
	low, high := missedBy[1][below], missedBy[1][below+1]
	return reading{below, min((low-1+detection)/(low-high), 1)}
}

// read sets into to a multiple of one term's table.
func (f *factor) read(degree int, r reading, scale float64, into *bins) {
	table := &f.missed[degree]
	blend(into, scale*(1-r.weight), &table[r.below], scale*r.weight, &table[r.below+1])
}

// Numbers of visits are exact below exactCounts, and from there go by quarters of an octave.
const exactCounts, counts = 16, 44

func countClass(n int) int {
	if n < exactCounts {
		return n
	}
	return min(exactCounts+int(4*quickLog(float64(n)/exactCounts)/math.Ln2+1e-6), counts-1)
}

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

// tally holds, for each bin and number of visits, the sums of the terms of servicing.
type tally [binCount][counts][degrees]float64

// tabulate fills in a factor from a systematic sample of its spans. The lead's also takes
// in that an asset has no defects from before it was new.
func (f *factor) tabulate(g *grid, lead bool, sums *tally) {
	const samples, golden = 96, 0.6180339887498949
	weightOf := func(s *span) float64 { return max(s.to-s.from, simultaneous) }
	var total float64
	f.spacing = 0
	for i := range f.spans {
		total += weightOf(&f.spans[i])
	}
	clear(sums[:])
	i, passed := 0, 0.0
	for n := range samples {
		due := (float64(n) + 0.5) / samples * total
		for ; i < len(f.spans)-1 && passed+weightOf(&f.spans[i]) < due; i++ {
			passed += weightOf(&f.spans[i])
		}
		// Where a sample falls within its span must not go with its place in the order.
		s := &f.spans[i]
		t := s.from + (s.to-s.from)*math.Mod((float64(n)+0.5)*golden, 1)
		s.sample(g, t, float64(n*37%samples)/samples+0.5/samples, lead, sums)
		f.spacing, f.logStretch = f.spacing+s.spacing/samples, f.logStretch+math.Log(s.spacing/s.series.usual)/samples
	}
	var born bins
	for j := range sums {
		for class := range sums[j] {
			born[j] += sums[j][class][0]
		}
		if born[j] == 0 {
			sums[j][0] = [degrees]float64{1, 1, 1}
		}
		for class, terms := range sums[j] {
			for d := 0; d < degrees && terms[0] > 0; d++ {
				for x, chance := range &missedBy[class] {
					f.missed[d][x][j] += terms[d] * chance / max(born[j], 1)
				}
			}
		}
		born[j] /= samples
	}
	if f.spans = nil; born[binCount-1] < 1 {
		f.born = &born
	}
}

// sample counts the visits back from a time to a point in each bin, at some share of its width.
func (s *span) sample(g *grid, t, share float64, lead bool, sums *tally) {
	const longestGap = 3 // spacings; servicing has worn off by then
	installed := math.Inf(-1)
	if i := sort.SearchFloat64s(s.installed, t); i > 0 {
		installed = s.installed[i-1]
	}
	last, _ := s.series.before(t)
	place := last
	for j, to := range g.edges {
		birth := t - to + (to-g.lower(j))*share
		if lead && birth < installed {
			return
		}
		var since float64
		place, since = s.series.back(place, birth)
		if birth > installed {
			since = min(since, birth-installed)
		}
		y, terms := min(since/s.spacing, longestGap), &sums[j][countClass(last-place)]
		terms[0], terms[1], terms[2] = terms[0]+1, terms[1]+2*y, terms[2]+3*y*y
	}
}
