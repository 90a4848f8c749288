package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Change is one line of the list for the CMMS, in plain form: a PM, or an asset
// that has no PM number.
type Change struct {
	Plant    string `json:"plant"`
	PMNumber string `json:"pm_number"`
	// Assets are those that it inspects, with commas between.
	Assets string `json:"asset"`
	Route  string `json:"route"`
	// OldIntervalDays is what the CMMS holds if that is known, else the interval in force.
	OldIntervalDays *float64 `json:"old_interval_days"`
	NewIntervalDays float64  `json:"new_interval_days"`
	// The frequencies are in the meter's unit, for a PM that may go by one.
	OldFrequency          string    `json:"old_frequency"`
	NewFrequency          string    `json:"new_frequency"`
	ExpectedSavingPerYear *float64  `json:"expected_saving_per_year"`
	DecidedBy             string    `json:"decided_by"`
	DecidedAt             time.Time `json:"decided_at"`
	Note                  string    `json:"note"`
	Task                  string    `json:"task"`
	// Reversal is true if it takes back a change that was listed, and may have been loaded.
	Reversal bool `json:"reversal"`
	// ByHand says why it cannot be loaded, and what to do instead. It is empty on a list for loading.
	ByHand string `json:"by_hand"`

	items []*item
	// required is the least of its assets' required intervals, or 0.
	required float64
	// held says how its old interval is known.
	held source
	// metered is true if its frequencies are in a meter's unit.
	metered bool
	// undoes is true if its old and new are the other way round.
	undoes bool
}

// source says how the frequency that a PM holds is known.
type source int

const (
	unknown source = iota
	// fromOrders is the steady interval of its orders, or one that was listed.
	fromOrders
	fromRegister
)

// move is what a task's PM should be set to, and from what. From is 0 if it is not known.
type move struct {
	from, to float64
	reversal bool
}

// pending returns the move that its latest decision leaves for the CMMS to make, if there is one.
func (it *item) pending() (m move, ok bool) {
	d := it.decision
	if d == nil || !d.AppliedOn.IsZero() || it.outOfService() {
		return m, false
	}
	was := nullable.OrZero(d.CurrentIntervalDays)
	listed := nullable.OrZero(d.ListedIntervalDays)
	accepted := d.Verdict == model.Accept
	switch {
	case accepted && it.result.Status != model.PlanAccepted:
		// A requirement or a safety marking has overruled it.
		m = move{listed, cmp.Or(nullable.OrZero(d.CMMSIntervalDays), was), true}
	case accepted && (listed == d.IntervalDays || was != d.IntervalDays) && !covers(it.planned, was, d.IntervalDays):
		return move{from: it.planned, to: d.IntervalDays}, true
	default:
		m = move{nullable.OrZero(d.WithdrawnIntervalDays), listed, true}
	}
	ceiling, _ := it.ceiling()
	if m.from == 0 || m.to == 0 || m.from == m.to || m.to > ceiling*sameFrequency {
		return m, false
	}
	// A reversal is listed until the records show that it is not needed, or that the plant has settled on something else.
	elsewhere := it.movedSinceDecision() && !numeric.WithinRatio(it.current, m.from, apart)
	over := !it.keptTo(m.to, m.to, m.from).IsZero() || !it.tooSoon(d.RecordsUntil, m.from) || elsewhere
	return m, !over
}

// changes returns a line for each PM that has a move pending, and for each job of one that raises several.
func (m *Made) changes() (changes []Change) {
	type key struct{ plant, pm, job string }
	places := map[key]int{}
	for _, it := range m.items {
		pending, ok := it.pending()
		if !ok {
			continue
		}
		k := key{it.Plant, it.pmKey(), it.majorName()}
		if _, listed := places[k]; !listed || it.PMNumber == "" {
			places[k] = len(changes)
			changes = append(changes, it.change(pending, m.intervals))
		}
		changes[places[k]].add(it, pending)
	}
	for i := range changes {
		c := &changes[i]
		c.describe()
		c.ByHand = c.hazard()
	}
	slices.SortStableFunc(changes, func(a, b Change) int {
		return cmp.Or(cmp.Compare(a.Plant, b.Plant), cmp.Compare(a.PMNumber, b.PMNumber))
	})
	return changes
}

