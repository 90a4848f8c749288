package numeric

import "math"

// Location is where a search ended.
type Location struct {
	X Vector
	F float64
	// Information is minus the Hessian, at or just short of X.
	Information Matrix
}

// Locate returns the value and the information at a point.
func (f *Function) Locate(x Vector) Location {
	free, at := f.free(), Location{X: x, F: f.At(x)}
	_, at.Information = f.derivatives(x, at.F, &free)
	return at
}

// Covariance inverts the information at a maximum. No variance exceeds limit.
func (f *Function) Covariance(at *Location, limit float64) Matrix {
	free := f.free()
	return covariance(&at.Information, &free, limit)
}

// differenceStep is the step of the finite differences.
const differenceStep = 1e-3

// inward is a small step along a coordinate that stays within the bounds.
func (f *Function) inward(x Vector, index int) float64 {
	if x[index]+2*differenceStep > f.High[index] {
		return -differenceStep
	}
	return differenceStep
}

// derivatives returns the gradient and minus the Hessian at x, whose value is given.
func (f *Function) derivatives(x Vector, value float64, free *indices) (gradient Vector, information Matrix) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	var step Vector
	points := w.points[:0]
	for n, i := range free.all() {
		step[i] = f.inward(x, i)
		once, twice := x, x
		once[i] += step[i]
		twice[i] += 2 * step[i]
		points = append(points, twice, once)
		for _, j := range free.list[:n] {
			both := once
			both[j] += step[j]
			points = append(points, both)
		}
	}
	values := w.values[:len(points)]
	f.Eval(points, values)
	var rise Vector
	for n, i := range free.all() {
		twice, once := values[0]-value, values[1]-value
		rise[i] = once
		gradient[i] = (4*once - twice) / (2 * step[i])
		information[i][i] = (2*once - twice) / (step[i] * step[i])
		for m, j := range free.list[:n] {
			information[i][j] = (once + rise[j] - (values[2+m] - value)) / (step[i] * step[j])
			information[j][i] = information[i][j]
		}
		values = values[2+n:]
	}
	return gradient, information
}

// Maximise finds a local maximum by damped Newton steps from start, until the gain
// still to be had is about tolerance. A function with no maximum ends on a bound or
// a plateau. The value is −Inf if start has none.
//
// Estimates often lie on a bound, which gonum's optimisers cannot express, and a
// fleet takes millions of small searches, which must not allocate.
func (f *Function) Maximise(start Vector, tolerance float64) Location {
	const maxSteps, maxTries = 60, 10
	best := Location{X: f.Clamp(start)}
	best.F = f.At(best.X)
	free := f.free()
	if free.n == 0 || math.IsInf(best.F, 0) {
		return best
	}
	reach := 1.5
	for range maxSteps {
		var gradient Vector
		gradient, best.Information = f.derivatives(best.X, best.F, &free)
		before, damped := best.F, false
		for range maxTries {
			var move Vector
			move, damped = f.newtonMove(best.X, gradient, &best.Information, &free, reach)
			promised, length := 0.0, 0.0
			x := best.X
			for _, i := range free.all() {
				x[i] += move[i]
				promised += move[i] * (gradient[i] - dot(&best.Information[i], &move)/2)
				length = max(length, math.Abs(move[i]))
			}
			if !(length > 0) || promised >= 0 && promised < tolerance/100 {
				return best
			}
			x = f.Clamp(x)
			value := f.At(x)
			if gain := value - best.F; !(gain > math.Abs(promised)/4) {
				reach = length / 3
			} else if gain > promised*0.7 {
				reach = min(max(reach, 2*length), 3)
			}
			if value > best.F {
				// A full step that gains what it promised leaves about its square to gain.
				gain := value - best.F
				best.X, best.F = x, value
				if !damped && math.Abs(gain-promised) < 0.1*promised && promised < 30*tolerance {
					return best
				}
				break
			}
		}
		if best.F-before < tolerance && (!damped || best.F-before < tolerance/10) {
			break
		}
	}
	return best
}

// newtonMove returns the move to the maximum of the local quadratic, within the bounds
// and no longer than reach on any coordinate, and whether it had to be held back.
func (f *Function) newtonMove(x, gradient Vector, information *Matrix, free *indices, reach float64) (move Vector, damped bool) {
	var moving indices
	steepest := 0.0
	for _, i := range free.all() {
		if (x[i] > f.Low[i] || gradient[i] > 0) && (x[i] < f.High[i] || gradient[i] < 0) {
			moving.add(i)
			steepest = max(steepest, math.Abs(gradient[i]))
		}
	}
	if !(steepest > 0) || math.IsInf(steepest, 0) {
		return Vector{}, false
	}
	for damping, try := 0.0, 0; try < 60; try, damping = try+1, max(3*damping, steepest/reach/30) {
		if move, ok := f.boundedMove(x, gradient, information, moving, damping); ok && MaxNorm(move) <= reach {
			return move, damping > 0
		}
	}
	return Vector{}, false
}

// boundedMove solves for the Newton move. A coordinate that would cross a bound
// stops on it, and the others are solved again.
func (f *Function) boundedMove(x, gradient Vector, information *Matrix, moving indices, damping float64) (move Vector, ok bool) {
	for moving.n > 0 {
		root, ok := cholesky(information, &moving, damping)
		if !ok {
			return move, false
		}
		full := root.solve(gradient, &moving)
		first, share := -1, 1.0
		for _, i := range moving.all() {
			move[i] = full[i]
			if room := min(max(x[i]+full[i], f.Low[i]), f.High[i]) - x[i]; x[i]+full[i] < f.Low[i] || x[i]+full[i] > f.High[i] {
				if room/full[i] < share {
					first, share = i, room/full[i]
				}
			}
		}
		if first < 0 {
			break
		}
		// Just past the bound, so that clamping lands on it exactly.
		move[first] *= share * (1 + 1e-12)
		var rest indices
		for _, i := range moving.all() {
			if i != first {
				rest.add(i)
				gradient[i] -= information[i][first] * move[first]
			}
		}
		moving = rest
	}
	return move, true
}

// Refine moves from a maximum of a cheap approximation to that of f, whose value
// there is from.F. The two differ by so smooth an amount that tilting the
// approximation by the slope of the difference, and maximising again, soon gets
// there. It returns that slope too.
func (f *Function) Refine(approximate *Function, from Location) (best Location, tilt Vector) {
	const maxRounds, tolerance = 6, 1e-4
	best = from
	free := f.free()
	steps := make([]Vector, free.n+1)
	rough, fine := make([]float64, free.n+1), make([]float64, free.n+1)
	for range maxRounds {
		x, value := best.X, best.F
		steps[0] = x
		for n, i := range free.all() {
			steps[n+1] = x
			steps[n+1][i] += f.inward(x, i)
		}
		approximate.Eval(steps, rough)
		f.Eval(steps[1:], fine[1:])
		for n, i := range free.all() {
			tilt[i] = (fine[n+1] - value - (rough[n+1] - rough[0])) / f.inward(x, i)
		}
		tilted := approximate.Tilted(tilt, x, value-rough[0])
		next := tilted.Maximise(x, tolerance)
		gain := 0.0
		// The tilt holds only nearby, so a long move may have to be cut short.
		for try := 0; try < 3 && !(gain > 0) && next.F > value+tolerance; try++ {
			gain = f.At(next.X) - value
			if gain > 0 {
				best = next
				best.F = value + gain
			}
			next.X = Along(x, Along(next.X, x, -1), 1.0/3)
		}
		if !(gain > 20*tolerance) {
			break
		}
	}
	return best, tilt
}
