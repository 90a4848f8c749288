package say

import (
	"cmp"

	"github.com/delaytime/delaytime/model"
)

// Class names a class, or the like parts of one.
func Class(class, component string) string {
	class = cmp.Or(class, "(no class)")
	if component != "" {
		return class + " / " + component
	}
	return class
}

// CountRange writes an expected count as "120 (98 to 145)", or "-" if it is nil.
func CountRange(mean, low, high *float64) string {
	return withRange(mean, low, high, func(v float64) string { return Grouped(Round(v)) })
}

// AmountRange writes an amount likewise. An end that is nil is open.
func AmountRange(mean, low, high *float64, objective model.Objective) string {
	return withRange(mean, low, high, func(v float64) string { return TableAmount(v, objective) })
}

func withRange(mean, low, high *float64, write func(float64) string) string {
	switch {
	case mean == nil:
		return "-"
	case low != nil && high != nil:
		return write(*mean) + " (" + write(*low) + " to " + write(*high) + ")"
	case high != nil:
		return write(*mean) + " (" + write(*high) + " at most)"
	case low != nil:
		return write(*mean) + " (" + write(*low) + " at least)"
	}
	return write(*mean)
}
