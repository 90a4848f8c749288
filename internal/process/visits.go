package process

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/interval"
	"github.com/delaytime/delaytime/model"
)

// series is the visits of one group of tasks to one asset, in operating days.
type series struct {
	group int
	times []float64
	// spacings has the mean gap of the plan in force after each visit. The gaps just before it
	// would be a better guide if their dates were right, but a late date makes one gap long
	// and the next short, and that would read as a pattern in the findings.
	spacings []float64
	// usual is that of the plan which was in force for longest.
	usual float64
	// earlier, if negative, is the last of the visits before the window, which are taken to have
	// been made at the first spacing for ever.
	earlier float64
}

// seriesOf returns one for each group that has visited an asset, in their order.
func seriesOf(a *history.Asset, groups int, times []float64) (all []series) {
	for g := range groups {
		s := series{group: g, usual: a.Span}
		for i, v := range a.Visits {
			if v.Covers&(1<<g) != 0 && (s.times == nil || times[i] > s.times[len(s.times)-1]) {
				s.times = append(s.times, times[i])
			}
		}
		if s.times == nil {
			continue
		}
		longest := 0.0
		if gaps := interval.Between(s.times); gaps != nil {
			for _, segment := range interval.Segments(gaps) {
				days := floats.Sum(segment)
				mean := days / float64(len(segment))
				s.spacings = append(s.spacings, slices.Repeat([]float64{mean}, len(segment))...)
				if days > longest {
					s.usual, longest = mean, days
				}
			}
		}
		// A gap opens under the plan of the gap before it.
		s.spacings = slices.Insert(s.spacings, 0, append(s.spacings, s.usual)[0])
		const begunBefore = 2 // spacings
		if first := s.spacings[0]; !a.New && s.times[0] < begunBefore*first {
			s.earlier = min(math.Mod(s.times[0], first)-first, -simultaneous)
		}
		all = append(all, s)
	}
	return all
}

// simultaneous is the time by which visits at one instant are parted, so that each sees the one before.
const simultaneous = 1e-6

// visitTimes returns those of an asset, each after the last.
func visitTimes(a *history.Asset) []float64 {
	times := make([]float64, len(a.Visits))
	for i, v := range a.Visits {
		times[i] = v.At
		if i > 0 {
			times[i] = max(v.At, times[i-1]+simultaneous)
		}
	}
	return times
}

// before returns the place of the last visit before a time, counting on below 0 into
// those before the window, and the time since. That is infinite if there was none.
func (s *series) before(t float64) (place int, since float64) {
	return s.back(sort.SearchFloat64s(s.times, t)-1, t)
}

// back is before, given a place that is not too early.
func (s *series) back(place int, t float64) (int, float64) {
	for place >= 0 && s.times[place] >= t {
		place--
	}
	switch {
	case place >= 0:
		return place, t - s.times[place]
	case s.earlier == 0:
		return -1, math.Inf(1)
	case t > s.earlier:
		return -1, t - s.earlier
	}
	skipped := math.Floor((s.earlier-t)/s.spacings[0]) + 1
	return -1 - int(skipped), t - s.earlier + skipped*s.spacings[0]
}

// installations returns the ages at which an asset was new.
func installations(a *history.Asset) (ages []float64) {
	if a.New {
		ages = append(ages, 0)
	}
	for _, e := range a.History.Events {
		if e.Type == model.Installed {
			ages = append(ages, e.At)
		}
	}
	return ages
}
