package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// part is one history's cycles.
type part struct {
	index   int
	history *model.History
	cycles  []model.Cycle
	present model.Cycle
	layouts [2][]layout // by accuracy
	// design is its row of the covariates' design matrix.
	design []float64
	// gap is its usual time between visits, and events its failures and findings.
	gap, events float64
}

// partPool is parts that share their distributions and detection.
type partPool struct {
	parts   []*part
	ending  ending
	options *RenewalOptions
	// visit is the type of visit that the first detection is about, and mixed is
	// true if there are visits of the other type too.
	visit model.RecordType
	mixed bool
	// counted are the types of visit that ever have a count.
	counted []model.RecordType
	// life and gap are the units of the mean onset and of the mean delay.
	// The life is 0 if there is nothing to fit.
	life, gap, events float64
	terms             []term
	unused            []UnusedCovariate
	// lives stand in for the parts' layouts if nobody inspects them, by accuracy.
	lives [2][]lives
}

func newPartPool(histories []*model.History, group []int, how ending, options *RenewalOptions, covariates ...Covariate) *partPool {
	p := &partPool{ending: how, options: options, visit: model.PM}
	earlier := false
	for _, i := range group {
		h := histories[i]
		p.parts = append(p.parts, &part{index: i, history: h})
		earlier = earlier || !h.New && h.Span > 0
		for _, e := range slices.Concat(h.Earlier, h.Events) {
			if e.Type.IsVisit() && e.Found != model.NotRecorded && !slices.Contains(p.counted, e.Type) {
				p.counted = append(p.counted, e.Type)
			}
		}
	}
	if slices.Contains(p.counted, model.Inspection) {
		p.visit = model.Inspection
	}
	if how == worn && len(p.counted) == 0 {
		p.ending = sudden
	}

	var gaps []float64
	exposure, power := 0.0, cmp.Or(options.OnsetShape, 1)
	for _, m := range p.parts {
		m.gap = p.usualGap(m.history)
		if m.gap > 0 {
			gaps = append(gaps, m.gap)
		}
		m.cycles, m.present = p.cyclesOf(m.history, earlier)
		for _, c := range m.cycles {
			exposure += math.Pow(c.Age, power) - math.Pow(c.Entry, power)
			p.mixed = p.mixed || p.isOther(c.End) || slices.ContainsFunc(c.Clear, func(e model.Event) bool { return p.isOther(e.Type) })
			if c.End != "" {
				m.events++
			}
		}
		p.events += m.events
	}
	if p.events == 0 && options.OnsetShape == 0 || !(exposure > 0) {
		return p
	}
	for i := 0; i < len(covariates) && p.events > 0; i++ {
		p.regressOn(&covariates[i])
	}
	p.life, p.gap = math.Pow(exposure/max(p.events, 1), 1/power), numeric.Median(gaps)
	if p.gap == 0 {
		p.gap = p.life / 4
	}
	if p.ending == sudden {
		p.lives = gatherLives(p.parts)
		return p
	}
	parallel.For(len(p.parts), func(i int) {
		m := p.parts[i]
		if m.gap == 0 {
			m.gap = p.gap
		}
		for n := range m.cycles {
			m.cycles[n] = p.withEarlierVisits(m.cycles[n], m.gap)
			for _, a := range []accuracy{approximate, exact} {
				m.layouts[a] = append(m.layouts[a], p.layOut(m.cycles[n], m.gap, a))
			}
		}
	})
	return p
}

func (p *partPool) isOther(kind model.RecordType) bool { return kind.IsVisit() && kind != p.visit }

// kindOf is 1 for a visit of the other type, else 0.
func (p *partPool) kindOf(visit model.RecordType) int {
	if p.isOther(visit) {
		return 1
	}
	return 0
}

// withEarlierVisits gives a part that is older than its records the visits that it is
// taken to have passed before they begin.
func (p *partPool) withEarlierVisits(c model.Cycle, gap float64) model.Cycle {
	if c.Entry == 0 {
		return c
	}
	next := c.Entry + gap/2
	if len(c.Clear) > 0 {
		next = c.Clear[0].At
	} else if c.End.IsVisit() {
		next = c.Age
	}
	var earlier []model.Event
	for at := min(next-gap, c.Entry); at > gap/2; at -= gap {
		earlier = append(earlier, model.Event{At: at, Type: p.visit})
	}
	slices.Reverse(earlier)
	c.Clear = append(earlier, c.Clear...)
	return c
}

// atEntry is a cycle censored where its records begin.
func atEntry(c model.Cycle) model.Cycle {
	passed := 0
	for passed < len(c.Clear) && c.Clear[passed].At <= c.Entry {
		passed++
	}
	return model.Cycle{Known: c.Known, Clear: c.Clear[:passed], Age: c.Entry}
}

// usualGap is a part's operating time between visits with a count, or 0.
func (p *partPool) usualGap(h *model.History) float64 {
	switch {
	case h.InspectionGapDays > 0 && p.visit == model.Inspection:
		return h.InspectionGapDays * h.Duty
	case slices.Contains(p.counted, model.PM):
		return h.PMGapDays * h.Duty
	}
	return 0
}

func (p *partPool) roster() []membership {
	roster := make([]membership, len(p.parts))
	for i, m := range p.parts {
		// A part that never ends a cycle still says something, by lasting.
		roster[i] = membership{m.index, m.events + 1, i}
	}
	return roster
}

func (p *partPool) informative() bool { return p.events > 0 }

func (p *partPool) subset(places []int) pool[RenewalFit] { return p.some(places) }

func (p *partPool) some(places []int) *partPool {
	some := *p
	some.parts = pick(p.parts, places)
	if p.ending == sudden {
		some.lives = gatherLives(some.parts)
	}
	return &some
}

// repairTime is how long after a failed test a failure record is taken to be the
// order for its repair, in days.
const repairTime = 7

// cyclesOf returns the cycles of a history that the likelihood uses, and its present one.
func (p *partPool) cyclesOf(h *model.History, earlier bool) (used []model.Cycle, present model.Cycle) {
	own := *h
	usable := func(events []model.Event) (kept []model.Event) {
		for _, e := range events {
			n := len(kept) - 1
			afterFinding := n >= 0 && kept[n].Type.IsVisit() && kept[n].Found > 0 && e.At-kept[n].At <= repairTime
			repair := p.ending == unseen && e.Type == model.Failure && afterFinding
			if !repair && (!e.Type.IsVisit() || slices.Contains(p.counted, e.Type)) {
				kept = append(kept, e)
			}
		}
		return kept
	}
	own.Events, own.Earlier = usable(h.Events), usable(h.Earlier)
	cycles := own.Cycles()
	present = cycles[len(cycles)-1]
	if earlier {
		cycles = append(own.EarlierCycles(), cycles...)
	}
	return slices.DeleteFunc(cycles, func(c model.Cycle) bool {
		// Nothing is learnt of a hidden failure after its last test.
		return c.Age <= c.Entry || p.ending == unseen && c.End == "" && len(c.Clear) == 0
	}), present
}
