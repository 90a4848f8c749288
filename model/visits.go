package model

import (
	"slices"
	"time"
)

// groupVisits gives the orders of each visit one job, and returns the number of
// jobs that last several days. Orders of one type and task are one visit if they share a
// day, or follow each other within sameVisitDays. If that is nil, the records decide.
func groupVisits(entries []entry, sameVisitDays *float64, zone *time.Location, closes time.Time) (several int) {
	for _, orders := range visitsByTask(entries) {
		var days []int32
		for _, e := range orders {
			e.job = e.Time.Day(zone)
			days = append(days, e.job)
		}
		slices.Sort(days)
		jobs := jobsIn(slices.Compact(days), sameVisitDays, Moment{At: closes}.Day(zone))
		for _, e := range orders {
			if j, _ := slices.BinarySearchFunc(jobs, e.job, func(r run, day int32) int { return int(r.last - day) }); j < len(jobs) {
				e.job = min(e.job, jobs[j].first)
			}
		}
		several += len(jobs)
	}
	return several
}

// visitKind is what the orders of one visit have in common.
type visitKind struct {
	kind RecordType
	task string
}

func (e *entry) visitKind() visitKind { return visitKind{e.Type, e.Task} }

func visitsByTask(entries []entry) map[visitKind][]*entry {
	orders := map[visitKind][]*entry{}
	for i := range entries {
		if e := &entries[i]; e.Type.IsVisit() {
			orders[e.visitKind()] = append(orders[e.visitKind()], e)
		}
	}
	return orders
}

// run is some days with visits, each soon after the one before.
type run struct {
	first, last int32
	days        int
}

func runsIn(days []int32, pause float64) (runs []run) {
	for _, d := range days {
		if n := len(runs) - 1; n >= 0 && float64(d-runs[n].last) <= pause {
			runs[n].last = d
			runs[n].days++
		} else {
			runs = append(runs, run{d, d, 1})
		}
	}
	return runs
}

// jobsIn finds the runs of several days that are one visit.
func jobsIn(days []int32, sameVisitDays *float64, closes int32) []run {
	if sameVisitDays != nil {
		return runsUpTo(runsIn(days, *sameVisitDays), max(longestJob, 2**sameVisitDays))
	}
	runs := runsIn(days, jobPause)
	var starts []float64
	for _, r := range runs {
		starts = append(starts, float64(r.first))
	}
	if len(runs) == 1 {
		starts = append(starts, float64(closes))
	}
	jobs := runsUpTo(runs, min(longestJob, jobShare*medianGap(starts)))
	if float64(len(jobs)) < jobHabit*float64(len(runs)) || len(jobs) == 1 && len(runs) > 1 {
		// Chance may put two visits together, but hardly three.
		jobs = slices.DeleteFunc(jobs, func(r run) bool { return r.days == 2 })
	}
	return jobs
}

func runsUpTo(runs []run, days float64) (short []run) {
	for _, r := range runs {
		if r.days > 1 && float64(r.last-r.first) <= days {
			short = append(short, r)
		}
	}
	return short
}

// mergeVisits lets the last order of each visit stand for it, with the findings,
// cost and downtime of them all. For a part, a renewal ends the visit with its
// day: what follows is a visit to the new part.
func mergeVisits(entries []entry, part bool, zone *time.Location) {
	type visit struct {
		last *entry
		// earlier is the downtime of its earlier days. Within a day, the longest stands.
		earlier float64
		// cost is that of its first order.
		cost *float64
	}
	open := map[visitKind]visit{}
	var renewed *entry
	for i := range entries {
		e := &entries[i]
		if !e.Type.IsVisit() {
			if part && e.renews() {
				renewed = e
			}
			continue
		}
		v := open[e.visitKind()]
		if v.last == nil || v.last.job != e.job {
			open[e.visitKind()] = visit{last: e, cost: e.Cost}
			continue
		}
		before := v.last
		if day := before.Time.Day(zone); day != e.Time.Day(zone) {
			if renewed != nil && renewed.Time.Day(zone) >= day && renewed.Time.Day(zone) < e.Time.Day(zone) {
				open[e.visitKind()] = visit{last: e, cost: e.Cost}
				continue
			}
			if before.DowntimeHours != nil {
				v.earlier = *before.DowntimeHours
			}
		}
		if before.found != NotRecorded {
			e.found = max(e.found, 0) + before.found
		}
		if v.earlier > 0 && e.DowntimeHours != nil {
			*e = e.as(e.Type)
			e.DowntimeHours = new(v.earlier + *e.DowntimeHours)
		}
		if e.ID == "" && e.Cost != nil && v.cost != nil && *e.Cost == *v.cost && before.Time.Day(zone) == e.Time.Day(zone) {
			// A checklist repeats the visit's cost on each row.
			*e = e.as(e.Type)
			e.Cost = nil
		}
		if before.Cost != nil || before.DowntimeHours != nil {
			*e = e.plus(*before)
		}
		if e.ID != "" && e.ID != before.ID && before.Time.Day(zone) == e.Time.Day(zone) {
			e.others = before.others + 1
		}
		before.merged, v.last = true, e
		open[e.visitKind()] = v
	}
}

func latestVisits(entries []entry, kind RecordType) (times []Moment) {
	for i := len(entries) - 1; i >= 0 && len(times) < latestKept; i-- {
		if e := &entries[i]; e.Type == kind && !e.merged {
			times = append(times, e.Time)
		}
	}
	slices.Reverse(times)
	return times
}
