package pipeline

import (
	"context"

	"github.com/delaytime/delaytime/model"
)

// Diagnose is [Pipeline.Fit], for the rows of the diagnostics view.
func (p *Pipeline) Diagnose(ctx context.Context, args []string, asOf model.Moment) (rows []model.DiagnosticRow, err error) {
	analyses, err := p.analyseFiles(ctx, args, asOf, func(a model.Analysis) model.Analysis {
		return model.Analysis{Recommendation: a.Recommendation, Diagnostics: a.Diagnostics}
	})
	for i := range analyses {
		r := &analyses[i].Recommendation
		for _, d := range analyses[i].Diagnostics {
			d.Blocks = append([]model.Action{}, d.Blocks...)
			rows = append(rows, model.DiagnosticRow{Plant: r.Plant, Asset: r.Asset, Component: r.Component, Diagnostic: d})
		}
	}
	return rows, err
}
