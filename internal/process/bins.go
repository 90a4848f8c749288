package process

// bins holds a value for each bin of a [grid].
//
// Most of a fit is the four operations below, so they also stand in assembly, where
// they take a quarter of the time. Both versions add in the same order.
type bins [binCount]float64

// blendGo sets into to a·x + b·y.
func blendGo(into *bins, a float64, x *bins, b float64, y *bins) {
	for j := range into {
		into[j] = a*x[j] + b*y[j]
	}
}

// multiplyGo sets into to the product of x and y, bin by bin.
func multiplyGo(into, x, y *bins) {
	for j := range into {
		into[j] = x[j] * y[j]
	}
}

// dotGo is the inner product. It keeps four sums, so that no addition waits for the last.
func dotGo(x, y *bins) float64 {
	var a, b, c, d float64
	for j := 0; j < binCount-2; j += 4 {
		a += x[j] * y[j]
		b += x[j+1] * y[j+1]
		c += x[j+2] * y[j+2]
		d += x[j+3] * y[j+3]
	}
	return (a + c + x[binCount-2]*y[binCount-2]) + (b + d + x[binCount-1]*y[binCount-1])
}

// dotsGo sets into to a multiple of the inner product of x with each of the weights.
func dotsGo(into *[levels]float64, scale float64, weights *[levels]bins, x *bins) {
	for l := range into {
		into[l] = scale * dotGo(&weights[l], x)
	}
}

// times multiplies each bin by another's.
func (b *bins) times(other *bins) { multiply(b, b, other) }
