package history

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// Class is assets, or like parts of them, whose tasks and failure modes are fitted together.
type Class struct {
	Assets []*Asset
	// Groups are in order of what they find.
	Groups []*Group
	// Modes are the failure modes that the records can tell apart. There is at least one.
	Modes []Mode
	// Counted is true if visits have counts of findings that can be used, and FromOrders
	// if those are only the numbers of their follow-up orders. Partial is true if such orders
	// are too few to be all that is found, and so are not used.
	Counted, FromOrders, Partial bool

	// These are the shares of its visits and its failures that are dated at their month's end.
	monthEndVisits, monthEndFailures float64
}

// Asset is one history, with its tasks.
type Asset struct {
	*model.History
	Register model.Asset
	// Tasks holds at least the main one.
	Tasks []*Task
	// Visits and Events are those within the window, in order.
	Visits []Visit
	Events []Event
	// Timed is true if its orders have times of day.
	Timed bool

	oneOffs []*model.Order
}

// Visit is a chance to find defects.
type Visit struct {
	At float64
	// Group is that of its task, and Covers has a bit for that and for each that it includes.
	Group  int
	Covers uint
	// Counted is true if all that it found is among the events.
	Counted bool
}

// NewClass reads some histories, each with its asset's entry in the register. Parts is
// true if each is of one part.
func NewClass(histories []*model.History, register []model.Asset, parts bool) *Class {
	c, recurs := &Class{}, map[string]bool{}
	for i, h := range histories {
		a := &Asset{History: h, Register: register[i], Tasks: tasksOf(h, parts)}
		for _, t := range a.Tasks {
			recurs[t.Name] = recurs[t.Name] || len(t.Orders) > 1
		}
		a.Timed = !slices.ContainsFunc(h.Orders, func(o model.Order) bool { return !o.Timed })
		c.Assets = append(c.Assets, a)
	}
	for _, a := range c.Assets {
		all := slices.Clone(a.Tasks)
		a.Tasks = slices.DeleteFunc(a.Tasks, func(t *Task) bool {
			registered := rowOf(a.Register, t.Name, t.PMNumber) != nil || t.PMNumber != "" && t.PMNumber == a.Register.PMNumber
			neverRecurs := !recurs[t.Name] && !t.ByType() && t.Includes == nil && len(all) > 1
			odd := !registered && (neverRecurs || t.isOneOff(all))
			if odd {
				a.oneOffs = append(a.oneOffs, t.Orders...)
			}
			return odd
		})
		a.Tasks = markMain(a.Tasks, a.Register, a.Advised())
	}
	c.match()
	c.readCounts()
	c.readMonthEnds()
	c.sortModes()
	for _, a := range c.Assets {
		a.place(c)
	}
	return c
}

// visited returns its tasks that have a visit on record.
func (a *Asset) visited() []*Task {
	return slices.DeleteFunc(slices.Clone(a.Tasks), func(t *Task) bool { return len(t.Orders) == 0 })
}

// place lists the visits and the events of its window.
func (a *Asset) place(c *Class) {
	taskOf, visits := map[*model.Order]*Task{}, slices.Clone(a.oneOffs)
	for _, t := range a.Tasks {
		for _, o := range t.Orders {
			taskOf[o] = t
			visits = append(visits, o)
		}
	}
	visits = slices.DeleteFunc(visits, func(o *model.Order) bool { return o.At < 0 })
	slices.SortStableFunc(visits, func(a, b *model.Order) int { return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(a.Task, b.Task)) })
	for _, o := range visits {
		// What the first visit finds has built up over a time that is not known.
		v := Visit{At: o.At, Group: len(c.Groups) - 1, Counted: c.counts(o) && o.At > 0}
		if t := taskOf[o]; t != nil {
			for v.Group = t.Group; t != nil; t = t.Includes {
				v.Covers |= 1 << t.Group
			}
		}
		v.Covers |= 1 << v.Group
		a.Visits = append(a.Visits, v)
	}
	a.Events = c.eventsOf(a, visits)
}

// Lead is the task that the estimates are about: that of the first group, where an asset
// has several with names, or else the main one.
func (a *Asset) Lead() *Task {
	main := a.Tasks[slices.IndexFunc(a.Tasks, func(t *Task) bool { return t.Main })]
	live := slices.DeleteFunc(a.visited(), func(t *Task) bool { return t.Stopped || t.Days == 0 })
	if len(live) == 0 || a.byType() {
		return main
	}
	return slices.MinFunc(live, func(a, b *Task) int { return a.Group - b.Group })
}

// byType reports whether the types of its visits tell its tasks apart, with no names.
func (a *Asset) byType() bool {
	return a.oneOffs == nil && (len(a.Tasks) == 1 || !slices.ContainsFunc(a.Tasks, func(t *Task) bool { return !t.ByType() }))
}

// Plain returns its history as the plain model needs it, which knows two types of visit:
// the lead task's are the inspections, and all the rest are PMs.
func (a *Asset) Plain() *model.History {
	if a.byType() {
		return a.History
	}
	h := *a.History
	lead := a.Lead()
	leads := map[string]bool{}
	for _, o := range lead.turns {
		leads[o.Task] = true
	}
	retype := func(events []model.Event) []model.Event {
		plain := slices.Grow([]model.Event(nil), len(events))
		for _, e := range events {
			if e.Type.IsVisit() && leads[cmp.Or(e.Task, string(e.Type))] {
				e.Type = model.Inspection
			} else if e.Type.IsVisit() {
				e.Type = model.PM
			}
			same := -1
			for i := len(plain) - 1; i >= 0 && plain[i].At == e.At; i-- {
				if e.Type.IsVisit() && plain[i].Type == e.Type {
					same = i
				}
			}
			if same < 0 {
				plain = append(plain, e)
			} else if e.Found != model.NotRecorded && e.At > 0 {
				plain[same].Found = max(plain[same].Found, 0) + e.Found
			}
		}
		return plain
	}
	h.Events = retype(h.Events)
	h.Earlier = retype(h.Earlier)
	h.InspectionGapDays = lead.Days
	h.PMGapDays = 0
	if others := h.Count(model.PM); others > 1 {
		h.PMGapDays = h.Span / h.Duty / float64(others)
	}
	return &h
}
