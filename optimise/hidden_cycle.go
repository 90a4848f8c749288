package optimise

import "math"

// Outcome returns what to expect of one part under a schedule, up to its renewal.
func (h Hidden) Outcome(s Schedule) Cycle { return h.withUnrevealed(h.revealed(s)) }

// withUnrevealed adds the time failed that tests can do nothing about. The two kinds of failure are independent.
func (h Hidden) withUnrevealed(y Cycle) Cycle {
	if h.Unrevealed > 0 && !math.IsInf(y.Length, 1) {
		y.Failed += h.Unrevealed * (y.Length - y.Failed)
	}
	return y
}

func (h Hidden) revealed(s Schedule) Cycle {
	if age := s.Age(1); h.Exchanged {
		return Cycle{Inspections: 1, Failures: h.Lifetime.CDF(age), Length: age, Failed: age - h.Lifetime.Area(age)}
	}
	if h.FalseAlarm == 0 && h.Harm == 0 {
		tests, length := h.Cycle(s)
		return Cycle{Inspections: tests, Failures: 1, Length: length, Failed: length - h.Lifetime.Mean()}
	}
	// Equal gaps go in blocks that grow with age, until the parts left are this few.
	const growth, fewest = 4, 1e-5
	var y Cycle
	spared, mean := (1-h.FalseAlarm)*(1-h.Harm), h.Lifetime.Mean()
	// Of the parts that are not yet renewed, unspoilt·surviving work, and missed have failed.
	var from, missed, alarms float64
	unspoilt, surviving := 1.0, 1.0
	for n := 0.0; unspoilt*surviving > fewest || int(n) < len(s.Ages); {
		gap, block := s.Then, 1.0
		if int(n) < len(s.Ages) {
			gap = s.Ages[int(n)] - from
		} else if block = max(1, math.Floor(min(n/growth, max(from/growth/growth, mean/32)/gap))); math.IsInf(gap, 1) {
			return Cycle{Inspections: y.Inspections, Failures: 1, Length: gap, Failed: gap}
		}
		to := from + block*gap
		after := h.Lifetime.Survival(to)
		area := (to - from) * (surviving + 4*h.Lifetime.Survival((from+to)/2) + after) / 6
		if surviving-after > 0.2 {
			area = h.Lifetime.Area(to) - h.Lifetime.Area(from)
		}
		// These are the parts that begin each gap of the block working, those that fail
		// in it, and their time failed until its test.
		passes, count, centre := runOf(block, spared)
		weight, lost := unspoilt*count/block, surviving-after
		begun, waited := weight*block*surviving, weight*(gap*surviving-area)
		if block > 1 {
			begun, waited = weight*(area/gap+lost/2+lost*((block-1)/2-centre)), weight*lost*gap/2
		}
		failed := weight * lost
		harmed := (begun - failed) * (1 - h.FalseAlarm) * h.Harm
		alarms += (begun - failed) * h.FalseAlarm
		y.Inspections += begun
		y.Length += begun * gap
		y.Failed += waited
		if int(n) < len(s.Ages) {
			y.Inspections += missed
			y.Length += missed * gap
			y.Failed += missed * gap
			missed *= 1 - h.Detection
		}
		missed += failed*(1-h.Detection) + harmed
		n += block
		from = to
		surviving = after
		unspoilt *= passes
	}
	// Once the gaps are equal, a failure takes 1/Detection of them whenever it is missed.
	if later := missed / h.Detection; later > 0 {
		y.Inspections += later
		y.Length += later * s.Then
		y.Failed += later * s.Then
	}
	y.Failures = 1 - alarms
	return y
}

// RateOf returns the objective of a cycle, as [Hidden.Outcome] gives it.
func (h Hidden) RateOf(y Cycle) float64 {
	if math.IsInf(y.Length, 1) && !h.PerLife {
		return h.Undetected
	}
	cost := h.Inspection*y.Inspections + h.Failure
	if h.Exchanged {
		cost -= h.Failure * (1 - y.Failures)
	}
	if h.Undetected > 0 {
		cost += h.Undetected * y.Failed
	}
	if h.PerLife {
		return cost
	}
	return cost / y.Length
}
