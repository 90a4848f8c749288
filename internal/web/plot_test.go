package web

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{days(1.04), "1 day"}, {days(0.25), "0.25 days"}, {days(27.6), "28 days"}, {days(1460), "1,460 days"},
		{amount(model.Cost, 12_449), "12,400"}, {amount(model.Cost, -999.6), "−1,000"}, {amount(model.Downtime, 3.264), "3.26 h"},
		{compact(5e4, 2e5), "50k"}, {compact(0, 2e5), "0"},
		{say.Percent(0.899), "89%"}, {say.Percent(0.93), "93%"}, {say.Percent(1), "99%"}, {percent(0.996), "99.6%"},
		{span(nil, nil, days), "the records cannot tell"}, {span(new(3.0), nil, days), "3 days or more"}, {span(nil, new(0.5), percent), "up to 50%"},
		{grounds(model.Recommendation{Action: model.Keep, Reason: "Keep 7 days: nothing does better.", Grounds: "Nothing does better."}), "Nothing does better."},
		{grounds(model.Recommendation{Action: model.NoAdvice, Reason: "Advice needs cost.failure: set it."}), "Advice needs cost.failure: set it."},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestAxesHaveAFewDistinctTicks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	power := func(from, to float64) float64 { return math.Pow(10, from+(to-from)*random.Float64()) }
	for range 5000 {
		high, shortest := power(-4, 12), power(-2, 3)
		from, length := time.Unix(random.Int64N(2e9), 0), time.Duration(power(0, 5.8))*time.Hour
		linear := linearAxis("linear", high, 0)
		if linear.at(high) > 100 {
			t.Fatalf("%g is off the axis", high)
		}
		for _, a := range []axis{linear, intervalAxis("interval", shortest, shortest*power(1.2, 3)), timeAxis("time", from, from.Add(length))} {
			if len(a.Ticks) < 2 || len(a.Ticks) > 9 {
				t.Fatalf("%s: %v", a.Label, a.Ticks)
			}
			for i, tick := range a.Ticks {
				if tick.At < 0 || tick.At > 100 || i > 0 && (tick.Label == a.Ticks[i-1].Label || tick.At-a.Ticks[i-1].At < 10) {
					t.Fatalf("%s: %v", a.Label, a.Ticks)
				}
			}
		}
	}
}

// The cumulative Poisson tables give, at a mean of 10: 0.0103 up to 3, 0.0293
// up to 4, 0.9730 up to 16 and 0.9857 up to 17.
func TestChanceRangeMatchesPoissonTables(t *testing.T) {
	if low, high := chanceRange(10); low != 4 || high != 17 {
		t.Errorf("got %g to %g, want 4 to 17", low, high)
	}
}

func TestCostPlotMarksIntervalsOnTheCurve(t *testing.T) {
	a := row("north", "", "P-1", model.Shorten, 32, 8, 100)
	for _, c := range [][2]float64{{2, 400}, {8, 200}, {128, 400}} {
		a.Curve = append(a.Curve, model.CurvePoint{IntervalDays: c[0], PerYear: c[1], PerYearLow: c[1] - 50, PerYearHigh: c[1] + 50})
	}
	// The axes run over six doublings from 2 days, and from 500 down to 0.
	p := costPlot(&a, nil, "Plan:")
	today, advised := p.Dots[0], p.Dots[1]
	if today.X != 66.67 || today.Y != 40 || advised.X != 33.33 || advised.Y != 60 {
		t.Errorf("today is at %v, and the advice at %v", today, advised)
	}
	if path := p.Shapes[1].Path; path != "M0 20L33.33 60L100 20" || !strings.Contains(p.Summary, "about 200, near 8 days") {
		t.Errorf("the curve is %s: %s", path, p.Summary)
	}
}

func TestCostPlotGuessesNoCostBeyondTheCurve(t *testing.T) {
	a := row("north", "", "P-1", model.Shorten, 32, 2, -100)
	a.Curve = []model.CurvePoint{{IntervalDays: 8, PerYear: 200}, {IntervalDays: 128, PerYear: 400}}
	if p := costPlot(&a, nil, "Plan:"); len(p.Marks) != 2 || len(p.Dots) != 1 {
		t.Errorf("marks %v, dots %v", p.Marks, p.Dots)
	}
}

func TestFailuresAtAFlatRateLookFlat(t *testing.T) {
	bins := []model.FailureBin{
		{FromDays: 0, ToDays: 3, Observed: 3, Expected: 3, ExposedDays: 300},
		{FromDays: 3, ToDays: 10, Observed: 7, Expected: 7, ExposedDays: 700},
		{FromDays: 10, ToDays: 30, Observed: 19, Expected: 19.9, ExposedDays: 1990},
		{FromDays: 30, ToDays: 40, Observed: 1, Expected: 0.1, ExposedDays: 10},
	}
	p := failurePlot(bins)
	if len(p.Dots) != 3 || p.Dots[0].Y != p.Dots[1].Y || p.Dots[1].Y != p.Dots[2].Y || p.Dots[2].Title != "10 to 40 days: 20 failures seen, 20 expected" {
		t.Errorf("dots: %v", p.Dots)
	}
	if failurePlot([]model.FailureBin{{ToDays: 30, Expected: 0.01, ExposedDays: 300}}) != nil {
		t.Error("there is a plot of no failures")
	}
}

func TestAPartWithNoDelayHasALifeAndNoDefects(t *testing.T) {
	a := row("north", "", "P-1", model.NoAdvice, 30, 0, 0)
	r := &a.Recommendation
	r.Model, r.MeanOnsetDays = model.Component, new(100.0)
	r.Parameters = &model.Parameters{Onset: &model.FittedLaw{Family: model.FamilyExponential, Scale: 100}}
	// The median of an exponential law is its mean times ln 2.
	if laws := lawsOf(&a); len(laws) != 1 || !strings.HasSuffix(laws[0].Text, "half of such parts fail within 69 days.") {
		t.Errorf("laws: %v", laws)
	}
	if got := estimatesOf(r)[0].Label; got != "Mean life" {
		t.Errorf("the estimate is called %q", got)
	}
}
