package history

import (
	"math"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// monthDays is how long before its date an order that was closed at a month's end may have been done.
const monthDays = model.DaysPerYear / 12

func endsMonth(o *model.Order) bool {
	return calendar.Time(float64(o.Date+1)).Day() == 1
}

// monthEndShare is the share of some orders that bear a month's last day in place of their own, or
// 0 if chance could have put so many there.
func (c *Class) monthEndShare(picks func(model.RecordType) bool) float64 {
	const sigmas, least = 4, 0.1
	var all, last float64
	for _, a := range c.Assets {
		for i := range a.Orders {
			if o := &a.Orders[i]; picks(o.Type) {
				all++
				if endsMonth(o) {
					last++
				}
			}
		}
	}
	byChance := all / monthDays
	if excess := last - byChance; excess > sigmas*math.Sqrt(byChance+1) && excess > least*all {
		return excess / (all - byChance)
	}
	return 0
}

// readMonthEnds finds how many orders are closed at a month's end.
func (c *Class) readMonthEnds() {
	c.monthEndVisits = c.monthEndShare(model.RecordType.IsVisit)
	c.monthEndFailures = c.monthEndShare(func(t model.RecordType) bool { return t == model.Failure })
}

// failureAge spreads the failures of a month's end over their month. Left on the day of the
// visits that were closed with them, they would seem to be those visits' doing.
func (c *Class) failureAge(a *Asset, place int) float64 {
	o := &a.Orders[place]
	if c.monthEndFailures == 0 || !endsMonth(o) {
		return o.At
	}
	return o.At - min(monthDays*a.Duty, o.At)*numeric.Scattered(float64(place+len(a.Orders)))
}

// Misdated is the share of failures whose time since a visit says nothing, since one of the
// two bears a month's last day. Visits are so many calendar days apart.
func (c *Class) Misdated(gapDays float64) float64 {
	return (1 - (1-c.monthEndVisits)*(1-c.monthEndFailures)) * min(monthDays/gapDays, 1)
}
