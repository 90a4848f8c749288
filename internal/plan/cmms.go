package plan

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
)

// System names whose columns and units a list of changes has.
type System string

// The systems.
const (
	Native System = "native"
	Maximo System = "maximo"
	SAP    System = "sap"
)

// Systems lists them all.
func Systems() []System { return []System{Native, Maximo, SAP} }

// units are a CMMS's names for a day, a week, a month and a year. One without
// a name for the year counts it in months.
type units struct{ day, week, month, year string }

var (
	plainUnits  = units{day: "day", week: "week", month: "month", year: "year"}
	maximoUnits = units{day: "DAYS", week: "WEEKS", month: "MONTHS", year: "YEARS"}
	// SAP advises 12 months over a year, which it does not always take as 12 of its months.
	sapUnits = units{day: "DAY", week: "WK", month: "MON", year: ""}
)

// frequency is an interval as a CMMS holds it. Its count is nil if it is not known.
type frequency struct {
	count *float64
	unit  string
}

func (f frequency) String() string {
	if f.count == nil {
		return ""
	}
	if *f.count == 1 {
		return "1 " + f.unit
	}
	return say.Figures(*f.count, 6) + " " + f.unit + "s"
}

func (f frequency) whole() bool { return f.count != nil && *f.count == math.Floor(*f.count) }

// of writes days in the largest unit that holds them whole. Months and years vary
// in length, and are not used where a long one would pass a limit, unless that is 0.
func (u units) of(days, limit float64) frequency {
	whole := func(count, longest float64) bool {
		return count == math.Floor(count) && (limit == 0 || count*longest <= limit)
	}
	switch {
	case days == 0:
		return frequency{}
	case whole(days/365, 366):
		return u.months(12 * days / 365)
	case whole(days/30, 31):
		return frequency{new(days / 30), u.month}
	}
	return u.exactly(days)
}

// exactly writes days as a register gave them: 30 are days, and a month is a twelfth of a year.
func (u units) exactly(days float64) frequency {
	months := 12 * days / model.DaysPerYear
	switch {
	case days == 0:
		return frequency{}
	case math.Mod(days, 7) == 0:
		return frequency{new(days / 7), u.week}
	case math.Abs(months/math.Round(months)-1) < 1e-6:
		return u.months(math.Round(months))
	}
	return frequency{&days, u.day}
}

func (u units) months(count float64) frequency {
	if u.year != "" && math.Mod(count, 12) == 0 {
		return frequency{new(count / 12), u.year}
	}
	return frequency{&count, u.month}
}

// frequencies writes its old and new intervals. What the register gave is put back as it was given.
func (c *Change) frequencies(u units) (before, after frequency) {
	held, accepted := nullable.OrZero(c.OldIntervalDays), c.NewIntervalDays
	if c.undoes {
		held, accepted = accepted, held
	}
	before, after = u.of(held, 0), u.of(accepted, c.required)
	if c.held == fromRegister {
		before = u.exactly(held)
	}
	stated := func(it *item) bool {
		return it.decision != nil && accepted == nullable.OrZero(it.decision.PlannedIntervalDays)
	}
	if c.Reversal && slices.ContainsFunc(c.items[0].sharers, stated) {
		after = u.exactly(accepted)
	}
	if c.undoes {
		return after, before
	}
	return before, after
}

// Table returns a part of the list under its system's columns. Lines to change by hand are always in plain form.
func (l List) Table(part Part) tabular.Table {
	changes := map[Part][]Change{ToLoad: l.Load, ToUndo: l.Undo, ByHand: l.ByHand}[part]
	switch {
	case part == ByHand || l.System == Native:
		return tabular.TableOf(changes)
	case l.System == Maximo:
		return tabular.TableOf(ForMaximo(changes))
	}
	return tabular.TableOf(ForSAP(changes))
}

// MaximoChange has the attributes of Maximo's PM object, and then three columns to check them by.
type MaximoChange struct {
	PMNumber     string   `json:"PMNUM"`
	Site         string   `json:"SITEID"`
	Frequency    *float64 `json:"FREQUENCY"`
	Unit         string   `json:"FREQUNIT"`
	OldFrequency *float64 `json:"OLD_FREQUENCY"`
	OldUnit      string   `json:"OLD_FREQUNIT"`
	Assets       string   `json:"ASSETS"`
}

// ForMaximo puts changes under Maximo's names.
func ForMaximo(changes []Change) []MaximoChange {
	lines := make([]MaximoChange, len(changes))
	for i, c := range changes {
		before, after := c.frequencies(maximoUnits)
		lines[i] = MaximoChange{
			PMNumber:     c.PMNumber,
			Site:         c.Plant,
			Frequency:    after.count,
			Unit:         after.unit,
			OldFrequency: before.count,
			OldUnit:      before.unit,
			Assets:       c.Assets,
		}
	}
	return lines
}

// SAPChange has the fields of a single-cycle maintenance plan, and then four columns to check them by.
type SAPChange struct {
	Plan     string   `json:"WARPL"`
	Cycle    *float64 `json:"ZYKL1"`
	Unit     string   `json:"ZEIEH"`
	OldCycle *float64 `json:"OLD_ZYKL1"`
	OldUnit  string   `json:"OLD_ZEIEH"`
	Plant    string   `json:"PLANT"`
	Assets   string   `json:"ASSETS"`
}

// ForSAP puts changes under SAP's names.
func ForSAP(changes []Change) []SAPChange {
	lines := make([]SAPChange, len(changes))
	for i, c := range changes {
		before, after := c.frequencies(sapUnits)
		lines[i] = SAPChange{
			Plan:     c.PMNumber,
			Cycle:    after.count,
			Unit:     after.unit,
			OldCycle: before.count,
			OldUnit:  before.unit,
			Plant:    siteOfPlant(c.Plant),
			Assets:   c.Assets,
		}
	}
	return lines
}

// siteOfPlant is empty for records that named no plant: no CMMS has a site of our default's name.
func siteOfPlant(plant string) string {
	if plant == model.DefaultPlant {
		return ""
	}
	return plant
}
