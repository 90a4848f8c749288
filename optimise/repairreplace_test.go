package optimise

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// shiveleyMachine is the thesis' machine 1, 2 or 3 (its Figures 7 to 12), with
// the long scheme first. Money is in new machines, and time in years.
func shiveleyMachine(number int) RepairReplace {
	r := []RepairReplace{{
		ProductionRate: 10, Failures: []FailureType{{0.1, 0.005479}, {0.3333, 0.038356}, {2, 0.166667}},
		Schemes: []Scheme{
			{0.916667, 0.083333, 0.05, []float64{0.05, 0.1, 0.01}, []float64{0.1, 0.2, 0}},
			{0.229167, 0.020833, 0.05, []float64{0.02, 0.04, 0.0025}, []float64{0.015, 0.03, 0}},
		},
	}, {
		ProductionRate: 10, Failures: []FailureType{{0.025, 0.008219}, {0.25, 0.038356}, {2, 0.166667}},
		Schemes: []Scheme{
			{1, 0.038356, 0.05, []float64{1.0 / 3, 1.0 / 3, 1.0 / 6}, []float64{0.4, 0.25, 0}},
			{0.1, 0.01, 0.01, []float64{0.03, 0.03, 0.0175}, []float64{0.015, 0.01, 0}},
		},
	}, {
		ProductionRate: 0.25, Failures: []FailureType{{0.1, 0.00274}, {0.2, 0.013699}, {2, 0.166667}},
		Schemes: []Scheme{
			{0.994521, 0.005479, 0.05, []float64{0.05, 0.1, 0.025}, []float64{0.25, 0.25, 0}},
			{0.082192, 0.00274, 0.05, []float64{0.013, 0.014, 0.00225}, []float64{0.009, 0.013, 0}},
		},
	}}[number-1]
	r.ReplacementCost, r.DiscoverySaving = 1, 0.5
	return r
}

func TestRepairReplaceMatchesShiveleysPolicies(t *testing.T) {
	productive, freeShort := shiveleyMachine(1), shiveleyMachine(3)
	productive.ProductionRate, freeShort.Schemes[1].InspectionCost = 25, 0
	for name, c := range map[string]struct {
		machine RepairReplace
		scheme  int
		replace []bool
	}{
		"Table 5, machine 1": {shiveleyMachine(1), 0, []bool{false, false, true}},
		"Table 5, machine 2": {shiveleyMachine(2), 0, []bool{false, false, true}},
		"Table 5, machine 3": {shiveleyMachine(3), 0, []bool{false, false, true}},
		"Table 6":            {productive, 0, []bool{false, true, true}},
		"Table 8":            {freeShort, 1, []bool{false, false, true}},
	} {
		if got := c.machine.Optimum(); got.Scheme != c.scheme || !slices.Equal(got.Replace, c.replace) {
			t.Errorf("%s: got %+v, printed scheme %d and %v", name, got, c.scheme, c.replace)
		}
	}
}

func TestRepairReplaceMatchesShiveleysShares(t *testing.T) {
	for i, printed := range [][]float64{
		{0.3252427, 0.6504854, 0.024272}, {0.3253731, 0.6507463, 0.023881}, {0.424779, 0.39823, 0.176991},
		{0.4359229, 0.3900559, 0.174021}, {0.4361702, 0.5212766, 0.042553}, {0.4295249, 0.5260144, 0.044461},
	} {
		r := shiveleyMachine(1 + i/2)
		r.Schemes = r.Schemes[i%2:][:1]
		if got := r.Optimum().Shares; floats.Distance(got, printed, math.Inf(1)) > 1e-6 {
			t.Errorf("Figure %d: got %v, printed %v", 7+i, got, printed)
		}
	}
}

