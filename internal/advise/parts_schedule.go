package advise

import (
	"cmp"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// scheduled is how many of the coming inspections are listed under each policy.
const scheduled = 12

// offer is a schedule in operating days, under its name in the inspection_schedule view.
type offer struct {
	policy string
	optimise.Schedule
}

type offerKey struct {
	terms
	gaps optimise.Gaps
}

type safeOfferKey struct {
	offerKey
	interval, minProbability, target float64
}

// schedule lists the part's coming inspections, and dates the next.
//
// The unequal schedules are those that are best at the estimates, so each must then
// hold its own against the advised interval over all the draws. Those that do are
// listed first, the cheapest leading. Price gives the rate of each schedule.
func (t *assessment) schedule(price func(model.Parameters, []optimise.Schedule) []float64, unequal func(optimise.Gaps) []offer) {
	r := &t.Recommendation
	limits := &t.settings.Interval
	duty := t.history.Duty
	if r.Action == model.NoAdvice {
		return
	}
	even := offer{"periodic", optimise.Periodic(*r.RecommendedIntervalDays * duty)}
	if !t.present.Known {
		r.NextInspectionDate = t.dateAt(t.lastVisit() + even.Then)
		return
	}
	offers := []offer{even}
	if t.best != nil && t.Basis.Amounts != nil && len(limits.AllowedDays) == 0 {
		// The stretch is rounded down to the grid, for parts with much the same interval to share.
		stretched := math.Pow(gridRatio, math.Floor(math.Log(*limits.MaxStretch**r.CurrentIntervalDays*duty)/math.Log(gridRatio)))
		key := offerKey{t.terms, optimise.Gaps{Shortest: *limits.MinDays * duty, Longest: min(*limits.MaxDays*duty, stretched)}}
		offers = t.pool.safeOffers.get(safeOfferKey{
			offerKey:       key,
			interval:       even.Then,
			minProbability: *limits.MinProbability,
			target:         nullable.OrZero(t.settings.AvailabilityTarget),
		}, func() []offer {
			return t.safeOffers(slices.Clone(t.pool.offers.get(key, func() []offer { return unequal(key.gaps) })), even, price)
		})
	}
	for _, o := range offers {
		age := t.lastVisit()
		for position := 1; position <= scheduled; position++ {
			// One that is overdue is due now.
			age = max(o.After(age), t.present.Age)
			if !((age-t.present.Age)/duty < farthestDays) {
				break
			}
			t.Schedule = append(t.Schedule, model.ScheduledInspection{
				Policy:   o.policy,
				Position: position,
				Task:     "inspect",
				AgeDays:  age / duty,
				Due:      t.dateAt(age),
			})
		}
	}
	if len(t.Schedule) > 0 {
		r.NextInspectionDate = t.Schedule[0].Due
	}
}

// safeOffers returns the offers that are safe to follow in place of the periodic one,
// from the cheapest up, and then that.
func (t *assessment) safeOffers(offers []offer, even offer, price func(model.Parameters, []optimise.Schedule) []float64) []offer {
	offers = slices.DeleteFunc(offers, func(o offer) bool { return len(o.Ages) == 0 || t.mayMissTarget(o.Schedule) })
	if len(offers) == 0 {
		return []offer{even}
	}
	schedules := []optimise.Schedule{even.Schedule}
	for _, o := range offers {
		schedules = append(schedules, o.Schedule)
	}
	priced := func(p model.Parameters) []float64 { return price(p, schedules) }
	// A few draws are enough to show that none saves anything.
	totals := make([]float64, len(schedules))
	for _, row := range eachDraw(t.Basis.Draws, priced) {
		floats.Add(totals, row)
	}
	if floats.MinIdx(totals) == 0 {
		return []offer{even}
	}
	rates := eachDraw(t.draws, priced)
	column := func(i int) (values []float64) {
		for _, row := range rates {
			values = append(values, row[i])
		}
		return values
	}
	gains := map[string]float64{}
	for i, o := range offers {
		if s := decide.SavingOf(column(0), column(1+i)); t.rule().Allows(s) {
			gains[o.policy] = s.Mean / stat.Mean(column(0), nil)
		}
	}
	offers = slices.DeleteFunc(offers, func(o offer) bool { return !(gains[o.policy] > worthUnequal) })
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(gains[b.policy], gains[a.policy]) })
	return append(offers, even)
}

// lastVisit is the present part's age at its latest visit of the advised type, or 0.
func (t *assessment) lastVisit() float64 {
	advised := t.history.Advised()
	for _, visit := range slices.Backward(t.present.Clear) {
		if visit.Type == advised {
			return visit.At
		}
	}
	return 0
}

// dateAt is the date on which the present part reaches an age, or the day that its
// window closed if it is past that age.
func (t *assessment) dateAt(age float64) model.Moment {
	span := func(days float64) time.Duration {
		return time.Duration(days / t.history.Duty * calendar.HoursPerDay * float64(time.Hour))
	}
	from := t.lastVisit()
	if age <= t.present.Age {
		from, age = t.present.Age, t.present.Age
	}
	// Counting on the wall clock keeps summer time from moving a date. A visit with
	// only a date falls at its day's end, which the half minute keeps within that day.
	start := t.history.Closes.Add(-span(t.present.Age-from) - 30*time.Second).In(t.zone)
	_, offset := start.Zone()
	// A rest puts it off.
	days := calendar.Day(start)
	rested := t.history.Season.After(days, (age-from)/t.history.Duty) - days
	year, month, day := start.In(time.FixedZone("", offset)).Add(span(rested * t.history.Duty)).Date()
	return model.Moment{At: time.Date(year, month, day, 0, 0, 0, 0, time.UTC), DateOnly: true}
}
