package web

import (
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/delaytime/delaytime/internal/testbrowser"
)

func TestInABrowser(t *testing.T) {
	t.Parallel()
	db, _ := smallFleet(t)
	// Under a path of its own, as behind a proxy.
	server := httptest.NewServer(http.StripPrefix("/maintenance", pagesOf(t, db)))
	t.Cleanup(server.Close)
	home := server.URL + "/maintenance/"
	b := testbrowser.New(t, home)
	enter := chromedp.KeyEvent(kb.Enter)

	t.Run("fleet to asset to what-if to download, by keyboard", func(t *testing.T) {
		b := b.In(t)
		b.Load(chromedp.Navigate(home))
		b.TabTo("[name=q]")
		b.Load(chromedp.KeyEvent("p-10"), enter)
		b.Shows(".tiles", "Shorten\n1")
		b.TabTo("tbody a")
		b.Load(enter)
		b.Shows("h1", "P-101")
		b.Shows(".verdict", "instead of every 60 days")

		// Tab selects what the field holds, so typing replaces it.
		b.TabTo("[name=failure]")
		b.Load(chromedp.KeyEvent("150"), enter)
		b.Shows(".outcome", "Inspect every 120 days")
		b.TabTo(`[href^="curve.csv"]`)
		curve := readCSV(t, b.Download(enter))
		// Every defect now costs 150 whatever happens, and about 36.5 arise a year.
		for _, point := range curve[1:] {
			interval, _ := strconv.ParseFloat(point[0], 64)
			perYear, _ := strconv.ParseFloat(point[1], 64)
			if defects := (perYear - 200*365.25/interval) / 150; defects < 30 || defects > 43 {
				t.Fatalf("the downloaded curve is not the what-if's: %v", point)
			}
		}
		if len(curve) < 10 {
			t.Errorf("the curve has %d lines", len(curve))
		}
	})

	t.Run("filter and download, by mouse", func(t *testing.T) {
		b := b.In(t)
		b.Load(chromedp.Navigate(home))
		b.Load(chromedp.Click(chromedp.CSS(".tiles .lengthen")))
		if rows := readCSV(t, b.Download(chromedp.Click(chromedp.CSS(`[href^="fleet.csv"]`)))); len(rows) != 2 || rows[1][1] != dotted {
			t.Errorf("downloaded %q", rows)
		}
		if book := b.Download(chromedp.Click(chromedp.CSS(`[href^="fleet.xlsx"]`))); !strings.HasPrefix(book, "PK") {
			t.Error("the workbook is no zip file")
		}
		b.Load(chromedp.Click(chromedp.CSS("tbody a")))
		b.Shows("h1", dotted)
	})

	t.Run("every page fits a phone and a desk", func(t *testing.T) {
		b := b.In(t)
		for _, path := range []string{
			"", "data", "alerts", assetLink("north", "P-101", "") + "&failure=900", assetLink("south", "F-1", "bearing"),
			assetLink("south", markup, ""), assetLink("south", strings.Repeat("Long", 40), ""),
		} {
			b.Load(chromedp.Navigate(home + path))
			b.Fits("/" + path)
		}
	})
}
