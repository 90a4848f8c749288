package estimate

import "math"

// The linear algebra of a handful of axes, on arrays so that it stays on the stack.

func dot(a, b *point) float64 {
	sum := 0.0
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

func longest(x point) float64 {
	length := 0.0
	for _, v := range x {
		length = max(length, math.Abs(v))
	}
	return length
}

// cholesky returns the lower triangle L with L·Lᵀ = m + damping·I on the given
// axes, and whether that matrix is positive definite.
func cholesky(m *matrix, a *axes, damping float64) (root matrix, ok bool) {
	for n, i := range a.all() {
		for _, j := range a.list[:n] {
			root[i][j] = (m[i][j] - dot(&root[i], &root[j])) / root[j][j]
		}
		square := m[i][i] + damping - dot(&root[i], &root[i])
		if !(square > 1e-12) {
			return root, false
		}
		root[i][i] = math.Sqrt(square)
	}
	return root, true
}

// forward solves L·x = b, where L is a Cholesky root.
func (m *matrix) forward(b point, a *axes) (x point) {
	for _, i := range a.all() {
		x[i] = (b[i] - dot(&m[i], &x)) / m[i][i]
	}
	return x
}

// solve solves L·Lᵀ·x = b, where L is a Cholesky root.
func (m *matrix) solve(b point, a *axes) point {
	x := m.forward(b, a)
	for n := a.n - 1; n >= 0; n-- {
		i := a.list[n]
		for _, j := range a.list[n+1 : a.n] {
			x[i] -= m[j][i] * x[j]
		}
		x[i] /= m[i][i]
	}
	return x
}

// covariance inverts a curvature, after adding enough to it that no axis has a
// variance above limit. Where that fails, every axis has that variance.
func covariance(curvature *matrix, a *axes, limit float64) (c matrix) {
	for damping := 1 / limit; damping < 1e9; damping *= 4 {
		if root, ok := cholesky(curvature, a, damping); ok {
			for _, i := range a.all() {
				var unit point
				unit[i] = 1
				c[i] = root.solve(unit, a)
			}
			return c
		}
	}
	for _, i := range a.all() {
		c[i][i] = limit
	}
	return c
}
