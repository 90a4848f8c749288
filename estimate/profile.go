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
	// likeness of it that is as high at the top.
	exact func(point) float64
	// elsewhere, if not nil, offers starts from which the other axes may climb to
	// another summit than the one followed as far as x.
	elsewhere func(x point) []point
}

// profileEnd is where a range ends on one side.
type profileEnd struct {
	x point
	// open is true if the axis reached its bound before the likelihood had
	// fallen enough, and level if it had by then hardly fallen at all.
	open, level bool
}

// stop is a point on a profile: how far along it is, and the root of twice its fall.
type stop struct {
	x              point
	distance, root float64
}

// trace is one side of one profile.
type trace struct {
	*profiler
	axis               int
	side, room, target float64
	// bias is the exact height less the surface's, where they were last compared.
	bias float64
}

// end finds the end of the range along an axis, upwards if side is 1 and
// downwards if it is −1.
func (p *profiler) end(axis int, side float64) profileEnd {
	t := trace{profiler: p, axis: axis, side: side, target: math.Sqrt(2 * p.drop), room: p.surface.high[axis] - p.top.x[axis]}
	if side < 0 {
		t.room = p.top.x[axis] - p.surface.low[axis]
	}
	if t.room < 1e-9 {
		return profileEnd{x: p.top.x, open: true, level: true}
	}
	free := p.surface.free()
	spread := covariance(&p.top.curvature, &free, 4)[axis]
	var heading point
	for _, i := range free.all() {
		heading[i] = side * min(max(spread[i]/spread[axis], -3), 3)
	}
	end := t.follow(stop{x: p.top.x}, heading, min(t.target*math.Sqrt(spread[axis]), 1))
	if end.open || p.elsewhere == nil {
		return end
	}
	const clearlyInside = 0.1
	held := p.surface.holding(axis, end.x[axis])
	other := t.stopAt(side*(end.x[axis]-p.top.x[axis]), held.best(p.elsewhere(end.x)), end.x)
	if other.root < t.target-clearlyInside {
		return t.follow(other, point{}, 1.3*other.distance)
	}
	return end
}

// follow goes out from a stop inside the range, first to a distance, with the
// other axes moving by heading for each unit of it.
//
// It follows the root of the fall, which is nearly straight where the records
// are informative, so that two or three climbs are usually enough.
func (t *trace) follow(inside stop, heading point, distance float64) profileEnd {
	const maxClimbs, closeEnough = 24, 0.08
	outside, latest := stop{distance: math.Inf(1)}, inside
	for range maxClimbs {
		distance = min(distance, t.room)
		if distance <= inside.distance {
			break
		}
		here := t.stopAt(distance, along(inside.x, heading, distance-inside.distance), inside.x)
		if distance == t.room && here.root < t.target {
			return profileEnd{x: here.x, open: true, level: here.root*here.root < 2*plateau}
		}
		for i := range heading {
			heading[i] = (here.x[i] - inside.x[i]) / (distance - inside.distance)
		}
		if here.root < t.target {
			inside = here
		} else {
			outside = here
		}
		// Where the line through the last two stops meets the target.
		next := distance + (t.target-here.root)*(distance-latest.distance)/(here.root-latest.root)
		latest = here
		between, gap := next >= inside.distance && next <= outside.distance, outside.distance-inside.distance
		switch {
		case between && math.Abs(here.root-t.target) < closeEnough && math.Abs(next-distance) < distance/5:
			return profileEnd{x: t.surface.clamp(along(here.x, heading, next-distance))}
		case gap < 0.005*distance:
			return profileEnd{x: here.x}
		case math.IsInf(gap, 1) && between:
			distance = min(max(next, 1.01*distance), 3*distance+0.5)
		case math.IsInf(gap, 1):
			distance = 3*distance + 0.5
		case between:
			distance = min(max(next, inside.distance+gap/20), outside.distance-gap/50)
		default:
			distance = inside.distance + gap/2
		}
	}
	if math.IsInf(outside.distance, 1) {
		return profileEnd{x: inside.x, open: true}
	}
	return profileEnd{x: outside.x}
}

func along(x, heading point, distance float64) point {
	for i := range x {
		x[i] += heading[i] * distance
	}
	return x
}

// stopAt climbs the other axes at a distance along the profile. If the guess is
// hopeless it starts from the last good point.
func (t *trace) stopAt(distance float64, guess, lastGood point) stop {
	const tolerance, near = 0.02, 0.15
	held := t.surface.holding(t.axis, t.top.x[t.axis]+t.side*distance)
	s := held.climb(guess, tolerance)
	if math.IsInf(s.height, -1) {
		s = held.climb(lastGood, tolerance)
	}
	root := func() float64 { return math.Sqrt(2 * max(t.top.height-s.height-t.bias, 0)) }
	// The exact height matters only where the range may end, or the likelihood be level.
	if t.exact != nil && (math.Abs(root()-t.target) < near || distance == t.room && root() < 1) {
		t.bias = t.exact(s.x) - s.height
	}
	return stop{s.x, distance, root()}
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

// detection is span for an axis that holds the log of a chance of detection.
// Certain detection is a value like any other, not a limit of the search.
func (p *profiler) detection(axis int) (r Range, low profileEnd) {
	r, low, high := p.span(axis, func(x point) float64 { return math.Exp(x[axis]) })
	if high.open {
		r.High = 1
	}
	if !low.level {
		r.Estimate = math.Exp(p.top.x[axis])
	}
	return r, low
}
