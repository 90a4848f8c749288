package estimate

import "math"

// Range is a maximum-likelihood estimate with its 95% profile-likelihood range.
// An end that the records leave open is NaN, and so is the estimate itself if
// the likelihood runs off without reaching a maximum.
type Range struct{ Estimate, Low, High float64 }

// stated is the range of a value that was given, not estimated.
func stated(value float64) Range { return Range{value, value, value} }

const (
	// drop95 is how far the log-likelihood falls at the ends of a 95% range:
	// half the 95% point of chi-squared with one degree of freedom.
	drop95 = 1.920729410347062
	// plateau is a fall so small that the likelihood counts as level.
	plateau = 0.005
)

// profiler traces the likelihood along one axis, with the others at their best.
type profiler struct {
	surface surface
	top     summit
	// drop is the fall at the ends of the range, usually drop95.
	drop float64
	// exact, if not nil, gives the heights that count, and surface is a cheap
	// likeness of it for finding the best of the other axes. The top's height is
	// then on exact's scale.
	exact func(point) float64
}

// profileEnd is where a range ends on one side.
type profileEnd struct {
	x point
	// open is true if the axis reached its bound before the likelihood had
	// fallen enough, and level if it had by then hardly fallen at all.
	open, level bool
}

// end finds the end of the range along an axis, upwards if side is 1 and
// downwards if it is −1.
//
// It follows the root of the fall, which is nearly straight where the records
// are informative, so that two or three climbs are usually enough.
func (p *profiler) end(axis int, side float64) profileEnd {
	const maxClimbs, closeEnough = 24, 0.06
	bound := p.surface.high[axis]
	if side < 0 {
		bound = p.surface.low[axis]
	}
	room, target := math.Abs(bound-p.top.x[axis]), math.Sqrt(2*p.drop)
	if room < 1e-9 {
		return profileEnd{x: p.top.x, open: true, level: true}
	}
	free := p.surface.free()
	spread := covariance(&p.top.curvature, &free, 4)[axis]

	type stop struct {
		x              point
		distance, root float64
	}
	inside, outside := stop{x: p.top.x}, stop{distance: math.Inf(1)}
	// heading is how the other axes move with this one.
	var heading point
	for _, i := range free.all() {
		heading[i] = side * min(max(spread[i]/spread[axis], -3), 3)
	}
	distance := min(target*math.Sqrt(spread[axis]), 1)
	for range maxClimbs {
		distance = min(distance, room)
		start := inside.x
		for i := range start {
			start[i] += heading[i] * (distance - inside.distance)
		}
		held := p.surface.holding(axis, p.top.x[axis]+side*distance)
		x, fall := p.fallAt(&held, start, inside.x)
		here := stop{x, distance, math.Sqrt(2 * max(fall, 0))}
		if distance == room && here.root < target {
			return profileEnd{x: x, open: true, level: fall < plateau}
		}
		for i := range heading {
			heading[i] = (x[i] - inside.x[i]) / (distance - inside.distance)
		}
		last := inside
		if here.root < target {
			inside = here
		} else {
			outside = here
		}
		if !math.IsInf(outside.root, 1) && outside.root > 0 && outside.distance-inside.distance < 2*(distance-last.distance) {
			last = outside
			if here.root >= target {
				last = inside
			}
		}
		// Where the line through the two nearest stops meets the target.
		next := distance + (target-here.root)*(distance-last.distance)/(here.root-last.root)
		between := next >= inside.distance && next <= outside.distance
		if between && math.Abs(here.root-target) < closeEnough || outside.distance-inside.distance < 1e-3*distance {
			if between {
				for i := range x {
					x[i] += heading[i] * (next - distance)
				}
			}
			return profileEnd{x: p.surface.clamp(x)}
		}
		switch gap := outside.distance - inside.distance; {
		case math.IsInf(gap, 1) && between:
			distance = min(next, 3*distance+0.5)
		case math.IsInf(gap, 1):
			distance = 3*distance + 0.5
		case between:
			distance = min(max(next, inside.distance+gap/10), outside.distance-gap/50)
		default:
			distance = inside.distance + gap/2
		}
	}
	if math.IsInf(outside.distance, 1) {
		return profileEnd{x: inside.x, open: true}
	}
	return profileEnd{x: outside.x}
}

// fallAt climbs a held surface, and returns how far below the top it ends. If
// the guess is hopeless it starts from the last good point.
func (p *profiler) fallAt(held *surface, guess, lastGood point) (point, float64) {
	const tolerance = 0.01
	s := held.climb(guess, tolerance)
	if math.IsInf(s.height, -1) {
		s = held.climb(lastGood, tolerance)
	}
	if p.exact != nil {
		s.height = p.exact(s.x)
	}
	return s.x, p.top.height - s.height
}

// span traces both ends of an axis, and returns the range of value there.
func (p *profiler) span(axis int, value func(point) float64) (r Range, low, high profileEnd) {
	low, high = p.end(axis, -1), p.end(axis, 1)
	r = Range{value(p.top.x), value(low.x), value(high.x)}
	if low.open {
		r.Low = math.NaN()
	}
	if high.open {
		r.High = math.NaN()
	}
	if low.level || high.level {
		r.Estimate = math.NaN()
	}
	return r, low, high
}
