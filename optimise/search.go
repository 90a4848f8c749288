package optimise

import "math"

// Optimum is the best interval and the objective there.
type Optimum struct {
	// Interval is +Inf when it is best never to act.
	Interval float64
	Value    float64
}

// Never reports whether it is best never to act.
func (o Optimum) Never() bool { return math.IsInf(o.Interval, 1) }

// orNever returns the optimum unless never acting, at that value, is as good.
func (o Optimum) orNever(value float64) Optimum {
	const rounding = 1e-9
	if o.Value < value-rounding*math.Abs(value) || math.IsInf(value, 1) {
		return o
	}
	return Optimum{Interval: math.Inf(1), Value: value}
}

// minimise finds the global minimum of f from low to high, both positive. It
// scans so many points spaced evenly in the logarithm, then polishes every dip
// that is nearly the deepest: a sharp law gives a dip at each of its multiples.
func minimise(f func(float64) float64, low, high float64, points int) Optimum {
	step := math.Log(high/low) / float64(points-1)
	at := func(i float64) float64 { return low * math.Exp(step*i) }
	values := make([]float64, points)
	best := Optimum{Interval: high, Value: math.Inf(1)}
	for i := range values {
		values[i] = f(at(float64(i)))
		if values[i] < best.Value {
			best = Optimum{at(float64(i)), values[i]}
		}
	}
	deepest := best.Value
	for i, v := range values {
		left, right := max(i-1, 0), min(i+1, points-1)
		rise := max(values[left], values[right]) - v
		if v <= values[left] && v <= values[right] && v-rise < deepest {
			if x, value := goldenSection(func(i float64) float64 { return f(at(i)) }, float64(left), float64(right), 1e-6/step); value < best.Value {
				best = Optimum{at(x), value}
			}
		}
	}
	return best
}

// goldenSection finds a minimum of f between a and b, to within tolerance.
func goldenSection(f func(float64) float64, a, b, tolerance float64) (x, value float64) {
	const keep = math.Phi - 1
	c, d := b-keep*(b-a), a+keep*(b-a)
	fc, fd := f(c), f(d)
	for b-a > tolerance {
		if fc < fd {
			b = d
			d = c
			fd = fc
			c = b - keep*(b-a)
			fc = f(c)
		} else {
			a = c
			c = d
			fc = fd
			d = a + keep*(b-a)
			fd = f(d)
		}
	}
	if fc < fd {
		return c, fc
	}
	return d, fd
}
