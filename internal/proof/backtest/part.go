package backtest

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// predictPart follows a part through its cycles. What is expected of each moment
// takes in the renewals and the clear visits before it, as the likelihood does.
func predictPart(kind model.Kind, m Member, from, to float64, draws int, tables tables) prediction {
	out := prediction{expected: make([][]float64, draws), findings: make([]float64, draws)}
	cycles := countedCycles(kind, m)
	gap := usualGap(m.Past)
	advised := m.Past.Advised()
	for n := range draws {
		p := m.draw(n, draws)
		w := walk{
			out: &out, draw: n, hidden: kind == model.Hidden, gap: gap,
			onset: p.Life(), detection: detections(advised, p), usualDetection: p.Detection,
			advised: advised, habits: *cmp.Or(p.Habits, &model.HabitSizes{}),
		}
		if p.Delay != nil {
			w.delay = tables.of(*p.Delay)
		}
		opened := -m.Whole.AgeAtOpening
		for _, c := range cycles {
			w.from, w.to = from-opened, to-opened
			if w.to > 0 && w.from < c.Age {
				w.follow(c)
			}
			opened += c.Age
		}
	}
	return out
}

// countedCycles divides a member's history at its renewals. As in the fit, a type
// of visit that never had a count renews nothing, and says nothing.
func countedCycles(kind model.Kind, m Member) []model.Cycle {
	uninspected := kind == model.Component && m.Draws[0].Delay == nil
	counted := map[model.RecordType]bool{}
	for _, e := range m.Whole.Events {
		counted[e.Type] = counted[e.Type] || e.Found != model.NotRecorded
	}
	h := *m.Whole
	h.Events = slices.DeleteFunc(slices.Clone(h.Events), func(e model.Event) bool {
		return e.Type.IsVisit() && (!counted[e.Type] || uninspected && e.Found <= 0)
	})
	return h.Cycles()
}

// walk goes through one part's cycles under one draw.
type walk struct {
	out    *prediction
	draw   int
	hidden bool
	gap    float64

	onset model.Law
	// delay is nil for a hidden failure, and where the onset is the time to failure.
	delay          *table
	detection      func(model.RecordType) float64
	usualDetection float64
	// The visits that the advice is about may condemn a sound part, or harm it.
	advised model.RecordType
	habits  model.HabitSizes

	// from and to bound the ages of this cycle that are predicted.
	from, to float64
	known    bool
	// The part has reached age. Sound is the chance that it has no defect yet, and
	// the cohorts are the defects that may have arisen and been missed. Caused is the
	// chance of one that a visit started, and spared that no visit has condemned or harmed it.
	age, sound, caused, spared float64
	cohorts                    []cohort
}

// cohort is the chance per day of a defect from between two ages, never found.
type cohort struct{ from, to, density float64 }

// tiny stands in for a chance that has underflowed.
const tiny = 1e-300

func (w *walk) follow(c model.Cycle) {
	w.known = c.Known
	w.age = 0
	w.sound = 1
	w.caused = 0
	w.spared = 1
	w.cohorts = w.cohorts[:0]
	if !c.Known {
		// A part picked at a random time may hold a defect that earlier visits missed.
		const earlierVisits = 8
		for n := float64(earlierVisits); n > 0; n-- {
			w.cohorts = append(w.cohorts, cohort{-n * w.gap, (1 - n) * w.gap, math.Pow(1-w.usualDetection, n) / w.onset.Mean()})
		}
	}
	for _, e := range c.Clear {
		w.run(e.At, false)
		if e.At > w.to {
			return
		}
		w.visit(e.Type, 0)
	}
	w.run(c.Age, c.End == model.Failure)
	if c.End.IsVisit() && c.Age <= w.to {
		w.visit(c.End, 1)
	}
}

