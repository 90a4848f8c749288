package advise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// The dimensions of the draws that this package uses. An amount has one for failures and one for
// defects, and each kind has those two and one for its preventable share.
const (
	forDiscrepancy = 16
	forGap         = 17
	forSkipping    = 18
	forMix         = 19
	forLevel       = 20
	forClassAmount = 21
	forOwnAmount   = 23
	forKinds       = 25
)

// draw fills in what each kind costs an asset under one draw, or an average asset for −1. Weights are
// their rates today. A mean, or a kind's own amount, is nil unless it is set. It returns false if nothing says.
func (w orderAmounts) draw(asset, n int, mean *float64, own []*float64, weights, amounts []float64) bool {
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
		known = known && (set != nil || mean != nil || w.Booked())
		if set != nil {
			amounts[k] = *set
		}
	}
	return known
}

// setForKinds returns what the settings give for each kind's failure and defect.
func (t *assessment) setForKinds() (failures, defects []*float64) {
	for _, k := range t.prices.kinds {
		own := amountsOf(new(t.cfg.OfFailureType(t.asset, t.history.Component, k.name)), t.prices.objective)
		failures = append(failures, own.Failure)
		defects = append(defects, own.Defect)
	}
	return failures, defects
}

// drawAmounts gives each draw its costs, as multiples of the means that it puts in amounts.
func (t *assessment) drawAmounts(amounts *config.Amounts) {
	p := t.prices
	kinds := t.prices.kinds
	set := amountsOf(&t.settings, t.prices.objective)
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
			failing[k] = failureMix[k] * (today.Failures + 1e-12)
			repairing[k] = defectMix[k] * (today.Repairs + 1e-12)
		}
		failuresKnown = p.failures.draw(t.place, n, set.Failure, setFailures, failing, failures)
		defectsKnown = p.defects.draw(t.place, n, set.Defect, setDefects, repairing, defects)
		for k := 0; k < len(kinds) && t.today != nil && set.Failure == nil; k++ {
			// Repairs that are booked as failures have drawn the mean towards their own.
			const most = 3
			if today := t.today[kinds[k].mode][n]; today.Misbooked > 0 && setFailures[k] == nil {
				failures[k] += max(failures[k]-defects[k], 0) * min(today.Misbooked/today.Failures, most)
			}
		}
		own := model.Costs{Failure: stat.Mean(failures, failing), Defect: stat.Mean(defects, repairing)}
		t.multiples[n] = own
		mean.Failure += own.Failure / float64(draws)
		mean.Defect += own.Defect / float64(draws)
		for mode := range t.modes {
			d := &t.modes[mode][n]
			var preventable, amount float64
			// A cost that is set, with none on the books, is that of the failures at stake.
			var mix float64
			if p.failures.Booked() || set.Failure == nil {
				mix = withinType
			}
			d.FailureCost, d.DefectCost = 0, 0
			for k := range kinds {
				if kinds[k].mode == mode {
					if kinds[k].name == "" && p.tiers == nil && set.Failure == nil {
						mix += failureMix[k] * (withinUntyped - withinType)
					}
					share, multiple := t.prices.preventableOf(k, n, max(min(ratioOrOne(failures[k], own.Defect), 1e3), 1e-3))
					d.FailureCost += failureMix[k] * failures[k]
					d.DefectCost += defectMix[k] * defects[k]
					preventable += failureMix[k] * share
					amount += failureMix[k] * share * multiple * failures[k]
				}
			}
			d.Preventable = ratioOrOne(amount/preventable, d.FailureCost) * numeric.Lognormal(mix, numeric.Deviate(n, forMix))
		}
	}
	for n, own := range t.multiples {
		t.multiples[n] = model.Costs{Failure: ratioOrOne(own.Failure, mean.Failure), Defect: ratioOrOne(own.Defect, mean.Defect)}
		for mode := range t.modes {
			d := &t.modes[mode][n]
			d.FailureCost = ratioOrOne(d.FailureCost, mean.Failure)
			d.DefectCost = ratioOrOne(d.DefectCost, mean.Defect)
		}
	}
	if failuresKnown {
		amounts.Failure = new(rounded(mean.Failure))
	}
	if defectsKnown {
		amounts.Defect = new(rounded(mean.Defect))
	}
}

// ratioOrOne is one amount as a multiple of another, or 1 if that is nothing.
func ratioOrOne(amount, mean float64) float64 {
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
		failures = append(failures, k.failures+pseudo)
		defects = append(defects, k.defects+pseudo)
		totals[k.mode] = [2]float64{totals[k.mode][0] + k.failures + pseudo, totals[k.mode][1] + k.defects + pseudo}
	}
	for i, k := range p.kinds {
		failures[i] /= totals[k.mode][0]
		defects[i] /= totals[k.mode][1]
	}
	return failures, defects
}

// dearestMode is the most that any mode's failure costs beside its repair, as a multiple of the asset's own ratio.
func (t *assessment) dearestMode() (most float64) {
	for _, draws := range t.modes {
		var failure, defect float64
		for n := range draws {
			failure += draws[n].FailureCost
			defect += draws[n].DefectCost
		}
		most = max(most, ratioOrOne(failure, defect))
	}
	return most
}
