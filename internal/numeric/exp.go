package numeric

import "math"

// powersOfTwo holds 2^(j/128).
var powersOfTwo = func() (powers [128]float64) {
	for j := range powers {
		powers[j] = math.Exp2(float64(j) / float64(len(powers)))
	}
	return powers
}()

// Exp is [math.Exp] to a relative error of 1e-13, for inner loops. It writes x as (k·ln 2)/128 + r,
// looks up the first part's exponential, and takes a Taylor series of the second's (Tang 1989).
func Exp(x float64) float64 {
	const steps, limit = len(powersOfTwo), 700
	if !(math.Abs(x) < limit) {
		return math.Exp(x)
	}
	// Adding this leaves the nearest whole number in the low bits.
	const shift = 3 << 51
	shifted := x*(float64(steps)/math.Ln2) + shift
	k := math.Float64bits(shifted)
	r := x - (shifted-shift)*(math.Ln2/float64(steps))
	scale := math.Float64frombits(math.Float64bits(powersOfTwo[k%uint64(steps)]) + k/uint64(steps)<<52)
	return scale * ((1 + r) + r*r*(0.5+r*(1.0/6+r*(1.0/24))))
}
