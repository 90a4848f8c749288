// Package rank orders things by the first of some conditions that each meets.
package rank

import "slices"

// First returns the place of the first condition that holds, or their number if none does.
func First(conditions ...bool) int {
	if i := slices.Index(conditions, true); i >= 0 {
		return i
	}
	return len(conditions)
}
