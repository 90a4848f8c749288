package diagnose

import (
	"slices"

	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/model"
)

// SameDayFailures means that failures on the day of a visit were taken to follow it.
// Each [model.Habit] is a code too.
const SameDayFailures Code = "same_day_failures"

func init() {
	for _, habit := range model.Habits() {
		onPool.add(remark, func(p *Pool) (f Finding) {
			if i := p.find(habit); i >= 0 {
				f = Finding{Code: Code(habit), Note: true, Seen: p.Habits[i].Size, Share: p.Habits[i].Probability}
			}
			return f
		})
	}
	onPool.add(remark, func(p *Pool) Finding { return when(p.SameDay, Finding{Code: SameDayFailures}) })
}

// find returns the place of a habit that the pool probably has, or −1.
func (p *Pool) find(habit model.Habit) int {
	return slices.IndexFunc(p.Habits, func(h process.Finding) bool { return h.Habit == habit && h.Probability >= model.LikelyHabit })
}

func (p *Pool) has(habit model.Habit) bool { return p.find(habit) >= 0 }
