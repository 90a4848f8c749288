package problem

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// solved is an answer as its CSV gives it, by field.
type solved map[string]string

func solveText(t *testing.T, text string) solved {
	t.Helper()
	answer, err := Solve(t.Context(), "p.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := WriteCSV(&out, answer); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	fields := solved{}
	for _, row := range rows[1:] {
		fields[row[0]] = row[1]
	}
	return fields
}

func (s solved) checkNear(t *testing.T, field string, want, within float64) {
	t.Helper()
	if got, err := strconv.ParseFloat(s[field], 64); err != nil || math.Abs(got-want) > within {
		t.Errorf("%s is %q, want %v ± %v", field, s[field], want, within)
	}
}

func example(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("../../examples/problems", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestKnownAnswers(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("testdata/answers.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Name    string
		Problem json.RawMessage
		Expect  map[string]struct {
			Near, Within float64
			Text         *string
		}
	}
	if err := json.Unmarshal(text, &cases); err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			got := solveText(t, string(c.Problem))
			for field, want := range c.Expect {
				if want.Text == nil {
					got.checkNear(t, field, want.Near, want.Within)
				} else if text, given := got[field]; !given || text != *want.Text {
					t.Errorf("%s is %q, want %q", field, text, *want.Text)
				}
			}
		})
	}
}

func TestEveryModelHasAnExampleThatSolves(t *testing.T) {
	t.Parallel()
	files, err := os.ReadDir("../../examples/problems")
	if err != nil {
		t.Fatal(err)
	}
	shown := map[string]bool{}
	for _, file := range files {
		shown[solveText(t, example(t, file.Name()))["model"]] = true
	}
	if got, want := slices.Sorted(maps.Keys(shown)), slices.Sorted(maps.Keys(models)); !slices.Equal(got, want) {
		t.Errorf("there are examples of %v, want %v", got, want)
	}
}

func TestWhatIfMatchesChoiTable6_19(t *testing.T) {
	got := solveText(t, example(t, "system-what-if.yaml"))
	// The thesis reads its intervals off a grid of 5 hours.
	for i, row := range [][3]float64{{0.135, 100, 0.045}, {0.36, 165, 0.030}, {0.48, 195, 0.026}} {
		at := fmt.Sprintf("what_if[%d].", i)
		got.checkNear(t, at+"detection", row[0], 0)
		got.checkNear(t, at+"optimal_interval", row[1], 2.5)
		got.checkNear(t, at+"value", row[2], 5e-4)
	}
}

// With a rate of a + bu at time u into the cycle and a delay of mean m, the next
// inspection finds ∫ (a + bu) e^(−(T−u)/m) du. An imperfect one leaves a geometric
// series of older cycles behind it.
func TestVaryingArrivalRateMatchesItsClosedForm(t *testing.T) {
	const a, b, m, interval = 0.02, 0.003, 30.0, 15.0
	fade := math.Exp(-interval / m)
	arisen, left := a*interval+b*interval*interval/2, (a-b*m)*m*(1-fade)+b*m*interval
	for _, detection := range []float64{1, 0.6} {
		finds := detection * left / (1 - (1-detection)*fade)
		got := solveText(t, example(t, "system-varying-rate.yaml")+fmt.Sprintf("detection: %v\nevaluate: [%v]", detection, interval))
		got.checkNear(t, "evaluated[0]", (200+150*finds+2500*(arisen-finds))/interval, 1e-3)
		got.checkNear(t, "value_without_inspection", 0.08*2500, 1e-9)
	}
}

func TestDoubtfulAnswersCarryAWarning(t *testing.T) {
	t.Parallel()
	many := "model: search-order\nincome_rate: 20\ndiscount_rate: 0.1\nunits:\n"
	for i := range 21 {
		many += fmt.Sprintf("- {name: u%d, failure_rate: 0.001, inspection_time: %d, inspection_cost_rate: 1}\n", i, 1+i%5)
	}
	changed := func(name, from, to string) string { return strings.Replace(example(t, name), from, to, 1) }
	for want, text := range map[string]string{
		"improved locally":         many,
		"onset is not exponential": changed("component-semi-markov.yaml", "exponential, mean: 10", "weibull, shape: 2, scale: 10"),
		"Inspections are free":     changed("system.yaml", "inspection: 200", "inspection: 0"),
		"best plan loses money":    changed("finite-horizon.yaml", "purchase: 10000", "purchase: 90000"),
		"tell nothing of use":      example(t, "finite-horizon.yaml") + "detection: 0.3\nfalse_alarm: 0.4",
		"too late to matter":       example(t, "finite-horizon.yaml") + "inspections: 20",
		"loses money in any order": changed("search-order.yaml", "income_rate: 20", "income_rate: 1"),
		"seldom or never replaced": changed("repair-replace.yaml", "{cost: 1}", "{cost: 100}"),
		"flatters the value":       changed("repair-replace.yaml", "production_rate: 10", "production_rate: 25"),
	} {
		if got := solveText(t, text)["warnings[0]"]; !strings.Contains(got, want) {
			t.Errorf("the first warning is %q, want one with %q", got, want)
		}
	}
	for _, name := range []string{"system.yaml", "component-semi-markov.yaml", "finite-horizon.yaml", "search-order.yaml", "repair-replace.yaml"} {
		if got, warned := solveText(t, example(t, name))["warnings[0]"]; warned {
			t.Errorf("%s is warned that: %s", name, got)
		}
	}
}

// Shiveley's lives are exponential, which fixes each percentile from the mean.
func TestSimulatedLivesHaveExponentialPercentiles(t *testing.T) {
	t.Parallel()
	got := solveText(t, example(t, "repair-replace.yaml"))
	mean, _ := strconv.ParseFloat(got["mean_life"], 64)
	for row, percent := range map[int]float64{3: 25, 4: 50, 6: 90} {
		want := -mean * math.Log1p(-percent/100)
		got.checkNear(t, fmt.Sprintf("simulated[%d].percentile", row), percent, 0)
		got.checkNear(t, fmt.Sprintf("simulated[%d].life", row), want, 0.06*want)
	}
	got.checkNear(t, "simulated[4].expense_rate", 0.974, 0.01)
	got.checkNear(t, "simulated[4].availability", 0.912, 0.001)
}
