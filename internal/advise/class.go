package advise

import (
	"context"
	"fmt"
	"time"

	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/internal/proof/backtest"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
)

// class is the subjects that share a backtest, a level of their rates and a review.
type class struct {
	options  Options
	subjects []*assessment
	pools    []*pool
	// whole has all their histories, however they are fitted.
	whole *history.Class
	// end is when their records end, and cutoffs are the dates that the backtest fits up to.
	end        time.Time
	cutoffs    []model.Moment
	dispersion float64

	// miss is the backtest's, and findings are what it and the level mean for every member.
	miss     float64
	holds    []model.Diagnostic
	findings []diagnose.Finding
}

// analyse takes a class from its histories to its advice. A fault in its numerics stops no other.
func (c *class) analyse(ctx context.Context) {
	defer func() {
		if fault := recover(); fault != nil {
			for _, t := range c.subjects {
				*t.Analysis = t.blank()
				t.record(diagnose.Finding{Code: diagnose.Fault, Blocks: diagnose.All, Detail: fmt.Sprint(fault)})
				enforce(t.Analysis)
			}
		}
	}()
	var histories []*model.History
	for _, t := range c.subjects {
		histories = append(histories, &t.history)
		if t.history.Closes.After(c.end) {
			c.end = t.history.Closes
		}
	}
	c.cutoffs, c.dispersion = c.options.Dates, track.DispersionOf(histories)
	if c.cutoffs == nil {
		c.cutoffs = backtest.Cutoffs(histories, c.options.Cutoffs)
	}
	for _, group := range groupBy(c.subjects, func(t *assessment) poolKey { return t.poolKey() }) {
		c.fit(group)
	}
	c.whole = c.subjects[0].class
	if len(c.whole.Assets) < len(c.subjects) {
		c.whole = classOf(c.subjects)
	}
	row := c.backtest()
	c.followLevel()
	parallel.For(len(c.pools), func(n int) { c.advise(ctx, c.pools[n]) })
	if ctx.Err() != nil {
		return
	}
	c.subjects[0].Backtest, c.subjects[0].Review = &row, c.review()
	for _, t := range c.subjects {
		t.Dispersion, t.History = c.dispersion, new(*t.timeline.History)
		t.History.Orders = nil
	}
}

// groupBy keeps the order of the subjects, and of each group's first.
func groupBy[S any, K comparable](subjects []S, keyOf func(S) K) (groups [][]S) {
	places := map[K]int{}
	for _, s := range subjects {
		key := keyOf(s)
		if _, seen := places[key]; !seen {
			places[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], s)
	}
	return groups
}

// classOf finds the tasks and the failure modes of some subjects.
func classOf(subjects []*assessment) *history.Class {
	histories := make([]*model.History, len(subjects))
	register := make([]model.Asset, len(subjects))
	for i, t := range subjects {
		histories[i], register[i] = t.recorded, t.asset
	}
	return history.NewClass(histories, register, subjects[0].settings.Model != model.System)
}

// join has some subjects' tasks matched and their costs estimated together.
func join(subjects []*assessment) {
	together := classOf(subjects)
	for i, t := range subjects {
		t.class = together
		t.timeline = together.Assets[i]
		t.place = i
	}
	prices := map[model.Objective]*classPrices{}
	for _, t := range subjects {
		objective := t.settings.Objective
		if prices[objective] == nil {
			prices[objective] = pricesOf(subjects, objective)
		}
		t.prices = prices[objective]
	}
}

// fit fits subjects that may be pooled.
func (c *class) fit(subjects []*assessment) {
	join(subjects)
	settings := &subjects[0].settings
	histories := make([]*model.History, len(subjects))
	totals := &tallies{}
	for i, t := range subjects {
		t.history = *t.timeline.Plain()
		histories[i], t.tallies = &t.history, totals
		totals.add(&t.history)
	}
	for _, p := range adapters[settings.Model].fit(c, subjects, histories, priorOf(settings, histories)) {
		p.Settings = settings
		if p.Err == nil && len(p.draws) == 0 && p.fit == nil {
			p.Err = estimate.ErrNoLikelihood
		}
		for i := range p.members {
			p.members[i].subject = subjects[p.members[i].index]
		}
		c.pools = append(c.pools, p)
	}
}

// advise checks a pool, and advises each of its members.
func (c *class) advise(ctx context.Context, p *pool) {
	for i := range p.members {
		m := &p.members[i]
		t := m.subject
		m.Analysis = t.Analysis
		m.Pool = &p.Pool
		m.Settings = &t.settings
		m.History = &t.history
		t.pool, t.present = p, m.Present
		t.Recommendation.CurrentIntervalDays = nullable.Positive(t.intervalOf(t.timeline.Lead()))
		p.Assets = append(p.Assets, &m.Asset)
		if gap := t.routineOf(t.timeline.Lead()).GapDays; gap > 0 {
			p.grid = p.grid.spanning(gridAbout(gap))
		}
	}
	p.Class = p.members[0].subject.class
	p.Check()
	if p.support == (model.Support{}) {
		p.support = supportOf(p.histories())
	}
	parallel.For(len(p.members), func(i int) {
		if m := &p.members[i]; ctx.Err() == nil {
			t := *m.subject // a copy, so that its draws do not outlive it
			t.miss = c.miss
			t.advise(m, c)
			if c.options.WithoutDraws && t.modes != nil {
				t.Basis.Modes, t.Basis.Draws = nil, nil
			}
		}
	})
}
