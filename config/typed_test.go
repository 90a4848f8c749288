package config_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

func TestSettingsAsPeopleTypeThem(t *testing.T) {
	var texts []string
	for _, text := range []string{`
timezone: America/New_York
schedule: "off"
runs: {settle: 90s, keep_days: 365}
sources: [{path: a.csv, profile: sap-orders, rules: [{type: pm}]}]
defaults:
  delay: lognormal
  zero_delay: false
  method: semi-markov
  detection: 0.8
  from: 2024-03-05
  same_visit_days: 7
  cost: {failure: 2500}
  prior: {detection: [0.5, 0.9]}
  interval: {max_days: 21, allowed_days: [7, 14]}
  search_order: {enabled: true}
overrides:
  - {match: {asset: "P-1*"}, detection: estimate, model: hidden, same_visit_days: auto}
`, "\uFEFF```yaml" + `
TimeZone: america/new york
schedule: OFF
runs: {settle: 1.5 minutes, Keep Days: 1 year}
sources: [{path: a.csv, profile: SAP Orders, rules: [{type: PM}]}]
Defaults:
  delay: Log-Normal
  zero-delay: No
  method: Semi Markov
  detection: 80%
  from: 5 March 2024
  same_visit_days: 1 week
  cost:
    failure: £2,500
  prior: {detection: [50%, 90 %]}
  interval: {max_days: 3 weeks, allowed_days: [weekly, 2 wks]}
  search_order: {enabled: YES}
overrides:
  - {match: {asset: “P-1*”}, detection: Estimate, model: Ｈidden., same_visit_days: AUTO}
`} {
		c, err := loadText(t, text)
		if err != nil {
			t.Fatal(err)
		}
		written, err := json.Marshal(c)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(written))
	}
	if texts[0] != texts[1] {
		t.Errorf("as typed they are\n%s\nand not\n%s", texts[1], texts[0])
	}
}

func TestAListInMatch(t *testing.T) {
	c, err := loadText(t, "overrides:\n  - match: {plant: north, asset: [P-1, 007, \"F-*\"]}\n    same_visit_days: 0")
	if err != nil {
		t.Fatal(err)
	}
	snapshot, err := c.Snapshot()
	if err != nil {
		t.Fatal(err)
	}
	if c, err = config.FromSnapshot(snapshot); err != nil {
		t.Fatal(err)
	}
	for asset, want := range map[model.Asset]bool{
		{Plant: "north", Name: "P-1"}: true, {Plant: "north", Name: "007"}: true, {Plant: "north", Name: "F-9"}: true,
		{Plant: "north", Name: "P-2"}: false, {Plant: "south", Name: "P-1"}: false,
	} {
		if got := c.For(asset, "").SameVisitDays.Days() != nil; got != want {
			t.Errorf("%s of %s: matched is %v", asset.Name, asset.Plant, got)
		}
	}
}

func TestEnvironmentAsPeopleTypeIt(t *testing.T) {
	t.Setenv("DELAYTIME_RUNS_KEEP_DAYS", "0400")
	t.Setenv("DELAYTIME_DEFAULTS_DELAY", "Weibull")
	t.Setenv("DELAYTIME_DEFAULTS_DETECTION", "70%")
	t.Setenv("DELAYTIME_DATABSE_URL", "secret")
	t.Setenv("DELAYTIME_OURS", "a-long-enough-token-for-the-server")
	c, err := loadText(t, "server:\n  token: ${DELAYTIME_OURS}\ndefaults:\n  detection: {found: 0.9, fixed: 0.5}")
	if err != nil {
		t.Fatal(err)
	}
	if c.Runs.KeepDays != 400 || c.Defaults.Delay != "weibull" || c.Defaults.Detection.Value() != 0.7 {
		t.Errorf("keep_days %d, delay %s, detection %v", c.Runs.KeepDays, c.Defaults.Delay, c.Defaults.Detection.Value())
	}
	if want := "DELAYTIME_DATABSE_URL is no setting, so it has no effect. The nearest is DELAYTIME_DATABASE_URL."; !slices.Equal(c.Warnings, []string{want}) {
		t.Errorf("warnings %q", c.Warnings)
	}
	t.Setenv("DELAYTIME_RUNS_KEEP_DAYS", "ever")
	if _, err := loadText(t, "runs: {keep_days: 5}"); err == nil || !strings.HasPrefix(err.Error(), "DELAYTIME_RUNS_KEEP_DAYS: ") {
		t.Errorf("the error does not blame the variable: %v", err)
	}
}

func TestWhatMayBeMisreadIsWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"# co\xfbts\ndefaults: {cost: {failure: \xa39}}": "",
		"overrides: [{match: {class: K\xfchler}}]":       `If "ü" is not a letter that you typed`,
		"timezone: UTC\n---\ndefaults: [":                "what follows it is not read",
		"timezone: UTC\n---\ndefaults: {pool: none}":     "what follows it is not read",
	} {
		c, err := loadText(t, text)
		if err != nil {
			t.Fatal(err)
		}
		if said := strings.Join(c.Warnings, " "); !strings.Contains(said, want) || want == "" && said != "" {
			t.Errorf("%q: warnings %q, want %q", text, said, want)
		}
	}
}

func TestAmountsWithCommasBetweenBraces(t *testing.T) {
	c, err := loadText(t, "defaults:\n  cost: {inspection: £1,200.50, defect: 1,500,failure: £1,250,000}")
	if err != nil {
		t.Fatal(err)
	}
	if cost := c.Defaults.Cost; *cost.Inspection != 1200.5 || *cost.Defect != 1500 || *cost.Failure != 1250000 {
		t.Errorf("the costs are %v, %v and %v", *cost.Inspection, *cost.Defect, *cost.Failure)
	}
}

func TestSettingsTooLargeToHoldAreRefused(t *testing.T) {
	list := func(item string, n int) string { return "[" + strings.Repeat(item+",", n) + item + "]" }
	for text, want := range map[string]string{
		"defaults:\n  interval: {allowed_days: " + list("1", 2_000_000) + "}":                    ":2: by here the file has more than the limit of 2 million values",
		"overrides: " + list("{}", 300_000):                                                      ":1: overrides: has 300,001 items",
		"defaults: {finds: &a " + list("a", 3000) + "}\noverrides: " + list("{finds: *a}", 3000): ":2: by here the file has more than the limit",
		"defaults:\n  interval: {allowed_days: " + list("x", 5000) + "}":                         "there are more mistakes than these",
	} {
		if _, err := loadText(t, text); err == nil || !strings.Contains(err.Error(), want) || strings.Count(err.Error(), "\n") > 100 {
			t.Errorf("%.50s: error %.300v, want one with %q", text, err, want)
		}
	}
}
