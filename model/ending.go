package model

import (
	"maps"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/calendar"
)

// Describe completes a plant that has observed the same records: it finds the
// gaps, and moves Last back to the end of the export if a few orders are dated
// long after it, as planned work and mistyped years are.
func (a *Activity) Describe(p *Plant) {
	regular := *a
	if end, late, found := a.end(); found {
		p.Last, p.Late = dateOfDay(end), late
		regular.days = maps.Clone(a.days)
		maps.DeleteFunc(regular.days, func(d int32, _ workday) bool { return d > end })
	}
	p.Gaps = regular.Gaps()
}

// end finds the day after which orders all but stop, and counts the later ones.
// It is the likeliest change point of a Poisson process, if the change is one that
// neither a new plan nor the pause between two rounds of work would explain.
func (a *Activity) end() (end int32, late int, found bool) {
	const year = 365
	days := slices.Sorted(maps.Keys(a.days))
	if len(days) == 0 {
		return 0, 0, false
	}
	sums := make([]int, len(days)+1)
	for i, d := range days {
		sums[i+1] = sums[i] + a.days[d].orders
	}
	upTo := func(day int32) float64 {
		i, _ := slices.BinarySearch(days, day+1)
		return float64(sums[i])
	}
	quantile := func(share float64) int {
		i, _ := slices.BinarySearch(sums[1:], int(math.Ceil(share*float64(sums[len(days)]))))
		return i
	}
	// The first few dates may be as wrong as the last.
	first := days[quantile(lateShare/2)]
	last := days[len(days)-1]
	total := float64(sums[len(days)])
	if total < recurringOrders*float64(len(a.lastDays)) {
		return 0, 0, false
	}

	logLikelihood := func(orders float64, days int32) float64 { return orders * math.Log(orders/float64(days)) }
	candidates, best := days[quantile(1-lateShare):len(days)-1], math.Inf(-1)
	for _, d := range candidates {
		from := max(first, candidates[0]-year) - 1
		if l := logLikelihood(upTo(d)-upTo(from), d-from) + logLikelihood(total-upTo(d), last-d); l > best {
			best, end = l, d
		}
	}
	window := min(last-end, year, end-first)
	if len(candidates) == 0 || last-end <= shortestGap || window < min(last-end, int32(season/day)) {
		return 0, 0, false
	}
	quietest := math.Inf(1)
	for d := end; d-window >= max(first, end-2*year); d-- {
		quietest = min(quietest, upTo(d)-upTo(d-window))
	}
	due, seen := quietest*float64(last-end)/float64(window), total-upTo(end)
	var active, stillActive int
	for _, d := range a.lastDays {
		if d > end-year {
			active++
		}
		if d > (end+last)/2 {
			stillActive++
		}
	}
	return end, int(seen), due >= lateOrdersDue && due >= lateDrop*seen && 2*stillActive <= active
}

// dropLateRecords leaves out what is dated after the plant's records end. It keeps
// what carries straight on and includes a failure, which nobody plans.
func (w *window) dropLateRecords(end Moment) {
	late := slices.IndexFunc(w.entries, func(e entry) bool { return e.Time.After(end, w.zone) })
	if late < 0 {
		return
	}
	longest := max(calendar.Days(season), silentGaps*usualGap(w.entries[:late], w.zone))
	kept, failed := late, false
	for before := end.End(w.zone); kept < len(w.entries) && (calendarClock{}).days(before, w.entries[kept].at) <= longest; kept++ {
		before = w.entries[kept].at
		failed = failed || w.entries[kept].Type == Failure
	}
	if !failed {
		kept = late
	}
	if kept < len(w.entries) {
		w.retired = finalRetirement(w.entries) >= 0
		w.notices = append(w.notices, Notice{Code: NoticeLateRecords, Count: len(w.entries) - kept, From: end})
		w.entries = w.entries[:kept]
	}
}
