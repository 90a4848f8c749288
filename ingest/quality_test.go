package ingest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
)

// simulatedFeed lists four years of a plant with two orders a day. change may
// alter an order's cells (asset, code, downtime), or drop or repeat it.
func simulatedFeed(t *testing.T, seed uint64, change func(day int, cells []string) (copies int)) []string {
	random := rand.New(rand.NewPCG(seed, 0))
	file := []string{"id,time,asset,code,downtime_hours"}
	for at := 0.0; at < 4*365; at += random.ExpFloat64() / 2 {
		cells := []string{fmt.Sprint("P-", random.IntN(20)), []string{"PM", "PM", "EM", "BD"}[random.IntN(4)], fmt.Sprint(1 + random.IntN(9))}
		for range change(int(at), cells) {
			file = append(file, fmt.Sprintf("%d,%s,%s", len(file), time.Date(2020, 1, 1+int(at), 0, 0, 0, 0, time.UTC).Format(time.DateOnly), strings.Join(cells, ",")))
		}
	}
	return readText(t, lines(file...), "rules: [{type: pm, when: [{column: code, in: [PM]}]}, {type: failure, when: [{column: code, in: [EM, BD]}]}]").Warnings
}

func TestSteadyFeedRaisesNoWarning(t *testing.T) {
	for seed := range uint64(20) {
		if warnings := simulatedFeed(t, seed, func(int, []string) int { return 1 }); warnings != nil {
			t.Errorf("seed %d: %q", seed, warnings)
		}
	}
}

func TestFeedWarnings(t *testing.T) {
	copies := func(when bool, n int) int {
		if when {
			return n
		}
		return 1
	}
	for says, change := range map[string]func(int, []string) int{
		"code=BD (failure) falls out of use around January 2022": func(day int, c []string) int { return copies(day > 730 && c[1] == "BD", 0) },
		"code=BD (failure) falls out of use around": func(day int, c []string) int {
			return copies(c[1] == "BD" && day > 730 && day%4 != 0, 0)
		},
		"code=BD (failure) comes into use around January 2022": func(day int, c []string) int { return copies(day <= 730 && c[1] == "BD", 0) },
		"There is no record in the":                            func(day int, _ []string) int { return copies(day > 400 && day < 440, 0) },
		"several orders for one breakdown":                     func(day int, c []string) int { return copies(c[1] == "BD" && day%4 == 0, 2) },
		"exactly 8 hours, which looks like a default":          func(_ int, c []string) int { c[2] = "8"; return 1 },
	} {
		if warnings := simulatedFeed(t, 1, change); len(warnings) != 1 || !strings.Contains(warnings[0], says) {
			t.Errorf("got %q, want one that says %q", warnings, says)
		}
	}
}

func TestDoubtsAboutAFile(t *testing.T) {
	for says, content := range map[string]string{
		`"735" on line 3 is taken to be another than "00735"`:         lines("asset,type,time", "00735,pm,2024-01-10", "735,pm,2024-01-11"),
		"an id comes again with another asset":                        lines("id,asset,type,time", "1,P,pm,2024-01-10", "1,Q,pm,2024-01-10"),
		`Not read: column "defect_found"`:                             lines("asset,type,time,defect_found", "P,pm,2024-01-10,1"),
		"More than one column is named":                               lines("asset,type,time,time", "P,pm,2024-01-10,2024-01-11"),
		"a spreadsheet's days":                                        lines("asset,type,time", "P,pm,45356"),
		"seems to hold further rows":                                  lines("asset,type,time,description", `P,pm,2024-01-10,"a`, "P,pm,2024-01-11,b", `P,pm,2024-01-12,pipe 3"`),
		"2 of 2 downtimes are over 1,000 hours, first 4711 on line 2": lines("asset,type,time,downtime_hours", "P,failure,2024-01-10,4711", "P,failure,2024-02-10,4730"),
		"no column ORIGRECORDCLASS":                                   lines("WONUM,ASSETNUM,WORKTYPE,STATUS,REPORTDATE", "1,P,CM,COMP,2024-01-10"),
		"STATUS=VOID is not a known status":                           lines(maximoHeader, "1,MILL,P,,CM,VOID,0,,,2024-03-10,,,,"),
	} {
		wantWords(t, strings.Join(readText(t, content).Warnings, "\n"), says)
	}
}

