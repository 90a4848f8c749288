package pipeline

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
)

// PlanInput returns what [Pipeline.Run] would plan from in an empty database. Its analyses
// are what keep leaves of each, which must be at least what [plan.Slim] does.
func (p *Pipeline) PlanInput(ctx context.Context, args []string, asOf model.Moment, keep func(model.Analysis) model.Analysis) (plan.Input, error) {
	contents, err := p.Read(ctx, args)
	if err != nil {
		return plan.Input{}, err
	}
	return p.PlanInputOf(ctx, contents, asOf, keep)
}

// PlanInputOf is [Pipeline.PlanInput] for files that have been read.
func (p *Pipeline) PlanInputOf(ctx context.Context, contents Contents, asOf model.Moment, keep func(model.Analysis) model.Analysis) (plan.Input, error) {
	register := slices.Collect(maps.Values(contents.register))
	analyses, err := p.Analyse(ctx, contents, asOf, keep)
	return plan.Input{Config: p.Config, Analyses: analyses, Register: register, Now: time.Now()}, err
}
