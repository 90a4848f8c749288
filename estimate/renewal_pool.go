package estimate

import (
	"math"
	"slices"
	"sync"

	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// part is one history's cycles.
type part struct {
	index   int
	history *model.History
	cycles  []model.Cycle
	present model.Cycle
	layouts [2][]layout // coarse and fine
	// gap is its usual time between visits, and events its failures and findings.
	gap, events float64
}

// partPool is parts that share their laws and detection.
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
	// life and gap are the scales of the onset's axis and of the delay's.
	life, gap, events float64
}

func newPartPool(histories []*model.History, group []int, how ending, options *RenewalOptions) *partPool {
	p := &partPool{ending: how, options: options, visit: model.PM}
	earlier := false
	for _, i := range group {
		h := histories[i]
		p.parts, earlier = append(p.parts, &part{index: i, history: h}), earlier || !h.New && h.Span > 0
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
	var exposure float64
	for _, m := range p.parts {
		if m.gap = p.usualGap(m.history); m.gap > 0 {
			gaps = append(gaps, m.gap)
		}
		m.cycles, m.present = p.cyclesOf(m.history, earlier)
		for _, c := range m.cycles {
			exposure += c.Age
			p.mixed = p.mixed || p.isOther(c.End) || slices.ContainsFunc(c.Clear, func(e model.Event) bool { return p.isOther(e.Type) })
			if c.End != "" {
				m.events++
			}
		}
		p.events += m.events
	}
	if p.events == 0 {
		return p
	}
	if p.life, p.gap = exposure/p.events, median(gaps); p.gap == 0 {
		p.gap = p.life / 4
	}
	parallel.For(len(p.parts), func(i int) {
		m := p.parts[i]
		if m.gap == 0 {
			m.gap = p.gap
		}
		for _, c := range m.cycles {
			for _, grain := range []grain{coarse, fine} {
				m.layouts[grain] = append(m.layouts[grain], p.layOut(c, m.gap, grain))
			}
		}
	})
	return p
}

func (p *partPool) isOther(kind model.RecordType) bool { return kind.IsVisit() && kind != p.visit }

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

// evidence is how many events a part is worth. One that never ends a cycle still
// says something, by lasting.
func (m *part) evidence() float64 { return m.events + 1 }

// repairTime is how long after a failed test a failure record is taken to be the
// order for its repair, in days.
const repairTime = 7

// cyclesOf returns the cycles of a history that the likelihood uses, and its present one.
func (p *partPool) cyclesOf(h *model.History, earlier bool) (used []model.Cycle, present model.Cycle) {
	own := *h
	usable := func(events []model.Event) (kept []model.Event) {
		for _, e := range events {
			n := len(kept) - 1
			repair := p.ending == unseen && e.Type == model.Failure && n >= 0 && kept[n].Type.IsVisit() && kept[n].Found > 0 && e.At-kept[n].At <= repairTime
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
		return c.Age <= 0 || p.ending == unseen && c.End == "" && len(c.Clear) == 0
	}), present
}

// The axes beside those of the delay and the detection, which are the system model's.
const (
	axisOnset       = axisExtra // log of the mean onset over the pool's life
	axisOnsetSpread = axisSpread + 1
)

// partForm is one of the models that may be chosen.
type partForm struct {
	onset, delay model.Family
	zero         bool
}

// partValues is one set of parameters. The mean delay includes the zero share.
type partValues struct {
	partForm
	meanOnset, logOnsetSpread       float64
	meanDelay, logDelaySpread, zero float64
	detection, other                float64
}

// box returns the bounds of a form's axes for estimates.
func (p *partPool) box(f partForm) (s surface) {
	// The laws of one part can be sharper than those of a whole system. But a sharp
	// delay that was chosen from several families fits the accidents of the schedule.
	const sharpest = 0.12
	spread := func(axis int, family model.Family, least float64) {
		s.low[axis], s.high[axis] = math.Log(least), math.Log(maxSpread)
		if !family.HasShape() {
			s = s.holding(axis, logExponentialSpread)
		}
	}
	s.low[axisOnset], s.high[axisOnset] = -meanReach, meanReach
	spread(axisOnsetSpread, f.onset, sharpest)
	if p.ending == sudden {
		return s
	}
	if s.low[axisDetection] = math.Log(minDetection); p.options.Detection > 0 {
		s = s.holding(axisDetection, math.Log(p.options.Detection))
	}
	if p.mixed {
		s.low[axisOther] = math.Log(minDetection)
	}
	if p.ending == worn {
		s.low[axisMean], s.high[axisMean] = -meanReach, meanReach
		least := sharpest
		if len(orAll(p.options.Delays)) > 1 {
			least = sharpestChosen
		}
		spread(axisSpread, f.delay, least)
		if f.zero {
			s.high[axisZero] = maxZero
		}
	}
	return s
}

// valuesAt reads a point on the axes for estimates.
func (p *partPool) valuesAt(f partForm, x *point) partValues {
	v := partValues{
		partForm: f, meanOnset: p.life * math.Exp(x[axisOnset]), logOnsetSpread: x[axisOnsetSpread],
		meanDelay: p.gap * math.Exp(x[axisMean]), logDelaySpread: x[axisSpread], zero: x[axisZero],
		detection: p.options.Detection, other: math.Exp(x[axisOther]),
	}
	if v.detection == 0 {
		v.detection = math.Exp(x[axisDetection])
	}
	return v
}

func (p *partPool) parameters(v partValues) model.Parameters {
	out := model.Parameters{Onset: new(lawOf(v.onset, v.meanOnset, math.Exp(v.logOnsetSpread)))}
	if p.ending != sudden {
		out.Detection = v.detection
	}
	if p.mixed {
		out.PMDetection = v.other
	}
	if p.ending == worn {
		out.Delay = new(lawOf(v.delay, v.meanDelay/(1-v.zero), math.Exp(v.logDelaySpread)))
		out.Delay.ZeroFraction = v.zero
	}
	return out
}

var spareLaws = sync.Pool{New: func() any { return new(partLaws) }}

// heights returns the log-likelihood of some parts, at points that read turns into values.
func (p *partPool) heights(parts []*part, grain grain, read func(*point) partValues) func([]point, []float64) {
	const worthSharing = 200 // cycles
	at := func(x point) (sum float64) {
		laws := spareLaws.Get().(*partLaws)
		defer spareLaws.Put(laws)
		laws.set(read(&x), p.ending)
		for _, m := range parts {
			sum += laws.logLikelihood(m.layouts[grain])
		}
		return sum
	}
	cycles := 0
	for _, m := range parts {
		cycles += len(m.cycles)
	}
	if cycles < worthSharing {
		return pointwise(at)
	}
	return func(points []point, heights []float64) {
		parallel.For(len(points), func(i int) { heights[i] = at(points[i]) })
	}
}

// surface is the pool's log-likelihood under a form.
func (p *partPool) surface(f partForm, grain grain) surface {
	s := p.box(f)
	s.at = p.heights(p.parts, grain, func(x *point) partValues { return p.valuesAt(f, x) })
	return s
}

// ownGains returns each part's likelihood ratio for a mean onset and delay of its
// own against those it would share, and the degrees of freedom of each.
func (p *partPool) ownGains(parts []*part) (ratios []float64, freedom float64) {
	rest := *p
	rest.parts = parts
	shared := rest.pilot()
	ratios = make([]float64, len(parts))
	parallel.For(len(parts), func(i int) {
		alone := *p
		alone.parts = parts[i : i+1]
		own := alone.surface(shared.partForm, coarse)
		for _, axis := range []int{axisDetection, axisOther, axisZero, axisSpread, axisOnsetSpread} {
			own = own.holding(axis, shared.top.x[axis])
		}
		if gain := own.climb(shared.top.x, 0.05).height - own.height(shared.top.x); finite(gain) {
			ratios[i] = 2 * gain
		}
	})
	if p.ending == worn {
		return ratios, 2
	}
	return ratios, 1
}
