package advise

import (
	"fmt"
	"slices"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/proof/backtest"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
)

// DefaultCutoffs is the number of cut-off dates in a backtest.
const DefaultCutoffs = 3

// folds returns one for each cut-off, with no members yet.
func (c *class) folds() []backtest.Fold {
	folds := make([]backtest.Fold, len(c.cutoffs))
	for i, date := range c.cutoffs {
		folds[i].From = date.End(c.subjects[0].zone)
		if i > 0 {
			folds[i-1].Until = folds[i].From
		}
	}
	return folds
}

// backtest scores what the class's pools predicted from each cut-off. A contradiction is then
// part of every member's decision.
func (c *class) backtest() (row model.Backtest) {
	first := c.subjects[0]
	defer func() {
		if fault := recover(); fault != nil {
			row = model.Backtest{Verdict: model.Unclear, Reason: fmt.Sprintf("The backtest stopped on a fault in delaytime (%v). Please report it.", fault)}
		}
		r := &first.Recommendation
		row.Plant = r.Plant
		row.Class = r.Class
		row.Component = r.Component
		row.Model = r.Model
	}()
	folds := c.folds()
	for _, p := range c.pools {
		for i := range p.folds {
			folds[i].Join(&p.folds[i])
		}
		p.folds = nil
	}
	result := backtest.Score(first.settings.Model, folds)
	row = result.Row()
	if i := slices.IndexFunc(folds, func(f backtest.Fold) bool { return f.Members != nil }); i >= 0 {
		row.FirstCutoff = c.cutoffs[i]
	}
	row.RecordsUntil = track.DateOf(calendar.Day(c.end), first.zone)
	if d, contradicted := result.Diagnostic(); contradicted {
		c.miss = result.Miss()
		c.holds = append(c.holds, d)
	}
	return row
}
