package advise

import (
	"cmp"
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/costs"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// mostKinds bounds the work where every failure has a text of its own for a type.
const mostKinds = 24

// classPrices is what the orders of a class say of its costs, or its hours.
type classPrices struct {
	class     *history.Class
	objective model.Objective
	// kinds are its commonest failure types, and then one for each mode's others.
	kinds             []kind
	failures, defects orderAmounts
	// visits has a kind for each group.
	visits orderAmounts
	// tiers stand in for types among the failures that have none, from the cheapest.
	tiers []tier
	// meanSet is the mean of the assets' failure amounts, if all are set.
	meanSet *float64
}

// kind is one failure type, or some rare ones.
type kind struct {
	name              string
	mode              int
	failures, defects float64
	// preventable is the chance of each of the preventableShares.
	preventable [len(preventableShares)]float64
}

// orderAmounts is one sort of order.
type orderAmounts struct {
	*costs.Model
	// scales are the assets' set amounts over their mean, or 1. Amounts are fitted over those.
	scales []float64
	// stopping is the share of the orders that have an amount at all. A stop of 0 hours is real.
	stopping float64
	// sort is 0 for failures and 1 for defects.
	sort int
}

func (w orderAmounts) mean(asset, kind int) float64 {
	return w.Mean(asset, kind) * w.scales[asset] * w.stopping
}

func amountsOf(settings *config.Analysis, objective model.Objective) config.Amounts {
	if objective == model.Downtime {
		return settings.DowntimeHours
	}
	return settings.Cost
}

func pricesOf(subjects []*assessment, objective model.Objective) *classPrices {
	c := subjects[0].class
	p := &classPrices{class: c, objective: objective}
	p.listKinds()
	fit := func(kinds int, set func(config.Amounts) *float64, each func(a *history.Asset, visit func(*model.Order, int)), covariates ...costs.Covariate) orderAmounts {
		w, recorded := orderAmounts{scales: scalesOf(subjects, objective, set), stopping: 1}, 0.0
		var orders []costs.Order
		for i, a := range c.Assets {
			each(a, func(o *model.Order, kind int) {
				if amount := o.Amount(objective); amount > 0 {
					orders = append(orders, costs.Order{Asset: i, Kind: kind, Amount: amount / w.scales[i]})
				}
				if o.DowntimeHours != nil {
					recorded++
				}
			})
		}
		w.Model = costs.Fit(orders, len(c.Assets), kinds, covariates...)
		if objective == model.Downtime && recorded > 0 {
			w.stopping = float64(len(orders)) / recorded
		}
		return w
	}
	ofType := func(kind model.RecordType) func(*history.Asset, func(*model.Order, int)) {
		return func(a *history.Asset, visit func(*model.Order, int)) {
			for _, o := range a.Of(kind) {
				visit(o, p.kindOf(o.FailureType))
			}
		}
	}
	p.defects = fit(len(p.kinds), func(a config.Amounts) *float64 { return a.Defect }, ofType(model.Defect))
	p.failures = fit(len(p.kinds), func(a config.Amounts) *float64 { return a.Failure }, ofType(model.Failure), p.likeFailures()...)
	p.defects.sort = 1
	for _, t := range subjects {
		set := amountsOf(&t.settings, objective).Failure
		if set == nil {
			p.meanSet = nil
			break
		}
		p.meanSet = new(nullable.OrZero(p.meanSet) + *set/float64(len(subjects)))
	}
	p.visits = fit(max(len(c.Groups), 1), func(config.Amounts) *float64 { return nil }, func(a *history.Asset, visit func(*model.Order, int)) {
		for _, job := range a.Tasks {
			for _, o := range job.Orders {
				visit(o, job.Group)
			}
		}
	})
	return p
}

// likeFailures is what a type that has seldom failed may be judged by. A failure includes the repair
// that would have prevented it, and the types that are never found may be another sort altogether.
func (p *classPrices) likeFailures() []costs.Covariate {
	repair := costs.Covariate{Values: make([]float64, len(p.kinds)), Slope: numeric.Normal{Mean: 1, StdDev: 0.2}}
	unfound := costs.Covariate{Values: make([]float64, len(p.kinds)), Slope: numeric.Normal{StdDev: 1.5}}
	for k, kind := range p.kinds {
		repair.Values[k] = p.defects.LogMultiple(k)
		if kind.defects == 0 && p.class.Counted {
			unfound.Values[k] = 1
		}
	}
	return []costs.Covariate{repair, unfound}
}

func scalesOf(subjects []*assessment, objective model.Objective, set func(config.Amounts) *float64) []float64 {
	scales := make([]float64, len(subjects))
	var known []float64
	for i, t := range subjects {
		scales[i] = nullable.OrZero(set(amountsOf(&t.settings, objective)))
		if scales[i] > 0 {
			known = append(known, scales[i])
		}
	}
	for i, usual := 0, stat.GeometricMean(known, nil); i < len(scales); i++ {
		scales[i] /= usual
		if !(scales[i] > 0) {
			scales[i] = 1
		}
	}
	return scales
}

func (p *classPrices) listKinds() {
	counts := map[string]*kind{}
	for _, a := range p.class.Assets {
		for _, e := range a.Events {
			if counts[e.Type] == nil {
				counts[e.Type] = &kind{name: e.Type, mode: e.Mode}
			}
			if e.Kind == history.Failure {
				counts[e.Type].failures += e.Count
			} else {
				counts[e.Type].defects += e.Count
			}
		}
	}
	rest := kind{mode: len(p.class.Modes) - 1}
	for _, k := range slices.SortedFunc(maps.Values(counts), func(a, b *kind) int {
		return cmp.Or(a.mode-b.mode, cmp.Compare(b.failures+b.defects, a.failures+a.defects), cmp.Compare(a.name, b.name))
	}) {
		if k.name != "" && len(p.kinds) < mostKinds-1 || k.mode != rest.mode {
			p.kinds = append(p.kinds, *k)
		} else {
			rest.failures += k.failures
			rest.defects += k.defects
		}
	}
	if rest.failures+rest.defects > 0 || !slices.ContainsFunc(p.kinds, func(k kind) bool { return k.mode == rest.mode }) {
		p.kinds = append(p.kinds, rest)
	}
}

func (p *classPrices) kindOf(failureType string) int {
	if i := slices.IndexFunc(p.kinds, func(k kind) bool { return k.name == failureType }); i >= 0 {
		return i
	}
	return len(p.kinds) - 1
}

// visitAmount is what one visit of a task costs, or nil. A setting that names no task is about an
// asset's only one, or its main type of visit. For the rest it stands in where nothing is booked.
func (t *assessment) visitAmount(job *history.Task) *float64 {
	objective, named := t.prices.objective, t.timeline.Named(job)
	own := amountsOf(new(t.cfg.OfTask(t.asset, t.history.Component, named)), objective).Inspection
	set := amountsOf(new(t.cfg.ForTask(t.asset, t.history.Component, named)), objective).Inspection
	meant := set != nil && job.Main && (job.ByType() || len(t.timeline.Tasks) == 1)
	booked := job.Group >= 0 && t.prices.visits.Has(job.Group)
	if own != nil || meant || !booked {
		return set
	}
	return new(rounded(t.prices.visits.mean(t.place, job.Group)))
}
