package simulate

import (
	"math"

	"github.com/delaytime/delaytime/model"
)

// Habits are the ways in which the plant of a [System] departs from the delay-time
// model. Any may be combined. Each is off when its field is zero, and times are in days.
//
// Two more need no field: failures that no visit could catch are a [model.ZeroDelay],
// and useless visits have a Detection of 0.
type Habits struct {
	// Unwritten is the share of findings that are put right and never written down.
	Unwritten float64
	// YesOrNo writes 1 for any number of findings.
	YesOrNo bool
	// Habitual is the mean number of things put right at a visit that are no defect.
	Habitual float64
	// Quota has a visit that found nothing put one thing right all the same.
	Quota bool

	// Caused is the mean number of defects that a visit starts, each with CausedDelay.
	Caused      float64
	CausedDelay model.Law
	// Backlog is the wait of a finding for its repair, during which it may fail.
	Backlog model.Law
	// Servicing makes defects arise as the time since a visit to this power. With
	// ServicingLasts, they arise as 1 − exp(−that time / ServicingLasts). Either way
	// the arrival rate is the mean over a gap of the system's own interval.
	Servicing, ServicingLasts float64
	// OutOfUse is the mean time after a visit, up to half the gap, in which the asset
	// does not age. It is the visit's downtime, unless HideDowntime is set.
	OutOfUse     float64
	HideDowntime bool
	// WhileDown brings a visit forward to any failure in this last share of its gap.
	WhileDown float64

	// FollowUps is the time after a visit at which the repair of each finding is booked
	// as a failure.
	FollowUps model.Law
	// LateBooking is the time by which a visit's date is late.
	LateBooking model.Law
	// Repeats is the share of failures whose repair does not hold, and RepeatAfter the
	// time until it fails again.
	Repeats     float64
	RepeatAfter model.Law
	// Seasons is the share by which the arrival rate swings to either side in a year.
	Seasons float64
}

// season is the factor on the arrival rate on a day.
func (h *Habits) season(day float64) float64 {
	return 1 + h.Seasons*math.Sin(2*math.Pi*day/model.DaysPerYear)
}

// arisen is the number of defects expected within some time of a visit, before any
// step or season, and pace is the rate at that time.
func (s *System) arisen(since float64) (arisen, pace float64) {
	h, usual := s.Habits, s.Inspections.IntervalDays
	if lasts := h.ServicingLasts; lasts > 0 {
		area := func(t float64) float64 { return t + lasts*math.Expm1(-t/lasts) }
		full := s.ArrivalRate * usual / area(usual)
		return full * area(since), -full * math.Expm1(-since/lasts)
	}
	mean := s.ArrivalRate * math.Pow(since/usual, h.Servicing)
	return mean * since, mean * (1 + h.Servicing)
}

// CostPerDay is the true long-run cost of inspecting at even intervals, with the
// system's habits and before any step. PMs are left out. Time out of use earns
// nothing by the defects that it puts off, and no visit is brought forward.
func (s System) CostPerDay(costs model.Costs, interval float64) float64 {
	if s.Habits == nil {
		s.Habits = &Habits{}
	}
	h := s.Habits
	gap := interval - min(h.OutOfUse, interval/2)
	waits := []float64{0}
	if h.Backlog != nil {
		waits = make([]float64, 16)
		for i := range waits {
			waits[i] = h.Backlog.Quantile((float64(i) + 0.5) / float64(len(waits)))
		}
	}
	cells := 1.0
	if h.Servicing > 0 || h.ServicingLasts > 0 {
		cells = 16
	}
	// These are for one gap. Within a cell, defects arise evenly.
	var defects, found, repaired float64
	add := func(n float64, lasts func(days float64) float64) {
		defects += n
		found += n * s.caught(gap, lasts, []float64{0})
		repaired += n * s.caught(gap, lasts, waits)
	}
	for i := range int(cells) {
		from, to := gap*float64(i)/cells, gap*float64(i+1)/cells
		before, _ := s.arisen(from)
		after, _ := s.arisen(to)
		add((after-before)*interval/gap, func(days float64) float64 {
			return (s.Delay.Area(days-from) - s.Delay.Area(max(0, days-to))) / (to - from)
		})
	}
	if h.Caused > 0 {
		add(h.Caused, h.CausedDelay.Survival)
	}
	needless := h.Habitual
	if h.Quota {
		needless += math.Exp(-found - h.Habitual)
	}
	return costs.Of(1, repaired+needless, (defects-repaired)/(1-h.Repeats)) / interval
}

// caught is the share of defects that are found and then outlast one of the waits.
// Lasts gives the share not yet failed at each time since their gap began.
func (s *System) caught(gap float64, lasts func(float64) float64, waits []float64) (share float64) {
	q := s.Inspections.Detection
	for _, wait := range waits {
		for k, first := 1.0, q; first > 0; k, first = k+1, first*(1-q) {
			term := first * lasts(k*gap+wait)
			share += term / float64(len(waits))
			if term < 1e-6*q {
				break
			}
		}
	}
	return share
}
