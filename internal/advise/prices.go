package advise

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/costs"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/model"
)

// The dimensions of the draws that this package uses. An amount has one for failures and one for
// defects, and each kind has those two and one for its preventable share.
const (
	forGap         = 17
	forSkipping    = 18
	forMix         = 19
	forLevel       = 20
	forClassAmount = 21
	forOwnAmount   = 23
	forKinds       = 25
)

// mostKinds bounds the work where every failure has a text of its own for a type.
const mostKinds = 24

// classPrices is what the orders of a class say of its costs, or its hours.
type classPrices struct {
	class     *history.Class
	objective model.Objective
	// kinds are its commonest failure types, and then one for each mode's others.
	kinds             []kind
	failures, defects work
	// visits has a kind for each group.
	visits work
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

// tier is the failures with no type whose amounts are in one third of their range.
type tier struct {
	kind
	// multiple is their mean over that of all three.
	multiple float64
	// most is the amount that ends it, over its asset's mean.
	most float64
}

// work is one sort of order.
type work struct {
	*costs.Model
	// scales are the assets' set amounts over their mean, or 1. Amounts are fitted over those.
	scales []float64
	// stopping is the share of the orders that have an amount at all. A stop of 0 hours is real.
	stopping float64
	// sort is 0 for failures and 1 for defects.
	sort int
}

func (w work) mean(asset, kind int) float64 {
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
	fit := func(kinds int, set func(config.Amounts) *float64, each func(a *history.Asset, visit func(*model.Order, int)), covariates ...costs.Covariate) work {
		w, recorded := work{scales: scalesOf(subjects, objective, set), stopping: 1}, 0.0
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
		if w.Model = costs.Fit(orders, len(c.Assets), kinds, covariates...); objective == model.Downtime && recorded > 0 {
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
		p.meanSet = new(orZero(p.meanSet) + *set/float64(len(subjects)))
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
	repair := costs.Covariate{Values: make([]float64, len(p.kinds)), Slope: numeric.Normal{Mean: 0.7, StdDev: 0.3}}
	unfound := costs.Covariate{Values: make([]float64, len(p.kinds)), Slope: numeric.Normal{StdDev: 1.5}}
	for k, kind := range p.kinds {
		if repair.Values[k] = p.defects.LogMultiple(k); kind.defects == 0 && p.class.Counted {
			unfound.Values[k] = 1
		}
	}
	return []costs.Covariate{repair, unfound}
}

func scalesOf(subjects []*assessment, objective model.Objective, set func(config.Amounts) *float64) []float64 {
	scales := make([]float64, len(subjects))
	var known []float64
	for i, t := range subjects {
		if scales[i] = orZero(set(amountsOf(&t.settings, objective))); scales[i] > 0 {
			known = append(known, scales[i])
		}
	}
	for i, usual := 0, stat.GeometricMean(known, nil); i < len(scales); i++ {
		if scales[i] /= usual; !(scales[i] > 0) {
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
			rest.failures, rest.defects = rest.failures+k.failures, rest.defects+k.defects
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

// preventableShares are those of a type's failures that visits might prevent, each as likely as the next.
var preventableShares = [...]float64{0.03, 1.0 / 3, 2.0 / 3, 1}

// weigh finds how far each kind of failure is the preventable kind, where several are fitted as
// one mode. Only their times can tell: those that visits could prevent come late in a gap.
func (p *classPrices) weigh(fit *process.Fit) {
	p.cutTiers()
	for i, a := range p.class.Assets {
		for n, e := range a.Events {
			if e.Kind != history.Failure {
				continue
			}
			k := &p.kinds[p.kindOf(e.Type)]
			if amount := e.Order.Amount(p.objective) / p.failures.mean(i, p.kindOf(e.Type)); k.name == "" && p.tiers != nil && amount > 0 {
				k = &p.tiers[slices.IndexFunc(p.tiers, func(t tier) bool { return amount <= t.most })].kind
			}
			for s, share := range preventableShares {
				k.preventable[s] += math.Log(1 - share + share*float64(fit.Lateness[i][n]) + 1e-3)
			}
		}
	}
	normalise := func(k *kind) {
		total := floats.LogSumExp(k.preventable[:])
		for s, log := range k.preventable {
			k.preventable[s] = math.Exp(log - total)
		}
	}
	for i := range p.kinds {
		normalise(&p.kinds[i])
	}
	for i := range p.tiers {
		normalise(&p.tiers[i].kind)
	}
}

func (p *classPrices) cutTiers() {
	const tiers, fewest = 3, 4
	var amounts []float64
	for i, a := range p.class.Assets {
		for _, o := range a.Of(model.Failure) {
			if k := p.kindOf(o.FailureType); p.kinds[k].name == "" && o.Amount(p.objective) > 0 {
				amounts = append(amounts, o.Amount(p.objective)/p.failures.mean(i, k))
			}
		}
	}
	slices.Sort(amounts)
	for n := 0; n < tiers && len(amounts) >= tiers*fewest; n++ {
		own := amounts[n*len(amounts)/tiers : (n+1)*len(amounts)/tiers]
		p.tiers = append(p.tiers, tier{multiple: stat.Mean(own, nil) / stat.Mean(amounts, nil), most: own[len(own)-1]})
	}
}

// share draws that of a kind's failures which are preventable.
func (k *kind) share(uniform float64) float64 {
	for s, chance := range k.preventable {
		if uniform -= chance; uniform < 0 {
			return preventableShares[s]
		}
	}
	return 1
}

// These are the variances of the log of a preventable failure's cost over the mean of its mode. One
// code covers several faults, and failures with no code may be any mix.
const withinType, withinUntyped = 0.15 * 0.15, 0.3 * 0.3

// preventableOf draws a kind's share of preventable failures, and their cost over its mean, given
// what one of its failures costs over a repair.
func (p *classPrices) preventableOf(k, n int, overRepair float64) (share, multiple float64) {
	// A failure that costs less than a repair is seldom one that such a repair would have prevented.
	plausible := func(ratio float64) float64 { return ratio * ratio / (1 + ratio*ratio) }
	if p.kinds[k].name != "" || p.tiers == nil {
		return p.kinds[k].share(numeric.Uniform(n, forKinds+3*k+2)) * plausible(overRepair), 1
	}
	for i, tier := range p.tiers {
		own := tier.share(numeric.Uniform(n, forKinds+3*mostKinds+i)) * plausible(tier.multiple*overRepair)
		share, multiple = share+own, multiple+own*tier.multiple
	}
	return share / float64(len(p.tiers)), multiple / share
}

// draw fills in what each kind costs an asset under one draw, or an average asset for −1. Weights are
// their rates today. A mean, or a kind's own amount, is nil unless it is set. It returns false if nothing says.
func (w work) draw(asset, n int, mean *float64, own []*float64, weights, amounts []float64) bool {
	for k := range amounts {
		amounts[k] = w.Multiple(k, numeric.Deviate(n, forKinds+3*k+w.sort))
	}
	// What is set is the mean over today's, and the kinds differ around it.
	if mean != nil {
		floats.Scale(*mean*floats.Sum(weights)/floats.Dot(weights, amounts), amounts)
	} else {
		floats.Scale(w.Level(asset, numeric.Deviate(n, forClassAmount+w.sort), numeric.Deviate(n, forOwnAmount+w.sort))*w.stopping, amounts)
	}
	known := true
	for k, set := range own {
		if known = known && (set != nil || mean != nil || w.Booked()); set != nil {
			amounts[k] = *set
		}
	}
	return known
}

// setForKinds returns what the settings give for each kind's failure and defect.
func (t *assessment) setForKinds() (failures, defects []*float64) {
	for _, k := range t.prices.kinds {
		own := amountsOf(new(t.cfg.OfFailureType(t.asset, t.history.Component, k.name)), t.prices.objective)
		failures, defects = append(failures, own.Failure), append(defects, own.Defect)
	}
	return failures, defects
}

// drawAmounts gives each draw its costs, as multiples of the means that it puts in amounts.
func (t *assessment) drawAmounts(amounts *config.Amounts) {
	p, kinds, set := t.prices, t.prices.kinds, amountsOf(&t.settings, t.prices.objective)
	setFailures, setDefects := t.setForKinds()
	draws := max(len(t.draws), numeric.DrawCount)
	t.multiples = make([]model.Costs, draws)
	failureMix, defectMix := t.prices.mixes()
	failing, repairing := slices.Clone(failureMix), slices.Clone(defectMix)
	failures, defects := make([]float64, len(kinds)), make([]float64, len(kinds))
	var mean model.Costs
	var failuresKnown, defectsKnown bool
	for n := range draws {
		for k := 0; k < len(kinds) && t.today != nil; k++ {
			today := t.today[kinds[k].mode][n]
			failing[k], repairing[k] = failureMix[k]*(today.Failures+1e-12), defectMix[k]*(today.Repairs+1e-12)
		}
		failuresKnown, defectsKnown = p.failures.draw(t.place, n, set.Failure, setFailures, failing, failures), p.defects.draw(t.place, n, set.Defect, setDefects, repairing, defects)
		for k := 0; k < len(kinds) && t.today != nil && set.Failure == nil; k++ {
			// Repairs that are booked as failures have drawn the mean towards their own.
			const most = 3
			if today := t.today[kinds[k].mode][n]; today.Misbooked > 0 && setFailures[k] == nil {
				failures[k] += max(failures[k]-defects[k], 0) * min(today.Misbooked/today.Failures, most)
			}
		}
		own := model.Costs{Failure: stat.Mean(failures, failing), Defect: stat.Mean(defects, repairing)}
		t.multiples[n], mean.Failure, mean.Defect = own, mean.Failure+own.Failure/float64(draws), mean.Defect+own.Defect/float64(draws)
		for mode := range t.modes {
			d := &t.modes[mode][n]
			var preventable, amount float64
			mix := withinType
			d.FailureCost, d.DefectCost = 0, 0
			for k := range kinds {
				if kinds[k].mode == mode {
					if kinds[k].name == "" && p.tiers == nil {
						mix += failureMix[k] * (withinUntyped - withinType)
					}
					share, multiple := t.prices.preventableOf(k, n, max(min(over(failures[k], own.Defect), 1e3), 1e-3))
					d.FailureCost, d.DefectCost = d.FailureCost+failureMix[k]*failures[k], d.DefectCost+defectMix[k]*defects[k]
					preventable, amount = preventable+failureMix[k]*share, amount+failureMix[k]*share*multiple*failures[k]
				}
			}
			d.Preventable = over(amount/preventable, d.FailureCost) * numeric.Lognormal(mix, numeric.Deviate(n, forMix))
		}
	}
	for n, own := range t.multiples {
		t.multiples[n] = model.Costs{Failure: over(own.Failure, mean.Failure), Defect: over(own.Defect, mean.Defect)}
		for mode := range t.modes {
			d := &t.modes[mode][n]
			d.FailureCost, d.DefectCost = over(d.FailureCost, mean.Failure), over(d.DefectCost, mean.Defect)
		}
	}
	if failuresKnown {
		amounts.Failure = new(rounded(mean.Failure))
	}
	if defectsKnown {
		amounts.Defect = new(rounded(mean.Defect))
	}
}

// over is one amount as a multiple of another, or 1 if that is nothing.
func over(amount, mean float64) float64 {
	if mean > 0 {
		return amount / mean
	}
	return 1
}

// rounded drops the last bits of a mean, so that one of equal amounts is that amount.
func rounded(amount float64) float64 {
	if !(amount > 0) {
		return 0
	}
	unit := math.Pow(10, 9-math.Ceil(math.Log10(amount)))
	return math.Round(amount*unit) / unit
}

// mixes returns each kind's share of its mode's failures, and of its defects.
func (p *classPrices) mixes() (failures, defects []float64) {
	// A type that has only been found could fail too, and the other way about.
	const pseudo = 0.1
	totals := make([][2]float64, len(p.class.Modes))
	for _, k := range p.kinds {
		failures, defects = append(failures, k.failures+pseudo), append(defects, k.defects+pseudo)
		totals[k.mode] = [2]float64{totals[k.mode][0] + k.failures + pseudo, totals[k.mode][1] + k.defects + pseudo}
	}
	for i, k := range p.kinds {
		failures[i], defects[i] = failures[i]/totals[k.mode][0], defects[i]/totals[k.mode][1]
	}
	return failures, defects
}

// visitAmount is what one visit of a task costs, or nil. A setting that names no task is about an
// asset's only one, or its main type of visit. For the rest it stands in where nothing is booked.
func (t *assessment) visitAmount(job *history.Task) *float64 {
	objective, named := t.prices.objective, t.work.Named(job)
	own := amountsOf(new(t.cfg.OfTask(t.asset, t.history.Component, named)), objective).Inspection
	set := amountsOf(new(t.cfg.ForTask(t.asset, t.history.Component, named)), objective).Inspection
	if own != nil || set != nil && job.Main && (job.ByType() || len(t.work.Tasks) == 1) || job.Group < 0 || !t.prices.visits.Has(job.Group) {
		return set
	}
	return new(rounded(t.prices.visits.mean(t.place, job.Group)))
}

// dearestMode is the most that any mode's failure costs beside its repair, as a multiple of the asset's own ratio.
func (t *assessment) dearestMode() (most float64) {
	for _, draws := range t.modes {
		var failure, defect float64
		for n := range draws {
			failure, defect = failure+draws[n].FailureCost, defect+draws[n].DefectCost
		}
		most = max(most, over(failure, defect))
	}
	return most
}
