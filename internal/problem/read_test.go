package problem

import (
	"errors"
	"maps"
	"strings"
	"testing"
)

func mistakesOf(t *testing.T, text string) []string {
	t.Helper()
	_, err := Solve(t.Context(), "p.yaml", []byte(text))
	wrong, ok := errors.AsType[*Error](err)
	if !ok {
		t.Errorf("got %v, want mistakes in:\n%s", err, text)
		return nil
	}
	return wrong.Mistakes
}

func TestImpossibleProblemsNameTheField(t *testing.T) {
	t.Parallel()
	// Each row spoils an example: it replaces some text, or with none adds to it.
	for name, rows := range map[string][]struct{ from, to, want string }{
		"system.yaml": {
			{"model: system", "model: sistem", `p.yaml:3: model: "sistem" is not one of: age-replacement, `},
			{"model: system", "", "p.yaml: model: is missing"},
			{"arrival_rate: 0.08", "", "p.yaml: arrival_rate: is missing: give a number above 0"},
			{"0.08", "-1", `p.yaml:4: arrival_rate: cannot be "-1": give a number above 0`},
			{"0.08", "NaN", `arrival_rate: cannot be "NaN"`},
			{"0.08", "1,080", `arrival_rate: "1,080" could be 1080 or 1.08`},
			{"mean: 30", "mean: 720 hours", "p.yaml:5: delay.mean: has a unit, but nothing says"},
			{"failure: 2500", "failure: $2,5,0", `p.yaml:7: cost.failure: cannot be "$2,5,0"`},
			{"0.08", "[1]", "arrival_rate: must be a single value"},
			{"found: 0.9", "found: 90", `detection.found: cannot be "90": give a number above 0 and at most 1`},
			{"exponential", "normal", `p.yaml:5: delay.family: "normal" is not one of`},
			{"mean: 30", "mean: 30, zero_fraction: 1", `delay.zero_fraction: cannot be "1"`},
			{"exponential, mean: 30", "weibull, shape: 0.001, scale: 1", "delay: has a mean of +Inf"},
			{"{family: exponential, mean: 30}", "30", "delay: must be a set of fields"},
			{"defect: 150, ", "", "p.yaml:7: cost.defect: is missing"},
			{"[7, 14, 28]", "[7, 0]", `evaluate[1]: cannot be "0"`},
			{"[7, 14, 28]", "7", "evaluate: must be a list"},
			{"", "objective: downtime", "downtime: is missing"},
			{"", "detecton: 1", "p.yaml:18: detecton: is unknown: the fields here are model, objective, "},
			{"", "arrival_rate: 1", "p.yaml:18: arrival_rate: is given twice"},
			{"", "step: 1", "step: does not apply"},
			{"", "method: semi-markov", "step: is missing"},
			{"", "method: semi-markov\nstep: 14", "evaluate[0]: 7 is not a multiple of the step"},
			{"", "method: semi-markov\nstep: 0.00001", "p.yaml:19: step: 1e-05 makes the chain too long"},
			{"", "what_if: {detection: [0.5, 1.5]}", `what_if.detection[1]: cannot be "1.5"`},
			{"", "arrival_profile: [{time: 0, factor: 1}]", "arrival_profile: has one point"},
			{"", "arrival_profile: [{time: 5, factor: 1}, {time: 5, factor: 2}]", "arrival_profile[1].time: 5 is not after 5"},
			{"", "---\nmodel: hidden", "p.yaml: holds a second problem"},
			{"", "cost: {", "cannot be read as YAML"},
		},
		"finite-horizon.yaml": {
			{"", "detection: 1.2", `detection: cannot be "1.2"`},
			{"", "false_alarm: 1.2", `false_alarm: cannot be "1.2"`},
			{"", "horizon: -80", `horizon: cannot be "-80"`},
			{"", "inspection_time: -1", `inspection_time: cannot be "-1"`},
			{"", "inspections: 2.5", `inspections: cannot be "2.5": give a whole number from 0 up`},
			{"", "inspections: 501", "inspections: 501 is too many"},
			{"", "shutdown: perhaps", `shutdown: cannot be "perhaps": give true or false`},
			{"", "inspections: 5\ninspection_time: 2\nhorizon: 9", "inspections: 5 that each take 2 do not fit"},
			{"salvage: 2500}", "salvage: 10000}\nobjective: profit_rate", "cost.purchase: 10000 is not above the salvage value"},
			{"revenue_rate: 1000", "", "revenue_rate: is missing"},
			{"max: 100", "max: 100, zero_fraction: 0.1", "lifetime.zero_fraction: is unknown"},
		},
		"search-order.yaml": {
			{"inspection_time: 2", "inspection_time: -2", `p.yaml:6: units[1].inspection_time: cannot be "-2"`},
			{"failure_rate: 0.005, ", "", "p.yaml:7: units[2].failure_rate: is missing"},
			{"name: a6", "name: a1", `units[5].name: "a1" is used twice`},
			{"", "discount_rate: -0.1", `discount_rate: cannot be "-0.1"`},
		},
		"repair-replace.yaml": {
			{"[0.05, 0.1, 0.01]", "[0.5, 0.4, 0.3]", "schemes[0].in_operation: adds up to 1.2"},
			{"[0.015, 0.03, 0]", "[0.6, 0.6, 0]", "schemes[1].at_inspection: adds up to 1.2"},
			{"[0.015, 0.03, 0]", "[0.015, 1.03, 0]", `schemes[1].at_inspection[1]: cannot be "1.03"`},
			{"[0.1, 0.2, 0]", "[0.1, 0.2]", "schemes[0].at_inspection: has 2 chances for 3 failures"},
			{"repair_time: 0.005479", "repair_time: -1", `failures[0].repair_time: cannot be "-1"`},
			{"discovery_saving: 0.5", "discovery_saving: 50", `discovery_saving: cannot be "50"`},
			{"replacement: {cost: 1}", "", "replacement: is missing: give the fields cost, time"},
			{"", "lives: 1e7", "lives: 10000000 is too many"},
		},
		"component-semi-markov.yaml": {
			{"", "detection: 0.8", "detection: 0.8 cannot be used with the semi-Markov chain"},
		},
	} {
		for _, row := range rows {
			text := example(t, name) + row.to
			if row.from != "" {
				text = strings.Replace(example(t, name), row.from, row.to, 1)
			}
			if got := mistakesOf(t, text); len(got) != 1 || !strings.Contains(got[0], row.want) {
				t.Errorf("%s with %q: got %q, want only %q", name, row.to, got, row.want)
			}
		}
	}
}

