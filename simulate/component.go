package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"time"

	"github.com/delaytime/delaytime/model"
)

// Component is one part. A defect appears after Onset and fails after Delay. A
// failure or a finding renews the part, and its inspections start again.
type Component struct {
	// Onset and Delay are in days.
	Onset, Delay model.Law
	// PMs keep to the calendar, whatever becomes of the part.
	Inspections, PMs Visits
	// Ages, if any, are those of each part's first inspections. The rest follow at
	// the usual interval.
	Ages []float64
	// FalseAlarm is the chance that an inspection condemns a sound part.
	FalseAlarm float64
	// GrowingErrors scales the chance of a false alarm by the onset's distribution
	// at the part's age, and that of a miss by the delay's survival at the defect's.
	GrowingErrors bool
	// Harm is the chance that an inspection starts a defect in a sound part that it
	// passes. That defect fails after HarmDelay, or after Delay if that is nil.
	Harm      float64
	HarmDelay model.Law
	// ReplacementAge, if positive, is the age at which a part is replaced unseen.
	ReplacementAge float64
	// Uncounted is the share of visits whose findings are not recorded.
	Uncounted float64
	// New starts the records with the part's installation. Otherwise parts have
	// long been coming and going.
	New bool
}

// Records returns a part's records over so many days from opens, in order.
// Only their type, time and findings are set.
func (c Component) Records(rng *rand.Rand, opens time.Time, days float64) []model.Record {
	log := partLog{rng: rng, opens: opens, days: days, uncounted: c.Uncounted}
	now := log.start(c.New, c.Onset.Mean()+c.Delay.Mean())
	pm := now + c.PMs.next(rng, nil, 0, 0)
	for now < days {
		born := now
		onset := born + c.Onset.Quantile(rng.Float64())
		ends, end := c.ending(born, onset+c.Delay.Quantile(rng.Float64()))
		inspection, n := born+c.Inspections.next(rng, c.Ages, 0, 0), 0
		for found := false; !found && now < days; {
			now = min(ends, inspection, pm)
			switch now {
			case ends:
				found = true
				log.add(end, now)
			case inspection:
				found = log.visit(model.Inspection, now, c.findChance(now-born, now-onset))
				if c.Harm > 0 && !found && now < onset && rng.Float64() < c.Harm {
					onset = now
					ends, end = c.ending(born, now+cmp.Or(c.HarmDelay, c.Delay).Quantile(rng.Float64()))
				}
				n++
				inspection = born + c.Inspections.next(rng, c.Ages, n, now-born)
			default:
				chance := 0.0
				if now > onset {
					chance = c.PMs.Detection
				}
				found = log.visit(model.PM, now, chance)
				pm += c.PMs.gap(rng)
			}
		}
	}
	return log.records
}

// ending says when and how a part ends, unless a visit renews it first.
func (c Component) ending(born, fails float64) (float64, model.RecordType) {
	if c.ReplacementAge > 0 && born+c.ReplacementAge < fails {
		return born + c.ReplacementAge, model.Replacement
	}
	return fails, model.Failure
}

// findChance is the chance that an inspection condemns the part. The defect's age
// is negative if there is none yet.
func (c Component) findChance(age, defectAge float64) float64 {
	switch {
	case defectAge < 0 && c.GrowingErrors:
		return c.FalseAlarm * c.Onset.CDF(age)
	case defectAge < 0:
		return c.FalseAlarm
	case c.GrowingErrors:
		return 1 - (1-c.Inspections.Detection)*c.Delay.Survival(defectAge)
	}
	return c.Inspections.Detection
}

// next returns the age at visit n, counting from 0, given that at the one before.
func (v Visits) next(rng *rand.Rand, ages []float64, n int, before float64) float64 {
	switch {
	case n < len(ages):
		return ages[n]
	case v.IntervalDays > 0:
		return before + v.gap(rng)
	}
	return math.Inf(1)
}

// partLog keeps the records that fall inside the export.
type partLog struct {
	rng             *rand.Rand
	opens           time.Time
	days, uncounted float64
	records         []model.Record
}

// start returns the day on which the first part is new: day 0, or enough lives
// earlier that the age of the part in service on day 0 is anyone's guess.
func (l *partLog) start(isNew bool, meanLife float64) float64 {
	if isNew {
		l.records = append(l.records, recordAt(model.Installed, l.opens, 0))
		return 0
	}
	return -min(meanLife, 100*l.days) * (6 + 4*l.rng.Float64())
}

func (l *partLog) add(kind model.RecordType, day float64) bool {
	inside := day > 0 && day < l.days
	if inside {
		l.records = append(l.records, recordAt(kind, l.opens, day))
	}
	return inside
}

// visit reports whether a visit that has this chance of a finding made one.
func (l *partLog) visit(kind model.RecordType, day, chance float64) bool {
	found := 0
	if l.rng.Float64() < chance {
		found = 1
	}
	if l.add(kind, day) && l.rng.Float64() >= l.uncounted {
		l.records[len(l.records)-1].DefectsFound = &found
	}
	return found > 0
}
