package estimate

import (
	"cmp"
	"math"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// PartHabits are the prior probabilities that the records of parts have each habit.
// The draws average over their being off and on, and hold their sizes. A probability
// of 0 leaves a habit out. The estimates are always those of the plain model.
type PartHabits struct {
	// FalseAlarms is that visits sometimes condemn a sound part.
	FalseAlarms float64
	// Harm is that visits sometimes start a defect, or leave a hidden part failed.
	Harm float64
	// NoWarning, if positive, stands in for the usual probability that some defects
	// give no warning, where that is left to the records.
	NoWarning float64
}

// draw fills in the draws, and returns their values. The forms with no habit span the families. Those with one
// habit, and one with all that stands for any two or more, take the best families.
func (p *partPool) draw(fit *RenewalFit, ranked []*candidate) []values {
	const surest = 0.95
	allowed, habits := p.forms(), p.options.Habits
	if len(allowed.zeros) == 1 {
		habits.NoWarning = 0
	} else {
		habits.NoWarning = cmp.Or(habits.NoWarning, zeroDelayProbability)
	}
	allowed.zeros = allowed.zeros[:1]
	if p.ending == sudden {
		habits = PartHabits{}
	}
	chances := [...]float64{min(habits.NoWarning, surest), min(habits.FalseAlarms, surest), min(habits.Harm, surest)}
	none := (1 - chances[0]) * (1 - chances[1]) * (1 - chances[2])
	mixture := newPosterior(p, allowed, ranked, none)

	onsets := spanning(allowed.onsets, ranked[0].onset)
	delays := spanning(allowed.delays, ranked[0].delay)
	firstOf := func(among []model.Family, family func(*candidate) model.Family) model.Family {
		if i := slices.IndexFunc(ranked, func(c *candidate) bool { return slices.Contains(among, family(c)) }); i >= 0 {
			return family(ranked[i])
		}
		return among[0]
	}
	plain := form{zero: allowed.zeros[0], onset: firstOf(onsets, func(c *candidate) model.Family {
		return c.onset
	}), delay: firstOf(delays, func(c *candidate) model.Family {
		return c.delay
	})}
	all := plain
	several := 1 - none
	guess := ranked[0].values(p)
	guess.of[causedDelay] = p.gap / 2
	for n, chance := range chances {
		if one := plain; chance > 0 {
			*one.habit(n), *all.habit(n) = true, true
			alone := none * chance / (1 - chance)
			mixture.add(p, one, alone, guess)
			several -= alone
		}
	}
	if several > 1e-9 {
		mixture.add(p, all, several, guess)
	}

	draws := mixture.draws()
	for _, d := range draws {
		fit.Draws = append(fit.Draws, p.parameters(d))
	}
	for i := 0; i < len(p.parts) && len(p.terms) > 0; i++ {
		factors := make([]float64, len(draws))
		for n := range draws {
			factors[n] = math.Exp(draws[n].shift(p.parts[i].design))
		}
		fit.Members[i].OnsetFactorDraws = factors
	}
	return draws
}

func (f *form) habit(n int) *bool { return [...]*bool{&f.zero, &f.falseAlarms, &f.harm}[n] }
