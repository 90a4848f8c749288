package outcome

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/proof/track"
)

// stretch is a time in which none of an asset's intervals changed. Its failures are
// counted once, however many tasks there are.
type stretch struct {
	from, to track.Day
	// interval and visitsPerDay are those of all its tasks together, and visitCost is a day's.
	interval, visitsPerDay, visitCost float64
	// moves began it, unless it is the first.
	moves []move
}

// move is one task's change of interval.
type move struct{ before, after spell }

// visitSaving is what it saves a day in visits alone.
func (m move) visitSaving() (saving float64, known bool) {
	price, known := m.after.task.TurnPrice()
	return price * (m.before.turnsPerDay - m.after.turnsPerDay), known
}

// stretchesOf cuts an asset's time at each change of any task. Changes that come too
// close together to be measured apart begin the same stretch.
func stretchesOf(t *track.Track) []stretch {
	var moves []move
	var routine []spell
	for _, task := range t.Tasks {
		spells := spellsOf(t, task)
		routine = append(routine, spells[:min(len(spells), 1)]...)
		for n := 1; n < len(spells); n++ {
			moves = append(moves, move{spells[n-1], spells[n]})
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(a.after.from, b.after.from) })
	stretches := []stretch{{from: t.Opens, to: t.Closes}}
	stretches[0].total(routine)
	for _, m := range moves {
		s := &stretches[len(stretches)-1]
		if s.moves == nil || m.after.from-s.from >= shortestStretch {
			s.to = m.after.from
			stretches = append(stretches, stretch{from: m.after.from, to: t.Closes})
			s = &stretches[len(stretches)-1]
		}
		routine[slices.Index(routine, m.before)] = m.after
		s.moves = append(s.moves, m)
		s.total(routine)
	}
	return stretches
}

// total adds up the spells in force.
func (s *stretch) total(routine []spell) {
	var due float64
	s.visitsPerDay, s.visitCost = 0, 0
	for _, r := range routine {
		price, _ := r.task.TurnPrice()
		s.visitCost += price * r.turnsPerDay
		if r.task.Includes == nil {
			s.visitsPerDay += r.turnsPerDay
			due += 1 / r.interval
		}
	}
	if due > 0 {
		s.interval = 1 / due
	}
}

// shortened reports whether its moves shorten intervals, on the whole.
func (s *stretch) shortened() bool {
	var sum float64
	for _, m := range s.moves {
		sum += math.Log(m.after.interval / m.before.interval)
	}
	return sum < 0
}