// roundByRound runs a machine through so many operating periods, and returns its
// cost rate and availability.
func roundByRound(r RepairReplace, policy RepairPolicy, rounds int, random *rand.Rand) (rate, availability float64) {
	s := r.Schemes[policy.Scheme]
	stops := floats.Sum(s.InOperation)
	pick := func(chances []float64, u float64) int {
		return slices.IndexFunc(chances, func(chance float64) bool { u -= chance; return u < 0 })
	}
	var cost, up, down float64
	for range rounds {
		var failure int
		if life := random.ExpFloat64() * s.OperatingTime / -math.Log1p(-stops); life < s.OperatingTime {
			up, failure = up+life, pick(s.InOperation, stops*random.Float64())
		} else {
			up, down, cost = up+s.OperatingTime, down+s.InspectionTime, cost+s.InspectionCost
			if failure = pick(s.AtInspection, random.Float64()); failure < 0 {
				continue
			}
			cost -= r.DiscoverySaving * (r.Failures[failure].RepairCost + r.ProductionRate*r.Failures[failure].RepairTime)
		}
		if policy.Replace[failure] {
			cost, down = cost+r.ReplacementCost, down+r.ReplacementTime
		} else {
			cost, down = cost+r.Failures[failure].RepairCost, down+r.Failures[failure].RepairTime
		}
	}
	return (cost + r.ProductionRate*down) / (up + down), up / (up + down)
}

func TestRepairReplaceAgreesWithSimulation(t *testing.T) {
	t.Parallel()
	for number := 1; number <= 3; number++ {
		r := shiveleyMachine(number)
		r.ReplacementTime = 0.01
		best := r.Optimum()
		rate, availability := roundByRound(r, best, 1_000_000, rand.New(rand.NewPCG(1, 2)))
		if math.Abs(rate/best.Value-1) > 0.01 || math.Abs(availability-best.Availability) > 2e-4 {
			t.Errorf("machine %d: rounds give a rate of %v and an availability of %v, computed %+v", number, rate, availability, best)
		}

		var cost, down float64
		var lengths []float64
		for _, life := range r.Simulate(best, 40_000, math.MaxInt, 1) {
			cost, down, lengths = cost+life.Cost, down+life.Downtime, append(lengths, life.Length)
		}
		length := floats.Sum(lengths)
		if math.Abs(cost/length/best.Value-1) > 0.01 || math.Abs(1-down/length-best.Availability) > 5e-4 {
			t.Errorf("machine %d: lives give a rate of %v and an availability of %v, computed %+v", number, cost/length, 1-down/length, best)
		}
		// The thesis finds the lives exponential, so their spread equals their mean.
		if mean, spread := stat.MeanStdDev(lengths, nil); math.Abs(mean/best.MeanLife-1) > 0.02 || math.Abs(spread/mean-1) > 0.03 {
			t.Errorf("machine %d: lives of %v ± %v, computed %v", number, mean, spread, best.MeanLife)
		}
	}
}

func TestRepairReplaceSwitchesAtTheBreakEvenCost(t *testing.T) {
	r := shiveleyMachine(1)
	r.ReplacementTime, r.DiscoverySaving = 0.02, 0
	r.Failures[1].RepairCost = 100 // while it is replaced, its own cost moves nothing else
	even := r.Optimum().BreakEven[1]
	for _, change := range []float64{-1e-6, 1e-6} {
		if r.Failures[1].RepairCost = even + change; r.Optimum().Replace[1] != (change > 0) {
			t.Errorf("at %v from the break-even cost of %v, replace is %v", change, even, change < 0)
		}
	}
}

func TestRepairReplaceThatNeverReplaces(t *testing.T) {
	// Every second inspection finds the one fault, and nothing fails in operation.
	r := RepairReplace{ReplacementCost: 100, Failures: []FailureType{{6, 0}}, Schemes: []Scheme{{10, 0, 2, []float64{0}, []float64{0.5}}}}
	best := r.Optimum()
	if math.Abs(best.Value-(2+0.5*6)/10) > 1e-12 || !math.IsInf(best.MeanLife, 1) || best.Replace[0] {
		t.Errorf("got %+v, want to repair for ever at 0.5", best)
	}
	lives := r.Simulate(best, 1, 50_000, 7)
	if got := lives[0].Cost / lives[0].Length; math.Abs(got-0.5) > 0.005 || !slices.Equal(lives, r.Simulate(best, 1, 50_000, 7)) {
		t.Errorf("a life that is cut off costs %v, or differs under one seed", got)
	}
}
