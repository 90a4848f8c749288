package web

import (
	"bytes"
	"context"
	"encoding/base64"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/xuri/excelize/v2"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/api"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/testbrowser"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

const writeToken, readToken = "token-for-everything", "token-for-reading-only"

// examplePlant runs the example plant from its exports, and returns the whole server.
func examplePlant(t *testing.T) (http.Handler, *store.Store, *config.Config) {
	t.Helper()
	folder := t.TempDir()
	testkit.Must(t, os.CopyFS(folder, os.DirFS("../../examples/plant")))
	cfg, err := config.Load(filepath.Join(folder, "delaytime.yaml"))
	testkit.Must(t, err)
	cfg.Server.Token, cfg.Server.ReadToken, cfg.Runs.Settle = writeToken, readToken, 0
	db := testdb.Open(t)
	_, err = (&pipeline.Pipeline{Config: cfg, Store: db}).Run(t.Context(), nil, model.Moment{})
	testkit.Must(t, err)
	return serverOf(t, db, cfg), db, cfg
}

func serverOf(t *testing.T, db *store.Store, cfg *config.Config) http.Handler {
	access, err := api.NewAccess(cfg.Server, net.IPv6loopback)
	testkit.Must(t, err)
	log := slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))
	run := func(ctx context.Context) (store.Run, error) {
		return (&pipeline.Pipeline{Config: cfg, Store: db}).Run(ctx, nil, model.Moment{})
	}
	return api.New(api.Options{Config: cfg, Access: access, Store: db, StartRun: run, Pages: New(db, cfg, log), Log: log})
}