func TestProblemsWithNothingToSolve(t *testing.T) {
	const search = "model: search-order\nincome_rate: 1\nunits: "
	for text, want := range map[string]string{
		"":             "p.yaml: is empty",
		"[1, 2]":       "p.yaml: must be a set of fields",
		search + "[]":  "units: is empty",
		search + "[~]": "units[0]: must be a set of fields",
		search + "[{name: a, failure_rate: 0, inspection_time: 1, inspection_cost_rate: 1}]": "units: never fail",
	} {
		if got := mistakesOf(t, text); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%q: got %q, want only %q", text, got, want)
		}
	}
}

func TestEveryMistakeIsListedOnItsLine(t *testing.T) {
	got := mistakesOf(t, "{\n\t\"model\": \"system\",\n\t\"arrival_rate\": -1,\n\t\"detection\": 2\n}")
	want := []string{"p.yaml:3: arrival_rate:", "p.yaml:4: detection:", "p.yaml: delay: is missing"}
	for i := range want {
		if len(got) != len(want) || !strings.HasPrefix(got[i], want[i]) {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
}

func TestJSONAndYAMLReadAlike(t *testing.T) {
	want := solveText(t, "model: system\narrival_rate: 0.3\ndelay: {family: exponential, mean: 10}\ncost: &c {inspection: 1, defect: 5, failure: 15}\ndowntime: *c\nper: operating")
	got := solveText(t, "\uFEFF"+`{"model": "system", "arrival_rate": 3e-1, "detection": null, "per": "operating",
	"delay": {"family": "exponential", "mean": 10}, "cost": {"inspection": 1, "defect": 5, "failure": 15}}`)
	if !maps.Equal(got, want) {
		t.Errorf("JSON gives %v, and YAML %v", got, want)
	}
}
