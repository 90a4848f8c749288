package config

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/mistakes"
	"github.com/delaytime/delaytime/internal/typed"
)

// Error lists what is wrong with the settings, each as "file:line: key: reason".
type Error struct{ Problems []string }

func (e *Error) Error() string { return strings.Join(e.Problems, "\n") }

// problems collects every mistake, so that one run of the command shows them all.
type problems struct {
	mistakes.List
	warnings []string
	// variables names the variable of each key that the environment gives.
	variables map[string]string
	// respelt holds the choices that were written in another way, such as WEIBULL.
	respelt    map[spelling]string
	currencies typed.Currencies
}

// mostProblems is more than anyone mends in one go. A wrong list may have one in every item.
const mostProblems = 100

type spelling struct{ key, text string }

func newProblems(file string) *problems {
	return &problems{List: mistakes.List{File: file, Lines: map[string]int{}}, variables: map[string]string{}, respelt: map[spelling]string{}}
}

func (p *problems) add(key, format string, args ...any) {
	if len(p.Found) > mostProblems {
		return
	}
	if name, ok := p.variables[key]; ok {
		p.Found = append(p.Found, fmt.Sprintf("%s: %s: %s", name, key, fmt.Sprintf(format, args...)))
		return
	}
	p.Add(key, fmt.Sprintf(format, args...))
}

func (p *problems) addFault(fault *typed.Error) { p.AddAt(fault.Line, fault.Reason) }

func (p *problems) err() error {
	if len(p.Found) == 0 {
		return nil
	}
	if len(p.Found) > mostProblems {
		return &Error{Problems: append(slices.Clip(p.Found[:mostProblems]), p.File+": there are more mistakes than these")}
	}
	return &Error{Problems: p.Found}
}

// oneOf checks a choice. The empty value is "not set", and passes.
func oneOf[T ~string](p *problems, key string, value T, choices ...T) {
	if value == "" || slices.Contains(choices, value) {
		return
	}
	if choice, ok := typed.Choice(string(value), choices...); ok {
		p.respelt[spelling{key, string(value)}] = string(choice)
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
	case high <= 1 && *value > 1 && *value <= 100:
		p.add(key, "%v is out of range: it must be from %v to %v, or a percentage such as %v%%", *value, low, high, *value)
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