// change starts a line.
func (it *item) change(m move, intervals []float64) Change {
	d := it.decision
	c := Change{
		Plant: it.Plant, PMNumber: it.PMNumber, Task: it.task.Task, Route: it.Route, NewIntervalDays: m.to, Reversal: m.reversal,
		DecidedBy: d.DecidedBy, DecidedAt: d.DecidedAt, Note: d.Note,
	}
	for _, s := range it.sharers {
		c.required = leastRequired(c.required, s.required)
	}
	// One register's row may speak for a PM that several assets share.
	stated := slices.IndexFunc(it.sharers, func(s *item) bool { return s.planned > 0 })
	onRecord := it.frequencyOnRecord(nullable.OrZero(d.CurrentIntervalDays), intervals)
	if m.reversal && d.CMMSIntervalDays == nil {
		// It goes back to the frequency that the first line started from.
		c.NewIntervalDays = cmp.Or(it.frequencyOnRecord(m.to, intervals), m.to)
		if stated >= 0 && numeric.WithinRatio(it.sharers[stated].planned, m.to, sameInterval) {
			c.NewIntervalDays = it.sharers[stated].planned
		}
	}
	switch {
	case m.reversal && d.CMMSIntervalDays == nil && stated < 0 && it.frequencyOnRecord(m.to, intervals) == 0:
		c.OldIntervalDays = &m.from
	case m.reversal:
		c.OldIntervalDays, c.held = &m.from, fromOrders
	case stated >= 0 && it.sharers[stated].planned == it.sharers[stated].registered:
		c.OldIntervalDays, c.held = new(it.sharers[stated].planned), fromRegister
	case stated >= 0:
		c.OldIntervalDays, c.held = new(it.sharers[stated].planned), fromOrders
	case onRecord > 0:
		c.OldIntervalDays, c.held = &onRecord, fromOrders
	default:
		c.OldIntervalDays = d.CurrentIntervalDays
	}
	return c
}

// leastRequired is the shorter of two required intervals, either of which may be 0 for none.
func leastRequired(a, b float64) float64 { return min(cmp.Or(a, b), cmp.Or(b, a)) }

func (c *Change) add(it *item, m move) {
	name := it.Asset
	if it.Component != "" {
		name += " (" + it.Component + ")"
	}
	if len(c.items) == 0 {
		c.Assets = name
	} else if c.items[len(c.items)-1].Subject != it.Subject {
		c.Assets += ", " + name
	}
	c.items = append(c.items, it)
	if saving := it.decision.ExpectedSavingPerYear; saving != nil && !m.reversal {
		c.ExpectedSavingPerYear = new(nullable.OrZero(c.ExpectedSavingPerYear) + *saving)
	}
}

// describe writes its frequencies. A PM whose days no register states may go by its asset's meter.
func (c *Change) describe() {
	before, after := c.frequencies(plainUnits)
	c.OldFrequency, c.NewFrequency = before.String(), after.String()
	sharers := c.items[0].sharers
	i := slices.IndexFunc(sharers, func(s *item) bool {
		return s.Recommendation.MeterUnit != nil && s.Recommendation.CurrentIntervalMeter != nil
	})
	if i < 0 || slices.ContainsFunc(sharers, func(s *item) bool { return s.registered > 0 }) {
		return
	}
	reading, unit := sharers[i].meterReading(c.NewIntervalDays)
	old, _ := sharers[i].meterReading(nullable.OrZero(c.OldIntervalDays))
	c.OldFrequency = say.Meter(old, unit)
	c.NewFrequency = say.Meter(reading, unit)
	c.metered = true
}

