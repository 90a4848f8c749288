package optimise

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/delaytime/delaytime/model"
)

// ErrStepTooSmall means that a semi-Markov chain would need too many states to
// reach the intervals that matter.
var ErrStepTooSmall = errors.New("the step is too small beside the intervals that matter")

// maxStates bounds the time and memory that a chain takes.
const maxStates = 50_000

// The choices in state m of a chain, which is m steps after an inspection.
const (
	chooseWait = iota
	chooseInspect
)

// solveChain finds the best interval of a chain in which state 0 can only wait
// and the last state can only inspect.
func solveChain(wait, inspect []choice, step float64) Optimum {
	last := len(inspect) - 1
	p := make(process, last+1)
	p[0], p[last] = wait[:1], inspect[last:]
	for m := 1; m < last; m++ {
		p[m] = []choice{chooseWait: wait[m], chooseInspect: inspect[m]}
	}
	policy, rate := p.solve()
	if m := slices.Index(policy, chooseInspect); m > 0 {
		last = m
	}
	return Optimum{Interval: float64(last) * step, Value: rate}
}

// SemiMarkov returns the best interval that is a multiple of step, by policy
// iteration on the chain of Choi 1997, 5.3. The clock stops during a repair, so
// the chain's rate at any such interval is [System.Value].
//
// The states for a breakdown and for the defects found offer no choice, and are
// folded into the moves that lead to them. A step's failures are those that it
// adds to a steady-state cycle, so that a defect which an inspection misses is
// charged to the interval being weighed and not to the one before.
func (s System) SemiMarkov(step float64) (Optimum, error) {
	free := s.Optimum()
	if free.Never() {
		return free, nil
	}
	if free.Interval/step > maxStates/2 {
		return Optimum{}, ErrStepTooSmall
	}
	last := int(2*free.Interval/step) + 8
	wait, inspect := make([]choice, last), make([]choice, last+1)
	before := 0.0
	for m := 1; m <= last; m++ {
		finds, failures := s.Cycle(float64(m) * step)
		added := failures - before
		wait[m-1] = choice{s.Amounts.Failure * added, step + s.Downtime.Failure*added, []move{{m, 1}}}
		inspect[m] = choice{cost: s.Amounts.Of(1, finds, 0), time: s.Downtime.Of(1, finds, 0)}
		before = failures
	}
	return solveChain(wait, inspect, step).orNever(s.Value(math.Inf(1))), nil
}

// ComponentChain is one part as the semi-Markov chain of Choi 1997, 4.3.
// Inspections are perfect and come at multiples of Step, a failure counts at the
// end of its step, and every inspection leaves the part as new. That last is
// true only of an exponential onset: see [ComponentChain.Warning].
type ComponentChain struct {
	Onset, Delay model.Law
	Step         float64
	// Amounts are what is minimised, and Downtime lengthens the cycle.
	Amounts, Downtime model.Costs
}

// Warning says, in a sentence, why the chain's answer is not to be trusted. It
// is empty if the onset is exponential, under whichever family.
func (c ComponentChain) Warning() string {
	mean := c.Onset.Mean()
	for _, means := range []float64{0.1, 1, 3} {
		if math.Abs(c.Onset.Survival(means*mean)-math.Exp(-means)) > 1e-9 {
			return "The onset is not exponential, so the semi-Markov answer is not exact: the chain takes every inspection to renew the part, even one that finds nothing. Use method: delay-time."
		}
	}
	return ""
}

// Value returns the chain's rate at an interval, which is rounded to a whole
// number of steps and may be +Inf for never.
func (c ComponentChain) Value(interval float64) float64 {
	steps := max(1, math.Round(interval/c.Step))
	working, defective := c.states(int(min(steps, maxStates)))
	last := len(working) - 1
	if float64(last) < steps {
		return c.never(working)
	}
	var time float64
	for _, w := range working[:last] {
		time += c.Step * w
	}
	spend := func(of model.Costs) float64 { return of.Of(working[last], defective[last], 1-working[last]) }
	return spend(c.Amounts) / (time + spend(c.Downtime))
}

// Optimum returns the best interval, or never if inspection does not pay.
func (c ComponentChain) Optimum() (Optimum, error) {
	working, defective := c.states(maxStates)
	last := len(working) - 1
	if working[last] > 0.01 {
		return Optimum{}, ErrStepTooSmall
	}
	wait, inspect := make([]choice, last), make([]choice, last+1)
	for m := 1; m <= last; m++ {
		survives := working[m] / working[m-1]
		wait[m-1] = choice{c.Amounts.Failure * (1 - survives), c.Step + c.Downtime.Failure*(1-survives), []move{{m, survives}}}
		found := defective[m] / max(working[m], math.SmallestNonzeroFloat64)
		inspect[m] = choice{cost: c.Amounts.Of(1, found, 0), time: c.Downtime.Of(1, found, 0)}
	}
	return solveChain(wait, inspect, c.Step).orNever(c.never(working)), nil
}

// never is the rate of running to failure.
func (c ComponentChain) never(working []float64) float64 {
	var life float64
	for _, w := range working {
		life += c.Step * w
	}
	if working[len(working)-1] > negligible { // the states stop short of the tail
		life = c.Onset.Mean() + c.Delay.Mean() + c.Step/2
	}
	return c.Amounts.Failure / (life + c.Downtime.Failure)
}

// states returns the chances that a part left alone still works after each
// number of steps, and that it works but has a defect (Choi's 4.42 to 4.44).
// They stop at limit steps, or once it is sure to have failed.
func (c ComponentChain) states(limit int) (working, defective []float64) {
	// The integral is cut where either law has passed these shares, so that
	// neither a sharp law nor a long tail falls between the nodes.
	var onsets, delays []float64
	for _, p := range []float64{1e-6, 1e-3, 0.05, 0.5, 0.95, 1 - 1e-3, 1 - 1e-6, 1 - 1e-13} {
		onsets = append(onsets, c.Onset.Quantile(p))
		delays = append(delays, c.Delay.Quantile(p))
	}
	var nodes, weights [12]float64
	quad.Legendre{}.FixedLocations(nodes[:], weights[:], 0, 1)

	working, defective = []float64{1}, []float64{0}
	for m := 1; m <= limit && working[m-1] > negligible; m++ {
		age := float64(m) * c.Step
		cuts := append([]float64{age}, onsets...)
		for _, d := range delays {
			cuts = append(cuts, age-d)
		}
		slices.Sort(cuts)
		var chance, from float64
		for _, to := range cuts {
			if to <= from || to > age {
				continue
			}
			var mass, alive float64
			for i, x := range nodes {
				onset := from + (to-from)*x
				w := weights[i] * c.Onset.Density(onset)
				mass += w
				alive += w * c.Delay.Survival(age-onset)
			}
			if mass > 0 {
				chance += alive / mass * (c.Onset.Survival(from) - c.Onset.Survival(to))
			}
			from = to
		}
		working = append(working, c.Onset.Survival(age)+chance)
		defective = append(defective, chance)
	}
	return working, defective
}
