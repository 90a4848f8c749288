package explain

import (
	"cmp"
	"fmt"
	"math"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Records is what a class's records hold, beside the figures of one of its tasks.
type Records struct {
	// Counted is true if findings are, and Typed if failures have types.
	Counted, Typed, Haphazard bool
	// Defects counts them however they ended.
	Defects, Failures float64
}

const (
	// A task is idle if it finds under idleShare of its class's defects, in at least idleVisits.
	idleShare, idleVisits = 0.02, 20
	// A type is dear from dearShare of what its class's failures cost, and known from fewestFailures.
	dearShare, fewestFailures = 0.15, 5
)

// span is some neighbouring bands taken together.
type span struct{ rate, variance, failures float64 }

func spanOf(bands []model.FailureRate) (s span) {
	var exposure float64
	for _, b := range bands {
		// Each band's exposure follows from its interval, even where it has no failure.
		sd := (b.HighPerYear - b.LowPerYear) / (2 * numeric.Z95)
		own := (float64(b.Failures) + 1) / (b.PerYear + sd/math.Sqrt(float64(b.Failures)+1))
		s = span{s.rate + own*b.PerYear, s.variance + own*own*sd*sd, s.failures + float64(b.Failures)}
		exposure += own
	}
	return span{s.rate / exposure, s.variance / (exposure * exposure), s.failures}
}

// Evidence says in words what a task's figures show, and the one thing to record or try next.
func Evidence(e *model.TaskEvidence, r Records) {
	// The split is the best of several, so it must pass more than the usual two.
	const sigmas = 2.6
	var early, late span
	var z, days float64
	for i := 1; i < len(e.SinceVisit); i++ {
		a, b := spanOf(e.SinceVisit[:i]), spanOf(e.SinceVisit[i:])
		if own := (a.rate - b.rate) / math.Sqrt(a.variance+b.variance); math.Abs(own) > math.Abs(z) {
			early = a
			late = b
			z = own
			days = e.SinceVisit[i].FromDays
		}
	}
	first := "in the first " + say.Days(days)
	if days == 1 {
		first = "on the day"
	}
	switch {
	case len(e.SinceVisit) < 2:
		e.Message = "There are too few failures to show whether they are rarer after it."
	case z > sigmas:
		e.Message = fmt.Sprintf("An asset fails at %s a year %s after it, and then at %s: failures are commonest just after a visit.", say.Round(early.rate), first, say.Round(late.rate))
	case z < -sigmas:
		e.Message = fmt.Sprintf("An asset fails at %s a year %s after it, and then at %s.", say.Round(early.rate), first, say.Round(late.rate))
	default:
		e.Message = fmt.Sprintf("An asset fails at a flat %s a year, no more seldom after it than before.", say.Round(spanOf(e.SinceVisit).rate))
	}
	if e.Findings != nil {
		e.Message += fmt.Sprintf(" It has %s in %s.", say.Plural(*e.Findings, "finding"), say.Plural(e.Visits, "visit"))
	}
	findsLittle := r.Counted && e.Findings != nil && e.Visits >= idleVisits && float64(*e.Findings) < idleShare*r.Defects
	preventsNothing := r.Failures > 0 && z >= -sigmas
	e.Idle = findsLittle && preventsNothing
	if e.Idle {
		e.Message += " So it finds next to nothing, and shows no sign of preventing anything."
	}
	switch {
	case r.Haphazard:
		e.NextStep = "It follows no schedule. If it is several jobs, say which column names the task or the PM. Otherwise give it an interval."
	case !r.Counted || e.Findings == nil:
		e.NextStep = "Record the number of defects that each visit finds, 0 included."
	case e.Idle:
		e.NextStep = "Ask what it is there for. If no rule or warranty needs it, try a longer interval on some assets with 'delaytime trial'."
	case z > sigmas:
		e.NextStep = "Read the failures that follow a visit: book repairs of findings as defects, and look for what the visit disturbs."
	case !r.Typed:
		e.NextStep = "Record the failure type on failures and on findings, to show which of them it catches."
	case e.CostLastYear == nil:
		e.NextStep = "Record or set what a visit costs."
	}
}

// Uncaught marks the dear failure types that no task catches. That can be told only if findings have types.
func Uncaught(modes []model.FailureMode, typed bool) {
	weight := func(m *model.FailureMode) float64 { return float64(m.Failures) * *cmp.Or(m.FailureCost, new(1.0)) }
	var total float64
	for i := range modes {
		total += weight(&modes[i])
	}
	for i := range modes {
		m := &modes[i]
		share := weight(m) / total
		if typed && m.FailureType != "" && m.Failures >= fewestFailures && float64(m.Findings) <= history.FewFindings*float64(m.Failures) && share >= dearShare {
			of := "its class's failures"
			if m.FailureCost != nil {
				of = "what " + of + " cost"
			}
			m.Uncaught = true
			m.Message = fmt.Sprintf("No task catches %q: it has %s and %s, and makes up %s of %s. It needs another kind of check, or a change of design.",
				m.FailureType, say.Plural(m.Failures, "failure"), say.Plural(m.Findings, "finding"), say.Percent(share), of)
		}
	}
}
