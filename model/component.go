package model

import (
	"slices"
	"time"
)

// ComponentHistories follows each named component of an asset, in order of name,
// or the asset as one part if its records name none. The records may come in any
// order, and must hold each work order once.
//
// A part's window opens at its first renewal, else at its first visit. A visit,
// installation or retirement that names no component is every component's. Each
// renewal is one event, however many orders tell of it.
//
// A renewal before the period's From still gives the age of the part then in service.
func ComponentHistories(asset Asset, records []Record, period Period) []History {
	return partHistories(asset, records, period)
}

// UnnamedPart is the history of any component of an asset that none of its records
// names: one that has lasted since the asset was installed. It reports whether the
// records show as much.
func UnnamedPart(asset Asset, records []Record, period Period) (History, bool) {
	if asset.InService.IsZero() && !slices.ContainsFunc(records, func(r Record) bool { return r.Type == Installed && r.Component == "" }) {
		return History{}, false
	}
	// No record can have these names. With two, neither is handed what names no component.
	h := partHistories(asset, records, period, "\x00", "\x00\x00")[0]
	h.Component = ""
	h.Cost = Tallies{}
	h.DowntimeHours = Tallies{}
	for i := range h.Orders {
		h.Orders[i].Cost, h.Orders[i].DowntimeHours = nil, nil
	}
	return h, h.New && !slices.ContainsFunc(h.Notices, func(n Notice) bool { return n.Code == NoticeNoComponent })
}

