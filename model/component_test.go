package model_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/delaytime/delaytime/model"
)

// partRecords reads "DAY TYPE [COUNT] [@COMPONENT] [#ID] [^PARENT]", one record for
// each semicolon. Day 0 is 1 January 2020 at 08:00; one that ends in d is a date.
func partRecords(t *testing.T, text string) (records []model.Record, period model.Period) {
	t.Helper()
	period.Zone = time.UTC
	for line := range strings.SplitSeq(text, ";") {
		words := strings.Fields(line)
		day, err := strconv.ParseFloat(strings.TrimSuffix(words[0], "d"), 64)
		if err != nil {
			t.Fatal(err)
		}
		r := model.Record{Type: model.RecordType(words[1]), Time: model.Moment{At: time.Date(2020, 1, 1, 8, 0, int(day*86400), 0, time.UTC)}}
		if strings.HasSuffix(words[0], "d") {
			r.Time = model.Moment{At: r.Time.At.Truncate(24 * time.Hour), DateOnly: true}
		}
		for _, word := range words[2:] {
			switch word[0] {
			case '@':
				r.Component = word[1:]
			case '#':
				r.ID = word[1:]
			case '^':
				r.ParentID = word[1:]
			default:
				r.DefectsFound = new(int(word[0] - '0'))
			}
		}
		period.Plant.Observe(&r)
		records = append(records, r)
	}
	return records, period
}

// cyclesText writes each cycle as its clear ages, then its age and its end, with ?
// before one of unknown age.
func cyclesText(cycles []model.Cycle) string {
	var all []string
	for _, c := range cycles {
		text := map[bool]string{false: "?"}[c.Known]
		for _, visit := range c.Clear {
			text += fmt.Sprintf("%.4g ", visit.At)
		}
		all = append(all, fmt.Sprintf("%s→%.4g%.1s", text, c.Age, c.End))
	}
	return strings.Join(all, ", ")
}

func TestComponentCycles(t *testing.T) {
	for name, c := range map[string]struct {
		records string
		want    map[string]string
		warning string
	}{
		"a finding, a failure and a replacement each renew": {
			records: "0 installed; 30 inspection 0; 60 inspection 1; 70 failure; 100 inspection 0; 120 replacement; 150 inspection 0",
			want:    map[string]string{"": "30 →60i, →10f, 30 →50, 30 →30"},
		},
		"a replacement at a failure is its repair": {
			records: "0 replacement @a; 40 failure @a; 40 replacement @a; 90 replacement @a",
			want:    map[string]string{"a": "→40f, →50, →0"},
		},
		"so is one on its date": {
			records: "0d replacement; 40d failure; 40d replacement; 90d inspection 0",
			want:    map[string]string{"": "→39.5f, 50.5 →50.5"},
		},
		"a replacement after a finding is its repair": {
			records: "0 installed; 30 inspection 1; 33 replacement; 60 inspection 0",
			want:    map[string]string{"": "→30i, 30 →30"},
		},
		"the window opens at the first renewal": {
			records: "0 inspection 0; 30 inspection 0; 45 failure; 75 inspection 0",
			want:    map[string]string{"": "?30 →45f | 30 →30"},
		},
		"a part that was never renewed has no known age": {
			records: "0 inspection 0; 30 inspection 0; 60 inspection 0",
			want:    map[string]string{"": "?30 60 →60"},
		},
		"a visit with no count loses the age": {
			records: "0 installed; 30 inspection; 60 inspection 0; 70 failure",
			want:    map[string]string{"": "→30, ?30 →40f, →0"},
		},
		"a visit that names no component covers them all": {
			records: "0 installed; 30 inspection #i; 32 defect @seal ^i; 50 failure @bearing; 60 inspection",
			want:    map[string]string{"bearing": "30 →50f, 10 →10", "seal": "→30i, 30 →30"},
		},
		"a finding on no named component may be any one's": {
			records: "0 installed @a; 0 installed @b; 30 inspection 1; 60 inspection 0",
			want:    map[string]string{"a": "→30, ?30 →30", "b": "→30, ?30 →30"},
		},
		"a failure that names no component is reported": {
			records: "0 installed @a; 20 failure; 30 inspection 0",
			want:    map[string]string{"a": "30 →30"}, warning: "name no component",
		},
		"two orders for one failure are one": {
			records: "0 installed; 20 failure #1; 20 failure #2; 30 inspection 0",
			want:    map[string]string{"": "→20f, 10 →10"}, warning: "taken as the same event",
		},
	} {
		t.Run(name, func(t *testing.T) {
			records, period := partRecords(t, c.records)
			histories := model.ComponentHistories(model.Asset{}, records, period)
			got := map[string]string{}
			for _, h := range histories {
				if got[h.Component] = cyclesText(h.Cycles()); len(h.Earlier) > 0 {
					got[h.Component] = cyclesText(h.EarlierCycles()) + " | " + got[h.Component]
				}
				if warnings := strings.Join(h.Warnings, " "); !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
					t.Errorf("warns %q, want %q", warnings, c.warning)
				}
			}
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Error(diff)
			}
			rand.New(rand.NewPCG(1, 1)).Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
			if diff := cmp.Diff(histories, model.ComponentHistories(model.Asset{}, records, period)); diff != "" {
				t.Errorf("the order of the records matters:\n%s", diff)
			}
		})
	}
}
