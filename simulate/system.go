package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"
	"time"

	"github.com/delaytime/delaytime/model"
)

// Visits is a series of inspections or PMs.
type Visits struct {
	// IntervalDays is the mean gap. Zero means that there are none.
	IntervalDays float64
	// Jitter spreads each gap evenly over the mean ± this share of it, in [0, 1).
	Jitter float64
	// Detection is the chance that a visit removes a defect.
	Detection float64
}

// System is an asset of many parts whose defects are pooled.
type System struct {
	// ArrivalRate is in defects per day.
	ArrivalRate float64
	// StepFactor, if positive, multiplies the arrival rate from StepDay on.
	StepFactor, StepDay float64
	// Delay is in days.
	Delay            model.Law
	Inspections, PMs Visits
	// Uncounted is the share of visits whose findings are not recorded.
	Uncounted float64
	// New starts the records with the asset's installation. Otherwise the asset
	// has long been in service.
	New bool
	// Habits, if not nil, are how its plant departs from the model. It must then
	// have inspections, and has no PMs.
	Habits *Habits
}

// Records returns an asset's records over so many days from opens, in order.
// Only their type, time, findings and downtime are set.
func (s System) Records(rng *rand.Rand, opens time.Time, days float64) []model.Record {
	if s.Habits != nil {
		run := s.Start(rng, opens)
		run.Until(days, s.Inspections.IntervalDays)
		return run.Records()
	}
	var records []model.Record
	start := -min(s.Delay.Quantile(0.999), 20*days)
	if s.New {
		start = 0
		records = append(records, recordAt(model.Installed, opens, 0))
	}
	visits := append(s.Inspections.draw(rng, model.Inspection, start, days), s.PMs.draw(rng, model.PM, start, days)...)
	slices.SortStableFunc(visits, func(a, b visit) int { return cmp.Compare(a.day, b.day) })

	for born := s.nextDefect(rng, start); born < days; born = s.nextDefect(rng, born) {
		due := born + s.Delay.Quantile(rng.Float64())
		switch i, found := finder(rng, visits, born, due); {
		case found:
			visits[i].found++
		case due > 0 && due < days:
			records = append(records, recordAt(model.Failure, opens, due))
		}
	}
	for _, v := range visits {
		if v.day > 0 {
			r := recordAt(v.kind, opens, v.day)
			if rng.Float64() >= s.Uncounted {
				r.DefectsFound = &v.found
			}
			records = append(records, r)
		}
	}
	slices.SortStableFunc(records, func(a, b model.Record) int { return a.Time.At.Compare(b.Time.At) })
	return records
}

// nextDefect draws the day of the first defect after a day.
func (s System) nextDefect(rng *rand.Rand, after float64) float64 {
	wait := rng.ExpFloat64() / s.ArrivalRate
	if s.StepFactor <= 0 {
		return after + wait
	}
	beforeStep := min(wait, max(0, s.StepDay-after))
	return after + beforeStep + (wait-beforeStep)/s.StepFactor
}

type visit struct {
	day, detection float64
	kind           model.RecordType
	found          int
}

// finder draws the visit that finds a defect, if any does before it is due.
func finder(rng *rand.Rand, visits []visit, born, due float64) (i int, found bool) {
	i = sort.Search(len(visits), func(i int) bool { return visits[i].day > born })
	for i < len(visits) && visits[i].day < due && rng.Float64() >= visits[i].detection {
		i++
	}
	return i, i < len(visits) && visits[i].day < due
}

func (v Visits) draw(rng *rand.Rand, kind model.RecordType, from, until float64) (visits []visit) {
	for _, day := range v.days(rng, from, until) {
		visits = append(visits, visit{day: day, detection: v.Detection, kind: kind})
	}
	return visits
}

func (v Visits) days(rng *rand.Rand, from, until float64) (days []float64) {
	for day := from; v.IntervalDays > 0; {
		day += v.gap(rng)
		if day > until {
			break
		}
		days = append(days, day)
	}
	return days
}

func (v Visits) gap(rng *rand.Rand) float64 {
	return v.IntervalDays * (1 + v.Jitter*(2*rng.Float64()-1))
}

// recordAt makes a record so many days after opens, to the second.
func recordAt(kind model.RecordType, opens time.Time, day float64) model.Record {
	seconds := int64(math.Round(day * 24 * 60 * 60))
	return model.Record{Type: kind, Time: model.Moment{At: time.Unix(opens.Unix()+seconds, 0).UTC()}}
}
