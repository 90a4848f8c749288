package process

import (
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/locallevel"
	"github.com/delaytime/delaytime/internal/numeric/smc"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// Class is some like assets that a plant's prior is learned from. Each of its failure modes
// counts as a class of its own.
type Class struct {
	*history.Class
	// Options are its own. Their Plant is not used.
	Options Options
}

const (
	// The classes take so many turns, with so many steps of the EM algorithm after each.
	rounds, iterations = 3, 20
	// fewestClasses can teach a prior.
	fewestClasses = 5
	// leastUnseen is the least prevalence of unseen failures.
	leastUnseen = 0.15
	// fewClasses is the number under which those of the earlier turns are sampled again.
	fewClasses = 12
)

// streamFit is one stream's posterior under some earlier prior.
type streamFit struct {
	*stream
	options *Options
	draws   *reweighted
	best    smc.State
}

// streamFitsOf takes one mode of each class in turn, so that every round has all the classes.
func streamFitsOf(classes []Class) (fits []*streamFit) {
	streams := make([][]*stream, len(classes))
	parallel.For(len(classes), func(i int) {
		if d := NewDesign(classes[i].Class); d != nil {
			streams[i] = d.streams(&classes[i].Options, time.Time{})
		}
	})
	for turn, before := 0, -1; len(fits) > before; turn++ {
		before = len(fits)
		for i, own := range streams {
			if turn < len(own) {
				fits = append(fits, &streamFit{stream: own[(turn+i)%len(own)], options: &classes[i].Options})
			}
		}
	}
	return fits
}

// Learn estimates a plant's prior from a sample of its classes, by empirical Bayes.
// It returns nil if none can teach anything. Too few classes leave the starting prior as
// it is, since each would only be agreeing with itself, but their habits are reported.
//
// The EM algorithm reweights each class's draws to the plant's prior, and fits that
// prior to the weighted draws. Reweighting fails where the two priors differ much,
// so the classes take turns, and each is sampled under what those before it taught.
func Learn(classes []Class, end time.Time) *model.PlantPrior {
	waiting := streamFitsOf(classes)
	if len(waiting) == 0 {
		return nil
	}
	start := priorOf(nil)
	plant := start
	var learned, first []*streamFit
	for round, all := 0, len(waiting); round < rounds; round++ {
		turn := len(waiting) - all*(rounds-1-round)/rounds
		if all < fewestClasses {
			turn = len(waiting)
		}
		due := waiting[:turn]
		waiting = waiting[turn:]
		// The first were drawn under the widest prior, and few classes can spare none.
		if round == rounds-1 && all >= fewestClasses && len(learned) < fewClasses {
			due = append(learned, due...)
			learned = nil
		}
		wide, results := plant.widened(), make([][]*streamFit, len(due))
		parallel.For(len(due), func(n int) { results[n] = due[n].redraw(&wide, round == 0) })
		learned = slices.Concat(learned, slices.Concat(results...))
		if first == nil {
			for _, l := range learned {
				first = append(first, new(*l))
			}
		}
		for step := 0; step < iterations && len(learned)+len(waiting) >= fewestClasses; step++ {
			plant = plant.refitted(&start, learned)
		}
	}
	if len(learned) == 0 {
		return nil
	}
	sums := plant.expected(learned)
	// Repairs that are booked days later hide the failures of findings that waited for them.
	plant.chances[backlog] = max(plant.chances[backlog], plant.chances[followUps]/2)
	// Defects with no warning are the machines' doing and not the plant's, and short records hide them.
	if len(learned) >= fewestClasses {
		plant.chances[unseen] = max(plant.chances[unseen], leastUnseen)
	}
	stored := plant.stored(len(learned))
	stored.Types = typesOf(&plant, learned)
	report(stored, sums, first)
	if len(classes) >= fewestClasses {
		stored.Levels = levelsOf(learned, end)
	}
	return stored
}

// typesOf learns a prior for each failure type that several classes have: a trip gives no warning
// on any machine. It starts from the plant's, with every habit in play.
func typesOf(plant *plantPrior, fits []*streamFit) map[string]*model.PlantPrior {
	const fewest = 3
	byType, priors := map[string][]*streamFit{}, map[string]*model.PlantPrior{}
	for _, l := range fits {
		byType[l.failureType()] = append(byType[l.failureType()], l)
	}
	for name, own := range byType {
		if name == "" || len(own) < fewest || len(own) == len(fits) {
			continue
		}
		start := plant.widened()
		prior := start
		for range iterations {
			prior = prior.refitted(&start, own)
		}
		priors[name] = prior.stored(len(own))
	}
	return priors
}

// failureType is empty unless the stream is of one.
func (s *stream) failureType() string {
	if types := s.class.Modes[s.mode].Types; len(types) == 1 {
		return types[0]
	}
	return ""
}

// levelsOf follows the failure rate that all the classes share, by quarter back from an instant.
func levelsOf(fits []*streamFit, end time.Time) []float64 {
	var all locallevel.Series
	for _, l := range fits {
		peaks := l.peaksAt(&l.best)
		for i, a := range l.class.Assets {
			for q, ages := range quartersOf(a, end) {
				all[q].Add(l.failures(i, peaks[i].rate, ages[0], ages[1]))
			}
		}
	}
	level := locallevel.Follow(&all, 1)
	return level.Path[:]
}

// failures counts a member's between two ages, against what the table expects at its rate.
func (s *stream) failures(member int, rate, from, to float64) (c locallevel.Count) {
	t := &s.timelines[member]
	if t.pieces == nil {
		return c
	}
	for _, p := range t.pieces[t.pieceAt(from) : t.pieceAt(to)+1] {
		own := &s.table[p.place].own
		c.Expected += (rate*own[0] + own[caused]) * max(min(p.to, to)-max(p.from, from), 0)
	}
	for _, e := range s.class.Assets[member].Events {
		if e.Kind == history.Failure && e.Mode == s.mode && from < e.At && e.At <= to {
			c.Seen++
		}
	}
	return c
}

// widened is the prior to sample under: it keeps in play what later classes may
// show to be common after all.
func (p plantPrior) widened() plantPrior {
	for i := range p.chances {
		p.chances[i] = min(max(p.chances[i], 0.1), 0.9)
	}
	return p
}

// redraw returns the fit under a prior, or none if no model can explain its records.
func (l *streamFit) redraw(plant *plantPrior, early bool) []*streamFit {
	// The noise of a small population averages out over the classes.
	const fewer = 192
	population := l.population()
	// Under the starting prior a class has more ways to be explained, and all must be found.
	if early && len(l.members) > 2 {
		population *= 2
	}
	p := l.newSampler(l.priorFor(plant, l.options), population-fewer).update(l.stream, population/4)
	if p == nil {
		return nil
	}
	l.draws, l.best = reweightedOf(p, plant), p.best
	return []*streamFit{l}
}
