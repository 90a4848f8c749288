package main

import (
	"fmt"
	"hash/fnv"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// habit gives a system a habit. Its strength, from 0 to 1, is drawn for each class.
type habit struct {
	name  string
	apply func(s *simulate.System, strength float64)
}

func between(low, high, strength float64) float64 { return low + (high-low)*strength }

func meanOf(days float64) model.Law { return model.Exponential{Scale: days} }

func about(days float64) model.Law { return model.Lognormal{Median: days, Sigma: 0.3} }

var (
	unwritten = habit{"Unwritten findings", func(s *simulate.System, x float64) { s.Habits.Unwritten = between(0.5, 0.85, x) }}
	habitual  = habit{"Habitual findings", func(s *simulate.System, x float64) { s.Habits.Habitual = between(0.3, 2, x) }}
	harmful   = habit{"Visits cause defects", func(s *simulate.System, x float64) {
		s.Habits.Caused, s.Habits.CausedDelay = between(0.05, 0.4, x), meanOf(5)
	}}
	backlog   = habit{"Backlog", func(s *simulate.System, x float64) { s.Habits.Backlog = meanOf(between(3, 25, x)) }}
	servicing = habit{"Servicing", func(s *simulate.System, x float64) { s.Habits.Servicing = between(0.5, 1.5, x) }}
	followUps = habit{"Follow-ups as failures", func(s *simulate.System, x float64) {
		s.Habits.FollowUps, s.Uncounted = model.Weibull{Shape: 2, Scale: between(1, 6, x)}, 1
	}}
	unseen = habit{"Unseen failures", func(s *simulate.System, x float64) {
		share := between(0.25, 0.6, x)
		s.ArrivalRate /= 1 - share
		s.Delay = model.ZeroDelay{Fraction: share, Rest: s.Delay}
	}}
	inTheShop = habit{"Useless visits with downtime", func(s *simulate.System, x float64) {
		s.Habits.OutOfUse = between(1, 4, x)
		s.Inspections.Detection = 0
		s.Uncounted = 1
	}}
	whileDown = habit{"Visits while down", func(s *simulate.System, x float64) { s.Habits.WhileDown = between(0.2, 0.5, x) }}
	late      = habit{"Late booking", func(s *simulate.System, x float64) { s.Habits.LateBooking = meanOf(between(1, 6, x)) }}
	repeats   = habit{"Repeat failures", func(s *simulate.System, x float64) {
		s.Habits.Repeats, s.Habits.RepeatAfter = between(0.15, 0.45, x), meanOf(3)
	}}
	seasons = habit{"Seasons", func(s *simulate.System, x float64) { s.Habits.Seasons = between(0.5, 0.9, x) }}

	singleHabits = []habit{{"None", func(*simulate.System, float64) {}}, unwritten, habitual, harmful, backlog, servicing, followUps, unseen, inTheShop, whileDown, late, repeats, seasons}

	// otherShapes are habits in forms that the likelihood lacks, or only comes near.
	otherShapes = []habit{
		{"Findings counted as yes or no", func(s *simulate.System, _ float64) { s.Habits.YesOrNo = true }},
		{"A quota of one finding", func(s *simulate.System, _ float64) { s.Habits.Quota = true }},
		{"Caused defects fail weeks later", func(s *simulate.System, x float64) {
			s.Habits.Caused, s.Habits.CausedDelay = 0.3, about(between(10, 40, x))
		}},
		{"A backlog of steady length", func(s *simulate.System, x float64) { s.Habits.Backlog = about(between(5, 30, x)) }},
		{"Servicing that wears off", func(s *simulate.System, x float64) { s.Habits.ServicingLasts = between(5, 40, x) }},
		{"Follow-ups booked weeks later", func(s *simulate.System, x float64) {
			s.Habits.FollowUps = model.Lognormal{Median: between(7, 21, x), Sigma: 0.8}
		}},
		{"Habitual findings that differ by asset", func(s *simulate.System, x float64) {
			s.Habits.Habitual = between(8, 30, x) * math.Sqrt(0.05*s.ArrivalRate)
		}},
		{"Each asset's delay its own", func(s *simulate.System, _ float64) {
			// The digits of its rate serve as a further random number.
			_, u := math.Modf(1e6 * s.ArrivalRate)
			s.Delay = meanOf(8 * math.Pow(150.0/8, u))
		}},
		{"Useless visits with unrecorded downtime", func(s *simulate.System, x float64) { inTheShop.apply(s, x); s.Habits.HideDowntime = true }},
	}
)

// plant is a row of a study: the habits that each of its classes has.
type plant struct {
	name   string
	habits func(*rand.Rand) []habit
}

func plantWith(prefix string, habits ...habit) plant {
	names := make([]string, len(habits))
	for i, h := range habits {
		names[i] = h.name
	}
	return plant{prefix + strings.Join(names, " + "), func(*rand.Rand) []habit { return habits }}
}

// plants returns those that -rows picks.
func plants(withPairs bool) (all []plant) {
	for _, h := range singleHabits {
		all = append(all, plantWith("", h))
	}
	all = append(all, plant{"Mix: one for each class", func(rng *rand.Rand) []habit { return []habit{singleHabits[rng.IntN(len(singleHabits))]} }})
	if withPairs {
		for _, pair := range [][]habit{{unwritten, backlog}, {habitual, harmful}, {servicing, harmful}, {followUps, late}, {unseen, repeats}} {
			all = append(all, plantWith("Pair: ", pair...))
		}
		all = append(all, plant{"Pair: any two for each class", func(rng *rand.Rand) []habit {
			order := rng.Perm(len(singleHabits))
			return []habit{singleHabits[order[0]], singleHabits[order[1]]}
		}})
		for _, h := range otherShapes {
			all = append(all, plantWith("Other shape: ", h))
		}
	}
	return slices.DeleteFunc(all, func(p plant) bool { return !rows.MatchString(p.name) })
}

// draw makes a fleet in classes of ten, and the source of its records.
func (p plant) draw(seed uint64, size int) ([]asset, *rand.Rand) {
	stream := fnv.New64a()
	fmt.Fprint(stream, p.name)
	rng := rand.New(rand.NewPCG(seed, stream.Sum64()))
	const classSize = 10
	fleet := scenario{lowRate: 0.01, highRate: 0.2, classSize: classSize}.draw(rng, size)
	for class := range slices.Chunk(fleet, classSize) {
		for i := range class {
			class[i].Habits = &simulate.Habits{}
		}
		for _, h := range p.habits(rng) {
			strength := rng.Float64()
			for i := range class {
				h.apply(&class[i].System, strength)
			}
		}
	}
	return fleet, rng
}

// leastCost is the true cost per day at the best interval from a day to two years,
// which are the limits of the default settings.
func (a asset) leastCost() float64 {
	least := a.CostPerDay(costs, a.Inspections.IntervalDays)
	for step := range 41 {
		least = min(least, a.CostPerDay(costs, math.Pow(730, float64(step)/40)))
	}
	return least
}

// score sets advice against the truth.
type score struct {
	// gained is the saving won, of that which knowing the truth would win; delivered is
	// the same, of that which was promised.
	gained, delivered share
	// changed and harmed are shares of the assets. The rest are shares of the changes:
	// those whose range holds their saving, and the 95% sure ones that are truly better.
	changed, harmed, covered, sureAndBetter share
}

// add scores one asset's advice, given its true costs per day.
func (s *score) add(r *model.Recommendation, now, then, least float64) {
	changed := r.Action == model.Shorten || r.Action == model.Lengthen
	s.gained.yes += now - then
	s.gained.of += now - min(least, then)
	s.changed.add(changed)
	s.harmed.add(then > 1.02*now)
	if changed {
		saving := (now - then) * model.DaysPerYear
		s.delivered.yes += saving
		s.delivered.of += *r.ExpectedSavingPerYear
		s.covered.add(within(saving, r.ExpectedSavingLowPerYear, r.ExpectedSavingHighPerYear))
		if *r.ProbabilityBetter >= 0.95 {
			s.sureAndBetter.add(then < now)
		}
	}
}

// grades hold the scores of changes, by their evidence.
type grades map[model.Evidence]*score

// run scores the advice on five years of a plant's records.
func (s *score) run(p plant, seed uint64, size int, byGrade grades) error {
	fleet, rng := p.draw(seed, size)
	analyses, err := analyse(settings(), rng, fleet, 1825)
	if err != nil {
		return err
	}
	for i, a := range fleet {
		r := &analyses[i].Recommendation
		advised, _ := intervalsOf(r, a.Inspections.IntervalDays)
		now := a.CostPerDay(costs, a.Inspections.IntervalDays)
		then := a.CostPerDay(costs, advised)
		least := a.leastCost()
		s.add(r, now, then, least)
		if r.Evidence != nil && (r.Action == model.Shorten || r.Action == model.Lengthen) {
			byGrade[*r.Evidence].add(r, now, then, least)
		}
	}
	return nil
}

func newGrades() grades { return grades{model.Strong: {}, model.Moderate: {}, model.Weak: {}} }

func printHabits(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Habit | Changed | Gained | Harmed | Delivered | Range holds the saving | 95% sure, and better |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|--:|")
	byGrade := newGrades()
	for _, p := range plants(true) {
		var s score
		for seed := range uint64(seeds) {
			if err := s.run(p, seed, *assets, byGrade); err != nil {
				return err
			}
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v | %v | %v |\n", p.name, s.changed, s.gained, s.harmed, s.delivered, s.covered, s.sureAndBetter)
	}
	fmt.Fprintln(w, "\n| Evidence | Changes | Harmed | Delivered | Range holds the saving | 95% sure, and better |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|")
	for _, grade := range []model.Evidence{model.Strong, model.Moderate, model.Weak} {
		s := byGrade[grade]
		fmt.Fprintf(w, "| %s | %.0f | %v | %v | %v | %v |\n", grade, s.changed.of, s.harmed, s.delivered, s.covered, s.sureAndBetter)
	}
	return nil
}
