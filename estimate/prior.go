package estimate

import (
	"math"
)

// Prior holds what engineers know, each as a range that they are 95% sure of.
// It sways the draws and never the estimates. A range left zero gets a weak
// default.
type Prior struct {
	MeanDelayLow, MeanDelayHigh float64
	DetectionLow, DetectionHigh float64
}

// normal is a normal prior on one axis.
type normal struct{ mean, deviation float64 }

func (n normal) logDensity(x float64) float64 {
	z := (x - n.mean) / n.deviation
	return -z*z/2 - math.Log(n.deviation*math.Sqrt(2*math.Pi))
}

// normalBetween is the normal with 95% of its mass from low to high.
func normalBetween(low, high float64) normal {
	return normal{(low + high) / 2, (high - low) / (2 * 1.959963984540054)}
}

// logMeanDelay is the prior on the log of the mean delay. Whoever chose the
// interval knew something and left a margin, so by default the delay is from about
// an eighth of the gap between inspections to 20 times it, in whatever unit of time.
func (p Prior) logMeanDelay(gap float64) normal {
	if p.MeanDelayHigh > 0 {
		return normalBetween(math.Log(p.MeanDelayLow), math.Log(p.MeanDelayHigh))
	}
	return normal{math.Log(1.5 * gap), 1.3}
}

// logitDetection is the prior on the log-odds of detection: by default, from
// about 0.15 to 0.97.
func (p Prior) logitDetection() normal {
	if p.DetectionHigh > 0 {
		inside := func(q float64) float64 { return logit(0.005 + 0.99*q) }
		return normalBetween(inside(p.DetectionLow), inside(p.DetectionHigh))
	}
	return normal{0.8, 1.3}
}

// logSpreadPrior is the prior on the log of a law's spread. It holds Weibull
// shapes from about 0.6 to 2.8, and lognormal sigmas from 0.45 to 2.2.
var logSpreadPrior = normal{0, 0.4}

const (
	// zeroDelayChance is the prior chance that some defects give no warning,
	// when the settings leave that open.
	zeroDelayChance = 0.2
	// uselessChance is the prior chance that inspections catch nothing at all.
	// It is above the default gate's 0.1, so that the prior alone cannot argue
	// for more of them.
	uselessChance = 0.13
)

// logitZeroPrior is the prior on the log-odds of the share of defects with no
// warning, if there are any: from about 0.02 to 0.6.
var logitZeroPrior = normal{-1.8, 1.1}

func logit(p float64) float64    { return math.Log(p / (1 - p)) }
func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }
