package main

import "testing"

func TestAdviceGainsMuchAndHarmsFew(t *testing.T) {
	for i, least := range []float64{0.93, 0.85, 0.65, 0.55} {
		t.Run(scenarios[i].name, func(t *testing.T) {
			var d decisions
			if err := d.run(scenarios[i], 0, fleetSize); err != nil {
				t.Fatal(err)
			}
			if d.advice.gained.value() < least || d.advice.harmed.value() > 0.025 || d.covered.value() < 0.9 {
				t.Errorf("gained %v, harmed %v, covered %v", d.advice.gained, d.advice.harmed, d.covered)
			}
			if d.advice.harmed.value() >= d.point.harmed.value() {
				t.Errorf("it harms %v, and point estimates %v", d.advice.harmed, d.point.harmed)
			}
		})
	}
}

func TestUselessInspectionsAreSeldomMadeMoreFrequent(t *testing.T) {
	var d decisions
	if err := d.run(scenarios[len(scenarios)-1], 0, fleetSize); err != nil {
		t.Fatal(err)
	}
	if d.advice.shortened.value() > 0.05 {
		t.Errorf("%v are shortened", d.advice.shortened)
	}
}

// It takes the study's four fleets, since chance alone moves one by a point or two.
func TestRangesHoldTheTruth(t *testing.T) {
	var c coverage
	for seed := range uint64(4) {
		if err := c.run(seed, fleetSize, false); err != nil {
			t.Fatal(err)
		}
	}
	for name, s := range map[string]share{"rate": c.rate, "delay": c.delay, "detection": c.detection, "optimum": c.optimum} {
		if s.value() < 0.92 || s.value() > 0.98 {
			t.Errorf("the range of the %s holds the truth %v of the time", name, s)
		}
	}
}

func TestEverySettingOfChoiEndsInAnEstimateOrAReason(t *testing.T) {
	for _, table := range choiTables() {
		var e endings
		if err := e.run(table, 1); err != nil {
			t.Fatal(err)
		}
		if e.estimated.yes+e.explained.yes != e.estimated.of {
			t.Errorf("Table 6.%d: %v estimated and %v explained", table.number, e.estimated, e.explained)
		}
	}
}
