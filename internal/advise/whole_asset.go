package advise

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
)

// wholeAsset is what the search order and the repair policy need of an asset's
// records. Those decisions are about all its components at once, so only the
// first of its subjects carries it.
type wholeAsset struct {
	// Subject is the asset taken whole, under its own settings.
	Subject
	// failures are those inside the window, in an order of their own.
	failures []breakdown
}

// breakdown is one failure. A cost or downtime of 0 was not booked.
type breakdown struct {
	component, kind string
	cost, hours     float64
}

// prepareWholeAsset gives an asset's subjects what its other decisions need.
func prepareWholeAsset(subjects []*Subject, settings config.Analysis, records []model.Record, period model.Period) {
	if len(subjects) == 0 || !settings.SearchOrder.Wanted() && !settings.RepairReplace.Wanted() {
		return
	}
	asset := subjects[0].asset
	w := &wholeAsset{Subject: Subject{asset: asset, settings: settings, history: model.AssetHistory(asset, records, period)}}
	for i := range records {
		r := &records[i]
		at := r.Time.At
		if r.Time.DateOnly {
			at = time.Date(at.Year(), at.Month(), at.Day(), 12, 0, 0, 0, period.Zone)
		}
		if r.Type == model.Failure && !at.Before(w.history.Opens) && !at.After(w.history.Closes) {
			w.failures = append(w.failures, breakdown{
				component: strings.Clone(r.Component),
				kind:      strings.Clone(r.FailureType),
				cost:      nullable.OrZero(r.Cost),
				hours:     nullable.OrZero(r.DowntimeHours),
			})
		}
	}
	// Sums must not depend on the order that the records came in.
	slices.SortFunc(w.failures, func(a, b breakdown) int { return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.hours, b.hours)) })
	subjects[0].whole = w
}

// perDay turns a count inside the window into a rate per calendar day.
func (w *wholeAsset) perDay(count int) float64 {
	return float64(count) / w.history.Span * w.history.Duty
}

// failureGroup is the failures of one component, or of one type.
type failureGroup struct {
	count int
	// costs and hours hold only what was booked.
	costs, hours []float64
}

func (w *wholeAsset) failuresBy(name func(breakdown) string) map[string]failureGroup {
	groups := map[string]failureGroup{}
	for _, f := range w.failures {
		g := groups[name(f)]
		g.count++
		if f.cost > 0 {
			g.costs = append(g.costs, f.cost)
		}
		if f.hours > 0 {
			g.hours = append(g.hours, f.hours)
		}
		groups[name(f)] = g
	}
	return groups
}

// meanOr returns the mean of the values, or if there are none the fallback.
func meanOr(values []float64, fallback float64) float64 {
	if len(values) == 0 {
		return fallback
	}
	return stat.Mean(values, nil)
}
