package simulate

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/delaytime/delaytime/model"
)

// Run is a [System] in service, whose inspection interval may be changed as it goes.
// It has no PMs.
type Run struct {
	system System
	rng    *rand.Rand
	opens  time.Time
	// These are days from opens. The asset is in use from resumed until the next visit.
	now, visited, resumed, gapShare float64
	defects                         []defect
	records                         []model.Record
}

type defect struct {
	fails float64
	// doomed is true of one that no visit can stop any more.
	doomed bool
}

// Start puts the system in service, with records from opens on. It needs inspections.
func (s System) Start(rng *rand.Rand, opens time.Time) *Run {
	if s.Habits == nil {
		s.Habits = &Habits{}
	}
	r := &Run{system: s, rng: rng, opens: opens, gapShare: 1}
	if s.New {
		r.records = append(r.records, recordAt(model.Installed, opens, 0))
	} else {
		r.now = -min(s.Delay.Quantile(0.999), 3650) - (1+rng.Float64())*s.Inspections.IntervalDays
	}
	r.visited, r.resumed = r.now, r.now
	r.Until(0, s.Inspections.IntervalDays)
	return r
}

// Until runs on to a day, counted from opens, with inspections at an interval.
func (r *Run) Until(day, interval float64) {
	s, h := &r.system, r.system.Habits
	for {
		due := max(r.visited+r.gapShare*interval, r.resumed, r.now)
		next, failing := min(due, day), -1
		for i, d := range r.defects {
			if d.fails < next {
				next, failing = d.fails, i
			}
		}
		if born := r.nextDefect(next); born < next {
			r.now, r.defects = born, append(r.defects, defect{fails: born + drawTime(r.rng, s.Delay)})
			continue
		}
		r.now = next
		switch {
		case failing >= 0:
			r.defects = slices.Delete(r.defects, failing, failing+1)
			r.book(model.Failure, r.now)
			if r.rng.Float64() < h.Repeats {
				r.defects = append(r.defects, defect{r.now + drawTime(r.rng, h.RepeatAfter), true})
			}
			if due-r.now < h.WhileDown*(due-r.visited) {
				const repair = 1.0 / 24
				r.gapShare = (r.now + repair - r.visited) / interval
			}
		case due < day:
			r.visit(interval)
		default:
			return
		}
	}
}

// nextDefect draws the day of the next defect, by thinning, if it comes before a limit.
func (r *Run) nextDefect(limit float64) float64 {
	s := &r.system
	_, highest := s.arisen(max(0, limit-r.resumed))
	highest *= (1 + s.Habits.Seasons) * max(1, s.StepFactor)
	for day := max(r.now, r.resumed); ; {
		day += r.rng.ExpFloat64() / highest
		if day >= limit {
			return limit
		}
		_, pace := s.arisen(day - r.resumed)
		if s.StepFactor > 0 && day >= s.StepDay {
			pace *= s.StepFactor
		}
		if r.rng.Float64()*highest < pace*s.Habits.season(day) {
			return day
		}
	}
}

func (r *Run) visit(interval float64) {
	s := &r.system
	h := r.system.Habits
	found := 0
	r.gapShare = s.Inspections.gap(r.rng) / s.Inspections.IntervalDays
	stay := min(h.OutOfUse*(0.5+r.rng.Float64()), r.gapShare*interval/2)
	r.visited, r.resumed = r.now, r.now+stay

	left := r.defects[:0]
	for _, d := range r.defects {
		if !d.doomed && r.rng.Float64() < s.Inspections.Detection {
			found++
			if r.now+drawTime(r.rng, h.Backlog) < d.fails {
				if h.FollowUps != nil {
					r.book(model.Failure, r.now+drawTime(r.rng, h.FollowUps))
				}
				continue
			}
			d.doomed = true
		}
		left = append(left, defect{d.fails + stay, d.doomed})
	}
	r.defects = left
	for range r.poisson(h.Caused) {
		r.defects = append(r.defects, defect{fails: r.resumed + drawTime(r.rng, h.CausedDelay)})
	}

	found += r.poisson(h.Habitual)
	if h.Quota {
		found = max(found, 1)
	}
	written := 0
	for range found {
		if r.rng.Float64() >= h.Unwritten && (written == 0 || !h.YesOrNo) {
			written++
		}
	}
	record := r.book(model.Inspection, r.now+drawTime(r.rng, h.LateBooking))
	if r.rng.Float64() >= s.Uncounted {
		record.DefectsFound = &written
	}
	if stay > 0 && !h.HideDowntime {
		record.DowntimeHours = new(math.Round(240*stay) / 10)
	}
}

// book adds a record, unless it is from before the records open.
func (r *Run) book(kind model.RecordType, day float64) *model.Record {
	if day <= 0 {
		return &model.Record{}
	}
	r.records = append(r.records, recordAt(kind, r.opens, day))
	return &r.records[len(r.records)-1]
}

// drawTime returns 0 for a habit that is off.
func drawTime(rng *rand.Rand, time model.Law) float64 {
	if time == nil {
		return 0
	}
	return time.Quantile(rng.Float64())
}

func (r *Run) poisson(mean float64) (n int) {
	for mean -= r.rng.ExpFloat64(); mean > 0; mean -= r.rng.ExpFloat64() {
		n++
	}
	return n
}

// Records returns what has been booked so far, in order.
func (r *Run) Records() []model.Record {
	now := recordAt("", r.opens, r.now).Time.At
	records := slices.DeleteFunc(slices.Clone(r.records), func(record model.Record) bool { return record.Time.At.After(now) })
	slices.SortStableFunc(records, func(a, b model.Record) int { return a.Time.At.Compare(b.Time.At) })
	return records
}
