package model_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
)

// orders reads records written as "type time [found=N] [down=HOURS] [id=X] [parent=X]", in 2024.
func orders(t *testing.T, lines ...string) []model.Record {
	t.Helper()
	records := make([]model.Record, len(lines))
	for i, line := range lines {
		words := strings.Fields(line)
		r := &records[i]
		r.Type, r.Time = model.RecordType(words[0]), in2024(t, words[1])
		for _, word := range words[2:] {
			switch key, value, _ := strings.Cut(word, "="); key {
			case "found":
				n, err := strconv.Atoi(value)
				if err != nil {
					t.Fatal(err)
				}
				r.DefectsFound = &n
			case "down":
				hours, err := strconv.ParseFloat(value, 64)
				if err != nil {
					t.Fatal(err)
				}
				r.DowntimeHours = &hours
			case "id":
				r.ID = value
			case "parent":
				r.ParentID = value
			}
		}
	}
	return records
}

func in2024(t *testing.T, text string) model.Moment {
	t.Helper()
	m, err := model.ParseMoment("2024-" + text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// wholePlant is the period of a plant that has only these records.
func wholePlant(records []model.Record) model.Period {
	period := model.Period{Zone: time.UTC}
	for i := range records {
		period.Plant.Observe(&records[i])
	}
	return period
}

// outline writes each event as its type's initial, its day and any count, then the span.
func outline(h model.History) string {
	var text strings.Builder
	for _, e := range h.Events {
		fmt.Fprintf(&text, "%c%.4g", e.Type[0], e.At)
		if e.Type.IsVisit() && e.Found != model.NotRecorded {
			fmt.Fprintf(&text, ":%d", e.Found)
		}
		text.WriteByte(' ')
	}
	return fmt.Sprintf("%s/%.4g", &text, h.Span)
}

func TestAssetHistory(t *testing.T) {
	for _, c := range []struct {
		name          string
		lines         []string
		want, warning string
	}{
		{
			"it opens at the first visit, whose count is not used",
			[]string{"failure 01-01", "inspection 01-10 found=3", "failure 01-15", "inspection 01-20 found=1"},
			"i0 f4.5 i10:1 /10", "",
		},
		{
			"it opens at the installation if there is one",
			[]string{"installed 01-01", "failure 01-03", "inspection 01-10 found=3"},
			"f2.5 i10:3 /10", "",
		},
		{
			"a failure comes before the inspection of its day",
			[]string{"inspection 01-10", "inspection 01-20 found=0", "failure 01-20"},
			"i0 f9.5 i10:0 /10", "",
		},
		{
			"a failure comes before the inspection of its instant",
			[]string{"inspection 01-10T08:00:00Z", "inspection 01-20T08:00:00Z", "failure 01-20T08:00:00Z"},
			"i0 f10 i10 /10", "",
		},
		{
			"inspections on one day are one visit, but a PM is another",
			[]string{"inspection 01-10", "inspection 01-20 found=1 id=a", "inspection 01-20 found=2 id=b", "pm 01-20"},
			"i0 i10:3 p10 /10", "",
		},
		{
			"a defect goes to its parent, or to a visit in the week before",
			[]string{"inspection 01-01", "inspection 01-11 id=a", "inspection 01-21", "inspection 01-31", "defect 01-29 parent=a", "defect 01-28", "defect 01-21"},
			"i0 i10:1 i20:2 i30:0 /30", "",
		},
		{
			"a defect that follows a failure, or nothing, is no finding",
			[]string{"inspection 01-01", "inspection 01-11", "failure 01-12 id=f", "defect 01-13 parent=f", "defect 01-19"},
			"i0 i10:0 f10.5 /18", "1 defect records belong to no inspection",
		},
		{
			"a count and its follow-up orders are the same defects",
			[]string{"inspection 01-01", "inspection 01-11 found=2", "defect 01-11", "defect 01-11 id=x"},
			"i0 i10:2 /10", "",
		},
		{
			"it closes at retirement",
			[]string{"inspection 01-01", "inspection 01-11", "retired 01-15", "failure 02-01"},
			"i0 i10 /14", "after its retirement",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			records, rng := orders(t, c.lines...), rand.New(rand.NewPCG(1, 1))
			for range 5 {
				h := model.AssetHistory(model.Asset{}, slices.Clone(records), wholePlant(records))
				if got := outline(h); got != c.want {
					t.Fatalf("history %q, want %q", got, c.want)
				}
				if got := strings.Join(h.Warnings, " "); !strings.Contains(got, c.warning) || c.warning == "" && got != "" {
					t.Fatalf("warnings %q, want %q", got, c.warning)
				}
				rng.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
			}
		})
	}
}

func TestWindowCloses(t *testing.T) {
	records := orders(t, "inspection 01-01", "inspection 01-11", "inspection 01-21", "failure 01-23")
	for _, c := range []struct {
		name, from, until, plantLast, want string
		dormant                            bool
	}{
		{name: "with the plant's last record", plantLast: "03-01", want: "i0 i10 i20 f21.5 /60"},
		{name: "at its own last record once dormant", plantLast: "12-01", want: "i0 i10 i20 f21.5 /21.5", dormant: true},
		{name: "at until, whose day is included", from: "01-05", until: "01-21", plantLast: "12-01", want: "i0 i10 /10"},
	} {
		period := model.Period{Zone: time.UTC, Plant: model.Plant{Last: in2024(t, c.plantLast)}}
		if c.until != "" {
			period.From, period.Until = in2024(t, c.from), in2024(t, c.until)
		}
		if h := model.AssetHistory(model.Asset{}, records, period); outline(h) != c.want || h.Dormant != c.dormant {
			t.Errorf("%s: history %q, dormant %v; want %q, %v", c.name, outline(h), h.Dormant, c.want, c.dormant)
		}
	}
}

func TestCurrentIntervalForgetsAnOldPlan(t *testing.T) {
	var records []model.Record
	at := in2024(t, "01-01")
	for i := range 65 {
		days := 30
		if i >= 50 {
			days = 7
		}
		at.At = at.At.AddDate(0, 0, days)
		records = append(records, model.Record{Type: model.Inspection, Time: at})
	}
	if h := model.AssetHistory(model.Asset{}, records, wholePlant(records)); h.InspectionGapDays != 7 || h.MedianGap(model.Inspection) != 30 {
		t.Errorf("recent gap %v and overall gap %v, want 7 and 30", h.InspectionGapDays, h.MedianGap(model.Inspection))
	}
}

func TestVisitsOutsideTheYearsOfFollowUpsAreUncounted(t *testing.T) {
	var records []model.Record
	start := in2024(t, "01-01").At
	for week := range 150 {
		at := model.Moment{At: start.AddDate(0, 0, 7*week)}
		records = append(records, model.Record{Type: model.Inspection, Time: at})
		if week >= 50 && week <= 100 && week%2 == 0 {
			records = append(records, model.Record{Type: model.Defect, Time: at})
		}
	}
	// The visit in the week before the first defect counts too.
	h := model.AssetHistory(model.Asset{}, records, wholePlant(records))
	if found, counted := h.Findings(); found != 26 || counted != 52 {
		t.Errorf("%d found in %d counted visits, want 26 in 52", found, counted)
	}
}
