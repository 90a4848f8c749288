package ingest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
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
		`"735" on line 3 is taken to be another than "00735"`: lines("asset,type,time", "00735,pm,2024-01-10", "735,pm,2024-01-11"),
		"an id comes again with another asset":                lines("id,asset,type,time", "1,P,pm,2024-01-10", "1,Q,pm,2024-01-10"),
		`Not read: column "defect_found"`:                     lines("asset,type,time,defect_found", "P,pm,2024-01-10,1"),
		"More than one column is named":                       lines("asset,type,time,time", "P,pm,2024-01-10,2024-01-11"),
		"a spreadsheet's days":                                lines("asset,type,time", "P,pm,45356"),
		"seems to hold further rows":                          lines("asset,type,time,description", `P,pm,2024-01-10,"a`, "P,pm,2024-01-11,b", `P,pm,2024-01-12,pipe 3"`),
		"no column ORIGRECORDCLASS":                           lines("WONUM,ASSETNUM,WORKTYPE,STATUS,REPORTDATE", "1,P,CM,COMP,2024-01-10"),
		"STATUS=VOID is not a known status":                   lines(maximoHeader, "1,MILL,P,,CM,VOID,0,,,2024-03-10,,,,"),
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
