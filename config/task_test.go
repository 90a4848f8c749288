package config_test

import (
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

const taskSettings = `
sources:
  - path: a.csv
    tasks: [{name: lube, when: [{column: text, matches: oil}]}, {name: look}]
    failure_types: [{name: seal, when: [{column: text, in: [leak]}]}]
defaults: {cost: {inspection: 1, failure: 900}, crew: any, safety: false}
overrides:
  - {match: {task: [vib*, PM-9]}, cost: {inspection: 70}, finds: [bearing], required_interval_days: 400}
  - {match: {task: lube}, finds: [], safety: yes}
  - {match: {task: lube, asset: P}, safety: false}
  - {match: {asset: P}, cost: {inspection: 5}, route: east, required_interval_days: 90}
  - {match: {failure_type: "*"}, cost: {failure: 10}}
  - {match: {failure_type: [seal], asset: P}, cost: {defect: 20}, safety: true}
  - {match: {task: lube, failure_type: seal}, detection: 0.2}
`

// eachForm runs a test on the settings as loaded, and as they come back from a snapshot.
func eachForm(t *testing.T, test func(*config.Config)) {
	loaded, err := loadText(t, taskSettings)
	testkit.Must(t, err)
	snapshot, err := loaded.Snapshot()
	testkit.Must(t, err)
	restored, err := config.FromSnapshot(snapshot)
	testkit.Must(t, err)
	testkit.Same(t, "sources", restored.Sources, loaded.Sources)
	test(loaded)
	test(restored)
}

func TestSettingsOfATask(t *testing.T) {
	p, q := model.Asset{Name: "P", PMNumber: "PM-1", InspectionHours: new(3.0)}, model.Asset{Name: "Q", InspectionCost: new(2.0)}
	row := func(required float64) *model.AssetTask {
		return &model.AssetTask{Route: "west", Crew: "oilers", InspectionCost: new(30.0), RequiredIntervalDays: &required}
	}
	eachForm(t, func(cfg *config.Config) {
		for name, c := range map[string]struct {
			asset model.Asset
			task  config.Task
			cost  float64
			job   config.Job
		}{
			"the main task has the asset's":          {p, config.Task{Name: "look", Main: true}, 5, config.Job{Route: "east", Crew: "any", InspectionHours: new(3.0), PMNumber: "PM-1", RequiredIntervalDays: new(90.0)}},
			"another inherits less":                  {p, config.Task{Name: "look"}, 5, config.Job{Crew: "any", InspectionHours: new(3.0)}},
			"a row beats the register":               {q, config.Task{Name: "look", Row: row(30)}, 30, config.Job{Route: "west", Crew: "oilers", RequiredIntervalDays: new(30.0)}},
			"an override beats a row":                {p, config.Task{Name: "look", Main: true, Row: row(30)}, 5, config.Job{Route: "east", Crew: "oilers", InspectionHours: new(3.0), PMNumber: "PM-1", RequiredIntervalDays: new(30.0)}},
			"but not with the main task's":           {p, config.Task{Name: "look", Row: row(365)}, 5, config.Job{Route: "west", Crew: "oilers", InspectionHours: new(3.0), RequiredIntervalDays: new(365.0)}},
			"naming the task beats a later override": {p, config.Task{Name: "vibration"}, 70, config.Job{Crew: "any", InspectionHours: new(3.0), RequiredIntervalDays: new(400.0)}},
			"a PM names it, and loosens nothing":     {q, config.Task{Name: "x", PMNumber: "PM-9", Row: row(30)}, 70, config.Job{Route: "west", Crew: "oilers", RequiredIntervalDays: new(30.0)}},
		} {
			got := cfg.ForTask(c.asset, "", c.task)
			testkit.Same(t, name, got.Cost, config.Amounts{Inspection: &c.cost, Failure: new(900.0)})
			testkit.Same(t, name, got.Job, c.job)
		}
		testkit.Same(t, "its own", cfg.OfTask(p, "", config.Task{Name: "vib", Row: row(30)}), config.Analysis{
			Cost: config.Amounts{Inspection: new(70.0)}, Finds: []string{"bearing"}, Job: config.Job{Route: "west", Crew: "oilers", RequiredIntervalDays: new(30.0)}})
		testkit.Same(t, "one that finds nothing", cfg.OfTask(p, "", config.Task{Name: "lube"}), config.Analysis{Finds: []string{}, Safety: new(true)})
		testkit.Same(t, "one that nothing names", cfg.OfTask(p, "", config.Task{Name: "look", Main: true}), config.Analysis{})
	})
}

func TestSettingsOfAFailureType(t *testing.T) {
	p, lube := model.Asset{Name: "P"}, config.Task{Name: "lube"}
	eachForm(t, func(cfg *config.Config) {
		testkit.Same(t, "seal", cfg.OfFailureType(p, "", "seal"), config.Analysis{Cost: config.Amounts{Failure: new(10.0), Defect: new(20.0)}, Safety: new(true)})
		testkit.Same(t, "elsewhere", cfg.OfFailureType(model.Asset{Name: "Q"}, "", "seal"), config.Analysis{Cost: config.Amounts{Failure: new(10.0)}})
		testkit.Same(t, "no type", cfg.OfFailureType(p, "", ""), config.Analysis{})
		testkit.Same(t, "pair", cfg.OfPair(p, "", lube, "seal"), config.Analysis{Detection: config.Detection{Found: new(0.2)}})
		testkit.Same(t, "other pairs", []config.Analysis{cfg.OfPair(p, "", lube, "belt"), cfg.OfPair(p, "", lube, "")}, make([]config.Analysis, 2))
		for i, o := range cfg.Overrides {
			testkit.Same(t, "holds for the whole asset", o.Match.Holds(p, ""), i == 3)
		}
	})
}

func TestSafetyOnlyAdds(t *testing.T) {
	eachForm(t, func(cfg *config.Config) {
		plain, marked := model.Asset{Name: "P"}, model.Asset{Name: "P", Safety: true}
		testkit.Same(t, "safety", []bool{
			*cfg.For(plain, "").Safety, *cfg.ForTask(plain, "", config.Task{Name: "look"}).Safety,
			*cfg.For(marked, "").Safety, *cfg.ForTask(marked, "", config.Task{Name: "look"}).Safety,
			*cfg.ForTask(plain, "", config.Task{Name: "lube"}).Safety, *cfg.ForTask(plain, "", config.Task{Name: "look", Row: &model.AssetTask{Safety: true}}).Safety,
		}, []bool{false, false, true, true, true, true})
	})
}

func TestSettingsThatMeanNothingForTheirMatch(t *testing.T) {
	for text, want := range map[string]string{
		"overrides:\n- match: {task: a}\n  cost: {failure: 9}":                   ":3: overrides[0].cost.failure: 9 cannot be set for a task: move it",
		"overrides:\n- match: {task: [a]}\n  step_days: 2":                       ":3: overrides[0].step_days: 2 cannot be set for a task",
		"overrides:\n- match: {failure_type: a}\n  crew: x":                      `:3: overrides[0].crew: "x" cannot be set for a failure type`,
		"overrides:\n- match: {task: a, failure_type: b}\n  safety: true":        ":3: overrides[0].safety: true cannot be set for a task and a failure type together",
		"overrides:\n- match: {asset: a}\n  finds: b":                            `:3: overrides[0].finds: ["b"] is what one task can catch`,
		"overrides:\n- match: {task: a}\n  finds: ['']":                          "overrides[0].finds[0]: is empty",
		"overrides:\n- match: {task: a}\n  interval: {min_days: 900}":            "min_days: 900 is above max_days",
		"defaults:\n  finds: []":                                                 ":2: defaults.finds: [] is what one task can catch",
		"sources:\n- path: a\n  tasks: [{when: [{column: a, in: b}]}]":           ":3: sources[0].tasks[0].name: is missing",
		"sources:\n- path: a\n  tasks: [{name: a}, {name: b}]":                   ":3: sources[0].tasks[0]: has no conditions",
		"sources:\n- path: a\n  failure_types: [{name: a, when: [{column: a}]}]": ":3: sources[0].failure_types[0].when[0]: tests nothing",
	} {
		if _, err := loadText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want one with %q", text, err, want)
		}
	}
}
