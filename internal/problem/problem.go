// Package problem reads the files that the solve command takes, and answers
// them.
//
// Each model is one file, which adds a struct to the table of models. The
// struct's tags say how it is read:
//
//	Step float64 `field:"step,required" is:"positive"`
//
// "is" names one of the ranges in check.go, and "of" lists the choices of a
// text. Both apply to each item of a list. A field that is left out keeps the
// value that the model's constructor gave it. Whatever tags cannot say goes in
// a check method: see [checker].
package problem

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/delaytime/delaytime/internal/mistakes"
)

// problem is the content of one model's file.
type problem interface {
	// solve runs only on a problem without mistakes. It may return a [mistake]
	// for one that only solving brings to light.
	solve(ctx context.Context) (Answer, error)
}

// models is filled by each model's own file, with a constructor that returns a
// pointer to a struct holding the defaults.
var models = map[string]func() problem{}

// Error lists what is wrong with a problem, each as "file:line: field: reason".
type Error struct{ Mistakes []string }

func (e *Error) Error() string { return strings.Join(e.Mistakes, "\n") }

// Solve answers the problem in text, which is YAML or JSON. The name stands for
// the file in messages. What is wrong with the problem comes back as an [*Error].
func Solve(ctx context.Context, name string, text []byte) (Answer, error) {
	r := &reader{List: mistakes.List{File: name, Lines: map[string]int{}}}
	root := r.parse(text)
	if root == nil {
		return nil, r.err()
	}
	kind, p := readKind(r, root, "", "model", models)
	r.units.check(r)
	if r.err() != nil {
		return nil, r.err()
	}
	answer, err := p.solve(ctx)
	if m, ok := err.(mistake); ok { //nolint:errorlint // a mistake is never wrapped
		r.add(m.field, "%s", m.reason)
		return nil, r.err()
	} else if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	s := answer.summary()
	s.Model = kind
	s.Warnings = append(s.Warnings, r.units.warnings()...)
	if s.Warnings == nil {
		s.Warnings = []string{}
	}
	for _, e := range flatten(answer) {
		if e.value.CanFloat() && (math.IsNaN(e.value.Float()) || math.IsInf(e.value.Float(), 0)) {
			return nil, fmt.Errorf("%s: %s cannot be computed, as the numbers overflow: check the parameters, or choose units that bring them nearer to 1", name, e.path)
		}
	}
	return answer, nil
}

// mistake is an error in one field, such as "cost.inspection".
type mistake struct{ field, reason string }

func (m mistake) Error() string { return m.field + ": " + m.reason }
