package optimise

import (
	"math"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// Hidden is a part whose failure shows only when it is tested. A test that finds
// it failed renews it and restarts its schedule.
//
// One such cycle costs Inspection for each test, Undetected for each unit of time
// spent failed, and Failure once. The objective is that cost over the cycle's
// length, or with PerLife the cost itself (Barlow, Hunter and Proschan 1963).
type Hidden struct {
	Lifetime model.Law
	// Detection is the chance that a test shows a failure, in (0, 1].
	Detection                       float64
	Inspection, Undetected, Failure float64
	PerLife                         bool
	// FalseAlarm is the chance that a test condemns a working part, and Harm that it
	// leaves one that it passes failed. Both are in [0, 1).
	FalseAlarm, Harm float64
	// Unrevealed is the share of time that it is failed in ways that no test can reveal, in [0, 1):
	// see [UnrevealedShare]. Lifetime is then the time to a failure of the other kinds.
	Unrevealed float64
	// Exchanged is true if each test renews the part whatever it finds, as when a valve is taken
	// out to be tested. Failure is then paid only for one that has failed.
	Exchanged bool
	// Quick plans unequal schedules less far ahead, and less finely.
	Quick bool
}

// Cycle returns the tests that one part is expected to have under a schedule, and
// the time until it is renewed.
func (h Hidden) Cycle(s Schedule) (tests, length float64) {
	if h.FalseAlarm > 0 || h.Harm > 0 || h.Exchanged {
		y := h.Outcome(s)
		return y.Inspections, y.Length
	}
	// Of the parts that are not yet renewed, some work and some have been missed.
	from := 0.0
	working := 1.0
	missed := 0.0
	for _, to := range s.Ages {
		tests += working + missed
		length += (working + missed) * (to - from)
		after := h.Lifetime.Survival(to)
		from = to
		missed = (missed + working - after) * (1 - h.Detection)
		working = after
	}
	switch {
	case working+missed == 0:
		return tests, length
	case math.IsInf(s.Then, 1):
		return tests, s.Then
	}
	later := h.gapsBegun(from, s.Then) + working*(1/h.Detection-1) + missed/h.Detection
	return tests + later, length + later*s.Then
}

// gapsBegun sums the survival at an age and at every gap after it. The first terms
// are added one by one, and the Euler–Maclaurin formula gives the rest once they
// run smoothly and no cliff can lie between two of them.
func (h Hidden) gapsBegun(age, gap float64) float64 {
	const oneByOne, maxTerms, smooth = 6, 2000, 1e-5
	life, mean := h.Lifetime, h.Lifetime.Mean()
	// A law that ends has a corner there. Otherwise it is no sharper than its spread.
	bounded := !math.IsInf(life.Quantile(1), 1)
	gentle := gap < mean/200 || !bounded && gap < mean-life.Area(mean)
	var sum, first, second float64 // the last two are differences
	before := life.Survival(age)
	for k := 1; ; k++ {
		end := age + float64(k)*gap
		after := life.Survival(end)
		sum += before
		if !(after > negligible*sum) && mean < end {
			return sum + (mean-life.Area(end))/gap
		}
		third := after - before - first - second
		first = after - before
		before = after
		second += third
		smoothFromHere := math.Abs(third) < smooth*sum && (gentle || !bounded && after < 0.5)
		if k >= maxTerms || k >= oneByOne && smoothFromHere {
			return sum + (mean-life.Area(end))/gap + after/2 + gap*life.Density(end)/12
		}
	}
}

// Value returns the objective at an interval, which may be +Inf for never.
func (h Hidden) Value(interval float64) float64 { return h.ValueOf(Periodic(interval)) }

// ValueOf returns the objective under a schedule.
func (h Hidden) ValueOf(s Schedule) float64 { return h.RateOf(h.Outcome(s)) }

// Rate returns the objective of a cycle, as [Hidden.Cycle] gives it, where there are
// no false alarms and no harm.
func (h Hidden) Rate(tests, length float64) float64 {
	return h.RateOf(h.withUnrevealed(Cycle{Inspections: tests, Length: length, Failed: length - h.Lifetime.Mean()}))
}

// Unavailability returns the share of time spent failed under a schedule.
func (h Hidden) Unavailability(s Schedule) float64 {
	y := h.Outcome(s)
	if math.IsInf(y.Length, 1) {
		return 1
	}
	return max(0, y.Failed/y.Length)
}

// span returns the intervals worth trying.
func (h Hidden) span() (low, high float64) {
	return h.Lifetime.Mean() * 1e-6, max(h.Lifetime.Mean()*1e3, h.Lifetime.Quantile(1-1e-6))
}

// Optimum returns the best periodic interval, or never if it is cheaper to leave
// the part failed. If tests are free, the best is the shortest that is tried: a
// millionth of the mean life.
func (h Hidden) Optimum() Optimum {
	low, high := h.span()
	// A sharp law gives a dip wherever a multiple of the interval just passes it.
	sharpness := h.Lifetime.Quantile(0.5) / (h.Lifetime.Quantile(0.75) - h.Lifetime.Quantile(0.25))
	return minimise(h.Value, low, high, int(min(2+6*sharpness, 200)*math.Log(high/low))).orNever(h.Value(math.Inf(1)))
}

// LongestInterval returns the longest periodic interval up to which the part
// works for at least a share of the time, which must be below 1. It is 0 if tests do
// too much harm, or reveal too little, for any.
func (h Hidden) LongestInterval(availability float64) float64 {
	meets := func(interval float64) bool { return h.Unavailability(Periodic(interval)) <= 1-availability }
	if availability >= 1-h.Unrevealed {
		return 0
	}
	// A failure never waits more than an interval for each test that it takes to find.
	low := h.Lifetime.Mean() * ((1-h.Unrevealed)/availability - 1) * h.Detection
	for try := 0; (h.FalseAlarm+h.Harm > 0 || h.Exchanged) && !meets(low); try++ {
		low /= 2
		if try == 20 {
			return 0
		}
	}
	high := 1.1 * low
	for ; meets(high); high *= 1.1 {
		low = high
	}
	low, _ = numeric.Bisect(low, high, 30, func(interval float64) bool { return !meets(interval) })
	return low
}

// EqualRisk returns the best schedule in which a working part has the same chance
// of failing in every gap (Munford and Shahani 1972), as far as the bounds allow,
// with its value.
func (h Hidden) EqualRisk(gaps Gaps) (Schedule, float64) {
	maxTests, lastShare := 5000, 1e-9
	if h.Quick {
		maxTests, lastShare = 100, 1e-3
	}
	periodic := h.Optimum()
	if periodic.Never() {
		return cheapest(h.ValueOf, Periodic(gaps.clamp(periodic.Interval)))
	}
	withHazard := func(hazard float64) Schedule {
		var s Schedule
		for age, alive := 0.0, 1.0; len(s.Ages) < maxTests && alive > lastShare; alive = h.Lifetime.Survival(age) {
			gap := gaps.clamp(h.Lifetime.Quantile(1-alive*math.Exp(-hazard)) - age)
			if !(gap > 0) || math.IsInf(gap, 1) {
				break
			}
			age += gap
			s.Ages = append(s.Ages, age)
			s.Then = gap
		}
		return s
	}
	about := min(periodic.Interval/h.Lifetime.Mean(), 2)
	best := minimise(func(hazard float64) float64 { return h.ValueOf(withHazard(hazard)) }, about/10, about*10, 16)
	return withHazard(best.Interval), best.Value
}

// Sequential returns the best schedule of unequal intervals, and its value. It is
// never worse than the best periodic interval within the same bounds.
func (h Hidden) Sequential(gaps Gaps) (Schedule, float64) {
	periodic := h.Optimum()
	found := []Schedule{Periodic(gaps.clamp(periodic.Interval))}
	if periodic.Never() {
		return cheapest(h.ValueOf, found...)
	}
	start, _ := cheapest(h.ValueOf, hazardSpaced(h.Lifetime, gaps, periodic.Interval, 0.5), hazardSpaced(h.Lifetime, gaps, periodic.Interval, 0))
	if h.Quick {
		return cheapest(h.ValueOf, found[0], freeGaps(start.upTo(quickPlanned), h.Lifetime, gaps, 1e-4, h.ValueOf))
	}
	found = append(found, freeGaps(start, h.Lifetime, gaps, 1e-8, h.ValueOf))
	equal, _ := h.EqualRisk(gaps)
	found = append(found, equal)
	if gaps == (Gaps{}) && h.Detection == 1 {
		// A rate is least where the cost less that rate times the length is least.
		for range 3 {
			_, rate := cheapest(h.ValueOf, found...)
			if h.PerLife {
				rate = 0
			}
			found = append(found, h.balanced(h.Inspection/(h.Undetected-rate)))
		}
	}
	return cheapest(h.ValueOf, found...)
}

// balanced solves Barlow, Hunter and Proschan's condition for perfect tests,
//
//	t[k+1] − t[k] = (F(t[k]) − F(t[k−1])) / f(t[k]) − worth
//
// where worth is the time failed that costs as much as a test. Too early a first
// test leads to a negative gap, so the best is the earliest that does not.
func (h Hidden) balanced(worth float64) Schedule {
	const maxTests, lastShare = 20_000, 1e-10
	end := h.Lifetime.Quantile(1)
	from := func(first float64) (s Schedule, ok bool) {
		s.Then = first
		for age, before := first, 1.0; len(s.Ages) < maxTests; age += s.Then {
			s.Ages = append(s.Ages, min(age, end))
			after := h.Lifetime.Survival(age)
			gap := (before-after)/h.Lifetime.Density(age) - worth
			if after < lastShare || math.IsInf(gap, 1) {
				break
			}
			if !(gap > 0) {
				return s, false
			}
			s.Then, before = gap, after
		}
		return s, true
	}
	_, earliest := numeric.Bisect(0, h.Lifetime.Quantile(1-lastShare/2), 70, func(first float64) bool {
		_, ok := from(first)
		return ok
	})
	s, _ := from(earliest)
	return s
}
