package process

import (
	"math"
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

	// exposure is its days, or next to nothing for each of its visits. Passed is how much of that
	// has been gone through in the search for its instants.
	exposure, passed float64
	instants         []instant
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
	below := 0
	for below < detections-2 && missedBy[1][below+1] > 1-detection {
		below++
	}
	// By the chance that one visit misses, which makes that exact.
	low, high := missedBy[1][below], missedBy[1][below+1]
	return reading{below, min((low-1+detection)/(low-high), 1)}
}

// read sets into to a multiple of one term's table.
func (f *factor) read(degree int, r reading, scale float64, into *bins) {
	table := &f.missed[degree]
	blend(into, scale*(1-r.weight), &table[r.below], scale*r.weight, &table[r.below+1])
}
