package api

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

func TestTheDescriptionMatchesTheServer(t *testing.T) {
	t.Parallel()
	var spec struct {
		Paths map[string]map[string]struct {
			Parameters []struct {
				Name, In string
				Ref      string `yaml:"$ref"`
			}
		}
		Components struct {
			Schemas map[string]struct{ Properties map[string]yaml.Node }
		}
	}
	s := newSite(t, tokens)
	testkit.Must(t, yaml.Unmarshal(s.ask(200, "GET /api/v1/openapi.yaml", nil).Body.Bytes(), &spec))
	compare := func(what string, described, actual []string) {
		slices.Sort(described)
		slices.Sort(actual)
		if diff := cmp.Diff(described, actual); diff != "" {
			t.Errorf("openapi.yaml is out of step on %s: %s", what, diff)
		}
	}

	var described, served []string
	for path, methods := range spec.Paths {
		for method, operation := range methods {
			line := strings.ToUpper(method) + " " + path
			described = append(described, line)
			var names []string
			for _, p := range operation.Parameters {
				if p.In != "path" {
					names = append(names, p.Name+strings.TrimPrefix(p.Ref, "#/components/parameters/"))
				}
			}
			if strings.HasPrefix(path, "/api/") {
				if line = strings.ReplaceAll(line, "{run_id}", "1"); names == nil {
					names = []string{"none"}
				}
				_, taken, _ := strings.Cut(s.ask(400, line+"?unknown=1", nil).Body.String(), "There are: ")
				taken, _, _ = strings.Cut(taken, ".")
				compare(line, names, strings.Split(taken, ", "))
			}
		}
	}
	for _, r := range new(server).routes(newMetrics(Options{})) {
		served = append(served, r.method+" "+r.path)
	}
	compare("the routes", described, served)

	for name, row := range map[string]any{
		"Recommendation": model.Recommendation{}, "HistoryRow": store.HistoryRow{}, "Alert": model.Alert{}, "AlertRow": model.AlertRow{},
		"Backtest": model.Backtest{}, "ChangeOutcome": model.ChangeOutcome{}, "OutcomeTotal": model.OutcomeTotal{}, "Forecast": model.Forecast{},
		"Trial": model.Trial{}, "TrialAsset": model.TrialAsset{}, "TrialRequest": plan.TrialRequest{}, "StopRequest": plan.StopRequest{},
		"Habit": store.HabitRow{}, "Diagnostic": model.Diagnostic{}, "DiagnosticRow": model.DiagnosticRow{}, "Run": store.Run{}, "Receipt": receipt{}, "Problem": problem{},
		"PlanRow": model.PlanRow{}, "PlanSummary": model.Plan{}, "PlanPoint": model.PlanPoint{}, "Budget": model.Budget{}, "Decision": model.Decision{},
		"TaskRow": model.TaskRow{}, "FailureMode": model.FailureMode{}, "TaskCoverage": model.TaskCoverage{}, "TaskEvidence": model.TaskEvidence{}, "FailureRate": model.FailureRate{}, "BookCheck": model.BookCheck{},
		"Proposal": plan.Proposal{}, "DecisionRequest": plan.Request{}, "DecisionTarget": plan.Target{}, "Change": plan.Change{}, "MaximoChange": plan.MaximoChange{}, "SAPChange": plan.SAPChange{},
	} {
		var fields []string
		for field := range reflect.TypeOf(row).Fields() {
			if !field.Anonymous && field.IsExported() && field.Tag.Get("json") != "-" {
				fields = append(fields, strings.TrimSuffix(field.Tag.Get("json"), ",omitempty"))
			}
		}
		compare(name, slices.Collect(maps.Keys(spec.Components.Schemas[name].Properties)), fields)
	}
}
