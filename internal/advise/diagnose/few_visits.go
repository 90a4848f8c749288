package diagnose

import (
	"errors"

	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/model"
)

// Advice on an interval needs enough visits of the advised type; a part's must have counts.
const (
	NoVisits     Code = "no_visits"
	OneVisit     Code = "one_visit"
	FewVisits    Code = "few_visits"
	CountsNeeded Code = "counts_needed"
)

func init() {
	onAsset.add(scarcity, func(a *Asset) Finding {
		p := a.Pool
		part := a.Settings.Model != model.System
		usable := a.Pool.Visits
		if part {
			usable = p.Counted
		}
		switch {
		case p.Err != nil && !errors.Is(p.Err, estimate.ErrTooFewVisits):
			return Finding{}
		case a.visits() == 0 && (a.Settings.Model != model.Hidden || a.Recommendation.CurrentIntervalDays == nil):
			return Finding{Code: NoVisits, Blocks: All}
		case part && (p.Uninspected || p.OtherDetection == nil && a.visits() > 0 && a.History.Advised() != p.Visit):
			return Finding{Code: CountsNeeded, Blocks: All}
		case p.Err != nil || a.Recommendation.CurrentIntervalDays == nil:
			return Finding{Code: OneVisit, Blocks: All}
		}
		return when(usable < fewestVisits || a.visits() < fewestVisits && usable < FewestInClass,
			Finding{Code: FewVisits, Blocks: All, Seen: float64(min(a.visits(), usable)), Expected: fewestVisits})
	})
}
