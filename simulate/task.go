package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// Task is one recurring job on a [Machine].
type Task struct {
	// Name must differ from those of the machine's other tasks.
	Name, PMNumber string
	// Type is that of its records: an inspection if empty.
	Type model.RecordType
	// IntervalDays and Jitter are those of [Visits].
	IntervalDays, Jitter float64
	// Skipped is the share of its orders that are never done.
	Skipped float64
	// Cost is that of doing it once.
	Cost float64
	// Includes, if set, makes it a major job in the PM of the minor one that it names. It
	// takes every nth of those orders, for the n nearest its own interval, and so has their
	// PM number, jitter and skips. Both jobs are done, and the order books both costs.
	Includes string
}

// turn returns the minor task in whose PM a task is done, which may be itself, and
// the number of that PM's orders from one of its turns to the next.
func (t Task) turn(tasks []Task) (minor, every int) {
	minor = slices.IndexFunc(tasks, func(other Task) bool { return other.Name == cmp.Or(t.Includes, t.Name) })
	if t.IntervalDays <= 0 || tasks[minor].IntervalDays <= 0 {
		return minor, 0
	}
	return minor, max(1, int(math.Round(t.IntervalDays/tasks[minor].IntervalDays)))
}

// calendar draws the days on which each task is done. Each PM has its own random
// numbers, so that a change to one moves no other.
func calendar(rng *rand.Rand, tasks []Task, from, until float64) [][]float64 {
	seed, done := rng.Uint64(), make([][]float64, len(tasks))
	for k, t := range tasks {
		minor, every := t.turn(tasks)
		if every == 0 {
			continue
		}
		pm := tasks[minor]
		gaps := rand.New(rand.NewPCG(seed, uint64(2*minor)))
		skips := rand.New(rand.NewPCG(seed, uint64(2*minor+1)))
		// A common count keeps several major jobs in step.
		count := int(skips.Uint32() >> 2)
		days := Visits{IntervalDays: pm.IntervalDays, Jitter: pm.Jitter}.days(gaps, from-(1+gaps.Float64())*pm.IntervalDays, until)
		done[k] = days[:0]
		for i, day := range days {
			if skips.Float64() >= pm.Skipped && (count+i)%every == 0 {
				done[k] = append(done[k], day)
			}
		}
	}
	return done
}

// order is one visit. Its tasks run from the major job that names it to the minor one.
type order struct {
	day   float64
	tasks []Task
}

func ordersOf(tasks []Task, done [][]float64) (orders []order) {
	for k, minor := range tasks {
		if minor.Includes != "" {
			continue
		}
		for _, day := range done[k] {
			var majors []Task
			for j, t := range tasks {
				if _, due := slices.BinarySearch(done[j], day); due && t.Includes == minor.Name {
					majors = append(majors, t)
				}
			}
			slices.SortStableFunc(majors, func(a, b Task) int { return cmp.Compare(b.IntervalDays, a.IntervalDays) })
			orders = append(orders, order{day, append(majors, minor)})
		}
	}
	slices.SortStableFunc(orders, func(a, b order) int { return cmp.Compare(a.day, b.day) })
	return orders
}

func (o order) detection(mode FailureMode) float64 {
	missed := 1.0
	for _, t := range o.tasks {
		missed *= 1 - mode.Detection[t.Name]
	}
	return 1 - missed
}
