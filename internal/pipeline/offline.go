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
	analyses, register, err := p.analyse(ctx, args, asOf, keep)
	return plan.Input{Config: p.Config, Analyses: analyses, Register: slices.Collect(maps.Values(register)), Now: time.Now()}, err
}
