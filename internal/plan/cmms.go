package plan

import (
	"math"

	"github.com/delaytime/delaytime/internal/say"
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
	plainUnits  = units{"day", "week", "month", "year"}
	maximoUnits = units{"DAYS", "WEEKS", "MONTHS", "YEARS"}
	// SAP advises 12 months over a year, which it does not always take as 12 of its months.
	sapUnits = units{"DAY", "WK", "MON", ""}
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

// of writes days in the largest unit that holds them whole. Months and years vary
// in length, and are not used where a long one would pass a limit, unless that is 0.
func (u units) of(days, limit float64) frequency {
	years, months := days/365, days/30
	whole := func(count, longest float64) bool {
		return count == math.Floor(count) && (limit == 0 || count*longest <= limit)
	}
	switch {
	case days == 0:
		return frequency{}
	case whole(years, 366) && u.year == "":
		return frequency{new(12 * years), u.month}
	case whole(years, 366):
		return frequency{&years, u.year}
	case whole(months, 31):
		return frequency{&months, u.month}
	case whole(days/7, 7):
		return frequency{new(days / 7), u.week}
	}
	return frequency{&days, u.day}
}

func (c *Change) frequencies(u units) (before, after frequency) {
	return u.of(orZero(c.OldIntervalDays), 0), u.of(c.NewIntervalDays, c.required)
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
	changes = loadable(changes)
	lines := make([]MaximoChange, len(changes))
	for i, c := range changes {
		before, after := c.frequencies(maximoUnits)
		lines[i] = MaximoChange{c.PMNumber, siteOfPlant(c.Plant), after.count, after.unit, before.count, before.unit, c.Assets}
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
	changes = loadable(changes)
	lines := make([]SAPChange, len(changes))
	for i, c := range changes {
		before, after := c.frequencies(sapUnits)
		lines[i] = SAPChange{c.PMNumber, after.count, after.unit, before.count, before.unit, siteOfPlant(c.Plant), c.Assets}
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
