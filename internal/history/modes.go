package history

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/model"
)

// Mode is one failure type, or several that are fitted as one.
type Mode struct{ Types []string }

// Kind says how a defect ended.
type Kind int

// The kinds of event.
const (
	Failure Kind = iota
	Report       // somebody noticed it between visits, in time for a repair
	Finding
)

// Event is the end of some defects of one type.
type Event struct {
	At    float64
	Kind  Kind
	Count float64
	Type  string
	Mode  int
	// Visit is the place of a finding's.
	Visit int
	// Order is nil for findings that were only counted.
	Order *model.Order
}

const (
	// FewFindings for each failure is under what any inspection worth making finds.
	FewFindings = 0.1
	// plenty is a number of events that chance leaves out under 1% of the time.
	plenty = 5
	// mostModes bounds the time that a class takes. Its other types are fitted as one.
	mostModes = 8
)

// readCounts decides what the records say of the visits' findings.
func (c *Class) readCounts() {
	var failures, found, written, linked, afterVisit, reported, soonAfter, days float64
	for _, a := range c.Assets {
		next := calendar.Day(a.Closes)
		for _, o := range slices.Backward(a.Orders) {
			switch {
			case o.Type == model.Failure:
				failures++
			case o.Type.IsVisit():
				soonAfter += min(next-o.Day, model.FollowUpDays+1)
				days += next - o.Day
				next = o.Day
				c.Counted = c.Counted || o.Found != model.NotRecorded
				if o.Counted {
					written++
				}
				found += float64(max(o.Found, 0))
			case o.Type != model.Defect:
			case o.Origin == model.FromVisit:
				linked++
			case o.Origin == model.AfterVisit:
				afterVisit++
			case o.Origin == model.Reported:
				reported++
			}
		}
	}
	c.FromOrders = written == 0
	if !c.FromOrders || !c.Counted {
		return
	}
	// Defects that are no commoner in the week after a visit than at any other time are no findings.
	const tellable, sigmas = 0.8, 2
	n, chance := afterVisit+reported, soonAfter/days
	byChance := linked == 0 && n >= 2*plenty && chance < tellable && afterVisit < n*chance+sigmas*math.Sqrt(n*chance*(1-chance))
	c.Partial = !byChance && failures >= plenty && found <= FewFindings*failures && !(found >= 4*plenty && c.findingsHaveTypes())
	c.Counted = !byChance && !c.Partial
}

func (c *Class) counts(visit *model.Order) bool { return c.Counted && visit.Found != model.NotRecorded }

// findingsHaveTypes reports whether findings are coded as the failures are. If they are
// not, a type with no finding would seem to be one that no visit can catch.
func (c *Class) findingsHaveTypes() bool {
	const mostly, some = 2.0 / 3, 0.2
	failed := map[string]bool{}
	found := map[string]float64{}
	all := 0.0
	for _, a := range c.Assets {
		for _, o := range a.Orders {
			switch {
			case o.Type == model.Failure:
				failed[o.FailureType] = true
			case o.Type.IsVisit():
				all += float64(max(o.Found, 0))
				if o.Counted && o.FailureType != "" {
					found[o.FailureType] += float64(o.Found)
				}
			case o.Origin == model.FromVisit || o.Origin == model.AfterVisit:
				found[o.FailureType]++
			}
		}
	}
	var typed, shared float64
	for name, n := range found {
		if name != "" {
			typed += n
			if failed[name] {
				shared += n
			}
		}
	}
	return all > 0 && typed >= mostly*all && shared >= some*all
}

// sortModes gives each common type a mode of its own, if findings show which task catches
// which. Failure times alone could not.
func (c *Class) sortModes() {
	events := map[string]int{}
	for _, a := range c.Assets {
		for _, o := range a.Orders {
			if o.Type == model.Failure || o.Type == model.Defect || o.Found > 0 && o.Counted {
				events[o.FailureType]++
			}
		}
	}
	types := slices.SortedFunc(maps.Keys(events), func(a, b string) int { return cmp.Or(events[b]-events[a], cmp.Compare(a, b)) })
	for apart := c.Counted && c.findingsHaveTypes(); apart && len(types) > 0 && events[types[0]] >= plenty && len(c.Modes) < mostModes-1; types = types[1:] {
		c.Modes = append(c.Modes, Mode{types[:1]})
	}
	if len(types) > 0 || c.Modes == nil {
		c.Modes = append(c.Modes, Mode{types})
	}
}

// ModeOf returns the place of a failure type's mode.
func (c *Class) ModeOf(failureType string) int {
	for i, m := range c.Modes[:len(c.Modes)-1] {
		if m.Types[0] == failureType {
			return i
		}
	}
	return len(c.Modes) - 1
}

// eventsOf lists an asset's, given the orders of its visits.
func (c *Class) eventsOf(a *Asset, visits []*model.Order) (events []Event) {
	add := func(e Event) {
		e.Mode = c.ModeOf(e.Type)
		events = append(events, e)
	}
	followUps := make([]int, len(visits))
	for i := range a.Orders {
		o := &a.Orders[i]
		e := Event{At: o.At, Kind: Report, Count: 1, Type: o.FailureType, Order: o}
		switch {
		case o.At < 0 || o.Type != model.Failure && o.Type != model.Defect:
		case o.Type == model.Failure:
			e.Kind, e.At = Failure, c.failureAge(a, i)
			add(e)
		case o.Origin == model.Reported || o.Origin == model.AfterVisit && !c.Counted && !c.Partial:
			add(e)
		case o.Origin != model.AfterFailure:
			// A job over several days stands at its last.
			n, _ := slices.BinarySearchFunc(visits, o.FoundAt, func(v *model.Order, at float64) int { return cmp.Compare(v.At, at) })
			for n < len(visits) && visits[n].Task != o.Task {
				n++
			}
			if n < len(visits) && a.Visits[n].Counted {
				e.At = visits[n].At
				e.Kind = Finding
				e.Visit = n
				add(e)
				followUps[n]++
			}
		}
	}
	for n, v := range visits {
		if more := v.Found - followUps[n]; a.Visits[n].Counted && more > 0 {
			add(Event{At: v.At, Kind: Finding, Count: float64(more), Type: v.FailureType, Visit: n})
		}
	}
	slices.SortStableFunc(events, func(a, b Event) int { return cmp.Compare(a.At, b.At) })
	return events
}

// PartialFindings returns the follow-up orders that are left out of an asset's events, as too few to be counts.
func (c *Class) PartialFindings(a *Asset) (events []Event) {
	for _, o := range a.Of(model.Defect) {
		if c.Partial && o.At >= 0 && (o.Origin == model.FromVisit || o.Origin == model.AfterVisit) {
			events = append(events, Event{At: o.At, Kind: Finding, Count: 1, Type: o.FailureType, Order: o})
		}
	}
	return events
}
