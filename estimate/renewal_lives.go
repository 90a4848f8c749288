package estimate

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/model"
)

// lives are those of parts that nobody inspects, and whose covariates are the same.
// Their log-likelihood is that of ordinary life data, with right censoring and left
// truncation:
//
//	Σ log f(age at failure) + Σ log S(age when censored) − Σ log S(age at entry)
//
// It uses no table, so it holds far into the tails and at any shape.
type lives struct {
	design                    []float64
	failed, censored, entered []weightedAge
	// unaged are cycles whose age is unknown.
	unaged []model.Cycle
}

type weightedAge struct{ logAge, weight float64 }

func (l *lives) add(c model.Cycle) {
	at := weightedAge{math.Log(c.Age), 1}
	switch {
	case !c.Known:
		l.unaged = append(l.unaged, c)
	case c.End == model.Failure:
		l.failed = append(l.failed, at)
	default:
		l.censored = append(l.censored, at)
	}
	if c.Entry > 0 {
		l.entered = append(l.entered, weightedAge{math.Log(c.Entry), 1})
	}
}

// gatherLives groups the parts' lives by their covariates, at each accuracy.
func gatherLives(parts []*part) (groups [2][]lives) {
	places := map[string]int{}
	for _, m := range parts {
		key := ""
		if len(m.design) > 0 {
			key = fmt.Sprint(m.design)
		}
		if _, seen := places[key]; !seen {
			places[key] = len(groups[exact])
			groups[exact] = append(groups[exact], lives{design: m.design})
		}
		for _, c := range m.cycles {
			groups[exact][places[key]].add(c)
		}
	}
	for _, l := range groups[exact] {
		l.failed = condense(l.failed)
		l.censored = condense(l.censored)
		l.entered = condense(l.entered)
		groups[approximate] = append(groups[approximate], l)
	}
	return groups
}

// condense stands two ages, with the same mean and variance, for each run of close
// ones. The runs are short at the ends, where the ages lie far apart.
func condense(ages []weightedAge) (fewer []weightedAge) {
	const runs, taper = 40, 3
	if len(ages) <= 4*runs {
		return ages
	}
	logs := make([]float64, len(ages))
	for i, a := range ages {
		logs[i] = a.logAge
	}
	slices.Sort(logs)
	for i, size := 0, 0; i < len(logs); i += size {
		size = max(1, min(len(logs)/runs, i/taper, (len(logs)-i)/taper))
		mean, deviation := stat.PopMeanStdDev(logs[i:i+size], nil)
		if deviation > 0 {
			fewer = append(fewer, weightedAge{mean - deviation, float64(size) / 2}, weightedAge{mean + deviation, float64(size) / 2})
		} else {
			fewer = append(fewer, weightedAge{mean, float64(size)})
		}
	}
	return fewer
}

// lifetime is a distribution, ready to give logarithms at the logarithm of an age.
type lifetime struct {
	model.FittedLaw
	// logNorm is the density's constant factor.
	logScale, logNorm float64
}

func lifetimeOf(l model.FittedLaw) lifetime {
	t := lifetime{FittedLaw: l, logScale: math.Log(l.Scale)}
	switch l.Family {
	case model.FamilyExponential:
		t.Shape = 1
	case model.FamilyWeibull:
		t.logNorm = math.Log(l.Shape)
	case model.FamilyLognormal:
		t.logNorm = -math.Log(l.Shape * math.Sqrt(2*math.Pi))
	case model.FamilyGamma:
		g, _ := math.Lgamma(l.Shape)
		t.logNorm = -g
	}
	return t
}

func (t *lifetime) logDensity(logAge float64) float64 {
	y := logAge - t.logScale
	switch t.Family {
	case model.FamilyLognormal:
		return t.logNorm - logAge - y*y/(2*t.Shape*t.Shape)
	case model.FamilyGamma:
		return t.logNorm - logAge + t.Shape*y - math.Exp(y)
	}
	return t.logNorm - logAge + t.Shape*y - math.Exp(t.Shape*y)
}

func (t *lifetime) logSurvival(logAge float64) float64 {
	const underflow = 1e-290
	y := logAge - t.logScale
	// Where the survival underflows, it is the density over the density's rate of decay.
	var survival, decay float64
	switch t.Family {
	case model.FamilyLognormal:
		survival, decay = math.Erfc(y/t.Shape/math.Sqrt2)/2, y/(t.Shape*t.Shape)
	case model.FamilyGamma:
		x := min(math.Exp(y), 1e12)
		survival, decay = mathext.GammaIncRegComp(t.Shape, x), x-t.Shape+1
	default:
		return -math.Exp(t.Shape * y)
	}
	if survival < underflow {
		return t.logDensity(logAge) + logAge - math.Log(decay)
	}
	return math.Log(survival)
}

// logLikelihood is that of some lives, whose covariates multiply the scale by exp(shift).
func (t lifetime) logLikelihood(l *lives, shift float64) (sum float64) {
	t.logScale += shift
	for _, a := range l.failed {
		sum += a.weight * t.logDensity(a.logAge)
	}
	for _, a := range l.censored {
		sum += a.weight * t.logSurvival(a.logAge)
	}
	for _, a := range l.entered {
		sum -= a.weight * t.logSurvival(a.logAge)
	}
	// What is left of a life that is met at a random time has the density S over the mean.
	for _, c := range l.unaged {
		t.Scale = math.Exp(t.logScale)
		if life := t.Law(); c.End == model.Failure {
			sum += t.logSurvival(math.Log(c.Age)) - math.Log(life.Mean())
		} else {
			sum += math.Log(max(1-life.Area(c.Age)/life.Mean(), tiny))
		}
	}
	return sum
}