// partHistories follows some components, and those that the records name.
func partHistories(asset Asset, records []Record, period Period, names ...string) []History {
	period, before := pastOf(asset, records, period)
	w := windowOf(asset, records, period, false)
	// A part may well be left alone for long after it is fitted.
	if len(w.entries) > 0 && w.entries[0].Type.IsVisit() && !w.entries[0].renews() {
		w.dropEarlyRecords()
	}
	listed := map[string]bool{}
	for _, entries := range [][]entry{before.entries, w.entries} {
		for _, e := range entries {
			if e.Component != "" {
				names = append(names, e.Component)
				listed[e.Component] = listed[e.Component] || e.Type == Installed || e.Type.IsVisit()
			}
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)
	if len(names) == 0 {
		names = []string{""}
	}
	parts, notices := w.split(names, period.Plant)
	earlier, _ := before.split(names, period.Plant)
	// A part may age while it stands, and a hidden one is silent when it fails,
	// so only the plant can say what a silence means.
	if silences := w.silencesIn(w.entries); len(silences) > 0 && kindOfClock(w.clock) != MeterTime {
		notices = append(notices, w.noticeOfSilences(NoticeSilenceInService, silences))
	}
	if len(records) == 0 {
		notices = append(notices, Notice{Code: NoticeNoRecords})
	}
	histories := make([]History, len(names))
	for i, name := range names {
		impossible, trusted := impossibleOrder(slices.Concat(earlier[name], parts[name]))
		if !trusted {
			parts[name], earlier[name] = nil, nil
		}
		histories[i] = w.enteredHistory(parts[name], earlier[name], before)
		histories[i].Component, histories[i].Listed = name, listed[name]
		histories[i].note(slices.Concat(notices, impossible)...)
	}
	return histories
}

// split deals the entries out to the components, and decides what each visit
// found on each of them.
func (w window) split(names []string, plant Plant) (parts map[string][]entry, notices []Notice) {
	origins := w.origins()
	// followUps lists, for each visit, the component of each order that followed it.
	followUps := map[*entry][]string{}
	for i := range w.entries {
		e, origin := &w.entries[i], origins[i]
		if origin != nil && origin.Type.IsVisit() && e.Type == Defect {
			followUps[origin] = append(followUps[origin], e.Component)
		}
	}
	for i := range w.entries {
		// A replacement tells which part a counted finding was.
		e, origin := &w.entries[i], origins[i]
		if origin != nil && e.Type == Replacement && origin.found > len(followUps[origin]) && !slices.Contains(followUps[origin], e.Component) {
			followUps[origin] = append(followUps[origin], e.Component)
		}
	}

	parts = map[string][]entry{}
	var unnamed, orphans int
	for i, e := range w.entries {
		name, origin := e.Component, origins[i]
		switch {
		case e.Type == Meter:
			continue
		case e.Type.IsVisit():
			shareVisit(e, followUps[&w.entries[i]], names, plant, parts)
			continue
		case name == "" && (e.Type == Installed || e.Type == Retired):
			for _, name := range names {
				parts[name] = append(parts[name], e)
			}
			continue
		case name == "" && origin != nil && (origin.Component != "" || len(names) == 1):
			name = origin.Component
			if name == "" {
				name = names[0]
			}
		case name == "" && names[0] != "":
			unnamed++
			continue
		}
		if e.Type == Defect && (origin == nil || !origin.Type.IsVisit() && origin.Type != Failure) {
			orphans++
			e = e.as(Replacement)
		}
		parts[name] = append(parts[name], e)
	}
	return parts, append(noticeOf(NoticeNoComponent, unnamed), noticeOf(NoticeOrphanRenewals, orphans)...)
}

// origins returns the order that each defect or replacement follows from: its
// parent, else the latest visit to its component in the week before.
func (w window) origins() []*entry {
	byID, visits := map[string]*entry{}, map[string][]*entry{}
	for i := range w.entries {
		e := &w.entries[i]
		byID[e.ID] = e
		if e.Type.IsVisit() {
			visits[e.Component] = append(visits[e.Component], e)
		}
	}
	origins := make([]*entry, len(w.entries))
	for i, e := range w.entries {
		switch {
		case e.Type != Defect && e.Type != Replacement:
		case e.ParentID != "":
			if parent := byID[e.ParentID]; parent != nil && (parent.Component == "" || e.Component == "" || parent.Component == e.Component) {
				origins[i] = parent
			}
		default:
			origins[i] = visitBefore(visits[""], e, w.zone)
			if own := visitBefore(visits[e.Component], e, w.zone); own != nil && (origins[i] == nil || !own.at.Before(origins[i].at)) {
				origins[i] = own
			}
		}
	}
	return origins
}

// shareVisit gives a visit to each component that it covers, with what it found
// there and an even share of its cost.
func shareVisit(visit entry, followUps, names []string, plant Plant, parts map[string][]entry) {
	// A count and follow-up orders describe the same defects twice.
	if len(followUps) > 0 || plant.logsDefectsAt(visit.at) {
		visit.found = max(visit.found, len(followUps))
	}
	if visit.Component != "" {
		names = []string{visit.Component}
	}
	if len(names) == 1 {
		parts[names[0]] = append(parts[names[0]], visit)
		return
	}
	share := func(amount *float64) *float64 {
		if amount == nil {
			return nil
		}
		return new(*amount / float64(len(names)))
	}
	visit = visit.as(visit.Type)
	visit.Cost, visit.DowntimeHours = share(visit.Cost), share(visit.DowntimeHours)
	placed := len(followUps) - countOf(followUps, "")
	for _, name := range names {
		e := visit
		// A finding that names no component may have been this one's.
		e.found = countOf(followUps, name)
		if e.found == 0 && visit.found != placed {
			e.found = NotRecorded
		}
		parts[name] = append(parts[name], e)
	}
}

func countOf(names []string, name string) (n int) {
	for _, other := range names {
		if other == name {
			n++
		}
	}
	return n
}

// as returns the entry with a record of its own, of some type.
func (e entry) as(kind RecordType) entry {
	record := *e.Record
	record.Type, e.Record = kind, &record
	return e
}

func (e *entry) renews() bool {
	return e.Type == Failure || e.Type == Replacement || e.Type == Installed || e.Type.IsVisit() && !e.merged && e.found > 0
}

// partHistory builds one part's history from its entries.
func (w window) partHistory(entries []entry) History {
	countFindings(entries, Plant{}, w.zone)
	mergeVisits(entries, true, w.zone)
	entries, repeats := w.oneEventPerRenewal(entries)
	visit := slices.IndexFunc(entries, func(e entry) bool { return e.Type.IsVisit() && !e.merged })
	renewal := slices.IndexFunc(entries, func(e entry) bool { return e.renews() })
	var h History
	switch {
	case renewal < 0:
		h = w.history(entries[max(visit, 0):], false)
	case visit < 0 || renewal <= visit:
		h = w.history(entries[renewal:], true)
	default:
		h = w.history(entries[renewal:], true)
		h.Earlier = w.history(entries[visit:renewal+1], false).Events
	}
	// Prices and the present routine hold whatever the part's age.
	whole := w.history(entries, false)
	h.Cost = whole.Cost
	h.DowntimeHours = whole.DowntimeHours
	h.PMGapDays = whole.PMGapDays
	h.RepairWaits = whole.RepairWaits
	h.Orders = whole.Orders
	for i := range h.Orders {
		h.Orders[i].At -= w.age(whole.Opens, h.Opens)
	}
	h.InspectionGapDays = unbrokenGap(entries)
	if h.InspectionGapDays == 0 {
		h.InspectionGapDays = whole.InspectionGapDays
	}
	h.LatestVisits = latestVisits(entries, h.Advised())
	h.note(noticeOf(NoticeRepeatedEvents, repeats)...)
	return h
}

// unbrokenGap is today's interval between inspections, leaving out the
// gaps with a failure or a replacement inside, which may have restarted the
// schedule. It is 0 if there are too few.
func unbrokenGap(entries []entry) float64 {
	times, last := []float64{0}, time.Time{}
	for i := range entries {
		switch e := &entries[i]; {
		case e.Type == Inspection && !e.merged:
			if !last.IsZero() {
				times = append(times, times[len(times)-1]+calendarClock{}.days(last, e.at))
			}
			last = e.at
		case !e.Type.IsVisit() && e.renews():
			last = time.Time{}
		}
	}
	if len(times) <= fewestUnbroken {
		return 0
	}
	return currentGap(times)
}

// oneEventPerRenewal removes the orders that only tell again of a failure or a
// finding, and counts those among them that were failures or findings themselves.
// What they cost goes to the event that they belong to.
func (w window) oneEventPerRenewal(entries []entry) (kept []entry, repeats int) {
	sameDate := func(a, b *entry) bool { return dateOf(a.Time, w.zone).Equal(dateOf(b.Time, w.zone)) }
	// event is the latest failure or finding, and repair its defect order, in kept.
	event := -1
	repair := -1
	visited := false
	for _, e := range entries {
		var last *entry
		if event >= 0 {
			last = &kept[event]
		}
		follows := last != nil && (sameDate(last, &e) || e.ParentID != "" && e.ParentID == last.ID)
		found := last != nil && last.Type.IsVisit()
		switch {
		case e.merged || e.Type == Retired:
		case e.Type.IsVisit() && e.found > 0 && last != nil && sameDate(last, &e):
			e.found = 0
			repeats++
		case e.Type == Failure && last != nil && (found && follows || e.at.Equal(last.at)):
			repeats++
			continue
		case e.Type == Failure || e.Type.IsVisit() && e.found > 0:
			// With only a date, a repair may have been placed before what it repairs.
			if n := len(kept) - 1; n > 0 && (kept[n].Type == Replacement || kept[n].Type == Installed) &&
				sameDate(&kept[n], &e) && (kept[n].Time.DateOnly || e.Time.DateOnly) {
				kept = kept[:n]
			}
			event = len(kept)
			repair = -1
			visited = false
		case e.Type.IsVisit():
			visited = visited || !follows
		case e.Type == Defect && last != nil && !found && follows:
			kept[event] = last.plus(e)
			continue
		case e.Type == Defect:
			repair = len(kept)
		case follows && !found:
			kept[event] = last.plus(e)
			continue
		case found && (follows || !visited && e.at.Sub(last.at) <= followUpWindow):
			if repair >= 0 {
				kept[repair] = kept[repair].plus(e)
				continue
			}
			e = e.as(Defect)
			repair = len(kept)
		default:
			event = -1
		}
		kept = append(kept, e)
	}
	return kept, repeats
}

// plus returns the entry with the cost of another order added. Their downtimes
// overlap, so the longer stands.
func (e entry) plus(other entry) entry {
	e = e.as(e.Type)
	if e.Cost == nil {
		e.Cost = other.Cost
	} else if other.Cost != nil {
		e.Cost = new(*e.Cost + *other.Cost)
	}
	if e.DowntimeHours == nil || other.DowntimeHours != nil && *other.DowntimeHours > *e.DowntimeHours {
		e.DowntimeHours = other.DowntimeHours
	}
	return e
}
