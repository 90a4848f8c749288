package numeric

import "math"

// Drop95 is how far a log-likelihood falls at the limits of a 95% confidence
// interval: half the 95% point of chi-squared with one degree of freedom.
const Drop95 = 1.920729410347062

// plateau is a fall so small that the likelihood counts as flat.
const plateau = 0.005

// Profile is a profile likelihood: the log-likelihood along one coordinate, with
// the others at their best. A confidence limit is where it has fallen by Drop (Venzon and Moolgavkar 1988).
type Profile struct {
	Function Function
	Max      Location
	// Drop is the fall at the confidence limits, usually Drop95.
	Drop float64
	// Exact, if not nil, gives the values that count, and Function is a cheap
	// approximation that agrees with it at Max.
	Exact func(Vector) float64
	// Restarts, if not nil, offers starts from which the other coordinates may reach
	// another local maximum than the one followed as far as x.
	Restarts func(x Vector) []Vector
}

// Limit is one end of a confidence interval.
type Limit struct {
	X Vector
	// Open is true if the coordinate reached its bound before the likelihood had
	// fallen enough, and Flat if it had by then hardly fallen at all.
	Open, Flat bool
}

// stop is a point on a profile: how far along it is, and the root of twice its fall.
type stop struct {
	x              Vector
	distance, root float64
}

// trace is one side of one profile.
type trace struct {
	*Profile
	index              int
	side, room, target float64
	// enough is the distance within which the limit need not be found.
	enough float64
	// bias is the exact value less the approximation's, where they were last compared.
	bias float64
}

// Limit finds the confidence limit of a coordinate, upwards if side is 1 and
// downwards if it is −1.
func (p *Profile) Limit(index int, side float64) Limit {
	return p.LimitBeyond(index, side, p.Max.X[index])
}

// LimitBeyond is [Profile.Limit] for a caller who cares only whether it lies beyond a
// value of the coordinate. If it does not, any point that is not beyond may be returned.
func (p *Profile) LimitBeyond(index int, side, value float64) Limit {
	t := trace{
		Profile: p,
		index:   index,
		enough:  side * (value - p.Max.X[index]),
		side:    side,
		target:  math.Sqrt(2 * p.Drop),
		room:    p.Function.High[index] - p.Max.X[index],
	}
	if side < 0 {
		t.room = p.Max.X[index] - p.Function.Low[index]
	}
	if t.room < 1e-9 {
		return Limit{X: p.Max.X, Open: true, Flat: true}
	}
	free := p.Function.free()
	spread := covariance(&p.Max.Information, &free, 4)[index]
	var heading Vector
	for _, i := range free.all() {
		heading[i] = side * min(max(spread[i]/spread[index], -3), 3)
	}
	end := t.follow(stop{x: p.Max.X}, heading, min(max(t.target*math.Sqrt(spread[index]), t.enough), 1))
	if end.Open || p.Restarts == nil || side*(end.X[index]-value) < 1e-9 {
		return end
	}
	const clearlyInside = 0.1
	held := p.Function.Fix(index, end.X[index])
	other := t.stopAt(side*(end.X[index]-p.Max.X[index]), held.Best(p.Restarts(end.X)), end.X)
	if other.root < t.target-clearlyInside {
		return t.follow(other, Vector{}, 1.3*other.distance)
	}
	return end
}

// follow goes out from a stop inside the interval, first to a distance, with the
// other coordinates moving by heading for each unit of it.
//
// It follows the root of the fall, which is nearly straight where the data
// are informative, so that two or three searches are usually enough.
func (t *trace) follow(inside stop, heading Vector, distance float64) Limit {
	const maxSteps, closeEnough = 24, 0.08
	outside, latest := stop{distance: math.Inf(1)}, inside
	for range maxSteps {
		distance = min(distance, t.room)
		if distance <= inside.distance {
			break
		}
		here := t.stopAt(distance, Along(inside.x, heading, distance-inside.distance), inside.x)
		if distance == t.room && here.root < t.target {
			return Limit{X: here.x, Open: true, Flat: here.root*here.root < 2*plateau}
		}
		for i := range heading {
			heading[i] = (here.x[i] - inside.x[i]) / (distance - inside.distance)
		}
		if here.root < t.target {
			inside = here
		} else {
			outside = here
		}
		if outside.distance <= t.enough {
			break
		}
		// Where the line through the last two stops meets the target.
		next := distance + (t.target-here.root)*(distance-latest.distance)/(here.root-latest.root)
		latest = here
		between := next >= inside.distance && next <= outside.distance
		gap := outside.distance - inside.distance
		switch {
		case between && math.Abs(here.root-t.target) < closeEnough && math.Abs(next-distance) < distance/5:
			return Limit{X: t.Function.Clamp(Along(here.x, heading, next-distance))}
		case gap < 0.005*distance:
			return Limit{X: here.x}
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
		return Limit{X: inside.x, Open: true}
	}
	return Limit{X: outside.x}
}

// stopAt maximises over the other coordinates at a distance along the profile. If the guess is
// hopeless it starts from the last good point.
func (t *trace) stopAt(distance float64, guess, lastGood Vector) stop {
	const tolerance, near = 0.02, 0.15
	held := t.Function.Fix(t.index, t.Max.X[t.index]+t.side*distance)
	s := held.Maximise(guess, tolerance)
	if math.IsInf(s.F, -1) {
		s = held.Maximise(lastGood, tolerance)
	}
	root := func() float64 { return math.Sqrt(2 * max(t.Max.F-s.F-t.bias, 0)) }
	// The exact value matters only where the interval may end, or the likelihood be flat.
	if t.Exact != nil && (math.Abs(root()-t.target) < near || distance == t.room && root() < 1) {
		t.bias = t.Exact(s.X) - s.F
	}
	return stop{s.X, distance, root()}
}
