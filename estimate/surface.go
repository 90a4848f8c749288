package estimate

import (
	"math"
	"sync"
)

// maxAxes is the most parameters that a model may have.
const maxAxes = 7

// point holds a model's parameters, on axes where a change of 1 is a large one:
// logarithms, logits and shares.
type point [maxAxes]float64

type matrix [maxAxes]point

// surface is a log-likelihood over a box. An axis whose bounds are equal is held
// at that value.
//
// It has its own maximiser because estimates often lie on a bound (detection
// of 1, no zero delays), which gonum's optimisers cannot express, and because a
// night's work is millions of small climbs that must not allocate.
type surface struct {
	low, high point
	// at writes the height at each point: −Inf or NaN where there is none. It
	// takes them together so that a pool can share work between them.
	at func(points []point, heights []float64)
}

// pointwise makes a surface's at from a plain function.
func pointwise(f func(point) float64) func([]point, []float64) {
	return func(points []point, heights []float64) {
		for i, x := range points {
			heights[i] = f(x)
		}
	}
}

// summit is where a climb ended.
type summit struct {
	x      point
	height float64
	// curvature is minus the Hessian, at or just short of x.
	curvature matrix
}

// axes lists the axes that may move.
type axes struct {
	n    int
	list [maxAxes]int
}

func (a *axes) all() []int { return a.list[:a.n] }

func (a *axes) add(axis int) {
	a.list[a.n] = axis
	a.n++
}

func (s *surface) free() (a axes) {
	for i := range maxAxes {
		if s.low[i] < s.high[i] {
			a.add(i)
		}
	}
	return a
}

// holding returns the surface with one axis held at a value.
func (s surface) holding(axis int, value float64) surface {
	s.low[axis], s.high[axis] = value, value
	return s
}

func (s *surface) clamp(x point) point {
	for i := range x {
		x[i] = min(max(x[i], s.low[i]), s.high[i])
	}
	return x
}

// onBound reports whether x has run to a bound of a free axis: the upper if
// side is positive, else the lower.
func (s *surface) onBound(x point, axis int, side float64) bool {
	const near = 1e-3
	if s.low[axis] == s.high[axis] {
		return false
	}
	if side > 0 {
		return x[axis] > s.high[axis]-near
	}
	return x[axis] < s.low[axis]+near
}

// stencilSize is the number of points that give a gradient and a Hessian.
const stencilSize = 2*maxAxes + maxAxes*(maxAxes-1)/2

