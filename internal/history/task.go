package history

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/interval"
	"github.com/delaytime/delaytime/internal/rank"
	"github.com/delaytime/delaytime/model"
)

// Task is one recurring job on one asset.
type Task struct {
	// Name is its orders' task, else their PM number, else their type.
	Name, PMNumber string
	Type           model.RecordType
	// Orders are its own visits. A task that only the register names has none.
	Orders []*model.Order
	// Schedule is in calendar days within the season. It counts the turns that a major job takes.
	interval.Schedule
	// Includes is the minor job whose turn it takes, or nil.
	Includes *Task
	// ByCalendar is true if it is so rare that its schedule runs on between seasons.
	ByCalendar bool
	// Main is true of the task that a setting is about if it names none.
	Main bool
	// Stopped is true if other records go on, long after its last visit.
	Stopped bool
	// Group is its place among its class's groups.
	Group int

	turns []*model.Order
}

const (
	// A task has stopped after so many intervals and days: a shutdown explains less.
	stoppedIntervals, stoppedDays = 3, 180
	// A major job comes at least majorRatio times more seldom than the one that it includes.
	majorRatio = 1.8
)

// ByType reports whether its orders name neither a task nor a PM.
func (t *Task) ByType() bool { return t.Name == string(t.Type) }

// RaisedBySeveral reports whether its latest orders go back and forth between PMs.
// One PM that took over from another does not.
func (t *Task) RaisedBySeveral() bool {
	const latest = 6
	var numbers []string
	for _, o := range t.Orders[max(len(t.Orders)-latest, 0):] {
		if o.PMNumber != "" {
			numbers = append(numbers, o.PMNumber)
		}
	}
	return len(slices.Compact(numbers)) > 2
}

// tasksOf divides a history's visits by task, the most frequent first.
func tasksOf(h *model.History, part bool) (tasks []*Task) {
	named := map[string]*Task{}
	for i := range h.Orders {
		if o := &h.Orders[i]; o.Type.IsVisit() {
			t := named[o.Task]
			if t == nil {
				t = &Task{Name: o.Task}
				named[o.Task] = t
				tasks = append(tasks, t)
			}
			t.Orders = append(t.Orders, o)
			t.Type = o.Type
			t.PMNumber = cmp.Or(o.PMNumber, t.PMNumber)
		}
	}
	slices.SortFunc(tasks, func(a, b *Task) int { return cmp.Or(len(b.Orders)-len(a.Orders), cmp.Compare(a.Name, b.Name)) })
	for _, t := range tasks {
		t.partClosedTogether()
		t.turns = t.Orders
	}
	// From the rarest up, so that a job brings the turns of those above it.
	for i, major := range slices.Backward(tasks) {
		for _, minor := range slices.Backward(tasks[:i]) {
			if major.takesTurnOf(minor) {
				major.Includes = minor
				minor.turns = slices.SortedStableFunc(slices.Values(slices.Concat(minor.turns, major.turns)), func(a, b *model.Order) int {
					return cmp.Compare(a.Day, b.Day)
				})
				break
			}
		}
	}
	for _, t := range tasks {
		season := h.Season
		t.ByCalendar = t.spansRests(season)
		if t.ByCalendar {
			season = model.Season{}
		}
		t.Schedule = interval.Current(t.gaps(h, season, part))
		idle := season.Days(t.turns[len(t.turns)-1].Day, calendar.Day(h.Closes))
		t.Stopped = t.Days > 0 && idle > max(stoppedDays*season.Share(), stoppedIntervals*t.Days)
	}
	return tasks
}

func daysOf(orders []*model.Order) []float64 {
	days := make([]float64, len(orders))
	for i, o := range orders {
		days[i] = o.Day
	}
	return days
}

// partClosedTogether gives each order a visit of its own, spread over the gap before, if that makes
// the gaps more even. Such orders fell due one after another and were closed together, as at a month's end.
func (t *Task) partClosedTogether() {
	if !slices.ContainsFunc(t.Orders, func(o *model.Order) bool { return o.Others > 0 }) {
		return
	}
	parted := t.Orders[:1:1]
	for i, o := range t.Orders[1:] {
		share := func(x *float64) *float64 {
			if x == nil {
				return nil
			}
			return new(*x / float64(o.Others+1))
		}
		for n := range o.Others + 1 {
			own, back := *o, float64(o.Others-n)/float64(o.Others+1)
			own.At = o.At - back*(o.At-t.Orders[i].At)
			own.Day = o.Day - back*(o.Day-t.Orders[i].Day)
			own.Cost = share(o.Cost)
			own.Date -= int32(o.Day - own.Day)
			if n < o.Others {
				own.Found = min(o.Found, 0)
			}
			parted = append(parted, &own)
		}
	}
	if variation(daysOf(parted)) < variation(daysOf(t.Orders)) {
		t.Orders = parted
	}
}

