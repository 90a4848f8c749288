package config

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/mistakes"
)

// Error lists what is wrong with the settings, each as "file:line: key: reason".
type Error struct{ Problems []string }

func (e *Error) Error() string { return strings.Join(e.Problems, "\n") }

// problems collects every mistake, so that one run of the command shows them all.
type problems struct{ mistakes.List }

func newProblems(file string) *problems {
	return &problems{mistakes.List{File: file, Lines: map[string]int{}}}
}

func (p *problems) add(key, format string, args ...any) { p.Add(key, fmt.Sprintf(format, args...)) }

func (p *problems) err() error {
	if len(p.Found) == 0 {
		return nil
	}
	return &Error{Problems: p.Found}
}

// oneOf checks a choice. The empty value is "not set", and passes.
func oneOf[T ~string](p *problems, key string, value T, choices ...T) {
	if value == "" || slices.Contains(choices, value) {
		return
	}
	names := make([]string, len(choices))
	for i, c := range choices {
		names[i] = string(c)
	}
	p.add(key, "%q is not one of: %s", value, strings.Join(names, ", "))
}

// between checks that a number, if set, lies from low to high. High may be infinite.
func (p *problems) between(key string, value *float64, low, high float64) {
	switch {
	case value == nil || *value >= low && *value <= high && !math.IsInf(*value, 0):
	case math.IsInf(high, 1):
		p.add(key, "%v is out of range: it must be at least %v", *value, low)
	default:
		p.add(key, "%v is out of range: it must be from %v to %v", *value, low, high)
	}
}

// atLeast checks that a number, if set, is finite and not below low.
func (p *problems) atLeast(key string, value *float64, low float64) {
	p.between(key, value, low, math.Inf(1))
}
