package diagnose

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// FailuresOnVisitDays means that failures crowd into the day before visits. That is where
// findings fall when booked as failures with only a date, and they make inspection look useless.
// The system model allows for that.
const FailuresOnVisitDays Code = "failures_on_visit_days"

func init() {
	onPool.add(bookkeeping, func(p *Pool) Finding {
		var failures, crowded, byChance float64
		for _, a := range p.Assets {
			h := a.History
			next := math.Inf(1)
			visits := 0.0
			own := float64(h.Count(model.Failure))
			for _, e := range slices.Backward(h.Events) {
				if e.Type.IsVisit() {
					next = e.At
					visits++
				} else if e.Type == model.Failure && next-e.At < h.Duty {
					crowded++
				}
			}
			if own > 0 && h.Span > 0 {
				failures += own
				byChance += own * visits * h.Duty / h.Span
			}
		}
		// No distribution accounts for most of them, unless visits come every few days.
		explained := min(sharpestPeak*byChance, max(2*byChance, failures/2))
		// Whole lives are as long whatever day they end on.
		return when(!p.Uninspected && crowded >= fewestCrowded && crowded > crowdedShare*failures && crowded > explained+2*math.Sqrt(explained),
			Finding{Code: FailuresOnVisitDays, Share: crowded / failures, Expected: byChance / failures}.refuseIf(true))
	}, model.System)
}
