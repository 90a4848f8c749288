package optimise

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/lookup"
)

// resolution says how finely a component's cycle is worked out.
type resolution struct {
	// panels is the least number in a gap. More are cut at these shares of each law,
	// so that neither a sharp law nor a steep end falls inside one.
	panels int
	shares []float64
	// folded is how many equal gaps are followed one by one. In those after them the
	// onset is taken to be spread almost evenly.
	folded int
	// oneByOne is how many inspections are followed singly, before they go in blocks.
	oneByOne int
	// tiny is a share of parts too small to follow.
	tiny      float64
	tabulated bool
}

var (
	exactResolution  = resolution{panels: 12, shares: logisticShares(-18, 18, 0.75), folded: 64, oneByOne: 48, tiny: 1e-12}
	searchResolution = resolution{panels: 2, shares: logisticShares(-7.5, 7.5, 1.5), folded: 24, oneByOne: 12, tiny: 1e-7, tabulated: true}
	quickResolution  = resolution{
		panels:    2,
		shares:    []float64{0.003, 0.05, 0.3, 0.7, 0.95, 0.997},
		folded:    6,
		oneByOne:  4,
		tiny:      5e-5,
		tabulated: true,
	}
)

// logisticShares returns the shares whose log-odds are evenly spaced.
func logisticShares(from, to, step float64) (shares []float64) {
	for x := from; x <= to; x += step {
		shares = append(shares, 1/(1+math.Exp(-x)))
	}
	return shares
}

// cycler works out a component's cycles.
//
// What becomes of a defect depends only on its wait for the next inspection, and
// on the inspections after that. So each gap is one integral over the wait, and
// all the gaps of a periodic schedule fold into one.
type cycler struct {
	Component
	*resolution
	defect          defect
	onsets, delays  []float64 // the laws' quantiles at the shares
	earliest        float64   // an age before which hardly any defect appears
	meanOnset       float64
	cuts, unalarmed []float64 // scratch
	// harmed is the share of a sound part's inspections that start a defect. FalseAlarm
	// takes those in, since either ends its time as a sound part.
	harmed float64
	// missRuns are runOf for blocks of inspections that each miss a defect, by their size.
	missRuns [][3]float64
}

func newCycler(c Component) *cycler {
	if c.Quick {
		return newCyclerAt(c, &quickResolution)
	}
	return newCyclerAt(c, &exactResolution)
}

func newCyclerAt(c Component, r *resolution) *cycler {
	y := &cycler{Component: c, resolution: r, defect: newDefect(c, r.tabulated), earliest: c.Onset.Quantile(r.tiny), meanOnset: c.Onset.Mean()}
	y.harmed = (1 - c.FalseAlarm) * c.Harm
	y.FalseAlarm += y.harmed
	y.onsets, y.delays = make([]float64, 0, len(r.shares)), make([]float64, 0, len(r.shares))
	for _, share := range r.shares {
		y.onsets = append(y.onsets, c.Onset.Quantile(share))
		y.delays = append(y.delays, y.defect.law.Quantile(share))
	}
	return y
}

// tabulateOnset makes each later cycle quicker, and a little less exact.
func (y *cycler) tabulateOnset() { y.Onset = lookup.Tabulate(y.Onset) }

func (y *cycler) value(s Schedule) float64 { return y.rate(y.cycle(s)) }

// fate totals what becomes of some defects.
type fate struct {
	// share is the share of cycles that have them, and wait their time to the next inspection.
	share, wait float64
	// inspections and time are those while the defect lasts.
	inspections, time float64
	// prevented are the failures that inspections forestall.
	prevented float64
}

func (f *fate) add(weight float64, g fate) {
	f.share += weight * g.share
	f.wait += weight * g.wait
	f.inspections += weight * g.inspections
	f.time += weight * g.time
	f.prevented += weight * g.prevented
}

