package backtest

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/internal/proof/counts"
	"github.com/delaytime/delaytime/model"
)

// timing judges when the failures fell, given how many there were. Its statistic is
// the sum, over the failures, of the logarithm of the rate that the model predicted.
type timing struct {
	// gain is the log-likelihood ratio of the model against a steady rate.
	gain float64
	// overRival and overModel are the statistic less what each would expect of it.
	overRival, overModel deviation
	// doubt is the variance, over the draws, of what the model expects.
	doubt float64
}

type deviation struct{ value, variance float64 }

func (d *deviation) add(other deviation) {
	d.value += other.value
	d.variance += other.variance
}

// z is the deviation in standard deviations.
func (d deviation) z() float64 {
	if d.variance < 1e-12 {
		return 0
	}
	return d.value / math.Sqrt(d.variance)
}

func (t *timing) add(other timing) {
	t.gain += other.gain
	t.doubt += other.doubt
	t.overRival.add(other.overRival)
	t.overModel.add(other.overModel)
}

// comparison works out the timing of one fold.
type comparison struct {
	kind       model.Kind
	dispersion float64
	timing
	// byDraw is what each draw expects of the statistic.
	byDraw []float64
	// A part fails too seldom to have a rate of its own, so each pool has one.
	pools   []*stratum
	byOnset map[model.FittedLaw]*stratum
}

// stratum holds cells that share one rate under the rival.
type stratum struct {
	cells []cell
	// logRates go with the cells. Sums and weighted are, for each draw, the failures
	// expected, and the same weighted by the cells' logRates.
	logRates, sums, weighted []float64
}

func newComparison(kind model.Kind, draws int, dispersion float64) *comparison {
	return &comparison{kind: kind, dispersion: dispersion, byDraw: make([]float64, draws), byOnset: map[model.FittedLaw]*stratum{}}
}

func (c *comparison) add(m Member, p prediction) {
	if c.kind == model.System {
		var own stratum
		own.add(p)
		c.close(&own)
		return
	}
	onset := *m.Draws[0].Onset
	if c.byOnset[onset] == nil {
		c.byOnset[onset] = &stratum{}
		c.pools = append(c.pools, c.byOnset[onset])
	}
	c.byOnset[onset].add(p)
}

func (s *stratum) add(p prediction) {
	// No failure is taken to be impossible, or a single one would decide the matter.
	const leastShare = 0.02
	var failures, exposure float64
	for _, c := range p.cells {
		failures += c.rate * c.exposure
		exposure += c.exposure
	}
	first := len(s.cells)
	s.cells = append(s.cells, p.cells...)
	for _, c := range p.cells {
		s.logRates = append(s.logRates, math.Log(c.rate+leastShare*failures/exposure+1e-12))
	}
	if s.sums == nil {
		s.sums, s.weighted = make([]float64, len(p.expected)), make([]float64, len(p.expected))
	}
	for n, expected := range p.expected {
		s.sums[n] += floats.Sum(expected)
		s.weighted[n] += floats.Dot(expected, s.logRates[first:])
	}
}

func (c *comparison) close(s *stratum) {
	var seen, statistic float64
	steady, predicted := make([]float64, len(s.cells)), make([]float64, len(s.cells))
	for i, cell := range s.cells {
		seen += float64(cell.seen)
		statistic += float64(cell.seen) * s.logRates[i]
		steady[i] = cell.exposure
	}
	if seen == 0 {
		return
	}
	for i, cell := range s.cells {
		predicted[i] = cell.exposure * math.Exp(s.logRates[i])
	}
	c.gain += statistic - seen*math.Log(floats.Sum(predicted)/floats.Sum(steady))

	mean, variance := stat.PopMeanVariance(s.logRates, predicted)
	c.overModel.add(deviation{statistic - seen*mean, c.dispersion * seen * variance})
	for n, sum := range s.sums {
		if sum > 0 {
			c.byDraw[n] += seen * (s.weighted[n]/sum - mean)
		}
	}

	residuals := s.logRates
	if c.kind == model.Component {
		residuals = s.allowForAge(steady)
	}
	mean, variance = stat.PopMeanVariance(residuals, steady)
	over := deviation{variance: c.dispersion * seen * variance}
	for i, cell := range s.cells {
		over.value += float64(cell.seen) * (residuals[i] - mean)
	}
	c.overRival.add(over)
}

// allowForAge lets the rival's parts wear out, or a model would beat it by knowing
// of wear alone, however useless the visits. It scales the weights by a rate that is
// fitted to age, and returns what age does not explain of the logRates.
func (s *stratum) allowForAge(weights []float64) (residuals []float64) {
	const terms, vague = 3, 5.0
	logAges := make([]float64, len(s.cells))
	// Half a typical cell, since a cell's own length would give its failure away.
	half := stat.Mean(weights, nil) / 2
	for i, c := range s.cells {
		logAges[i] = math.Log(c.age + half)
	}
	centre := stat.Mean(logAges, weights)
	observations := make([]counts.Observation, len(s.cells))
	for i, c := range s.cells {
		x := logAges[i] - centre
		observations[i] = counts.Observation{Count: float64(c.seen), Exposure: c.exposure, Covariates: []float64{x, x * x}}
	}
	rate := counts.Regress(observations, vague)

	design := mat.NewDense(len(s.cells), terms, nil)
	response := mat.NewVecDense(len(s.cells), nil)
	for i, o := range observations {
		weights[i] *= rate(o.Covariates...)
		root := math.Sqrt(weights[i])
		design.SetRow(i, []float64{root, root * o.Covariates[0], root * o.Covariates[1]})
		response.SetVec(i, root*s.logRates[i])
	}
	residuals = make([]float64, len(s.cells))
	var fit mat.VecDense
	if len(s.cells) <= terms || fit.SolveVec(design, response) != nil {
		return residuals
	}
	for i, o := range observations {
		residuals[i] = s.logRates[i] - fit.AtVec(0) - fit.AtVec(1)*o.Covariates[0] - fit.AtVec(2)*o.Covariates[1]
	}
	return residuals
}

func (c *comparison) finish() timing {
	for _, s := range c.pools {
		c.close(s)
	}
	c.doubt = stat.PopVariance(c.byDraw, nil)
	return c.timing
}
