package estimate

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/mathext"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// A night's fits need F and G billions of times, and the incomplete gamma
// function behind them is slow. So each family is tabulated once, against
// log time and log spread, as cubic B-splines: smooth enough to differentiate
// twice, and within about 1e-6 of the formulas.
//
// Beside F the tables hold R(x), the share of the mean that durations under x
// make up. Then G = x(1−F) + mean·R and ∫F = xF − mean·R, and each keeps its
// relative accuracy in the tail where it matters.
const (
	nodesPerSpread = 12
	nodeCount      = 15*nodesPerSpread + 4
	centreNode     = nodeCount / 2
	rowStep        = 0.025 // in log spread
	rowCount       = 240
	// firstRow is the log spread of row 0, a few rows under minTabulated.
	firstRow = -3.8
	// The spreads that the tables hold: Weibull shapes from 51 to 0.16. The other
	// families go only half as wide.
	minTabulated, maxTabulated = 0.025, 8.0
)

// curves holds the spline coefficients of F and R for one spread.
type curves struct {
	cdf, partial [nodeCount]float64
	// end is the node from which both are 1.
	end int
}

// tableRows holds each family's rows, built when first needed.
var tableRows = map[model.Family]*[rowCount]func() *curves{
	model.FamilyWeibull:   rowsOf(model.FamilyWeibull),
	model.FamilyLognormal: rowsOf(model.FamilyLognormal),
	model.FamilyGamma:     rowsOf(model.FamilyGamma),
}

func rowsOf(family model.Family) *[rowCount]func() *curves {
	var values, rows [rowCount]func() *curves
	for i := range rows {
		values[i] = sync.OnceValue(func() *curves { return tabulate(family, math.Exp(firstRow+rowStep*float64(i))) })
		rows[i] = sync.OnceValue(func() *curves {
			row := new(curves)
			for k, weight := range toCoefficients {
				from := values[i+k-2]()
				row.end = max(row.end, from.end)
				for n := range nodeCount {
					row.cdf[n] += weight * from.cdf[n]
					row.partial[n] += weight * from.partial[n]
				}
			}
			return row
		})
	}
	return &rows
}

// toCoefficients turns five neighbouring values into the B-spline coefficient that
// makes the spline pass through them.
var toCoefficients = [5]float64{1.0 / 36, -10.0 / 36, 54.0 / 36, -10.0 / 36, 1.0 / 36}

// logCentre is the log of the time at centreNode, for a distribution with a mean of 1.
func logCentre(family model.Family, spread float64) float64 {
	switch family {
	case model.FamilyLognormal:
		return -spread * spread / 2
	case model.FamilyGamma:
		return 0
	}
	g, _ := math.Lgamma(1 + spread/exponentialSpread)
	return -g
}

func tabulate(family model.Family, spread float64) *curves {
	fitted := distributionOf(family, 1, spread)
	law, centre := fitted.Law(), logCentre(family, spread)
	var cdf, partial [nodeCount + 4]float64
	c := &curves{end: nodeCount - 3}
	for n := range cdf {
		x := math.Exp(centre + spread*float64(n-2-centreNode)/nodesPerSpread)
		cdf[n], partial[n] = law.CDF(x), partialMean(fitted, x)
		if partial[n] > 1-1e-11 {
			c.end = min(c.end, n)
		}
	}
	for n := range nodeCount {
		for k, weight := range toCoefficients {
			c.cdf[n] += weight * cdf[n+k]
			c.partial[n] += weight * partial[n+k]
		}
	}
	return c
}

// partialMean is R(x): the distribution of the distribution weighted by duration.
func partialMean(l model.FittedLaw, x float64) float64 {
	switch l.Family {
	case model.FamilyLognormal:
		return model.Lognormal{Median: l.Scale * math.Exp(l.Shape*l.Shape), Sigma: l.Shape}.CDF(x)
	case model.FamilyGamma:
		return model.Gamma{Shape: l.Shape + 1, Scale: l.Scale}.CDF(x)
	}
	return mathext.GammaIncReg(1+1/l.Shape, min(math.Pow(x/l.Scale, l.Shape), 1e3))
}

