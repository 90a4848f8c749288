package estimate

import (
	"cmp"
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// The likelihood of the system model (Choi 6.17 and 6.18). Let π_k be the chance
// that the visit at T_k is the latest that would have caught a defect. With
// arrival rate λ,
//
//	failure intensity  v(t) = λ Σ π_k F(t − T_k)
//	expected finds     m_i  = λ q_i Σ π_k G(T_i − T_k)
//	log-likelihood     Σ log v(t_j) − ∫v + Σ (x_i log m_i − m_i − log x_i!)
//
// over the failures t_j and the recorded counts x_i. That is N log λ − λE plus
// terms without λ, so the best λ is the events N over the exposure E.

// theta is a parameter set of the system model, without the rates.
type theta struct {
	family model.Family
	// mean is the mean delay, the zero share included.
	mean, logSpread, zero float64
	detection, other      float64
	// logRateFactor is 0 except while the rates are profiled.
	logRateFactor float64
}

func thetaOf(v values) theta {
	of := &v.of
	return theta{
		family:        v.delay,
		mean:          of[meanDelay],
		logSpread:     of[logDelaySpread],
		zero:          of[zeroShare],
		detection:     of[detection],
		other:         cmp.Or(of[otherDetection], of[detection]),
		logRateFactor: of[logRateFactor],
	}
}

func (t theta) delay() model.FittedLaw {
	law := distributionOf(t.family, t.mean/(1-t.zero), math.Exp(t.logSpread))
	law.ZeroFraction = t.zero
	return law
}

// point is a theta made ready for one level of detail.
type point struct {
	theta
	detail *resolution
	shape  *delayTable
	// restMean is the mean delay of the defects that give warning.
	restMean float64
	// A time x lies at node shape.perLog·log x + origin.
	origin float64
	// weights are π for each band, where all visits are of the primary type.
	weights bandWeights
	// depth is the number of bands that any member can need.
	depth                        int
	logMiss, logOther, logCutoff float64
	// These are the places in its batch of the first trials with the same detections, and the same delay.
	sameDetections, sameDelay int
}

type bandWeights struct {
	n     int
	space [maxBands]float64
}

// weightsFrom turns the chances of missing every visit up to each band's end into the bands' weights,
// in place. One more band takes what is left. Each chance is above the cutoff, and is eased to zero
// there, since a jump would upset the derivatives.
func weightsFrom(missed []float64, cutoff float64) []float64 {
	left := 1.0
	for b, chance := range missed {
		eased := 1 - cutoff*cutoff/(chance*chance)
		after := chance * eased * eased
		missed[b] = left - after
		left = after
	}
	return append(missed, left)
}

func (t *point) set(th theta, d *resolution, s *delayTable) {
	sameDetection := t.detail == d && t.detection == th.detection && t.other == th.other
	t.theta = th
	t.detail = d
	t.shape = s
	t.restMean = th.mean / (1 - th.zero)
	t.origin = s.origin - s.perLog*math.Log(t.restMean)
	if sameDetection {
		return
	}
	const certain = -60 // stands for log 0, which would make 0·∞
	t.logMiss = max(math.Log(1-th.detection), certain)
	t.logCutoff = math.Log(d.cutoff)
	chances, missed := t.weights.space[:0], 1.0
	for b, end := range d.ends[:len(d.ends)-1] {
		missed *= 1 - th.detection
		if end > b+1 {
			missed = math.Exp(float64(end) * t.logMiss)
		}
		if !(missed > d.cutoff) {
			break
		}
		chances = append(chances, missed)
	}
	t.weights.n = len(weightsFrom(chances, d.cutoff))
	t.depth, t.logOther = t.weights.n, t.logMiss
	if th.other != th.detection {
		t.logOther = max(math.Log(1-th.other), certain)
		for t.depth < len(d.ends) && float64(d.ends[t.depth-1])*t.logOther > t.logCutoff {
			t.depth++
		}
	}
}

// weightsOf returns π for probe n, given the probes' counts of the other type.
func (t *point) weightsOf(others []float64, n, bands int, space *bandWeights) []float64 {
	if len(others) == 0 {
		return t.weights.space[:t.weights.n]
	}
	// The chances of a miss are all worked out first, so that no branch waits for an exponential.
	missed := space.space[:0]
	perOther := t.logOther - t.logMiss
	for b, other := range others[n*bands:][:bands] {
		exponent := float64(t.detail.ends[b])*t.logMiss + other*perOther
		if exponent <= t.logCutoff || b == bands-1 {
			break
		}
		missed = append(missed, exponent)
	}
	for b, exponent := range missed {
		missed[b] = numeric.Exp(exponent)
	}
	return weightsFrom(missed, t.detail.cutoff)
}

// bandTerms are the terms that π weighs, for one probe under one delay. They leave out the
// defects that give no warning. Bands from n on are further back than any delay.
type bandTerms struct {
	n int
	// For a gap, failed is the failures in it, and present the defects at its end.
	// For a failure, failed is the intensity.
	failed, present [maxBands]float64
}

// atFailure fills in the terms, given the log of the time back to each band.
func (t *point) atFailure(logAges []float64, terms *bandTerms) {
	for b, logAge := range logAges {
		node := t.shape.perLog*logAge + t.origin
		if node >= t.shape.last {
			terms.n = b
			return
		}
		terms.failed[b] = t.shape.failed(node)
	}
	terms.n = len(logAges)
}

// overGap fills in the terms of a gap.
func (t *point) overGap(lookbacks []lookback, terms *bandTerms) {
	sh := t.shape
	for b := range lookbacks {
		l, before := &lookbacks[b], 0.0
		if l.start > 0 {
			node := sh.perLog*l.logStart + t.origin
			if node >= sh.last {
				terms.n = b
				return
			}
			before = sh.overdue(l.start, node, t.restMean)
		}
		after := sh.overdue(l.end, sh.perLog*l.logEnd+t.origin, t.restMean)
		terms.failed[b] = after - before
		terms.present[b] = l.end - after
	}
	terms.n = len(lookbacks)
}

// tiny keeps a logarithm finite where a sharp distribution makes an event impossible.
const tiny = 1e-40

// intensity is v at a failure, at a rate of 1.
func (t *point) intensity(weights []float64, terms *bandTerms) float64 {
	var failed float64
	for b, w := range weights {
		if b < terms.n {
			w *= terms.failed[b]
		}
		failed += w
	}
	return t.zero + (1-t.zero)*max(failed, tiny)
}

// through returns the failures in a gap of some length and the defects present at its end, at a rate of 1.
func (t *point) through(length float64, weights []float64, terms *bandTerms) (failures, present float64) {
	near := min(len(weights), terms.n)
	for b, w := range weights[:near] {
		failures += w * terms.failed[b]
		present += w * terms.present[b]
	}
	var far float64
	for _, w := range weights[near:] {
		far += w
	}
	failures = max(failures+far*length, tiny*length)
	present = max(present+far*t.restMean, tiny*length)
	return t.zero*length + (1-t.zero)*failures, (1 - t.zero) * present
}

// finds is what the visit that ends a gap is expected to find of the defects present.
func (t *point) finds(g *gapProbe, present float64) float64 {
	if g.endsWithOther {
		return t.other * present
	}
	return t.detection * present
}

// gapSpace is what one trial needs to work out one probe.
type gapSpace struct {
	weights bandWeights
	terms   bandTerms
}

// expect returns the failures in gap probe n, and the finds at its end, at a rate of 1.
func (t *point) expect(p *probes, n int, space *gapSpace) (failures, finds float64) {
	weights := t.weightsOf(p.gapOthers, n, p.bands, &space.weights)
	lookbacks := p.lookbacks[n*p.bands:]
	t.overGap(lookbacks[:len(weights)], &space.terms)
	failures, present := t.through(lookbacks[0].end, weights, &space.terms)
	return failures, t.finds(&p.gaps[n], present)
}

// logSum totals count·log(value), for whole counts. It multiplies where that
// cannot overflow, since logarithms would otherwise be a third of the work.
type logSum struct{ sum, product float64 }

func (l *logSum) add(count, value float64) {
	if count > 4 && (count > 48 || value < 1e-4 || value > 1e4) {
		l.sum += count * math.Log(value)
		return
	}
	if !(l.product > 1e-60 && l.product < 1e60) {
		l.sum, l.product = l.total(), 1
	}
	product := l.product
	for n := int(count); n > 0; n, value = n>>1, value*value {
		if n&1 == 1 {
			product *= value
		}
	}
	l.product = product
}

func (l *logSum) total() float64 {
	if l.product == 0 {
		return l.sum
	}
	return l.sum + math.Log(l.product)
}
