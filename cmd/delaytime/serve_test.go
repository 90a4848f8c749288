//go:build unix

package main

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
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
		await(t, "a delivery", func() bool { return len(posts) > 0 })
		return <-posts
	}

	c := newCompany(t, testdb.URL(t))
	c.env = append(c.env, "DELAYTIME_SCHEDULE=off", "DELAYTIME_SERVER_TOKEN=hush-token", "HOOK="+receiver.URL+"/hush-path")
	testkit.Must(t, os.WriteFile(filepath.Join(c.dir, "delaytime.yaml"), []byte(fleetSettings+`alerts: {webhooks: [{url: "${HOOK}", secret: hush-secret}]}`), 0o600))
	kill := func(p *process) {
		t.Helper()
		p.kill()
		// A query for update waits until Postgres has noticed the death and let go of the row.
		c.expect(`SELECT state FROM delaytime_data.deliveries FOR UPDATE`, "pending")
	}

	server := c.serve("killed-server")
	server.awaitLog("server started")
	url := regexp.MustCompile(`http://[\d.:]+`).FindString(server.log())
	ask := func(status int, method, path, body string) {
		t.Helper()
		request, err := http.NewRequestWithContext(t.Context(), method, url+path, strings.NewReader(body))
		testkit.Must(t, err)
		request.Header.Set("Authorization", "Bearer hush-token")
		response, err := http.DefaultClient.Do(request)
		testkit.Must(t, err)
		if response.Body.Close(); response.StatusCode != status {
			t.Fatalf("%s %s: %s", method, path, response.Status)
		}
	}
	ask(http.StatusCreated, "POST", "/api/v1/exports?name=orders.csv", "asset,type,time\nP-1,inspection,2024-01-01\nP-1,failure,2024-02-01\n")
	ask(http.StatusAccepted, "POST", "/api/v1/runs", "")
	first := nextPost()
	ask(http.StatusOK, "GET", "/asset?plant=default&asset=P-1", "")
	kill(server)

	run := c.start("killed-run", "run")
	second := nextPost()
	kill(run)

	heir := c.serve("heir")
	third := nextPost()
	heir.stop()
	last := c.start("last-run", "run")
	testkit.Must(t, last.Wait())

	if second != first || third != first || len(posts) > 0 {
		t.Errorf("posted:\n%s\n%s\n%s\nand %d more", first, second, third, len(posts))
	}
	id, _, _ := strings.Cut(first, " ")
	c.expect(`SELECT concat_ws(' ', kind, message_id, delivery_state) FROM delaytime.alerts`, "summary", id, "delivered")

	written := testdb.Column[string](t, c.db, `
		SELECT query_to_xml(format('TABLE %I.%I', schemaname, tablename), false, false, '')::text FROM pg_tables WHERE schemaname LIKE 'delaytime%'`)
	all := strings.Join(append(written, server.log(), run.log(), heir.log(), last.log()), "\n")
	if !strings.Contains(all, "<message_id>"+id) {
		t.Error("the tables were not read")
	}
	if leak := regexp.MustCompile(`.*hush.*`).FindString(all); leak != "" {
		t.Errorf("a secret has reached a table or a log: %s", leak)
	}
}