// hazard says why setting its PM's frequency would do something that was not accepted, or returns "".
func (c *Change) hazard() string {
	first, old := c.items[0], nullable.OrZero(c.OldIntervalDays)
	for _, it := range first.sharers {
		if jobs := it.sequence(); jobs != nil {
			return "This PM raises several jobs in turn, and its frequency alone would move them all. Set its sequence or packages to " + describeSequence(jobs) + "."
		}
	}
	for _, it := range first.sharers {
		if reason := c.breaks(it); reason != "" {
			return reason
		}
	}
	if other := c.dissenter(first.sharers); other != nil {
		return fmt.Sprintf("This PM also sets the interval of %s, for which that was not accepted. Decide on it too, or give it a PM of its own.", other.Asset)
	}
	for _, it := range first.sharers {
		was := nullable.OrZero(it.decision.CurrentIntervalDays)
		switch {
		case it.practice.OtherPMs:
			return fmt.Sprintf("Other PMs raise this job on %s too. Set them so that it is done %s in all.", it.Asset, every(c.NewIntervalDays))
		case it.decision.PMNumber != "" && pmKeyOf(it.decision.PMNumber) != it.pmKey():
			return fmt.Sprintf("This was decided for PM %s, and %s is now on %s. See what each holds.", it.decision.PMNumber, it.Asset, cmp.Or(it.PMNumber, "none"))
		case c.Reversal:
		case it.heldOtherwiseSince():
			return fmt.Sprintf("The CMMS held %s when this was accepted, and now holds %s. Find out why before changing it again.", say.Days(*it.decision.CMMSIntervalDays), say.Days(it.planned))
		case it.planned > 0 && !numeric.WithinRatio(it.planned, old, sameFrequency):
			return fmt.Sprintf("The register gives this PM both %s and %s. See what the CMMS holds, and correct the register.", say.Days(old), say.Days(it.planned))
		case was > 0 && (c.NewIntervalDays-was)*(c.NewIntervalDays-old) < 0:
			return fmt.Sprintf("The CMMS holds %s, but the job is done every %s on %s, so this PM would move the other way from the work. Find out why they differ first.",
				say.Days(old), say.Days(was), it.Asset)
		}
	}
	return ""
}

// breaks says what limit on one of its PM's tasks the line would break, or returns "". However
// a line came about, none that does is ever loaded.
func (c *Change) breaks(it *item) string {
	ceiling, _ := it.ceiling()
	switch {
	case it.PMNumber != c.PMNumber:
		return fmt.Sprintf("The records have both %q and %q, which a CMMS may take for one PM. Spell them alike if they are.", c.PMNumber, it.PMNumber)
	case c.NewIntervalDays > ceiling*sameFrequency:
		return fmt.Sprintf("This PM also sets the interval of %s, which may be %s at most. Decide on that.", it.Asset, say.Days(ceiling))
	case (it.safety || it.doubt != "") && !c.Reversal && c.NewIntervalDays > nullable.OrZero(c.OldIntervalDays)*sameFrequency && c.OldIntervalDays != nil:
		return fmt.Sprintf("This would lengthen the PM of %s, which is held for safety.", it.Asset)
	}
	return ""
}

// heldOtherwiseSince reports whether someone else has changed its PM since it was decided on.
func (it *item) heldOtherwiseSince() bool {
	d := it.decision
	ours := []float64{nullable.OrZero(d.CMMSIntervalDays), nullable.OrZero(d.WithdrawnIntervalDays), d.IntervalDays}
	return d.CMMSIntervalDays != nil && it.planned > 0 && !slices.ContainsFunc(ours, func(days float64) bool {
		return numeric.WithinRatio(it.planned, days, sameFrequency)
	})
}

// dissenter returns one of some tasks that is not to be at the line's new interval, or nil.
func (c *Change) dissenter(items []*item) *item {
	for _, it := range items {
		m, pending := it.pending()
		status := it.result.Status
		decided := status == model.PlanAccepted || status == model.PlanApplied
		switch {
		case pending && (m.to == c.NewIntervalDays || m.reversal && c.Reversal && numeric.WithinRatio(m.to, c.NewIntervalDays, sameInterval)):
		case !pending && decided && it.decision.IntervalDays == c.NewIntervalDays:
		case !pending && c.Reversal && it.decision != nil:
		default:
			return it
		}
	}
	return nil
}

// describeSequence gives a PM's jobs at the intervals that have been accepted, or else at today's.
func describeSequence(jobs []*item) string {
	interval := func(it *item) float64 {
		if status := it.result.Status; status == model.PlanAccepted || status == model.PlanApplied {
			return *it.result.PlanIntervalDays
		}
		return it.current
	}
	base := interval(jobs[0])
	var majors []string
	for _, major := range jobs[1:] {
		// Rounding down lengthens nothing by more than a month's varying length does.
		ceiling, _ := major.ceiling()
		orders := max(math.Floor(min(interval(major)*lateness, ceiling)/base), 1)
		majors = append(majors, fmt.Sprintf("%q every %s (%s)", major.task.Task, say.Plural(int(orders), "order"), say.Days(orders*base)))
	}
	return fmt.Sprintf("an order every %s, with %s", say.Days(base), strings.Join(majors, " and "))
}
