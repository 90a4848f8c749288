package estimate

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// parameter declares one parameter of a likelihood. Model selection, pooling,
// confidence intervals and draws know a model only by such declarations. The zero
// value is a parameter that the model does not have.
type parameter struct {
	name      string
	transform transform
	// low and high bound its value, and are equal if that is known.
	low, high float64
	// unit is the value whose logarithm is taken to be 0.
	unit float64
	// prior is on the coordinate for draws.
	prior numeric.Normal
	// individual is true if the test of a pool lets each member have its own.
	individual bool
	// A confidence limit at which one of these bounds is reached is open, since only
	// the search held it back.
	openBelow, openAbove []bound
}

// bound is the upper bound of a parameter if side is positive, else the lower.
type bound struct {
	index int
	side  float64
}

// transform maps a parameter's value to a coordinate: one for estimates, which
// may lie on a bound, and one for draws, which may not.
type transform int

const (
	identity    transform = iota
	logarithm             // of the value over its unit
	probability           // log for estimates, since the ridge with the delay is then straight; logit for draws
	share                 // itself for estimates; logit for draws
)

type purpose bool

const forEstimates, forDraws purpose = false, true

func (p *parameter) coordinate(value float64, use purpose) float64 {
	const edge = minDetection / 10
	switch {
	case p.transform == logarithm:
		return math.Log(value / p.unit)
	case p.transform != identity && use == forDraws:
		return numeric.Logit(min(max(value, edge), 1-edge))
	case p.transform == probability:
		return math.Log(value)
	}
	return value
}

func (p *parameter) value(x float64, use purpose) float64 {
	switch {
	case p.low == p.high:
		return p.low
	case p.transform == logarithm:
		return p.unit * math.Exp(x)
	case p.transform != identity && use == forDraws:
		return numeric.Logistic(x)
	case p.transform == probability:
		return math.Exp(x)
	}
	return x
}

// parameters are those of one form of a model.
type parameters []parameter

// values are a form and the value of each of its parameters.
type values struct {
	form
	of numeric.Vector
}

// decoder turns coordinates into values.
type decoder func(*numeric.Vector) values

func (ps parameters) decoder(f form, use purpose) decoder {
	return func(x *numeric.Vector) values {
		v := values{form: f}
		for i := range ps {
			v.of[i] = ps[i].value(x[i], use)
		}
		return v
	}
}

// within returns a function of the parameters' coordinates, within their bounds.
func (ps parameters) within(use purpose, eval numeric.Batch) numeric.Function {
	f := numeric.Function{Eval: eval}
	for i := range ps {
		f.Low[i], f.High[i] = ps[i].coordinate(ps[i].low, use), ps[i].coordinate(ps[i].high, use)
	}
	return f
}

// Every model declares these first, and its own from firstOwn on.
const (
	meanDelay = iota // the zero share included
	detection
	otherDetection // that of the other type of visit
	zeroShare      // of defects with no warning
	logDelaySpread
	firstOwn
)

const (
	minDetection = 0.005
	maxZeroShare = 0.98
	// meanReach is how far a mean is searched, in logs either side of its unit.
	meanReach = 7
	// A delay that is very sharp fits the accidents of the schedule. This is the least
	// spread when its family is chosen from several: a Weibull shape of 4.3.
	sharpestChosen = 0.3
	// maxDelaySpread is a Weibull shape of 0.32.
	maxDelaySpread = 4
)

func meanParameter(name string, unit, logReach float64, prior numeric.Normal, openAbove ...bound) parameter {
	reach := math.Exp(logReach)
	return parameter{
		name:       name,
		transform:  logarithm,
		unit:       unit,
		low:        unit / reach,
		high:       unit * reach,
		prior:      prior,
		individual: true,
		openAbove:  openAbove,
	}
}

func spreadParameter(name string, family model.Family, least, most float64, prior numeric.Normal) parameter {
	if !family.HasShape() {
		return parameter{name: name, low: logExponentialSpread, high: logExponentialSpread}
	}
	return parameter{name: name, low: math.Log(least), high: math.Log(most), prior: prior}
}

// declareDetection declares what visits find. The detection is known if it is positive.
func (ps parameters) declareDetection(known float64, mixed bool, prior numeric.Normal) {
	ps[detection] = parameter{name: "detection", transform: probability, low: minDetection, high: 1, prior: prior}
	if known > 0 {
		ps[detection].low, ps[detection].high = known, known
	}
	if mixed {
		ps[otherDetection] = parameter{name: "other detection", transform: probability, low: minDetection, high: 1, prior: Prior{}.logitDetection()}
	}
}

// declareDelay declares the delay of assets that are visited at some gap. Its least
// spread is sharpest if its family is the only one allowed.
func (ps parameters) declareDelay(f form, allowed []model.Family, sharpest, gap float64, prior Prior) {
	if len(orAll(allowed)) > 1 {
		sharpest = sharpestChosen
	}
	ps[meanDelay] = meanParameter("mean delay", gap, meanReach, prior.logMeanDelay(gap), bound{logDelaySpread, 1}, bound{detection, -1})
	ps[logDelaySpread] = spreadParameter("shape of the delay", f.delay, sharpest, maxDelaySpread, logSpreadPrior)
	if f.zero {
		ps[zeroShare] = parameter{name: "zero share", transform: share, high: maxZeroShare, prior: logitZeroPrior}
	}
}
