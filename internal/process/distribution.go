package process

import (
	"math"

	"github.com/delaytime/delaytime/model"
)

// distribution is a Weibull or a lognormal, as the location and scale of its logarithm.
type distribution struct {
	table             *cdfTable
	location, inverse float64
}

func weibull(logScale, shape float64) distribution {
	return distribution{&gumbelTable, logScale, shape}
}

// distributionOf takes a gamma as the Weibull of the same shape and mean.
func distributionOf(l *model.FittedLaw) distribution {
	switch l.Family {
	case model.FamilyLognormal:
		return distribution{&normalTable, math.Log(l.Scale), 1 / l.Shape}
	case model.FamilyWeibull:
		return weibull(math.Log(l.Scale), l.Shape)
	case model.FamilyGamma:
		return weibull(math.Log(l.Scale*l.Shape/math.Gamma(1+1/l.Shape)), l.Shape)
	}
	return weibull(math.Log(l.Scale), 1)
}

// A cdfTable holds a standard distribution function from tableFrom up, at
// tableDensity points to the unit. Reading it costs a fraction of an exponential.
const tableFrom, tableDensity, tableSize = -16, 48, 1024

type cdfTable [tableSize + 1]float64

func tabulate(cdf func(z float64) float64) (t cdfTable) {
	for i := range t {
		t[i] = cdf(tableFrom + float64(i)/tableDensity)
	}
	return t
}

var (
	gumbelTable = tabulate(func(z float64) float64 { return -math.Expm1(-math.Exp(z)) })
	// A uniform distribution, raised to a power.
	boundedTable = tabulate(func(z float64) float64 { return min(math.Exp(z), 1) })
	normalTable  = tabulate(func(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 })
)

// at is the distribution function at the log of a time.
func (d distribution) at(logTime float64) float64 {
	x := ((logTime-d.location)*d.inverse - tableFrom) * tableDensity
	if !(x > 0) {
		return 0
	} else if x >= tableSize {
		return 1
	}
	n := int(x) & (tableSize - 1) // the mask only spares a bounds check
	return d.table[n] + (x-float64(n))*(d.table[n+1]-d.table[n])
}

// upTo is the distribution function at a time.
func (d distribution) upTo(time float64) float64 {
	if time <= 0 {
		return 0
	}
	return d.at(quickLog(time))
}

// atLeast is max without its care for NaN and signed zeros, which is slow in these loops.
func atLeast(x, least float64) float64 {
	if x < least {
		return least
	}
	return x
}

// atMost is the same for min.
func atMost(x, most float64) float64 {
	if x > most {
		return most
	}
	return x
}

// logTable splits [1, 2) evenly, and holds the inverse and the log of each middle.
var logTable = func() (t [128]struct{ inverse, log float64 }) {
	for i := range t {
		middle := 1 + (float64(i)+0.5)/float64(len(t))
		t[i].inverse, t[i].log = 1/middle, math.Log(middle)
	}
	return t
}()

// quickLog is the log of a positive normal number to within 1e-7, in a third of
// the time that [math.Log] takes.
func quickLog(x float64) float64 {
	bits := math.Float64bits(x)
	t := &logTable[bits>>45&127]
	r := math.Float64frombits(bits&(1<<52-1)|1023<<52)*t.inverse - 1
	return float64(int(bits>>52)-1023)*math.Ln2 + t.log + r - r*r/2
}

// quickExp is the exponential of a number up to 0, to within 2e-4.
func quickExp(x float64) float64 {
	if x < -30 {
		return 0
	}
	whole := int(-x * math.Log2E)
	r := x + (float64(whole)+0.5)*math.Ln2
	return math.Float64frombits(uint64(1023-whole)<<52) * (1 + r*(1+r*(0.5+r*(1.0/6+r*(1.0/24))))) * (1 / math.Sqrt2)
}
