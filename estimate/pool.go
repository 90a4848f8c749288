package estimate

import (
	"math"
	"slices"
	"sync"

	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// pool is a set of members that share a delay law and detection, each with its
// own rate. It is not safe for concurrent use, but spreads its own work over
// the cores.
type pool struct {
	members []*member
	options *SystemOptions
	// gap is the members' median gap, to which every search is scaled.
	gap   float64
	mixed bool
	// small pools keep their exact probes; large ones rebuild them on each pass.
	small bool
	*bench
}

// bench is the space in which a batch of thetas is made ready.
type bench struct {
	thetas [batchSize]theta
	trials [batchSize]trial
	// shapes is a cache, refilled in turn; it outlasts any one batch.
	shapes    [batchSize + 4]shape
	usedIn    [batchSize + 4]int
	nextShape int
	batch     int
}

const (
	batchSize = 16
	// blockSize is the number of members that one goroutine takes at a time. It is
	// fixed, so that sums do not depend on the number of cores.
	blockSize = 16
	// smallPool is the most gaps and failures in a small pool.
	smallPool = 8000
)

var (
	benches     = sync.Pool{New: func() any { return new(bench) }}
	spareProbes = sync.Pool{New: func() any { return new(probes) }}
)

// newPool must be followed by release.
func newPool(members []*member, options *SystemOptions) *pool {
	p := &pool{members: members, options: options, bench: benches.Get().(*bench)}
	gaps, size := make([]float64, len(members)), 0
	for i, m := range members {
		gaps[i], size = m.usualGap, size+len(m.gaps)+int(m.failures)
		p.mixed = p.mixed || m.mixed
	}
	p.gap, p.small = median(gaps), size <= smallPool || len(members) == 1
	return p
}

func (p *pool) release() {
	for _, m := range p.members {
		if m.exact != nil {
			spareProbes.Put(m.exact)
			m.exact = nil
		}
	}
	benches.Put(p.bench)
}

func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// prepare makes up to batchSize thetas ready. The trials last until the next call.
func (b *bench) prepare(thetas []theta, d *detail) []trial {
	b.batch++
	for i, th := range thetas {
		b.trials[i].set(th, d, b.shapeOf(th))
	}
	return b.trials[:len(thetas)]
}

func (b *bench) shapeOf(th theta) *shape {
	for i := range b.shapes {
		if s := &b.shapes[i]; s.logSpread == th.logSpread && s.family == th.family {
			b.usedIn[i] = b.batch
			return s
		}
	}
	for b.usedIn[b.nextShape] == b.batch {
		b.nextShape = (b.nextShape + 1) % len(b.shapes)
	}
	s := &b.shapes[b.nextShape]
	s.set(th.family, th.logSpread)
	b.usedIn[b.nextShape] = b.batch
	return s
}

// each calls visit for every member, with its probes at the trials' detail.
// Members of one block are visited in order, and blocks at the same time.
func (p *pool) each(trials []trial, visit func(i int, m *member, at *probes)) {
	d, depth := trials[0].detail, depthOf(trials)
	parallel.For((len(p.members)+blockSize-1)/blockSize, func(block int) {
		for i := block * blockSize; i < min((block+1)*blockSize, len(p.members)); i++ {
			p.visit(i, d, depth, visit)
		}
	})
}

func (p *pool) visit(i int, d *detail, depth int, visit func(int, *member, *probes)) {
	m := p.members[i]
	if d.merge {
		visit(i, m, &m.sketch)
		return
	}
	if m.exact == nil {
		m.exact = spareProbes.Get().(*probes)
		m.exact.bands = 0
	}
	if m.exact.bands < depth {
		// A kept one goes deeper than asked, to spare most rebuilding.
		if p.small {
			depth = min(depth+8, len(d.ends))
		}
		m.exact.build(m, d, depth)
	}
	visit(i, m, m.exact)
	if !p.small {
		spareProbes.Put(m.exact)
		m.exact = nil
	}
}

// scores returns every member's score at one theta.
func (p *pool) scores(th theta, d *detail) []score {
	scores := make([]score, len(p.members))
	trials := p.prepare([]theta{th}, d)
	p.each(trials, func(i int, _ *member, at *probes) { scores[i] = trials[0].score(at) })
	return scores
}

// term is one member's log-likelihood, from its score at the point x.
type term func(i int, m *member, s score, x *point) float64

func profiledTerm(_ int, m *member, s score, _ *point) float64 { return m.profiled(s) }

// heights returns a surface's at: the sum of the members' terms.
func (p *pool) heights(thetaOf func(*point) theta, d *detail, term term) func([]point, []float64) {
	// The closure is made once, since a climb calls this hundreds of times.
	var batch []point
	var trials []trial
	sums := make([][batchSize]float64, (len(p.members)+blockSize-1)/blockSize)
	add := func(i int, m *member, at *probes) {
		for n := range trials {
			sums[i/blockSize][n] += term(i, m, trials[n].score(at), &batch[n])
		}
	}
	return func(points []point, heights []float64) {
		for ; len(points) > 0; points = points[len(batch):] {
			batch = points[:min(len(points), batchSize)]
			for n := range batch {
				p.thetas[n] = thetaOf(&batch[n])
			}
			trials = p.prepare(p.thetas[:len(batch)], d)
			clear(sums)
			if len(p.members) == 1 {
				p.visit(0, d, depthOf(trials), add)
			} else {
				p.each(trials, add)
			}
			clear(heights[:len(batch)])
			for block := range sums {
				for n := range batch {
					heights[n] += sums[block][n]
				}
			}
			heights = heights[len(batch):]
		}
	}
}

func depthOf(trials []trial) int {
	depth := 0
	for i := range trials {
		depth = max(depth, trials[i].depth)
	}
	return depth
}

// The axes of the system model. The spread comes last, so that most of the points
// of a stencil share one shape.
const (
	axisMean      = iota // log of the mean delay over the pool's gap
	axisDetection        // log for estimates, since the ridge is then straight; logit for draws
	axisOther            // likewise, for the other type of visit
	axisZero             // the share itself for estimates; logit for draws
	axisExtra            // log of a common factor: on the rates, or on the engineers' answers
	axisSpread           // log
)

const (
	// meanReach is how far the mean delay is searched, in logs either side of the gap.
	meanReach = 7
	maxZero   = 0.98
	// The delays of many parts are never all alike, and a law that says so fits the
	// accidents of the schedule. These are the least spreads when the family is
	// chosen from several, and when it is named: Weibull shapes of 4.3 and 6.4.
	sharpestChosen, sharpestNamed = 0.3, 0.2
)

// form is one of the models that may be chosen.
type form struct {
	family model.Family
	zero   bool
}

var logExponentialSpread = math.Log(exponentialSpread)

// box returns the bounds of a form's axes for estimates.
func (p *pool) box(f form) (s surface) {
	s.low[axisMean], s.high[axisMean] = -meanReach, meanReach
	s.low[axisDetection] = math.Log(minDetection)
	if q := p.options.Detection; q > 0 {
		s = s.holding(axisDetection, math.Log(q))
	}
	if p.mixed {
		s.low[axisOther] = math.Log(minDetection)
	}
	if f.zero {
		s.high[axisZero] = maxZero
	}
	s.low[axisSpread], s.high[axisSpread] = math.Log(sharpestNamed), math.Log(maxSpread)
	if len(orAll(p.options.Families)) > 1 {
		s.low[axisSpread] = math.Log(sharpestChosen)
	}
	if !f.family.HasShape() {
		s = s.holding(axisSpread, logExponentialSpread)
	}
	return s
}

// thetaAt reads a point on the axes for estimates.
func (p *pool) thetaAt(family model.Family, x *point) theta {
	th := theta{family: family, mean: p.gap * math.Exp(x[axisMean]), logSpread: x[axisSpread], zero: x[axisZero], detection: p.options.Detection}
	if th.detection == 0 {
		th.detection = math.Exp(x[axisDetection])
	}
	if th.other = th.detection; p.mixed {
		th.other = math.Exp(x[axisOther])
	}
	return th
}

// likelihood returns a form's log-likelihood on the axes for estimates.
func (p *pool) likelihood(f form, d *detail, term term) surface {
	s := p.box(f)
	s.at = p.heights(func(x *point) theta { return p.thetaAt(f.family, x) }, d, term)
	return s
}
