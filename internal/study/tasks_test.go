package main

import (
	"fmt"
	"maps"
	"testing"

	"github.com/delaytime/delaytime/model"
)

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

func TestTheRuleOfThumbGoesByFindings(t *testing.T) {
	a := tasked{today: intervals{"busy": 30, "quiet": 30, "lately": 30}}
	for n := range 8 {
		for task, finds := range map[string]bool{"busy": n < 3, "quiet": n < 2, "lately": n == 2} {
			id := fmt.Sprint(task, n)
			a.records = append(a.records, model.Record{ID: id, Type: model.Inspection, Task: task})
			if finds {
				a.records = append(a.records, model.Record{Type: model.Defect, ParentID: id})
			}
		}
	}
	if got, want := a.ruleOfThumb(), (intervals{"busy": 14, "quiet": 60, "lately": 30}); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
