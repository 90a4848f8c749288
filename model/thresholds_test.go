package model_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
)

type log = []model.Record

// at gives records of one type so many days after noon on Monday 1 January 2024.
func at(kind model.RecordType, days ...float64) (records log) {
	for _, d := range days {
		when := time.Date(2024, 1, 1, 12, 0, 0, 0, time.UTC).Add(time.Duration(d * 24 * float64(time.Hour)))
		records = append(records, model.Record{Type: kind, Time: model.Moment{At: when}})
	}
	return records
}

// steps lists the days from one to another, both included.
func steps(from, to, step float64) (days []float64) {
	for d := from; d <= to; d += step {
		days = append(days, d)
	}
	return days
}

func visits(from, to, step float64) log   { return at(model.Inspection, steps(from, to, step)...) }
func failures(from, to, step float64) log { return at(model.Failure, steps(from, to, step)...) }

func with(records log, change func(i int, r *model.Record)) log {
	for i := range records {
		change(i, &records[i])
	}
	return records
}

func down(hours float64, records log) log {
	return with(records, func(_ int, r *model.Record) { r.DowntimeHours = &hours })
}

// readings are taken every so many days, from day 0.
func readings(step float64, values ...float64) log {
	return with(at(model.Meter, steps(0, step*float64(len(values)-1), step)...), func(i int, r *model.Record) { r.MeterHours = &values[i] })
}

// jobs lists so many jobs, one every period days, with orders on these days of each.
func jobs(from, period float64, n int, days ...float64) (records log) {
	for _, d := range days {
		records = append(records, visits(from+d, from+d+period*float64(n-1), period)...)
	}
	return records
}

// fleet is n assets that are visited in turn, each every so many days.
func fleet(n int, from, to, step float64) log {
	return with(visits(from, to, step/float64(n)), func(i int, r *model.Record) { r.Asset = fmt.Sprint(i % n) })
}

func describe(logs ...log) (plant model.Plant) {
	var activity model.Activity
	for _, r := range slices.Concat(logs...) {
		plant.Observe(&r)
		activity.Observe(&r, time.UTC)
	}
	activity.Describe(&plant)
	return plant
}

func historyIn(plant model.Plant, asset model.Asset, logs ...log) model.History {
	return model.AssetHistory(asset, slices.Concat(logs...), model.Period{Zone: time.UTC, Plant: plant})
}

func historyOf(logs ...log) model.History {
	return historyIn(describe(logs...), model.Asset{}, logs...)
}

func noticed(h model.History, code model.NoticeCode) bool {
	return slices.ContainsFunc(h.Notices, func(n model.Notice) bool { return n.Code == code })
}

