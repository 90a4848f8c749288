package model

import (
	"slices"
	"time"
)

// stop is a time in which an asset is out of use for a visit.
type stop struct{ from, to time.Time }

// stopsIn finds when visits kept the asset out of use. Counted as operating
// time, the lull after a long visit would pass for the good that it did.
//
// A repair's downtime stays in the asset's age, unless a visit was made during
// it: it follows failures wherever they fall, so it favours no interval, and
// rates per calendar day must include it.
func stopsIn(entries []entry, zone *time.Location) ([]stop, []Notice) {
	if !slices.ContainsFunc(entries, func(e entry) bool { return e.downtime() > 0 }) || downtimeIsDefault(entries) {
		return nil, nil
	}
	// Some systems date an order by its start, and some by its finish.
	after, before := stopsBeside(entries, zone, false), stopsBeside(entries, zone, true)
	best := after
	if before.contradicted < after.contradicted {
		best = before
	}
	if best.contradicted >= fewestContradictions && float64(best.contradicted) > contradictedShare*best.byChance {
		return nil, noticeOf(NoticeDowntimeUnused, best.contradicted)
	}
	return union(best.stops), nil
}

// downtime is zero unless the order has one that a duration can hold.
func (e *entry) downtime() time.Duration {
	const century = 100 * 365 * 24
	if e.DowntimeHours == nil || !(*e.DowntimeHours > 0) {
		return 0
	}
	return time.Duration(min(*e.DowntimeHours, century) * float64(time.Hour))
}

// downtimeIsDefault reports whether nearly all visits and failures alike have one
// figure. On visits alone it may well be the length of a standard job.
func downtimeIsDefault(entries []entry) bool {
	type count struct{ visits, failures int }
	var all count
	counts := map[time.Duration]count{}
	for i := range entries {
		e := &entries[i]
		c := counts[e.downtime()]
		switch {
		case e.downtime() == 0:
		case e.Type.IsVisit():
			c.visits, all.visits = c.visits+1, all.visits+1
		case e.Type == Failure:
			c.failures, all.failures = c.failures+1, all.failures+1
		}
		counts[e.downtime()] = c
	}
	for _, c := range counts {
		if c.failures >= fewestDefaults && float64(c.failures) >= defaultShare*float64(all.failures) && float64(c.visits) >= defaultShare*float64(all.visits) {
			return true
		}
	}
	return false
}

// placement is the outcome of putting each visit's downtime on one side of it.
type placement struct {
	stops []stop
	// contradicted counts the stops that are left out because they hold a failure
	// or another visit. byChance is how many would, if the asset never stopped.
	contradicted int
	byChance     float64
}

// stopsBeside starts each visit's downtime at the time of its order, or ends it
// there. With only a date, that time is midday.
func stopsBeside(entries []entry, zone *time.Location, before bool) (p placement) {
	var failures []*entry
	for i := range entries {
		if e := &entries[i]; e.Type == Failure {
			failures = append(failures, e)
		}
	}
	span := max(day, entries[len(entries)-1].at.Sub(entries[0].at))
	for _, visits := range visitsByTask(entries) {
		for i, v := range visits {
			at := v.Time.atHour(12, zone)
			s := stop{at, at.Add(v.downtime())}
			if before {
				s = stop{at.Add(-v.downtime()), at}
			}
			if last := firstAfter(failures, at) - 1; last >= 0 {
				if repaired := failures[last].at.Add(failures[last].downtime()); repaired.After(s.to) {
					s.to = repaired
				}
			}
			if !s.to.After(s.from) {
				continue
			}
			s, failed := s.between(failures, v, zone)
			p.byChance += min(1, float64(len(failures))*float64(s.to.Sub(s.from))/float64(span))
			if failed || s.reachesAnother(visits, i, zone) {
				p.contradicted++
			} else if s.to.After(s.from) {
				p.stops = append(p.stops, s)
			}
		}
	}
	return p
}

// firstAfter is the index of the first entry that is later than t.
func firstAfter(entries []*entry, t time.Time) int {
	i, _ := slices.BinarySearchFunc(entries, t.Add(1), func(e *entry, t time.Time) int { return e.at.Compare(t) })
	return i
}

