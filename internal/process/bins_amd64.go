//go:build !purego

package process

import "golang.org/x/sys/cpu"

// hasAVX is read by the assembly, which without it jumps to the Go version.
var hasAVX = cpu.X86.HasAVX //nolint:unused // the linter does not read assembly

//go:noescape
func blend(into *bins, a float64, x *bins, b float64, y *bins)

//go:noescape
func multiply(into, x, y *bins)

//go:noescape
func dot(x, y *bins) float64

//go:noescape
func dots(into *[levels]float64, scale float64, weights *[levels]bins, x *bins)
