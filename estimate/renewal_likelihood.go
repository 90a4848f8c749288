package estimate

import (
	"math"

	"github.com/delaytime/delaytime/model"
)

// layout is a cycle laid out for its likelihood: the ages at which its defect may
// have appeared, in panels that run back from its end.
type layout struct {
	end     edge
	panels  []panel
	outcome model.RecordType
	// other is true if the finding was made by the other type of visit.
	other bool
	// known is true if the part was new at age 0, and visits counts those that it passed since.
	known  bool
	visits float64
	// opening, for a part of unknown age or one that entered late, is the cycle censored
	// where its records begin. The likelihood is conditional on that.
	opening *layout
}

// edge is an age at onset, and the lag from there to the end of the cycle. The age
// is negative before the opening of a cycle of unknown age.
type edge struct{ age, logAge, lag, logLag float64 }

func edgeAt(age, end float64) edge {
	return edge{age: age, logAge: math.Log(max(age, 0)), lag: end - age, logLag: math.Log(max(end-age, 0))}
}

// panel runs from where the one before it stopped, through middle, back to far.
type panel struct {
	middle, far edge
	// passed counts the visits of each type that lie between it and the one before.
	passed [2]float64
	// plain is true if it lies so far from both ends of its cycle that it needs no middle.
	plain bool
}

// pastBlocks are the runs of visits imagined before a cycle of unknown age.
var pastBlocks = [...]float64{1, 1, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55}

// layOut lays out a cycle of a part that is usually visited at some gap.
func (p *partPool) layOut(c model.Cycle, gap float64, a accuracy) layout {
	// Gaps this far back hardly count, and go in blocks that grow with their distance.
	oneByOne := [...]int{approximate: 5, exact: 24}[a]
	t := layout{end: edgeAt(c.Age, c.Age), outcome: c.End, other: p.isOther(c.End), known: c.Known, visits: float64(len(c.Clear))}
	if !c.Known {
		t.opening = &layout{end: edgeAt(0, 0)}
	} else if c.Entry > 0 {
		t.opening = new(p.layOut(atEntry(c), gap, a))
	}
	t.panels = make([]panel, 0, min(len(c.Clear), 3*oneByOne)+7)
	var passed [2]float64
	pass := func(visits []model.Event, share float64) {
		for _, v := range visits {
			passed[p.kindOf(v.Type)] += share
		}
	}
	to, left := c.Age, c.Clear
	for len(left) > 0 {
		// The block's defects have, on average, passed half of the visits inside it.
		last := max(0, len(left)-1-(len(c.Clear)-len(left))/oneByOne)
		inside, from := left[last+1:], left[last].At
		pass(inside, 0.5)
		p.addPanels(&t, from, to, &passed, a)
		pass(inside, 0.5)
		pass(left[last:last+1], 1)
		to = from
		left = left[:last]
	}
	p.addPanels(&t, 0, to, &passed, a)
	if !c.Known {
		p.addPast(&t, gap, passed)
		p.addPast(t.opening, gap, [2]float64{})
	}
	return t
}

// addPanels covers the onsets from one age to another, finely where the age or
// the lag is near zero. It uses up the visits passed.
func (p *partPool) addPanels(t *layout, from, to float64, passed *[2]float64, a accuracy) {
	const logWidth, most, gentle = 0.7, 3, 0.45
	if !(to > from) {
		return
	}
	end := t.end.age
	young, recent := math.Log(to/from)/logWidth, math.Log((end-from)/(end-to))/logWidth
	n := math.Ceil(min(max(young/2, recent), most))
	if young > most && recent > most {
		n++
	}
	n = max(n, 1)
	if a == exact {
		n *= 4
	}
	if p.ending == unseen {
		n = 1
	}
	near := to
	for i := 1.0; i <= n; i++ {
		share := i / n
		switch {
		case young > most && recent > most:
			share = share * share * (3 - 2*share)
		case recent > most:
			share *= share
		case young > most:
			share *= 2 - share
		}
		far := from + (to-from)*(1-share)
		t.panels = append(t.panels, panel{
			middle: edgeAt((near+far)/2, end),
			far:    edgeAt(far, end),
			passed: *passed,
			plain:  a == approximate && max(young, recent) < gentle,
		})
		near, *passed = far, [2]float64{}
	}
}

