package ingest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"
)

// dateSpellings maps what exports write to what it means, with the day first
// where the spelling does not say.
var dateSpellings = map[string]string{
	"2024-03-05": "2024-03-05", "2024/3/5": "2024-03-05", "20240305": "2024-03-05", "05.03.2024": "2024-03-05",
	"5/3/24": "2024-03-05", "05-03-99": "1999-03-05", "05-MAR-24": "2024-03-05", "March 5th, 2024": "2024-03-05",
	"Tue, 5 Mar 2024": "2024-03-05", "5. März 2024": "2024-03-05", "5 de marzo de 2024": "2024-03-05",
	"2024年3月5日": "2024-03-05", "２０２４-０３-０５": "2024-03-05", "05/03/2.024": "2024-03-05", "45356": "2024-03-05",
	"45356.75":                       "2024-03-05T18:00:00Z",
	"1709647200":                     "2024-03-05T14:00:00Z",
	"1709647200000":                  "2024-03-05T14:00:00Z",
	"20240305140000":                 "2024-03-05T14:00:00Z",
	"2024-03-05 14:00":               "2024-03-05T14:00:00Z",
	"2024-03-05T14:00:00.123456Z":    "2024-03-05T14:00:00Z",
	"2024-03-05T22:00:00+08:00":      "2024-03-05T14:00:00Z",
	"2024-03-05 08:30:00 -0530":      "2024-03-05T14:00:00Z",
	"2024-03-05 15:00:00+01":         "2024-03-05T14:00:00Z",
	"2024-03-05-14.00.00.000000":     "2024-03-05T14:00:00Z",
	"05-MAR-24 02.00.00.000000 PM":   "2024-03-05T14:00:00Z",
	"5/3/2024 2:00\u202fp.m.":        "2024-03-05T14:00:00Z",
	"Tue Mar 5 14:00:00 UTC 2024":    "2024-03-05T14:00:00Z",
	"2023 Aug 07 12:00:00 AM":        "2023-08-07T00:00:00Z",
	"2023 Aug 07 12:00:00 PM":        "2023-08-07T12:00:00Z",
	"31.12.2023 24:00:00":            "2024-01-01T00:00:00Z",
	"2024-02-30":                     "",
	"2023-02-29":                     "",
	"2024-03":                        "",
	"2024":                           "",
	"14:00":                          "",
	"2024-03-05 25:00":               "",
	"2024-03-05 14:00 AM":            "",
	"2024-03-05 14:00 EST":           "",
	"00.00.0000":                     "",
	"1900-01-01":                     "",
	"yesterday":                      "",
	"2024-03-05 to 2024-03-07 14:00": "",
}

func TestDateSpellings(t *testing.T) {
	in := Input{}
	in.Source.DateOrder = "dmy"
	for text, want := range dateSpellings {
		t.Run(text, func(t *testing.T) {
			if want = "P pm " + want; want == "P pm " {
				want = "rejected line 2"
			}
			readAs(t, in, lines("asset\ttype\ttime", "P\tpm\t"+text)).wantRows(t, want)
		})
	}
}

func dated(dates ...string) string {
	return "asset;type;time\nP;pm;" + strings.Join(dates, "\nP;pm;") + "\n"
}

