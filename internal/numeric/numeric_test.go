package numeric

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// rosenbrock has its maximum of 0 at (1, 1), at the end of a curved ridge.
func rosenbrock(high Vector) *Function {
	return &Function{Low: Vector{-5, -5}, High: high, Eval: Pointwise(func(x *Vector) float64 {
		return -(1-x[0])*(1-x[0]) - 10*(x[1]-x[0]*x[0])*(x[1]-x[0]*x[0])
	})}
}

func TestMaximiseFollowsARidgeAndStopsOnABound(t *testing.T) {
	const tolerance = 2e-3
	for _, c := range []struct{ high, want Vector }{
		{high: Vector{5, 5}, want: Vector{1, 1}},
		{high: Vector{0.5, 5}, want: Vector{0.5, 0.25}},
	} {
		if got := rosenbrock(c.high).Maximise(Vector{-1.2, 1}, 1e-9).X; MaxNorm(Along(got, c.want, -1)) > tolerance {
			t.Errorf("up to %v the maximum is at %v, want %v", c.high[:2], got[:2], c.want[:2])
		}
	}
}

func TestRefineReachesTheMaximumOfTheExactFunction(t *testing.T) {
	exact := rosenbrock(Vector{5, 5})
	rough := exact.Tilted(Vector{0.2, -0.1}, Vector{}, 3)
	from := rough.Maximise(Vector{}, 1e-9)
	from.F = exact.At(from.X)
	if best, _ := exact.Refine(&rough, from); best.F < -1e-3 || from.F > -1e-3 && best.F < from.F {
		t.Errorf("it went from %v to %v, and the maximum is 0", from.F, best.F)
	}
}

// For n normal values of unknown spread, the profile limits of the mean lie at
// s·√(exp(2·Drop/n) − 1) on either side, where s is the estimate of the spread.
func TestProfileMatchesTheNormalMeans(t *testing.T) {
	const n, mean, spread = 12, 0.7, 0.9
	f := Function{Low: Vector{-9, -9}, High: Vector{9, 9}, Eval: Pointwise(func(x *Vector) float64 {
		return -n*x[1] - n*(spread*spread+(x[0]-mean)*(x[0]-mean))/(2*math.Exp(2*x[1]))
	})}
	p := Profile{Function: f, Max: f.Maximise(Vector{}, 1e-9), Drop: Drop95}
	reach := spread * math.Sqrt(math.Expm1(2*Drop95/n))
	for _, side := range []float64{-1, 1} {
		if got := p.Limit(0, side); got.Open || math.Abs(got.X[0]-mean-side*reach) > 0.01*reach {
			t.Errorf("a limit is %v, want %v", got.X[0], mean+side*reach)
		}
	}
	p.Function.High[0] = mean + reach/2
	if got := p.Limit(0, 1); !got.Open || got.Flat {
		t.Errorf("a limit beyond the bound is %+v, want it open", got)
	}
}

func TestRootFindsTheCubeRootOfTwo(t *testing.T) {
	if got := Root(func(x float64) float64 { return x*x*x - 2 }, 0, 10); math.Abs(got-math.Cbrt(2)) > 1e-9 {
		t.Errorf("got %v", got)
	}
}

func TestSurvivalAreaMatchesClosedForms(t *testing.T) {
	for _, shape := range []float64{0.5, 1, 4} {
		w := distuv.Weibull{K: shape, Lambda: 30}
		for _, x := range []float64{3, 40, math.Inf(1)} {
			want := w.Mean() * mathext.GammaIncReg(1/shape, min(math.Pow(x/30, shape), 500))
			if got := SurvivalArea(w.Survival, x, w.Quantile); math.Abs(got/want-1) > 1e-5 {
				t.Errorf("shape %v, up to %v: %v, want %v", shape, x, got, want)
			}
		}
	}
}

func TestCubicIsExactForACubic(t *testing.T) {
	f := func(x float64) float64 { return 2 - x + 0.3*x*x - 0.05*x*x*x }
	curve := []float64{f(0), f(1), f(2), f(3), f(4), f(5)}
	for _, x := range []float64{-0.5, 0, 0.3, 2.5, 4.9, 5.5} {
		if got := CubicAt(x, len(curve)).Of(curve); math.Abs(got-f(x)) > 1e-12 {
			t.Errorf("at %v: %v, want %v", x, got, f(x))
		}
		if got := CubicThrough([4]float64{-x, 1 - x, 3 - x, 7 - x}).Of([]float64{f(0), f(1), f(3), f(7)}); math.Abs(got-f(x)) > 1e-12 {
			t.Errorf("at %v, among uneven points: %v, want %v", x, got, f(x))
		}
	}
}

// Mendel's peas, against 9:3:3:1, give the textbook 0.47 and a p-value of 0.93.
func TestPearsonMatchesMendelsPeas(t *testing.T) {
	p := PearsonOf([]float64{315, 101, 108, 32}, []float64{312.75, 104.25, 104.25, 34.75})
	if math.Abs(p.Statistic-0.47) > 0.001 || math.Abs(ChiSquaredTail(p.Statistic, p.Classes-1)-0.925) > 0.001 || p.Misplaced != 6 {
		t.Errorf("got %+v", p)
	}
	if p := PearsonOf([]float64{1, 2, 6, 9, 2}, []float64{2, 2, 4, 10, 2}); p.Classes != 2 || math.Abs(p.Statistic-(1.0/8+1.0/12)) > 1e-12 {
		t.Errorf("sparse bins give %+v, want two classes that expect 8 and 12", p)
	}
}

func TestGammaQuantileIsNearGonums(t *testing.T) {
	for _, shape := range []float64{2, 10, 100} {
		for _, p := range []float64{0.05, 0.5, 0.95} {
			want := distuv.Gamma{Alpha: shape, Beta: 1}.Quantile(p)
			if got := GammaQuantile(shape, mathext.NormalQuantile(p)); math.Abs(got/want-1) > 0.03 {
				t.Errorf("shape %v at %v: %v, want %v", shape, p, got, want)
			}
		}
	}
}

func TestDrawsHaveTheirMomentsAndAreUncorrelated(t *testing.T) {
	var first, second, factors []float64
	for n := range DrawCount {
		first = append(first, Deviate(n, 3))
		second = append(second, Deviate(n, 4))
		factors = append(factors, Lognormal(0.25, Deviate(n, 3)))
	}
	mean, deviation := stat.MeanStdDev(first, nil)
	if math.Abs(mean) > 1e-9 || math.Abs(deviation-1) > 0.01 || math.Abs(stat.Mean(factors, nil)-1) > 0.01 {
		t.Errorf("the deviates have a mean of %v and a deviation of %v, and the factors a mean of %v", mean, deviation, stat.Mean(factors, nil))
	}
	if r := stat.Correlation(first, second, nil); math.Abs(r) > 2/math.Sqrt(DrawCount) {
		t.Errorf("two dimensions have a correlation of %v", r)
	}
}

func TestBisectBracketsAStep(t *testing.T) {
	below, above := Bisect(0, 8, 20, func(x float64) bool { return x >= math.Pi })
	if !(below < math.Pi && math.Pi <= above) || above-below != 8.0/(1<<20) {
		t.Errorf("the bracket is %v to %v", below, above)
	}
}

func TestVertexOfUnevenPoints(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		f := func(x float64) float64 { return sign*(x-2.3)*(x-2.3) + 7 }
		if got := Vertex(0.5, 3, f(1.5), f(2), f(5)); math.Abs(got-0.3) > 1e-12 {
			t.Errorf("the vertex is %v from the middle point, not 0.3", got)
		}
	}
}
