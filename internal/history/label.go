package history

import (
	"cmp"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/interval"
	"github.com/delaytime/delaytime/model"
)

// Label returns one asset's records with a Task on each visit that belongs to one: its own,
// else that of its PM's other orders, else its PM number. It leaves the records as they are. A task
// that was renamed or renumbered keeps its old name if only that is guarded, by the register or a setting.
func Label(asset model.Asset, records []model.Record, guarded func(task string) bool) []model.Record {
	if !slices.ContainsFunc(records, func(r model.Record) bool { return r.Task != "" || r.PMNumber != "" }) {
		return records
	}
	records = slices.Clone(records)
	jobs := map[string]numbered{}
	for i := range records {
		if r := &records[i]; r.Type.IsVisit() && r.Task != "" && r.PMNumber != "" {
			if jobs[r.PMNumber] == nil {
				jobs[r.PMNumber] = numbered{}
			}
			jobs[r.PMNumber][r.Task] = append(jobs[r.PMNumber][r.Task], r)
		}
	}
	for _, orders := range jobs {
		orders.joinSuccessors(func(string) bool { return false }, guarded)
	}
	unnamed := map[model.RecordType]numbered{model.Inspection: {}, model.PM: {}}
	for i := range records {
		switch r := &records[i]; {
		case !r.Type.IsVisit() || r.Task != "":
		case len(jobs[r.PMNumber]) == 1:
			r.Task = slices.Collect(maps.Keys(jobs[r.PMNumber]))[0]
		default:
			unnamed[r.Type][r.PMNumber] = append(unnamed[r.Type][r.PMNumber], r)
		}
	}
	for _, orders := range unnamed {
		orders.dropSingles(asset)
		orders.joinSuccessors(func(number string) bool { return isRegistered(asset, number) }, guarded)
	}
	return records
}

// numbered holds the visits of one type that name no task, by PM number; or those of one PM, by task.
type numbered map[string][]*model.Record

func (n numbered) days(numbers ...string) (days []float64) {
	for _, number := range numbers {
		for _, r := range n[number] {
			days = append(days, float64(r.Time.At.Unix()/calendar.SecondsPerDay))
		}
	}
	slices.Sort(days)
	return slices.Compact(days)
}

func (n numbered) join(from, to string) {
	n[to] = append(n[to], n[from]...)
	delete(n, from)
}

func isRegistered(asset model.Asset, number string) bool {
	return number != "" && (number == asset.PMNumber || rowOf(asset, number, number) != nil)
}

// dropSingles takes a number that never recurs for none: it may be the order's own.
func (n numbered) dropSingles(asset model.Asset) {
	for _, number := range slices.Sorted(maps.Keys(n)) {
		if number != "" && len(n.days(number)) < 2 && !isRegistered(asset, number) {
			n.join(number, "")
		}
	}
}

// joinSuccessors joins each run of visits to the one that took over from it, unless it stands apart, and
// those with no name to the one whose gaps they fill. It then labels them.
func (n numbered) joinSuccessors(standsApart, guarded func(string) bool) {
	names := slices.SortedFunc(maps.Keys(n), func(a, b string) int { return cmp.Or(cmp.Compare(n.days(a)[0], n.days(b)[0]), cmp.Compare(a, b)) })
	for _, old := range names {
		for _, next := range names {
			if next == old || next == "" || n[next] == nil || n[old] == nil || standsApart(old) {
				continue
			}
			before, after := n.days(old), n.days(next)
			switch fills := old == "" && variation(n.days(old, next)) < variation(after)/2; {
			case !fills && !succeeds(before, after):
			case old == "" || !guarded(old):
				n.join(old, next)
			case !guarded(next):
				n.join(next, old)
			}
		}
	}
	for name, own := range n {
		for _, r := range own {
			r.Task = name
		}
	}
}

// succeeds reports whether one run of days takes over from another, at a like interval.
func succeeds(before, after []float64) bool {
	const alike, latest = 2.5, 2.5
	if len(before) < 2 || len(after) < 2 {
		return false
	}
	was := interval.Current(interval.Between(before)).Days
	is := interval.Current(interval.Between(after)).Days
	pause := after[0] - before[len(before)-1]
	return pause > 0 && pause <= latest*max(was, is) && max(was, is) <= alike*min(was, is)
}

// variation is the squared coefficient of variation of the gaps between days.
func variation(days []float64) float64 {
	gaps := interval.Between(days)
	if len(gaps) == 0 {
		return 0
	}
	sum := floats.Sum(gaps)
	return floats.Dot(gaps, gaps)*float64(len(gaps))/(sum*sum) - 1
}