func TestDayAgainstMonthIsSettledForTheWholeColumn(t *testing.T) {
	readText(t, dated("03/04/2024", "25/04/2024")).wantRows(t, "P pm 2024-04-03", "P pm 2024-04-25")
	readText(t, dated("03/04/2024", "04/25/2024")).wantRows(t, "P pm 2024-03-04", "P pm 2024-04-25")
	readText(t, dated("03.04.2024")).wantRows(t, "P pm 2024-04-03")
	readText(t, dated("04/04/2024")).wantRows(t, "P pm 2024-04-04")
	readText(t, dated("03/04/2024"), "date_order: mdy").wantRows(t, "P pm 2024-03-04")
	readText(t, dated("24/03/04", "24/03/05"), "date_order: ymd").wantRows(t, "P pm 2024-03-04", "P pm 2024-03-05")

	readText(t, dated("03/04/2024", "05/06/2024")).wantRefusal(t, "date_order", "03/04/2024", ":2:")
	readText(t, dated("25/04/2024", "04/25/2024")).wantRefusal(t, "date_order", "25/04/2024", "04/25/2024")
	readText(t, dated("24/03/04", "24/03/05", "24/04/17")).wantRefusal(t, "may start with its year")
	readText(t, dated("25/04/2024", "26/04/2024"), "date_order: mdy").wantRefusal(t, "but date_order is mdy")

	slip := readText(t, dated(append(strings.Fields(strings.Repeat("25/04/2024 ", 10)), "04/25/2024")...))
	if slip.Loaded != 10 || slip.Rejected != 1 {
		t.Errorf("one slip in a column gives %+v, %v", slip.Summary, slip.err)
	}
	readText(t, lines("asset,type,a,b", "P,pm,03/04/2024,04/25/2024"), "columns: {time: [a, b]}").wantRows(t, "P pm 2024-03-04")
}

func TestAnyInstantSurvivesAnyLayout(t *testing.T) {
	layouts := []string{time.RFC3339, time.DateTime, time.ANSIC, time.RFC1123Z, "1/2/06 3:04:05 PM", "02/01/2006 15:04:05", "2.1.2006 15:04:05", "02-Jan-2006 15:04:05"}
	random, late := rand.New(rand.NewPCG(1, 2)), time.Date(2024, 1, 31, 0, 0, 0, 0, time.UTC)
	for i := range 400 {
		layout, at := layouts[i%len(layouts)], time.Unix(1e8+random.Int64N(today.Unix()-1e8), 0).UTC()
		if got := readText(t, dated(at.Format(layout), late.Format(layout))); got.err != nil || !got.rows[0].Record.Time.At.Equal(at) {
			t.Fatalf("%s is read as %q, %v", at.Format(layout), got.briefs(), got.err)
		}
	}
}

func TestLocalTimes(t *testing.T) {
	readText(t, dated("2024-01-15 06:30", "2024-07-15 06:30", "2024-07-15T06:30:00Z", "2024-07-15", "2024-10-27 02:30 CEST", "2024-10-27 02:30 CET"), "timezone: Europe/Berlin").
		wantRows(t, "P pm 2024-01-15T05:30:00Z", "P pm 2024-07-15T04:30:00Z", "P pm 2024-07-15T06:30:00Z", "P pm 2024-07-15", "P pm 2024-10-27T00:30:00Z", "P pm 2024-10-27T01:30:00Z")
	if r := readText(t, dated("2024-03-31 02:30", "2024-10-27 02:30"), "timezone: Europe/Berlin"); r.Loaded != 2 {
		t.Errorf("the skipped and the repeated hour give %q", r.briefs())
	}
}

func TestDateAndTimeInTwoColumns(t *testing.T) {
	readText(t, lines("asset,type,Day,At", "P,pm,2024-01-15,6:30 PM", "P,pm,2024-01-15,063000", "P,pm,2024-01-15,", "P,pm,2024-01-15,0.75", "P,pm,2024-01-15,noon"), "columns: {time: Day + At}").
		wantRows(t, "P pm 2024-01-15T18:30:00Z", "P pm 2024-01-15T06:30:00Z", "P pm 2024-01-15", "P pm 2024-01-15T18:00:00Z", "P pm 2024-01-15")
}

