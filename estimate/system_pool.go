package estimate

import (
	"sync"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// systemPool is a set of members that share a delay distribution and detection, each with its
// own rate. It is not safe for concurrent use, but spreads its own work over
// the cores.
type systemPool struct {
	members []*member
	// cohorts stand for the members in the approximate likelihood.
	cohorts func() []cohort
	options *SystemOptions
	// gap is the members' median gap, to which every search is scaled.
	gap   float64
	mixed bool
	// small pools keep their exact probes; large ones rebuild them on each pass.
	small bool
	// visit is the type of visit that the first detection is about.
	visit model.RecordType
}

// workspace is the space in which a batch of thetas is made ready.
type workspace struct {
	thetas [batchSize]theta
	points [batchSize]point
	// shapes is a cache, refilled in turn; it outlasts any one batch.
	shapes    [batchSize + 4]delayTable
	usedIn    [batchSize + 4]int
	nextShape int
	batch     int
}

const (
	// batchSize has room for the points that give the derivatives in five parameters.
	batchSize = 20
	// blockSize is the number of members that one goroutine takes at a time. It is
	// fixed, so that sums do not depend on the number of cores.
	blockSize = 16
	// smallPool is the most gaps and failures in a small pool.
	smallPool = 8000
)

var (
	workspaces  = sync.Pool{New: func() any { return new(workspace) }}
	spareProbes = sync.Pool{New: func() any { return new(probes) }}
)

// newSystemPool pools some histories, and gives the results of those with too few visits.
func newSystemPool(histories []*model.History, group []int, options *SystemOptions) (p *systemPool, unfit []SystemFit) {
	p = &systemPool{options: options, visit: model.PM}
	var gaps []float64
	for _, i := range group {
		kind := histories[i].Advised()
		if gap := histories[i].MedianGap(kind); gap > 0 {
			gaps = append(gaps, gap)
			if kind == model.Inspection {
				p.visit = kind
			}
		}
	}
	all, size := make([]*member, len(group)), 0
	if gap := numeric.Median(gaps); gap > 0 {
		parallel.For(len(group), func(n int) { all[n] = newMember(group[n], histories[group[n]], p.visit, gap) })
	}
	gaps = gaps[:0]
	for n, m := range all {
		if m == nil {
			unfit = append(unfit, SystemFit{Members: []SystemMember{{Index: group[n]}}, Err: ErrTooFewVisits})
			continue
		}
		p.members = append(p.members, m)
		gaps = append(gaps, m.usualGap)
		p.mixed = p.mixed || m.mixed
		size += len(m.gaps) + int(m.failures)
	}
	p.gap, p.small = numeric.Median(gaps), size <= smallPool || len(p.members) == 1
	p.regroup()
	return p, unfit
}

func (p *systemPool) roster() []membership {
	roster := make([]membership, len(p.members))
	for i, m := range p.members {
		roster[i] = membership{m.index, m.events, i}
	}
	return roster
}

func (p *systemPool) informative() bool { return len(p.members) > 0 }

func (p *systemPool) subset(places []int) pool[SystemFit] {
	some := *p
	some.members = pick(p.members, places)
	some.regroup()
	return &some
}

// release gives up the members' exact probes.
func (p *systemPool) release() {
	for _, m := range p.members {
		if m.exact != nil {
			spareProbes.Put(m.exact)
			m.exact = nil
		}
	}
}

// prepare makes up to batchSize thetas ready. The trials last until the next call.
func (b *workspace) prepare(thetas []theta, d *resolution) []point {
	b.batch++
	for i, th := range thetas {
		t := &b.points[i]
		t.set(th, d, b.shapeOf(th))
		t.sameDetections, t.sameDelay = i, i
		for before := i - 1; before >= 0; before-- {
			other := &b.points[before]
			if other.detection == t.detection && other.other == t.other {
				t.sameDetections = before
			}
			if other.shape == t.shape && other.restMean == t.restMean {
				t.sameDelay = before
			}
		}
	}
	return b.points[:len(thetas)]
}

func (b *workspace) shapeOf(th theta) *delayTable {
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

// each calls visit for some of its members or cohorts, with their probes at the trials' detail.
// Those of one block are visited in order, and blocks at the same time.
func (p *systemPool) each(members []*member, trials []point, visit func(i int, m *member, at *probes)) {
	d, depth := trials[0].detail, depthOf(trials)
	if len(members) == 1 {
		p.withProbes(0, members[0], d, depth, visit)
		return
	}
	parallel.For((len(members)+blockSize-1)/blockSize, func(block int) {
		for i := block * blockSize; i < min((block+1)*blockSize, len(members)); i++ {
			p.withProbes(i, members[i], d, depth, visit)
		}
	})
}

func (p *systemPool) withProbes(i int, m *member, d *resolution, depth int, visit func(int, *member, *probes)) {
	if d.merge {
		visit(i, m, &m.approximate)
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

// eachAt is each, for one theta.
func (p *systemPool) eachAt(th theta, d *resolution, visit func(i int, m *member, t *point, at *probes)) {
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	trials := w.prepare([]theta{th}, d)
	p.each(p.members, trials, func(i int, m *member, at *probes) { visit(i, m, &trials[0], at) })
}

// scores returns every member's score at one theta.
func (p *systemPool) scores(th theta, d *resolution) []score {
	scores := make([]score, len(p.members))
	p.eachAt(th, d, func(i int, _ *member, t *point, at *probes) { scores[i] = t.score(at) })
	return scores
}

func (p *systemPool) evaluator(a accuracy, decode decoder) numeric.Batch {
	return p.sumOf(p.termsOf(a), a, decode, func(_ int, m *member, s score, _ *theta) float64 { return m.profiled(s) })
}

// termsOf returns those whose log-likelihoods add up to the pool's at an accuracy. Unless that is approximate, each is a cohort of one.
func (p *systemPool) termsOf(a accuracy) []cohort {
	if a == approximate {
		return p.cohorts()
	}
	var alone []cohort
	for place, m := range p.members {
		if m.events > 0 {
			alone = append(alone, cohort{member: m, places: []int{place}, rates: []float64{1}})
		}
	}
	return alone
}

// sumOf totals a term: the log-likelihood of each of some cohorts, given its score.
func (p *systemPool) sumOf(cohorts []cohort, a accuracy, decode decoder, term func(i int, m *member, s score, th *theta) float64) numeric.Batch {
	// The closure is made once, since a search calls this hundreds of times.
	var trials []point
	d := &approximateResolution
	if a == exact {
		d = &exactResolution
	}
	members := make([]*member, len(cohorts))
	for i := range cohorts {
		members[i] = cohorts[i].member
	}
	sums := make([][batchSize]float64, (len(members)+blockSize-1)/blockSize)
	add := func(i int, m *member, at *probes) {
		scores := scoresOf(trials, at)
		for n := range trials {
			sums[i/blockSize][n] += term(i, m, scores[n], &trials[n].theta)
		}
	}
	return func(points []numeric.Vector, logs []float64) {
		w := workspaces.Get().(*workspace)
		defer workspaces.Put(w)
		for ; len(points) > 0; points, logs = points[len(trials):], logs[len(trials):] {
			thetas := w.thetas[:min(len(points), batchSize)]
			for n := range thetas {
				thetas[n] = thetaOf(decode(&points[n]))
			}
			trials = w.prepare(thetas, d)
			clear(sums)
			p.each(members, trials, add)
			clear(logs[:len(trials)])
			for block := range sums {
				for n := range trials {
					logs[n] += sums[block][n]
				}
			}
		}
	}
}

func depthOf(trials []point) int {
	depth := 0
	for i := range trials {
		depth = max(depth, trials[i].depth)
	}
	return depth
}

// The system model's own parameters.
const (
	logRateFactor = firstOwn + iota // on all the rates, while they are profiled
	logStretch                      // on the engineers' answers, in the draws
	systemParameters
)

func (p *systemPool) forms() forms {
	return forms{noFamily, orAll(p.options.Families), p.options.ZeroDelay.values()}
}

func (p *systemPool) declare(f form) parameters {
	// The delays of many parts are never all alike. This is a Weibull shape of 6.4.
	const sharpest = 0.2
	ps := make(parameters, systemParameters)
	ps.declareDetection(p.options.Detection, p.mixed, p.options.Prior.logitDetection())
	ps.declareDelay(f, p.options.Families, sharpest, p.gap, p.options.Prior)
	ps[detection].individual = true
	ps[meanDelay].openAbove = append(ps[meanDelay].openAbove, bound{meanDelay, 1}, bound{meanDelay, -1}, bound{zeroShare, 1})
	ps[meanDelay].openBelow = []bound{{zeroShare, 1}}
	ps[detection].openBelow = []bound{{meanDelay, 1}}
	ps[otherDetection].openBelow = []bound{{meanDelay, 1}}
	return ps
}
