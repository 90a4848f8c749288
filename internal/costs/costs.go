// Package costs estimates what each kind of work costs on each asset of a class, from a
// few amounts with a long tail.
//
// It is a model of crossed random effects, fitted by EM (Dempster, Laird and Rubin 1977):
//
//	log amount = centre + kind + asset + noise
//
// The last three are normal, so an effect that rests on few orders is drawn towards the class.
// The level is then set so that the fitted amounts add up to about the booked ones, whatever
// the tail's shape, much as Duan's smearing estimate does (1983).
package costs

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/numeric"
)

// Order is one booked amount, which is positive.
type Order struct {
	Asset, Kind int
	Amount      float64
}

// Model is the posterior of the mean amounts.
type Model struct {
	assets, kinds effects
	// level is 0 if nothing was booked. levelVariance is that of its log.
	level, levelVariance float64
}

// effects are normal, with a variance that is estimated too.
type effects struct {
	variance        float64
	mean, doubt, ns []float64
	// usual is what each is drawn towards.
	usual []float64
}

// The variances start from these standard deviations, each worth so many observations.
const (
	noiseSD, noiseWorth = 0.8, 1
	assetSD, assetWorth = 0.4, 2
	kindSD, kindWorth   = 0.8, 2
)

func newEffects(n int, sd float64) effects {
	e := effects{
		variance: sd * sd,
		mean:     make([]float64, n),
		doubt:    make([]float64, n),
		ns:       make([]float64, n),
		usual:    make([]float64, n),
	}
	for i := range e.doubt {
		e.doubt[i] = e.variance
	}
	return e
}

// update is a step of the EM algorithm, given each effect's sum of residuals.
func (e *effects) update(sums []float64, noise, sd, worth float64) {
	squares, count := worth*sd*sd, worth
	for i, n := range e.ns {
		e.doubt[i] = 1 / (n/noise + 1/e.variance)
		e.mean[i] = e.doubt[i] * (sums[i]/noise + e.usual[i]/e.variance)
		if n > 0 {
			squares += (e.mean[i]-e.usual[i])*(e.mean[i]-e.usual[i]) + e.doubt[i]
			count++
		}
	}
	e.variance = squares / count
}

// Covariate is something that the kinds' effects may go with, by a slope with a normal prior.
type Covariate struct {
	Values []float64
	Slope  numeric.Normal
}

// regress moves what each effect is drawn towards, one covariate at a time.
func (e *effects) regress(covariates []Covariate, slopes []float64) {
	for c, covariate := range covariates {
		floats.AddScaled(e.usual, -slopes[c], covariate.Values)
		precision := 1 / (covariate.Slope.StdDev * covariate.Slope.StdDev)
		sum := precision * covariate.Slope.Mean
		for i, x := range covariate.Values {
			if e.ns[i] > 0 {
				sum += x * (e.mean[i] - e.usual[i]) / e.variance
				precision += x * x / e.variance
			}
		}
		slopes[c] = sum / precision
		floats.AddScaled(e.usual, slopes[c], covariate.Values)
	}
}

// Fit takes so many assets and kinds.
func Fit(orders []Order, assets, kinds int, covariates ...Covariate) *Model {
	const steps = 40
	m := &Model{assets: newEffects(assets, assetSD), kinds: newEffects(kinds, kindSD)}
	slopes := make([]float64, len(covariates))
	if kinds > 1 {
		m.kinds.regress(covariates, slopes)
		copy(m.kinds.mean, m.kinds.usual)
	}
	if len(orders) == 0 {
		return m
	}
	n := float64(len(orders))
	logs := make([]float64, len(orders))
	centre := 0.0
	for i, o := range orders {
		logs[i] = math.Log(o.Amount)
		centre += logs[i] / n
		m.assets.ns[o.Asset]++
		m.kinds.ns[o.Kind]++
	}
	noise := noiseSD * noiseSD
	for range steps {
		// With one asset or one kind, its effect is the level.
		if sums := make([]float64, kinds); kinds > 1 {
			for i, o := range orders {
				sums[o.Kind] += logs[i] - centre - m.assets.mean[o.Asset]
			}
			m.kinds.update(sums, noise, kindSD, kindWorth)
			m.kinds.regress(covariates, slopes)
		}
		if sums := make([]float64, assets); assets > 1 {
			for i, o := range orders {
				sums[o.Asset] += logs[i] - centre - m.kinds.mean[o.Kind]
			}
			m.assets.update(sums, noise, assetSD, assetWorth)
		}
		squares, shift := noiseWorth*noiseSD*noiseSD, 0.0
		for i, o := range orders {
			miss := logs[i] - centre - m.assets.mean[o.Asset] - m.kinds.mean[o.Kind]
			squares += miss*miss + m.assets.doubtOf(o.Asset) + m.kinds.doubtOf(o.Kind)
			shift += miss / n
		}
		noise = squares / (n - 1 + noiseWorth)
		centre += shift
	}
	var booked, fitted, smearing, variance float64
	for i, o := range orders {
		effect := m.assets.mean[o.Asset] + m.kinds.mean[o.Kind]
		booked += o.Amount
		fitted += math.Exp(effect + (m.assets.doubtOf(o.Asset)+m.kinds.doubtOf(o.Kind))/2)
		miss := logs[i] - centre - effect
		smearing += math.Exp(miss) / n
		variance += miss * miss / n
	}
	// It is the error of a lognormal's mean.
	m.levelVariance = (noise + noise*noise/2) / n
	// A plain mean mostly misses a long tail, and a lognormal's is wrong if the tail is of another
	// shape. So the first is moved towards the second, by a standard error at most.
	most := math.Sqrt(m.levelVariance)
	m.level = booked / fitted * math.Exp(min(max(variance/2-math.Log(smearing), -most), most))
	return m
}

func (e *effects) doubtOf(i int) float64 {
	if len(e.doubt) == 1 {
		return 0
	}
	return e.doubt[i]
}

func (e *effects) draw(i int, deviate float64) float64 {
	return math.Exp(e.mean[i] + math.Sqrt(e.doubtOf(i))*deviate)
}

// Booked reports whether there was any order.
func (m *Model) Booked() bool { return m.level > 0 }

// Mean is the posterior mean of one kind's amount on one asset.
func (m *Model) Mean(asset, kind int) float64 {
	return m.level * math.Exp(m.assets.mean[asset]+m.kinds.mean[kind]+(m.assets.doubtOf(asset)+m.kinds.doubtOf(kind))/2)
}

// Level draws what an asset's amounts are multiples of, at two normal deviates: for
// the class, and for the asset. An asset of −1 is an average one.
func (m *Model) Level(asset int, forClass, forAsset float64) float64 {
	level := m.level * numeric.Lognormal(m.levelVariance, forClass)
	if asset < 0 {
		var sum float64
		for i := range m.assets.mean {
			sum += math.Exp(m.assets.mean[i] + m.assets.doubtOf(i)/2)
		}
		return level * sum / float64(len(m.assets.mean))
	}
	return level * m.assets.draw(asset, forAsset)
}

// LogMultiple is the posterior mean of a kind's effect.
func (m *Model) LogMultiple(kind int) float64 { return m.kinds.mean[kind] }

// Multiple draws that of a kind, at a normal deviate.
func (m *Model) Multiple(kind int, deviate float64) float64 { return m.kinds.draw(kind, deviate) }

// Has reports whether there was any order of a kind.
func (m *Model) Has(kind int) bool { return m.kinds.ns[kind] > 0 }
