package web

import (
	"encoding/csv"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

func TestFleetIsSearchedFilteredAndSorted(t *testing.T) {
	t.Parallel()
	db, _ := smallFleet(t)
	pages := pagesOf(t, db)
	long, bearing := strings.Repeat("Long", 40), "F-1 › bearing"
	for query, want := range map[string][]string{
		"":                                 {"P-101", dotted, markup, "Ölpresse", bearing, long, formula},
		"plant=north":                      {"P-101", dotted},
		"class=pump&plant=south":           {formula},
		"action=shorten":                   {"P-101", markup, "Ölpresse"},
		"q=öLPR":                           {"Ölpresse"},
		"q=BEAR+south":                     {bearing},
		"q=(1,2":                           {formula},
		"q=%25":                            {dotted},
		"q=.*":                             nil,
		"q=%00%ff":                         nil,
		"plant=west":                       nil,
		"class=pump&sort=current":          {dotted, formula, "P-101"},
		"class=pump&sort=action":           {"P-101", dotted, formula},
		"class=fan&sort=asset&order=desc":  {long, bearing},
		"q=south+p&sort=recommended":       {"Ölpresse", formula},
		"class=pump&sort=saving&order=asc": {dotted, "P-101", formula},
	} {
		if diff := cmp.Diff(want, open(t, pages, "?"+query).assets()); diff != "" {
			t.Errorf("?%s (-want +got):\n%s", query, diff)
		}
	}
	for _, query := range []string{"sort=colour", "order=up", "action=sell", "q=" + strings.Repeat("x", 201)} {
		get(t, pages, "?"+query, http.StatusBadRequest)
	}
	get(t, pages, "nowhere", http.StatusNotFound)

	// Money and hours are totalled apart, and over the selection only.
	open(t, pages, "?plant=south").says(t, "for this selection The plan saves about 200 and saves about 1,000,000 hours of downtime a year", "made no plan", "Keep 2", "No advice 1")
	open(t, pages, "?action=keep").says(t, "Shorten 3")
}

func TestPagesOfTheFleetHoldEachAssetOnce(t *testing.T) {
	t.Parallel()
	db := testdb.Open(t)
	var fleet []model.Analysis
	var want []string
	for i := range 2*pageSize + 1 {
		want = append(want, fmt.Sprintf("A%03d", i))
		fleet = append(fleet, row("north", "pump", want[i], model.Shorten, 30, 14, 100), row("south", "pump", want[i], model.Keep, 30, 30, 0))
	}
	testdb.Publish(t, db, fleet)
	pages := pagesOf(t, db)

	first := open(t, pages, "?plant=north")
	second := open(t, pages, first.follow(t, "Next"))
	third := open(t, pages, second.follow(t, "Next"))
	if diff := cmp.Diff(want, append(append(first.assets(), second.assets()...), third.assets()...)); diff != "" {
		t.Error(diff)
	}
	third.says(t, "101 to 101 of 101", "about 10,000 a year")
	open(t, pages, "?plant=north&page=99").says(t, "101 to 101 of 101")
	if rows := readCSV(t, get(t, pages, third.follow(t, "CSV"), http.StatusOK).Body.String()); len(rows) != 1+len(want) {
		t.Errorf("the download has %d lines, want a header and %d rows", len(rows), len(want))
	}
	byName := open(t, pages, third.follow(t, "Asset"))
	if got := open(t, pages, byName.follow(t, "Asset")).assets()[0]; got != "A100" {
		t.Errorf("choosing a heading twice puts %s first, want the last name", got)
	}
}

func readCSV(t testing.TB, text string) [][]string {
	t.Helper()
	text, marked := strings.CutPrefix(text, "\uFEFF")
	if !marked {
		t.Error("the CSV has no byte-order mark")
	}
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	testkit.Must(t, err)
	return rows
}

func TestDownloadsKeepTextAsText(t *testing.T) {
	t.Parallel()
	db, _ := smallFleet(t)
	pages := pagesOf(t, db)

	if rows := readCSV(t, get(t, pages, "fleet.csv?action=no_advice", http.StatusOK).Body.String()); rows[0][1] != "asset" || rows[1][1] != "'"+formula {
		t.Errorf("CSV: %q", rows)
	}
	if rows := readCSV(t, get(t, pages, "rejected.csv", http.StatusOK).Body.String()); len(rows) != 4 || rows[1][4] != "'"+formula+markup {
		t.Errorf("rejected rows: %q", rows)
	}

	book, err := excelize.OpenReader(get(t, pages, "fleet.xlsx?plant=south&sort=current", http.StatusOK).Body)
	testkit.Must(t, err)
	defer book.Close()
	const sheet = "Recommendations"
	rows, err := book.GetRows(sheet)
	testkit.Must(t, err)
	if len(rows) != 6 || rows[1][1] != formula || rows[5][1] != markup || rows[0][8] != "current_interval_days" || rows[1][8] != "10" {
		t.Fatalf("workbook: %q", rows)
	}
	written, _ := book.GetCellFormula(sheet, "B2")
	name, _ := book.GetCellType(sheet, "B2")
	interval, _ := book.GetCellType(sheet, "I2")
	if written != "" || name != excelize.CellTypeInlineString || interval == name {
		t.Errorf("the name has formula %q and type %v; the interval has type %v", written, name, interval)
	}
}

func failRun(t testing.TB, db *store.Store, cause string) {
	t.Helper()
	run, err := db.QueueRun(t.Context(), nil)
	testkit.Must(t, err)
	testkit.Must(t, db.Fail(t.Context(), run.ID, errors.New(cause), nil))
}

func TestFleetSaysWhatToDoAndWhatWentWrong(t *testing.T) {
	t.Parallel()
	db := testdb.Open(t)
	pages := pagesOf(t, db)
	open(t, pages, "").says(t, "No advice yet", "delaytime init FILE", "delaytime run")
	open(t, pages, "data").says(t, "No file has been read yet", "no run yet")
	open(t, pages, "alerts").says(t, "no alerts yet")
	get(t, pages, "fleet.xlsx", http.StatusNotFound)
	get(t, pages, "asset?asset=P-1", http.StatusNotFound)

	failRun(t, db, "the disk is full")
	open(t, pages, "").says(t, "No advice yet", "The last run failed. the disk is full")
	testdb.Publish(t, db, nil)
	open(t, pages, "").says(t, "The last run found no assets")
	testdb.Publish(t, db, []model.Analysis{row("north", "", "P-1", model.Keep, 7, 7, 0)})
	if text := open(t, pages, "").text(); strings.Contains(text, "failed") {
		t.Errorf("a failure that is over is still shown: %s", text)
	}
	failRun(t, db, "the inbox is gone")
	open(t, pages, "").says(t, "P-1", "this is from the one before. the inbox is gone")
	open(t, pages, "data").says(t, "Failed", "the inbox is gone", "Complete")

	db.Close()
	parse(t, get(t, pages, "", http.StatusInternalServerError).Body.String()).says(t, "try again")
}

func TestDataNamesWhatWasLeftOut(t *testing.T) {
	t.Parallel()
	db, _ := smallFleet(t)
	open(t, pagesOf(t, db), "data").says(t,
		"1 code with no rule", "TYPE=CAL 2 orders.csv, line 902",
		"1 rejected row", `orders.csv line 901 time "31/31/2020" is not a date `+formula+markup, "In part")

	w, err := db.Lock(t.Context(), nil)
	testkit.Must(t, err)
	defer w.Unlock()
	_, err = w.Load(t.Context(), store.File{Path: "more.csv", Name: "more.csv", SHA256: "1", ExportedAt: time.Now()}, func(func(*model.Row) error) (store.Remarks, error) {
		return store.Remarks{Warnings: []string{"It has a gap."}, WhyIgnored: []store.Cause{{Reason: "status is CAN", Rows: 1200}}}, nil
	})
	testkit.Must(t, err)
	open(t, pagesOf(t, db), "data").says(t, "Why rows were ignored 1,200 rows: status is CAN It has a gap.")
}

// BenchmarkFleetPage asks two databases in turn for the page of 10,000 assets:
// one holds a single run, and the other a year of nightly runs. It writes 3.65
// million rows first, so give it a fixed count such as -benchtime 30x.
func BenchmarkFleetPage(b *testing.B) {
	const assets, nights = 10_000, 365
	pump, _ := neglectedPump(b)
	fleet := make([]model.Analysis, assets)
	for i := range fleet {
		r := pump.Recommendation
		r.Plant, r.Class, r.Asset = fmt.Sprint("plant ", i%10), fmt.Sprint("class ", i%47), fmt.Sprintf("P-%05d", i)
		r.Action, r.ExpectedSavingPerYear = actions[i%len(actions)], new(float64(i*7919%assets))
		fleet[i].Recommendation = r
	}
	var stores [2]*store.Store
	for i, earlier := range []int{0, nights - 1} {
		db := testdb.Open(b)
		if earlier > 0 {
			repeatRun(b, db, testdb.Publish(b, db, fleet).ID, earlier-1)
		}
		// As autovacuum would leave it: the newest run is not yet in the statistics.
		_, err := db.Pool().Exec(b.Context(), `ANALYZE`)
		testkit.Must(b, err)
		testdb.Publish(b, db, fleet)
		stores[i] = db
	}

	compare := func(name string, ask func(*testing.B, *store.Store)) {
		b.Run(name, func(b *testing.B) {
			var spent [2]time.Duration
			for b.Loop() {
				for i, db := range stores {
					start := time.Now()
					ask(b, db)
					spent[i] += time.Since(start)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(spent[0].Seconds()*1000/float64(b.N), "ms/one-run")
			b.ReportMetric(spent[1].Seconds()*1000/float64(b.N), "ms/year")
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "year/one-run")
		})
	}
	for _, page := range [][2]string{
		{"first", ""}, {"last", "?page=200"}, {"search", "?q=p-012"}, {"plant", "?plant=plant+3&sort=asset"},
		{"asset", assetLink("plant 3", "P-00003", "")},
	} {
		compare(page[0], func(b *testing.B, db *store.Store) { get(b, pagesOf(b, db), page[1], http.StatusOK) })
	}
}

// repeatRun stores so many copies of a run, one for each night before it.
func repeatRun(t testing.TB, db *store.Store, run int64, nights int) {
	t.Helper()
	columns := strings.Join(testdb.Column[string](t, db, `
		SELECT column_name FROM information_schema.columns
		WHERE table_schema = 'delaytime_data' AND table_name = 'recommendations' AND column_name <> 'run_id'`), ", ")
	for night := nights; night > 0; night-- {
		_, err := db.Pool().Exec(t.Context(), `
			WITH copy AS (
				INSERT INTO delaytime_data.runs (status, trigger, finished_at)
				VALUES ('complete', 'schedule', now() - $2 * interval '1 day') RETURNING id)
			INSERT INTO delaytime_data.recommendations (run_id, `+columns+`)
			SELECT copy.id, `+columns+` FROM copy, delaytime_data.recommendations WHERE run_id = $1`, run, night)
		testkit.Must(t, err)
	}
}
