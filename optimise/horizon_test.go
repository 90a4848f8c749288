package optimise

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/model"
)

// thesisMachine has the amounts of all Chipoyera's examples.
func thesisMachine(life model.Law, inspections int) FiniteHorizon {
	return FiniteHorizon{Life: life, RevenueRate: 1000, IdleRate: 200, InspectionCost: 400, NetPurchase: 7500, Detection: 1, Inspections: &inspections}
}

func bestPlan(t testing.TB, f FiniteHorizon) HorizonPlan {
	t.Helper()
	plan, err := f.Optimum()
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// climbFromRandomStarts is the best that a general optimiser finds.
func climbFromRandomStarts(f FiniteHorizon, starts int) float64 {
	n, h := *f.Inspections, newHorizon(f)
	loss := func(roots []float64) float64 {
		schedule := floats.MulTo(make([]float64, n+1), roots, roots)
		floats.CumSum(schedule, schedule)
		if f.Horizon > 0 {
			floats.Scale((f.Horizon-float64(n)*f.InspectionTime)/schedule[n], schedule)
		}
		for i := range schedule {
			schedule[i] += float64(min(i+1, n)) * h.lead
		}
		return -h.value(schedule)
	}
	random, best := rand.New(rand.NewPCG(1, 2)), math.Inf(-1)
	for range starts {
		roots, reach := make([]float64, n+1), f.Life.Mean()*(0.3+3*random.Float64())
		for i := range roots {
			roots[i] = math.Sqrt(reach * random.ExpFloat64() / float64(n+1))
		}
		// It may report a stall; the point that it reached is still a schedule.
		result, _ := optimize.Minimize(optimize.Problem{Func: loss}, roots, &optimize.Settings{FuncEvaluations: 1500}, &optimize.NelderMead{SimplexSize: math.Sqrt(reach) / 10})
		best = max(best, -result.F)
	}
	return best
}

func randomMachine(random *rand.Rand) FiniteHorizon {
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	f := thesisMachine([]model.Law{
		model.Exponential{Scale: 30}, model.Uniform{Max: 60}, model.Weibull{Shape: between(0.4, 40), Scale: 30},
		model.Lognormal{Median: 30, Sigma: between(0.05, 1.5)}, model.Gamma{Shape: between(0.5, 20), Scale: 20},
	}[random.IntN(5)], random.IntN(6))
	f.InspectionCost, f.IdleRate, f.PerTime = between(20, 2000), between(50, 2000), random.IntN(2) == 0
	if random.IntN(2) == 0 {
		f.Detection = between(0.3, 1)
	}
	if random.IntN(2) == 0 {
		f.FalseAlarm = between(0.01, 0.5)
	}
	if random.IntN(2) == 0 {
		f.InspectionTime, f.Shutdown = between(0.1, 2), random.IntN(2) == 0
	}
	if random.IntN(2) == 0 {
		f.Horizon = 10 + f.Life.Mean()*between(0.3, 4)
	}
	if random.IntN(4) == 0 {
		f.Age, f.Failed = f.Life.Quantile(0.9*random.Float64()), 0.3*random.Float64()
	}
	return f
}

func TestHorizonOptimumBeatsRandomStarts(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		f := randomMachine(random)
		plan := bestPlan(t, f)
		if rival := climbFromRandomStarts(f, 6); rival > plan.Value+1e-7*math.Abs(plan.Value) {
			t.Errorf("%+v with %d inspections: %+v, but %v can be had", f, *f.Inspections, plan, rival)
		}
		end := 0.0
		for _, start := range append(slices.Clone(plan.Times), plan.Horizon) {
			if start < end-1e-6 {
				t.Errorf("%+v: %+v overlaps", f, plan)
			}
			end = start + f.InspectionTime
		}
	}
}

// simulateLife follows one machine by the wall clock.
func simulateLife(f FiniteHorizon, plan HorizonPlan, random *rand.Rand) (profit, length float64) {
	left := f.Life.Quantile(1-f.Life.Survival(f.Age)*(1-random.Float64())) - f.Age
	if random.Float64() < f.Failed {
		left = 0
	}
	runUntil := func(time float64) {
		up := min(left, time-length)
		profit += f.RevenueRate*up - f.IdleRate*(time-length-up)
		left, length = left-up, time
	}
	for _, start := range plan.Times {
		if runUntil(start); f.Shutdown {
			length += f.InspectionTime
		} else {
			runUntil(start + f.InspectionTime)
		}
		profit -= f.InspectionCost
		alarm := f.FalseAlarm
		if left == 0 {
			alarm = f.Detection
		}
		if random.Float64() < alarm {
			return profit - f.NetPurchase, length
		}
	}
	runUntil(plan.Horizon)
	return profit - f.NetPurchase, length
}

