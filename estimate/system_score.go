package estimate

import "sync"

// score is a member's log-likelihood, less the terms in its rate.
type score struct {
	// logs is Σ log v + Σ x log m at a rate of 1, of which failureLogs is the first sum.
	logs, failureLogs float64
	// exposure is ∫v + Σ m at a rate of 1, of which failing is the first term.
	exposure, failing float64
}

// scorer works out a batch of trials together. The points that give a gradient and a Hessian
// differ in a parameter or two, so most share their weights or their terms with another.
type scorer struct {
	spaces  [batchSize]gapSpace
	weights [batchSize][]float64
}

var scorers = sync.Pool{New: func() any { return new(scorer) }}

// scoresOf returns a member's score under each trial of a batch.
func scoresOf(trials []point, p *probes) (scores [batchSize]score) {
	w := scorers.Get().(*scorer)
	defer scorers.Put(w)
	var logs [batchSize]logSum
	for n, count := range p.failureCounts {
		logAges := p.failureLogs[n*p.bands:][:w.weigh(trials, p.failureOthers, n, p.bands)]
		for i := range trials {
			t := &trials[i]
			terms := &w.spaces[t.sameDelay].terms
			if t.sameDelay == i {
				t.atFailure(logAges, terms)
			}
			logs[i].add(count, t.intensity(w.weights[t.sameDetections], terms))
		}
	}
	for i := range trials {
		scores[i].failureLogs = logs[i].total()
	}
	for n := range p.gaps {
		g := &p.gaps[n]
		lookbacks := p.lookbacks[n*p.bands:][:w.weigh(trials, p.gapOthers, n, p.bands)]
		for i := range trials {
			t := &trials[i]
			terms := &w.spaces[t.sameDelay].terms
			if t.sameDelay == i {
				t.overGap(lookbacks, terms)
			}
			failures, present := t.through(lookbacks[0].end, w.weights[t.sameDetections], terms)
			scores[i].failing += g.weight * failures
			if g.counted {
				finds := t.finds(g, present)
				scores[i].exposure += g.weight * finds
				logs[i].add(g.found, finds)
			}
		}
	}
	for i := range trials {
		scores[i].logs = logs[i].total()
		scores[i].exposure += scores[i].failing
	}
	return scores
}

// weigh works out π for probe n, and returns the most bands that any trial needs.
func (w *scorer) weigh(trials []point, others []float64, n, bands int) (depth int) {
	for i := range trials {
		if t := &trials[i]; t.sameDetections == i {
			w.weights[i] = t.weightsOf(others, n, bands, &w.spaces[i].weights)
			depth = max(depth, len(w.weights[i]))
		}
	}
	return depth
}

// score is that of a trial that was prepared alone.
func (t *point) score(p *probes) score { return scoresOf([]point{*t}, p)[0] }
