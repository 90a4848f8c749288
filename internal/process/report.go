package process

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/numeric/smc"
	"github.com/delaytime/delaytime/model"
)

// report fills in what a plant is told of each habit. First are the classes that were
// sampled under the starting prior.
func report(stored *model.PlantPrior, sums *statistics, first []*streamFit) {
	underStart := new(priorOf(nil)).expected(first)
	for i := range stored.Habits {
		h := &stored.Habits[i]
		h.Probability, h.Size = sums.on[i]/float64(stored.Classes), 1
		if sizeOf[i] >= 0 {
			h.Size = sums.size(sizeOf[i])
			// A small habit cannot be told from a delay of a slightly different shape.
			const small, perhaps = -0.4, 0.7
			if d := &declarations[sizeOf[i]]; h.Size > 0 && d.transformed(h.Size) < d.Mean+small*d.SD && sums.moments[sizeOf[i]].n > 0 {
				h.Probability = min(h.Probability, perhaps)
			}
		}
		if slices.ContainsFunc(first, func(l *streamFit) bool { return l.draws.learns(i) }) && stored.Classes >= fewestClasses {
			h.Probability = min(h.Probability, reportCeiling(underStart.on[i], len(first), startingChances[i]))
		}
		if i == unwritten && sums.on[neverWritten] > float64(stored.Classes)/2 {
			h.Size = 1
		}
	}
}

// reportCeiling is the most that a habit's probability is reported as, given how many of some
// classes had it under the starting prior. The EM algorithm settles on one of the sets of
// habits that explain the records equally well, and is then sure of it. That does the advice
// little harm, but a plant should be told only what its classes show underStart.
func reportCeiling(on float64, classes int, starting float64) float64 {
	const worth = 4 // classes, since they all share the errors of one prior
	share := (on + 0.1*starting) / (float64(classes) + 0.1)
	return max(share, numeric.Logistic(numeric.Logit(starting)+worth*(numeric.Logit(share)-numeric.Logit(starting))))
}

// habitsOf sums up what a class's modes say of each habit, weighing them by their events.
func habitsOf(streams []*stream, posteriors []*posterior, o *Options) (findings []Finding) {
	for i, habit := range model.Habits() {
		// What the settings state is no finding.
		if _, known := o.Known[habit]; known {
			continue
		}
		var events, on, size float64
		for m, p := range posteriors {
			weight := streams[m].events + 1
			events += weight
			on += weight * p.probability(i)
			size += weight * p.probability(i) * p.size(i)
		}
		if sizeOf[i] >= 0 {
			size /= math.Exp(posteriors[0].prior.shift(sizeOf[i]))
		}
		findings = append(findings, Finding{habit, min(on/events, o.reportCeiling(habit)), size / max(on, 1e-9)})
	}
	return findings
}

// size is a habit's median size where it is present.
func (f *posterior) size(habit int) float64 {
	if habit == unwritten && f.best.On(neverWritten) && f.probability(neverWritten) > 0.5 {
		return 1
	}
	if j := sizeOf[habit]; j >= 0 {
		return medianOf(f.states, j)
	}
	return 1
}

// medianOf is that of a variable over the states in which it is on, or 0.
func medianOf(states []smc.State, j int) float64 {
	var values []float64
	for n := range states {
		if states[n].On(declarations[j].needs) {
			values = append(values, states[n].X[j])
		}
	}
	if values == nil {
		return 0
	}
	return declarations[j].natural(numeric.Median(values))
}

// needsUse reports whether a habit depends on visits that catch something. Otherwise
// there is nothing to leave unwritten, to put off or to follow up.
func needsUse(i int) bool {
	return i == unwritten || i == backlog || i == servicing || i == followUps || i == unseen || i == late
}

// matters reports whether a switch makes any difference in a state.
func matters(i int, s *smc.State) bool { return !s.On(useless) || !needsUse(i) }

// probability is that of a switch being on, and mattering.
func (f *posterior) probability(i int) float64 {
	on := 0.0
	for n := range f.states {
		if f.states[n].On(i) && matters(i, &f.states[n]) {
			on++
		}
	}
	return on / float64(len(f.states))
}