// addPast covers the onsets before the visit that opened a cycle of unknown age.
func (p *partPool) addPast(t *layout, gap float64, passed [2]float64) {
	near := 0.0
	for _, block := range pastBlocks {
		far := near - block*gap
		passed[0] += (block + 1) / 2
		t.panels = append(t.panels, panel{
			middle: edgeAt((near+far)/2, t.end.age),
			far:    edgeAt(far, t.end.age),
			passed: passed,
		})
		near, passed = far, [2]float64{(block - 1) / 2}
	}
}

// scaledShape is a distribution ready for looking up.
type scaledShape struct {
	delayTable
	mean, shift float64
}

func (s *scaledShape) scale(family model.Family, logSpread, mean float64) {
	if s.family != family || s.logSpread != logSpread {
		s.set(family, logSpread)
	}
	s.mean, s.shift = mean, s.origin-s.perLog*math.Log(mean)
}

// distribution is F at a time, given with its logarithm.
func (s *scaledShape) distribution(x, logX float64) float64 {
	node := s.perLog*logX + s.shift
	switch {
	case x <= 0:
		return 0
	case node >= s.last:
		return 1
	}
	return s.failed(node)
}

// area is G at a time, and the time itself if that is negative.
func (s *scaledShape) area(x, logX float64) float64 {
	if x <= 0 {
		return x
	}
	return x - s.overdue(x, s.perLog*logX+s.shift, s.mean)
}

func (s *scaledShape) density(x, logX float64) float64 {
	const step = 0.02 // in nodes
	node := s.perLog*logX + s.shift
	if node+step >= s.last {
		return 0
	}
	return max(0, s.failed(node+step)-s.failed(node-step)) / (2 * step) * s.perLog / x
}

// partModel is one set of parameters, ready for the likelihood.
type partModel struct {
	ending       ending
	onset, delay scaledShape
	// warned is the share of defects with a delay, and miss is by type of visit.
	warned float64
	miss   [2]float64
	// A visit condemns a sound part with the probability alarm, and leaves it sound with
	// spared. For each that it spares it starts harm defects, which fail at causedRate.
	alarm, spared, harm, causedRate float64
}

func (l *partModel) set(v *values, how ending) {
	of := &v.of
	l.ending = how
	l.warned = 1 - of[zeroShare]
	l.miss = [2]float64{1 - of[detection], 1 - of[otherDetection]}
	l.alarm = of[falseAlarm]
	l.spared = (1 - of[falseAlarm]) * (1 - of[visitHarm])
	l.harm = of[visitHarm] / (1 - of[visitHarm])
	l.causedRate = 0
	l.onset.scale(v.onset, of[logOnsetSpread], of[meanOnset])
	if how == worn {
		l.delay.scale(v.delay, of[logDelaySpread], of[meanDelay]/l.warned)
		if v.harm {
			l.causedRate = 1 / of[causedDelay]
		}
	}
}

// setFor moves the onset to that of one part's covariates.
func (l *partModel) setFor(v *values, m *part) {
	if len(m.design) > 0 {
		l.onset.scale(v.onset, v.of[logOnsetSpread], v.of[meanOnset]*math.Exp(v.shift(m.design)))
	}
}

// logLikelihood is that of one part's cycles.
func (l *partModel) logLikelihood(layouts []layout) float64 {
	// The tables cannot give a smaller probability of reaching an age.
	const leastOpening = 1e-6
	var logs logSum
	var unaged float64 // the openings of cycles of unknown age are all alike
	for i := range layouts {
		t := &layouts[i]
		chance := l.chance(t)
		switch {
		case t.opening == nil:
		case t.known:
			chance /= max(l.chance(t.opening), leastOpening)
		default:
			if unaged == 0 {
				unaged = l.chance(t.opening)
			}
			chance /= unaged
		}
		logs.add(1, max(chance, tiny))
		if l.spared < 1 {
			visits := t.visits
			if t.opening != nil {
				visits -= t.opening.visits
			}
			logs.add(visits, l.spared)
		}
	}
	return logs.total()
}