// between reports whether the asset surely failed during a visit's stop. Where
// only a date leaves that open, it shortens the stop to clear the failure's day.
func (s stop) between(failures []*entry, visit *entry, zone *time.Location) (cleared stop, failed bool) {
	at := visit.Time.atHour(12, zone)
	slack := at.Sub(visit.Time.Start(zone))
	cleared = s
	for _, f := range failures[firstAfter(failures, s.from):] {
		if f.at.After(s.to) {
			break
		}
		start, end := f.Time.Start(zone), f.Time.End(zone)
		switch {
		case start.After(s.from.Add(slack)) && end.Before(s.to.Add(-slack)):
			return s, true
		case f.at.After(at) && start.Add(-slack).Before(cleared.to):
			cleared.to = start.Add(-slack)
		case f.at.Before(at):
			cleared.from = end.Add(slack)
		}
	}
	return cleared, false
}

// reachesAnother reports whether the stop of visits[i] lasts into the visit
// before or after it, as it does if its figure is the time the order was open.
func (s stop) reachesAnother(visits []*entry, i int, zone *time.Location) bool {
	for _, step := range []int{-1, 1} {
		j := i + step
		for j >= 0 && j < len(visits) && visits[j].job == visits[i].job {
			j += step
		}
		if j >= 0 && j < len(visits) {
			if at := visits[j].Time.atHour(12, zone); !at.Before(s.from) && !at.After(s.to) {
				return true
			}
		}
	}
	return false
}

// union puts stops in order, and joins those that overlap.
func union(stops []stop) []stop {
	slices.SortFunc(stops, func(a, b stop) int { return a.from.Compare(b.from) })
	joined := stops[:0]
	for _, s := range stops {
		if last := len(joined) - 1; last < 0 || s.from.After(joined[last].to) {
			joined = append(joined, s)
		} else if s.to.After(joined[last].to) {
			joined[last].to = s.to
		}
	}
	return joined
}

// withStops returns a clock that all but stands still during the stops.
func withStops(c clock, stops []stop) clock {
	if len(stops) == 0 {
		return c
	}
	if m, metered := c.(meter); metered {
		return m.withStops(stops)
	}
	return newStopped(c, stops)
}

// stopped is a clock less the time that it runs during some stops.
type stopped struct {
	clock clock
	stops []stop
	// lost is the number of days that are taken out before each stop.
	lost []float64
}

func newStopped(c clock, stops []stop) stopped {
	s := stopped{clock: c, stops: stops, lost: make([]float64, len(stops))}
	for i, before := range stops[:len(stops)-1] {
		s.lost[i+1] = s.lost[i] + s.lostIn(before)
	}
	return s
}

func (s stopped) days(from, to time.Time) float64 {
	return s.clock.days(from, to) - (s.lostUntil(to) - s.lostUntil(from))
}

func (s stopped) lostIn(in stop) float64 {
	return s.clock.days(in.from, in.to) - withIdle(0, in.from, in.to)
}

func (s stopped) lostUntil(t time.Time) float64 {
	i, _ := slices.BinarySearchFunc(s.stops, t, func(s stop, t time.Time) int { return s.from.Compare(t) })
	if i == 0 {
		return 0
	}
	last := s.stops[i-1]
	if t.Before(last.to) {
		last.to = t
	}
	return s.lost[i-1] + s.lostIn(last)
}

// stoppedMeter is a meter that runs evenly over the time between stops. Its
// readings leave the stops out already, so it only moves their hours.
type stoppedMeter struct {
	// meter has its readings at the times that closedUp gives.
	meter    meter
	calendar stopped
}

func (m meter) withStops(stops []stop) clock {
	s := stoppedMeter{meter{readings: slices.Clone(m.readings)}, newStopped(calendarClock{}, stops)}
	for i, r := range m.readings {
		s.meter.readings[i].at = s.closedUp(r.at)
	}
	last := s.meter.readings[len(m.readings)-1]
	s.meter.pace = last.hours / last.at.Sub(s.meter.readings[0].at).Hours()
	return s
}

// closedUp is when t would have come if no stop had taken any time.
func (s stoppedMeter) closedUp(t time.Time) time.Time {
	return t.Add(-time.Duration(s.calendar.lostUntil(t) * float64(day)))
}

func (s stoppedMeter) days(from, to time.Time) float64 {
	return withIdle((s.meter.hoursAt(s.closedUp(to))-s.meter.hoursAt(s.closedUp(from)))/24, from, to)
}
