package outcome

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/internal/interval"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/proof/track"
)

// spell is a time in which a task was done at one interval. Each but the first begins at a change.
type spell struct {
	task *track.Task
	from track.Day
	// interval is the median gap, and turnsPerDay allows for those that were missed.
	interval, turnsPerDay float64
}

const (
	// leastChange is the ratio of two intervals under which they count as one.
	leastChange = 1.25
	// clearChange is the standard errors by which they must differ as well. It is
	// high because the best of many dates is chosen.
	clearChange = 5.5
	// leastNoise is the least standard deviation of a gap's logarithm.
	leastNoise = 0.03
	// shortestStretch is in days. A shorter one is a holiday or a spell of extra care.
	shortestStretch = 90
)

// gaps are those between a task's turns.
type gaps struct {
	starts, ends []track.Day
	logs         []float64
}

// spellsOf finds the changes in a task's interval that are clear, large and lasting enough to measure.
func spellsOf(t *track.Track, task *track.Task) []spell {
	var g gaps
	var lengths []float64
	turns := t.Turns(task, math.Inf(-1), math.Inf(1))
	for i := 1; i < len(turns); i++ {
		if from, to := turns[i-1], turns[i]; to > from && !t.Renewed(from, to) {
			g.starts = append(g.starts, from)
			g.ends = append(g.ends, to)
			g.logs = append(g.logs, math.Log(to-from))
			lengths = append(lengths, to-from)
		}
	}
	if lengths == nil {
		return nil
	}
	bounds := []int{0}
	for _, segment := range interval.Segments(lengths) {
		bounds = append(bounds, bounds[len(bounds)-1]+len(segment))
	}
	bounds = g.merge(bounds)
	spells := make([]spell, len(bounds)-1)
	for n := range spells {
		i, j := bounds[n], bounds[n+1]
		from, to := g.starts[i], g.ends[j-1]
		spells[n] = spell{
			task:        task,
			from:        from,
			interval:    medianGap(g.logs[i:j]),
			turnsPerDay: float64(len(t.Turns(task, from, to))) / (to - from),
		}
	}
	return spells
}

// merge removes the least clear of the bounds between runs of gaps, until all that
// are left are changes.
func (g gaps) merge(bounds []int) []int {
	for len(bounds) > 2 {
		runs := make([]run, len(bounds)-1)
		var deviations float64
		for n := range runs {
			runs[n] = g.run(bounds[n], bounds[n+1])
			deviations += runs[n].deviations
		}
		// For a normal distribution, the mean deviation is 0.8 of the standard one.
		spare := float64(max(1, len(g.logs)-len(runs)))
		noise := max(deviations/spare/0.8*(1+2/spare), leastNoise)
		weakest, least := 0, math.Inf(1)
		for n := 1; n < len(runs); n++ {
			a, b := runs[n-1], runs[n]
			step := math.Abs(a.level - b.level)
			clarity := step / (noise * math.Sqrt(1/a.gaps+1/b.gaps))
			stands := clarity >= clearChange && step >= math.Log(leastChange) && a.settled(false) && b.settled(n == len(runs)-1)
			if !stands && clarity < least {
				weakest, least = n, clarity
			}
		}
		if weakest == 0 {
			break
		}
		bounds = slices.Delete(bounds, weakest, weakest+1)
	}
	return bounds
}

// run describes successive gaps.
type run struct{ gaps, days, level, deviations float64 }

func (g gaps) run(i, j int) run {
	r := run{gaps: float64(j - i), days: g.ends[j-1] - g.starts[i], level: typical(g.logs[i:j])}
	for _, x := range g.logs[i:j] {
		r.deviations += math.Abs(x - r.level)
	}
	return r
}

// settled reports whether a run is a routine. The latest may have only just begun.
func (r run) settled(latest bool) bool {
	const routine = 3
	return r.days >= 2*shortestStretch || r.gaps >= routine && (latest || r.days >= shortestStretch)
}

// typical returns the median by time of some gaps' logarithms, which a burst of
// extra visits does not move.
func typical(logs []float64) float64 {
	logs = slices.Sorted(slices.Values(logs))
	days := make([]float64, len(logs))
	for i, x := range logs {
		days[i] = math.Exp(x)
	}
	return stat.Quantile(0.5, stat.Empirical, logs, days)
}

// medianGap returns the median gap, leaving out those far shorter than the typical one.
func medianGap(logs []float64) float64 {
	const far = 4
	least := typical(logs) - math.Log(far)
	logs = slices.DeleteFunc(slices.Clone(logs), func(x float64) bool { return x < least })
	return math.Exp(numeric.Median(logs))
}
