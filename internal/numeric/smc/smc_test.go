package smc

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func sample(prior Prior, size, draws int, logLikelihoods ...func(*State) float64) []State {
	p, before := New(prior, size, 0), func(*State) float64 { return 0 }
	for _, after := range logLikelihoods {
		if !p.Update(func(s *State) (float64, float64) { return before(s), after(s) }) {
			return nil
		}
		before = after
	}
	return p.Draws(draws)
}

// One measurement y = a + b + noise, where b may be off, has a posterior in closed form.
func TestSampleMatchesTheConjugatePosterior(t *testing.T) {
	const chance, sdA, meanB, sdB = 0.3, 1.0, 2.0, 0.5
	for _, c := range []struct {
		y, noise float64
		detour   bool
	}{{0, 1, false}, {1.5, 0.05, false}, {3, 0.002, false}, {0, 1, true}, {1.5, 0.05, true}} {
		prior := Prior{Variables: []Variable{{0, sdA, Always}, {meanB, sdB, 0}, {7, 0, Always}}, Chances: []float64{chance}}
		measured := func(y, noise float64) func(*State) float64 {
			return func(s *State) float64 {
				mean := s.X[0]
				if s.On(0) {
					mean += s.X[1]
				}
				return distuv.Normal{Mu: mean, Sigma: noise}.LogProb(y)
			}
		}
		// The posterior is the same whatever the population has passed through.
		path := []func(*State) float64{measured(c.y, c.noise)}
		if c.detour {
			path = slices.Insert(path, 0, measured(c.y+0.5, 1))
		}
		states := sample(prior, 16384, 4096, path...)

		varianceOff, varianceOn := sdA*sdA+c.noise*c.noise, sdA*sdA+sdB*sdB+c.noise*c.noise
		off := (1 - chance) * distuv.Normal{Sigma: math.Sqrt(varianceOff)}.Prob(c.y)
		on := chance * distuv.Normal{Mu: meanB, Sigma: math.Sqrt(varianceOn)}.Prob(c.y)
		wantOn := on / (on + off)
		wantA := wantOn*(c.y-meanB)*sdA*sdA/varianceOn + (1-wantOn)*c.y*sdA*sdA/varianceOff

		var a []float64
		gotOn := 0.0
		for _, s := range states {
			if a = append(a, s.X[0]); s.On(0) {
				gotOn += 1 / float64(len(states))
			}
			if s.X[2] != 7 {
				t.Fatalf("a known variable moved to %v", s.X[2])
			}
		}
		if math.Abs(gotOn-wantOn) > 0.04 || math.Abs(stat.Mean(a, nil)-wantA) > 0.08 {
			t.Errorf("%+v: on %.3f, mean %.3f; want %.3f, %.3f", c, gotOn, stat.Mean(a, nil), wantOn, wantA)
		}
		if again := sample(prior, 16384, 4096, path...); !slices.Equal(states, again) {
			t.Errorf("%+v: a second call gave other draws", c)
		}
	}
}

func TestSampleKeepsOutOfWhatIsImpossible(t *testing.T) {
	prior := Prior{Variables: []Variable{{0, 1, Always}}}
	states := sample(prior, 4096, 512, func(s *State) float64 { return 0 * math.Sqrt(s.X[0]) })
	if slices.ContainsFunc(states, func(s State) bool { return s.X[0] < 0 }) || len(states) != 512 {
		t.Error("a likelihood that is NaN below 0 gave a negative draw, or too few")
	}
	if states := sample(prior, 64, 8, func(*State) float64 { return math.Inf(-1) }); states != nil {
		t.Error("an impossible target has draws")
	}
}