func TestHorizonProfitAgreesWithSimulation(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(5, 6))
	for i := range 20 {
		f := randomMachine(random)
		f.Even = i%3 == 0 && f.Horizon == 0
		plan := bestPlan(t, f)
		profits, lengths := make([]float64, 10_000), make([]float64, 10_000)
		for j := range profits {
			profits[j], lengths[j] = simulateLife(f, plan, random)
		}
		for _, c := range []struct {
			sample []float64
			want   float64
		}{{profits, plan.Profit}, {lengths, plan.Length}} {
			mean, deviation := stat.MeanStdDev(c.sample, nil)
			if math.Abs(mean-c.want) > 4*deviation/100+1e-6 {
				t.Errorf("%+v: simulated %v ± %v, computed %v", f, mean, deviation/100, c.want)
			}
		}
	}
}

// Under an exponential life the last gaps are the same however many come before.
// With 120 they concern one machine in 10²¹.
func TestHorizonKeepsItsPrecisionInTheTail(t *testing.T) {
	t.Parallel()
	for _, n := range []int{50, 120} {
		plan := bestPlan(t, thesisMachine(model.Exponential{Scale: 20}, n))
		got := []float64{plan.Times[0], plan.Times[n-2] - plan.Times[n-3], plan.Times[n-1] - plan.Times[n-2], plan.Horizon - plan.Times[n-1]}
		if printed := []float64{8.3245, 15.0912, 20.5334, 20 * math.Log(6)}; floats.Distance(got, printed, math.Inf(1)) > 0.001 { // Table 3.2
			t.Errorf("%d inspections: first and last gaps %v, want %v", n, got, printed)
		}
	}
}

func TestHorizonPicksTheBestNumberOfInspections(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(7, 8))
	for i := range 10 {
		f := randomMachine(random)
		f.Inspections, f.Even = nil, i%2 == 0
		best := bestPlan(t, f)
		// Twice the default tolerance, which is a share of the revenue at stake.
		slack := 2e-7 * (f.RevenueRate + f.IdleRate)
		if !f.PerTime {
			slack *= (f.Life.Mean() - f.Life.Area(f.Age)) / f.Life.Survival(f.Age)
		}
		chosen := len(best.Times)
		for _, n := range []int{0, 1, 2, 3, 5, 8, max(chosen-1, 0), chosen + 1, chosen + chosen/4} {
			f.Inspections = &n
			if rival, err := f.Optimum(); err == nil && rival.Value > best.Value+slack {
				t.Errorf("%+v: %d inspections earn %v, but %d earn %v", f, len(best.Times), best.Value, n, rival.Value)
			}
		}
	}
}

func TestHorizonAtItsEdges(t *testing.T) {
	t.Parallel()
	full := thesisMachine(model.Exponential{Scale: 20}, 5)
	full.Horizon, full.InspectionTime = 10, 2
	for _, full.Shutdown = range []bool{false, true} {
		if got := bestPlan(t, full); !floats.EqualApprox(got.Times, []float64{0, 2, 4, 6, 8}, 1e-6) {
			t.Errorf("inspections that fill the horizon start at %v", got.Times)
		}
	}
	full.Horizon = 9
	if _, err := full.Optimum(); !errors.Is(err, ErrNoRoom) {
		t.Errorf("inspections that overflow the horizon gave %v", err)
	}

	free := thesisMachine(model.Exponential{Scale: 20}, 0)
	free.IdleRate, free.Inspections = 0, nil
	if got := bestPlan(t, free); len(got.Times) != 0 || !math.IsInf(got.Horizon, 1) || math.Abs(got.Value-12500) > 1e-3 {
		t.Errorf("with no cost of idling: %+v, want never to inspect or retire, for 1000·20 − 7500", got)
	}

	dear := thesisMachine(model.Exponential{Scale: 20}, 2)
	dear.NetPurchase, dear.PerTime = 1e6, true
	if got := bestPlan(t, dear); !math.IsInf(got.Horizon, 1) || got.Value != -200 {
		t.Errorf("when a new machine never pays: %+v, want to stand idle for ever", got)
	}
}

func BenchmarkHorizon(b *testing.B) {
	for _, life := range []model.Law{model.Exponential{Scale: 20}, model.Weibull{Shape: 30, Scale: 20}, model.Gamma{Shape: 2.5, Scale: 20}, model.Lognormal{Median: 20, Sigma: 1}} {
		for _, hardest := range []bool{false, true} {
			f := thesisMachine(life, 50)
			if hardest {
				f.Detection, f.FalseAlarm, f.PerTime = 0.7, 0.02, true
			}
			b.Run(fmt.Sprintf("%T/imperfect_per_time=%v", life, hardest), func(b *testing.B) {
				for b.Loop() {
					bestPlan(b, f)
				}
			})
		}
	}
}
