package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/testdb"
)

// TestAKilledDeliveryIsRepeatedUnderItsID follows an export from its upload to
// a webhook, and kills first a server and then a run while the webhook holds
// their request.
func TestAKilledDeliveryIsRepeatedUnderItsID(t *testing.T) {
	t.Parallel()
	posts := make(chan string, 10)
	var count atomic.Int32
	receiver := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		hold := count.Add(1) <= 2
		if posts <- r.Header.Get("webhook-id") + " " + string(body); hold {
			<-r.Context().Done()
		}
	}))
	t.Cleanup(receiver.Close)
	nextPost := func() string {
		t.Helper()
		select {
		case post := <-posts:
			return post
		case <-time.After(2 * time.Minute):
			t.Fatal("nothing was delivered")
			return ""
		}
	}

	folder, database := t.TempDir(), testdb.URL(t)
	db := testdb.Connect(t, database)
	must(t, os.WriteFile(filepath.Join(folder, "delaytime.yaml"), []byte(`
schedule: "off"
runs: {settle: 0s, lost_after: 1s}
sources: [{path: "inbox/*.csv"}]
alerts: {webhooks: [{url: "${HOOK}", secret: hush-secret}]}`), 0o600))
	command := func(args ...string) *exec.Cmd {
		cmd := exec.CommandContext(t.Context(), "delaytime", args...)
		cmd.Dir = folder
		cmd.Env = append(os.Environ(), "DELAYTIME_DATABASE_URL="+database, "DELAYTIME_SERVER_TOKEN=hush-token", "HOOK="+receiver.URL+"/hush-path")
		return cmd
	}
	var log bytes.Buffer
	// stop signals the server, and returns how it ended.
	serve := func() (url string, stop func(os.Signal) error) {
		cmd := command("serve", "--listen", "127.0.0.1:0")
		stderr, err := cmd.StderrPipe()
		must(t, err)
		must(t, cmd.Start())
		lines := bufio.NewScanner(io.TeeReader(stderr, &log))
		var line struct{ URL string }
		for line.URL == "" {
			if !lines.Scan() || json.Unmarshal(lines.Bytes(), &line) != nil {
				t.Fatalf("the server did not start:\n%s", &log)
			}
		}
		return line.URL, func(signal os.Signal) error {
			must(t, cmd.Process.Signal(signal))
			_, _ = io.Copy(&log, stderr)
			return cmd.Wait()
		}
	}
	ask := func(status int, method, url, body string) {
		t.Helper()
		request, err := http.NewRequest(method, url, strings.NewReader(body))
		must(t, err)
		request.Header.Set("Authorization", "Bearer hush-token")
		response, err := http.DefaultClient.Do(request)
		must(t, err)
		if response.Body.Close(); response.StatusCode != status {
			t.Fatalf("%s %s: %s", method, url, response.Status)
		}
	}
	// A query for update waits until Postgres has noticed the death and let go of the row.
	states := func() []string {
		return testdb.Column[string](t, db, `SELECT state FROM delaytime_data.deliveries FOR UPDATE`)
	}

	url, stop := serve()
	ask(http.StatusCreated, "POST", url+"/api/v1/exports?name=orders.csv", "asset,type,time\nP-1,inspection,2024-01-01\nP-1,failure,2024-02-01\n")
	ask(http.StatusAccepted, "POST", url+"/api/v1/runs", "")
	first := nextPost()
	ask(http.StatusOK, "GET", url+"/asset?plant=default&asset=P-1", "")
	_ = stop(os.Kill)
	if got := states(); !slices.Equal(got, []string{"pending"}) {
		t.Fatalf("after the kill: %v", got)
	}

	run := command("run")
	must(t, run.Start())
	second := nextPost()
	must(t, run.Process.Kill())
	_ = run.Wait()

	_, stop = serve()
	third := nextPost()
	if err := stop(syscall.SIGTERM); err != nil {
		t.Errorf("the server did not stop cleanly: %v\n%s", err, &log)
	}
	if output, err := command("run").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}

	id, _, _ := strings.Cut(first, " ")
	alerts := testdb.Column[string](t, db, `SELECT concat_ws(' ', kind, message_id, delivery_state) FROM delaytime.alerts`)
	if second != first || third != first || len(posts) > 0 || !slices.Equal(alerts, []string{"summary " + id + " delivered"}) {
		t.Errorf("posted:\n%s\n%s\n%s\nand %d more; alerts: %v", first, second, third, len(posts), alerts)
	}
	tables := testdb.Column[string](t, db, `
		SELECT query_to_xml(format('TABLE %I.%I', schemaname, tablename), false, false, '')::text FROM pg_tables WHERE schemaname LIKE 'delaytime%'`)
	if all := strings.Join(tables, "") + log.String(); strings.Contains(all, "hush") || !strings.Contains(all, id) {
		t.Errorf("a secret has reached a table or the log:\n%s", all)
	}
}
