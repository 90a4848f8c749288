package model

import (
	"cmp"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/interval"
)

// Period says which records to use, and how to read them.
type Period struct {
	// From and Until bound the records, both included. Either may be unset.
	From, Until Moment
	// Zone is the plant's time zone, which decides where its days end. It must
	// not be nil.
	Zone *time.Location
	// Plant describes the records of the whole plant.
	Plant Plant
	// SameVisitDays is how many days apart two orders may be and still be one
	// visit. If it is nil, the records decide.
	SameVisitDays *float64
	// SinceInService takes a part to be as old as its asset where the records begin,
	// at From or else at the plant's first record.
	SinceInService bool
}

func (p Period) holds(m Moment) bool {
	return (p.From.IsZero() || !m.Start(p.Zone).Before(p.From.Start(p.Zone))) && !m.After(p.Until, p.Zone)
}

// window is the part of an asset's life that its records can speak for.
type window struct {
	entries []entry
	// clock gives the duty. Ages are by running, which also stops for visits.
	clock, running   clock
	zone             *time.Location
	closes           time.Time
	retired, dormant bool
	failuresLogged   bool
	season           Season
	gaps             []Gap
	silences         []silence
	notices          []Notice
}

// windowOf places an asset's records and decides where their window closes. If
// whole, the records may show a season: a part may age while it stands.
func windowOf(asset Asset, records []Record, period Period, whole bool) window {
	w := window{zone: period.Zone, gaps: period.Plant.Gaps, failuresLogged: period.Plant.LogsFailures, closes: period.Plant.Last.End(period.Zone)}
	if !period.Until.IsZero() {
		w.closes = period.Until.End(period.Zone)
	}
	w.entries = timeline(withRegisterDates(asset, records, period), period)
	several := groupVisits(w.entries, period.SameVisitDays, w.zone, w.closes)
	w.clock, w.notices = clockOf(asset, records, period)
	if period.Plant.Late > 0 && period.Until.IsZero() {
		w.dropLateRecords(period.Plant.Last)
	}
	stops, doubts := stopsIn(w.entries, w.zone)
	_, w.season, _ = cutSeason(normalPattern(asset.OperatingPattern))
	if whole && w.season.RestDays == 0 {
		w.season = seasonIn(w.entries, w.closes, w.zone)
		if w.season.RestDays > 0 {
			doubts = append(doubts, Notice{Code: NoticeSeason, Text: w.season.String()})
		}
	}
	// A meter shows the rests itself.
	if len(w.entries) > 0 && kindOfClock(w.clock) != MeterTime {
		stops = union(append(stops, w.season.rests(w.entries[0].at, w.closes)...))
	}
	w.running = withStops(w.clock, stops)
	w.notices = slices.Concat(w.notices, doubts, noticeOf(NoticeMergedVisits, several), period.Plant.noticesOf(asset.Name, w.entries))
	if len(w.entries) == 0 {
		return w
	}
	if i := finalRetirement(w.entries); i >= 0 {
		if later := len(w.entries) - 1 - i; later > 0 {
			w.notices = append(w.notices, Notice{Code: NoticeAfterRetirement, Count: later, From: w.entries[i].Time})
		}
		w.closes = w.entries[i].at
		w.entries = w.entries[:i+1]
		w.retired = true
		return w
	}
	last := w.entries[len(w.entries)-1]
	silence := w.inSeason(last.at, w.closes)
	if silence > calendar.Days(dormantTime)*w.season.Share() && recordsExpected(w.entries, silence, w.zone) {
		w.dormant = true
		w.notices = append(w.notices, Notice{Code: NoticeDormant, From: w.dateAt(len(w.entries) - 1)})
	}
	if w.dormant || w.closes.Before(last.at) {
		w.closes = last.at
	}
	return w
}

// inSeason is the calendar days from one instant to another, less its rests.
func (w window) inSeason(from, to time.Time) float64 {
	return w.season.Days(calendar.Day(from), calendar.Day(to))
}