// arisen is the chance of an onset by an edge, apart from a constant. For a part of
// unknown age, onsets came at a steady rate until the opening, and have the distribution of
// a remaining life after it.
func (l *partModel) arisen(e *edge, known bool) float64 {
	if known {
		return l.onset.distribution(e.age, e.logAge)
	}
	return l.onset.area(e.age, e.logAge) / l.onset.mean
}

// lasted integrates the delay's density, for a failure, or else its survival, up to an edge's lag.
func (l *partModel) lasted(e *edge, failure bool) float64 {
	if failure {
		return l.delay.distribution(e.lag, e.logLag)
	}
	return l.delay.area(e.lag, e.logLag)
}

// chance is the likelihood of one cycle, over that of a sound part's being spared by
// all its visits.
func (l *partModel) chance(t *layout) float64 {
	arisen := l.arisen(&t.end, t.known)
	waiting, sound := l.waiting(t, arisen), max(0, 1-arisen)
	switch {
	case t.outcome == "":
		return waiting + sound
	case t.other:
		return waiting*(1-l.miss[1]) + sound*l.alarm
	case t.outcome != model.Failure:
		return waiting*(1-l.miss[0]) + sound*l.alarm
	case l.warned == 1:
		return waiting
	case t.known:
		return waiting + (1-l.warned)*l.onset.density(t.end.age, t.end.logAge)
	}
	return waiting + (1-l.warned)*max(0, 1-l.onset.distribution(t.end.age, t.end.logAge))/l.onset.mean
}

// waiting sums, over the onsets, the chance of being missed since, times the
// delay's density for a failure or its survival otherwise.
//
// Each half of a panel is its share of the onsets times the mean of the delay's
// term over it. That is exact if either is flat, however steep the other. Setting
// the halves against the whole then cancels the leading error, as Richardson's
// rule does, in a form that cannot turn negative.
func (l *partModel) waiting(t *layout, arisen float64) float64 {
	const negligible = 1e-6
	failure, known := t.outcome == model.Failure, t.known
	missed := 1.0
	near := 0.0
	total := l.delay.mean
	if failure {
		total = 1
	}
	// caused is for the defects that visits start, and lastCaused the latest term of it.
	var sum, lag, caused, lastCaused float64
	for i := range t.panels {
		p := &t.panels[i]
		if passed := p.passed[0] + p.passed[1]; passed > 0 {
			before, spared := missed, l.spared
			if p.far.age < 0 {
				spared = 1
			}
			for kind, n := range p.passed {
				if n == 1 {
					missed *= l.miss[kind] / spared
				} else if n > 0 {
					missed *= math.Pow(l.miss[kind]/spared, n)
				}
			}
			if l.harm > 0 {
				lastCaused = l.harm * passed * before * math.Exp(-l.causedRate*lag)
				if failure && l.ending == worn {
					lastCaused *= l.causedRate
				}
				caused += lastCaused * min(1, max(0, 1-arisen))
			}
		}
		farArisen := l.arisen(&p.far, known)
		if l.ending == unseen {
			sum += missed * max(0, arisen-farArisen)
			arisen = farArisen
			if missed <= negligible*(sum+caused) {
				break
			}
			continue
		}

		far := l.lasted(&p.far, failure)
		whole := (arisen - farArisen) * (far - near)
		halves := whole
		if !p.plain {
			middle, middleArisen := l.lasted(&p.middle, failure), l.arisen(&p.middle, known)
			halves = 2 * ((arisen-middleArisen)*(middle-near) + (middleArisen-farArisen)*(far-middle))
		}
		if halves > 0 && whole > 0 && p.far.lag > lag {
			sum += missed * halves * (2*halves + whole) / ((halves + 2*whole) * (p.far.lag - lag))
		}
		arisen = farArisen
		near = far
		lag = p.far.lag
		// What is left of the delay, over the lag, bounds its term further back.
		if missed*(total-far) <= negligible*(sum+caused)*lag && lastCaused <= 100*negligible*(sum+caused) {
			break
		}
	}
	return l.warned*sum + caused
}
