package alert

import (
	"context"
	"errors"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// agreeing is how far, as a ratio, the best interval may be from an accepted one
// and still be no news. Schedulable intervals are about twice as far apart.
const agreeing = 1.5

// decided holds the decisions that the plan still stands by.
type decided map[taskKey]model.Decision

type taskKey struct {
	model.Subject
	task string
}

func decidedIn(ctx context.Context, log store.PlanLog) (decided, error) {
	decisions, err := log.Decisions(ctx)
	if err != nil || len(decisions) == 0 {
		return nil, err
	}
	p, err := log.Plan(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	standing := map[int64]taskKey{}
	for i := range p.Tasks {
		if r := &p.Tasks[i]; r.DecisionID != nil {
			standing[*r.DecisionID] = taskKey{r.Subject(), r.Task}
		}
	}
	all := decided{}
	for _, d := range decisions {
		if key, stands := standing[d.ID]; stands {
			all[key] = d
		}
	}
	return all, nil
}

// covers returns the verdict of a decision that has already answered this advice,
// or "". Advice that points the other way is always news.
func (all decided) covers(r *model.Recommendation, now *stance) model.Verdict {
	d, ok := all[taskKey{model.Subject{Plant: r.Plant, Asset: r.Asset, Component: r.Component}, r.Task}]
	switch {
	case !ok:
		return ""
	case d.Verdict == model.Accept:
		if best := now.days(); best > agreeing*d.IntervalDays || d.IntervalDays > agreeing*best {
			return ""
		}
	case d.CurrentIntervalDays == nil:
	case r.Action == model.Shorten && d.IntervalDays > *d.CurrentIntervalDays, r.Action == model.Lengthen && d.IntervalDays < *d.CurrentIntervalDays:
		return ""
	}
	return d.Verdict
}