// withRegisterDates adds the register's dates as records. An in-service date
// before the plant's first record is left out: the years between would read as
// years without a failure.
func withRegisterDates(asset Asset, records []Record, period Period) []Record {
	lacks := func(kind RecordType) bool {
		return !slices.ContainsFunc(records, func(r Record) bool { return r.Type == kind && r.Component == "" })
	}
	if !asset.InService.IsZero() && !period.Plant.First.After(asset.InService, period.Zone) && lacks(Installed) {
		records = append(slices.Clip(records), Record{Type: Installed, Time: asset.InService})
	}
	if !asset.Retired.IsZero() && !asset.Retired.After(period.Plant.Last, period.Zone) && lacks(Retired) {
		records = append(slices.Clip(records), Record{Type: Retired, Time: asset.Retired})
	}
	return records
}

// finalRetirement finds the retirement of the whole asset that no later
// installation undoes, or returns -1.
func finalRetirement(entries []entry) int {
	found := -1
	for i, e := range entries {
		switch {
		case e.Component != "":
		case e.Type == Installed:
			found = -1
		case e.Type == Retired && found < 0:
			found = i
		}
	}
	return found
}

// recordsExpected reports whether an asset in service would have had a record in so
// many days after its last. One that is only seen to when it fails may simply be running.
func recordsExpected(entries []entry, silence float64, zone *time.Location) bool {
	var lastVisit time.Time
	failures, last := 0.0, entries[len(entries)-1].at
	for _, e := range entries {
		if e.Type.IsVisit() {
			lastVisit = e.at
		} else if e.Type == Failure {
			failures++
		}
	}
	// Records long after its visits stopped show that it runs without them.
	if gap := visitGap(entries, zone); gap > 0 && (calendarClock{}).days(lastVisit, last) <= max(silentGaps*gap, calendar.Days(dormantTime)) {
		return silence > silentGaps*gap
	}
	span := calendarClock{}.days(entries[0].at, last)
	return failures >= routineFailures && failures*silence > routineFailures*span
}

// visitGap is the median number of days between days with a visit, or 0 with under two.
func visitGap(entries []entry, zone *time.Location) float64 {
	var visits []float64
	for _, e := range entries {
		if e.Type.IsVisit() {
			visits = append(visits, float64(cmp.Or(e.job, e.Time.Day(zone))))
		}
	}
	slices.Sort(visits)
	return medianGap(slices.Compact(visits))
}

// usualGap is visitGap, or for an asset with under two visits the same for any record.
func usualGap(entries []entry, zone *time.Location) float64 {
	var all []float64
	for _, e := range entries {
		all = append(all, float64(e.Time.Day(zone)))
	}
	return cmp.Or(visitGap(entries, zone), medianGap(slices.Compact(all)))
}

// AssetHistory takes an asset whole, as the system model does. The window
// opens at its installation, else at its first visit, else at its first record.
// The records may come in any order, and must hold each work order once.
func AssetHistory(asset Asset, records []Record, period Period) History {
	w := windowOf(asset, records, period, true)
	w.skipSilences()
	// A new part is no new asset.
	entries := slices.DeleteFunc(w.entries, func(e entry) bool {
		return e.Component != "" && (e.Type == Installed || e.Type == Retired)
	})
	notices := noticeOf(NoticeOrphanDefects, countFindings(entries, period.Plant, w.zone))
	mergeVisits(entries, false, w.zone)
	first := slices.IndexFunc(entries, func(e entry) bool { return e.Type == Installed })
	isNew := first >= 0
	if first > 0 {
		notices = append(notices, Notice{Code: NoticeBeforeInstallation, Count: first, To: entries[first].Time})
	}
	if !isNew {
		first = max(0, slices.IndexFunc(entries, func(e entry) bool { return e.Type.IsVisit() && !e.merged }))
	}
	h := w.history(entries[first:], isNew)
	h.Orders = w.withEarlier(&h, entries[:first])
	h.Events = slices.DeleteFunc(h.Events, func(e Event) bool { return e.Type == Replacement })
	h.LatestVisits = latestVisits(entries, h.Advised())
	h.note(notices...)
	return h
}