func (y *cycler) cycle(s Schedule) Cycle {
	var defects fate
	// sound counts the inspections of a part with no defect, and soundTime its time
	// without one. Unalarmed is the chance of no false alarm so far.
	var sound, soundTime, from float64
	unalarmed := 1.0
	// caused is what becomes of the defects that so many inspections start, at some gap.
	var caused Cycle
	harm := func(inspections, gap float64) {
		if started := inspections * y.harmed; started > 0 {
			lasts := math.Exp(-gap / y.HarmDelay)
			seen := lasts / (1 - lasts*(1-y.Detection))
			failures := started * (1 - y.Detection*seen)
			caused = Cycle{Inspections: caused.Inspections + started*seen, Failures: caused.Failures + failures, Length: caused.Length + failures*y.HarmDelay}
		}
	}
	for n, to := range s.Ages {
		arisen := y.integrate(to-from, to, func(wait float64) float64 { return unalarmed * y.Onset.Survival(to-wait) },
			func(wait float64) fate { return y.follow(s, n+1, wait) })
		defects.add(1, arisen)
		soundTime += unalarmed*y.Onset.Survival(from)*(to-from) - arisen.wait
		passed := unalarmed * y.Onset.Survival(to)
		sound += passed
		harm(passed, s.Age(n+2)-to)
		from = to
		unalarmed *= 1 - y.alarmAt(to)
	}

	left := unalarmed * y.Onset.Survival(from)
	if math.IsInf(s.Then, 1) {
		defects.add(left, fate{share: 1, time: y.defect.mean})
		soundTime += unalarmed * (y.meanOnset - y.Onset.Area(from))
	} else if left > 0 {
		arisen, inspections, time := y.periodicPart(s, unalarmed)
		defects.add(1, arisen)
		sound += inspections
		soundTime += time
		harm(inspections, s.Then)
	}
	if y.FalseAlarm == 0 {
		soundTime = y.meanOnset
	}
	return Cycle{
		Inspections: sound + defects.inspections + caused.Inspections,
		Failures:    max(0, defects.share*y.defect.fatal-defects.prevented) + caused.Failures,
		Length:      soundTime + defects.time + caused.Length,
	}
}

func (y *cycler) alarmAt(age float64) float64 {
	if y.GrowingErrors && y.FalseAlarm > 0 {
		return y.FalseAlarm * y.Onset.CDF(age)
	}
	return y.FalseAlarm
}

// periodicPart follows the parts that are still sound when a schedule's equal
// gaps begin. It returns their defects, and their inspections and time before those.
func (y *cycler) periodicPart(s Schedule, unalarmed float64) (arisen fate, inspections, time float64) {
	gap, opens := s.Then, s.Age(len(s.Ages))
	share := unalarmed * y.Onset.Survival(opens)

	// Until the earliest onset, nothing happens but false alarms.
	idle := max(0, math.Floor((y.earliest-opens)/gap))
	passes, count, centre := runOf(idle, 1-y.alarmAt(opens))
	inspections = share * count
	share *= passes
	unalarmed *= passes
	from := opens + idle*gap

	y.unalarmed = y.unalarmed[:0]
	to := from
	for alive := 1.0; len(y.unalarmed) < y.folded && unalarmed*alive > y.tiny; {
		y.unalarmed = append(y.unalarmed, unalarmed)
		to += gap
		alarm := y.alarmAt(to)
		alive = y.Onset.Survival(to)
		inspections += unalarmed * alive
		share -= unalarmed * alive * alarm
		unalarmed *= 1 - alarm
	}
	// The later gaps hold the rest, tilted as the Euler–Maclaurin formula has it.
	rest, tilt := unalarmed*y.Onset.Survival(to), unalarmed*y.Onset.Density(to)*gap
	for k, block, before := 0.0, 0.0, 0.0; y.FalseAlarm > 0; before = block {
		block = math.Ceil((k + float64(y.folded)) / float64(2*y.oneByOne))
		if block != before || y.GrowingErrors {
			passes, count, centre = runOf(block, 1-y.alarmAt(to+(k+(block+1)/2)*gap))
		}
		alive := unalarmed * y.Onset.Survival(to+(k+1+centre)*gap)
		inspections += alive * count
		rest -= alive * (1 - passes)
		share -= alive * (1 - passes)
		k += block
		unalarmed *= passes
		if !(alive > y.tiny) {
			break
		}
	}
	tilt = min(tilt, 2*max(rest, 0))

	arisen = y.integrate(gap, from+gap, func(wait float64) float64 {
		x := wait / gap
		sum := rest*x + tilt*x*(x-1)/2
		for k, unalarmed := range y.unalarmed {
			sum += unalarmed * y.Onset.Survival(from+float64(k+1)*gap-wait)
		}
		return sum
	}, func(wait float64) fate { return y.follow(s, len(s.Ages)+1, wait) })

	// A sound spell, and the wait that follows it, make a whole number of gaps.
	if y.FalseAlarm == 0 {
		time = y.meanOnset
		if opens > 0 {
			time -= y.Onset.Area(opens)
		}
		return arisen, max(0, (time+arisen.wait)/gap-share), time
	}
	return arisen, inspections, gap*(inspections+share) - arisen.wait
}

// runOf describes a run of trials that each let a share pass: the share that
// passes them all, the number of trials made, and the mean index of those from 0.
func runOf(trials, pass float64) (passes, count, centre float64) {
	switch trials {
	case 0:
		return 1, 0, 0
	case 1:
		return pass, 1, 0
	}
	rate := -math.Log(pass)
	if rate*trials < 1e-5 {
		return 1 - rate*trials, trials * (1 - rate*(trials-1)/2), (trials - 1) / 2
	}
	passes = math.Exp(-rate * trials)
	return passes, (1 - passes) / (1 - pass), pass/(1-pass) - trials*passes/(1-passes)
}

