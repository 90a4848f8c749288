package numeric

// Cubic reads curves between their points, by Lagrange's cubic through the nearest four.
type Cubic struct {
	from    int
	weights [4]float64
}

// CubicAt is for a position, counted in steps from the first, among at least four evenly spaced points.
func CubicAt(position float64, points int) Cubic {
	from := min(max(int(position)-1, 0), points-4)
	t := position - float64(from)
	return Cubic{from, [4]float64{
		-(t - 1) * (t - 2) * (t - 3) / 6,
		t * (t - 2) * (t - 3) / 2,
		-t * (t - 1) * (t - 3) / 2,
		t * (t - 1) * (t - 2) / 6,
	}}
}

// CubicThrough is for four points that are not evenly spaced, given how far each lies from the position.
func CubicThrough(offsets [4]float64) (c Cubic) {
	for i := range offsets {
		c.weights[i] = 1
		for j := range offsets {
			if j != i {
				c.weights[i] *= offsets[j] / (offsets[j] - offsets[i])
			}
		}
	}
	return c
}

// Of reads one curve.
func (c Cubic) Of(curve []float64) float64 {
	v := curve[c.from:][:4]
	return c.weights[0]*v[0] + c.weights[1]*v[1] + c.weights[2]*v[2] + c.weights[3]*v[3]
}

// Weights yields the place of each of the four points, and its weight.
func (c Cubic) Weights(yield func(int, float64) bool) {
	for n, weight := range c.weights {
		if !yield(c.from+n, weight) {
			return
		}
	}
}
