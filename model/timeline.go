package model

import (
	"cmp"
	"slices"
	"time"
)

// entry is a record placed in time. A visit's entry may stand for
// several orders.
type entry struct {
	*Record
	at    time.Time
	found int
	// followUps counts the defect records that belong to a visit.
	followUps int
	// job is the first day of the visit that an order is part of, and merged is
	// true if a later order stands for it.
	job    int32
	merged bool
	// others is that of its [Order].
	others int
	// foundAt and foundBy are the time and the task of the visit that a defect followed.
	// waited is true if its own date shows a wait.
	origin  Origin
	foundAt time.Time
	foundBy string
	waited  bool
}

// placed is the instant at which a record takes effect. With only a date, a
// failure falls at midday, so that a visit on that day cannot have prevented it.
func placed(r *Record, zone *time.Location) time.Time {
	switch r.Type {
	case Installed:
		return r.Time.Start(zone)
	case Failure:
		return r.Time.atHour(12, zone)
	}
	return r.Time.End(zone)
}

var orderAtOneInstant = []RecordType{Failure, Inspection, PM, Defect, Replacement, Retired, Installed}

// timeline places the records of the period in an order that does not depend
// on the order they came in.
func timeline(records []Record, period Period) []entry {
	entries := make([]entry, 0, len(records))
	for i := range records {
		if r := &records[i]; r.Type != Meter && period.holds(r.Time) {
			e := entry{Record: r, at: placed(r, period.Zone), found: NotRecorded}
			if r.DefectsFound != nil && r.Type.IsVisit() {
				e.found = *r.DefectsFound
			}
			entries = append(entries, e)
		}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if c := a.at.Compare(b.at); c != 0 {
			return c
		}
		return cmp.Or(
			cmp.Compare(slices.Index(orderAtOneInstant, a.Type), slices.Index(orderAtOneInstant, b.Type)),
			cmp.Compare(a.ID, b.ID),
			cmp.Compare(a.Task, b.Task),
			cmp.Compare(a.Component, b.Component))
	})
	return entries
}

// countFindings gives each defect record to its visit, and returns the number
// that fit no visit.
func countFindings(entries []entry, plant Plant, zone *time.Location) (orphans int) {
	orphans = linkFindings(entries, plant, zone)
	for i := range entries {
		// A count and follow-up orders describe the same defects twice.
		if e := &entries[i]; e.Type.IsVisit() && (e.followUps > 0 || plant.logsDefectsAt(e.at)) {
			e.found = max(e.found, e.followUps)
		}
	}
	return orphans
}

// linkFindings counts each visit's follow-up orders, and returns the number
// of defects that have neither a visit nor a failure as their origin.
func linkFindings(entries []entry, plant Plant, zone *time.Location) (orphans int) {
	if !slices.ContainsFunc(entries, func(e entry) bool { return e.Type == Defect }) {
		return 0
	}
	byID := make(map[string]*entry, len(entries))
	var visits []*entry
	for i := range entries {
		e := &entries[i]
		byID[e.ID] = e
		if e.Type.IsVisit() {
			visits = append(visits, e)
		}
	}
	var linked, waited int
	for i := range entries {
		e := &entries[i]
		if e.Type != Defect {
			continue
		}
		origin, link := byID[e.ParentID], FromVisit
		if e.ParentID == "" {
			if plant.linksFindings() {
				continue
			}
			origin, link = visitBefore(visits, *e, zone), AfterVisit
		}
		switch {
		case origin != nil && origin.Type.IsVisit():
			origin.followUps++
			e.origin = link
			e.foundAt = origin.at
			e.foundBy = origin.task()
			e.waited = true
			linked++
			if e.Time.Day(zone) > origin.Time.Day(zone) {
				waited++
			}
		case origin != nil && origin.Type == Failure:
			e.origin = AfterFailure
		default:
			orphans++
		}
	}
	for i := range entries {
		// Without a parent, a long wait makes an orphan, and leaves only the short ones.
		if e := &entries[i]; float64(waited) < waitingShare*float64(linked) || orphans > 0 && e.ParentID == "" {
			e.waited = false
		}
	}
	return orphans
}

// visitBefore returns the latest visit within followUpWindow before a defect.
func visitBefore(visits []*entry, defect entry, zone *time.Location) *entry {
	// A visit with only a date is placed at the day's end, but may have come
	// before a defect that was logged that day with a time.
	i, _ := slices.BinarySearchFunc(visits, defect.at.Add(2*day), func(v *entry, t time.Time) int { return v.at.Compare(t) })
	for _, v := range slices.Backward(visits[:i]) {
		start := v.Time.Start(zone)
		if start.After(defect.at) || defect.Time.DateOnly && start.Equal(defect.at) {
			continue
		}
		gap := defect.at.Sub(v.at)
		if v.Time.DateOnly || defect.Time.DateOnly {
			gap = dateOf(defect.Time, zone).Sub(dateOf(v.Time, zone))
		}
		if gap <= followUpWindow {
			return v
		}
		break
	}
	return nil
}
