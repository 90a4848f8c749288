package problem

import (
	"context"
	"math"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

func init() { models["age-replacement"] = func() problem { return new(ageReplacement) } }

// ageReplacement is a part that is replaced at a set age, or when it fails.
type ageReplacement struct {
	Objective model.Objective `field:"objective" of:"cost"`
	Lifetime  law             `field:"lifetime,required"`
	Cost      struct {
		Replacement float64 `field:"replacement,required" is:"positive"`
		Failure     float64 `field:"failure,required" is:"non-negative"`
	} `field:"cost,required"`
	Evaluate []float64 `field:"evaluate" is:"positive"`
}

type ageReplacementAnswer struct {
	Summary
	intervalAnswer
	FailureChance float64 `json:"failure_chance"`
	NeverValue    float64 `json:"value_without_replacement"`
}

func (p *ageReplacement) solve(context.Context) (Answer, error) {
	r := optimise.AgeReplacement{Lifetime: p.Lifetime.Law, Replacement: p.Cost.Replacement, Failure: p.Cost.Failure}
	best := r.Optimum()
	return &ageReplacementAnswer{
		Summary:        Summary{Objective: string(model.Cost), Value: best.Value},
		intervalAnswer: answerInterval(best.Interval, p.Evaluate, r.Value),
		FailureChance:  r.Lifetime.CDF(best.Interval),
		NeverValue:     r.Value(math.Inf(1)),
	}, nil
}
