package estimate

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// Life says how long a part lasts, with 95% confidence intervals.
type Life struct {
	MeanOnset Range
	// Scale and Shape are those of the selected family, as [model.FittedLaw] has them.
	// An exponential's shape is NaN. So is the estimate of a shape whose likelihood
	// has no maximum, as when the only failures are all at one age.
	Scale, Shape Range
	// B10 is the age by which a tenth have failed, if nothing is done.
	B10 Range
}

// quantity is a time that follows from the parameters.
type quantity func(*partPool, *values) float64

func meanOf(_ *partPool, v *values) float64  { return v.of[meanOnset] }
func scaleOf(_ *partPool, v *values) float64 { return v.onsetDistribution().Scale }

func b10Of(p *partPool, v *values) float64 {
	const tenth, panels = 0.1, 32
	least := v.onsetDistribution().Law().Quantile(tenth)
	if p.ending != worn {
		return least
	}
	dists := spareModels.Get().(*partModel)
	defer spareModels.Put(dists)
	dists.set(v, worn)
	// failed is the distribution of the onset plus the delay, less a tenth.
	failed := func(age float64) float64 {
		step := age / panels
		sum := 0.0
		arisen := 0.0
		area := dists.delay.area(age, math.Log(age))
		for i := 1.0; i <= panels; i++ {
			lag := (panels - i) * step
			nextArisen := dists.onset.distribution(i*step, math.Log(i*step))
			nextArea := dists.delay.area(lag, math.Log(lag))
			sum += (nextArisen - arisen) * (1 - dists.warned*(area-nextArea)/step)
			arisen, area = nextArisen, nextArea
		}
		return sum - tenth
	}
	// By Markov's inequality, half have failed by twice the mean.
	return math.Exp(numeric.Root(func(x float64) float64 { return failed(math.Exp(x)) }, math.Log(least/2), math.Log(2*(v.of[meanOnset]+v.of[meanDelay]))))
}

// relocated is a pool's likelihood with another quantity in place of the mean onset,
// so that it can be profiled. The quantity must be proportional to that mean.
type relocated struct {
	*partPool
	by quantity
}

func (r relocated) evaluator(a accuracy, decode decoder) numeric.Batch {
	return r.partPool.evaluator(a, func(x *numeric.Vector) values {
		v := decode(x)
		v.of[meanOnset] *= v.of[meanOnset] / r.by(r.partPool, &v)
		return v
	})
}

// profiled returns a quantity's confidence interval by profile likelihood.
func (p *partPool) profiled(q quantity, c *candidate) Range {
	v := c.values(p)
	x := c.max.X
	f := objective(relocated{p, q}, c.form, approximate)
	x[meanOnset] += math.Log(q(p, &v) / v.of[meanOnset])
	return p.declare(c.form).interval(&numeric.Profile{Function: f, Max: f.Locate(f.Clamp(x)), Drop: p.drop()}, meanOnset)
}

// drop is the fall in the log-likelihood at a confidence limit. With no failure there
// is only a lower limit: that at which none is 5% likely, as in Weibayes analysis.
func (p *partPool) drop() float64 {
	if p.events == 0 {
		return -math.Log(0.05)
	}
	return numeric.Drop95
}

// deltaMethod gives standard errors from the observed information: Fisher matrix bounds.
type deltaMethod struct {
	*partPool
	at         numeric.Vector
	decode     decoder
	function   numeric.Function
	covariance numeric.Matrix
}

// vague is the standard error of a logarithm above which the records say nothing of it.
const vague = 3

func (p *partPool) deltaMethod(c *candidate) *deltaMethod {
	f := objective(p, c.form, approximate)
	for i, x := range c.max.X {
		if f.OnBound(c.max.X, i, 1) || f.OnBound(c.max.X, i, -1) {
			f = f.Fix(i, x)
		}
	}
	return &deltaMethod{
		partPool:   p,
		at:         c.max.X,
		decode:     p.declare(c.form).decoder(c.form, forEstimates),
		function:   f,
		covariance: f.Covariance(new(f.Locate(c.max.X)), 100*vague*vague),
	}
}

// valueAt is a quantity for a part with some design.
func (p *partPool) valueAt(q quantity, v values, design []float64) float64 {
	v.of[meanOnset] *= math.Exp(v.shift(design))
	return q(p, &v)
}

// standardError is that of the logarithm of a quantity, for a part with some design.
func (d *deltaMethod) standardError(q quantity, design []float64) float64 {
	const step = 1e-4
	var gradient numeric.Vector
	value := d.valueAt(q, d.decode(&d.at), design)
	for i := range firstEffect {
		if x := d.at; d.function.Free(i) && i != detection && i != otherDetection {
			x[i] += step
			gradient[i] = math.Log(d.valueAt(q, d.decode(&x), design)/value) / step
		}
	}
	for n, z := range design {
		gradient[firstEffect+n] = z * gradient[meanOnset]
		if z != 0 && !d.function.Free(firstEffect+n) {
			return math.Inf(1)
		}
	}
	return math.Sqrt(d.covariance.Quadratic(&gradient))
}