func TestOneRepeatedFailureRaisesNoWarning(t *testing.T) {
	content := lines("id,asset,type,time", "1,P,failure,2024-01-10", "2,P,failure,2024-01-10", "3,P,failure,2024-05-10")
	if warnings := readText(t, content).Warnings; warnings != nil {
		t.Errorf("warned %q", warnings)
	}
}

func TestACodeThatTakesAnothersPlaceRaisesNoWarning(t *testing.T) {
	renamed := func(day int, c []string) int {
		if c[1] != "PM" {
			c[1] = []string{"BD", "EM"}[min(day/730, 1)]
		}
		return 1
	}
	if warnings := simulatedFeed(t, 1, renamed); warnings != nil {
		t.Errorf("warned %q", warnings)
	}
}

// feedOf lists some days' orders, from 2020 on, of the types that ordersOn gives.
func feedOf(days int, ordersOn func(day int, date time.Time) []string) string {
	file := []string{"asset,type,time"}
	for day := range days {
		date := time.Date(2020, 1, 1+day, 0, 0, 0, 0, time.UTC)
		for i, kind := range ordersOn(day, date) {
			file = append(file, fmt.Sprintf("P-%d,%s,%s", i, kind, date.Format(time.DateOnly)))
		}
	}
	return lines(file...)
}

func TestThePauseBetweenTwoRoundsIsNoChangeOfCode(t *testing.T) {
	rounds := func(days, every, stop, monthly int) string {
		return readText(t, feedOf(days, func(day int, date time.Time) []string {
			orders := []string{"failure"}
			if date.Day() == 1 {
				orders = append(orders, slices.Repeat([]string{"pm"}, monthly)...)
			}
			if day%every == 0 && day < stop {
				orders = append(orders, slices.Repeat([]string{"pm"}, 200)...)
			}
			return orders
		})).warnings()
	}
	for days := 300; days < 1500; days += 70 {
		for _, warnings := range []string{rounds(days, 183, days, 0), rounds(days, 183, days, 2), rounds(days, 366, days, 0)} {
			if warnings != "" {
				t.Errorf("after %d days: %s", days, warnings)
			}
		}
	}
	if warnings := rounds(1460, 183, 740, 0); !strings.HasPrefix(warnings, "The type pm falls out of use around February 2022") || strings.Contains(warnings, "comes into use") {
		t.Errorf("of rounds that have stopped: %q", warnings)
	}
}

func TestAYearlyRestIsNoGap(t *testing.T) {
	seasons := func(missing func(date time.Time) bool) []string {
		return readText(t, feedOf(4*365, func(day int, date time.Time) []string {
			// Each season is a few days later than the last, and one repair is made in winter.
			month := date.AddDate(0, 0, -4*(date.Year()-2020)).Month()
			if (month < time.May || month > time.September) && day != 400 || missing(date) {
				return nil
			}
			return []string{"pm", "failure"}
		})).Warnings
	}
	if warnings := seasons(func(time.Time) bool { return false }); warnings != nil {
		t.Errorf("warned %q", warnings)
	}
	for name, missing := range map[string]func(time.Time) bool{
		"a month":  func(date time.Time) bool { return date.Year() == 2022 && date.Month() == time.July },
		"a season": func(date time.Time) bool { return date.Year() == 2022 },
	} {
		if warnings := seasons(missing); len(warnings) != 1 || !strings.Contains(warnings[0], "There is no record in the") {
			t.Errorf("with %s missing: %q", name, warnings)
		}
	}
}

func TestNoWarningIsAboutWhatTheSettingsLeaveOut(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir, "a.csv", feedOf(400, func(int, time.Time) []string { return []string{"pm", "failure"} })+lines("P-0,pm,2024-01-10"))
	for settings, want := range map[string]int{
		"":                              1,
		"defaults: {until: 2025-01-01}": 1,
		"defaults: {until: 2021-06-01}": 0,
		"overrides: [{match: {plant: default}, until: 2021-06-01}]": 0,
	} {
		in := Inputs(loadSettings(t, dir, "sources: [{path: a.csv}]\n"+settings), nil)[0]
		summary, err := Read(t.Context(), in, func(model.Row) error { return nil })
		if err != nil || len(summary.Warnings) != want {
			t.Errorf("%q: %v, and warnings %q", settings, err, summary.Warnings)
		}
	}
}
