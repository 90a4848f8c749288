//go:build !amd64 || purego

package process

func blend(into *bins, a float64, x *bins, b float64, y *bins) { blendGo(into, a, x, b, y) }

func multiply(into, x, y *bins) { multiplyGo(into, x, y) }

func dot(x, y *bins) float64 { return dotGo(x, y) }

func dots(into *[levels]float64, scale float64, weights *[levels]bins, x *bins) {
	dotsGo(into, scale, weights, x)
}
