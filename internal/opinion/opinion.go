// Package opinion weighs engineers' answers to "how long ago" and "how much longer"
// as evidence about the delay (Choi 1997, 3.4.1).
package opinion

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// LogStretchPrior is on the log of the stretch. It says that engineers are within a factor of 3 or so.
var LogStretchPrior = numeric.Normal{Mean: 0, StdDev: 0.6}

const (
	// Answers are guesses, so they go in bands each twice as long as the last,
	// from a sixteenth of the gap between visits.
	opinionBands, firstOpinionEdge = 12, 1.0 / 16
	// However many there are, they count as at most this many: the same few
	// people make the same mistakes.
	maxOpinions = 40
	// wildShare of the answers are taken to mean nothing.
	wildShare = 0.03
)

// opinionSet counts the answers of the members that are visited at about one gap.
type opinionSet struct {
	gap           float64
	failed, found [opinionBands]float64
}

// Answers are those of assets that share a delay.
type Answers []opinionSet

// Gather collects the answers of some histories, given each one's usual time between
// visits. It returns nil if there are under three.
func Gather(histories []*model.History, usualGap func(i int) float64) Answers {
	var sets Answers
	for n, h := range histories {
		if len(h.Opinions) == 0 {
			continue
		}
		gap := usualGap(n)
		i := slices.IndexFunc(sets, func(s opinionSet) bool { return math.Abs(math.Log(s.gap/gap)) < 0.2 })
		if i < 0 {
			i = len(sets)
			sets = append(sets, opinionSet{gap: gap})
		}
		for _, o := range h.Opinions {
			band := int(min(max(math.Ceil(math.Log2(o.DelayDays/(firstOpinionEdge*sets[i].gap))), 0), opinionBands-1))
			if o.Failed {
				sets[i].failed[band]++
			} else {
				sets[i].found[band]++
			}
		}
	}
	if sets.Count() < 3 {
		return nil
	}
	return sets
}

// Count is the number of answers.
func (o Answers) Count() float64 {
	total := 0.0
	for i := range o {
		total += floats.Sum(o[i].failed[:]) + floats.Sum(o[i].found[:])
	}
	return total
}

// LogLikelihood is Choi's 3.35, for imperfect inspection, where the true delays
// are stretch times the answers.
//
// Short delays end in failures and long ones in findings, so neither kind of
// answer is a fair sample. Each is weighed against the distribution as it looks through
// the chance that such a delay escapes, or does not.
func (o Answers) LogLikelihood(delay model.Law, detection, stretch float64) float64 {
	total := 0.0
	for i := range o {
		set := &o[i]
		var failed, found [opinionBands]float64
		below, edge := 0.0, firstOpinionEdge*stretch
		for b := range opinionBands {
			// Each band in two halves, at their middles.
			for _, half := range [...]struct{ middle, end float64 }{{0.595, 0.707}, {0.841, 1}} {
				upTo := delay.CDF(half.end * edge * set.gap)
				if b == opinionBands-1 && half.end == 1 {
					upTo = 1
				}
				escapes := model.Escape(half.middle*edge, detection)
				failed[b] += (upTo - below) * escapes
				found[b] += (upTo - below) * (1 - escapes)
				below = upTo
			}
			edge *= 2
		}
		total += bandLikelihood(&set.failed, &failed) + bandLikelihood(&set.found, &found)
	}
	return total * min(1, maxOpinions/o.Count())
}

func bandLikelihood(counts, chances *[opinionBands]float64) float64 {
	sum, total := floats.Sum(chances[:])+1e-40, 0.0
	for b, count := range counts {
		if count > 0 {
			total += count * math.Log((1-wildShare)*chances[b]/sum+wildShare/opinionBands)
		}
	}
	return total
}