func TestFromAnExportToTheListOfChanges(t *testing.T) {
	t.Parallel()
	handler, db, cfg := examplePlant(t)
	var report bytes.Buffer
	testkit.Must(t, WriteReport(t.Context(), &report, db, cfg, ReportOptions{Rows: 100, Top: 10}))
	mux := http.NewServeMux()
	mux.Handle("/maintenance/", http.StripPrefix("/maintenance", handler))
	mux.HandleFunc("/maintenance/report.html", func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(report.Bytes()) })
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	home := server.URL + "/maintenance/"
	b := testbrowser.New(t, home)
	_, err := chromedp.Call(b.Ctx, network.SetExtraHTTPHeaders, network.SetExtraHTTPHeadersParams{
		Headers: network.Headers{"Authorization": "Basic " + base64.StdEncoding.EncodeToString([]byte("Ana:"+writeToken))},
	})
	testkit.Must(t, err)
	click := func(selector string) chromedp.Action[chromedp.Void] { return chromedp.Click(chromedp.CSS(selector)) }

	b.Load(chromedp.Navigate(home))
	b.Shows("main > section", "V-006: It must be inspected every 90 days, and the records show 365 days.")
	b.Shows("#overview", "The plan saves about 140,000 a year")
	b.Shows("#findings", `No task catches "winding"`)
	b.Shows("#findings", `"overhaul" has 0 findings`)
	b.Shows("#not-kept", "P-002: the CMMS plans every 14 days, and it is done every 90 days")
	b.Load(click("#overview a"))
	b.Shows("#decisions", `"overhaul" on 10 exhauster assets: every 2 years instead of every year.`)
	b.Load(click(`[value*="asset=C-001"]`), chromedp.SendKeys(chromedp.CSS("#rows [name=note]"), markup), click("#rows [value=accept]"))
	b.Shows(".outcome", "Accepted 2 changes.")

	b.Load(chromedp.Navigate(home + assetLink("example", "V-006", "")))
	b.Shows("#plan", "Breach")
	b.Shows("#plan", "Overdue since")
	b.Load(chromedp.SendKeys(chromedp.CSS("[name=days]"), "60"), click("[value=accept]"))
	b.Shows("#plan", "Accepted by Ana")
	b.Load(click(".outcome a"))
	b.Shows("#decisions", markup)
	b.Shows("#decisions", "Ana (as typed)")
	b.Load(click(`[href="changes?for=maximo"]`))
	testkit.Same(t, "the list for Maximo", b.Download(click(`[href="changes.csv?for=maximo"]`)), `PMNUM,SITEID,FREQUENCY,FREQUNIT,OLD_FREQUENCY,OLD_FREQUNIT,ASSETS
PM-210,example,2,WEEKS,1,WEEKS,"C-001, C-002"
PM-506,example,2,MONTHS,365,DAYS,V-006
`)
	if archive := b.Download(click(`[href^="changes.zip"]`)); !strings.Contains(archive, "changes-maximo.undo.csv") {
		t.Error("the archive has no list that undoes it")
	}
	b.Load(click(`[href="changes?for=sap"]`))
	book, err := excelize.OpenReader(strings.NewReader(b.Download(click(`[href="changes.xlsx?for=sap"]`))))
	testkit.Must(t, err)
	rows, err := book.GetRows("Changes")
	testkit.Must(t, err)
	testkit.Same(t, "the list for SAP", rows[2], []string{"PM-506", "2", "MON", "365", "DAY", "example", "V-006"})

	b.Load(chromedp.Navigate(home + "plan?class=pump"))
	b.Load(click("[name=all]"))
	testkit.Same(t, "classes decided on", testdb.Column[string](t, db, `SELECT DISTINCT left(asset, 1) FROM delaytime.decisions ORDER BY 1`), []string{"C", "P", "V"})

	// One task of several, from the list and then from the asset's page.
	b.Load(chromedp.Navigate(home + "plan?q=X-001"))
	b.Load(click(`[value*="task=vibration"]`), chromedp.SendKeys(chromedp.CSS("#rows [name=days]"), "60"), click("#rows [value=accept]"))
	b.Shows(".outcome", "Accepted 1 change.")
	b.Load(chromedp.Navigate(home + assetLink("example", "X-002", "")))
	b.Shows("#what-if", "the task with most at stake")
	for _, task := range []string{"look", "overhaul", "vibration"} {
		b.Load(click(`#tasks [href*="task=` + task + `"]`))
		b.Shows("#plan h2", task)
		b.Shows("main", "Inspection interval (days, log scale)")
	}
	b.Shows("#review", "vibration\nevery 90 days")
	b.Load(chromedp.SendKeys(chromedp.CSS("[name=days]"), "180"), click("[value=accept]"))
	b.Shows("#plan", "Accepted by Ana")
	testkit.Same(t, "tasks decided on", testdb.Column[string](t, db, `SELECT concat_ws(' ', asset, task, interval_days) FROM delaytime.decisions WHERE asset LIKE 'X%' ORDER BY 1`),
		[]string{"X-001 vibration 60", "X-002 vibration 180"})
	b.Load(click(".outcome a"))
	b.Shows("#changes", "X-002-PM2\nvibration")
	b.Shows("#decisions", "X-002 · vibration")
	b.Load(chromedp.Navigate(home + "plan?q=X-002"))
	if tasks := readCSV(t, b.Download(click(`[href^="plan.csv"]`))); len(tasks) != 4 || !slices.Contains(tasks[0], "visits_last_year") {
		t.Errorf("want a heading and three tasks, got %q", tasks)
	}

	// Rejecting what would have freed the hours breaks the budget, and the page says so with the decision.
	b.Load(chromedp.Navigate(home + "plan?class=press"))
	b.Load(click("[name=proposal]"), click("#decisions [value=accept]"))
	b.Load(chromedp.Navigate(home + "plan?class=conveyor"))
	b.Load(click(`[value*="asset=C-001"]`), click("#rows [value=reject]"))
	b.Load(chromedp.Navigate(home + "plan?class=exhauster&q=overhaul"))
	b.Evaluate(`document.querySelectorAll("[name=row]").forEach(e => e.checked = true), ""`)
	b.Load(click("#rows [value=reject]"))
	b.Shows(":target", "cannot be met")
	b.Load(chromedp.Navigate(home + assetLink("example", "V-001", "")))
	if text := b.Evaluate(`document.body.innerText`); strings.Contains(text, "Recommended") || strings.Contains(text, "180 days") {
		t.Errorf("a valve that is required every 90 days is shown another interval:\n%s", text)
	}

	for _, path := range []string{"", "plan", "changes", "proof", assetLink("example", "V-002", ""), assetLink("example", "X-002", "") + "&task=look", "report.html"} {
		b.Load(chromedp.Navigate(home + path))
		b.Fits("/" + path)
	}
	pages := func(leaveOut string) int {
		b.Load(chromedp.Navigate(home + "report.html"))
		b.Evaluate(`document.querySelectorAll("` + leaveOut + `").forEach(e => e.remove()), ""`)
		printed, err := chromedp.Call(b.Ctx, page.PrintToPDF, page.PrintToPDFParams{})
		testkit.Must(t, err)
		return bytes.Count(printed.Data, []byte("/Type /Page\n"))
	}
	if manager := pages("#decisions, #review, #review ~ *"); manager < 1 || manager > 2 {
		t.Errorf("a manager gets %d pages before the review, want two at most", manager)
	}
	testkit.Same(t, "pages, with and without the assets' sheets", pages("#none"), pages(".sheets"))
}