// about returns the interval of a value whose logarithm has some standard error.
func about(value, standardError float64) Range {
	if !(standardError < vague) {
		return Range{value, math.NaN(), math.NaN()}
	}
	return Range{value, value * math.Exp(-numeric.Z95*standardError), value * math.Exp(numeric.Z95*standardError)}
}

// describeLives fills in the effects and each member's life. The fit's means must be
// there already.
func (p *partPool) describeLives(fit *RenewalFit, ranked []*candidate, best values) {
	chosen := ranked[0]
	ps := p.declare(chosen.form)
	delta := p.deltaMethod(chosen)
	nan := math.NaN()
	profile := &numeric.Profile{Function: objective(p, chosen.form, approximate), Max: chosen.max, Drop: p.drop()}
	life := Life{MeanOnset: fit.MeanOnset, Shape: known(nan)}
	if p.ending == worn {
		// With a delay, profiles of these would double the time of a fit.
		life.Scale, life.B10 = about(scaleOf(p, &best), delta.standardError(scaleOf, nil)), about(b10Of(p, &best), delta.standardError(b10Of, nil))
	} else {
		life.Scale, life.B10 = p.profiled(scaleOf, chosen).at(scaleOf(p, &best)), p.profiled(b10Of, chosen).at(b10Of(p, &best))
	}
	// The lower tail rests on the family, so B10 takes in the close rivals. The gamma lies
	// between these two.
	for _, family := range []model.Family{model.FamilyWeibull, model.FamilyLognormal} {
		i := slices.IndexFunc(ranked, func(c *candidate) bool { return c.onset == family && c.aic() < chosen.aic()+rivalAIC })
		if i <= 0 {
			continue
		}
		if v := ranked[i].values(p); p.ending == worn {
			life.B10.widen(about(b10Of(p, &v), p.deltaMethod(ranked[i]).standardError(b10Of, nil)))
		} else {
			life.B10.widen(p.profiled(b10Of, ranked[i]))
		}
	}
	if chosen.onset.HasShape() {
		spread := ps.interval(profile, logOnsetSpread).at(best.of[logOnsetSpread])
		shapeAt := func(logSpread float64) float64 { return distributionOf(chosen.onset, 1, math.Exp(logSpread)).Shape }
		life.Shape = Range{shapeAt(spread.Estimate), shapeAt(spread.High), shapeAt(spread.Low)}
		if chosen.onset == model.FamilyLognormal {
			life.Shape.Low, life.Shape.High = life.Shape.High, life.Shape.Low
		}
		if p.ending == sudden && math.IsNaN(spread.Estimate) {
			fit.MeanOnset.Estimate, life.MeanOnset.Estimate = nan, nan
		}
	}
	if math.IsNaN(life.MeanOnset.Estimate) {
		life.Scale.Estimate, life.B10.Estimate = nan, nan
	}
	if p.ending == worn && math.IsNaN(fit.MeanDelay.Estimate) {
		life.B10 = known(nan)
	}
	for n, t := range p.terms {
		r := ps.interval(profile, firstEffect+n).at(best.of[firstEffect+n])
		t.Coefficient = Range{r.Estimate / t.unit, r.Low / t.unit, r.High / t.unit}
		fit.Effects = append(fit.Effects, t.Effect)
	}

	// A member's intervals are those above, moved to its own estimate and stretched by
	// the ratio of the standard errors.
	var usual [3]struct{ value, standardError float64 }
	quantities := [...]quantity{meanOf, scaleOf, b10Of}
	for n := 0; n < len(quantities) && len(p.terms) > 0; n++ {
		usual[n].value, usual[n].standardError = quantities[n](p, &best), delta.standardError(quantities[n], nil)
	}
	for i, m := range p.parts {
		own := &fit.Members[i]
		own.Life, own.OnsetFactor = life, math.Exp(best.shift(m.design))
		if len(p.terms) == 0 {
			continue
		}
		for n, r := range []*Range{&own.Life.MeanOnset, &own.Life.Scale, &own.Life.B10} {
			value := p.valueAt(quantities[n], best, m.design)
			standardError := delta.standardError(quantities[n], m.design)
			moved := func(x float64) float64 {
				return value * math.Exp(math.Log(x/usual[n].value)*standardError/usual[n].standardError)
			}
			*r = (Range{r.Estimate, moved(r.Low), moved(r.High)}).at(value)
			if !(standardError < vague) {
				*r = known(nan)
			}
		}
	}
}