// takesTurnOf reports whether the task is done in place of a more frequent one: on the
// same PM, or where that one leaves a hole in its schedule.
func (t *Task) takesTurnOf(minor *Task) bool {
	const usually, hole = 0.75, 1.6
	if t.ByType() && minor.ByType() {
		return false
	}
	days := daysOf(minor.Orders)
	usual := interval.Current(interval.Between(days)).Days
	inside := 0.0
	beside := 0.0
	holes := 0.0
	for _, o := range t.Orders {
		if i, same := slices.BinarySearch(days, o.Day); same {
			inside++
			beside++
		} else if i > 0 && i < len(days) {
			inside++
			if days[i]-days[i-1] > hole*usual && min(o.Day-days[i-1], days[i]-o.Day) > usual/2 {
				holes++
			}
		}
	}
	if t.PMNumber != "" && t.PMNumber == minor.PMNumber {
		return beside < inside/2
	}
	return holes >= 2 && holes >= usually*inside && float64(len(days)) >= (majorRatio-1)*float64(len(t.Orders)) &&
		variation(slices.Sorted(slices.Values(slices.Concat(days, daysOf(t.Orders))))) < variation(days)/2
}

// spansRests reports whether most of its gaps reach out of the season.
func (t *Task) spansRests(season model.Season) bool {
	spanning := 0
	for i := 1; i < len(t.turns); i++ {
		if from, to := t.turns[i-1].Day, t.turns[i].Day; season.Days(from, to) < to-from-1 {
			spanning++
		}
	}
	return 2*spanning > len(t.turns)-1
}

// gaps returns those between its turns that tell of its schedule. One that holds a rest does
// not, nor one in which a part was renewed, since that may have restarted it.
func (t *Task) gaps(h *model.History, season model.Season, part bool) []float64 {
	var renewals, all, telling []float64
	for _, o := range h.Orders {
		if part && !o.Type.IsVisit() && o.Type != model.Defect {
			renewals = append(renewals, o.Day)
		}
	}
	for i := 1; i < len(t.turns); i++ {
		from, to := t.turns[i-1].Day, t.turns[i].Day
		if t.turns[i-1].Date == t.turns[i].Date {
			continue
		}
		next, _ := slices.BinarySearch(renewals, from+1e-6)
		renewed := next < len(renewals) && renewals[next] <= to
		all = append(all, max(season.Days(from, to), 1))
		if !renewed && season.Days(from, to) > (to-from)/2 {
			telling = append(telling, to-from)
		}
	}
	const fewest = 3
	if len(telling) < fewest {
		return all
	}
	return telling
}

// Turns are its own visits, and those of the jobs that include it.
func (t *Task) Turns() []*model.Order { return t.turns }

// isOneOff reports whether its visits are odd jobs, on an asset whose other visits have names.
func (t *Task) isOneOff(others []*Task) bool {
	const fewest, regular = 4, 0.2
	named := slices.ContainsFunc(others, func(o *Task) bool { return !o.ByType() && o.Type == t.Type && len(o.Orders) > 1 })
	return t.ByType() && named && (len(t.Orders) < fewest || variation(daysOf(t.Orders)) > regular)
}

// markMain picks the task that an asset's own PM number names, or else its most frequent
// inspection. It adds one for a required PM that the records lack.
func markMain(tasks []*Task, asset model.Asset, advised model.RecordType) []*Task {
	order := func(t *Task) int {
		return rank.First(t.PMNumber != "" && t.PMNumber == asset.PMNumber, !t.Stopped && t.Type == advised, !t.Stopped && !t.ByType(), t.Type == advised)
	}
	if len(tasks) == 0 {
		return []*Task{{Main: true, Group: -1}}
	}
	main := slices.MinFunc(tasks, func(a, b *Task) int { return order(a) - order(b) })
	if asset.PMNumber != "" && asset.RequiredIntervalDays != nil && main.PMNumber != "" && main.PMNumber != asset.PMNumber {
		return append(tasks, &Task{Name: asset.PMNumber, PMNumber: asset.PMNumber, Main: true, Group: -1})
	}
	main.Main = true
	return tasks
}