func TestOnlyAWritersOwnFormDecides(t *testing.T) {
	t.Parallel()
	handler, db, cfg := examplePlant(t)
	send := func(method, token string, form url.Values, headers ...string) *httptest.ResponseRecorder {
		r := httptest.NewRequestWithContext(t.Context(), method, "http://localhost/"+map[string]string{"GET": "plan", "POST": "decide"}[method], strings.NewReader(form.Encode()))
		r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		for i := 0; i < len(headers); i += 2 {
			r.Header.Set(headers[i], headers[i+1])
		}
		r.SetBasicAuth("Ana", token)
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, r)
		return w
	}
	formFor := func(token string) url.Values {
		form := url.Values{"decision": {"accept"}}
		for _, input := range parse(t, send("GET", token, nil).Body.String()).find("input") {
			if name := input.attribute("name"); !form.Has(name) {
				form.Set(name, input.attribute("value"))
			}
		}
		form.Del("proposal")
		return form
	}
	with := func(form url.Values, name, value string) url.Values {
		changed, _ := url.ParseQuery(form.Encode())
		changed.Set(name, value)
		return changed
	}
	if formFor(readToken).Has("key") {
		t.Error("a reader is shown the key")
	}
	form := formFor(writeToken)
	for name, c := range map[string]struct {
		answer *httptest.ResponseRecorder
		status int
	}{
		"a read token":       {send("POST", readToken, form), 403},
		"a wrong token":      {send("POST", "guess", form), 401},
		"no key":             {send("POST", writeToken, with(form, "key", "")), 403},
		"another site":       {send("POST", writeToken, form, "Sec-Fetch-Site", "cross-site"), 403},
		"another origin":     {send("POST", writeToken, form, "Origin", "http://elsewhere.example"), 403},
		"an earlier run":     {send("POST", writeToken, with(form, "run", "99")), 409},
		"another all":        {send("POST", writeToken, with(form, "all", "0")), 409},
		"over a requirement": {send("POST", writeToken, with(form, "days", "180")), 400},
		"nobody":             {send("POST", writeToken, with(form, "by", " ")), 400},
	} {
		testkit.Same(t, name, c.answer.Code, c.status)
	}
	guarded := handler
	cfg.Server = config.Server{}
	handler = serverOf(t, db, cfg)
	testkit.Same(t, "a server with no token", send("POST", "", with(form, "key", "")).Code, 403)
	testkit.Same(t, "decisions", testdb.Column[int](t, db, `SELECT count(*) FROM delaytime.decisions`), []int{0})

	handler = guarded
	testkit.Same(t, "its own form", send("POST", writeToken, form, "Sec-Fetch-Site", "same-origin").Code, 303)
	testkit.Same(t, "decided on", testdb.Column[string](t, db, `SELECT asset || ' ' || decided_by FROM delaytime.decisions`), []string{"V-006 Ana"})
	testkit.Same(t, "the same form again", send("POST", writeToken, with(form, "days", "30")).Code, 409)
}
