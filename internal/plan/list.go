package plan

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
)

// List is the accepted changes that the records do not yet show, as one system can take them.
type List struct {
	System System
	// Load can be loaded as it stands, and Undo then puts back what it changed. ByHand are the rest.
	Load, Undo, ByHand []Change
	// Notes are what to know before loading it.
	Notes []string
}

// Part names one of a list's three.
type Part string

// The parts.
const (
	ToLoad Part = "load"
	ToUndo Part = "undo"
	ByHand Part = "by_hand"
)

// Parts lists them all.
func Parts() []Part { return []Part{ToLoad, ToUndo, ByHand} }

// List returns the list for a system, by PM number.
func (m *Made) List(system System) List {
	l := List{System: system}
	changes := m.changes()
	if system == SAP {
		changes = m.byPlanAlone(changes)
	}
	for _, c := range changes {
		if c.ByHand == "" && system != Native {
			c.ByHand = c.obstacle(system)
		}
		if c.ByHand != "" {
			l.ByHand = append(l.ByHand, c)
			continue
		}
		l.Load = append(l.Load, c)
		// Undoing a reversal would make a change that has been taken back.
		if !c.Reversal && c.OldIntervalDays != nil {
			l.Undo = append(l.Undo, c.undone())
		}
	}
	l.Notes = m.listNotes(&l)
	return l
}

// undone is the line that undoes it.
func (c Change) undone() Change {
	c.OldIntervalDays, c.NewIntervalDays = new(c.NewIntervalDays), *c.OldIntervalDays
	c.OldFrequency, c.NewFrequency = c.NewFrequency, c.OldFrequency
	c.ExpectedSavingPerYear, c.undoes = nil, true
	return c
}

// byPlanAlone joins the lines that have one number, since SAP keys a plan by that whatever its items' plants.
func (m *Made) byPlanAlone(changes []Change) (joined []Change) {
	onPlan := map[string][]*item{}
	for _, it := range slices.Concat(m.items, m.bystanders) {
		if it.PMNumber != "" && !it.outOfService() {
			onPlan[it.pmKey()] = append(onPlan[it.pmKey()], it)
		}
	}
	for i := range changes {
		c := &changes[i]
		elsewhere := slices.DeleteFunc(slices.Clone(onPlan[pmKeyOf(c.PMNumber)]), func(it *item) bool { return it.Plant == c.Plant })
		disagrees := slices.ContainsFunc(changes, func(other Change) bool {
			return pmKeyOf(other.PMNumber) == pmKeyOf(c.PMNumber) && (other.PMNumber != c.PMNumber || other.hazard() != "" || !numeric.WithinRatio(nullable.OrZero(other.OldIntervalDays), nullable.OrZero(c.OldIntervalDays), sameFrequency))
		})
		if c.ByHand == "" && len(elsewhere) > 0 && (c.dissenter(elsewhere) != nil || disagrees) {
			c.ByHand = fmt.Sprintf("This plan has items in plant %s too, which do not make the same change. Accept it for them all, or split the plan.", elsewhere[0].Plant)
		}
		same := slices.IndexFunc(joined, func(other Change) bool { return other.PMNumber == c.PMNumber && other.ByHand == "" })
		if c.ByHand != "" || len(elsewhere) == 0 || same < 0 {
			joined = append(joined, *c)
			continue
		}
		into := &joined[same]
		into.Plant += ", " + c.Plant
		into.Assets += ", " + c.Assets
		into.required = leastRequired(into.required, c.required)
	}
	return joined
}

// obstacle says why a loader cannot take a line as it stands, or returns "".
func (c *Change) obstacle(system System) string {
	before, after := c.frequencies(plainUnits)
	switch {
	case c.PMNumber == "":
		return "It has no PM number: give one in the register (pm_number), or export it with the work orders."
	case system == Maximo && c.Plant == model.DefaultPlant:
		return "It has no site: export that with the work orders (SITEID), or state which site the file is from."
	case !survivesCSV(c.PMNumber) || system == Maximo && !survivesCSV(c.Plant):
		return "Its number or its site would not pass through a file unchanged, since a spreadsheet takes it for a formula."
	case c.metered && c.required > 0:
		return fmt.Sprintf("Its PM may go by the meter: set that to every %s, and keep the limit of %s.", c.NewFrequency, say.Days(c.required))
	case c.metered:
		return fmt.Sprintf("Its PM may go by the meter: set that to every %s. If it goes by the calendar, give its interval in the register (planned_interval_days).", c.NewFrequency)
	case c.held == unknown:
		return "Neither the register nor its orders show what frequency the CMMS holds, so the change could not be checked or undone: give its interval in the register (planned_interval_days)."
	case !after.whole() || !before.whole():
		return "A PM's frequency is a whole number of days, and its old or its new one is not."
	}
	return ""
}

func survivesCSV(key string) bool {
	return !tabular.LooksLikeFormula(key) && !strings.ContainsFunc(key, unicode.IsControl)
}

func (m *Made) listNotes(l *List) (notes []string) {
	var inferred, unnamed, reversals int
	for _, c := range l.Load {
		switch {
		case c.Reversal:
			reversals++
		case c.held != fromRegister:
			inferred++
		}
		if c.PMNumber != "" && (history.IsUnnamed(c.Task) || c.Task == c.PMNumber) {
			unnamed++
		}
	}
	var kept []string
	for _, it := range m.items {
		if _, pending := it.pending(); !pending && it.result.Status == model.PlanAccepted && it.result.KeepsToPM() {
			kept = append(kept, it.Asset)
		}
	}
	note := func(n int, format string) {
		if n > 0 {
			notes = append(notes, fmt.Sprintf(format, say.Plural(n, "line")))
		}
	}
	note(len(l.ByHand), "Left out, to be changed by hand: %s.")
	note(reversals, "To take back a change that was listed before: %s. If that was never loaded, this changes nothing.")
	note(inferred, "For %s the old frequency is read from the orders, since the register does not give it. Check it in the CMMS.")
	note(unnamed, "For %s the orders name no job plan or task list, so a sequence or a strategy would not show. Check that the PM has none.")
	if kept != nil {
		notes = append(notes, fmt.Sprintf("For %s nothing is to be changed in the CMMS: do the PM that you have.", say.Some(slices.Compact(kept), 3)))
	}
	return notes
}
