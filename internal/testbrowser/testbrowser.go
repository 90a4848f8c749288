// Package testbrowser drives Chromium for the tests of the pages.
package testbrowser

import (
	"context"
	"net/http"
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

// Tab is a page of a headless browser.
type Tab struct {
	*testing.T
	Ctx       context.Context
	downloads string
}

// New starts Chromium. The test fails if a page reports an error, such as a
// style that its own policy blocks, or asks for anything that is not under origin.
func New(t *testing.T, origin string) Tab {
	var program string
	for _, name := range []string{os.Getenv("CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		program, _ = exec.LookPath(name)
		if program != "" {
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
	return Tab{t, ctx, downloads}
}

// Load takes the steps, and waits for the page that they lead to.
func (t Tab) Load(steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	response, err := chromedp.RunResponse(t.Ctx, steps...)
	testkit.Must(t, err)
	if response.Status != http.StatusOK {
		t.Fatalf("%s: status %d", response.URL, response.Status)
	}
}

// Evaluate returns what a script comes to.
func (t Tab) Evaluate(script string) string {
	t.Helper()
	value, err := chromedp.Run(t.Ctx, chromedp.Evaluate[string](script))
	testkit.Must(t, err)
	return value
}

// Shows fails unless the first element that a selector matches has some text.
func (t Tab) Shows(selector, want string) {
	t.Helper()
	if got := t.Evaluate(`document.querySelector(` + strconv.Quote(selector) + `)?.innerText ?? ""`); !strings.Contains(got, want) {
		t.Fatalf("%s shows %q, want %q", selector, got, want)
	}
}

// TabTo presses Tab until the focus is on an element that the selector matches.
func (t Tab) TabTo(selector string) {
	t.Helper()
	for range 60 {
		testkit.Must(t, chromedp.Do(t.Ctx, chromedp.KeyEvent(kb.Tab)))
		if t.Evaluate(`String(document.activeElement.matches(`+strconv.Quote(selector)+`))`) == "true" {
			return
		}
	}
	t.Fatalf("the keyboard cannot reach %s", selector)
}

// Download returns the content of the file that an action brings.
func (t Tab) Download(trigger chromedp.Action[chromedp.Void]) string {
	t.Helper()
	done, err := chromedp.Run(t.Ctx, chromedp.WaitEvent(browser.DownloadProgress,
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
	for (const e of [document.documentElement, ...document.querySelectorAll(".scroll:not(.wide), .card")])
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

// In returns the same tab, for a subtest.
func (t Tab) In(sub *testing.T) Tab { return Tab{sub, t.Ctx, t.downloads} }

// Fits fails if the page cannot be read at any of the widths of a phone, a tablet and a desk.
func (t Tab) Fits(name string) {
	t.Helper()
	for _, width := range []int64{360, 768, 1000, 1280} {
		testkit.Must(t, chromedp.Do(t.Ctx, chromedp.EmulateViewport(width, 800)))
		if faults := t.Evaluate(faultsOfLayout); faults != "" {
			t.Errorf("%s at %d pixels:\n%s", name, width, faults)
		}
	}
}

// Click follows a link or presses a button, and waits until the work that it starts is done.
func (t Tab) Click(selector string) {
	t.Helper()
	t.Load(chromedp.Click(chromedp.CSS(selector)))
	t.awaitWork()
}

// Drop gives some files to an input that sends them.
func (t Tab) Drop(selector string, paths ...string) {
	t.Helper()
	t.Load(chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
	t.awaitWork()
}

func (t Tab) awaitWork() {
	t.Helper()
	for t.Ctx.Err() == nil {
		// It fails while a page is being replaced.
		done, err := chromedp.Run(t.Ctx, chromedp.Evaluate[bool](`document.readyState == "complete" && !document.querySelector("#progress")`))
		if done && err == nil {
			return
		}
		time.Sleep(50 * time.Millisecond)
	}
	t.Fatal("the work did not end")
}

// Fill sets the first control whose label starts with some words, as a person would: to a
// text, to the option that shows a text, or for a tick to "on" or "off".
func (t Tab) Fill(label, value string) {
	t.Helper()
	const script = `((label, value) => {
		const e = [...document.querySelectorAll("label")].find(l => l.textContent.trim().startsWith(label))?.control;
		if (!e) return "there is no such label";
		if (e.type == "checkbox") return e.checked = value == "on", "";
		if (!e.options) return e.value = value, "";
		e.selectedIndex = [...e.options].findIndex(o => o.text == value);
		return e.selectedIndex < 0 ? "there is no such option" : "";
	})`
	if fault := t.Evaluate(script + "(" + strconv.Quote(label) + ", " + strconv.Quote(value) + ")"); fault != "" {
		t.Fatalf("%s, %s: %s", label, value, fault)
	}
}
