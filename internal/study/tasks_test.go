package main

import "testing"

func TestAPlantWithTasksGainsWhatItIsPromised(t *testing.T) {
	t.Parallel()
	var r taskResults
	if err := r.run(taskScenarios[1], 0); err != nil {
		t.Fatal(err)
	}
	ratio := func(s share) float64 { return s.yes / s.of }
	if ratio(r.gained) < 0.55 || ratio(r.harmed) > 0.03 || ratio(r.delivered) < 0.8 || ratio(r.delivered) > 1.25 || ratio(r.better) < ratio(r.stated)-0.05 || ratio(r.covered) < 0.85 {
		t.Errorf("gained %v, harmed %v, delivered %v, stated %v, better %v, covered %v", r.gained, r.harmed, r.delivered, r.stated, r.better, r.covered)
	}
}
