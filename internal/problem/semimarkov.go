package problem

import (
	"errors"
	"fmt"
	"math"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// method holds the fields that choose between the delay-time formulae and a
// semi-Markov chain. A problem embeds it, and calls checkMethod.
type method struct {
	Method string  `field:"method" of:"delay-time semi-markov"`
	Step   float64 `field:"step" is:"positive"`
}

func (m method) semiMarkov() bool { return m.Method == "semi-markov" }

func (m method) checkMethod(c check, evaluate []float64) {
	if !m.semiMarkov() {
		c.refuse("step", "the method is not semi-markov")
		return
	}
	c.need("step", "the method is semi-markov")
	if m.Step == 0 {
		return
	}
	for i, interval := range evaluate {
		if steps := interval / m.Step; math.Abs(steps-math.Round(steps)) > 1e-9*steps {
			c.fail(fmt.Sprintf("evaluate[%d]", i), "%v is not a multiple of the step, %v: round it, or change the step", interval, m.Step)
		}
	}
}

// stepMistake blames the step for a chain that is too long.
func (m method) stepMistake(err error) error {
	if errors.Is(err, optimise.ErrStepTooSmall) {
		return mistake{"step", fmt.Sprintf("%v makes the chain too long: give a larger step, or use method: delay-time", m.Step)}
	}
	return err
}

type chainAnswer struct {
	Summary
	intervalAnswer
}

// solveComponentChain answers a component problem whose method is semi-markov.
// It fills in the chain's step.
func (m method) solveComponentChain(chain optimise.ComponentChain, objective model.Objective, evaluate []float64) (Answer, error) {
	chain.Step = m.Step
	best, err := chain.Optimum()
	if err != nil {
		return nil, m.stepMistake(err)
	}
	a := &chainAnswer{Summary{Objective: string(objective), Value: best.Value}, answerInterval(best.Interval, evaluate, chain.Value)}
	if warning := chain.Warning(); warning != "" {
		a.Warnings = []string{warning}
	}
	return a, nil
}
