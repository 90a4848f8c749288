package process

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/model"
)

// The integrals of the package's comment are sums over the bins j of a defect's age. With m_j the
// product of the tasks' factors, z the share of defects that give no warning, and a defect rate of 1:
//
//	failures a day     z + (1 − z)·Σ m_j·(F(h_j) − F(h_j−1))
//	finds at a visit   r·(1 − z)·Σ m_j·∫(1 − F) over bin j
//
// Here r is the chance that the visit, with any that it includes, catches a defect that is there.
// With one task and no habit these are Choi's (1997) 6.17 and 6.18.

// levels is the number of delays, each a multiple of a draw's, that are worked out together.
const levels = 3

// intensity is what a context expects in a day, or at a visit.
type intensity struct {
	// own is for a defect rate of one at each level. Its last is what the visits cause.
	own perLevel
	// reports are the defects that operators report, and habitual the multiple of the habitual findings.
	reports  [levels]float64
	habitual float64
}

const caused = levels

func (i *intensity) atLevels() *[levels]float64 { return (*[levels]float64)(i.own[:]) }

// intensities works out a draw in the contexts of a design. It is not safe for concurrent use.
type intensities struct {
	*Design
	// table has a row for each context.
	table []intensity

	draw   *model.ModeDraw
	levels int
	// For each level: the chance of each delay, the same for those that would be reported, and
	// the time for which a defect is of each age.
	mass, reported, alive [levels]bins
	// causedMass and causedAlive are the density and the survival of a caused defect at each
	// lower edge, and waiting is the chance that a repair waits so long.
	causedMass, causedAlive, waiting bins
	readings                         [history.MaxGroups]reading
	// For each factor of the regime in hand: missed, the same weighted by servicing, that weight
	// alone, and the fall in missed from the bin before.
	missed, serviced, arisen, fallen []bins
	// left and escaping are space for the context in hand.
	left, escaping bins
}

func (d *Design) intensities() *intensities {
	most := 0
	for _, r := range d.regimes {
		most = max(most, len(r.factors))
	}
	return &intensities{
		Design:   d,
		table:    make([]intensity, d.contexts),
		missed:   make([]bins, most),
		serviced: make([]bins, most),
		arisen:   make([]bins, most),
		fallen:   make([]bins, most),
	}
}

// set fills in the table for some regimes, with the log of the delay moved by each of the shifts.
func (e *intensities) set(d *model.ModeDraw, shifts []float64, regimes []*regime) {
	e.draw, e.levels = d, len(shifts)
	g := &e.grid
	h := &d.Habits
	delay := distributionOf(&d.Delay)
	var shares bins
	if d.ReportDays > 0 {
		g.reported(d.ReportDays, &shares)
	}
	for l, shift := range shifts {
		shifted := delay
		shifted.location += shift
		g.chances(shifted, &e.mass[l], &e.alive[l])
		if d.ReportDays > 0 {
			multiply(&e.reported[l], &shares, &e.mass[l])
		}
	}
	if h.VisitsCauseDefects > 0 {
		// Both are averaged about the edge, as the visits at that age are.
		own := distributionOf(&h.CausedDelay)
		from := 0.0
		below := 0.0
		for j, edge := range g.edges {
			to := (g.lower(j) + edge) / 2
			upTo := own.at(g.logMiddles[j])
			e.causedMass[j] = (upTo - below) / (to - from)
			e.causedAlive[j] = 1 - (upTo+below)/2
			from = to
			below = upTo
		}
	}
	if h.BacklogDays > 0 {
		g.lasting(h.BacklogDays, &e.waiting)
	}
	for group, t := range d.Tasks {
		e.readings[group] = readingOf(t.Detection)
	}
	for _, r := range regimes {
		e.setRegime(r)
		e.book(r)
	}
}

func (e *intensities) services(f *factor) bool {
	return e.draw.Habits.Servicing > 0 && e.draw.Tasks[f.group].Services
}

func (e *intensities) setRegime(r *regime) {
	for i, f := range r.factors {
		f.read(0, e.readings[f.group], 1, &e.missed[i])
		if e.services(f) {
			e.readServicing(f, &e.serviced[i], &e.arisen[i])
		}
		if e.draw.Habits.VisitsCauseDefects > 0 {
			before := 1.0
			for j, m := range &e.missed[i] {
				e.fallen[i][j] = atLeast(before-m, 0)
				before = m
			}
		}
	}
	for _, c := range r.visits {
		e.setVisit(r, c)
	}
	for _, chain := range r.chains {
		for _, c := range chain {
			e.setTime(r, c)
		}
	}
}