// splineWeights are the four cubic B-splines at a fraction t between two nodes.
func splineWeights(t float64) (a, b, c, d float64) {
	s := 1 - t
	a, d = s*s*s*(1.0/6), t*t*t*(1.0/6)
	return a, 2.0/3 - t*t + 3*d, 2.0/3 - s*s + 3*a, d
}

// delayTable is one family at one spread, ready for looking up.
type delayTable struct {
	family    model.Family
	logSpread float64
	// A time x of a distribution with a mean of 1 lies at node perLog·log x + origin.
	perLog, origin float64
	last           float64
	cdf, partial   *[nodeCount]float64
	own            curves
	// Below node 1, F goes on as a power of time, which it is for all but the
	// lognormal; and that is by then under 1e-13. These are F and ∫F/x at node 1,
	// and the slope of their logarithms.
	firstFailed, firstOverdue, tailSlope float64
}

// set blends the four nearest rows.
func (s *delayTable) set(family model.Family, logSpread float64) {
	s.family, s.logSpread = family, logSpread
	if family == model.FamilyExponential {
		family = model.FamilyWeibull
	}
	spread := math.Exp(logSpread)
	s.perLog = nodesPerSpread / spread
	s.origin = centreNode - s.perLog*logCentre(family, spread)

	position := (logSpread - firstRow) / rowStep
	i := int(position)
	rows := tableRows[family]
	r0 := rows[i-1]()
	r1 := rows[i]()
	r2 := rows[i+1]()
	r3 := rows[i+2]()
	a, b, c, d := splineWeights(position - float64(i))
	end := max(r0.end, r3.end)
	s.last = float64(end)
	s.cdf = &r1.cdf
	s.partial = &s.own.partial
	blend := func(to, v0, v1, v2, v3 *[nodeCount]float64) {
		for n := range to[:end+3] {
			to[n] = a*v0[n] + b*v1[n] + c*v2[n] + d*v3[n]
		}
	}
	blend(s.partial, &r0.partial, &r1.partial, &r2.partial, &r3.partial)
	// On these nodes only the gamma's F depends on the spread.
	if family == model.FamilyGamma {
		s.cdf = &s.own.cdf
		blend(s.cdf, &r0.cdf, &r1.cdf, &r2.cdf, &r3.cdf)
	}
	s.firstFailed = 0
	s.firstOverdue = 0
	s.tailSlope = 0
	if f, r := s.cdf, s.partial; f[0] > 0 && f[2] > f[0] {
		s.firstFailed, s.tailSlope = (f[0]+4*f[1]+f[2])/6, math.Log(f[2]/f[0])/2
		s.firstOverdue = max(0, s.firstFailed-(r[0]+4*r[1]+r[2])/6*math.Exp((s.origin-1)/s.perLog))
	}
}

// failed returns F at a node below s.last.
func (s *delayTable) failed(node float64) float64 {
	if node < 1 {
		return s.firstFailed * numeric.Exp(s.tailSlope*(node-1))
	}
	i := int(node)
	a, b, c, d := splineWeights(node - float64(i))
	f := (*[4]float64)(s.cdf[i-1:])
	return a*f[0] + b*f[1] + c*f[2] + d*f[3]
}

// overdue returns ∫F from 0 to x, where x lies at node, for a distribution with this mean.
func (s *delayTable) overdue(x, node, mean float64) float64 {
	if node >= s.last {
		return x - mean
	}
	if node < 1 {
		return x * s.firstOverdue * numeric.Exp(s.tailSlope*(node-1))
	}
	i := int(node)
	a, b, c, d := splineWeights(node - float64(i))
	f, r := (*[4]float64)(s.cdf[i-1:]), (*[4]float64)(s.partial[i-1:])
	return x*(a*f[0]+b*f[1]+c*f[2]+d*f[3]) - mean*(a*r[0]+b*r[1]+c*r[2]+d*r[3])
}