// TestThresholds holds each figure between a case that is plainly on one side of
// it and a case that is plainly on the other.
func TestThresholds(t *testing.T) {
	const inspection, failure, defect = model.Inspection, model.Failure, model.Defect
	notices := func(code model.NoticeCode, logs ...log) bool { return noticed(historyOf(logs...), code) }
	merges := func(logs ...log) bool { return notices(model.NoticeMergedVisits, logs...) }
	skips := func(logs ...log) bool { return notices(model.NoticeSilence, logs...) }
	dormant := func(step, silence float64) bool {
		return historyIn(describe(at(failure, 0, 1200+silence)), model.Asset{}, visits(0, 1200, step)).Dormant
	}
	hasGap := func(logs ...log) bool { return describe(logs...).Gaps != nil }
	endsEarly := func(logs ...log) bool { return describe(logs...).Late > 0 }
	idle := func(sundays, mondays float64) bool {
		records := slices.Concat(failures(6, 7*sundays, 7), failures(7, 7*mondays, 7))
		return noticed(historyIn(describe(records), model.Asset{OperatingPattern: "Mon-Fri"}, records), model.NoticeIdleFailures)
	}
	stands := func(logs ...log) bool { h := historyOf(logs...); return h.Span < h.Closes.Sub(h.Opens).Hours()/24-0.5 }
	// Of the two-day stops every ten days, the first n have a failure on each side.
	ranThrough := func(n float64, others log) bool {
		return notices(model.NoticeDowntimeUnused, down(48, visits(10, 400, 10)), failures(9, 10*n, 10), failures(11, 10*n+1, 10), others)
	}

	for _, c := range []struct {
		name    string
		no, yes float64
		holds   func(x float64) bool
	}{
		{"followUpWindow: a defect x days after a visit is its finding", 10, 5, func(x float64) bool {
			return !notices(model.NoticeOrphanDefects, at(inspection, 0), at(defect, x))
		}},
		{"routineFailures: x weekly failures and no visits, then years of silence, is dormant", 8, 18, func(x float64) bool {
			return historyIn(describe(at(failure, 0, 2000)), model.Asset{}, failures(7, 7*x, 7)).Dormant
		}},
		{"defectsDue: after 100 defects ten days apart, a visit x days later is uncounted", 140, 300, func(x float64) bool {
			h := historyOf(at(defect, steps(0, 990, 10)...), at(inspection, 0, 990+x))
			return h.Events[1].Found == model.NotRecorded
		}},
		{"waitingShare: x of ten follow-ups on later days show waits", 3, 7, func(x float64) bool {
			return historyOf(visits(0, 270, 30), with(at(defect, steps(0, 270, 30)...), func(i int, r *model.Record) {
				if float64(i) < x {
					r.Time.At = r.Time.At.AddDate(0, 0, 2)
				}
			})).RepairWaits != nil
		}},
		{"jobPause: orders x days apart are one job", 7, 3, func(x float64) bool { return merges(jobs(0, 180, 6, 0, x)) }},
		{"longestJob: x days running are one job", 20, 10, func(x float64) bool { return merges(jobs(0, 365, 4, steps(1, x, 1)...)) }},
		{"jobShare: three days in every x are one job", 7, 14, func(x float64) bool { return merges(jobs(0, x, 9, 0, 1, 2)) }},
		{"jobHabit: x two-day visits in twenty are jobs", 3, 8, func(x float64) bool { return merges(jobs(0, 30, 20, 0), jobs(1, 30, int(x), 0)) }},
		{"silentGaps: silent for x of its gaps, it is dormant", 2, 4, func(x float64) bool { return dormant(200, 200*x) }},
		{"dormantTime: silent for x days, it is dormant", 140, 240, func(x float64) bool { return dormant(10, x) }},
		{"season: x days without a visit are a silence", 60, 120, func(x float64) bool { return skips(visits(0, 100, 10), visits(100+x, 400, 10)) }},
		{"missedFailures: 50 days with x failures due are a silence", 3, 8, func(x float64) bool {
			return skips(visits(0, 200, 10), failures(1, 199, 25/x), visits(250, 450, 10))
		}},
		{"routineVisits: x visits are a routine to fall silent from", 4, 6, func(x float64) bool { return skips(visits(0, 20, 10), visits(400, 360+10*x, 10)) }},
		{"nearbyGaps: x long gaps before a lull make it usual", 2, 4, func(x float64) bool {
			return !skips(visits(0, 300, 10), visits(300, 300+80*x, 80), visits(400+80*x, 900, 10))
		}},
		{"unvisitedGaps: a failure x gaps after the last visit shows that it ran", 1.2, 3, func(x float64) bool {
			return !skips(visits(0, 100, 10), at(failure, 100+10*x), visits(400, 500, 10))
		}},
		{"isolatedRecords: x records long before the rest are left out", 4, 2, func(x float64) bool {
			return notices(model.NoticeEarlyRecords, visits(10, 10*x, 10), visits(1000, 1200, 10))
		}},
		{"gapSide: x busy days on each side show a gap in a quiet plant", 5, 15, func(x float64) bool {
			return hasGap(visits(-400, 0, 20), visits(1, x, 1), visits(x+60, 2*x+60, 1), visits(2*x+80, 500, 20))
		}},
		{"shortestGap: x days are a gap in a busy plant", 14, 21, func(x float64) bool {
			return hasGap(failures(0, 100, 1), failures(100+x, 200, 1))
		}},
		{"gapFactor: x usual pauses are a gap", 8, 18, func(x float64) bool { return hasGap(visits(0, 200, 5), visits(200+5*x, 500, 5)) }},
		{"noticeableGap: a month's gap is told of in a window of x days", 1800, 600, func(x float64) bool {
			plant := describe(failures(0, 100, 1), failures(131, x, 1))
			return noticed(historyIn(plant, model.Asset{}, visits(0, x, 60)), model.NoticePlantGap)
		}},
		{"lateShare: x late orders after 1,000 are left out", 180, 60, func(x float64) bool {
			return describe(fleet(20, 0, 999, 20), visits(1500, 9000, 7500/(x-1)-1e-9)).Late == int(x)
		}},
		{"lateDrop: orders x times rarer are late", 3, 8, func(x float64) bool { return endsEarly(fleet(20, 0, 1999, 20), visits(2000+x, 2200, x)) }},
		{"lateOrdersDue: one order after x were due is late", 13, 30, func(x float64) bool {
			return endsEarly(fleet(5, 0, 1500, 50), at(inspection, 1500+10*x))
		}},
		{"recurringOrders: x orders for each asset make a log", 2, 5, func(x float64) bool {
			return endsEarly(fleet(int(300/x), 0, 299, 300/x), at(inspection, 900))
		}},
		{"recentUse: a stop that ended x days ago lowers the duty", 500, 250, func(x float64) bool {
			records := readings(1, 0, 0, 12*x)
			records[1].Time, records[2].Time = at(model.Meter, 1000-x)[0].Time, at(model.Meter, 1000)[0].Time
			return historyOf(records, visits(0, 1000, 50)).Duty < 0.49
		}},
		{"shortestMetering: x days of readings are used", 18, 42, func(x float64) bool { return !notices(model.NoticeMeterTooShort, readings(x/2, 0, 50, 100)) }},
		{"readingSlackHours: a reading x hours ahead of the calendar is believed", 40, 16, func(x float64) bool {
			return !notices(model.NoticeMeterOutliers, readings(1, append([]float64{0}, steps(24+x, 300, 5)...)...))
		}},
		{"meterTolerance: a meter x times as fast as time is believed", 1.1, 1.015, func(x float64) bool {
			return !notices(model.NoticeMeterErratic, readings(300, 0, 7200*x, 14400*x))
		}},
		{"meterSurge: x times the usual distance is believed", 15, 6, func(x float64) bool {
			records := slices.Concat(readings(30, append(steps(0, 9000, 1000), 9000+1000*x, 10000+1000*x)...), visits(0, 330, 30))
			return historyIn(describe(records), model.Asset{MeterUnit: "km"}, records).Notices == nil
		}},
		{"badReadingShare: a meter that falls at every xth reading is used", 2, 5, func(x float64) bool {
			values := steps(0, 39, 1)
			for i := range values {
				values[i] = 100 * math.Mod(values[i], x)
			}
			return !notices(model.NoticeMeterErratic, readings(10, values...))
		}},
		{"meteredShare: readings over x of 1,000 days are told of", 700, 300, func(x float64) bool {
			return notices(model.NoticeMeterPartial, readings(x, 0, 1000), visits(0, 1000, 50))
		}},
		{"idleFailures: x failures on Sundays are told of", 2, 4, func(x float64) bool { return idle(x, 5) }},
		{"idleFailureShare: five on Sundays among x others are told of", 80, 30, func(x float64) bool { return idle(5, x) }},
		{"defaultShare: a figure on x of twenty failures is a default", 14, 19, func(x float64) bool {
			return !stands(down(24, visits(0, 200, 10)), down(24, failures(5, 10*x, 10)), down(3, failures(10*x+5, 200, 10)))
		}},
		{"fewestDefaults: a figure on x failures is a default", 2, 4, func(x float64) bool {
			return !stands(down(24, visits(0, 200, 10)), down(24, failures(5, 10*x, 10)))
		}},
		{"fewestContradictions: x stops with failures void them all", 2, 4, func(x float64) bool { return ranThrough(x, nil) }},
		{"contradictedShare: x stops with failures, where chance gives 8 and more, void them all", 3, 8, func(x float64) bool {
			return ranThrough(x, failures(15, 400, 10))
		}},
		{"untypedShare: x rejected rows of no type, beside 100 failures, block", 7, 16, func(x float64) bool {
			records := failures(1, 100, 1)
			plant := describe(records)
			plant.Rejected = map[string]model.Rejections{"": {Rows: int(x), Untyped: int(x)}}
			return noticed(historyIn(plant, model.Asset{}, records), model.NoticeRejectedFailures)
		}},
	} {
		if c.holds(c.no) {
			t.Errorf("%s: true for %g", c.name, c.no)
		}
		if !c.holds(c.yes) {
			t.Errorf("%s: false for %g", c.name, c.yes)
		}
	}
}
