package model

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"
)

// hourUnit is the unit of a meter that nothing says otherwise of.
const hourUnit = "hours"

// Unit returns what the asset's meter counts, in lower case, with hours spelt "hours".
func (a Asset) Unit() string {
	unit := strings.ToLower(strings.TrimSpace(a.MeterUnit))
	if slices.Contains([]string{"", "h", "hr", "hrs", "hour"}, unit) {
		return hourUnit
	}
	return unit
}

// reading is the state of a meter at one instant. Other units are scaled to hours.
type reading struct {
	at    time.Time
	hours float64
}

// leadsTo reports whether one hour meter can show both readings.
func (r reading) leadsTo(next reading) bool {
	ran := next.hours - r.hours
	return ran >= 0 && ran <= meterTolerance*next.at.Sub(r.at).Hours()+readingSlackHours
}

// meter is the clock of an asset whose running hours are read now and then. It
// runs evenly between readings, and at its mean pace before and after them.
type meter struct {
	// readings count from 0 and never fall.
	readings []reading
	pace     float64
	// perDay of the unit make one operating day.
	unit   string
	perDay float64
}

func (m meter) days(from, to time.Time) float64 {
	return withIdle((m.hoursAt(to)-m.hoursAt(from))/24, from, to)
}

func (m meter) hoursAt(t time.Time) float64 {
	i, _ := slices.BinarySearchFunc(m.readings, t, func(r reading, t time.Time) int { return r.at.Compare(t) })
	from, pace := m.readings[max(i-1, 0)], m.pace
	if i > 0 && i < len(m.readings) {
		pace = (m.readings[i].hours - from.hours) / m.readings[i].at.Sub(from.at).Hours()
	}
	return from.hours + pace*t.Sub(from.at).Hours()
}

// meterOf returns the clock that an asset's readings give, or nil.
func meterOf(asset Asset, records []Record, period Period) (clock, []Notice) {
	all := readingsOf(records, period)
	if len(all) == 0 {
		return nil, nil
	}
	m := meter{unit: asset.Unit(), perDay: 24}
	if m.unit != hourUnit {
		// Its fastest pace takes the place of 24 hours a day, so the same checks serve.
		m.perDay = meterSurge * busyPace(all)
		rescale(all, 24/m.perDay)
	}
	readings := withoutOutliers(all)
	var ran, read float64 // hours, over the steps that can be believed
	breaks := 0
	for i, r := range readings[1:] {
		if before := readings[i]; before.leadsTo(r) {
			ran += r.hours - before.hours
			read += r.at.Sub(before.at).Hours()
		} else {
			breaks++
		}
	}
	outliers := len(all) - len(readings)
	switch {
	case float64(outliers+breaks) > badReadingShare*float64(len(all)) || read >= shortestMetering.Hours() && ran > meterTolerance*read+readingSlackHours:
		return nil, []Notice{{Code: NoticeMeterErratic}}
	case read < shortestMetering.Hours():
		return nil, []Notice{{Code: NoticeMeterTooShort}}
	case ran == 0:
		return nil, []Notice{{Code: NoticeMeterStuck}}
	}

	m.readings, m.pace = slices.Clone(readings), ran/read
	m.readings[0].hours = 0
	for i, r := range readings[1:] {
		step := r.hours - readings[i].hours
		if !readings[i].leadsTo(r) {
			step = m.pace * r.at.Sub(readings[i].at).Hours()
		}
		m.readings[i+1].hours = m.readings[i].hours + step
	}
	if m.unit != hourUnit {
		usual := cmp.Or(period.Plant.DailyUse[asset.Class][m.unit], m.pace*m.perDay)
		rescale(m.readings, m.perDay/usual)
		m.pace *= m.perDay / usual
		m.perDay = usual
	}
	var notices []Notice
	if outliers+breaks > 0 {
		notices = append(notices, Notice{Code: NoticeMeterOutliers, Count: outliers, Other: breaks})
	}
	if recorded := recordedHours(records, period); read < meteredShare*recorded {
		notices = append(notices, Notice{Code: NoticeMeterPartial, Value: read / recorded})
	}
	return m, notices
}

// busyPace is the upper quartile of what a meter gains in a day between readings
// that rise, or 1 if none does.
func busyPace(readings []reading) float64 {
	var paces []float64
	for i, r := range readings[1:] {
		if gain := r.hours - readings[i].hours; gain > 0 {
			paces = append(paces, gain/max(1, calendarClock{}.days(readings[i].at, r.at)))
		}
	}
	if len(paces) == 0 {
		return 1
	}
	slices.Sort(paces)
	return paces[3*(len(paces)-1)/4]
}

func rescale(readings []reading, factor float64) {
	for i := range readings {
		readings[i].hours *= factor
	}
}

// readingsOf lists the readings in order, the highest of each instant.
func readingsOf(records []Record, period Period) (readings []reading) {
	for i := range records {
		r := &records[i]
		if r.MeterHours == nil || !period.holds(r.Time) {
			continue
		}
		// A work order has 0 where nobody read the meter.
		mayBeZero := r.Type == Meter || r.Type == Installed && r.Component == ""
		if *r.MeterHours > 0 || mayBeZero {
			readings = append(readings, reading{placed(r, period.Zone), *r.MeterHours})
		}
	}
	slices.SortFunc(readings, func(a, b reading) int { return cmp.Or(a.at.Compare(b.at), cmp.Compare(b.hours, a.hours)) })
	return slices.CompactFunc(readings, func(a, b reading) bool { return a.at.Equal(b.at) })
}

// withoutOutliers leaves out each reading whose neighbours agree with each other but
// not with it, and old readings that were copied onto later orders.
func withoutOutliers(all []reading) []reading {
	kept := []reading{all[0]}
	for i := 1; i < len(all); i++ {
		r, last := all[i], len(kept)-1
		if !kept[last].leadsTo(r) {
			first := last // of the readings that all show the same
			for first > 0 && kept[first-1].hours == kept[last].hours {
				first--
			}
			isOutlier := i+1 < len(all) && kept[last].leadsTo(all[i+1])
			followsOutlier := last > 0 && kept[last-1].leadsTo(r)
			if isOutlier && followsOutlier {
				isOutlier = offLine(r, kept[last-1], all[i+1]) > offLine(kept[last], kept[last-1], all[i+1])
			}
			switch {
			case isOutlier:
				continue
			case kept[first].leadsTo(r):
				kept = kept[:first+1]
			case followsOutlier:
				kept = kept[:last]
			}
		}
		kept = append(kept, r)
	}
	return kept
}

// offLine is how far a reading lies from the straight line between two others.
func offLine(r, from, to reading) float64 {
	return math.Abs(from.hours + (to.hours-from.hours)*r.at.Sub(from.at).Hours()/to.at.Sub(from.at).Hours() - r.hours)
}

// recordedHours is the calendar time from the period's first record to its last.
func recordedHours(records []Record, period Period) float64 {
	var own Plant
	for i := range records {
		if period.holds(records[i].Time) {
			own.Observe(&records[i])
		}
	}
	return own.Last.At.Sub(own.First.At).Hours()
}