// withEarlier returns a history's orders, after those of some entries before its window.
func (w window) withEarlier(h *History, earlier []entry) (orders []Order) {
	for i := range earlier {
		if e := &earlier[i]; e.isOrder() {
			orders = append(orders, e.order(func(t time.Time) float64 { return min(-w.age(t, h.Opens), -idlePace) }, w.zone))
		}
	}
	return append(orders, h.Orders...)
}

// history builds the history whose window opens at entries[0]. If isNew, that
// entry made the asset or part new and is no event itself.
func (w window) history(entries []entry, isNew bool) History {
	h := History{
		Opens:          w.closes,
		Closes:         w.closes,
		New:            isNew,
		Duty:           1,
		Season:         w.season,
		Retired:        w.retired,
		Dormant:        w.dormant,
		FailuresLogged: w.failuresLogged,
	}
	h.note(w.notices...)
	if len(entries) == 0 {
		return h
	}
	h.Opens = entries[0].at
	h.Events = make([]Event, 0, len(entries))
	visits := map[RecordType][]float64{}
	var idle float64 // operating days spent retired
	var retired *entry
	for i := range entries {
		e := &entries[i]
		if retired != nil {
			if e.Type != Installed {
				continue
			}
			idle += w.running.days(retired.at, e.at)
			retired = nil
		}
		if !e.merged {
			h.Cost.add(e.Type, e.Cost)
			h.DowntimeHours.add(e.Type, e.DowntimeHours)
		}
		if opinion, ok := opinionOf(e.Record); ok {
			h.Opinions = append(h.Opinions, opinion)
		}
		if e.Type == Retired {
			retired = e
		}
		if e.isOrder() {
			h.Orders = append(h.Orders, e.order(func(t time.Time) float64 { return w.age(h.Opens, t) - idle }, w.zone))
		}
		if e.waited {
			h.RepairWaits = append(h.RepairWaits, max(0, w.running.days(e.foundAt, e.at)))
		}
		if e.Type.IsVisit() && !e.merged {
			visits[e.Type] = append(visits[e.Type], w.inSeason(h.Opens, e.at))
		}
		if e.merged || i == 0 && isNew || e.Type == Defect || e.Type == Retired {
			continue
		}
		event := Event{At: w.age(h.Opens, e.at) - idle, Type: e.Type, Found: e.found}
		if e.Type.IsVisit() {
			event.Task = e.Task
		} else if e.Type == Failure {
			event.FailureType = e.FailureType
		}
		if i == 0 {
			event.Found = NotRecorded
		}
		h.mark(e.at, event.At)
		h.Events = append(h.Events, event)
	}
	if retired != nil {
		h.Closes, h.Retired = retired.at, true
	}
	h.Clock = kindOfClock(w.clock)
	h.note(gapNotices(w.gaps, h.Opens, h.Closes)...)
	h.Span = w.age(h.Opens, h.Closes) - idle
	h.mark(h.Closes, h.Span)
	h.InspectionGapDays, h.PMGapDays = currentGap(visits[Inspection]), currentGap(visits[PM])
	if duty := w.clock.days(h.Closes.Add(-recentUse), h.Closes) / calendar.Days(recentUse); duty > 0 {
		h.Duty = duty
	}
	if m, metered := w.clock.(meter); metered {
		h.Duty /= w.season.Share()
		h.MeterUnit, h.MeterPerDay = m.unit, m.perDay*h.Duty
	}
	return h
}

// currentGap is today's interval between some visits.
func currentGap(times []float64) float64 { return interval.Current(interval.Between(times)).Days }

// opinionOf adds up an engineer's answers: at a failure the delay is "how long
// ago" alone, and at a finding it needs "how much longer" too.
func opinionOf(r *Record) (Opinion, bool) {
	switch {
	case r.HowLongAgoDays == nil:
	case r.Type == Failure:
		return Opinion{DelayDays: *r.HowLongAgoDays, Failed: true}, true
	case r.HowMuchLongerDays != nil && (r.Type == Defect || r.Type.IsVisit()):
		return Opinion{DelayDays: *r.HowLongAgoDays + *r.HowMuchLongerDays}, true
	}
	return Opinion{}, false
}
