package model

import (
	"slices"
	"time"
)

// past is what an asset's records say of the time before the period that is used.
type past struct {
	window
	// ends is when that period begins.
	ends Moment
}

// pastOf returns the period to use for parts, and the records before it. Under
// SinceInService those include the register's date, however early.
func pastOf(asset Asset, records []Record, period Period) (Period, past) {
	whole := Period{Zone: period.Zone, Plant: period.Plant}
	if period.SinceInService && !asset.InService.IsZero() {
		whole.Plant.First = asset.InService
		if period.From.IsZero() && period.Plant.First.After(asset.InService, period.Zone) {
			period.From = period.Plant.First
		}
	}
	// A part's records open at From, even if the first order comes later. One that
	// entered service in between has lasted since then.
	if !period.From.IsZero() && period.Plant.First.After(period.From, period.Zone) {
		period.Plant.First = period.From
	}
	p := past{window{zone: period.Zone}, period.From}
	if !period.From.IsZero() {
		from := Period{From: period.From, Zone: period.Zone}
		p.entries = slices.DeleteFunc(timeline(withRegisterDates(asset, records, whole), whole), func(e entry) bool { return from.holds(e.Time) })
	}
	return period, p
}

// renewedAt returns when the part in service at the end of some entries was new, or
// the zero time if they cannot tell.
func renewedAt(entries []entry) (at time.Time, retired bool) {
	counted := map[RecordType]bool{}
	for _, e := range entries {
		counted[e.Type] = counted[e.Type] || e.found != NotRecorded
	}
	for _, e := range entries {
		switch {
		case retired && e.Type != Installed:
		case e.Type == Retired:
			at, retired = time.Time{}, true
		case e.renews():
			at, retired = e.at, false
		case e.Type.IsVisit() && e.found == NotRecorded && counted[e.Type]:
			at = time.Time{}
		}
	}
	return at, retired
}

// enteredHistory is partHistory for a part that may be older than the period, given
// its entries before that.
func (w window) enteredHistory(entries, before []entry, p past) History {
	opens := p.ends.Start(w.zone)
	renewed, retired := renewedAt(before)
	// Visits that stopped before the period began show a part that was gone by then.
	gone := len(w.entries) == 0 && visitGap(p.entries, w.zone) > 0
	if renewed.IsZero() || gone || !opens.Before(w.closes) {
		h := w.partHistory(entries)
		h.Retired = h.Retired || retired && len(entries) == 0
		return h
	}
	opening := entry{Record: &Record{Type: Installed, Time: p.ends}, at: opens, found: NotRecorded}
	h := w.partHistory(append([]entry{opening}, entries...))
	h.AgeAtOpening = w.clock.days(renewed, opens)
	return h
}

// impossibleOrder names the failures and the retirement that precede the first
// installation among a part's entries. If nothing follows, the dates are at odds and
// the time since is no proof that it survived: trusted is then false.
func impossibleOrder(entries []entry) (notices []Notice, trusted bool) {
	first := slices.IndexFunc(entries, func(e entry) bool { return e.Type == Installed })
	if first <= 0 {
		return nil, true
	}
	installed, before := entries[first], entries[:first]
	// A new part may be booked as installed just after the one that it replaces is gone.
	if last := before[first-1]; installed.Component != "" && installed.at.Sub(last.at) <= followUpWindow {
		return nil, true
	}
	for _, e := range slices.Backward(before) {
		if e.Type == Failure || e.Type == Retired {
			n := Notice{Code: NoticeEndedBeforeInstalled, From: e.Time, To: installed.Time, Text: "failed"}
			if e.Type == Retired {
				n.Text = "was retired"
			}
			trusted = first < len(entries)-1
			if !trusted {
				n.Count = 1
			}
			return []Notice{n}, trusted
		}
	}
	return nil, true
}