var numberSpellings = []struct{ column, text, want string }{
	{"cost", "1,234.50", "cost=1234.5"}, {"cost", "1.234,50", "cost=1234.5"}, {"cost", "1\u00a0234,5", "cost=1234.5"},
	{"cost", "1'234.50", "cost=1234.5"}, {"cost", "1,23,456.00", "cost=123456"}, {"cost", "80,00-", "cost=-80"},
	{"cost", "($80.00)", "cost=-80"}, {"cost", "12,50 €", "cost=12.5"}, {"cost", "USD 12", "cost=12"}, {"cost", "1.2E+03", "cost=1200"},
	{"cost", "$2,500", "cost=2500"}, {"cost", "2.500 €", "cost=2500"}, {"cost", "KWD 2.500", ""},
	{"cost", "0,125", "cost=0.125"}, {"cost", "1.234", ""}, {"cost", "12k", ""}, {"cost", "1,2,3", ""}, {"cost", "Inf", ""}, {"cost", "0x10", ""},
	{"downtime_hours", "2,5", "hours=2.5"}, {"downtime_hours", "2:30", "hours=2.5"}, {"downtime_hours", "40:00:00", "hours=40"},
	{"downtime_hours", "150 min", "hours=2.5"}, {"downtime_hours", "2h 30m", "hours=2.5"}, {"downtime_hours", "P1DT2H30M", "hours=26.5"},
	{"downtime_hours", "1 day, 2:30:00", "hours=26.5"}, {"downtime_hours", "-1", ""}, {"downtime_hours", "2:75", ""}, {"downtime_hours", "long", ""},
	{"downtime_hours (min)", "90", "hours=1.5"}, {"how_long_ago_days", "2 weeks", "ago=14"}, {"how_much_longer_days", "3", "longer=3"},
	{"how_long_ago_days", "2 m", ""}, {"how_long_ago_days", "12M", "ago=365.25"}, {"how_long_ago_days", "11H 60M", "ago=0.5"}, {"downtime_hours", "30M", "hours=0.5"},
	{"downtime_hours", "791668", ""},
	{"defects_found", "0", "found=0"}, {"defects_found", "2.0", "found=2"}, {"defects_found", "1.5", ""}, {"defects_found", "some", ""},
}

func TestNumberSpellings(t *testing.T) {
	for _, c := range numberSpellings {
		t.Run(c.column+" "+c.text, func(t *testing.T) {
			r := readText(t, lines("asset;type;time;"+c.column, "P;pm;2024-01-10;"+c.text))
			r.wantRows(t, strings.TrimSpace("P pm 2024-01-10 "+c.want))
			if c.want == "" {
				wantWords(t, r.warnings(), ":2: "+c.column, c.text, "1 row loaded without")
			}
		})
	}
}

func TestDecimalMarkIsSettledForTheWholeColumn(t *testing.T) {
	costs := func(a, b string) string {
		return lines("asset;type;time;cost", "P;pm;2024-01-10;"+a, "P;pm;2024-01-10;"+b)
	}
	const row = "P pm 2024-01-10 cost="
	readText(t, costs("1.234", "5,5")).wantRows(t, row+"1234", row+"5.5")
	readText(t, costs("1.234", "5.5")).wantRows(t, row+"1.234", row+"5.5")
	readText(t, costs("1.234", "5"), "decimal_mark: comma").wantRows(t, row+"1234", row+"5")
	wantWords(t, readText(t, costs("1.234", "5")).warnings(), "decimal_mark", "1.234")
}

func TestEmptyCountIsNotZero(t *testing.T) {
	for _, blank := range []string{"", "NULL", "n/a", "-", "NaN"} {
		readText(t, lines("asset,type,time,defects_found", "P,pm,2024-01-10,"+blank)).wantRows(t, "P pm 2024-01-10")
	}
}

func TestFollowUpKeepsItsParentHoweverNumbersAreShown(t *testing.T) {
	const file = "id;asset;type;time;parent_id\n%s;P;pm;2024-01-10;\nx;P;defect;2024-01-11;%s\n"
	for _, c := range [][3]string{
		{"100001", "100001.0", "100001"}, {"100001", "100,001", "100001"}, {"100001", "100.001", "100001"},
		{"100 001", "100001", "100001"}, {"24.001", "24.001", "24.001"}, {"0012", "0012", "0012"},
	} {
		readText(t, fmt.Sprintf(file, c[0], c[1])).wantRows(t, c[2]+" P pm 2024-01-10", "x P defect 2024-01-11 parent="+c[2])
	}
}
