package ingest

import (
	"math"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func TestAnAssetsRowsAreMerged(t *testing.T) {
	const header = "asset,class,task,pm_number,crew,required_interval_days,safety"
	const clashing, unreadable = "its rows in the register require different intervals", "a limit in its row of the register cannot be read"
	for name, c := range map[string]struct {
		rows    []string
		want    model.Asset
		warning []string
	}{
		"a lone PM":          {[]string{"P,pump,,7,a,30,yes"}, model.Asset{Class: "pump", PMNumber: "7", Crew: "a", RequiredIntervalDays: new(30.0), Safety: true}, nil},
		"a PM and the asset": {[]string{"P,,,7,,90,", "P,pump,,,a,30,"}, model.Asset{Class: "pump", PMNumber: "7", Crew: "a", RequiredIntervalDays: new(30.0)}, nil},
		"two PMs": {[]string{"P,pump,,8,a,30,x", "Q,fan,,9,,,", "P,pump,,7,b,,no"},
			model.Asset{Class: "pump", Tasks: &model.AssetTasks{{PMNumber: "7", Crew: "b"}, {PMNumber: "8", Crew: "a", RequiredIntervalDays: new(30.0), Safety: true}}}, nil},
		"tasks of one PM": {[]string{"P,,minor,7,,,", "P,pump,,,a,60,", "P,,major,7,,365,"}, model.Asset{Class: "pump", Crew: "a", RequiredIntervalDays: new(60.0),
			Tasks: &model.AssetTasks{{Task: "major", PMNumber: "7", RequiredIntervalDays: new(365.0)}, {Task: "minor", PMNumber: "7"}}}, nil},
		"a contradiction": {[]string{"P,pump,a,,,,", "P,fan,b,,,,"}, model.Asset{Class: "fan", Tasks: &model.AssetTasks{{Task: "a"}, {Task: "b"}}},
			[]string{`r.csv:3: class of "P" is "fan", but "pump" in an earlier row`, "make them agree"}},
		"a repeated task": {[]string{"P,,,7,a,30,yes", "P,,lube,7,b,90,no"},
			model.Asset{Tasks: &model.AssetTasks{{Task: "lube", PMNumber: "7", Crew: "b", RequiredIntervalDays: new(30.0), Safety: true, Doubt: clashing}}},
			[]string{`r.csv:3: the register lists task "lube" of "P" more than once`, "keep one row"}},
		"a repeated asset":    {[]string{"P,,,,a,30,", "P,,,,,90,"}, model.Asset{Crew: "a", RequiredIntervalDays: new(30.0), Safety: true, Doubt: clashing}, []string{`r.csv:3: the register lists "P" more than once`}},
		"an unreadable limit": {[]string{"P,,,,,by law,no"}, model.Asset{Safety: true, Doubt: unreadable}, []string{`r.csv:2: required_interval_days "by law"`, "not lengthened"}},
		"unreadable limits of tasks": {[]string{"P,,a,,,-1,", "P,,b,,,,maybe", "P,,c,,,0,"},
			model.Asset{Tasks: &model.AssetTasks{{Task: "a", Safety: true, Doubt: unreadable}, {Task: "b", Safety: true, Doubt: unreadable}, {Task: "c"}}}, []string{`r.csv:3: safety "maybe"`, "not lengthened"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := readAs(t, Input{Name: "r.csv"}, lines(header, strings.Join(c.rows, "\n")))
			testkit.Must(t, r.err)
			c.want.Plant, c.want.Name = model.DefaultPlant, "P"
			testkit.Same(t, "asset", *r.rows[len(r.rows)-1].Asset, c.want)
			if wantWords(t, r.warnings(), c.warning...); c.warning == nil && r.Warnings != nil {
				t.Errorf("warned: %s", r.warnings())
			}
		})
	}
}

func TestFactsMayStandOnAnyRow(t *testing.T) {
	r := readAs(t, Input{Source: config.Source{Covariates: []string{"duty", "maker"}}}, lines("asset,task,in_service,retired,failure_cost,duty,maker",
		"P,a,2020-01-01,,900,wet,", "P,b,,2023-01-01,,,Acme", "Q,a,2020-01-01,,,,", "Q,b,,2019-01-01,,,"))
	p, q := r.rows[1].Asset, r.rows[3].Asset
	testkit.Same(t, "facts", []string{p.InService.String(), p.Retired.String(), numberText(p.FailureCost), p.Covariates.Of("duty").Text, p.Covariates.Of("maker").Text, q.Retired.String()},
		[]string{"2020-01-01", "2023-01-01", "900", "wet", "Acme", ""})
	wantWords(t, r.warnings(), `"Q" is retired on 2019-01-01, before it entered service`)
}

func TestTheSourcesOfOneFileShareItsAssets(t *testing.T) {
	dir := t.TempDir()
	cfg := loadSettings(t, dir, `sources:
  - {path: r.csv, columns: {planned_interval_days: oil}, tasks: [{name: oil}]}
  - {path: r.csv, columns: {planned_interval_days: test}, tasks: [{name: test}]}`)
	r := readAs(t, Inputs(cfg, nil)[0], lines("asset,oil,test", "P,30,365"))
	testkit.Must(t, r.err)
	testkit.Same(t, "tasks", r.rows[1].Asset.Tasks, &model.AssetTasks{{Task: "oil", PlannedIntervalDays: new(30.0)}, {Task: "test", PlannedIntervalDays: new(365.0)}})
}

func TestAnAssetHasOnlySoManyRows(t *testing.T) {
	r := readText(t, "asset,task\n"+strings.Repeat("P,a\n", maxAssetRows+1))
	testkit.Same(t, "rows", []int{r.Registered, r.Rejected}, []int{maxAssetRows, 1})
	wantWords(t, r.reasons(), "limit of 1000 rows")
}

func TestCyclesAsACMMSWritesThem(t *testing.T) {
	const month, unread = 365.25 / 12, 0
	for days, spellings := range map[float64][]string{
		3 * month:  {"3M", "3 m", "3 MON", "3 Month(s)", "3-month", "3-Monthly", "M03", "P3M", "1Q", "Q", "every 3 months", "4x/year"},
		6 * month:  {"6M", "0.5Y", "twice a year", "2 per year"},
		12 * month: {"1Y", "1 JHR", "1A", "P1Y", "12M", "every year", "Annual"},
		18 * month: {"1Y 6M", "P1Y6M"},
		14:         {"14", "14D", "14 TAG", "2W", "2 WCH", "P2W"},
		unread:     {"biweekly", "Y", "2S", "3T", "5000 km", "-3M"},
	} {
		for _, text := range spellings {
			r := readText(t, lines("asset,required_interval_days", "V,"+text))
			if len(r.rows) != 1 {
				t.Errorf("%s gives %d rows: %v", text, len(r.rows), r.err)
				continue
			}
			a := r.rows[0].Asset
			if days == unread && (a.RequiredIntervalDays != nil || !a.Safety || !strings.Contains(r.warnings(), text)) {
				t.Errorf("%s was not held and warned of: %q", text, r.Warnings)
			}
			if days != unread && (a.RequiredIntervalDays == nil || math.Abs(*a.RequiredIntervalDays-days) > 1e-9) {
				t.Errorf("%s is not %g days: %q", text, days, r.Warnings)
			}
		}
	}
}

func TestACycleWithItsUnitInAnotherColumn(t *testing.T) {
	dir, settings := drafted(t, map[string]string{"pm.csv": lines("Equipment No,Frequency,Units,Statutory cycle", "V-1,2,WEEKS,1Y", "V-2,1,YEARS,24M")})
	wantWords(t, settings, "planned_interval_days: Frequency + Units", "required_interval_days: Statutory cycle")
	r := decided(t, dir, settings)
	for i, want := range [][2]float64{{14, 365.25}, {365.25, 730.5}} {
		if a := r.rows[i].Asset; *a.PlannedIntervalDays != want[0] || *a.RequiredIntervalDays != want[1] {
			t.Errorf("%s is planned at %g and required at %g, want %v", a.Name, *a.PlannedIntervalDays, *a.RequiredIntervalDays, want)
		}
	}
}