// run ages the part from a visit or a renewal to the next event, a failure or not.
func (w *walk) run(until float64, fails bool) {
	end := min(until, w.to)
	for n, planned := 0, w.age; w.age < end; n++ {
		planned += cellLength(n, w.gap)
		if w.hidden || w.from >= planned {
			w.grow(min(planned, end))
			continue
		}
		if w.age < w.from {
			w.grow(min(w.from, end))
		}
		if w.age >= end {
			return
		}
		// The rate is for the cell as planned: one that a failure cut short would
		// otherwise give the failure away.
		start, before := w.age, w.unfailed()
		kept := *w
		w.grow(planned)
		after := w.unfailed()
		rate := hazard(before, after) / (planned - start)
		if planned > end {
			*w = kept
			w.grow(end)
			after = w.unfailed()
		}
		seen := 0
		if fails && w.age == until {
			seen = 1
		}
		w.emit(cell{exposure: w.age - start, seen: seen, age: start}, rate, hazard(before, after))
	}
}

// hazard is the cumulative hazard between two chances of survival. It is bounded,
// so that one draw under which the part is long overdue cannot swamp the rest.
func hazard(before, after float64) float64 {
	const most = 3
	return min(max(0, math.Log(before/after)), most)
}

// grow lets defects arise up to an age.
func (w *walk) grow(age float64) {
	if age <= w.age {
		return
	}
	sound := w.onset.Survival(age)
	if !w.known {
		sound = max(0, 1-w.onset.Area(age)/w.onset.Mean())
	}
	sound *= w.spared
	if w.caused > 0 && !w.hidden {
		w.caused *= math.Exp((w.age - age) / w.habits.CausedDelay.Scale)
	}
	w.cohorts = append(w.cohorts, cohort{w.age, age, max(0, w.sound-sound) / (age - w.age)})
	w.age, w.sound = age, sound
}

// holding is the chance that a cohort's defect arose and has not yet failed.
func (w *walk) holding(c cohort) float64 {
	switch {
	case w.hidden:
		return c.density * (c.to - c.from)
	case w.delay == nil:
		return 0
	}
	return c.density * max(0, c.to-c.from-w.delay.failed(w.age-c.from)+w.delay.failed(w.age-c.to))
}

// unfailed is the chance of the cycle so far.
func (w *walk) unfailed() float64 {
	sum := w.sound + w.caused
	for _, c := range w.cohorts {
		sum += w.holding(c)
	}
	return max(sum, tiny)
}

func (w *walk) visit(kind model.RecordType, found int) {
	const negligible = 1e-4
	q, all := w.detection(kind), w.unfailed()
	var falseAlarm, harm float64
	if kind == w.advised {
		falseAlarm, harm = w.habits.HabitualFindings, w.habits.VisitsCauseDefects
	}
	if chance := q + (falseAlarm-q)*max(w.sound, tiny)/all; w.age > w.from {
		switch {
		case w.hidden:
			w.emit(cell{exposure: 1, seen: found}, chance, chance)
		case w.delay != nil:
			w.out.findings[w.draw] += chance
			w.out.counted = true
			if w.draw == 0 {
				w.out.found += found
			}
		}
	}
	for i := range w.cohorts {
		w.cohorts[i].density *= 1 - q
	}
	for len(w.cohorts) > 0 && w.holding(w.cohorts[0]) < negligible*(all-w.sound)*(1-q)+tiny {
		w.cohorts = w.cohorts[1:]
	}
	w.caused = w.caused*(1-q) + w.sound*(1-falseAlarm)*harm
	w.sound *= (1 - falseAlarm) * (1 - harm)
	w.spared *= (1 - falseAlarm) * (1 - harm)
}

// emit records a cell. Every draw goes through the same cells in the same order.
func (w *walk) emit(c cell, rate, expected float64) {
	out := w.out
	if w.draw == 0 {
		out.cells = append(out.cells, c)
	}
	out.cells[len(out.expected[w.draw])].rate += rate / float64(len(out.expected))
	out.expected[w.draw] = append(out.expected[w.draw], expected)
}
