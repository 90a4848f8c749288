package config_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

func loadText(t *testing.T, text string) (*config.Config, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "delaytime.yaml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return config.Load(path)
}

func TestMistakesNameTheirLineKeyAndValue(t *testing.T) {
	for text, want := range map[string]string{
		"defaults:\n  detecton: 0.8":                                       `:2: defaults.detecton: unknown setting "detecton"`,
		"defaults:\n  detection: 1.2":                                      ":2: defaults.detection: 1.2 is out of range",
		"defaults:\n  detection: often":                                    `:2: defaults.detection: "often" cannot be read`,
		"defaults:\n  delay: normal":                                       `:2: defaults.delay: "normal" is not one of: exponential`,
		"defaults:\n  cost:\n    failure: lots":                            `:3: defaults.cost.failure: "lots" cannot be read`,
		"defaults:\n  cost: {failure: NaN}":                                ":2: defaults.cost.failure: NaN is out of range",
		"defaults:\n  cost: 5":                                             ":2: defaults.cost: must be a set of keys",
		"defaults:\n  until: 01/12/2024":                                   `:2: defaults.until: "01/12/2024" could be day first`,
		"defaults:\n  prior: {detection: [0.9, 0.5]}":                      ":2: defaults.prior.detection: [0.9 0.5] is not a range",
		"timezone: Mars/Olympus":                                           `:1: timezone: "Mars/Olympus" is not a time zone`,
		"timezone: UTC\ntimezone: UTC":                                     ":2: timezone: is set twice",
		"schedule: 0 0 30 2 *":                                             ":1: schedule:",
		"schedule: CRON_TZ=UTC":                                            ":1: schedule:",
		"overrides:\n  - detection: 0.5":                                   ":2: overrides[0].match: is missing",
		"overrides:\n  - match: {asset: A}\n    pool: maybe":               `:3: overrides[0].pool: "maybe"`,
		"overrides:\n  - match: {asset: A}\n    interval: {min_days: 900}": ":3: overrides[0].interval.min_days: 900 is above max_days",
		"defaults:\n  interval: {max_days: 1,000}":                         ":2: between brackets, the comma cuts 1,000 in two",
		"# a\n timezone: UTC\n\ndefaults: {pool: none}":                    `:2: "timezone: UTC" is indented one space too far`,
		"---\n  timezone: UTC\ndefaults: {pool: none}\n---\n":              "cannot be read as YAML",
		"defaults:\n  cost: {failure: £9, defect: €1}":                     `:2: defaults.cost.defect: "€1" is in €, but an earlier amount is in £`,
		"defaults:\n\tpool: none":                                          ":2: this line is indented with a tab",
		"defaults:\n  pool:none":                                           `:2: defaults: "pool:n…" is not a key and a value`,
		"defaults:\n  detection: 80":                                       "a percentage such as 80%",
		"defaults:\n  same_visit_days: 1 year":                             `:2: defaults.same_visit_days: "1 year" cannot be used`,
		"defaults:\n  interval: {allowed_days: [7, 1,000]}":                ":2: defaults.interval.allowed_days: between brackets, the comma cuts 1,000",
		"runs: {settle: 30}":                                               `:1: runs.settle: "30" cannot be read: write a time with its unit`,
		"overrides:\n  - match: {asset: []}":                               ":2: overrides[0].match.asset: has an empty list",
		"defaults: [":                                                      "delaytime.yaml",
	} {
		if _, err := loadText(t, text); !errors.As(err, new(*config.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want one with %q", text, err, want)
		}
	}
}

func TestOnlyTheDefaultFileMayBeMissing(t *testing.T) {
	t.Chdir(t.TempDir())
	if _, err := config.Load(""); err != nil {
		t.Errorf("with no settings file: %v", err)
	}
	if _, err := config.Load("other.yaml"); err == nil {
		t.Error("a named file that is missing was accepted")
	}
}

func TestEnvironmentOverridesTheFile(t *testing.T) {
	t.Setenv("DELAYTIME_DATABASE_URL", "postgres:///plant")
	t.Setenv("DELAYTIME_DEFAULTS_COST_FAILURE", "900")
	c, err := loadText(t, "defaults:\n  cost: {inspection: 20, failure: 100}")
	if err != nil {
		t.Fatal(err)
	}
	if cost := c.Defaults.Cost; c.DatabaseURL != "postgres:///plant" || *cost.Failure != 900 || *cost.Inspection != 20 {
		t.Errorf("database %q, failure %v, inspection %v", c.DatabaseURL, *cost.Failure, *cost.Inspection)
	}
	if got, want := c.Resolve("inbox"), filepath.Join(filepath.Dir(c.Path), "inbox"); got != want {
		t.Errorf("a relative path is %q, want %q", got, want)
	}
}

func TestLaterOverridesWinKeyByKey(t *testing.T) {
	c, err := loadText(t, `
defaults:
  detection: 0.7
  cost: {inspection: 200, failure: 2500}
overrides:
  - match: {class: Pump}
    detection: {found: 0.9, fixed: 0.5}
    cost: {failure: 4000}
  - match: {asset: "P.1/[?]*"}
    detection: estimate
    cost: {inspection: 0}
  - match: {asset: 00735}
    detection: 1
`)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []struct {
		asset                          model.Asset
		detection, inspection, failure float64
	}{
		{model.Asset{Name: "F-1", Class: "pump"}, 0.7, 200, 2500},
		{model.Asset{Name: "F-2", InspectionCost: new(50.0)}, 0.7, 50, 2500},
		{model.Asset{Name: "P.2", Class: "Pump", FailureCost: new(1.0)}, 0.45, 200, 4000},
		{model.Asset{Name: "P.1/[é]/x", Class: "Pump"}, 0, 0, 4000},
		{model.Asset{Name: "00735"}, 1, 200, 2500},
		{model.Asset{Name: "735"}, 0.7, 200, 2500},
	} {
		a := c.For(want.asset, "")
		if a.Detection.Value() != want.detection || *a.Cost.Inspection != want.inspection || *a.Cost.Failure != want.failure {
			t.Errorf("%s: detection %v, costs %v and %v; want %v, %v and %v", want.asset.Name,
				a.Detection.Value(), *a.Cost.Inspection, *a.Cost.Failure, want.detection, want.inspection, want.failure)
		}
	}
}