func (y *cycler) missRun(block int) (passes, count, centre float64) {
	for len(y.missRuns) <= block {
		passes, count, centre = runOf(float64(len(y.missRuns)), 1-y.Detection)
		y.missRuns = append(y.missRuns, [3]float64{passes, count, centre})
	}
	run := &y.missRuns[block]
	return run[0], run[1], run[2]
}

// remainder is [math.Mod] for positive numbers, at a tenth of its cost.
func remainder(x, divisor float64) float64 {
	return min(max(x-divisor*math.Floor(x/divisor), 0), divisor)
}

// integrate totals the fates of the defects that arise in the gap before an
// inspection at some age. Apart from a constant, below is the share of cycles
// whose defect waits less than so long for it.
//
// Each panel is Simpson's rule, tilted by how its share divides between its
// halves. That needs no density, so a law may be as steep as it likes.
func (y *cycler) integrate(gap, age float64, below func(wait float64) float64, fateOf func(wait float64) fate) (total fate) {
	cuts := y.cuts[:0]
	for i := range y.panels {
		cuts = append(cuts, gap*float64(i+1)/float64(y.panels))
	}
	// A law needs cuts only where its quantiles are closer than the panels.
	near := func(quantiles []float64, i int) bool {
		return quantiles[min(i+1, len(quantiles)-1)]-quantiles[max(i-1, 0)] < 2*gap/float64(y.panels)
	}
	for i := range y.shares {
		if onset := y.onsets[i]; onset > age-gap && near(y.onsets, i) {
			cuts = append(cuts, gap-remainder(onset-(age-gap), gap))
		}
		if near(y.delays, i) {
			cuts = append(cuts, remainder(y.delays[i], gap))
		}
	}
	slices.Sort(cuts)
	y.cuts = cuts

	from := 0.0
	before := below(0)
	first := fateOf(0)
	for _, to := range cuts {
		if to <= from {
			continue
		}
		middle := below((from + to) / 2)
		after := below(to)
		last := fateOf(to)
		share, tilt := after-before, after-2*middle+before
		tilt = min(max(tilt, -share/2), share/2)
		total.add(share/6-tilt/3, first)
		total.add(2*share/3, fateOf((from+to)/2))
		total.add(share/6+tilt/3, last)
		from = to
		before = after
		first = last
	}
	return total
}

// follow returns the fate of a defect that has waited so long at inspection n.
func (y *cycler) follow(s Schedule, n int, wait float64) fate {
	f := fate{share: 1, wait: wait}
	born := s.Age(n) - wait
	unseen := 1.0
	even := n > len(s.Ages)
	for k := 0; ; {
		age, block := wait+float64(k)*s.Then, 1
		if !even {
			age = s.Age(n+k) - born
		}
		if age > math.MaxFloat64 {
			break
		}
		if k >= y.oneByOne && n+k > len(s.Ages) {
			block += k / y.oneByOne
		}
		miss := 1 - y.Detection
		if y.GrowingErrors && block > 1 {
			miss *= y.Delay.Survival(age + float64(block-1)/2*s.Then)
		} else if y.GrowingErrors {
			miss *= y.Delay.Survival(age)
		}
		passes, count := miss, 1.0
		if block > 1 {
			var centre float64
			if y.GrowingErrors {
				passes, count, centre = runOf(float64(block), miss)
			} else {
				passes, count, centre = y.missRun(block)
			}
			age += centre * s.Then
		}
		alive, doomed, area := y.defect.at(age)
		f.inspections += unseen * count * alive
		f.prevented += unseen * (1 - passes) * doomed
		f.time += unseen * (1 - passes) * area
		k += block
		unseen *= passes
		if !(unseen*alive > y.tiny) {
			break
		}
	}
	f.time += unseen * y.defect.mean
	return f
}

// replaced is the objective if the part is only ever replaced, at an age.
func (y *cycler) replaced(age, amount float64) float64 {
	if math.IsInf(age, 1) {
		return y.Amounts.Of(0, 1-y.defect.fatal, y.defect.fatal) / (y.meanOnset + y.defect.mean)
	}
	arisen := y.integrate(age, age, func(wait float64) float64 { return y.Onset.Survival(age - wait) }, func(wait float64) fate {
		alive, doomed, area := y.defect.at(wait)
		return fate{share: 1, inspections: alive, prevented: doomed, time: area}
	})
	failures := max(0, arisen.share*y.defect.fatal-arisen.prevented)
	replaced := 1 - arisen.share + arisen.inspections
	return (amount*replaced + y.Amounts.Of(0, 1-replaced-failures, failures)) / (y.Onset.Area(age) + arisen.time)
}
