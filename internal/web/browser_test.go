package web

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/delaytime/delaytime/internal/testkit"
)

// tab is a page of a headless browser.
type tab struct {
	*testing.T
	ctx       context.Context
	downloads string
}

// newTab starts Chromium. The test fails if a page reports an error, such as a
// style that its own policy blocks, or asks for anything that is not under origin.
func newTab(t *testing.T, origin string) tab {
	var program string
	for _, name := range []string{os.Getenv("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if program, _ = exec.LookPath(name); program != "" {
			break
		}
	}
	switch {
	case program != "":
	case os.Getenv("CI") == "":
		t.Skip("there is no chromium on PATH: install it, or name it in CHROMIUM")
	default:
		t.Fatal("CI needs chromium on PATH, or named in CHROMIUM")
	}
	downloads := t.TempDir()
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stop)
	// chromedp turns the sandbox off for root alone, as whom Chromium will not otherwise start.
	ctx, stop = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WindowSize(1280, 900))...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)

	var mu sync.Mutex
	var faults []string
	testkit.Must(t, chromedp.Listen(ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *log.EventEntryAdded:
			if e.Entry.Level == "error" {
				faults = append(faults, e.Entry.Text)
			}
		case *network.EventRequestWillBeSent:
			if url := e.Request.URL; !strings.HasPrefix(url, origin) && !strings.HasPrefix(url, "data:") {
				faults = append(faults, "it fetched "+url)
			}
		}
	}))
	t.Cleanup(func() {
		mu.Lock()
		defer mu.Unlock()
		for _, fault := range faults {
			t.Error(fault)
		}
	})
	_, err := chromedp.Call(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllowAndName, DownloadPath: downloads, EventsEnabled: new(true),
	})
	testkit.Must(t, err)
	return tab{t, ctx, downloads}
}

// load takes the steps, and waits for the page that they lead to.
func (t tab) load(steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	response, err := chromedp.RunResponse(t.ctx, steps...)
	testkit.Must(t, err)
	if response.Status != http.StatusOK {
		t.Fatalf("%s: status %d", response.URL, response.Status)
	}
}

func (t tab) evaluate(script string) string {
	t.Helper()
	value, err := chromedp.Run(t.ctx, chromedp.Evaluate[string](script))
	testkit.Must(t, err)
	return value
}

func (t tab) shows(selector, want string) {
	t.Helper()
	if got := t.evaluate(`document.querySelector(` + strconv.Quote(selector) + `)?.innerText ?? ""`); !strings.Contains(got, want) {
		t.Fatalf("%s shows %q, want %q", selector, got, want)
	}
}

// tabTo presses Tab until the focus is on an element that the selector matches.
func (t tab) tabTo(selector string) {
	t.Helper()
	for range 60 {
		testkit.Must(t, chromedp.Do(t.ctx, chromedp.KeyEvent(kb.Tab)))
		if t.evaluate(`String(document.activeElement.matches(`+strconv.Quote(selector)+`))`) == "true" {
			return
		}
	}
	t.Fatalf("the keyboard cannot reach %s", selector)
}

func (t tab) download(trigger chromedp.Action[chromedp.Void]) string {
	t.Helper()
	done, err := chromedp.Run(t.ctx, chromedp.WaitEvent(browser.DownloadProgress,
		func(e browser.EventDownloadProgress) bool { return e.State != browser.DownloadProgressStateInProgress }, trigger))
	testkit.Must(t, err)
	content, err := os.ReadFile(filepath.Join(t.downloads, done.GUID))
	testkit.Must(t, err)
	return string(content)
}

// faultsOfLayout lists what sticks out of the window, plot labels that overlap
// or are too small to read, and controls and plots that have no name.
const faultsOfLayout = `(() => {
	const faults = [], width = document.documentElement.clientWidth;
	document.querySelectorAll("details").forEach(d => d.open = true);
	for (const e of [document.documentElement, ...document.querySelectorAll(".scroll, .card")])
		if (e.scrollWidth > e.clientWidth + 1) faults.push("too wide: " + e.innerText.slice(0, 40));
	for (const plot of document.querySelectorAll(".frame > svg")) {
		if (!plot.getAttribute("aria-label")) faults.push("a plot has no name");
		const labels = [...plot.querySelectorAll("text")].map(e => [e.textContent, e.getBoundingClientRect()]);
		labels.forEach(([text, a], i) => {
			if (a.left < 0 || a.right > width || a.height < 11) faults.push("unreadable: " + text);
			for (const [other, b] of labels.slice(i + 1))
				if (a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom) faults.push(text + " overlaps " + other);
		});
	}
	for (const e of document.querySelectorAll("input:not([type=hidden]), select"))
		if (!e.labels.length) faults.push("no label: " + e.name);
	return faults.join("\n");
})()`

func TestInABrowser(t *testing.T) {
	t.Parallel()
	db, _ := smallFleet(t)
	// Under a path of its own, as behind a proxy.
	server := httptest.NewServer(http.StripPrefix("/maintenance", pagesOf(t, db)))
	t.Cleanup(server.Close)
	home := server.URL + "/maintenance/"
	b := newTab(t, home)
	enter := chromedp.KeyEvent(kb.Enter)

	t.Run("fleet to asset to what-if to download, by keyboard", func(t *testing.T) {
		b := tab{t, b.ctx, b.downloads}
		b.load(chromedp.Navigate(home))
		b.tabTo("[name=q]")
		b.load(chromedp.KeyEvent("p-10"), enter)
		b.shows(".tiles", "Shorten\n1")
		b.tabTo("tbody a")
		b.load(enter)
		b.shows("h1", "P-101")
		b.shows(".verdict", "instead of every 60 days")

		// Tab selects what the field holds, so typing replaces it.
		b.tabTo("[name=failure]")
		b.load(chromedp.KeyEvent("150"), enter)
		b.shows(".outcome", "Inspect every 120 days")
		b.tabTo(`[href^="curve.csv"]`)
		curve := readCSV(t, b.download(enter))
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
		b := tab{t, b.ctx, b.downloads}
		b.load(chromedp.Navigate(home))
		b.load(chromedp.Click(chromedp.CSS(".tiles .lengthen")))
		if rows := readCSV(t, b.download(chromedp.Click(chromedp.CSS(`[href^="fleet.csv"]`)))); len(rows) != 2 || rows[1][1] != dotted {
			t.Errorf("downloaded %q", rows)
		}
		if book := b.download(chromedp.Click(chromedp.CSS(`[href^="fleet.xlsx"]`))); !strings.HasPrefix(book, "PK") {
			t.Error("the workbook is no zip file")
		}
		b.load(chromedp.Click(chromedp.CSS("tbody a")))
		b.shows("h1", dotted)
	})

	t.Run("every page fits a phone and a desk", func(t *testing.T) {
		b := tab{t, b.ctx, b.downloads}
		for _, path := range []string{
			"", "data", "alerts", assetLink("north", "P-101", "") + "&failure=900", assetLink("south", "F-1", "bearing"),
			assetLink("south", markup, ""), assetLink("south", strings.Repeat("Long", 40), ""),
		} {
			b.load(chromedp.Navigate(home + path))
			for _, width := range []int64{360, 768, 1000, 1280} {
				testkit.Must(t, chromedp.Do(b.ctx, chromedp.EmulateViewport(width, 800)))
				if faults := b.evaluate(faultsOfLayout); faults != "" {
					t.Errorf("/%s at %d pixels:\n%s", path, width, faults)
				}
			}
		}
	})
}