// workspace lets a climb pass points to a surface without allocating.
type workspace struct {
	points  [stencilSize]point
	heights [stencilSize]float64
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// height returns the height at one point, with −Inf for NaN.
func (s *surface) height(x point) float64 {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	w.points[0] = x
	s.at(w.points[:1], w.heights[:1])
	if math.IsNaN(w.heights[0]) {
		return math.Inf(-1)
	}
	return w.heights[0]
}

// best returns the highest of some points.
func (s *surface) best(points []point) point {
	for i := range points {
		points[i] = s.clamp(points[i])
	}
	heights := make([]float64, len(points))
	s.at(points, heights)
	top := 0
	for i, h := range heights {
		if h > heights[top] || math.IsNaN(heights[top]) {
			top = i
		}
	}
	return points[top]
}

// differenceStep is the step of the finite differences.
const differenceStep = 1e-3

// inward is a small step along an axis that stays inside the box.
func (s *surface) inward(x point, axis int) float64 {
	if x[axis]+2*differenceStep > s.high[axis] {
		return -differenceStep
	}
	return differenceStep
}

// slopes returns the gradient and minus the Hessian at x, whose height is given.
func (s *surface) slopes(x point, height float64, free *axes) (gradient point, curvature matrix) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	var step point
	points := w.points[:0]
	for n, i := range free.all() {
		step[i] = s.inward(x, i)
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
	heights := w.heights[:len(points)]
	s.at(points, heights)
	var rise point
	for n, i := range free.all() {
		twice, once := heights[0]-height, heights[1]-height
		rise[i] = once
		gradient[i] = (4*once - twice) / (2 * step[i])
		curvature[i][i] = (2*once - twice) / (step[i] * step[i])
		for m, j := range free.list[:n] {
			curvature[i][j] = (once + rise[j] - (heights[2+m] - height)) / (step[i] * step[j])
			curvature[j][i] = curvature[i][j]
		}
		heights = heights[2+n:]
	}
	return gradient, curvature
}

// climb goes uphill from start by damped Newton steps, until the gain still to
// be had is about tolerance. A likelihood that runs off ends on a bound, or
// on a plateau. The height is −Inf if start has none.
func (s *surface) climb(start point, tolerance float64) summit {
	const maxSteps, maxTries = 60, 10
	top := summit{x: s.clamp(start)}
	top.height = s.height(top.x)
	free := s.free()
	if free.n == 0 || math.IsInf(top.height, 0) {
		return top
	}
	reach := 1.5
	for range maxSteps {
		var gradient point
		gradient, top.curvature = s.slopes(top.x, top.height, &free)
		before, damped := top.height, false
		for range maxTries {
			var move point
			move, damped = s.newtonMove(top.x, gradient, &top.curvature, &free, reach)
			promised, length := 0.0, 0.0
			x := top.x
			for _, i := range free.all() {
				x[i] += move[i]
				promised += move[i] * (gradient[i] - dot(&top.curvature[i], &move)/2)
				length = max(length, math.Abs(move[i]))
			}
			if !(length > 0) || promised >= 0 && promised < tolerance/100 {
				return top
			}
			x = s.clamp(x)
			height := s.height(x)
			if gain := height - top.height; !(gain > math.Abs(promised)/4) {
				reach = length / 3
			} else if gain > promised*0.7 {
				reach = min(max(reach, 2*length), 3)
			}
			if height > top.height {
				// A full step that gains what it promised leaves about its square to gain.
				gain := height - top.height
				top.x, top.height = x, height
				if !damped && math.Abs(gain-promised) < 0.1*promised && promised < 30*tolerance {
					return top
				}
				break
			}
		}
		if top.height-before < tolerance && (!damped || top.height-before < tolerance/10) {
			break
		}
	}
	return top
}

// newtonMove returns the move to the top of the local quadratic, inside the box
// and no longer than reach on any axis, and whether it had to be held back.
func (s *surface) newtonMove(x, gradient point, curvature *matrix, free *axes, reach float64) (move point, damped bool) {
	var moving axes
	steepest := 0.0
	for _, i := range free.all() {
		if (x[i] > s.low[i] || gradient[i] > 0) && (x[i] < s.high[i] || gradient[i] < 0) {
			moving.add(i)
			steepest = max(steepest, math.Abs(gradient[i]))
		}
	}
	if !(steepest > 0) || math.IsInf(steepest, 0) {
		return point{}, false
	}
	for damping, try := 0.0, 0; try < 60; try, damping = try+1, max(3*damping, steepest/reach/30) {
		if move, ok := s.boundedMove(x, gradient, curvature, moving, damping); ok && longest(move) <= reach {
			return move, damping > 0
		}
	}
	return point{}, false
}

// boundedMove solves for the Newton move. An axis that would leave the box stops
// on its bound, and the others are solved again.
func (s *surface) boundedMove(x, gradient point, curvature *matrix, moving axes, damping float64) (move point, ok bool) {
	for moving.n > 0 {
		root, ok := cholesky(curvature, &moving, damping)
		if !ok {
			return move, false
		}
		full := root.solve(gradient, &moving)
		first, share := -1, 1.0
		for _, i := range moving.all() {
			move[i] = full[i]
			if room := min(max(x[i]+full[i], s.low[i]), s.high[i]) - x[i]; x[i]+full[i] < s.low[i] || x[i]+full[i] > s.high[i] {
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
		var rest axes
		for _, i := range moving.all() {
			if i != first {
				rest.add(i)
				gradient[i] -= curvature[i][first] * move[first]
			}
		}
		moving = rest
	}
	return move, true
}
