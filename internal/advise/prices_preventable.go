package advise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/model"
)

// tier is the failures with no type whose amounts are in one third of their range.
type tier struct {
	kind
	// multiple is their mean over that of all three.
	multiple float64
	// most is the amount that ends it, over its asset's mean.
	most float64
}

// preventableShares are those of a type's failures that visits might prevent, each as likely as the next.
var preventableShares = [...]float64{0.03, 1.0 / 3, 2.0 / 3, 1}

// weigh finds how far each kind of failure is the preventable kind, where several are fitted as
// one mode. Only their times can tell: those that visits could prevent come late in a gap. With L the
// likelihood ratio of a failure's time, a share s of preventable ones has the likelihood Π (1 − s + s·L).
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
				k.preventable[s] += math.Log(1 - share + share*float64(fit.LikelihoodRatios[i][n]) + 1e-3)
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
		uniform -= chance
		if uniform < 0 {
			return preventableShares[s]
		}
	}
	return 1
}

// These are the variances of the log of a preventable failure's cost over the mean of its mode. One
// code covers several faults, and failures with no code may be any mix.
const withinType, withinUntyped = 0.2 * 0.2, 0.3 * 0.3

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
		share += own
		multiple += own * tier.multiple
	}
	return share / float64(len(p.tiers)), multiple / share
}
