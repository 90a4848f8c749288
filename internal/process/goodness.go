package process

import (
	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/numeric/smc"
)

// timing holds the failures that were seen and expected, by time since the lead's visit.
type timing struct{ seen, expected [len(leadEdges) + 1]float64 }

// add takes in a stream under the state that its table was set to.
func (t *timing) add(s *stream, peaks []peak) {
	bands := make([]int, s.contexts)
	for _, r := range s.regimes {
		for _, c := range r.visits {
			bands[c.place] = -1
		}
		for _, chain := range r.chains {
			for _, c := range chain {
				f := r.factors[c.factors[0]]
				for bands[c.place] < len(leadEdges) && leadEdges[bands[c.place]]*f.spacing < (f.from+f.to)/2 {
					bands[c.place]++
				}
			}
		}
	}
	for i := range s.members {
		for _, c := range s.members[i].cells {
			if b, own := bands[c.place], &s.table[c.place].own; b >= 0 {
				t.seen[b] += c.count
				t.expected[b] = t.expected[b] + peaks[i].rate*c.own*own[0] + c.exposed*own[caused]
			}
		}
	}
}

// goodnessOfFit is Pearson's test.
func (t *timing) goodnessOfFit() (pValue, misplaced float64) {
	const fitted = 2
	all, expected := floats.Sum(t.seen[:]), t.expected
	floats.Scale(all/floats.Sum(expected[:]), expected[:])
	p := numeric.PearsonOf(t.seen[:], expected[:])
	if p.Classes < 2 {
		return 1, 0
	}
	return numeric.ChiSquaredTail(p.Statistic, p.Classes-fitted), p.Misplaced / all
}

// likelihoodRatios fills in, for each of a stream's failures, how many times likelier its time is
// if it gave warning than if it gave none. Those that visits could prevent come late in a gap.
func (s *stream) likelihoodRatios(best *smc.State, ratios [][]float32) {
	s.readState(best)
	s.draw.Delay.ZeroFraction = 0
	s.draw.Habits.FollowUpsAsFailures = 0
	s.draw.Habits.OutOfUseDays = 0
	s.set(&s.draw, []float64{0}, s.regimes)
	for i, a := range s.class.Assets {
		t, mean := &s.timelines[i], 0.0
		for _, p := range t.pieces {
			mean += s.table[p.place].own[0] * (p.to - p.from) / a.Span
		}
		for n, e := range a.Events {
			if e.Mode == s.mode && e.Kind == history.Failure && mean > 0 {
				ratios[i][n] = float32(s.table[t.pieces[t.pieceAt(s.failureTime(i, e.At))].place].own[0] / mean)
			}
		}
	}
}
