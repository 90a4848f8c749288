// Package nullable converts between numbers and the pointers that stand for them in rows and
// settings, where nil is what is unknown, unbounded or not set.
package nullable

import "github.com/delaytime/delaytime/internal/numeric"

// Finite returns nil for NaN and for an infinity.
func Finite(x float64) *float64 {
	if !numeric.Finite(x) {
		return nil
	}
	return &x
}

// Positive is [Finite], for a quantity that is also unknown when it is zero.
func Positive(x float64) *float64 {
	if x <= 0 {
		return nil
	}
	return Finite(x)
}

// OrZero returns 0 for nil.
func OrZero[N int | float64](x *N) N {
	if x == nil {
		return 0
	}
	return *x
}
