package pipeline

import (
	"cmp"
	"context"
	"slices"

	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
)

// DefaultCutoffs is the number of cut-off dates in a backtest.
const DefaultCutoffs = advise.DefaultCutoffs

// Backtest returns the backtest of every class of some contents, in order of plant, class and
// component. It cuts at the dates given, or else at so many of its own choosing. With
// [DefaultCutoffs], these are the backtests that the advice rests on.
func (p *Pipeline) Backtest(ctx context.Context, contents Contents, asOf model.Moment, dates []model.Moment, cutoffs int) (rows []model.Backtest, err error) {
	dates = slices.Compact(slices.SortedFunc(slices.Values(dates), func(a, b model.Moment) int { return a.At.Compare(b.At) }))
	analyses, err := p.analyseWith(ctx, contents, asOf, advise.Options{Dates: dates, Cutoffs: cutoffs}, func(a model.Analysis) model.Analysis {
		return model.Analysis{Backtest: a.Backtest}
	})
	for _, a := range analyses {
		if a.Backtest != nil {
			rows = append(rows, *a.Backtest)
		}
	}
	slices.SortFunc(rows, func(a, b model.Backtest) int {
		return cmp.Or(cmp.Compare(a.Plant, b.Plant), cmp.Compare(a.Class, b.Class), cmp.Compare(a.Component, b.Component), cmp.Compare(a.Model, b.Model))
	})
	return rows, err
}