// readServicing sums a factor's tables over the terms of servicing.
func (e *intensities) readServicing(f *factor, serviced, arisen *bins) {
	var one bins
	*serviced, *arisen = bins{}, bins{}
	var terms servicingTerms
	terms.set(&e.draw.Habits, f.logStretch)
	for degree, term := range &terms {
		if term > 0 {
			f.read(degree, e.readings[f.group], term, &one)
			blend(serviced, 1, serviced, 1, &one)
			blend(arisen, 1, arisen, term, &f.missed[degree][0])
		}
	}
}

// survivors returns the defects of each age that every task has missed, for each that would
// arise with no servicing, and the place of the factor that services, or −1. The caller must not change them.
func (e *intensities) survivors(r *regime, c *context) (left *bins, servicing int) {
	servicing = -1
	for _, i := range c.factors {
		part := &e.missed[i]
		if e.services(r.factors[i]) {
			part, servicing = &e.serviced[i], i
		}
		left = product(&e.left, left, part)
	}
	return left, servicing
}

// product multiplies x by y in some space. If either is nil, it just returns the other.
func product(space, x, y *bins) *bins {
	if x == nil || y == nil {
		return cmp.Or(x, y)
	}
	multiply(space, x, y)
	return space
}

// dots sets into to a multiple of the inner product of x with the weights of each level in use.
func (e *intensities) dots(into *[levels]float64, scale float64, weights *[levels]bins, x *bins) {
	if e.levels == 1 {
		into[0] = scale * dot(&weights[0], x)
	} else {
		dots(into, scale, weights, x)
	}
}

func (e *intensities) setVisit(r *regime, c *context) {
	left, _ := e.survivors(r, c)
	left = product(&e.left, left, r.factors[c.factors[0]].born)
	missed := 1.0
	for group := range e.draw.Tasks {
		if c.covers&(1<<group) != 0 {
			missed *= 1 - e.draw.Tasks[group].Detection
		}
	}
	row, found := &e.table[c.place], 1-missed
	*row = intensity{habitual: e.draw.Tasks[c.doing].Habitual}
	e.dots(row.atLevels(), found*(1-e.draw.Delay.ZeroFraction), &e.alive, left)
	row.own[caused] = found * e.caused(r, c, &e.causedAlive)
}

func (e *intensities) setTime(r *regime, c *context) {
	left, servicing := e.survivors(r, c)
	born := r.factors[c.factors[0]].born
	escaping := left
	if e.draw.Habits.BacklogDays > 0 {
		e.escaping = *left
		escaping = &e.escaping
		e.addWaiting(c, servicing, escaping)
	}
	row, unseen := &e.table[c.place], e.draw.Delay.ZeroFraction
	*row = intensity{}
	e.dots(row.atLevels(), 1-unseen, &e.mass, product(&e.escaping, escaping, born))
	if e.draw.ReportDays > 0 {
		// An operator may report a defect that no visit could have seen.
		blend(&e.escaping, 1-unseen, product(&e.left, left, born), unseen, &ones)
		e.dots(&row.reports, 1, &e.reported, &e.escaping)
	}
	for l := range e.levels {
		row.own[l] += unseen - row.reports[l]
	}
	row.own[caused] = e.caused(r, c, &e.causedMass)
}

var ones = bins(slices.Repeat([]float64{1}, binCount))

// addWaiting adds the defects that were found, and are still waiting for their repair. Each
// further visit into the past is the first to find some, whose repairs must have waited so long.
func (e *intensities) addWaiting(c *context, servicing int, escaping *bins) {
	const tiny = 1e-12
	var space bins
	var missed *bins
	for _, i := range c.factors {
		missed = product(&space, missed, &e.missed[i])
	}
	before, there := 1.0, 1.0
	for j, m := range missed {
		kept := (m + tiny) / (atLeast(before, m) + tiny)
		there = kept*there + (1-kept)*e.waiting[j]
		before = m
		waits := atLeast(there-m, 0)
		if servicing >= 0 {
			waits *= atLeast(e.arisen[servicing][j]-escaping[j], 0) / (1 - m + 1e-6)
		}
		escaping[j] += waits
	}
}

// caused sums a function of age over the defects that visits have caused, and that later visits
// have missed. A task's visits are where its factor falls, by its detection for each.
func (e *intensities) caused(r *regime, c *context, ofAge *bins) (sum float64) {
	if e.draw.Habits.VisitsCauseDefects == 0 {
		return 0
	}
	for n, i := range c.factors {
		weights := ofAge
		for other, place := range c.factors {
			if other != n {
				weights = product(&e.left, weights, &e.missed[place])
			}
		}
		t := &e.draw.Tasks[r.factors[i].group]
		sum += t.Caused * dot(weights, &e.fallen[i]) / t.Detection
	}
	return sum * e.draw.Habits.VisitsCauseDefects
}
