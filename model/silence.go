package model

import (
	"cmp"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

// silence is a time without any record of an asset, too long for one that was
// running and being visited: a shutdown, a missing export or a mistyped year.
type silence struct {
	from, to time.Time
	// ends is the index of the entry that breaks it.
	ends int
	// usual is the number of days between the visits around it.
	usual float64
	// days is its length, less the asset's rests.
	days float64
}

// silencesIn finds the silences between entries: several visits are missing,
// for a season or for long enough that the asset should have failed often.
func (w window) silencesIn(entries []entry) (silences []silence) {
	var visits []float64
	var failures float64
	date := func(e entry) float64 {
		if e.Type.IsVisit() {
			return float64(e.job)
		}
		return float64(e.Time.Day(w.zone))
	}
	for _, e := range entries {
		if e.Type.IsVisit() {
			visits = append(visits, float64(e.job))
		} else if e.Type == Failure {
			failures++
		}
	}
	slices.Sort(visits)
	visits = slices.Compact(visits)
	if len(visits) < routineVisits {
		return nil
	}
	span := calendarClock{}.days(entries[0].at, entries[len(entries)-1].at)
	retired := false
	for i := 1; i < len(entries); i++ {
		if before := entries[i-1]; before.Component == "" && (before.Type == Retired || before.Type == Installed) {
			retired = before.Type == Retired
		}
		s := silence{from: entries[i-1].at, to: entries[i].at, ends: i, days: w.inSeason(entries[i-1].at, entries[i].at)}
		if retired || s.days <= calendar.Days(season) && failures*s.days <= missedFailures*(span-s.days) {
			continue
		}
		next, _ := slices.BinarySearch(visits, date(entries[i]))
		s.usual = max(medianGap(visits[max(0, next-nearbyGaps-1):next]), medianGap(visits[next:min(len(visits), next+nearbyGaps+1)]))
		// Failures long after the visits stop, or long before they resume, show
		// that it ran without them.
		unvisited := next > 0 && date(entries[i-1])-visits[next-1] > unvisitedGaps*s.usual || next < len(visits) && visits[next]-date(entries[i]) > unvisitedGaps*s.usual
		if s.usual > 0 && s.days > silentGaps*s.usual && !unvisited {
			silences = append(silences, s)
		}
	}
	return silences
}

// skipSilences keeps the window's silences from counting as time in which the
// asset ran unvisited and never failed, which no delay could explain. A meter
// knows better, so with one they stand.
func (w *window) skipSilences() {
	if kindOfClock(w.clock) == MeterTime {
		return
	}
	if last := len(w.entries) - 1; last >= 0 {
		end := entry{Record: &Record{Time: Moment{At: w.closes}}, at: w.closes}
		if all := w.silencesIn(append(slices.Clip(w.entries), end)); len(all) > 0 && all[len(all)-1].ends > last {
			w.closes = w.entries[last].at
			w.notices = append(w.notices, Notice{Code: NoticeSilentSince, From: w.dateAt(last)})
		}
	}
	w.dropEarlyRecords()
	w.silences = w.silencesIn(w.entries)
	if len(w.silences) == 0 {
		return
	}
	w.notices = append(w.notices, w.noticeOfSilences(NoticeSilence, w.silences))
	w.gaps = slices.DeleteFunc(slices.Clone(w.gaps), func(g Gap) bool {
		middle := g.After.At.Add(g.Before.At.Sub(g.After.At) / 2)
		return slices.ContainsFunc(w.silences, func(s silence) bool { return middle.After(s.from) && middle.Before(s.to) })
	})
}

// dropEarlyRecords leaves out the first record or two if a silence follows them, as it
// does a mistyped year.
func (w *window) dropEarlyRecords() {
	if silences := w.silencesIn(w.entries); len(silences) > 0 && silences[0].ends <= isolatedRecords {
		s := silences[0]
		w.notices = append(w.notices, Notice{Code: NoticeEarlyRecords, To: w.dateAt(s.ends - 1), Value: s.days})
		w.entries = w.entries[s.ends:]
	}
}

// noticeOfSilences names the longest of one or more silences.
func (w window) noticeOfSilences(code NoticeCode, silences []silence) Notice {
	longest := slices.MaxFunc(silences, func(a, b silence) int { return cmp.Compare(a.days, b.days) })
	return Notice{Code: code, Count: len(silences), From: w.dateAt(longest.ends - 1), To: w.dateAt(longest.ends)}
}

func (w window) dateAt(i int) Moment { return dateOfDay(w.entries[i].Time.Day(w.zone)) }

// age is the operating time from one instant to a later one. Each silence counts
// as one usual gap, since it holds the end of one and the start of another.
func (w window) age(from, to time.Time) float64 {
	days := w.running.days(from, to)
	for _, s := range w.silences {
		if !s.from.Before(from) && !s.to.After(to) {
			days -= w.running.days(s.from, s.to) * (1 - s.usual/s.days)
		}
	}
	return days
}
