package estimate

import "github.com/delaytime/delaytime/model"

// cumulativeBands is the number of equal times into which the mean cumulative function is cut.
const cumulativeBands = 24

// cumulative holds the failures seen and expected in each band of time since a window
// opened, and the share of the band that the window covers.
type cumulative [cumulativeBands]struct{ seen, expected, covered float64 }

// add takes in a gap, over which its expected failures are spread evenly.
func (c *cumulative) add(g *gap, expected, width float64) {
	band := func(at float64) int { return min(int(at/width), cumulativeBands-1) }
	for _, lag := range g.failures {
		c[band(g.start+lag)].seen++
	}
	for b := band(g.start); b <= band(g.start+g.length) && g.length > 0; b++ {
		overlap := max(0, min(g.start+g.length, float64(b+1)*width)-max(g.start, float64(b)*width))
		c[b].expected += expected * overlap / g.length
		c[b].covered += overlap / width
	}
}

// meanCumulative is Nelson's estimate of the mean cumulative function, beside the fit's.
func meanCumulative(members []memberChecks, width float64) (points []model.CumulativePoint) {
	var at model.CumulativePoint
	for b := range cumulativeBands {
		var seen, expected, covered float64
		for i := range members {
			own := &members[i].cumulative[b]
			seen += own.seen
			expected += own.expected
			covered += own.covered
		}
		covered = max(covered, 1)
		at = model.CumulativePoint{Days: float64(b+1) * width, Seen: at.Seen + seen/covered, Expected: at.Expected + expected/covered}
		points = append(points, at)
	}
	return points
}
