package optimise

import (
	"math"

	"github.com/delaytime/delaytime/model"
)

// System is an asset of many parts in its steady state. Defects arise at
// random, and each fails after its delay unless a visit removes it first.
//
// With arrival rate λ, detection q and interval T, one cycle has
//
//	finds    = λ Σ q²(1−q)^(k−1) G(kT), over k ≥ 1
//	failures = λT − finds
//
// and the objective is what the cycle spends of Amounts, over T plus what it
// spends of Downtime (Choi 1997, chapter 3).
type System struct {
	ArrivalRate float64
	// RateSinceInspection, if not nil, is the arrival rate at each time since the
	// latest inspection (Choi 3.3.3). It must tend to ArrivalRate. It cannot be
	// combined with PMs.
	RateSinceInspection func(time float64) float64
	Delay               model.Law
	// Detection is the chance that an inspection removes a defect, in [0, 1].
	Detection float64
	// PMInterval, if positive, is the gap between PMs that go on regardless of
	// the inspections, and remove a defect with chance PMDetection. Their own
	// cost is the same at every interval, and is left out.
	PMInterval, PMDetection float64
	// Amounts are what is minimised: the costs, or the downtimes.
	Amounts model.Costs
	// Downtime lengthens the cycle. Leave it zero for an objective per unit of
	// operating time, or when the interval is in calendar time.
	Downtime model.Costs
}

// negligible is a share of defects too small to follow.
const negligible = 1e-12

// Cycle returns the defects found and the failures expected in one interval.
func (s System) Cycle(interval float64) (finds, failures float64) {
	if s.RateSinceInspection != nil {
		return s.varyingCycle(interval)
	}
	caught := s.caught(interval)
	return s.ArrivalRate * interval * caught, s.ArrivalRate * interval * (1 - caught)
}

// Value returns the objective at an interval, which may be +Inf for never.
func (s System) Value(interval float64) float64 {
	if math.IsInf(interval, 1) {
		caught := 0.0
		if s.PMInterval > 0 {
			caught = System{Delay: s.Delay, Detection: s.PMDetection}.caught(s.PMInterval)
		}
		finds, failures := s.ArrivalRate*caught, s.ArrivalRate*(1-caught)
		return s.Amounts.Of(0, finds, failures) / (1 + s.Downtime.Of(0, finds, failures))
	}
	finds, failures := s.Cycle(interval)
	return s.Amounts.Of(1, finds, failures) / (interval + s.Downtime.Of(1, finds, failures))
}

// Optimum returns the best interval, or never if inspection does not pay. If
// inspection is free, the best is the shortest that is tried: a millionth of
// the mean delay.
func (s System) Optimum() Optimum {
	never, mean := s.Value(math.Inf(1)), s.Delay.Mean()
	low, high := mean*1e-6, max(mean*1e3, s.Delay.Quantile(1-1e-6))
	// Below this, the inspections alone cost more than never inspecting.
	if s.Downtime == (model.Costs{}) && s.Amounts.Inspection > 0 {
		low = s.Amounts.Inspection / never
	}
	if s.Detection == 0 || !(low < high) {
		return Optimum{Interval: math.Inf(1), Value: never}
	}
	return minimise(s.Value, low, high, 3+int(3*math.Log(high/low))).orNever(never)
}

// caught is the share of defects that a visit removes before they fail.
func (s System) caught(interval float64) float64 {
	if s.PMInterval > 0 {
		return s.caughtWithPMs(interval)
	}
	return s.Detection * s.sinceCatch(func(k float64) float64 { return s.Delay.Area(k * interval) }, s.Delay.Mean()) / interval
}

// sinceCatch averages f(k) over the number k of cycles back to the latest
// inspection that would have caught a defect. f must be monotone, towards limit.
func (s System) sinceCatch(f func(k float64) float64, limit float64) float64 {
	// Past this many terms neighbours are so alike that they go in blocks.
	const oneByOne = 256
	miss := 1 - s.Detection
	if miss == 1 {
		return limit
	}
	sum, left := 0.0, 1.0
	for k := 1.0; ; {
		block := 1.0
		after := left * miss
		centre := k
		if k > oneByOne {
			block = math.Ceil(k / oneByOne)
			passed := math.Pow(miss, block)
			after, centre = left*passed, k+miss/s.Detection-block*passed/(1-passed)
		}
		value := f(centre)
		sum += (left - after) * value
		left = after
		k += block
		if left*math.Abs(limit-value) <= negligible*max(sum, limit*negligible) || left < negligible*negligible {
			return sum + left*limit
		}
	}
}

// caughtWithPMs integrates survival against the chance of being caught, which
// for two independent series of visits is one less the product of the escapes.
func (s System) caughtWithPMs(interval float64) float64 {
	const growth = 1.02
	var caught, delay, area float64
	next, left := min(interval, s.PMInterval, s.Delay.Mean())/200, 1.0
	for {
		nextArea := s.Delay.Area(next)
		alive := (nextArea - area) / (next - delay)
		after := model.Escape(next/interval, s.Detection) * model.Escape(next/s.PMInterval, s.PMDetection)
		caught += (left - after) * alive
		if !(after*alive > 1e-9) {
			return caught
		}
		delay = next
		area = nextArea
		left = after
		next *= growth
	}
}

// varyingCycle is Choi's 3.16 to 3.19, extended to imperfect inspection. The
// cells are finest at the ends of the cycle, where rate and survival bend most.
func (s System) varyingCycle(interval float64) (finds, failures float64) {
	const cells = 400
	reach := func(born float64) float64 {
		return s.sinceCatch(func(k float64) float64 { return s.Delay.Area(k*interval - born) }, s.Delay.Mean())
	}
	var arisen, from float64
	before := reach(0)
	for i := 1.0; i <= cells; i++ {
		to := interval * (1 - math.Cos(math.Pi*i/cells)) / 2
		rate, after := s.RateSinceInspection((from+to)/2), reach(to)
		arisen += rate * (to - from)
		finds += rate * (before - after)
		from, before = to, after
	}
	return finds, arisen - finds
}
