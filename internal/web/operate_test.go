package web

import (
	"bytes"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func TestThePagesUploadRunTryABudgetAndStartATrial(t *testing.T) {
	t.Parallel()
	handler, db, cfg := examplePlant(t)
	send := func(token, method, path, contentType string, body io.Reader) *httptest.ResponseRecorder {
		r := httptest.NewRequestWithContext(t.Context(), method, "http://localhost/"+path, body)
		r.Header.Set("Content-Type", contentType)
		r.SetBasicAuth("Ana", token)
		w := httptest.NewRecorder()
		handler.ServeHTTP(w, r)
		return w
	}
	page := func(path string) document { return parse(t, send(writeToken, "GET", path, "", nil).Body.String()) }
	formTo := func(d document, action string) url.Values {
		for _, form := range d.find("form") {
			if values := (url.Values{}); form.attribute("action") == action {
				for _, input := range form.find("input") {
					values.Set(input.attribute("name"), input.attribute("value"))
				}
				return values
			}
		}
		t.Fatalf("no form leads to %s:\n%s", action, d.text())
		return nil
	}
	post := func(token, path string, form url.Values) int {
		return send(token, "POST", path, "application/x-www-form-urlencoded", strings.NewReader(form.Encode())).Code
	}

	const export = "plant,asset,class,type,time\nexample,M-1,mixer,failure,2025-03-04\n"
	upload := func(token, key string) int {
		var body bytes.Buffer
		form := multipart.NewWriter(&body)
		testkit.Must(t, form.WriteField("key", key))
		file, err := form.CreateFormFile("file", "mixers.csv")
		testkit.Must(t, err)
		fmt.Fprint(file, export)
		testkit.Must(t, form.Close())
		return send(token, "POST", "upload", form.FormDataContentType(), &body).Code
	}
	data := page("data")
	data.says(t, "The exports are read every day at 02:00.")
	run := formTo(data, "run")
	testkit.Same(t, "a reader's upload and run, and an upload with no key", []int{upload(readToken, run.Get("key")), post(readToken, "run", run), upload(writeToken, "")}, []int{403, 403, 403})
	if _, err := os.Stat(cfg.Resolve("inbox/mixers.csv")); err == nil {
		t.Fatal("a refused upload was kept")
	}
	testkit.Same(t, "an upload", upload(writeToken, run.Get("key")), 303)
	page("data?run=2").says(t, "Run 2 is complete.", "mixers.csv")

	tried := page("plan?hours=450")
	tried.says(t, "nothing can be decided on it", "450")
	if strings.Contains(tried.text(), "Your name") {
		t.Error("a budget that is only tried can be decided on")
	}
	testkit.Same(t, "a budget that is no number", send(readToken, "GET", "plan?hours=many", "", nil).Code, http.StatusBadRequest)
	parse(t, send(readToken, "GET", "report.html?class=mixer", "", nil).Body.String()).says(t, "PM review: mixer")

	var pumps []model.Analysis
	for n := range 12 {
		pumps = append(pumps, testdb.InDoubt(fmt.Sprint("P-", n)))
	}
	testdb.Publish(t, db, pumps, pipeline.Results{Store: db, Config: cfg}.PlanHook(nil))
	trial := formTo(page("proof"), "trial")
	testkit.Same(t, "a reader's trial, and the operator's", []int{post(readToken, "trial", trial), post(writeToken, "trial", trial)}, []int{403, 303})
	testkit.Same(t, "started", testdb.Column[string](t, db, `SELECT class || ' ' || started_by FROM delaytime.trials WHERE trial_id > 0`), []string{"pump Ana"})
}
