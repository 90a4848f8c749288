package web

import (
	"errors"
	"net/http"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func TestEveryAssetHasAPage(t *testing.T) {
	t.Parallel()
	db, pump := smallFleet(t)
	pages := pagesOf(t, db)
	fleet := open(t, pages, "")
	for _, name := range fleet.assets() {
		if got := open(t, pages, fleet.follow(t, name)).find("h1")[0].text(); got != name {
			t.Errorf("the link to %q leads to %q", name, got)
		}
	}

	page := open(t, pages, fleet.follow(t, "P-101"))
	page.says(t, "instead of every 60 days", "Today: 60 days", "Plan: "+days(*pump.Recommendation.RecommendedIntervalDays),
		"Cost a year", "Inspection interval (days", "Time since the last inspection (days)", "Time since the defect arose (days)",
		"200 for an inspection, 150 for putting a defect right and 2,500 for a failure", "Failures a year", "Mean delay from defect to failure", markup)
	failures := 0
	for _, record := range readCSV(t, get(t, pages, page.follow(t, "Download them all as CSV"), http.StatusOK).Body.String()) {
		if record[5] == "failure" {
			failures++
		}
	}
	if failures < pump.Recommendation.Failures {
		t.Errorf("the work orders hold %d failures, but the advice rests on %d", failures, pump.Recommendation.Failures)
	}

	open(t, pages, fleet.follow(t, "F-1 › bearing")).says(t,
		"Stay at every 30 days.", "Warning "+markup, "20 days 12 days or more",
		"Replace at an age of 400 days Lowest 700", "5 Mar 2031 at 123 days old", "not proved the best", "seized Replace 7 (100%) 800 650")
	if page := open(t, pages, fleet.follow(t, formula)); page.find("form") != nil {
		t.Error("an asset with no fit offers a what-if")
	}
}

func TestWhatIf(t *testing.T) {
	t.Parallel()
	db, run := smallFleet(t)
	pages := pagesOf(t, db)
	pump := assetLink("north", "P-101", "")

	r := run.Recommendation
	open(t, pages, pump+"&inspection=200&defect=150&failure=2500&detection=").says(t,
		"What if: "+headline(r)+" The failures avoided outweigh the extra inspections. Expected saving: "+amount(r.Objective, *r.ExpectedSavingPerYear))

	// When a failure costs no more than a defect, inspection can only lose.
	open(t, pages, pump+"&failure=150").says(t, "What if: Inspect every 120 days instead of every 60 days.", "Before the what-if")
	// So it does when it finds next to nothing.
	open(t, pages, pump+"&detection=1&failure=300").says(t, "What if: Inspect every 120 days")
	open(t, pages, pump+"&inspection=0&defect=0&failure=0").says(t, "What if: Keep")

	for _, bad := range []string{"failure=-1", "failure=", "inspection=nan", "defect=1e999", "defect=1,5", "detection=0.8", "detection=101"} {
		page := parse(t, get(t, pages, pump+"&"+bad, http.StatusBadRequest).Body.String())
		name, _, _ := strings.Cut(bad, "=")
		for _, input := range page.find("input") {
			if flagged := input.attribute("aria-invalid") != ""; flagged != (input.attribute("name") == name) {
				t.Errorf("%s: field %s flagged: %v", bad, input.attribute("name"), flagged)
			}
		}
		if strings.Contains(page.text(), "What if:") {
			t.Errorf("%s was answered", bad)
		}
		get(t, pages, "curve.csv?plant=north&asset=P-101&"+bad, http.StatusBadRequest)
	}
}

func TestAssetListsEachChangeOfAdviceOnce(t *testing.T) {
	t.Parallel()
	db := testdb.Open(t)
	for _, a := range []model.Analysis{
		row("north", "", "P-1", model.NoAdvice, 30, 0, 0),
		row("north", "", "P-1", model.Shorten, 30, 14, 500),
		row("north", "", "P-1", model.Shorten, 30, 14, 520),
		row("north", "", "P-1", model.Keep, 14, 14, 0),
		row("north", "", "P-1", model.Keep, 15, 15, 0),
	} {
		testdb.Publish(t, db, []model.Analysis{a})
	}
	_, err := db.Pool().Exec(t.Context(), `UPDATE delaytime_data.runs SET as_of = '2024-0' || id || '-01'`)
	testkit.Must(t, err)
	open(t, pagesOf(t, db), assetLink("north", "P-1", "")).says(t, "Over 5 runs", "Date of the run",
		"1 Apr 2024 Keep 14 days 14 days 1 Feb 2024 Shorten 30 days 14 days 1 Jan 2024 No advice 30 days –")
}

func TestReportStandsAlone(t *testing.T) {
	t.Parallel()
	var text strings.Builder
	if err := WriteReport(t.Context(), &text, testdb.Open(t), config.Default(), ReportOptions{Rows: 1}); !errors.Is(err, errNoRun) {
		t.Errorf("before the first run: %v", err)
	}
	db, _ := smallFleet(t)
	if err := WriteReport(t.Context(), &text, db, config.Default(), ReportOptions{Plant: "North", Rows: 1}); err == nil {
		t.Error("a misspelt plant gave a report")
	}
	testkit.Must(t, WriteReport(t.Context(), &text, db, config.Default(), ReportOptions{Rows: 5, Top: 3}))
	report := parse(t, text.String())
	report.says(t, "The first 5 of 7", "were rejected", "Cost against interval", "Today: 60 days")
	sheets := report.find("article")
	if len(sheets) != 3 || sheets[2].find("h1")[0].text() != markup {
		t.Fatalf("%d sheets", len(sheets))
	}
	for i, a := range report.find("a") {
		if i >= len(sheets) || a.attribute("href") != "#"+sheets[i].attribute("id") {
			t.Errorf("the link to %s leads to no sheet", a.attribute("href"))
		}
	}
	for _, outside := range []string{"<script", "<form", "url(", "@import", "http:", "https:"} {
		if strings.Contains(text.String(), outside) {
			t.Errorf("the report holds %s", outside)
		}
	}
}
