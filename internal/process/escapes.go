package process

import "math"

// A task that comes every T days, with detection r, misses a defect that lasts x = N + s gaps
// (N whole) with probability
//
//	e(x) = (1 − r)^N · (1 − r·p(s))
//
// where p(s) is the chance that the defect arose late enough in its gap to meet one more visit.
// If births in a gap have the density (d+1)·y^d, then p(s) = 1 − (1 − s)^(d+1). With d = 0 this is
// Christer and Waller's model of imperfect inspection (1984). The mean of e over a bin comes from
//
//	∫e = (1 − r·P(1)) · (1 − (1 − r)^N) / r  +  (1 − r)^N · (s − r·P(s)),   P = ∫p

// atVisit is the degree of the defects that arise at a visit, for which p is 0.
const atVisit = degrees

// escapes is the mean of e over each bin, at each of a run of gaps. Bins and gaps have
// one ratio, so each gap's are the last one's moved along.
type escapes struct {
	// kept is the share of the task's turns that are taken, and further is P(1).
	kept, further float64
	edges         []edge
	// firsts are for the first bin, and rest for the others.
	firsts, rest []float64
}

// edge is the end of a bin, in gaps. It holds all that does not depend on the detection.
type edge struct {
	// whole is N, part is s, and further is P(s).
	whole         int64
	part, further float64
	// These are the inverses of its length, and of its distance from the edge before.
	perLength, perWidth float64
}

// newEscapes is for so many gaps: first, first·Ratio, and so on.
func newEscapes(g *grid, first float64, size int, kept float64, degree int) *escapes {
	further := func(part float64) float64 {
		if degree == atVisit {
			return 0
		}
		power := float64(degree + 2)
		return part - (1-math.Pow(1-part, power))/power
	}
	count := size + binCount - 1
	e := &escapes{kept: kept, further: further(1), edges: make([]edge, count), firsts: make([]float64, size), rest: make([]float64, count)}
	length := g.edges[0] / (kept * first) / math.Exp2(float64(size-1)/2)
	next, before := length*Ratio, 0.0
	for k := range e.edges {
		whole, part := math.Modf(length)
		e.edges[k] = edge{whole: int64(whole), part: part, further: further(part), perLength: 1 / length, perWidth: 1 / (length - before)}
		before = length
		// Doubling is exact, which set relies on.
		length, next = next, 2*length
	}
	return e
}

// set works the chances out for a detection.
func (e *escapes) set(detection float64) {
	const negligible = 1e-6
	r := e.kept * detection
	miss := 1 - min(r, 1-1e-9)
	everyGap := (1 - r*e.further) / r
	// An edge is twice the last but one, so its N is twice that one's, or one more.
	// That gives (1 − r)^N with no exponential.
	missed := math.Pow(miss, float64(e.edges[0].whole))
	next := math.Pow(miss, float64(e.edges[1].whole))
	below := 0.0
	for k := range e.edges {
		at := &e.edges[k]
		if k >= 2 && at.whole&1 == 1 {
			missed *= miss
		}
		integral := everyGap*(1-missed) + missed*(at.part-r*at.further)
		e.rest[k] = (integral - below) * at.perWidth
		below = integral
		if size := len(e.firsts); k < size {
			e.firsts[size-1-k] = integral * at.perLength
		}
		if missed <= negligible && k+1 >= len(e.firsts) {
			clear(e.rest[k+1:])
			return
		}
		missed, next = next, missed*missed
	}
}

// only returns the bins of a run of one gap.
func (e *escapes) only() *bins { return (*bins)(e.rest) }

// dot is the sum of some weights times the bins of the ith gap.
func (e *escapes) dot(i int, weights *bins) float64 {
	own := (*bins)(e.rest[len(e.firsts)-1-i:])
	return dot(weights, own) + weights[0]*(e.firsts[i]-own[0])
}
